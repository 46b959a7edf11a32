//! A table with a row per operation. Rows with the same job and step are alternatives.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::{self, Columns};
use super::conditions::{Gathered, ORDER_ROLES};
use super::machine_lists::{self, List};
use super::roles::Role;
use super::rows::{self, Contents};
use super::sheet::{RECOMPUTE, Row};
use super::side_tables::SideTable;
use super::spellings::Spellings;
use super::steps::{self, Mode, Step};
use super::{Sheet, names};
use crate::formats::ReadError;
use crate::formats::durations::{CellKind, Durations, Written};
use crate::formats::numbered::check_size;
use crate::formats::reader::Reader;
use crate::formats::terms::Topic;
use crate::formats::units::Unit;
use crate::model::checker::Entry;
use crate::model::{Instance, InstanceBuilder};

/// The table's jobs and machines, each under one name.
struct Outline<'a> {
    job_spellings: Spellings<'a>,
    machine_spellings: Spellings<'a>,
    jobs: Vec<(&'a str, Vec<Step<'a>>)>,
    machines: Vec<&'a str>,
}

pub(super) fn read(
    sheet: &Sheet,
    side_tables: &[SideTable],
    reader: &mut Reader,
) -> Result<Instance, ReadError> {
    reader.format = "a table with a row per operation";
    let columns = columns::find(sheet, reader)?;
    let contents = rows::sort_out(sheet, &columns, reader)?;
    let Some(&(_, first_row)) = contents.operations.first() else {
        let header = sheet.place(columns.header.map_or(1, |row| row.number), columns.job);
        return Err(header.error("the table has no operations below its header"));
    };
    if contents.operations.iter().all(|(_, row)| row.kind(columns.duration) == CellKind::ZeroFormula) {
        let place = sheet.place(first_row.number, columns.duration);
        return Err(place.error(format!("every duration is a formula that shows 0; {RECOMPUTE}")));
    }
    let outline = outline(sheet, &columns, &contents, reader)?;
    let mut gathered = gather_conditions(sheet, side_tables, &columns, &contents, &outline, reader)?;
    gathered.respell(&outline.job_spellings, &outline.machine_spellings, sheet.origin, reader)?;
    let modes = outline.jobs.iter().flat_map(|(_, steps)| steps).flatten();
    let of_steps: Vec<Written> = modes.map(|mode| mode.duration).collect();
    let durations = Durations::survey(&of_steps, &gathered.lengths(), columns.hints.clone(), reader)?;

    let mut shop = InstanceBuilder::new(&reader.name);
    shop.set_time_unit(&durations.unit);
    outline.machines.iter().for_each(|name| _ = shop.add_machine(name));
    let machine_numbers = names::numbers_of(&outline.machines);
    let alternative = |mode: &Mode| {
        let refuse = |cause| sheet.place(mode.row.number, columns.duration).error(cause);
        Ok((machine_numbers[mode.machine], durations.parse(mode.duration).map_err(refuse)?))
    };
    for (name, steps) in &outline.jobs {
        let job = shop.add_job(name);
        for step in steps {
            shop.add_step(job, step.iter().map(alternative).collect::<Result<Vec<_>, ReadError>>()?);
        }
    }
    gathered.apply(&mut shop, &durations, reader)?;
    let instance = reader.build(shop).map_err(|error| {
        let mode = error.job().zip(error.step()).and_then(|(job, step)| outline.jobs[job].1[step].last());
        mode.map_or_else(
            || ReadError::new(&error),
            |it| sheet.place(it.row.number, columns.machine).error(&error),
        )
    })?;
    let mut steps = outline.jobs.iter().flat_map(|(_, steps)| steps);
    if steps.any(|step| step.iter().any(|mode| mode.row.number != step[0].row.number)) {
        reader.note("Rows with the same job and step are alternative machines.");
    }
    if columns.start_and_end.is_some() {
        match entries(&columns, &outline, &machine_numbers, &instance) {
            Some(entries) => reader.keep_schedule(&instance, &entries),
            None => reader.note("Its start and end times are left out, since they are not all numbers."),
        }
    }
    Ok(instance)
}

