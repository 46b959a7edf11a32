//! A table with a row per operation. Rows with the same job and step are alternatives.

use std::collections::BTreeMap;

use super::columns::{self, Columns};
use super::conditions::{Gathered, ORDER_ROLES};
use super::roles::Role;
use super::sheet::Row;
use super::side_tables::SideTable;
use super::{Sheet, names};
use crate::formats::ReadError;
use crate::formats::durations::Durations;
use crate::formats::numbered::check_size;
use crate::formats::reader::Reader;
use crate::formats::terms::Topic;
use crate::model::checker::Entry;
use crate::model::{Instance, InstanceBuilder};

/// The rows that matter, by job.
#[derive(Default)]
struct Contents<'a> {
    /// Rows above the first operation that hold only a job, or only a machine, fix their order.
    listed_jobs: Vec<&'a str>,
    listed_machines: Vec<&'a str>,
    mentioned_jobs: Vec<&'a str>,
    rows_of_job: BTreeMap<&'a str, Vec<&'a Row>>,
}

type Step<'a> = Vec<&'a Row>;

pub(super) fn read(
    sheet: &Sheet,
    side_tables: &[SideTable],
    reader: &mut Reader,
) -> Result<Instance, ReadError> {
    reader.format = "a table with a row per operation";
    let columns = columns::find(sheet, reader)?;
    let contents = sort_out(sheet, &columns, reader)?;
    let job_names = names::distinct(
        contents.listed_jobs.iter().copied().chain(names::in_order(contents.mentioned_jobs.iter().copied())),
    );
    // A lone cell that names no job is a subtitle.
    let job_names: Vec<&str> =
        job_names.into_iter().filter(|name| contents.rows_of_job.contains_key(name)).collect();
    if job_names.is_empty() {
        return Err(sheet
            .place(columns.header.map_or(1, |row| row.number), columns.job)
            .error("the table has no operations below its header"));
    }
    let jobs: Vec<Vec<Step>> =
        job_names.iter().map(|name| steps_of(&contents.rows_of_job[name], columns.step)).collect();
    check_size(jobs.iter().map(Vec::len).sum(), 0).map_err(ReadError::new)?;
    let rows = || jobs.iter().flatten().flatten();
    let used_machines = names::in_order(rows().map(|row| row.cell(columns.machine)));
    let machine_names = names::distinct(contents.listed_machines.iter().copied().chain(used_machines));
    let machine_numbers = names::numbers_of(&machine_names);
    let gathered = gather_conditions(sheet, side_tables, &columns, &contents, reader)?;
    let durations = Durations::survey(
        rows().map(|row| row.cell(columns.duration)).chain(gathered.lengths()),
        columns.hints.clone(),
        reader,
    )?;

    let mut shop = InstanceBuilder::new(&reader.name);
    shop.set_time_unit(&durations.unit);
    machine_names.iter().for_each(|name| _ = shop.add_machine(name));
    for (name, steps) in job_names.iter().zip(&jobs) {
        let job = shop.add_job(name);
        for step in steps {
            let alternative = |row: &&Row| {
                let time = durations.parse(row.cell(columns.duration));
                let time = time.map_err(|cause| sheet.place(row.number, columns.duration).error(cause))?;
                Ok((machine_numbers[row.cell(columns.machine)], time))
            };
            shop.add_step(job, step.iter().map(alternative).collect::<Result<Vec<_>, ReadError>>()?);
        }
    }
    gathered.apply(&mut shop, &durations, reader)?;
    let instance = shop.build().map_err(|error| {
        let row = error.job().zip(error.step()).and_then(|(job, step)| jobs[job][step].last());
        row.map_or_else(
            || ReadError::new(&error),
            |row| sheet.place(row.number, columns.machine).error(&error),
        )
    })?;
    if instance.is_flexible() {
        reader.note("Rows with the same job and step are alternative machines.");
    }
    if let Some((start, end)) = columns.start_and_end {
        let ticks = |cell: &str| {
            cell.replace(',', ".").parse().ok().map(|time| instance.scale().fractional_ticks(time))
        };
        let steps = jobs
            .iter()
            .enumerate()
            .flat_map(|(job, steps)| steps.iter().enumerate().map(move |(step, rows)| (job, step, rows)));
        let entries: Option<Vec<Entry>> = steps
            .map(|(job, step, rows)| {
                let row = rows.iter().find(|row| !row.cell(start).is_empty())?;
                Some(Entry {
                    job,
                    step,
                    machine: machine_numbers[row.cell(columns.machine)],
                    start: ticks(row.cell(start))?,
                    end: ticks(row.cell(end))?,
                })
            })
            .collect();
        match entries {
            Some(entries) => reader.keep_schedule(&instance, &entries),
            None => reader.note("Its start and end times are left out, since they are not all numbers."),
        }
    }
    Ok(instance)
}

