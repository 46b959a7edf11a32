//! Tables, whether from CSV or a workbook.

mod columns;
mod conditions;
pub(super) mod delimited;
mod grids;
mod names;
mod operations;
mod roles;
mod sheet;
mod side_tables;
#[cfg(feature = "xlsx")]
mod workbook;
pub(super) mod write;

pub(super) use sheet::Sheet;
pub(super) use side_tables::SideTable;
#[cfg(feature = "xlsx")]
pub(super) use workbook::read_sheets;

use super::ReadError;
use super::reader::Reader;
use crate::model::Instance;

/// `side_tables` are the workbook's other sheets that hold conditions.
pub(super) fn read_sheet(
    sheet: &Sheet,
    side_tables: &[SideTable],
    reader: &mut Reader,
) -> Result<Instance, ReadError> {
    if roles::find_header(sheet).is_none() && grids::is_slash_grid(sheet) {
        if !side_tables.is_empty() {
            reader
                .note("Due dates, setups and shifts are read only beside a table with a row per operation.");
        }
        return grids::read_slash_grid(sheet, reader);
    }
    let (rows_above, mut sections) = SideTable::sections_of(sheet);
    let top = (!sections.is_empty()).then(|| sheet.first_rows(rows_above));
    sections.extend(side_tables);
    operations::read(top.as_ref().unwrap_or(sheet), &sections, reader)
}
