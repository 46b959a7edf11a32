//! A table's jobs, steps and machines, each under one name.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::Columns;
use super::machine_lists::{self, List};
use super::rows::Contents;
use super::sheet::Row;
use super::spellings::Spellings;
use super::steps::{self, Mode, Step};
use super::{Sheet, names};
use crate::formats::ReadError;
use crate::formats::numbered::check_size;
use crate::formats::reader::Reader;

pub(super) struct Outline<'a> {
    pub job_spellings: Spellings<'a>,
    pub jobs: Vec<(&'a str, Vec<Step<'a>>)>,
    pub machines: Vec<&'a str>,
}

pub(super) fn of<'a>(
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
    let job_spellings =
        Spellings::settle(listed_jobs, mentions, sheet.provenance, &both_begin_alike, reader)?;

    let mut modes = modes(sheet, columns, contents, reader)?;
    check_size(0, modes.len()).map_err(ReadError::new)?;
    let steps_on = |machine: &str| -> BTreeSet<(&str, &str)> {
        let own = modes.iter().filter(|(_, mode)| mode.machine == machine);
        own.filter_map(|(job, mode)| Some((*job, mode.row.cell(columns.step?)))).collect()
    };
    let share_a_step = |one: &str, other: &str| !steps_on(one).is_disjoint(&steps_on(other));
    let mentions = modes.iter().map(|(_, mode)| mode.machine);
    let machine_spellings =
        Spellings::settle(listed_machines, mentions, sheet.provenance, &share_a_step, reader)?;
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
        jobs.push((name, steps::of_job(name, modes, columns, reader)?));
    }
    check_size(jobs.iter().map(|(_, steps)| steps.len()).sum(), 0).map_err(ReadError::new)?;
    let used = names::in_order(jobs.iter().flat_map(|(_, steps)| steps).flatten().map(|mode| mode.machine));
    let machines = names::distinct(listed_machines.iter().copied().chain(used));
    machine_lists::warn_of_teams(&machines, reader);
    Ok(Outline { job_spellings, jobs, machines })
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
    let lists = machine_lists::find(&cells, columns.heading(columns.machine), sheet.provenance, reader)?;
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
