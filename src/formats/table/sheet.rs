//! A table of tidy text, with each cell's place for messages.

use crate::formats::ReadError;
use crate::formats::durations::{CellKind, Written};
use crate::formats::error::Location;
use crate::formats::reader::Reader;
use crate::model::tidy_name;

/// Empty cells to the left of a filled one count, since they take memory too.
pub(in crate::formats) const MAX_CELLS: usize = 20_000_000;
const MAX_ROWS: usize = 1_100_000;
const MAX_TEXT_BYTES: usize = 200_000_000;

#[derive(Clone, Default)]
pub(in crate::formats) struct Row {
    /// As the user's program shows it, from 1.
    pub number: usize,
    /// The last is never empty.
    pub cells: Vec<String>,
    /// In a text file, how many cells the line has, the empty ones included.
    pub width: usize,
    #[cfg_attr(not(feature = "xlsx"), expect(dead_code, reason = "only workbooks hide rows"))]
    pub is_hidden: bool,
    /// Up to the last cell that is not text.
    kinds: Vec<CellKind>,
}

/// What spreadsheets show for an error, and so save in CSV.
const ERROR_VALUES: [&str; 16] = [
    "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#NV",
    "#BEZUG!", "#WERT!", "#N/D", "#VALEUR!", "#Н/Д", "#ERROR!",
];
pub(in crate::formats) const RECOMPUTE: &str =
    "open the workbook in a spreadsheet program, have it recalculate (Ctrl+Shift+F9), and save it";

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn kind(&self, column: usize) -> CellKind {
        self.kinds.get(column).copied().unwrap_or_default()
    }

    pub fn written(&self, column: usize) -> Written<'_> {
        Written { text: self.cell(column), kind: self.kind(column), unit: None }
    }

    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(String::as_str).enumerate().filter(|(_, cell)| !cell.is_empty())
    }
}

/// A stored shop's names must come back as they were, however they look.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::formats) enum Provenance {
    #[default]
    Foreign,
    /// Text in the very form that we write, though others may write it too.
    LikeOurs,
    Ours,
}

#[derive(Default)]
pub(in crate::formats) struct Sheet {
    /// `None` in a text file.
    pub name: Option<String>,
    /// What parts the cells in a text file.
    pub delimiter: Option<u8>,
    /// Without the empty ones.
    pub rows: Vec<Row>,
    #[cfg_attr(not(feature = "xlsx"), expect(dead_code, reason = "only workbooks hide sheets"))]
    pub is_hidden: bool,
    pub provenance: Provenance,
    cells: usize,
    text_bytes: usize,
}

impl Sheet {
    /// Starts from what `earlier` has used of the limits, which hold for a whole workbook.
    pub fn new(name: Option<String>, delimiter: Option<u8>, earlier: Option<&Self>) -> Self {
        let (cells, text_bytes) = earlier.map_or((0, 0), |sheet| (sheet.cells, sheet.text_bytes));
        Self { name, delimiter, cells, text_bytes, ..Self::default() }
    }

    #[cfg(feature = "xlsx")]
    pub fn title(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    #[cfg(feature = "xlsx")]
    pub fn reclassify(&mut self, old: CellKind, new: CellKind) {
        let kinds = self.rows.iter_mut().flat_map(|row| &mut row.kinds);
        kinds.filter(|kind| **kind == old).for_each(|kind| *kind = new);
    }

    pub fn with_rows(&self, rows: &[Row]) -> Self {
        Self { rows: rows.to_vec(), name: self.name.clone(), ..*self }
    }

    /// Cells come row by row. The error names the limit that was passed.
    pub fn set(&mut self, row: usize, column: usize, text: &str, kind: CellKind) -> Result<(), String> {
        let text = tidy_name(text);
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|last| last.number != row) {
            self.rows.push(Row { number: row, ..Row::default() });
        }
        self.fill(self.rows.len() - 1, column, text, kind)
    }

    /// `index` is a place in [`rows`](Self::rows), and `text` is tidy and not empty.
    pub fn fill(&mut self, index: usize, column: usize, text: String, kind: CellKind) -> Result<(), String> {
        let width = self.rows[index].cells.len();
        self.text_bytes += text.len();
        self.cells = self.cells.saturating_add(column.saturating_add(1).saturating_sub(width));
        let limits = [
            (self.cells, MAX_CELLS, "cells"),
            (self.rows.len(), MAX_ROWS, "rows"),
            (self.text_bytes, MAX_TEXT_BYTES, "bytes of text"),
        ];
        if let Some((_, limit, what)) = limits.into_iter().find(|&(used, limit, _)| used > limit) {
            return Err(format!("the table is larger than the limit of {limit} {what}"));
        }
        let row = &mut self.rows[index];
        row.cells.resize(width.max(column + 1), String::new());
        row.cells[column] = text;
        if kind != row.kind(column) {
            row.kinds.resize(row.kinds.len().max(column + 1), CellKind::Text);
            row.kinds[column] = kind;
        }
        Ok(())
    }

    /// In our own tables, a row with one cell lists a job or a machine, whatever its name.
    pub fn lists_a_name(&self, row: &Row) -> bool {
        self.provenance != Provenance::Foreign && row.filled().count() == 1 && row.cells.len() <= 3
    }

    /// Refuses a cell that holds a spreadsheet's complaint in place of a value.
    pub fn check(&self, row: &Row, column: usize, reader: &Reader) -> Result<(), ReadError> {
        let (text, place) = (row.cell(column), || self.place(row.number, column));
        let looks_wrong =
            ERROR_VALUES.contains(&text) || (text.len() > 3 && text.bytes().all(|byte| byte == b'#'));
        match row.kind(column) {
            CellKind::Error => {
                Err(place().error(format!("the cell shows the error {text}; mend its formula")))
            }
            CellKind::Uncomputed => {
                Err(place().error(format!("its formula was never computed; {RECOMPUTE}")))
            }
            _ if looks_wrong && self.provenance != Provenance::Ours => {
                let prompt = format!(
                    "In {}, {text} is a spreadsheet's error. Mend the cell, unless it is a name.",
                    place()
                );
                reader.ask("error-values", &prompt, &[("names", "It is a name")]).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// A line of a text file, or a row of a sheet, to follow "in".
    pub fn row_name(&self, row: usize) -> String {
        self.name.as_ref().map_or_else(|| format!("line {row}"), |name| format!("row {row} of \"{name}\""))
    }

    pub fn place(&self, row: usize, column: usize) -> Location {
        match &self.name {
            Some(name) => Location::Named(format!("sheet \"{name}\", cell {}{row}", column_letters(column))),
            None => Location::Line(row),
        }
    }
}

/// A, B, ... Z, AA, as spreadsheets name columns.
pub(super) fn column_letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(column_letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