fn gather_conditions<'a>(
    sheet: &Sheet,
    side_tables: &[SideTable<'a>],
    columns: &Columns,
    contents: &Contents<'a>,
    reader: &mut Reader,
) -> Result<Gathered<'a>, ReadError> {
    let has_table = |topic| side_tables.iter().any(|table| table.topic == topic);
    let has_due_dates = columns.of_order[1].is_some() || has_table(Topic::Orders);
    let has_effect = [true, true, has_due_dates, has_table(Topic::Setups)];
    let mut gathered = Gathered::default();
    for ((own, source), has_effect) in (1..).zip(columns.of_order).zip(has_effect) {
        let Some(source) = source else { continue };
        let cells = |rows: &[&'a Row]| -> Vec<&'a Row> {
            rows.iter().copied().filter(|row| !row.cell(source).is_empty()).collect()
        };
        let jobs: Vec<_> = contents.rows_of_job.iter().map(|(&job, rows)| (job, cells(rows))).collect();
        // A weight or a family that changes nothing may well be about something else, such as each step's part.
        let is_valid =
            |cell| ORDER_ROLES[own - 1] == Role::Family || Durations::default().parse(cell).is_ok();
        let is_of_job = |rows: &[&'a Row]| {
            rows.iter().all(|row| row.cell(source) == rows[0].cell(source) && is_valid(row.cell(source)))
        };
        if !has_effect && !jobs.iter().all(|(_, rows)| is_of_job(rows)) {
            reader.note(format!(
                "But the {} is left out, since it is not one value for each job.",
                Topic::Orders.columns()[own]
            ));
            continue;
        }
        for (job, row) in jobs.iter().flat_map(|(job, rows)| rows.iter().map(move |row| (*job, row))) {
            gathered.add_to_order(job, own, row.cell(source), || sheet.place(row.number, source))?;
        }
    }
    side_tables.iter().try_for_each(|&table| gathered.add_table(table, reader))?;
    if !side_tables.is_empty() {
        let titles: Vec<&str> = side_tables.iter().map(|table| table.topic.title()).collect();
        reader.note(format!("Also read: {}.", titles.join(", ")));
    }
    Ok(gathered)
}

fn sort_out<'a>(
    sheet: &Sheet,
    columns: &Columns<'a>,
    reader: &mut Reader,
) -> Result<Contents<'a>, ReadError> {
    let mut contents = Contents::default();
    for row in columns.rows {
        let [job, machine, duration] =
            [columns.job, columns.machine, columns.duration].map(|column| row.cell(column));
        let step = columns.step.map(|column| row.cell(column));
        let is_bare = duration.is_empty() && step.is_none_or(str::is_empty);
        let at_top = contents.mentioned_jobs.is_empty();
        let is_total = machine.is_empty() && row.filled().any(|(_, cell)| is_total(cell));
        if at_top && is_bare && job.is_empty() != machine.is_empty() {
            let (list, name) = if job.is_empty() {
                (&mut contents.listed_machines, machine)
            } else {
                (&mut contents.listed_jobs, job)
            };
            list.push(name);
        } else if is_total
            || (is_bare && machine.is_empty())
            || columns.header.is_some_and(|header| header.cells == row.cells)
        {
            reader.note(
                "Rows that hold no operation, such as totals, remarks and repeated headers, are skipped.",
            );
        } else {
            let missing =
                |what: &str, column| sheet.place(row.number, column).error(format!("the {what} is missing"));
            let job = match contents.mentioned_jobs.last() {
                _ if !job.is_empty() => job,
                None => return Err(missing("job", columns.job)),
                Some(above) => {
                    reader.note("A row without a job belongs to the job above.");
                    above
                }
            };
            if let (Some(""), Some(column)) = (step, columns.step) {
                return Err(missing("step", column));
            }
            if machine.is_empty() {
                return Err(missing("machine", columns.machine));
            }
            contents.mentioned_jobs.push(job);
            contents.rows_of_job.entry(job).or_default().push(row);
        }
    }
    Ok(contents)
}

fn is_total(cell: &str) -> bool {
    ["total", "totals", "sum", "summe", "gesamt", "subtotal", "grand total"]
        .contains(&cell.trim_end_matches(':').to_lowercase().as_str())
}

fn steps_of<'a>(rows: &[&'a Row], step_column: Option<usize>) -> Vec<Step<'a>> {
    let Some(column) = step_column else { return rows.iter().map(|&row| vec![row]).collect() };
    // So that 2, 2.0 and 02 are one step.
    let label = |row: &'a Row| {
        let cell = row.cell(column);
        let whole = cell.strip_suffix(".0").unwrap_or(cell);
        if whole.bytes().all(|byte| byte.is_ascii_digit()) && whole.bytes().any(|byte| byte != b'0') {
            whole.trim_start_matches('0')
        } else {
            whole
        }
    };
    let places = names::numbers_of(&names::in_order(rows.iter().map(|&row| label(row))));
    let mut steps = vec![Vec::new(); places.len()];
    rows.iter().for_each(|&row| steps[places[label(row)]].push(row));
    steps
}
