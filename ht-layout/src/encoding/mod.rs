//! From a file's bytes to its text, however an editor or a spreadsheet saved it.

mod code_page;

use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostics::{Diagnostic, Diagnostics, wording::quoted};
use crate::limits::FILE_BYTES;

const CURE: &str = "save the file as UTF-8";

/// Decodes `bytes` and gives what `parse` makes of the text, whose lines all end in `\n`.
///
/// The bytes may be UTF-8 or UTF-16, with or without a byte-order mark, Windows-1252 or GBK. Where
/// the last two cannot be told apart, both readings are parsed and the results must be equal.
///
/// # Errors
///
/// If there is more than 1 MiB, or it is not text, or its meaning depends on a guess.
pub fn read<T: PartialEq>(
    origin: &str,
    bytes: &[u8],
    parse: impl Fn(&str) -> T,
) -> Result<T, Diagnostics> {
    let refuse = |error| Diagnostics::one(origin, "", error);
    if bytes.len() > FILE_BYTES {
        return Err(refuse(Diagnostic::error("the file is larger than the limit of 1 MiB")));
    }
    if let Some(encoding) = encoding_of(bytes).map_err(refuse)? {
        let (text, damaged) = decode(encoding, bytes);
        let Some(place) = text.find(char::REPLACEMENT_CHARACTER).filter(|_| damaged) else {
            return Ok(parse(&text));
        };
        let error = Diagnostic::error(format!("the file is not valid {}", encoding.name()))
            .at((place..place).into(), "this character is damaged or in another encoding");
        return Err(Diagnostics::one(origin, &text, error.help(CURE)));
    }
    let [western, chinese] = [WINDOWS_1252, GBK].map(|encoding| decode(encoding, bytes).0);
    let result = parse(&western);
    if result == parse(&chinese) {
        Ok(result)
    } else {
        Err(Diagnostics::one(origin, &western, ambiguity(&western, &chinese)))
    }
}

/// The encoding, unless it is in doubt.
fn encoding_of(bytes: &[u8]) -> Result<Option<&'static Encoding>, Diagnostic> {
    if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = bytes {
        return Err(Diagnostic::error("the file is in UTF-32, which is not supported").help(CURE));
    }
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Ok(Some(encoding));
    }
    if bytes.contains(&0) {
        let error = Diagnostic::error("the file is not text: it has NUL bytes");
        let help = "a workbook or a document must be exported as plain text first";
        return unmarked_utf16(bytes).map(Some).ok_or(error.help(help));
    }
    Ok(if str::from_utf8(bytes).is_ok() { Some(UTF_8) } else { code_page::guess(bytes) })
}

/// ASCII is much of any layout or table, and UTF-16 pairs each such byte with a zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.as_chunks::<2>().0;
    let ascii = |half: usize| units.iter().filter(|u| u[1 - half] == 0 && u[half] < 0x80).count();
    let (encoding, count) =
        [(UTF_16LE, ascii(0)), (UTF_16BE, ascii(1))].into_iter().max_by_key(|&(_, count)| count)?;
    (count > units.len() / 4 && !units.contains(&[0, 0])).then_some(encoding)
}

/// The text, and whether any of it had to be replaced.
fn decode(encoding: &'static Encoding, bytes: &[u8]) -> (String, bool) {
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    (text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"), damaged)
}

fn ambiguity(western: &str, chinese: &str) -> Diagnostic {
    // No encoding here uses a line feed inside a character, so the readings' lines correspond.
    let mut start = 0;
    let lines = western.split('\n').zip(chinese.split('\n')).map(|(western, chinese)| {
        let line = (start, western, chinese);
        start += western.len() + 1;
        line
    });
    let in_comment = |line: &str| line.split('#').next().is_some_and(str::is_ascii);
    let doubtful = lines.filter(|(_, western, _)| !western.is_ascii());
    let (start, western, chinese) =
        doubtful.min_by_key(|(_, western, _)| in_comment(western)).unwrap_or_default();

    let (column, western) = foreign(western);
    let label = match foreign(chinese).1 {
        damaged if damaged.contains(char::REPLACEMENT_CHARACTER) => {
            "this is neither GBK nor likely in Windows-1252".to_owned()
        }
        chinese => format!("{} in Windows-1252, but {} in GBK", quoted(western), quoted(chinese)),
    };
    Diagnostic::error("the file is not UTF-8, and its encoding cannot be told from its text")
        .at((start + column..start + column + western.len()).into(), label)
        .help(CURE)
}

/// The first run of characters beyond ASCII, and where it starts.
fn foreign(line: &str) -> (usize, &str) {
    let run = line.trim_start_matches(|character: char| character.is_ascii());
    let end = run.find(|character: char| character.is_ascii()).unwrap_or(run.len());
    (line.len() - run.len(), &run[..end])
}
