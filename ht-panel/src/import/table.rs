//! Finding the pins and the commons among the cells, and accounting for every other cell.

use std::collections::BTreeMap;

use ht_layout::diagnostics::wording::quoted;
use ht_layout::diagnostics::{Diagnostic, Report};

use super::label;
use super::sheet::{self, Cell, Grid};

const DELIMITERS: [u8; 3] = *b"\t;,";
const LONGEST_LABEL: usize = 256;

/// A pin table, however it was laid out.
#[derive(Debug, Default)]
pub(super) struct Table {
    /// The lines above the table.
    pub(super) titles: Vec<String>,
    /// Other text around it.
    pub(super) notes: Vec<String>,
    /// Whether its headings count SEGs, not pins.
    pub(super) names_segs: bool,
    /// The commons' numbers, in the table's order.
    pub(super) commons: Vec<u16>,
    pub(super) pins: BTreeMap<u16, Pin>,
    /// Whether a lone `-` was taken to mean no segment.
    pub(super) skips_dashes: bool,
}

#[derive(Debug, Default)]
pub(super) struct Pin {
    /// Its labels, by their common's number.
    pub(super) labels: BTreeMap<u16, Cell>,
    /// The cell that says it is a common.
    pub(super) common: Option<Cell>,
}

/// A row of pins with the rows of commons under it.
struct Block {
    /// The cell where the two headings meet.
    corner: Option<usize>,
    /// The row of each, with its number and its cell.
    commons: Vec<(usize, u16, usize)>,
    /// The column of each, with its heading if it has one.
    columns: Vec<(usize, Option<usize>)>,
}

/// One way to read the text: a delimiter, and commons as rows or as columns.
struct Reading<'a> {
    cells: &'a [Cell],
    grid: Grid,
    blocks: Vec<Block>,
}

impl Table {
    /// Takes the reading that puts the most cells under a pin and a common.
    pub(super) fn find(text: &str, warnings: &mut Report) -> Result<Self, Diagnostic> {
        let delimiters = DELIMITERS.into_iter().filter(|byte| text.as_bytes().contains(byte));
        let sheets = Vec::from_iter(delimiters.map(|byte| (byte, sheet::cells(text, byte))));
        let (mut readings, mut errors) = (Vec::new(), Vec::new());
        for (delimiter, cells) in &sheets {
            for transposed in [true, false] {
                let cells = cells.as_deref().map_err(Diagnostic::clone);
                match cells.and_then(|cells| Reading::new(cells, transposed)) {
                    Ok(reading) => readings.push(reading),
                    Err(error) => {
                        errors.push((text.matches(char::from(*delimiter)).count(), error))
                    }
                }
            }
        }
        let best = readings.into_iter().filter(|r| !r.blocks.is_empty()).max_by_key(Reading::area);
        match (best, errors.into_iter().max_by_key(|&(count, _)| count)) {
            (Some(reading), _) => reading.table(warnings),
            (None, Some((_, error))) => Err(error),
            (None, None) => Err(Diagnostic::error("the file holds no pin table")
                .note("that is a row such as `PIN,1,2,3` above rows that start `COM1`, `COM2` and so on, or the same in columns")
                .note("cells are parted by commas, semicolons or tabs")),
        }
    }

    fn add(&mut self, pin: u16, common: u16, cell: &Cell) -> Result<(), Diagnostic> {
        if cell.text.chars().count() > LONGEST_LABEL {
            let title = format!("too many characters in a label: the limit is {LONGEST_LABEL}");
            return Err(Diagnostic::error(title).at(cell.span, ""));
        }
        let entry = self.pins.entry(pin).or_default();
        if label::marks_a_common(&cell.text) {
            entry.common.get_or_insert_with(|| cell.clone());
        } else if !label::is_unused(&cell.text) {
            entry.labels.insert(common, cell.clone());
        }
        Ok(())
    }

    /// One or two lone dashes may be minus signs. More are the table's way to say "nothing".
    fn judge_dashes(&mut self) {
        let is_dash = |cell: &Cell| cell.text == "-";
        let labels = self.pins.values().flat_map(|pin| pin.labels.values());
        self.skips_dashes = labels.filter(|cell| is_dash(cell)).count() > 2;
        for pin in self.pins.values_mut().filter(|pin| self.skips_dashes || pin.common.is_some()) {
            pin.labels.retain(|_, cell| !is_dash(cell));
        }
    }

    /// Keeps the text of a row that lies outside the table, unless it looks like a part of it.
    fn set_aside(
        &mut self,
        row: &[&Cell],
        above: bool,
        warnings: &mut Report,
    ) -> Result<(), Diagnostic> {
        let is_wiring = |cell: &&&Cell| {
            label::common(&cell.text).is_some()
                || label::parts(&cell.text).iter().all(|part| part.claim.is_some())
        };
        if row.iter().filter(|cell| label::pin(&cell.text).is_some()).count() > 3 {
            let error = Diagnostic::error("this row of numbers is not part of the table");
            return Err(error.at(row[0].span, "").help(
                "a table has one row of pins, right above rows that start `COM1`, `COM2` and so on",
            ));
        }
        // A title may well hold a revision such as A1.
        if let Some(stray) = row.iter().filter(is_wiring).nth(above.into()) {
            let error =
                Diagnostic::error(format!("{} has no place in the table", quoted(&stray.text)));
            return Err(error.at(stray.span, "").help(
                "each label needs one pin number and one common, such as `COM1`: correct those, or remove this",
            ));
        }
        let text = Vec::from_iter(row.iter().map(|cell| cell.text.as_str())).join(", ");
        // Neither a spreadsheet's hint nor a Markdown fence is the maker's text.
        if text.starts_with("sep=") || text.starts_with("```") {
            return Ok(());
        }
        if !above {
            let warning =
                Diagnostic::warning("this text is outside the table, and becomes a comment");
            warnings.add(warning.at(row[0].span, ""));
            self.notes.push(text);
        } else {
            self.titles.push(text);
        }
        Ok(())
    }
}

