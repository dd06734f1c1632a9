//! Cells separated by commas, semicolons or tabs, as spreadsheets save them.

use ht_diagnostics::{Diagnostic, Span};

use super::sheet::{Cell, Sheet, trimmed};

pub(super) fn read(text: &str, delimiter: u8) -> Result<Sheet, Diagnostic> {
    // With a line end, an open quote in the last line shows like any other.
    let text = format!("{text}\n");
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut sheet, mut record) = (Sheet::default(), csv::StringRecord::new());
    for row in 0.. {
        let start = reader.position().byte() as usize;
        if !reader.read_record(&mut record).map_err(|cause| Diagnostic::error(cause.to_string()))? {
            break;
        }
        let mut next = start + text[start..].bytes().take_while(|&byte| byte == b'\n').count();
        for (column, field) in record.iter().enumerate() {
            let end = next + source_length(text.get(next..).unwrap_or_default(), delimiter);
            let start = std::mem::replace(&mut next, end + 1);
            let span = Span::from(start..end);
            if field.contains('\n') && (field.contains(char::from(delimiter)) || end >= text.len())
            {
                let error = Diagnostic::error("this cell runs on into the lines below it");
                return Err(error.at(span, "").help("close its quote, or remove the quote"));
            }
            let source = text.get(start..end).unwrap_or_default();
            let field = unquoted(field, source).ok_or_else(|| {
                let error = Diagnostic::error("a space stands before this cell's quote");
                error.at(span, "").help("remove it, so that the quote holds the cell together")
            })?;
            if let Some(cell) = Cell::new(field, start..end, row, column) {
                sheet.row_lengths.insert(row, record.len());
                sheet.add(Some(cell))?;
            }
        }
    }
    Ok(sheet)
}

/// CSV takes a quote after a space for text. Nothing if that has split a cell.
fn unquoted<'a>(field: &'a str, source: &str) -> Option<&'a str> {
    let field = trimmed(field);
    match field.strip_prefix('"').filter(|_| !source.starts_with('"')) {
        Some(rest) => rest.strip_suffix('"').map(str::trim),
        None => Some(field),
    }
}

/// The bytes that the first field of `text` takes. The CSV reader gives places of records only.
fn source_length(text: &str, delimiter: u8) -> usize {
    let (mut quoted, may_quote) = (false, text.starts_with('"'));
    let inside = |&byte: &u8| {
        quoted ^= may_quote && byte == b'"';
        quoted || byte != delimiter && byte != b'\n'
    };
    text.bytes().take_while(inside).count()
}
