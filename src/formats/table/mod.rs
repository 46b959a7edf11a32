//! Tables, whether from CSV or a workbook.

mod columns;
mod conditions;
pub(super) mod delimited;
mod evidence;
mod grids;
mod machine_lists;
mod moments;
mod names;
mod operations;
mod optional;
mod outline;
pub(super) mod plan;
mod respelling;
mod roles;
mod rows;
mod sheet;
mod side_tables;
mod spellings;
mod step_table;
mod steps;
mod unused;
#[cfg(feature = "xlsx")]
mod workbook;
pub(super) mod write;

#[cfg(feature = "xlsx")]
pub(super) use sheet::MAX_CELLS;
pub(super) use sheet::{Provenance, Sheet};
pub(super) use side_tables::SideTable;
#[cfg(feature = "xlsx")]
pub(super) use workbook::{read_sheets, settle_hidden};

use super::ReadError;
use super::reader::Reader;
use crate::model::Instance;
use crate::model::source::Topic;

/// `side_tables` are the workbook's other sheets that hold conditions.
pub(super) fn read_sheet(
    sheet: &Sheet,
    side_tables: &[SideTable],
    reader: &mut Reader,
) -> Result<Instance, ReadError> {
    if roles::find_header(sheet).is_none() && grids::is_slash_grid(sheet) {
        if !side_tables.is_empty() {
            reader
                .warn("Due dates, setups and shifts are read only beside a table with a row per operation.");
        }
        return grids::read_slash_grid(sheet, reader);
    }
    let (rows_above, mut sections) = SideTable::sections_of(sheet, reader);
    let top = (rows_above < sheet.rows.len()).then(|| sheet.with_rows(&sheet.rows[..rows_above]));
    sections.extend(side_tables);
    let (steps, has_routings) =
        (top.as_ref().unwrap_or(sheet), sections.iter().any(|table| table.topic == Topic::Routings));
    let is_a_title = steps.rows.iter().all(|row| row.filled().count() < 3);
    operations::read(Some(steps).filter(|_| !(has_routings && is_a_title)), &sections, reader)
}