impl<'a> Reading<'a> {
    fn new(cells: &'a [Cell], transposed: bool) -> Result<Self, Diagnostic> {
        let grid = Grid::new(cells, transposed)?;
        let mut reading = Self { cells, grid, blocks: Vec::new() };
        let (rows, columns) = reading.grid.size();
        // The row under the last block in each column.
        let mut free = vec![0; columns];
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)))
        {
            if row >= free[column] && reading.is_corner(row, column) {
                let block = reading.block(row, column);
                free[column..=column + block.columns.len()].fill(row + 1 + block.commons.len());
                reading.blocks.push(block);
            }
        }
        Ok(reading)
    }

    fn number(&self, row: usize, column: usize, parse: fn(&str) -> Option<u16>) -> Option<u16> {
        parse(&self.cells[self.grid.get(row, column)?].text)
    }

    fn is_corner(&self, row: usize, column: usize) -> bool {
        self.number(row + 1, column, label::common).is_some()
            && self.number(row, column + 1, label::pin).is_some()
            && self.number(row, column, |text| label::pin(text).or(label::common(text))).is_none()
    }

    fn block(&self, row: usize, column: usize) -> Block {
        let common = |row: usize| {
            Some((row, self.number(row, column, label::common)?, self.grid.get(row, column)?))
        };
        let columns =
            (column + 1..self.grid.size().1).take_while(|&next| !self.is_corner(row, next));
        Block {
            corner: self.grid.get(row, column),
            commons: (row + 1..).map_while(common).collect(),
            columns: columns.map(|column| (column, self.grid.get(row, column))).collect(),
        }
    }

    fn area(&self) -> usize {
        let is_pin = |heading: &usize| label::pin(&self.cells[*heading].text).is_some();
        let pins =
            |block: &Block| block.columns.iter().filter_map(|it| it.1).filter(is_pin).count();
        self.blocks.iter().map(|block| block.commons.len() * pins(block)).sum()
    }

    fn table(&self, warnings: &mut Report) -> Result<Table, Diagnostic> {
        let (mut table, mut taken) = (Table::default(), vec![false; self.cells.len()]);
        let mut headings: BTreeMap<u16, &Cell> = BTreeMap::new();
        for block in &self.blocks {
            let mut take = |index: usize| {
                taken[index] = true;
                &self.cells[index]
            };
            table.names_segs |=
                block.corner.map(&mut take).is_some_and(|cell| label::names_segs(&cell.text));
            let mut commons: BTreeMap<u16, &Cell> = BTreeMap::new();
            for &(_, number, index) in &block.commons {
                once(&mut commons, "COM", number, take(index))?;
                table.commons.extend((!table.commons.contains(&number)).then_some(number));
            }
            for &(column, heading) in &block.columns {
                let mut cells = block
                    .commons
                    .iter()
                    .filter_map(|&(row, common, _)| Some((common, self.grid.get(row, column)?)));
                let Some(heading) = heading else {
                    cells.try_for_each(|(_, index)| without_a_pin(take(index)))?;
                    continue;
                };
                if let Some(pin) = label::pin(&self.cells[heading].text) {
                    once(&mut headings, "pin ", pin, take(heading))?;
                    table.names_segs |= label::names_segs(&self.cells[heading].text);
                    table.pins.entry(pin).or_default();
                    cells.try_for_each(|(common, index)| table.add(pin, common, take(index)))?;
                }
            }
        }
        table.judge_dashes();

        let inside = || self.cells.iter().zip(&taken).filter(|(_, taken)| **taken).map(|it| it.0);
        sheet::odd_row(inside()).into_iter().for_each(|warning| warnings.add(warning));
        let first_row = inside().next().map_or(0, |cell| cell.row);
        let rest = self.cells.iter().zip(taken).filter(|(cell, taken)| !taken && !is_nothing(cell));
        for row in
            Vec::from_iter(rest.map(|(cell, _)| cell)).chunk_by(|left, right| left.row == right.row)
        {
            table.set_aside(row, row[0].row < first_row, warnings)?;
        }
        Ok(table)
    }
}

fn is_nothing(cell: &Cell) -> bool {
    label::is_unused(&cell.text) || cell.text == "-"
}

fn once<'a>(
    seen: &mut BTreeMap<u16, &'a Cell>,
    noun: &str,
    number: u16,
    cell: &'a Cell,
) -> Result<(), Diagnostic> {
    seen.insert(number, cell).map_or(Ok(()), |first| {
        let error = Diagnostic::error(format!("the table has {noun}{number} twice"));
        Err(error.at(cell.span, "again here").at(first.span, "first here"))
    })
}

fn without_a_pin(cell: &Cell) -> Result<(), Diagnostic> {
    if is_nothing(cell) {
        return Ok(());
    }
    let error = Diagnostic::error(format!("{} has no pin number", quoted(&cell.text)));
    Err(error.at(cell.span, "").help("add the number, or look for a cell too many before this one"))
}
