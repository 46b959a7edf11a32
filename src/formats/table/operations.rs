//! A shop from tables with a row per operation: its steps, its routings, and the tables beside them.

use std::sync::Arc;

use super::conditions::Gathered;
use super::side_tables::SideTable;
use super::step_table::StepTable;
use super::{Sheet, plan};
use crate::formats::durations::{Durations, Written};
use crate::formats::reader::Reader;
use crate::formats::{Compiled, ReadError};
use crate::model::Instance;
use crate::model::source::{Source, Topic};

/// `steps` may be left out if one of the side tables has routings.
pub(super) fn read(
    steps: Option<&Sheet>,
    side_tables: &[SideTable],
    reader: &mut Reader,
) -> Result<Instance, ReadError> {
    reader.format = "a table with a row per operation";
    let (routings, side_tables): (Vec<SideTable>, Vec<SideTable>) =
        side_tables.iter().partition(|it| it.topic == Topic::Routings);
    let routings = routings.iter().map(|table| table.sheet.with_rows(table.rows)).reduce(|mut all, more| {
        all.rows.extend(more.rows);
        all
    });
    let mut tables = Vec::new();
    for (topic, sheet) in [(Topic::Steps, steps), (Topic::Routings, routings.as_ref())] {
        tables.extend(sheet.map(|sheet| StepTable::read(sheet, topic, reader)).transpose()?);
    }
    if tables.iter().all(StepTable::is_empty) {
        return Err(tables[0].header_place().error("the table has no operations below its header"));
    }
    let hints = tables.iter().map(|table| &table.columns.hints);
    let hints =
        hints.clone().find(|hints| !hints.unit.is_empty()).unwrap_or(&tables[0].columns.hints).clone();

    let mut gathered = Gathered::new(routings.is_some());
    tables[0].gather(&mut gathered, &side_tables, &hints.unit, reader)?;
    for &table in &side_tables {
        gathered.add_table(table, tables[0].jobs(), &hints.unit, reader)?;
    }
    let titles = routings.iter().map(|_| Topic::Routings).chain(side_tables.iter().map(|table| table.topic));
    let titles: Vec<&str> = titles.map(Topic::title).collect();
    if !titles.is_empty() {
        reader.note(format!("Also read: {}.", titles.join(", ")));
    }
    let mut source = Source { name: reader.name.clone(), ..Source::default() };
    let (mut of_steps, mut others): (Vec<Written>, Vec<Written>) = Default::default();
    for table in &tables {
        table.list_times(&hints.unit, &mut of_steps, &mut others);
    }
    let durations =
        Durations::survey(&of_steps, &[others, gathered.lengths()].concat(), hints.clone(), reader)?;
    let mut work = 0.0;
    for table in &tables {
        work += table.write(&mut source, &mut gathered.tables, &durations, &hints.unit)?;
    }
    gathered.settle(work, &durations, reader)?;
    tables[0].renumber_pins(&mut gathered.tables);
    (source.time_unit, source.tables) =
        (durations.unit.clone(), Arc::new(std::mem::take(&mut gathered.tables)));
    super::respelling::respell(&mut source, tables[0].sheet.provenance, reader)?;

    let Compiled { shop, faults, cautions, .. } = source.compile();
    if let Some(fault) = faults.first() {
        return Err(match tables.iter().find(|table| table.topic == fault.topic) {
            Some(table) => table.place_of(fault.row, &fault.heading).error(&fault.reason),
            None => gathered.error((fault.topic, fault.row, fault.column), &fault.reason),
        });
    }
    cautions.into_iter().for_each(|caution| reader.warn(caution));
    let instance = reader.build(shop).map_err(ReadError::new)?;
    if let Some(rows) = tables[0].timed_rows() {
        match plan::of_rows(&tables[0].columns, &rows, &instance) {
            Some(entries) => reader.keep_schedule(&instance, &entries),
            None => reader.note("Its start and end times are left out, since they are not all numbers."),
        }
    }
    Ok(instance)
}
