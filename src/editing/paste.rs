//! Pasting a range into the table.

use std::sync::Arc;

use super::clipboard::lines;
use super::editor::too_many_rows;

use super::{Cell, Column, Editor, MAX_ROWS, Selection};
use crate::formats::typed::{Entries, Rewritten};
use crate::formats::units::{Unit, split_heading};
use crate::model::Time;
use crate::model::source::Topic;

/// For each column. Open knows many more, but its readers are no part of the page's first download.
const TITLES: [&str; Column::ALL.len()] = [
    "job,order,part",
    "step,operation,sequence",
    "machine,resource,work center",
    "duration,time,processing time",
];

/// For each pasted column, the table's column that takes it.
type Targets = Vec<Option<Column>>;

impl Editor {
    /// Pastes from the selection's first cell on, or one cell into all of it.
    /// Returns sentences that say what was done besides copying.
    pub fn paste(&mut self, text: &str) -> Result<Vec<String>, String> {
        let headed_by =
            |&separator: &char| lines(text, separator).next().is_some_and(|it| header(&it).is_some());
        let separator = ['\t', ';', ','].into_iter().find(headed_by).unwrap_or('\t');
        let mut range: Vec<_> = lines(text, separator).take(MAX_ROWS + 2).collect();
        if range.len() > MAX_ROWS + 1 {
            return Err(too_many_rows());
        }
        let selection = self.selection();
        match range.as_slice() {
            [] => return Err("the clipboard holds no text".to_owned()),
            [line] if line.len() == 1 => {
                range = vec![vec![line[0].clone(); selection.columns().len()]; selection.rows().count()];
            }
            _ => {}
        }

        let (mut draft, mut notes) = (self.draft().clone(), Vec::new());
        let units = units(&range[0]);
        let of_orders = order_columns(&range[0]);
        let targets = take_header(&mut range, selection.columns()[0], &mut notes);
        let durations = targets.iter().position(|&target| target == Some(Column::Duration));
        let unit_of = |place: usize| units.get(place).map_or("", String::as_str);
        if let Some(unit) =
            durations.map(unit_of).filter(|unit| draft.time_unit.is_empty() && !unit.is_empty())
        {
            notes.push(format!("Took {unit} as the time unit."));
            draft.time_unit = unit.to_owned();
        }
        let of_times =
            of_orders.iter().filter(|&&(_, column)| Topic::Orders.columns()[column].kind.is_time());
        for unit in of_times.map(|&(place, _)| place).chain(durations).map(unit_of) {
            let converts = Unit::named(unit).is_some() && Unit::named(&draft.time_unit).is_some();
            if !converts && !unit.is_empty() && unit != draft.time_unit {
                let own = if draft.time_unit.is_empty() { "not set" } else { &draft.time_unit };
                notes.push(format!(
                    "The header says {unit}, but the shop's unit is {own}; nothing was converted."
                ));
            }
        }
        let entries = self.entries(&draft.time_unit);
        if let Some(place) = durations {
            let commas = |range: &[Vec<String>]| {
                range.iter().filter_map(|line| line.get(place)).filter(|it| it.contains(',')).count()
            };
            let before = commas(&range);
            self.rewrite_column(&mut range, place, &entries, unit_of(place), &Entries::length);
            notes.extend((commas(&range) < before).then(|| "Read commas as decimal points.".to_owned()));
        }
        for &(place, column) in &of_orders {
            self.rewrite_column(&mut range, place, &entries, unit_of(place), &|it, cell| {
                it.cell(Topic::Orders.columns()[column].kind, cell)
            });
        }
        notes.extend(self.take_reading());
        let (top, mut left_out) = (*selection.rows().start(), false);
        for (row, line) in (top..).zip(&range) {
            for (place, cell) in line.iter().enumerate() {
                match targets.get(place) {
                    Some(&Some(column)) => draft.set(row, column, cell),
                    _ => left_out |= !cell.is_empty() && of_orders.iter().all(|&(taken, _)| taken != place),
                }
            }
        }
        if left_out {
            notes.push("Left out the columns that the table has no place for.".to_owned());
        }
        if draft.complete_new_rows(self.draft()) > 0 {
            notes.push("Filled in missing jobs and steps from the rows above.".to_owned());
        }

        for (row, line) in (top..).zip(&range) {
            for (column, cell) in of_orders
                .iter()
                .filter_map(|&(place, column)| Some((column, line.get(place).filter(|it| !it.is_empty())?)))
            {
                let job = draft.text(row, Column::Job).to_owned();
                let tables = Arc::make_mut(&mut draft.tables);
                let order = tables.row_for(Topic::Orders, &[&job]);
                tables.set(Topic::Orders, order, column, cell);
            }
        }
        if !of_orders.is_empty() {
            notes.push("Put the jobs' own columns under Orders.".to_owned());
        }

        let width = range.iter().map(Vec::len).max().unwrap_or(0);
        let filled = || targets.iter().take(width).flatten().copied();
        let active = Cell { row: top, column: filled().min().unwrap_or_default() };
        let reach =
            Cell { row: top + range.len().saturating_sub(1), column: filled().max().unwrap_or_default() };
        self.commit(draft, Selection { active, reach }).map(|()| notes)
    }

