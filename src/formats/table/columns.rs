//! Settles which column is which, and asks where it cannot.

use std::collections::{BTreeMap, BTreeSet};

use super::conditions::ORDER_ROLES;
use super::evidence::Evidence;
use super::roles::{self, CLOCK_MARK, Heading, Role};
use super::sheet::{Provenance, Row, column_letters};
use super::write::SCHEDULE_COLUMNS;
use super::{Sheet, optional, unused};
use crate::formats::ReadError;
use crate::formats::durations::Hints;
use crate::formats::reader::Reader;
use crate::formats::units::Unit;
use crate::model::source::columns::{STEP_NAME, TIME_PER_PIECE};
use crate::model::source::{ColumnSpec, Topic};

const NONE: &str = "none";

pub(super) struct Columns<'a> {
    pub header: Option<&'a Row>,
    /// The row below the header, if it gives the columns' units.
    units: Option<&'a Row>,
    /// The rows below those.
    pub rows: &'a [Row],
    pub job: usize,
    pub step: Option<usize>,
    pub machine: usize,
    pub duration: usize,
    pub start_and_end: Option<(usize, usize)>,
    /// The release date, due date, weight and family.
    pub of_order: [Option<usize>; 4],
    /// Whether the column of durations has times for one piece.
    pub is_per_piece: bool,
    /// The setup, the operator, the status and the like.
    pub optional: Vec<(&'static ColumnSpec, usize)>,
    /// The user's own columns, with the headings under which they are kept.
    pub others: Vec<(usize, String)>,
    pub hints: Hints,
}

impl Columns<'_> {
    pub fn heading(&self, column: usize) -> &str {
        self.header.map_or("", |row| row.cell(column))
    }

    pub fn column_of(&self, spec: &ColumnSpec) -> Option<usize> {
        self.optional.iter().find(|(own, _)| own.id == spec.id).map(|&(_, column)| column)
    }

    /// Empty if the table lacks this optional column.
    pub fn cell<'r>(&self, row: &'r Row, spec: &ColumnSpec) -> &'r str {
        self.column_of(spec).map_or("", |column| row.cell(column))
    }

    /// What the column's heading has in brackets, or the row of units has.
    pub fn unit(&self, column: usize) -> String {
        match self.units.and_then(|row| unit_alone(row.cell(column))) {
            Some(unit) => unit.name().to_owned(),
            None => roles::label_and_unit(self.heading(column)).1,
        }
    }
}

fn unit_alone(cell: &str) -> Option<Unit> {
    Unit::named(cell.trim_matches(['(', ')', '[', ']', '（', '）']))
}

struct Finder<'a> {
    sheet: &'a Sheet,
    header: Option<&'a Row>,
    cells: Evidence<'a>,
    /// The columns that hold anything and have no role yet.
    free: BTreeMap<usize, Option<Heading>>,
}

