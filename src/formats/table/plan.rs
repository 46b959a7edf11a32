//! A table of starts and ends, read as the plan of a shop that is known already.

use std::collections::BTreeMap;

use super::Sheet;
use super::roles::{self, Role};
use super::sheet::Row;
use crate::formats::ReadError;
use crate::model::checker::Entry;
use crate::model::{Float, Instance};

/// Jobs and machines go by their names, and steps count from 1. The times are not checked yet.
pub(in crate::formats) fn entries(sheet: &Sheet, instance: &Instance) -> Result<Vec<Entry>, ReadError> {
    let no_plan =
        || ReadError::new("it holds no schedule, which needs the columns job, step, machine, start and end");
    let header = roles::find_header(sheet).ok_or_else(no_plan)?;
    let column = |role| {
        let mut cells = sheet.rows[header].filled();
        cells
            .find(|(_, cell)| roles::understand(cell).is_some_and(|it| it.role == role))
            .map(|(column, _)| column)
    };
    let [Some(job), Some(step), Some(machine), Some(start), Some(end)] =
        [Role::Job, Role::Step, Role::Machine, Role::Start, Role::End].map(column)
    else {
        return Err(no_plan());
    };
    let jobs: BTreeMap<_, _> = (0..instance.job_count()).map(|job| (instance.job_name(job), job)).collect();
    let machines: BTreeMap<_, _> =
        (0..instance.machine_count()).map(|it| (instance.machine_name(it), it)).collect();
    let entry = |row: &Row| {
        let refuse = |column, cause: &str| {
            sheet.place(row.number, column).error(format!("\"{:.40}\" {cause}", row.cell(column)))
        };
        let ticks = |column| {
            let Float(time) =
                row.cell(column).replace(',', ".").parse().map_err(|()| refuse(column, "is not a time"))?;
            Ok::<_, ReadError>(instance.scale().fractional_ticks(time))
        };
        let number = *jobs.get(row.cell(job)).ok_or_else(|| refuse(job, "is not one of the shop's jobs"))?;
        let place = row
            .cell(step)
            .parse()
            .ok()
            .filter(|place| (1..=instance.operations_of(number).len()).contains(place));
        Ok(Entry {
            job: number,
            step: place.ok_or_else(|| refuse(step, "is not one of the job's steps, which count from 1"))? - 1,
            machine: *machines
                .get(row.cell(machine))
                .ok_or_else(|| refuse(machine, "is not one of the shop's machines"))?,
            start: ticks(start)?,
            end: ticks(end)?,
        })
    };
    sheet.rows[header + 1..].iter().map(entry).collect()
}