fn outline<'a>(
    sheet: &Sheet,
    columns: &Columns<'a>,
    contents: &Contents<'a>,
    reader: &mut Reader,
) -> Result<Outline<'a>, ReadError> {
    let Contents { listed_jobs, listed_machines, operations, .. } = contents;
    let steps_of = |job: &str| -> BTreeSet<&str> {
        let rows = operations.iter().filter(|(own, _)| *own == job);
        rows.filter_map(|(_, row)| Some(row.cell(columns.step?))).collect()
    };
    let both_begin_alike = |one: &str, other: &str| !steps_of(one).is_disjoint(&steps_of(other));
    let mentions = operations.iter().map(|&(job, _)| job);
    let job_spellings = Spellings::settle(listed_jobs, mentions, sheet.origin, &both_begin_alike, reader)?;

    let mut modes = modes(sheet, columns, contents, reader)?;
    check_size(0, modes.len()).map_err(ReadError::new)?;
    let steps_on = |machine: &str| -> BTreeSet<(&str, &str)> {
        let own = modes.iter().filter(|(_, mode)| mode.machine == machine);
        own.filter_map(|(job, mode)| Some((*job, mode.row.cell(columns.step?)))).collect()
    };
    let share_a_step = |one: &str, other: &str| !steps_on(one).is_disjoint(&steps_on(other));
    let mentions = modes.iter().map(|(_, mode)| mode.machine);
    let machine_spellings =
        Spellings::settle(listed_machines, mentions, sheet.origin, &share_a_step, reader)?;
    let mut modes_of_job = BTreeMap::<&str, Vec<Mode>>::new();
    for (job, mode) in &mut modes {
        (*job, mode.machine) = (job_spellings.of(job), machine_spellings.of(mode.machine));
        modes_of_job.entry(job).or_default().push(*mode);
    }

    let mentioned = names::in_order(modes.iter().map(|&(job, _)| job));
    let mut jobs = Vec::new();
    for name in names::distinct(listed_jobs.iter().copied().chain(mentioned)) {
        // A lone cell that names no job is a subtitle.
        let Some(modes) = modes_of_job.get(name) else { continue };
        jobs.push((name, steps::of_job(name, modes, columns.step, reader)?));
    }
    check_size(jobs.iter().map(|(_, steps)| steps.len()).sum(), 0).map_err(ReadError::new)?;
    let used = names::in_order(jobs.iter().flat_map(|(_, steps)| steps).flatten().map(|mode| mode.machine));
    let machines = names::distinct(listed_machines.iter().copied().chain(used));
    machine_lists::warn_of_teams(&machines, reader);
    Ok(Outline { job_spellings, machine_spellings, jobs, machines })
}

/// Every machine of every row, with the row's job.
fn modes<'a>(
    sheet: &Sheet,
    columns: &Columns<'a>,
    contents: &Contents<'a>,
    reader: &mut Reader,
) -> Result<Vec<(&'a str, Mode<'a>)>, ReadError> {
    let rows = || contents.operations.iter().map(|&(_, row)| row);
    let listed: BTreeSet<&str> = contents.listed_machines.iter().copied().collect();
    let cells =
        names::distinct(rows().map(|row| row.cell(columns.machine)).filter(|it| !listed.contains(it)));
    let lists = machine_lists::find(&cells, columns.heading(columns.machine), sheet.origin, reader)?;
    let count = |row: &Row| lists.get(row.cell(columns.machine)).map_or(1, Vec::len);
    let times =
        |row: &'a Row| List::of(row.cell(columns.duration)).filter(|list| list.items.len() == count(row));
    // `3,5` beside two machines is a time for each only if no row says otherwise.
    let commas_part_times = !lists.is_empty()
        && rows().all(|row| {
            if count(row) > 1 { times(row).is_some() } else { !row.cell(columns.duration).contains(',') }
        });
    let mut modes = Vec::new();
    for &(job, row) in &contents.operations {
        let (cell, duration) = (row.cell(columns.machine), row.written(columns.duration));
        let Some(machines) = lists.get(cell) else {
            modes.push((job, Mode { row, machine: cell, duration }));
            continue;
        };
        let times = times(row).filter(|list| commas_part_times || !list.may_be_one_number());
        if times.is_some() {
            reader.note("A list of durations gives a time for each listed machine.");
        }
        for (place, &machine) in machines.iter().enumerate() {
            let duration = times.as_ref().map_or(duration, |times| times.items[place].into());
            modes.push((job, Mode { row, machine, duration }));
        }
        check_size(0, modes.len()).map_err(ReadError::new)?;
    }
    Ok(modes)
}

