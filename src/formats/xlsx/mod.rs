//! Excel workbooks. Our own have a sheet `About` with a version, a sheet `Shop`, perhaps a `Schedule`,
//! and one for each table of conditions.

pub(super) mod write;

use super::ReadError;
use super::reader::Reader;
use super::spreadsheets;
use super::table::{self, Provenance, Sheet, SideTable};
use crate::model::Instance;
use crate::model::checker::Entry;

const FORMAT: &str = "shopwright-workbook";
const VERSION: u32 = 3;
const ABOUT: &str = "About";
const SHOP: &str = "Shop";
const SCHEDULE: &str = "Schedule";

pub(super) fn read(bytes: &[u8], reader: &mut Reader) -> Result<Instance, ReadError> {
    let mut sheets = spreadsheets::read(bytes)?;
    let is_ours = sheets
        .iter()
        .any(|sheet| sheet.title() == ABOUT && sheet.rows.iter().any(|row| row.cell(1) == FORMAT));
    if is_ours {
        for sheet in &mut sheets {
            sheet.provenance = Provenance::Ours;
            // A filter on a work list only shows part of it.
            if sheet.title() != SHOP && SideTable::of_sheet(sheet).is_none() {
                sheet.rows.iter_mut().for_each(|row| row.is_hidden = false);
            }
        }
    }
    table::settle_hidden(&mut sheets, reader)?;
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
    let side_tables = SideTable::among(&sheets);
    let instance = table::read_sheet(shop, &side_tables, reader)?;
    reader.format = "a Shopwright workbook";
    match named(SCHEDULE).map(|sheet| table::plan::entries(sheet, &instance)) {
        Some(Ok(entries)) => reader.keep_schedule(&instance, &entries),
        Some(Err(_)) => reader.note(format!(
            "The sheet \"{SCHEDULE}\" is left out, since it no longer fits the sheet \"{SHOP}\"."
        )),
        None => {}
    }
    Ok(instance)
}

/// From the sheet `Schedule`, or else the first.
pub(super) fn plan_entries(bytes: &[u8], instance: &Instance) -> Result<Vec<Entry>, ReadError> {
    let sheets = spreadsheets::read(bytes)?;
    let sheet = sheets.iter().find(|sheet| sheet.title() == SCHEDULE).or(sheets.first());
    table::plan::entries(sheet.unwrap_or(&Sheet::default()), instance)
}
