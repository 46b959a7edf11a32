//! Settles which column is which, and asks where it cannot.

use std::collections::{BTreeMap, BTreeSet};

use super::Sheet;
use super::conditions::ORDER_ROLES;
use super::roles::{self, CLOCK_MARK, Heading, Role};
use super::sheet::{Row, column_letters};
use crate::formats::ReadError;
use crate::formats::durations::{Durations, Hints, known_unit};
use crate::formats::reader::Reader;
use crate::formats::terms::Spelling;

const NONE: &str = "none";

pub(super) struct Columns<'a> {
    pub header: Option<&'a Row>,
    /// The rows below the header.
    pub rows: &'a [Row],
    pub job: usize,
    pub step: Option<usize>,
    pub machine: usize,
    pub duration: usize,
    pub start_and_end: Option<(usize, usize)>,
    /// The release date, due date, weight and family.
    pub of_order: [Option<usize>; 4],
    pub hints: Hints,
}

struct Finder<'a> {
    header: Option<&'a Row>,
    rows: &'a [Row],
    /// The columns that hold anything and have no role yet.
    free: BTreeMap<usize, Option<Heading>>,
}

pub(super) fn find<'a>(sheet: &'a Sheet, reader: &mut Reader) -> Result<Columns<'a>, ReadError> {
    let (header, rows) = split_off_header(sheet)?;
    let used: BTreeSet<usize> =
        header.into_iter().chain(rows).flat_map(Row::filled).map(|(column, _)| column).collect();
    let free = used
        .into_iter()
        .map(|column| (column, header.and_then(|row| roles::understand(row.cell(column)))))
        .collect();
    let mut finder = Finder { header, rows, free };

    // What is certain goes first, so that a question offers only the columns that are left.
    let asked =
        [(Role::Job, "job"), (Role::Machine, "machine"), (Role::Duration, "duration"), (Role::Step, "step")];
    let mut found = asked.map(|(_, word)| {
        reader.answer(&format!("{word}-column")).and_then(|answer| finder.take_named(answer))
    });
    for (found, (role, word)) in found.iter_mut().zip(asked) {
        if reader.answer(&format!("{word}-column")).is_none() {
            *found = finder.take_only(role);
        }
    }
    let mut required = |index: usize| {
        found[index].map_or_else(|| finder.ask(asked[index].1, None, reader), |column| Ok(Some(column)))
    };
    let (Some(job), Some(machine), Some(duration)) = (required(0)?, required(1)?, required(2)?) else {
        return Err(ReadError::new("a table needs a column each for the job, the machine and the duration"));
    };
    let start_and_end = finder.take_only(Role::Start).zip(finder.take_only(Role::End));
    let of_order = ORDER_ROLES.map(|role| finder.take_readable(role));
    let step = match found[3] {
        None if reader.answer("step-column").is_some() || finder.may_hold_steps(job) => {
            finder.ask("step", Some("None: each job's rows are in order"), reader)?
        }
        found => found,
    };

    let title = |column| finder.title(column);
    let steps = step
        .map_or("steps in the order of the rows".to_owned(), |step| format!("steps from {}", title(step)));
    reader.note(format!(
        "Jobs come from {}, {steps}, machines from {} and durations from {}.",
        title(job),
        title(machine),
        title(duration)
    ));
    let taken: Vec<String> = of_order.iter().flatten().map(|&column| title(column)).collect();
    if !taken.is_empty() {
        reader.note(format!("Each job also has its {}.", taken.join(", ")));
    }
    if !finder.free.is_empty() {
        reader.note(format!(
            "Not used: {}.",
            finder.free.keys().take(20).map(|&column| title(column)).collect::<Vec<_>>().join(", ")
        ));
    }
    let heading = header.map_or("", |row| row.cell(duration));
    // Some tables give their units in a row of their own.
    let unit_below =
        rows.first().and_then(|row| known_unit(row.cell(duration).trim_matches(['(', ')', '[', ']'])));
    let rows = &rows[usize::from(unit_below.is_some())..];
    let hints = Hints {
        unit: unit_below
            .map(str::to_owned)
            .or_else(|| Some(roles::understand(heading)?.unit))
            .unwrap_or_default(),
        point_may_group: sheet.delimiter == Some(b';'),
        clock_is_in_units: heading.ends_with(CLOCK_MARK),
    };
    Ok(Columns { header, rows, job, step, machine, duration, start_and_end, of_order, hints })
}

/// A header whose words are unknown is the first wide row, if that has no number in it.
fn split_off_header(sheet: &Sheet) -> Result<(Option<&Row>, &[Row]), ReadError> {
    let is_wide = |&index: &usize| sheet.rows[index].filled().count() >= 3;
    let partly_known =
        || roles::candidate_rows(sheet).filter(is_wide).find(|&index| roles::roles_named(sheet, index) >= 2);
    if let Some(index) = roles::find_header(sheet).or_else(partly_known) {
        return Ok((Some(&sheet.rows[index]), &sheet.rows[index + 1..]));
    }
    let Some(first) = roles::candidate_rows(sheet).find(is_wide).filter(|_| sheet.delimiter != Some(b' '))
    else {
        return Err(sheet.place(sheet.rows.first().map_or(1, |row| row.number), 0).error(
            "this is neither a header with the numbers of jobs and machines, \
             nor a table with columns for job, machine and duration",
        ));
    };
    let has_number =
        sheet.rows[first].filled().any(|(_, cell)| cell.starts_with(|c: char| c.is_ascii_digit()));
    Ok(if has_number {
        (None, &sheet.rows[first..])
    } else {
        (Some(&sheet.rows[first]), &sheet.rows[first + 1..])
    })
}

