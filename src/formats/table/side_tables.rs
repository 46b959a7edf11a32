//! Finds the small tables of conditions: sheets of a workbook, or sections below the operations.

use super::Sheet;
use super::sheet::{Origin, Row};
use super::{roles, unused};
use crate::formats::reader::Reader;
use crate::formats::terms::Topic;

/// A sheet, or a section of one, with a header and rows about one topic.
#[derive(Clone, Copy)]
pub(in crate::formats) struct SideTable<'a> {
    pub(super) topic: Topic,
    pub(super) sheet: &'a Sheet,
    /// The first is the header.
    pub(super) rows: &'a [Row],
}

fn topic_titled(title: &str) -> Option<Topic> {
    match roles::squeezed(title).as_str() {
        "settings" => Some(Topic::Settings),
        "orders" | "jobs" | "duedates" => Some(Topic::Orders),
        "setups" | "setup" | "setuptimes" | "changeovers" => Some(Topic::Setups),
        "shifts" | "workinghours" => Some(Topic::Shifts),
        "downtime" | "downtimes" | "maintenance" | "holidays" => Some(Topic::Downtime),
        "pins" => Some(Topic::Pins),
        _ => None,
    }
}

pub(super) fn column_headed(topic: Topic, heading: &str) -> Option<usize> {
    let word = roles::squeezed(&roles::label_and_unit(heading).0);
    let by_word = match word.as_str() {
        "start" | "startdate" | "starttime" | "begin" | "fromfamily" if topic.column("from").is_some() => {
            "from"
        }
        "end" | "enddate" | "endtime" | "until" | "finish" | "tofamily" => "to",
        "day" | "weekday" | "weekdays" => "days",
        "setup" | "setuptime" | "changeover" | "changeovertime" => "time",
        "startdate" => "start",
        "machines" => "machine",
        word => word,
    };
    // The unit is all that a heading such as `days` says, unless it is a column's own name.
    let by_word = topic.column(&heading.to_lowercase()).map_or(by_word, |own| topic.columns()[own]);
    topic.column(by_word).or_else(|| topic.column(roles::understand(heading)?.role.term()))
}

impl<'a> SideTable<'a> {
    /// `None` for a sheet about something else, whatever its name.
    #[cfg(feature = "xlsx")]
    pub fn of_sheet(sheet: &'a Sheet) -> Option<Self> {
        let topic = topic_titled(sheet.title())?;
        let known = |row: &Row| row.filled().filter(|(_, cell)| column_headed(topic, cell).is_some()).count();
        let least = if topic == Topic::Settings { 1 } else { 2 };
        let header = roles::candidate_rows(sheet).find(|&index| known(&sheet.rows[index]) >= least)?;
        let roles: Vec<_> =
            sheet.rows[header].filled().filter_map(|(_, cell)| Some(roles::understand(cell)?.role)).collect();
        let holds_operations = [roles::Role::Job, roles::Role::Machine, roles::Role::Duration]
            .iter()
            .all(|role| roles.contains(role));
        (!holds_operations).then(|| Self { topic, sheet, rows: &sheet.rows[header..] })
    }

    /// Whether it is settings with a row for each, as in `start | 2027-03-08`.
    pub(super) fn is_upright(self) -> bool {
        let second = self.rows[0].filled().nth(1).map(|(_, cell)| cell);
        self.topic == Topic::Settings
            && second.is_some_and(|cell| cell.contains(char::is_numeric) || ["pause", "fit"].contains(&cell))
    }

    /// Those below the operations, each under a title such as `[setups]`, and how many rows are above them.
    pub(super) fn sections_of(sheet: &'a Sheet, reader: &mut Reader) -> (usize, Vec<Self>) {
        let title = |row: &'a Row| {
            let mut cells = row.filled().filter(|_| row.filled().count() < 3);
            let titles =
                cells.find_map(|(_, cell)| cell.strip_prefix(['[', '［'])?.strip_suffix([']', '］']));
            titles.filter(|title| topic_titled(title).is_some() || unused::names_conditions(title))
        };
        // A job of such a name may be listed on a row of its own, but is not followed by a header.
        let opens = |index: usize| {
            let (name, header) = (title(&sheet.rows[index])?, sheet.rows.get(index + 1)?);
            let is_headed =
                |topic: &Topic| header.filled().any(|(_, cell)| column_headed(*topic, cell).is_some());
            let topic = topic_titled(name).filter(is_headed);
            let is_header = topic.is_some()
                || (sheet.origin == Origin::Foreign && index > 1 || header.filled().count() == 2)
                    && !header.filled().any(|(_, cell)| cell.starts_with(char::is_numeric));
            (is_header && title(header).is_none()).then_some((index, name, topic))
        };
        let starts: Vec<_> = (0..sheet.rows.len()).filter_map(opens).collect();
        let ends = starts.iter().skip(1).map(|&(index, ..)| index).chain([sheet.rows.len()]);
        let mut sections = Vec::new();
        for (&(index, name, topic), end) in starts.iter().zip(ends) {
            match topic {
                Some(topic) => sections.push(Self { topic, sheet, rows: &sheet.rows[index + 1..end] }),
                None => reader.warn(format!(
                    "The table [{name:.40}] in {} is not used, so the plan takes no account of it.",
                    sheet.row_name(sheet.rows[index].number)
                )),
            }
        }
        (starts.first().map_or(sheet.rows.len(), |&(index, ..)| index), sections)
    }
}
