//! A shop in a workbook of several sheets.

use super::grids::{self, GridJob, build, starts_with_digit, unit_in};
use super::sheet::Row;
use super::{Sheet, SideTable, operations, read_sheet, roles, unused};
use crate::formats::ReadError;
use crate::formats::numbered::check_size;
use crate::formats::reader::Reader;
use crate::model::Instance;
use crate::model::source::Topic;

/// Finds the shop among a workbook's sheets.
pub(in crate::formats) fn read_sheets(sheets: &[Sheet], reader: &mut Reader) -> Result<Instance, ReadError> {
    let side_tables = SideTable::among(sheets);
    let is_side_table = |sheet: &Sheet| side_tables.iter().any(|table| std::ptr::eq(table.sheet, sheet));
    let filled: Vec<&Sheet> = sheets.iter().filter(|sheet| !sheet.rows.is_empty()).collect();
    let mut likely = filled.clone();
    likely.retain(|sheet| {
        !is_side_table(sheet) && (roles::find_header(sheet).is_some() || grids::is_slash_grid(sheet))
    });
    if likely.iter().any(|sheet| !sheet.is_hidden) {
        likely.retain(|sheet| !sheet.is_hidden);
    }
    if likely.is_empty() && reader.answer("sheet").is_none() {
        if side_tables.iter().any(|table| table.topic == Topic::Routings) {
            warn_of_unread(&filled, &is_side_table, reader);
            return operations::read(None, &side_tables, reader);
        }
        if let Some(outcome) = read_two_sheets(&filled, reader) {
            return outcome;
        }
        likely.clone_from(&filled);
    }
    let sheet = match likely[..] {
        [] if filled.is_empty() => return Err(ReadError::new("the workbook is empty")),
        [only] if reader.answer("sheet").is_none() => only,
        _ => {
            let options: Vec<_> = filled.iter().map(|sheet| (sheet.title(), sheet.title())).collect();
            filled[reader.ask("sheet", "Which sheet holds the shop?", &options)?]
        }
    };
    let side_tables = if is_side_table(sheet) { Vec::new() } else { side_tables.clone() };
    if filled.len() > 1 + side_tables.len() {
        let subject = if side_tables.is_empty() { "Only the sheet" } else { "Of the other sheets, only" };
        reader.note(format!("{subject} \"{}\" is read.", sheet.title()));
    }
    if sheet.is_hidden {
        reader.note(format!("The sheet \"{}\" is hidden in the workbook.", sheet.title()));
    }
    let is_read = |other: &Sheet| {
        side_tables.iter().map(|table| table.sheet).chain([sheet]).any(|it| std::ptr::eq(it, other))
    };
    warn_of_unread(&filled, &is_read, reader);
    read_sheet(sheet, &side_tables, reader)
}

fn warn_of_unread(sheets: &[&Sheet], is_read: &dyn Fn(&Sheet) -> bool, reader: &mut Reader) {
    for other in sheets.iter().filter(|other| !is_read(other) && other.rows.len() > 1 && !other.is_hidden) {
        if unused::names_conditions(other.title()) && roles::find_header(other).is_none() {
            reader.warn(format!(
                "The sheet \"{}\" is not used, so the plan takes no account of it.",
                other.title()
            ));
        }
    }
}

/// Takes out the hidden rows and the hidden sheets of conditions, if the user says that they do not count.
pub(in crate::formats) fn settle_hidden(
    sheets: &mut Vec<Sheet>,
    reader: &mut Reader,
) -> Result<(), ReadError> {
    let options = [("include", "Yes: plan with them"), ("skip", "No: only what is in view")];
    if let Some(sheet) = sheets
        .iter()
        .find(|sheet| sheet.is_hidden && SideTable::of_sheet(sheet).is_some_and(|it| it.rows.len() > 1))
    {
        let prompt = format!("The sheet \"{}\" is hidden. Do hidden sheets count?", sheet.title());
        if reader.presume("hidden-sheets", &prompt, &options, 0)? == 1 {
            sheets.retain(|sheet| !sheet.is_hidden || SideTable::of_sheet(sheet).is_none());
        }
    }
    let (chosen, has_table) =
        (reader.answer("sheet"), sheets.iter().any(|sheet| roles::find_header(sheet).is_some()));
    let is_in_view = sheets.iter().any(|sheet| !sheet.is_hidden && roles::find_header(sheet).is_some());
    let first_hidden = |sheet: &Sheet| {
        let header = roles::find_header(sheet);
        let is_read = SideTable::of_sheet(sheet).is_some()
            || chosen.map_or((header.is_some() && !(sheet.is_hidden && is_in_view)) || !has_table, |it| {
                it.eq_ignore_ascii_case(sheet.title())
            });
        let mut hidden =
            sheet.rows[header.map_or(0, |index| index + 1)..].iter().filter(|row| is_read && row.is_hidden);
        hidden.next().map(|row| (sheet.row_name(row.number), hidden.count()))
    };
    if let Some((row, more)) = sheets.iter().find_map(first_hidden) {
        let others = if more > 0 { format!(", and so are {more} more") } else { String::new() };
        let prompt =
            format!("In the workbook, {row} is hidden or filtered out{others}. Do hidden rows count?");
        if reader.ask("hidden-rows", &prompt, &options)? == 1 {
            reader.note("Hidden rows are left out.");
            for sheet in sheets {
                let header = roles::find_header(sheet).map(|index| sheet.rows[index].number);
                sheet.rows.retain(|row| !row.is_hidden || Some(row.number) == header);
            }
        }
    }
    Ok(())
}

