//! Finds the small tables of conditions: sheets of a workbook, or sections below the operations.

use super::Sheet;
use super::roles;
use super::sheet::Row;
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
    let word = roles::squeezed(heading.split(['(', '[']).next()?);
    let by_word = match word.as_str() {
        "start" | "startdate" | "starttime" | "begin" | "fromfamily" if topic.column("from").is_some() => {
            "from"
        }
        "end" | "enddate" | "endtime" | "until" | "finish" | "tofamily" => "to",
        "day" | "weekday" | "weekdays" => "days",
        "setup" | "setuptime" | "changeover" => "time",
        "startdate" => "start",
        word => word,
    };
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

    /// Those below the operations, each under a title such as `[setups]`, and how many rows are above them.
    pub(super) fn sections_of(sheet: &'a Sheet) -> (usize, Vec<Self>) {
        let title = |row: &Row| {
            let mut cells = row.filled().filter(|_| row.filled().count() < 3);
            cells.find_map(|(_, cell)| topic_titled(cell.strip_prefix('[')?.strip_suffix(']')?))
        };
        // A job of such a name may be listed on a row of its own, but is not followed by a header.
        let opens = |index: usize| {
            let (topic, header) = (title(&sheet.rows[index])?, sheet.rows.get(index + 1)?);
            let is_header = header.filled().any(|(_, cell)| column_headed(topic, cell).is_some());
            (is_header && title(header).is_none()).then_some((index, topic))
        };
        let starts: Vec<(usize, Topic)> = (0..sheet.rows.len()).filter_map(opens).collect();
        let ends = starts.iter().skip(1).map(|&(index, _)| index).chain([sheet.rows.len()]);
        let sections = starts.iter().zip(ends).map(|(&(index, topic), end)| Self {
            topic,
            sheet,
            rows: &sheet.rows[index + 1..end],
        });
        (starts.first().map_or(sheet.rows.len(), |&(index, _)| index), sections.collect())
    }
}
