//! A shop's planning conditions as tables of text, by name.
//!
//! This one form is what the editor holds and what CSV, workbooks, JSON and links store.

mod dates;
mod days;
mod reading;
mod writing;

use serde::{Deserialize, Serialize};

use crate::model::limits::MAX_OPERATIONS;
pub use dates::{DayOrder, Spelling};
pub use reading::{TermsFault, read_moment};
pub use writing::moment_text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    /// It has one row.
    Settings,
    Orders,
    Setups,
    Shifts,
    Downtime,
    Pins,
}

impl Topic {
    /// In the order in which links store them.
    pub const ALL: [Self; 6] =
        [Self::Settings, Self::Orders, Self::Setups, Self::Shifts, Self::Downtime, Self::Pins];

    /// Of a sheet, a section of a CSV file, and in lower case a JSON field.
    pub fn title(self) -> &'static str {
        ["Settings", "Orders", "Setups", "Shifts", "Downtime", "Pins"][self as usize]
    }

    /// Stored rows follow this order, so a new column goes last.
    pub fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Settings => &["start", "now", "breaks"],
            Self::Orders => &["job", "release", "due", "weight", "family"],
            Self::Setups => &["machine", "from", "to", "time"],
            Self::Shifts => &["machine", "days", "from", "to"],
            Self::Downtime => &["machine", "from", "to"],
            Self::Pins => &["job", "step", "machine", "start", "breaks"],
        }
    }

    pub fn column(self, name: &str) -> Option<usize> {
        self.columns().iter().position(|&column| column == name)
    }

    /// Whether a column's cells are names, even where they look like numbers.
    pub fn holds_names(self, column: usize) -> bool {
        matches!(
            (self, self.columns()[column]),
            (_, "job" | "machine" | "family") | (Self::Setups, "from" | "to")
        )
    }

    /// Whether a column's cells may be lengths of time, or times from the plan's start.
    pub fn holds_times(self, column: usize) -> bool {
        self.holds_moments(column) || self.columns()[column] == "time"
    }

    /// Whether a column's cells may be dates.
    pub fn holds_moments(self, column: usize) -> bool {
        matches!(
            (self, column),
            (Self::Settings, 0 | 1) | (Self::Orders | Self::Downtime, 1 | 2) | (Self::Pins, 3)
        )
    }
}

/// It may be wrong. An empty row is no part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Terms([Vec<Vec<String>>; Topic::ALL.len()]);

impl Terms {
    pub fn is_empty(&self) -> bool {
        self.0.iter().flatten().flatten().all(String::is_empty)
    }

    /// A row may be shorter than its table is wide.
    pub fn rows(&self, topic: Topic) -> &[Vec<String>] {
        &self.0[topic as usize]
    }

    pub fn rows_mut(&mut self, topic: Topic) -> &mut Vec<Vec<String>> {
        &mut self.0[topic as usize]
    }

    /// Empty beyond the table.
    pub fn cell(&self, topic: Topic, row: usize, column: usize) -> &str {
        self.rows(topic).get(row).and_then(|cells| cells.get(column)).map_or("", String::as_str)
    }

    /// Grows the table to reach the cell.
    pub fn set(&mut self, topic: Topic, row: usize, column: usize, text: &str) {
        let rows = self.rows_mut(topic);
        rows.resize(rows.len().max(row + 1), Vec::new());
        rows[row].resize(topic.columns().len(), String::new());
        rows[row][column] = crate::model::tidy_name(text);
    }

    pub fn push(&mut self, topic: Topic, cells: &[&str]) {
        let row = self.rows(topic).len();
        cells.iter().enumerate().for_each(|(column, text)| self.set(topic, row, column, text));
    }

    /// The row that begins with `key`. If there is none, it is added.
    pub fn row_for(&mut self, topic: Topic, key: &[&str]) -> usize {
        let matches = |row: &Vec<String>| row.iter().take(key.len()).eq(key.iter());
        self.rows(topic).iter().rposition(matches).unwrap_or_else(|| {
            self.push(topic, key);
            self.rows(topic).len() - 1
        })
    }

    /// As links and the browser store it. No cell holds a tab, a line feed or a form feed.
    pub fn packed(&self) -> String {
        let table =
            |rows: &Vec<Vec<String>>| rows.iter().map(|row| row.join("\t") + "\n").collect::<String>();
        self.0.iter().map(table).collect::<Vec<_>>().join("\u{c}")
    }

    /// `None` if it has more tables, rows or columns than there can be.
    pub fn unpacked(text: &str) -> Option<Self> {
        let mut terms = Self::default();
        for (index, table) in text.split('\u{c}').enumerate() {
            let topic = *Topic::ALL.get(index)?;
            for (row, line) in table.lines().enumerate() {
                for (column, cell) in line.split('\t').enumerate() {
                    (column < topic.columns().len() && row < MAX_OPERATIONS)
                        .then(|| terms.set(topic, row, column, cell))?;
                }
            }
        }
        Some(terms)
    }

    /// In every column of this name: `job` or `machine`.
    pub fn rename(&mut self, column_name: &str, old: &str, new: &str) {
        for (topic, column) in Topic::ALL.into_iter().filter_map(|it| Some((it, it.column(column_name)?))) {
            let cells = self.rows_mut(topic).iter_mut().filter_map(|row| row.get_mut(column));
            cells.filter(|cell| *cell == old).for_each(|cell| new.clone_into(cell));
        }
    }
}