pub(super) fn find<'a>(
    sheet: &'a Sheet,
    topic: Topic,
    reader: &mut Reader,
) -> Result<Columns<'a>, ReadError> {
    let (header, rows) = split_off_header(sheet)?;
    let is_units = |row: &&Row| {
        row.filled().any(|(_, cell)| unit_alone(cell).is_some())
            && !row.filled().any(|(_, cell)| cell.contains(|c: char| c.is_numeric()))
    };
    let units = rows.first().filter(is_units).filter(|row| !sheet.lists_a_name(row));
    let rows = &rows[usize::from(units.is_some())..];
    let used: BTreeSet<usize> =
        header.into_iter().chain(rows).flat_map(Row::filled).map(|(column, _)| column).collect();
    let understood = |column| (column, header.and_then(|row| roles::understand(row.cell(column))));
    let mut finder =
        Finder { sheet, header, cells: Evidence(rows), free: used.into_iter().map(understood).collect() };

    // What is certain goes first, so that a question offers only the columns that are left.
    let main_roles = [Role::Job, Role::Machine, Role::Duration, Role::Step];
    let mut found = main_roles.map(|role| finder.take_answered(role, reader));
    let is_of_jobs = topic == Topic::Steps;
    let answered = ORDER_ROLES.map(|role| if is_of_jobs { finder.take_answered(role, reader) } else { None });
    let per_piece = finder.all_free().into_iter().find(|&column| roles::is_per_piece(finder.heading(column)));
    let per_piece = per_piece.and_then(|column| finder.take(column));
    for (found, role) in found.iter_mut().zip(main_roles) {
        if reader.answer(&key(role)).is_none() {
            *found = finder.take_best(role, reader)?;
        }
    }
    if finder.fitting(Role::Duration).is_empty() && reader.answer(&key(Role::Duration)).is_none() {
        found[2] = found[2].or(per_piece);
    }
    let mut required = |index: usize| match found[index] {
        None => finder.ask(main_roles[index], &finder.all_free(), None, reader),
        column => Ok(column),
    };
    let (Some(job), Some(machine), Some(duration)) = (required(0)?, required(1)?, required(2)?) else {
        return Err(ReadError::new("a table needs a column each for the job, the machine and the duration"));
    };
    let has_times =
        is_of_jobs && [Role::Start, Role::End].iter().all(|&role| !finder.fitting(role).is_empty());
    let start_and_end = match has_times {
        true => finder.take_best(Role::Start, reader)?.zip(finder.take_best(Role::End, reader)?),
        false => None,
    };
    let mut of_order = answered;
    for (column, role) in
        of_order.iter_mut().zip(ORDER_ROLES).filter(|(column, _)| column.is_none() && is_of_jobs)
    {
        *column = finder.take_optional(role, reader)?;
    }
    let free: Vec<_> = finder.all_free().into_iter().map(|column| (column, finder.heading(column))).collect();
    let mut optional = optional::find(topic, &free, finder.cells, job);
    optional.iter().for_each(|&(_, column)| _ = finder.take(column));
    optional.extend(per_piece.filter(|&column| column != duration).map(|column| (&TIME_PER_PIECE, column)));
    let step = match found[3] {
        None if reader.answer(&key(Role::Step)).is_some() || finder.may_hold_steps(job) => {
            finder.ask(Role::Step, &finder.all_free(), None, reader)?
        }
        found => found,
    };

    let mut columns = Columns {
        header,
        units,
        rows,
        job,
        step,
        machine,
        duration,
        start_and_end,
        of_order,
        is_per_piece: false,
        optional,
        others: Vec::new(),
        hints: Hints::default(),
    };
    columns.is_per_piece = optional::is_per_piece(topic, &columns, finder.cells, reader)?;
    let named = finder
        .fitting(Role::Step)
        .into_iter()
        .find(|_| columns.column_of(&STEP_NAME).is_none() && step.is_some());
    columns
        .optional
        .extend(named.and_then(|(column, _)| finder.take(column)).map(|column| (&STEP_NAME, column)));
    for column in finder.all_free() {
        let heading = optional::kept_heading(topic, finder.heading(column), &columns.others);
        let is_ours = start_and_end.is_some() && SCHEDULE_COLUMNS.contains(&finder.heading(column));
        columns.others.extend(
            heading
                .filter(|_| !is_ours && finder.cells.first_filled(column).is_some())
                .map(|it| (column, it)),
        );
    }
    let heading = columns.heading(duration);
    // Brackets after a heading that we do not know may hold anything.
    let unit = Some(columns.unit(duration)).filter(|unit| {
        Unit::named(unit).is_some() || roles::understand(heading).is_some() || roles::is_per_piece(heading)
    });
    columns.hints = Hints {
        unit: unit.unwrap_or_default(),
        point_may_group: sheet.delimiter == Some(b';'),
        clock_is_in_units: heading.ends_with(CLOCK_MARK),
    };
    finder.describe(&columns, topic, reader);
    Ok(columns)
}

fn key(role: Role) -> String {
    format!("{}-column", role.word())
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
    let has_number = sheet.rows[first].filled().any(|(_, cell)| cell.starts_with(char::is_numeric));
    Ok(if has_number {
        (None, &sheet.rows[first..])
    } else {
        (Some(&sheet.rows[first]), &sheet.rows[first + 1..])
    })
}

