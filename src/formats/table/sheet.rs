//! A table of tidy text, with each cell's place for messages.

use crate::formats::error::Place;
use crate::model::tidy_name;

/// Empty cells to the left of a filled one count, since they take memory too.
const MAX_CELLS: usize = 20_000_000;
const MAX_ROWS: usize = 1_100_000;
const MAX_TEXT_BYTES: usize = 200_000_000;

#[derive(Clone)]
pub(in crate::formats) struct Row {
    /// As the user's program shows it, from 1.
    pub number: usize,
    /// The last is never empty.
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(String::as_str).enumerate().filter(|(_, cell)| !cell.is_empty())
    }
}

#[derive(Default)]
pub(in crate::formats) struct Sheet {
    /// `None` in a text file.
    pub name: Option<String>,
    /// What parts the cells in a text file.
    pub delimiter: Option<u8>,
    /// Without the empty ones.
    pub rows: Vec<Row>,
    cells: usize,
    text_bytes: usize,
}

impl Sheet {
    /// Starts from what `earlier` has used of the limits, which hold for a whole workbook.
    pub fn new(name: Option<String>, delimiter: Option<u8>, earlier: Option<&Self>) -> Self {
        let (cells, text_bytes) = earlier.map_or((0, 0), |sheet| (sheet.cells, sheet.text_bytes));
        Self { name, delimiter, rows: Vec::new(), cells, text_bytes }
    }

    #[cfg(feature = "xlsx")]
    pub fn title(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    pub fn first_rows(&self, count: usize) -> Self {
        Self { rows: self.rows[..count].to_vec(), name: self.name.clone(), ..*self }
    }

    /// Cells come row by row. The error names the limit that was passed.
    pub fn set(&mut self, row: usize, column: usize, text: &str) -> Result<(), String> {
        self.text_bytes += text.len();
        let text = tidy_name(text);
        if !text.is_empty() && self.rows.last().is_none_or(|last| last.number != row) {
            self.rows.push(Row { number: row, cells: Vec::new() });
        }
        let width = self.rows.last().filter(|_| !text.is_empty()).map(|last| last.cells.len());
        self.cells = self
            .cells
            .saturating_add(width.map_or(0, |width| column.saturating_add(1).saturating_sub(width)));
        let limits = [
            (self.cells, MAX_CELLS, "cells"),
            (self.rows.len(), MAX_ROWS, "rows"),
            (self.text_bytes, MAX_TEXT_BYTES, "bytes of text"),
        ];
        if let Some((_, limit, what)) = limits.into_iter().find(|&(used, limit, _)| used > limit) {
            return Err(format!("the table is larger than the limit of {limit} {what}"));
        }
        if let (Some(width), Some(last)) = (width, self.rows.last_mut()) {
            last.cells.resize(width.max(column + 1), String::new());
            last.cells[column] = text;
        }
        Ok(())
    }

    pub fn place(&self, row: usize, column: usize) -> Place {
        match &self.name {
            Some(name) => Place::Named(format!("sheet \"{name}\", cell {}{row}", column_letters(column))),
            None => Place::Line(row),
        }
    }
}

/// A, B, ... Z, AA, as spreadsheets name columns.
pub(super) fn column_letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(column_letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