impl Finder<'_> {
    fn heading(&self, column: usize) -> &str {
        self.header.map_or("", |row| row.cell(column))
    }

    fn title(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column_letters(column)),
            heading => format!("\"{heading:.40}\""),
        }
    }

    /// By heading, or else by letter or by number from 1.
    fn take_named(&mut self, answer: &str) -> Option<usize> {
        let columns = || self.free.keys().copied();
        let by_place = |&column: &usize| {
            column_letters(column).eq_ignore_ascii_case(answer) || answer.parse() == Ok(column + 1)
        };
        let column = columns()
            .find(|&column| self.heading(column).eq_ignore_ascii_case(answer))
            .or_else(|| columns().find(by_place))?;
        self.free.remove(&column).map(|_| column)
    }

    /// The column whose heading fits the role best, if there is no doubt.
    fn take_only(&mut self, role: Role) -> Option<usize> {
        let fitting = self.free.iter().filter_map(|(&column, heading)| {
            Some((column, heading.as_ref().filter(|heading| heading.role == role)?))
        });
        let least_doubt = fitting.clone().map(|(_, heading)| heading.doubt).min()?;
        let best: Vec<_> = fitting.filter(|(_, heading)| heading.doubt == least_doubt).collect();
        let column = match best[..] {
            [(only, _)] => only,
            // An id beside a name: either will do, if they go together one to one.
            [(a, heading), (b, _)] if role != Role::Step && self.go_together(a, b, role) => {
                if heading.is_name { a } else { b }
            }
            _ => return None,
        };
        self.free.remove(&column).map(|_| column)
    }

    /// A column with no time or number in it is about something else, such as `Released: yes` or `Weight (kg)`.
    fn take_readable(&mut self, role: Role) -> Option<usize> {
        let before = self.free.clone();
        let column = self.take_only(role)?;
        let is_value = |cell: &str| {
            Spelling::of(cell).is_some()
                || Spelling::has_offset(cell)
                || cell.contains('÷')
                || Durations::is_one(cell.trim_start_matches('-'))
        };
        let mut cells = self.rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        let has_unit = before[&column].as_ref().is_some_and(|heading| !heading.unit.is_empty());
        if role == Role::Family
            || (cells.clone().next().is_none() || cells.any(is_value)) && !(role == Role::Weight && has_unit)
        {
            return Some(column);
        }
        self.free = before;
        None
    }

    fn go_together(&self, a: usize, b: usize, role: Role) -> bool {
        let distinct =
            |a, b| self.rows.iter().map(|row| (row.cell(a), row.cell(b))).collect::<BTreeSet<_>>().len();
        matches!(role, Role::Job | Role::Machine)
            && distinct(a, a) == distinct(a, b)
            && distinct(b, b) == distinct(a, b)
    }

    /// Whether a column that is left could change the order of a job's steps, or make alternatives of them.
    fn may_hold_steps(&self, job: usize) -> bool {
        self.free.iter().any(|(&column, heading)| {
            let mut numbers: BTreeMap<&str, Vec<u32>> = BTreeMap::new();
            let mut cells = self.rows.iter().filter(|row| !row.cell(column).is_empty());
            let all_whole = cells.all(|row| {
                row.cell(column)
                    .parse()
                    .map(|number| numbers.entry(row.cell(job)).or_default().push(number))
                    .is_ok()
            });
            let is_counting = |steps: &Vec<u32>| {
                let distinct: BTreeSet<_> = steps.iter().collect();
                let lowest = distinct.first().map_or(0, |&&lowest| lowest);
                lowest <= 1
                    && distinct
                        .last()
                        .is_some_and(|&&highest| (highest - lowest) as usize <= 2 * distinct.len())
                    || (distinct.len() == steps.len()
                        && steps.iter().all(|step| step % 10 == 0)
                        && lowest == 10)
            };
            let varies = numbers.values().any(|steps| steps.iter().any(|&step| step != steps[0]));
            let in_row_order = numbers.values().all(|steps| steps.is_sorted_by(|a, b| a < b));
            let is_named_so = heading.as_ref().is_some_and(|heading| heading.role == Role::Step);
            is_named_so || (all_whole && varies && !in_row_order && numbers.values().all(is_counting))
        })
    }

    /// `None` if there is nothing to choose from, or the user chooses the way out.
    fn ask(
        &mut self,
        word: &str,
        way_out: Option<&str>,
        reader: &Reader,
    ) -> Result<Option<usize>, ReadError> {
        let columns: Vec<usize> = self.free.keys().copied().take(100).collect();
        let option = |&column: &usize| {
            let samples: Vec<_> = self
                .rows
                .iter()
                .map(|row| row.cell(column))
                .filter(|cell| !cell.is_empty())
                .take(3)
                .map(|cell| format!("{cell:.20}"))
                .collect();
            let is_unique = columns
                .iter()
                .filter(|&&other| self.heading(other).eq_ignore_ascii_case(self.heading(column)))
                .count()
                == 1;
            let id = Some(self.heading(column)).filter(|heading| is_unique && !heading.is_empty());
            (
                id.map_or_else(|| column_letters(column), str::to_owned),
                format!("{}: {}", self.title(column), samples.join(", ")),
            )
        };
        let options: Vec<_> = columns
            .iter()
            .map(option)
            .chain(way_out.map(|label| (NONE.to_owned(), label.to_owned())))
            .collect();
        if options.is_empty() {
            return Ok(None);
        }
        let chosen =
            reader.ask(&format!("{word}-column"), &format!("Which column holds the {word}?"), &options)?;
        Ok(columns.get(chosen).and_then(|column| self.free.remove_entry(column)).map(|(column, _)| column))
    }
}
