//! Editing the tables of conditions, and keeping them with their jobs and steps.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Column, Draft, Editor};
use crate::model::source::{Tables, Topic};

/// A line of a table of conditions, as it is shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    /// Its row in its table. `None` until something is typed in it.
    pub row: Option<usize>,
    /// The job that it stands for, in the table of orders.
    pub job: Option<String>,
}

impl Editor {
    /// Every job has a line among the orders. The other tables end in an empty one.
    pub fn lines(&self, topic: Topic) -> Vec<Line> {
        let tables = &self.draft().tables;
        let rows = 0..tables.rows(topic).len();
        let own = |row| Line { row: Some(row), job: None };
        if topic != Topic::Orders {
            let count = if topic == Topic::Settings { 1 } else { rows.end + 1 };
            return rows.map(own).chain([Line::default()]).take(count).collect();
        }
        let mut by_job = BTreeMap::<&str, usize>::new();
        rows.clone().rev().for_each(|row| _ = by_job.insert(tables.cell(topic, row, 0), row));
        let of_job =
            |name: &String| Line { row: by_job.get(name.as_str()).copied(), job: Some(name.clone()) };
        let mut lines: Vec<Line> = self.review().job_names.iter().map(of_job).collect();
        let mut is_shown = vec![false; rows.end];
        lines.iter().filter_map(|line| line.row).for_each(|row| is_shown[row] = true);
        lines.extend(rows.filter(|&row| !is_shown[row]).map(own));
        lines
    }

    pub fn set_term(&mut self, topic: Topic, line: &Line, column: usize, text: &str) -> Result<(), String> {
        let text = &self.accept(
            self.entries(&self.draft().time_unit).cell(self.draft().tables.kind(topic, column), text),
        );
        self.change_tables(|tables| {
            let row = line.row.unwrap_or(tables.rows(topic).len());
            line.job.iter().for_each(|job| tables.set(topic, row, 0, job));
            tables.set(topic, row, column, text);
            // An order with nothing but its job would be left behind when the job goes.
            let values = usize::from(line.job.is_some());
            if tables.rows(topic)[row][values..].iter().all(String::is_empty) {
                tables.rows_mut(topic).remove(row);
            }
        })
    }

    /// Pastes a range from a cell on, down to the table's end and, where it can grow, beyond.
    pub fn paste_in_table(
        &mut self,
        topic: Topic,
        first_line: usize,
        first_column: usize,
        text: &str,
    ) -> Result<(), String> {
        let lines = self.lines(topic);
        let can_grow = !matches!(topic, Topic::Orders | Topic::Settings);
        let mut range: Vec<_> = super::clipboard::lines(text, '\t').take(super::MAX_ROWS).collect();
        let width = range.iter().map(Vec::len).max().unwrap_or(0);
        if first_column + width > self.draft().tables.width(topic)
            || (!can_grow && first_line + range.len() > lines.len())
        {
            return Err("the range is larger than the rest of this table".to_owned());
        }
        for place in 0..width {
            let (entries, kind) = (
                self.entries(&self.draft().time_unit),
                self.draft().tables.kind(topic, first_column + place),
            );
            self.rewrite_column(&mut range, place, &entries, "", &|entries, cell| entries.cell(kind, cell));
        }
        self.change_tables(|tables| {
            for (place, cells) in (first_line..).zip(range) {
                let line = lines.get(place).cloned().unwrap_or_default();
                let row = line.row.unwrap_or(tables.rows(topic).len());
                line.job.iter().for_each(|job| tables.set(topic, row, 0, job));
                (first_column..).zip(cells).for_each(|(column, cell)| tables.set(topic, row, column, &cell));
            }
        })
    }

    pub fn remove_term(&mut self, topic: Topic, row: usize) -> Result<(), String> {
        self.change_tables(|tables| _ = tables.rows_mut(topic).remove(row))
    }

    pub(super) fn change_tables(&mut self, change: impl FnOnce(&mut Tables)) -> Result<(), String> {
        let mut draft = self.draft().clone();
        change(Arc::make_mut(&mut draft.tables));
        self.commit(draft, self.selection())
    }
}

impl Draft {
    /// Follows a change of structure. `origins` gives, for each row, the row of `before` that it was or copies.
    pub(super) fn carry_tables(&mut self, before: &Self, origins: &[Option<usize>]) {
        if self.tables.is_empty() {
            return;
        }
        let mut old_steps = vec![0; before.rows.len()];
        for (step, rows) in before.outline(Topic::Steps).iter().flat_map(|steps| steps.iter().enumerate()) {
            rows.iter().for_each(|&row| old_steps[row] = step);
        }
        // The new names of each old job, and the new number of each old step that is still in its job.
        let (mut heirs, mut numbers) =
            (BTreeMap::<&str, Vec<&str>>::new(), BTreeMap::<(&str, usize), usize>::new());
        for (step, rows) in self.outline(Topic::Steps).iter().flat_map(|steps| steps.iter().enumerate()) {
            for (row, origin) in rows.iter().filter_map(|&row| Some((row, origins[row]?))) {
                let (old, new) = (before.text(origin, Column::Job), self.rows[row].job.as_str());
                let names = heirs.entry(old).or_default();
                names.extend((!names.contains(&new)).then_some(new));
                if old == new {
                    numbers.entry((old, old_steps[origin] + 1)).or_insert(step + 1);
                }
            }
        }
        let mut tables = (*self.tables).clone();
        // A row that named no job before stays, to be mended.
        let is_orphan = |row: &Vec<String>| {
            row.first().is_none_or(|job| !heirs.contains_key(job.as_str()) && !before.has_job(job))
        };
        let orders = before.tables.rows(Topic::Orders).iter().flat_map(|row| match is_orphan(row) {
            true => vec![row.clone()],
            false => heirs
                .get(row[0].as_str())
                .into_iter()
                .flatten()
                .map(|&name| [&[name.to_owned()], &row[1..]].concat())
                .collect(),
        });
        *tables.rows_mut(Topic::Orders) = orders.collect();
        tables.rows_mut(Topic::Pins).retain_mut(|row| {
            let Some(step) = row.get(1).and_then(|step| step.parse().ok()).filter(|_| !is_orphan(row)) else {
                return true;
            };
            let number = numbers.get(&(row[0].as_str(), step)).copied();
            number.inspect(|number| row[1] = number.to_string()).is_some()
        });
        self.tables = Arc::new(tables);
    }
}