/// The schedule in the columns `start` and `end`.
fn entries(
    columns: &Columns,
    outline: &Outline,
    machine_numbers: &BTreeMap<&str, usize>,
    instance: &Instance,
) -> Option<Vec<Entry>> {
    let (start, end) = columns.start_and_end?;
    let [start_factor, end_factor] = [start, end].map(|column| {
        let units = Unit::named(&columns.unit(column)).zip(Unit::named(instance.time_unit()));
        units.map_or(1.0, |(own, shops)| f64::from(own.seconds()) / f64::from(shops.seconds()))
    });
    let ticks = |cell: &str, factor: f64| {
        cell.replace(',', ".").parse().ok().map(|time: f64| instance.scale().fractional_ticks(time * factor))
    };
    let mut entries = Vec::new();
    for (job, (_, steps)) in outline.jobs.iter().enumerate() {
        for (step, modes) in steps.iter().enumerate() {
            let Mode { row, machine, .. } = modes.iter().find(|mode| !mode.row.cell(start).is_empty())?;
            let (start, end) = (ticks(row.cell(start), start_factor)?, ticks(row.cell(end), end_factor)?);
            entries.push(Entry { job, step, machine: machine_numbers[machine], start, end });
        }
    }
    Some(entries)
}

fn gather_conditions<'a>(
    sheet: &Sheet,
    side_tables: &[SideTable<'a>],
    columns: &Columns,
    contents: &Contents<'a>,
    outline: &Outline<'a>,
    reader: &mut Reader,
) -> Result<Gathered<'a>, ReadError> {
    let has_table = |topic| side_tables.iter().any(|table| table.topic == topic);
    let has_due_dates = columns.of_order[1].is_some() || has_table(Topic::Orders);
    let has_effect = [true, true, has_due_dates, has_table(Topic::Setups)];
    let mut rows_of_job: BTreeMap<&str, Vec<&Row>> =
        outline.jobs.iter().map(|(job, _)| (*job, Vec::new())).collect();
    for &(job, row) in contents.headings.iter().chain(&contents.operations) {
        let rows = outline.job_spellings.find(job, reader).and_then(|job| rows_of_job.get_mut(job));
        rows.into_iter().for_each(|rows| rows.push(row));
    }
    let mut gathered = Gathered::default();
    for ((own, source), has_effect) in (1..).zip(columns.of_order).zip(has_effect) {
        let Some(source) = source else { continue };
        let filled = |rows: &[&'a Row]| -> Vec<&'a Row> {
            rows.iter().copied().filter(|row| !row.cell(source).is_empty()).collect()
        };
        // A weight or a family that changes nothing may well be about something else, such as each step's part.
        let is_valid = |row: &Row| {
            sheet.check(row, source, reader).is_ok()
                && (ORDER_ROLES[own - 1] == Role::Family
                    || Durations::default().parse(row.cell(source)).is_ok())
        };
        let is_of_job = |rows: Vec<&Row>| {
            rows.iter().all(|row| row.cell(source) == rows[0].cell(source) && is_valid(row))
        };
        if !has_effect && !rows_of_job.values().all(|rows| is_of_job(filled(rows))) {
            let name = Topic::Orders.columns()[own];
            reader.note(format!("But the {name} is left out, since it is not one value for each job."));
            continue;
        }
        let unit = gathered.unit_of(
            Topic::Orders,
            own,
            columns.heading(source),
            &columns.unit(source),
            &columns.hints.unit,
        );
        for (job, rows) in &rows_of_job {
            for row in filled(rows) {
                sheet.check(row, source, reader)?;
                gathered.add_to_order(job, own, Written { unit, ..row.written(source) }, || {
                    sheet.place(row.number, source)
                })?;
            }
        }
    }
    for &table in side_tables {
        gathered.add_table(table, &outline.job_spellings, &columns.hints.unit, reader)?;
    }
    if !side_tables.is_empty() {
        let titles: Vec<&str> = side_tables.iter().map(|table| table.topic.title()).collect();
        reader.note(format!("Also read: {}.", titles.join(", ")));
    }
    Ok(gathered)
}
