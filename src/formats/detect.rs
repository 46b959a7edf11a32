//! Tells a file's format from its content.

use super::link::{self, SharedShop};
use super::reader::Reader;
use super::table::{self, Provenance, delimited};
use super::{Answers, ReadError, Reading, dzn, json, numeric, text};
use crate::model::Instance;

pub const MAX_FILE_BYTES: usize = 50_000_000;
const CSV_VERSION: u32 = 3;

pub fn too_large() -> ReadError {
    ReadError::new(format!("the file is larger than the limit of {} MB", MAX_FILE_BYTES / 1_000_000))
}

/// An error with a [`question`](ReadError::question) is settled by adding to `answers` and reading again.
pub fn read(bytes: &[u8], file_name: &str, answers: &Answers) -> Result<Reading, ReadError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large());
    }
    let mut reader = Reader::new(file_name, answers);
    let instance = match bytes {
        _ if is_workbook(bytes) => read_workbook(bytes, &mut reader),
        [0x1f, 0x8b, ..] => Err(ReadError::new("the file is compressed with gzip; unpack it first")),
        _ => read_text(bytes, &mut reader),
    }?;
    Ok(reader.finish(instance))
}

/// A zip file, or the container of Excel's old format.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..])
}

#[cfg(feature = "xlsx")]
use super::xlsx::read as read_workbook;

#[cfg(not(feature = "xlsx"))]
fn read_workbook(_: &[u8], _: &mut Reader) -> Result<Instance, ReadError> {
    Err(no_workbooks())
}

#[cfg(not(feature = "xlsx"))]
pub(super) fn no_workbooks() -> ReadError {
    ReadError::new("this build reads no workbooks; it needs the feature xlsx")
}

fn read_link(fragment: &str, reader: &mut Reader) -> Result<Instance, ReadError> {
    reader.format = "a share link";
    let decoded = link::decode(fragment).map_err(ReadError::new)?;
    let SharedShop::Own(instance) = &decoded.shop else {
        return Err(ReadError::new("this is a link to a built-in shop; open it as a link, not as a file"));
    };
    reader.timetable =
        decoded.schedule(instance).map_err(ReadError::new)?.map(|schedule| schedule.timetable().clone());
    Ok(instance.clone())
}

fn read_text(bytes: &[u8], reader: &mut Reader) -> Result<Instance, ReadError> {
    let (text, encoding) = match reader.answer("encoding") {
        None => text::decode(bytes),
        Some(label) => {
            let unknown =
                || ReadError::new(format!("\"{label:.40}\" is not an encoding such as gbk or windows-1251"));
            text::decode_as(bytes, encoding_rs::Encoding::for_label(label.as_bytes()).ok_or_else(unknown)?)
        }
    };
    if text.trim().is_empty() {
        return Err(ReadError::new("the file is empty"));
    }
    if text.starts_with("%PDF") || text.bytes().take(2000).filter(|&byte| byte < b'\t').count() > 2 {
        return Err(ReadError::new("the file is neither text nor a workbook"));
    }
    let head = text.trim_start().get(..5).unwrap_or_default().to_lowercase();
    if ["<html", "<!doc", "<?xml", "<tabl"].contains(&head.as_str()) {
        return Err(ReadError::new(
            "this is a web page or XML, whatever its name; open it in a spreadsheet program and save it as .xlsx",
        ));
    }
    if let Some(encoding) = encoding {
        reader.note(format!("The text was decoded as {encoding}."));
    }
    if let Some(fragment) = link::fragment_of(&text) {
        return read_link(fragment, reader);
    }
    if let Some(json) = json::unwrapped(&text) {
        return json::read(&json, reader);
    }
    let delimiter = delimited::sniff(&text);
    if !delimiter.has_header {
        if dzn::is_dzn(&text) {
            return dzn::read(&text, reader);
        }
        if let Some(outcome) = numeric::read(&text, reader) {
            // Three columns of numbers begin like a header "jobs machines flexibility".
            let may_be_table = delimiter.columns == 3 && delimiter.is_even && !delimiter.is_space();
            if !may_be_table || outcome.as_ref().map_or_else(|error| error.question().is_some(), |_| true) {
                return outcome;
            }
        }
    }
    let mut sheet = delimited::parse(&text, delimiter, reader)?;
    sheet.provenance = match table::write::take_mark(&mut sheet) {
        Some(version) if version > CSV_VERSION => {
            return Err(ReadError::new(format!(
                "the file has version {version}; open it with a newer Shopwright"
            )));
        }
        Some(_) => Provenance::Ours,
        None if text::is_as_we_write(bytes) => table::write::provenance_of_csv(&sheet),
        None => Provenance::Foreign,
    };
    table::read_sheet(&sheet, &[], reader)
}
