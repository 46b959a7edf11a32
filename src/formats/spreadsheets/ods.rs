//! OpenDocument spreadsheets, as LibreOffice saves them.

use std::io::Cursor;

use calamine::{Ods, OdsError, Reader};
use quick_xml::events::BytesStart;

use super::cells::{self, Looks, Position};
use super::xml::{Node, attribute, count, walk};
use super::{Archive, damaged};
use crate::formats::ReadError;
use crate::formats::table::{MAX_CELLS, Sheet};

pub(super) fn read(bytes: &[u8], archive: &mut Archive) -> Result<Vec<Sheet>, ReadError> {
    let mut survey = Survey::default();
    let walked = walk(archive, "content.xml", &mut |node| survey.visit(node));
    // A few bytes can repeat a cell a billion times, and calamine would make room for them all.
    if survey.extents.iter().map(|&(rows, columns)| rows as u64 * columns as u64).sum::<u64>()
        > MAX_CELLS as u64
    {
        return Err(ReadError::new(format!("the table is larger than the limit of {MAX_CELLS} cells")));
    }
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(|error| match error {
        OdsError::Password => {
            ReadError::new("the workbook is protected by a password; save a copy without one")
        }
        error => damaged(error),
    })?;
    walked?;
    let mut sheets = Vec::new();
    for (about, looks) in workbook.sheets_metadata().to_vec().iter().zip(&survey.sheets) {
        let mut sheet = cells::new_sheet(about, &sheets);
        let values = workbook.worksheet_range(&about.name).map_err(damaged)?;
        cells::add_all(
            &mut sheet,
            looks,
            &values,
            &workbook.worksheet_formula(&about.name).map_err(damaged)?,
        )?;
        cells::finish(&mut sheet, looks)?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

#[derive(Default)]
struct Survey {
    sheets: Vec<Looks>,
    /// How far each sheet's filled cells reach.
    extents: Vec<Position>,
    /// The rows and the columns of the cell that is being read. Both may be repeated.
    rows: std::ops::Range<usize>,
    columns: std::ops::Range<usize>,
    is_date: bool,
}

impl Survey {
    fn visit(&mut self, node: Node) {
        let next = |last: &std::ops::Range<usize>, element: &BytesStart, name| {
            last.end..last.end.saturating_add(count(element, name).unwrap_or(1))
        };
        if let Node::Element("table", element) = node
            && attribute(element, "name").is_some()
        {
            self.sheets.push(Looks::default());
            self.extents.push((0, 0));
            self.rows = 0..0;
        }
        let (Some(looks), Some(extent)) = (self.sheets.last_mut(), self.extents.last_mut()) else { return };
        match node {
            Node::Element("table-row", element) => {
                (self.rows, self.columns) = (next(&self.rows, element, "number-rows-repeated"), 0..0);
                if attribute(element, "visibility").is_some_and(|it| it != "visible") {
                    looks.hidden_rows.push(self.rows.clone());
                }
            }
            Node::Element("table-cell" | "covered-table-cell", element) => {
                self.columns = next(&self.columns, element, "number-columns-repeated");
                self.is_date = attribute(element, "date-value").is_some();
                if element
                    .attributes()
                    .flatten()
                    .any(|it| it.key.as_ref().contains("value") || it.key.as_ref().ends_with("formula"))
                {
                    *extent = (extent.0.max(self.rows.end), extent.1.max(self.columns.end));
                }
                if let Some(rows) = count(element, "number-rows-spanned").filter(|&rows| rows > 1) {
                    looks.merges.push((
                        (self.rows.start, self.columns.start),
                        self.rows.start.saturating_add(rows - 1),
                    ));
                }
            }
            Node::Element("annotation", _) => self.is_date = false,
            Node::Text(text) if self.is_date && text.contains(':') => {
                let columns = self.columns.clone().take(100);
                looks.shows_time.extend(
                    self.rows.clone().take(1000).flat_map(|row| columns.clone().map(move |it| (row, it))),
                );
            }
            _ => {}
        }
    }
}
