//! A rectangle of lit and unlit text.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

use crate::glass::scene::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::glass) enum Ink {
    /// What is unlit is blank.
    Plain,
    /// What is lit is bright, and what is unlit faint.
    Ansi,
}

impl Ink {
    fn paint(self, text: &str, lit: bool) -> String {
        match (self, lit) {
            (Self::Plain, true) => text.to_owned(),
            (Self::Plain, false) => " ".repeat(text.width()),
            (Self::Ansi, true) => format!("\x1b[1;32m{text}\x1b[0m"),
            (Self::Ansi, false) => format!("\x1b[2;90m{text}\x1b[0m"),
        }
    }
}

#[derive(Debug)]
pub(super) struct Tile {
    width: u32,
    /// For each line, its runs of text by their first column, and whether they are lit.
    lines: Vec<BTreeMap<u32, (String, bool)>>,
}

impl Tile {
    pub(super) fn new(width: u32, height: u32) -> Self {
        Self { width, lines: vec![BTreeMap::new(); height as usize] }
    }

    pub(super) fn size(&self) -> Size {
        Size { width: self.width, height: self.lines.len() as u32 }
    }

    /// Grows the tile if the text reaches beyond it.
    pub(super) fn write(&mut self, (x, y): (u32, u32), text: impl Into<String>, lit: bool) {
        let (text, y) = (text.into(), y as usize);
        self.width = self.width.max(x + text.width() as u32);
        self.lines.resize_with(self.lines.len().max(y + 1), BTreeMap::new);
        self.lines[y].insert(x, (text, lit));
    }

    pub(super) fn paste(&mut self, (left, top): (u32, u32), other: Self) {
        for (y, line) in (top..).zip(other.lines) {
            for (x, (text, lit)) in line {
                self.write((left + x, y), text, lit);
            }
        }
    }

    pub(super) fn bordered(&self, ink: Ink) -> String {
        let blank = |columns: u32| " ".repeat(columns as usize);
        let edge = "─".repeat(self.width as usize + 2);
        let mut picture = format!("╭{edge}╮\n");
        for line in &self.lines {
            let mut column = 0;
            picture += "│ ";
            for (&x, (text, lit)) in line {
                picture += &blank(x - column);
                picture += &ink.paint(text, *lit);
                column = x + text.width() as u32;
            }
            picture += &blank(self.width - column);
            picture += " │\n";
        }
        picture + "╰" + &edge + "╯"
    }
}