impl<'a> Finder<'a> {
    fn heading(&self, column: usize) -> &'a str {
        self.header.map_or("", |row| row.cell(column))
    }

    fn title(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column_letters(column)),
            heading => format!("\"{heading:.40}\""),
        }
    }

    fn all_free(&self) -> Vec<usize> {
        self.free.keys().copied().take(100).collect()
    }

    fn take(&mut self, column: usize) -> Option<usize> {
        self.free.remove(&column).map(|_| column)
    }

    /// By heading, or else by letter or by number from 1.
    fn take_answered(&mut self, role: Role, reader: &Reader) -> Option<usize> {
        let answer = reader.answer(&key(role))?;
        let columns = || self.free.keys().copied();
        let by_place = |&column: &usize| {
            column_letters(column).eq_ignore_ascii_case(answer) || answer.parse() == Ok(column + 1)
        };
        let column = columns()
            .find(|&column| self.heading(column).to_lowercase() == answer.to_lowercase())
            .or_else(|| columns().find(by_place))?;
        self.take(column)
    }

    /// The columns whose headings fit the role, the surest first.
    fn fitting(&self, role: Role) -> Vec<(usize, Heading)> {
        let of_role = |(&column, heading): (&usize, &Option<Heading>)| {
            Some((column, heading.clone().filter(|heading| heading.role == role)?))
        };
        let mut fitting: Vec<_> = self.free.iter().filter_map(of_role).take(100).collect();
        fitting.sort_by_key(|(_, heading)| heading.doubt);
        fitting
    }

    /// The column whose heading fits the role best. `None` if none fits, or if several fit equally well.
    fn take_best(&mut self, role: Role, reader: &mut Reader) -> Result<Option<usize>, ReadError> {
        let fitting = self.fitting(role);
        // In our own files, the user's own columns come after ours.
        if let Some(column) = fitting
            .iter()
            .map(|&(column, _)| column)
            .min()
            .filter(|_| self.sheet.provenance == Provenance::Ours)
        {
            return Ok(self.take(column));
        }
        let equals = fitting.iter().take_while(|(_, heading)| heading.doubt == fitting[0].1.doubt).count();
        let (best, heading) = match &fitting[..equals] {
            [only] => only,
            // An id beside a name: either will do, if they go together one to one.
            [a, b] if matches!(role, Role::Job | Role::Machine) && self.cells.go_together(a.0, b.0) => {
                if a.1.is_name { a } else { b }
            }
            // A step's number beside its name.
            [a, b] if role == Role::Step && self.cells.is_numeric(a.0) != self.cells.is_numeric(b.0) => {
                if self.cells.is_numeric(a.0) {
                    a
                } else {
                    b
                }
            }
            _ => return Ok(None),
        };
        let Some(doubt) = self.cells.doubt_about(*best, heading, &fitting[equals..]) else {
            return Ok(self.take(*best));
        };
        let mut choices = vec![*best];
        choices.extend(
            if doubt.rivals.is_empty() { self.all_free() } else { doubt.rivals }
                .iter()
                .filter(|&it| it != best),
        );
        self.ask(role, &choices, doubt.best_is_usual.then_some(0), reader)
    }

    /// A column with no time or number in it may be about something else, such as `Released: yes` or `Weight (kg)`.
    fn take_optional(&mut self, role: Role, reader: &mut Reader) -> Result<Option<usize>, ReadError> {
        if reader.answer(&key(role)).is_some() {
            return self.ask(role, &self.all_free(), None, reader);
        }
        let (mut set_aside, mut unreadable) = (Vec::new(), None);
        for (column, heading) in self.fitting(role) {
            let first = self.cells.first_filled(column);
            let is_readable = role == Role::Family || self.cells.has_times(column);
            if first.is_some() && is_readable && (role != Role::Weight || heading.unit.is_empty()) {
                continue;
            }
            let is_a_date = match role {
                Role::Due => {
                    roles::squeezed(self.heading(column)) != "delivery" || self.cells.has_digits(column)
                }
                _ => role == Role::Release && self.cells.has_digits(column),
            };
            unreadable = unreadable.or(first.filter(|_| is_a_date).map(|row| (row, column)));
            set_aside.extend(self.free.remove_entry(&column).filter(|_| first.is_some()));
        }
        let mut taken = self.take_best(role, reader)?;
        let equals: Vec<usize> = self.fitting(role).into_iter().map(|(column, _)| column).collect();
        if taken.is_none() && equals.len() > 1 {
            let usual = matches!(role, Role::Weight | Role::Family).then_some(equals.len());
            taken = match equals.iter().all(|&column| self.cells.are_equal(equals[0], column)) {
                true => self.take(equals[0]),
                false => self.ask(role, &equals, usual, reader)?,
            };
        }
        self.free.extend(set_aside);
        if let (None, Some((row, column))) = (taken, unreadable) {
            self.sheet.check(row, column, reader)?;
            let prompt = format!(
                "In {}, \"{:.40}\" is neither a time nor a date such as 2027-03-08, and nor is anything else under {}.",
                self.sheet.place(row.number, column),
                row.cell(column),
                self.title(column)
            );
            reader.ask(&key(role), &prompt, &[(NONE, format!("Plan without {} dates", role.word()))])?;
        }
        Ok(taken)
    }

    /// Whether a column that is left could change the order of a job's steps, or make alternatives of them.
    fn may_hold_steps(&self, job: usize) -> bool {
        self.free.iter().any(|(&column, heading)| {
            heading.as_ref().is_some_and(|heading| heading.role == Role::Step)
                || self.cells.counts_out_of_order(column, job)
        })
    }

    /// `None` if there is nothing to choose from, or the user chooses no column. `usual` is a place among the options.
    fn ask(
        &mut self,
        role: Role,
        columns: &[usize],
        usual: Option<usize>,
        reader: &mut Reader,
    ) -> Result<Option<usize>, ReadError> {
        let option = |&column: &usize| {
            let heading = self.heading(column);
            let alike = self.free.keys().filter(|&&other| self.heading(other).eq_ignore_ascii_case(heading));
            let id = if heading.is_empty() || alike.count() > 1 {
                column_letters(column)
            } else {
                heading.to_owned()
            };
            (id, format!("{}: {}", self.title(column), self.cells.samples(column)))
        };
        let (subject, way_out) = match role {
            Role::Job | Role::Machine | Role::Duration => (role.word().to_owned(), None),
            Role::Step => (role.word().to_owned(), Some("None: each job's rows are in order")),
            Role::Release | Role::Due => (format!("{} date", role.word()), Some("None")),
            _ => (role.word().to_owned(), Some("None")),
        };
        let way_out = way_out.map(|label| (NONE.to_owned(), label.to_owned()));
        let options: Vec<_> = columns.iter().map(option).chain(way_out).collect();
        if options.is_empty() {
            return Ok(None);
        }
        let chosen =
            reader.settle(&key(role), &format!("Which column holds the {subject}?"), &options, usual)?;
        Ok(columns.get(chosen).and_then(|&column| self.take(column)))
    }

    fn describe(&self, columns: &Columns, topic: Topic, reader: &mut Reader) {
        let title = |column| self.title(column);
        let steps = (columns.step).map_or("steps in the order of the rows".to_owned(), |step| {
            format!("steps from {}", title(step))
        });
        reader.note(format!(
            "{} come from {}, {steps}, machines from {} and durations from {}.",
            if topic == Topic::Routings { "Products" } else { "Jobs" },
            title(columns.job),
            title(columns.machine),
            title(columns.duration)
        ));
        let taken: Vec<String> = columns.of_order.iter().flatten().map(|&column| title(column)).collect();
        if !taken.is_empty() {
            reader.note(format!("Each job also has its {}.", taken.join(", ")));
        }
        if !columns.optional.is_empty() {
            let used =
                columns.optional.iter().map(|&(spec, column)| match roles::squeezed(self.heading(column)) {
                    heading if heading.starts_with(&roles::squeezed(spec.id)) => title(column),
                    _ => format!("{} as its {}", title(column), spec.id),
                });
            reader.note(format!("Each step also has {}.", used.collect::<Vec<_>>().join(", ")));
        }
        let mut harmless = Vec::new();
        let lacks_due_dates = columns.of_order[1].is_none() && reader.answer(&key(Role::Due)).is_none();
        for column in self.all_free() {
            match unused::effect_of(self.heading(column), self.cells, column, lacks_due_dates) {
                Some(effect) => unused::warn(&title(column), effect, reader),
                None => harmless.push(title(column)),
            }
        }
        if !harmless.is_empty() {
            reader.note(format!("Not used in planning: {}.", harmless[..harmless.len().min(20)].join(", ")));
        }
    }
}
