//! Shops and schedules as rows of cells, for CSV and workbooks alike.

use super::machine_lists::List;
use super::roles::CLOCK_MARK;
use super::sheet::{Origin, Row};
use super::{Sheet, names, spellings};
use crate::formats::durations::exact_text;
use crate::formats::json::exact_float;
use crate::formats::spreadsheet_text;
use crate::formats::terms::{Terms, Topic};
use crate::model::date::Date;
use crate::model::{Instance, Schedule, Ticks};

#[derive(Clone, Debug)]
pub(in crate::formats) enum Cell {
    Text(String),
    Number(f64),
    Date(Date),
}

pub(in crate::formats) type Table = Vec<Vec<Cell>>;

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

pub(in crate::formats) fn template() -> Table {
    vec![["job", "step", "machine", "duration"].iter().chain(order_columns()).map(|&it| it.into()).collect()]
}

fn order_columns() -> &'static [&'static str] {
    &Topic::Orders.columns()[1..]
}

/// A number stays one for the spreadsheet, unless it is a name.
fn term(text: &str, is_name: bool) -> Cell {
    let number = text
        .parse::<f64>()
        .ok()
        .filter(|number| !is_name && number.is_finite() && number.to_string() == text);
    number.map_or_else(|| text.into(), Cell::Number)
}

/// The tables of conditions, but for the orders, which stand beside the operations. Those without rows come only with `empty_too`.
pub(in crate::formats) fn side_tables(terms: &Terms, empty_too: bool) -> Vec<(Topic, Table)> {
    let topics = Topic::ALL
        .into_iter()
        .filter(|&topic| topic != Topic::Orders && (empty_too || !terms.rows(topic).is_empty()));
    let table = |topic: Topic| {
        let row = |cells: &Vec<String>| {
            cells.iter().enumerate().map(|(column, text)| term(text, topic.holds_names(column))).collect()
        };
        let header = topic.columns().iter().map(|&name| name.into()).collect();
        (topic, [header].into_iter().chain(terms.rows(topic).iter().map(row)).collect())
    };
    topics.map(table).collect()
}

/// One table, with the conditions in titled sections below the operations.
pub(in crate::formats) fn shop_with_sections(instance: &Instance) -> Table {
    let mut table = shop(instance);
    for (topic, rows) in side_tables(&Terms::of(instance), false) {
        table.extend([Vec::new(), vec![Cell::Text(format!("[{}]", topic.title().to_lowercase()))]]);
        table.extend(rows);
    }
    table
}

fn header(instance: &Instance, with_times: bool) -> Vec<Cell> {
    let unit =
        if instance.time_unit().is_empty() { String::new() } else { format!(" ({})", instance.time_unit()) };
    let has_clocks = !1_000_000_000_u32.is_multiple_of(instance.scale().ticks_per_unit());
    let duration =
        format!("duration{unit}{}", if has_clocks { format!(" {CLOCK_MARK}") } else { String::new() });
    let times = ["start", "end"].into_iter().filter(|_| with_times);
    ["job", "step", "machine", &duration].into_iter().chain(times).map(Cell::from).collect()
}

fn row(instance: &Instance, operation: usize, machine: usize, duration: Ticks) -> Vec<Cell> {
    let time = instance.scale().time(duration);
    vec![
        instance.job_name(instance.job_of(operation)).into(),
        Cell::Number((instance.step_of(operation) + 1) as f64),
        instance.machine_name(machine).into(),
        exact_float(time).map_or_else(|| Cell::Text(exact_text(time, "")), Cell::Number),
    ]
}

/// Rows that hold only a name, where reading would otherwise lose the order of jobs or machines, an idle machine,
/// or a name that looks like another or like a list.
fn listings(instance: &Instance, machines_mentioned: impl Iterator<Item = usize>) -> Table {
    let jobs: Vec<&str> = (0..instance.job_count()).map(|job| instance.job_name(job)).collect();
    let machines: Vec<&str> =
        (0..instance.machine_count()).map(|machine| instance.machine_name(machine)).collect();
    let mut rows = Table::new();
    let may_mislead = spellings::any_alike(&machines) || machines.iter().any(|name| List::of(name).is_some());
    if may_mislead || names::in_order(machines_mentioned.map(|machine| machines[machine])) != machines {
        rows.extend(machines.iter().map(|&name| ["", "", name].map(Cell::from).to_vec()));
    }
    if spellings::any_alike(&jobs) || names::in_order(jobs.iter().copied()) != jobs {
        rows.extend(jobs.iter().map(|&name| vec![name.into()]));
    }
    rows
}

