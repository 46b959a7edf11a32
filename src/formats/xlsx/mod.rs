//! Excel workbooks. Our own have a sheet `About` with a version, a sheet `Shop`, perhaps a `Schedule`,
//! and one for each table of conditions.

mod sheets;
pub(super) mod write;

use super::ReadError;
use super::reader::Reader;
use super::table::{self, Sheet, SideTable};
use crate::model::Instance;
use crate::model::checker::Entry;

const FORMAT: &str = "shopwright-workbook";
const VERSION: u32 = 2;
const ABOUT: &str = "About";
const SHOP: &str = "Shop";
const SCHEDULE: &str = "Schedule";

pub(super) fn read(bytes: &[u8], reader: &mut Reader) -> Result<Instance, ReadError> {
    let sheets = sheets::read(bytes)?;
    let named = |name: &str| sheets.iter().find(|sheet| sheet.title() == name);
    let about = |key: &str| named(ABOUT)?.rows.iter().find(|row| row.cell(0) == key).map(|row| row.cell(1));
    let (Some(FORMAT), Some(shop), None) = (about("format"), named(SHOP), reader.answer("sheet")) else {
        return table::read_sheets(&sheets, reader);
    };
    if let Some(version) =
        about("version").filter(|version| version.parse().is_ok_and(|version: u32| version > VERSION))
    {
        return Err(ReadError::new(format!(
            "the workbook has version {version}; open it with a newer Shopwright"
        )));
    }
    about("name").into_iter().for_each(|name| name.clone_into(&mut reader.name));
    let side_tables: Vec<SideTable> = sheets.iter().filter_map(SideTable::of_sheet).collect();
    let instance = table::read_sheet(shop, &side_tables, reader)?;
    reader.format = "a Shopwright workbook";
    match named(SCHEDULE).map(|sheet| entries(sheet, &instance)) {
        Some(Some(entries)) => reader.keep_schedule(&instance, &entries),
        Some(None) => reader.note(format!(
            "The sheet \"{SCHEDULE}\" is left out, since it no longer fits the sheet \"{SHOP}\"."
        )),
        None => {}
    }
    Ok(instance)
}

/// The schedule sheet is a shop of its own, with one machine for each step. Names lead from it to `instance`.
fn entries(sheet: &Sheet, instance: &Instance) -> Option<Vec<Entry>> {
    let answers = super::Answers::new();
    let mut reader = Reader::new("", &answers);
    let own = table::read_sheet(sheet, &[], &mut reader).ok()?;
    let ticks = |own_ticks: f64| instance.scale().fractional_ticks(own.scale().units(own_ticks));
    let jobs: std::collections::BTreeMap<_, _> =
        (0..instance.job_count()).map(|job| (instance.job_name(job), job)).collect();
    let machines: std::collections::BTreeMap<_, _> =
        (0..instance.machine_count()).map(|machine| (instance.machine_name(machine), machine)).collect();
    let entry = |placed: &Entry| {
        Some(Entry {
            job: *jobs.get(own.job_name(placed.job))?,
            step: placed.step,
            machine: *machines.get(own.machine_name(placed.machine))?,
            start: ticks(placed.start),
            end: ticks(placed.end),
        })
    };
    reader.entries.iter().map(entry).collect::<Option<Vec<_>>>().filter(|entries| !entries.is_empty())
}