/// A sheet of machines and a sheet of times, alike in shape. `None` unless their names tell which is which.
fn read_two_sheets(sheets: &[&Sheet], reader: &mut Reader) -> Option<Result<Instance, ReadError>> {
    let named =
        |sheet: &Sheet, words: &[&str]| words.iter().any(|word| sheet.title().to_lowercase().contains(word));
    let is_times = |sheet: &Sheet| named(sheet, &["time", "duration", "zeit", "dauer", "temps", "tiempo"]);
    let times = sheets.iter().find(|sheet| is_times(sheet));
    let machines = sheets.iter().find(|sheet| {
        !is_times(sheet) && named(sheet, &["machine", "maschine", "sequence", "rout", "order"])
    });
    let (machines, times) = match (machines, times, sheets) {
        (Some(machines), Some(times), _) => (machines, times),
        (.., [first, second]) if first.rows.len() == second.rows.len() => {
            let options = [first, second].map(|sheet| (sheet.title(), sheet.title()));
            match reader.ask(
                "machine-sheet",
                "Which sheet holds the machines? The other is taken to hold the times.",
                &options,
            ) {
                Ok(0) => (first, second),
                Ok(_) => (second, first),
                Err(question) => return Some(Err(question)),
            }
        }
        _ => return None,
    };
    reader.format = "a sheet of machines and a sheet of times, each with a row per job";
    reader.note(format!(
        "Machines come from the sheet \"{}\" and durations from \"{}\".",
        machines.title(),
        times.title()
    ));
    let titles = times.rows.iter().take(2).flat_map(|row| &row.cells).map(String::as_str);
    let unit = unit_in([times.title()].into_iter().chain(titles));
    Some(pair_up(machines, times, reader).and_then(|jobs| build(&jobs, unit, reader)))
}

/// The rows of a matrix below its titles and headings, its first column, and whether its corner is a label.
fn matrix(sheet: &Sheet) -> (&[Row], usize, bool) {
    let is_wide = sheet.rows.iter().any(|row| row.filled().count() > 1);
    let titles = sheet.rows.iter().take_while(|row| is_wide && row.filled().count() == 1).count();
    let rows = &sheet.rows[titles..];
    let left = rows.iter().filter_map(|row| row.filled().next()).map(|(column, _)| column).min().unwrap_or(0);
    (rows, left, rows.first().is_some_and(|top| !starts_with_digit(top.cell(left))))
}

fn pair_up<'a>(
    machines: &'a Sheet,
    times: &'a Sheet,
    reader: &Reader,
) -> Result<Vec<GridJob<'a>>, ReadError> {
    // Only among the times can a label be told from a value, so they decide for both sheets.
    let ((time_rows, time_left, corner_is_text), (machine_rows, machine_left, _)) =
        (matrix(times), matrix(machines));
    let top: Vec<&str> =
        time_rows[0].filled().filter(|&(column, _)| column > time_left).map(|(_, cell)| cell).collect();
    let counts_from = |first: usize| top.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number));
    let corner = time_rows[0].cell(time_left);
    let is_job_label = corner.ends_with(|c: char| c.is_ascii_digit());
    let has_headings = corner_is_text
        && (top.iter().all(|cell| !starts_with_digit(cell))
            || (!is_job_label && (counts_from(0) || counts_from(1))));
    let (time_rows, machine_rows) =
        (&time_rows[usize::from(has_headings)..], &machine_rows[usize::from(has_headings)..]);
    let corner_is_step = has_headings && is_job_label;
    let has_labels = !corner_is_step && corner_is_text;
    if time_rows.len() != machine_rows.len() {
        let (a, b) = (machines.title(), times.title());
        return Err(ReadError::new(format!(
            "the sheet \"{a}\" has {} jobs, but \"{b}\" has {}",
            machine_rows.len(),
            time_rows.len()
        )));
    }
    check_size(
        time_rows
            .iter()
            .map(|row| row.filled().count() - usize::from(has_labels).min(row.filled().count()))
            .sum(),
        0,
    )
    .map_err(ReadError::new)?;

    let job = |(machine_row, time_row): (&'a Row, &'a Row)| {
        let name = if has_labels { time_row.cell(time_left) } else { "" };
        if has_labels && machine_row.cell(machine_left) != name {
            let cause = format!(
                "this row is for \"{:.40}\", but its row of times is for \"{name:.40}\"",
                machine_row.cell(machine_left)
            );
            return Err(machines.place(machine_row.number, machine_left).error(cause));
        }
        let width = (machine_row.cells.len() - machine_left).max(time_row.cells.len() - time_left);
        let mut steps = Vec::new();
        for offset in usize::from(has_labels)..width {
            machines.check(machine_row, machine_left + offset, reader)?;
            times.check(time_row, time_left + offset, reader)?;
            match (machine_row.cell(machine_left + offset), time_row.cell(time_left + offset)) {
                ("", "") => {}
                ("", _) => {
                    return Err(machines
                        .place(machine_row.number, machine_left + offset)
                        .error("the machine is missing"));
                }
                (machine, _) => steps.push((
                    machine,
                    time_row.written(time_left + offset),
                    times.place(time_row.number, time_left + offset),
                )),
            }
        }
        Ok(GridJob { name, steps })
    };
    machine_rows.iter().zip(time_rows).map(job).collect()
}