    /// Rewrites one column of a range as the table stores it. `unit` is that of the column's heading.
    pub(super) fn rewrite_column(
        &mut self,
        range: &mut [Vec<String>],
        place: usize,
        entries: &Entries,
        unit: &str,
        rewrite: &dyn Fn(&Entries, &str) -> Rewritten,
    ) {
        let entries = entries
            .for_column(unit, &mut range.iter().filter_map(|line| line.get(place)).map(String::as_str));
        for cell in range.iter_mut().filter_map(|line| line.get_mut(place)) {
            *cell = self.accept(rewrite(&entries, cell));
        }
    }
}

/// Columns go where a header says, or else side by side from `left` on.
fn take_header(range: &mut Vec<Vec<String>>, left: Column, notes: &mut Vec<String>) -> Targets {
    let in_order: Targets = Column::ALL[left as usize..].iter().copied().map(Some).collect();
    let holds = |line: usize, column: Column, number: bool| {
        let cell = (column as usize).checked_sub(left as usize).and_then(|place| range.get(line)?.get(place));
        cell.is_some_and(|cell| !cell.is_empty() && cell.contains(|it: char| it.is_ascii_digit()) == number)
    };
    // In any language, a header has words above both columns of numbers.
    let words_above_numbers =
        [Column::Step, Column::Duration].iter().all(|&it| holds(0, it, false) && holds(1, it, true));
    let named = header(&range[0]);
    if named.is_none() && !words_above_numbers {
        return in_order;
    }
    notes.push("Skipped the header row.".to_owned());
    let titles = range.remove(0);
    let Some(mut targets) = named else { return in_order };
    // A title that is not known keeps its place, if the known ones all do.
    if targets.iter().zip(&in_order).all(|(named, placed)| named.is_none() || named == placed) {
        for (place, column) in in_order.into_iter().enumerate().take(titles.len()) {
            if !targets.contains(&column) {
                targets[place] = column;
            }
        }
    } else {
        notes.push("Placed the columns by their titles.".to_owned());
    }
    targets
}

/// `None` unless the line holds no number and names two of our columns.
fn header(line: &[String]) -> Option<Targets> {
    let mut targets = Targets::new();
    for title in line {
        targets.push(column_titled(title).filter(|&column| !targets.contains(&Some(column))));
    }
    let has_number = line.iter().any(|cell| cell.replace(',', ".").parse::<Time>().is_ok());
    (!has_number && targets.iter().flatten().count() >= 2).then_some(targets)
}

/// Where a header has a job's release, due date, weight or family, each with its column among the orders.
fn order_columns(line: &[String]) -> Vec<(usize, usize)> {
    let column = |title: &String| {
        let label = split_heading(title).0;
        Topic::Orders
            .columns()
            .iter()
            .position(|spec| spec.doubt_about(&label).is_some())
            .filter(|&column| column > 0)
    };
    let titles = header(line).into_iter().flat_map(|_| line.iter().enumerate());
    titles.filter_map(|(place, title)| Some((place, column(title)?))).collect()
}

fn column_titled(title: &str) -> Option<Column> {
    let title = split_heading(title).0;
    let is_title =
        |&column: &Column| TITLES[column as usize].split(',').any(|it| it.eq_ignore_ascii_case(title.trim()));
    Column::ALL.into_iter().find(is_title)
}

/// What each title of a header gives as its unit, as `min` in `Duration (min)`.
fn units(line: &[String]) -> Vec<String> {
    header(line).into_iter().flat_map(|_| line).map(|title| split_heading(title).1).collect()
}
