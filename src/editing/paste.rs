//! Pasting a range into the table.

use std::sync::Arc;

use super::clipboard::lines;
use super::editor::too_many_rows;

use super::{Cell, Column, Editor, MAX_ROWS, Selection};
use crate::formats::may_group_thousands;
use crate::formats::terms::Topic;
use crate::model::Time;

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
        if let Some(unit) = time_unit(&range[0]).filter(|unit| *unit != draft.time_unit) {
            if draft.time_unit.is_empty() {
                notes.push(format!("Took {unit} as the time unit."));
                draft.time_unit = unit;
            } else {
                notes.push(format!(
                    "The header says {unit}, but the shop's unit is {}; nothing was converted.",
                    draft.time_unit
                ));
            }
        }
        let of_orders = order_columns(&range[0]);
        let targets = take_header(&mut range, selection.columns()[0], &mut notes);
        let durations = targets.iter().position(|&target| target == Some(Column::Duration));
        if durations.is_some_and(|place| point_decimal_commas(&mut range, place)) {
            notes.push("Read commas as decimal points.".to_owned());
        }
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
                let terms = Arc::make_mut(&mut draft.terms);
                let order = terms.row_for(Topic::Orders, &[&job]);
                terms.set(Topic::Orders, order, column, cell);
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
        Topic::Orders.column(title.to_lowercase().trim_end_matches(" date")).filter(|&column| column > 0)
    };
    let titles = line.iter().enumerate().filter(|_| header(line).is_some());
    titles.filter_map(|(place, title)| Some((place, column(title)?))).collect()
}

fn column_titled(title: &str) -> Option<Column> {
    let title = title.split(['(', '[']).next()?.trim();
    let is_title =
        |&column: &Column| TITLES[column as usize].split(',').any(|it| it.eq_ignore_ascii_case(title));
    Column::ALL.into_iter().find(is_title)
}

/// `min` from a header with `Duration (min)`.
fn time_unit(line: &[String]) -> Option<String> {
    let durations = header(line)?.iter().position(|&column| column == Some(Column::Duration))?;
    let unit = line[durations].split(['(', ')']).nth(1)?.trim();
    (!unit.is_empty()).then(|| unit.to_owned())
}

/// Whether there were any. One comma that is plainly decimal settles those that might group thousands.
fn point_decimal_commas(range: &mut [Vec<String>], place: usize) -> bool {
    let any =
        range.iter().filter_map(|line| line.get(place)).any(|cell| with_decimal_point(cell, false).is_some());
    for cell in range.iter_mut().filter_map(|line| line.get_mut(place)) {
        if let Some(pointed) = with_decimal_point(cell, any) {
            *cell = pointed;
        }
    }
    any
}

/// `1.5` for `1,5`. `None` for all else, and for `1,500` unless commas are known to be decimal.
pub(super) fn with_decimal_point(text: &str, commas_are_decimal: bool) -> Option<String> {
    let is_decimal = text.contains(',') && (commas_are_decimal || !may_group_thousands(text));
    is_decimal.then(|| text.replace(',', ".")).filter(|pointed| pointed.parse::<Time>().is_ok())
}
