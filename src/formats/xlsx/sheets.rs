//! From a workbook's bytes to sheets of text, within limits.

use std::io::{Cursor, Read, sink};

use calamine::{DataRef, Reader, SheetType, Xlsx};

use crate::formats::ReadError;
use crate::formats::durations::clock;
use crate::formats::table::Sheet;

const MAX_UNPACKED_BYTES: u64 = 250_000_000;

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("this is not an xlsx workbook, or a damaged one ({cause})"))
}

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    check_unpacked_size(bytes)?;
    // The library indexes by numbers that the file gives. In the browser, its worker contains a panic.
    std::panic::catch_unwind(|| read_cells(bytes))
        .unwrap_or_else(|_| Err(damaged("its parts do not fit together")))
}

/// By unpacking it, since the sizes that a zip file states may be lies.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = if part.size() > left {
            part.size()
        } else {
            std::io::copy(&mut part.take(left + 1), &mut sink()).map_err(damaged)?
        };
        left = left.checked_sub(size).ok_or_else(|| {
            ReadError::new(format!(
                "the workbook unpacks to more than the limit of {} MB",
                MAX_UNPACKED_BYTES / 1_000_000
            ))
        })?;
    }
    Ok(())
}

/// Cell by cell, since a whole range would be allocated out to the furthest stray cell.
fn read_cells(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|sheet| sheet.name.clone()).collect();
    let mut sheets: Vec<Sheet> = Vec::new();
    for name in names {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut sheet = Sheet::new(Some(name), None, sheets.last());
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            sheet
                .set((row as usize).saturating_add(1), column as usize, &text_of(cell.get_value()))
                .map_err(ReadError::new)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn text_of(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        // Typed as 1:30, and stored as a share of a day.
        DataRef::DateTime(time) if time.as_f64() >= 0.0 && (time.is_duration() || time.as_f64() < 60.0) => {
            clock((time.as_f64() * 86_400.0).round() as u64)
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hours, minutes, seconds, milliseconds) = time.to_ymd_hms_milli();
            let seconds = (u64::from(hours) * 60 + u64::from(minutes)) * 60
                + u64::from(seconds)
                + u64::from(milliseconds >= 500);
            let time = if seconds == 0 { String::new() } else { format!(" {}", clock(seconds)) };
            format!("{year}-{month:02}-{day:02}{time}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