pub(in crate::formats) fn shop(instance: &Instance) -> Table {
    let options = || {
        (0..instance.operation_count()).flat_map(|operation| {
            instance.alternatives(operation).iter().map(move |option| (operation, option))
        })
    };
    let mut table = vec![header(instance, false)];
    table.extend(listings(instance, options().map(|(_, option)| option.machine as usize)));
    let terms = Terms::of(instance);
    let mut orders = terms.rows(Topic::Orders).iter().peekable();
    if orders.peek().is_some() {
        table[0].extend(order_columns().iter().map(|&name| name.into()));
    }
    for (operation, option) in options() {
        let mut cells = row(instance, operation, option.machine as usize, option.duration);
        // In a job's first row.
        let order = orders.next_if(|order| order[0] == instance.job_name(instance.job_of(operation)));
        let values = order.into_iter().flatten().enumerate().skip(1);
        cells.extend(values.map(|(column, text)| term(text, Topic::Orders.holds_names(column))));
        table.push(cells);
    }
    table
}

/// The given operations of a schedule, under a header. `setups` are the schedule's own.
pub(in crate::formats) fn work_list(
    schedule: &Schedule,
    setups: &[Ticks],
    operations: impl IntoIterator<Item = usize>,
) -> Table {
    let instance = schedule.instance();
    let (is_dated, has_due_dates) = (instance.date(0.0).is_some(), instance.has_due_dates());
    let has_setups = setups.iter().any(|&setup| setup > 0);
    let extras = [
        ("starts at", is_dated),
        ("ends at", is_dated),
        ("setup before", has_setups),
        ("job late by", has_due_dates),
    ];
    let mut header = header(instance, true);
    header.extend(extras.iter().filter(|(_, is_shown)| *is_shown).map(|&(name, _)| name.into()));
    let rows = operations.into_iter().map(|operation| {
        let mut cells = row(instance, operation, schedule.machine(operation), schedule.duration(operation));
        cells.extend(
            [schedule.start(operation), schedule.end(operation)]
                .map(|time| Cell::Number(instance.scale().units(time))),
        );
        cells.extend(
            [schedule.start(operation), schedule.end(operation)]
                .iter()
                .filter_map(|&at| instance.date(at.into()).map(Cell::Date)),
        );
        let lengths =
            [(setups[operation], has_setups), (schedule.lateness(instance.job_of(operation)), has_due_dates)];
        cells.extend(
            lengths
                .iter()
                .filter(|(_, is_shown)| *is_shown)
                .map(|&(it, _)| Cell::Number(instance.scale().units(it))),
        );
        cells
    });
    [header].into_iter().chain(rows).collect()
}

/// A row per operation and nothing else, so that any program can read it.
pub(in crate::formats) fn schedule(schedule: &Schedule) -> Table {
    work_list(schedule, &schedule.setups(), 0..schedule.instance().operation_count())
}

/// Whether reading [`schedule`] gives the jobs in their order.
pub(in crate::formats) fn keeps_job_order(instance: &Instance) -> bool {
    let jobs = (0..instance.job_count()).map(|job| instance.job_name(job));
    names::in_order(jobs.clone()).into_iter().eq(jobs)
}

/// Our CSV has no mark of its own, so it is told by its header, and by steps that count from 1 in each job.
pub(in crate::formats) fn origin_of_csv(sheet: &Sheet) -> Origin {
    let Some((header, rows)) = sheet.rows.split_first() else { return Origin::Foreign };
    let later = header.cells.get(4..).unwrap_or_default();
    let has_our_header = header.number == 1
        && header.cells.starts_with(&["job", "step", "machine"].map(String::from))
        && (header.cell(3) == "duration"
            || header.cell(3).starts_with("duration (")
            || header.cell(3).ends_with(CLOCK_MARK))
        && (later.is_empty()
            || later == order_columns()
            || later.starts_with(&["start", "end"].map(String::from)));
    let is_title = |row: &&Row| row.cells.len() == 1 && row.cell(0).starts_with('[');
    let mut last = ("", 0);
    let mut operations =
        rows.iter().skip_while(|row| row.cell(1).is_empty()).take_while(|row| !is_title(row));
    let counts_from_one = operations.all(|row| {
        let (before, step) = (last, row.cell(1).parse().unwrap_or(0));
        last = (row.cell(0), step);
        !last.0.is_empty()
            && if before.0 == last.0 { step == before.1 || step == before.1 + 1 } else { step == 1 }
    });
    if sheet.delimiter == Some(b',') && has_our_header && counts_from_one {
        Origin::LikeOurs
    } else {
        Origin::Foreign
    }
}

pub(in crate::formats) fn csv(table: &Table) -> Vec<u8> {
    let width = table.iter().map(Vec::len).max().unwrap_or(0);
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in table {
        let cells = row.iter().map(|cell| match cell {
            Cell::Text(text) => spreadsheet_text::protect(text).into_owned(),
            Cell::Number(number) => number.to_string(),
            Cell::Date(date) => date.to_string(),
        });
        writer
            .write_record(cells.chain(std::iter::repeat(String::new())).take(width))
            .expect("memory can be written to");
    }
    let bytes = writer.into_inner().expect("memory can be written to");
    // Without the mark, Excel takes UTF-8 for the system's code page.
    if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() }
}
