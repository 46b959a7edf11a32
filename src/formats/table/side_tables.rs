//! Finds the small tables of conditions: sheets of a workbook, or sections below the operations.

use super::Sheet;
use super::sheet::{Provenance, Row};
use super::{roles, unused};
use crate::formats::reader::Reader;
use crate::model::source::columns::JOB;
#[cfg(feature = "xlsx")]
use crate::model::source::columns::PRODUCT;
use crate::model::source::{ColumnSpec, Topic};

/// A sheet, or a section of one, with a header and rows about one topic.
#[derive(Clone, Copy)]
pub(in crate::formats) struct SideTable<'a> {
    pub topic: Topic,
    pub(super) sheet: &'a Sheet,
    /// The first is the header.
    pub(super) rows: &'a [Row],
}

/// The columns of a table that a heading fits, each with how doubtful that is.
fn fitting(topic: Topic, heading: &str) -> Vec<(usize, &'static ColumnSpec)> {
    // The unit is all that a heading such as `days` says, unless it is a column's own name.
    if let Some(spec) = topic.spec(&heading.to_lowercase()) {
        return vec![(0, spec)];
    }
    let is_a_list = (Topic::Machines..=Topic::Tools).contains(&topic) && roles::squeezed(heading) == "name";
    let label = if is_a_list { topic.columns()[0].id.to_owned() } else { roles::label_and_unit(heading).0 };
    let specs = topic.columns().iter().chain(topic.optional_columns());
    specs.filter_map(|spec| Some((1 + spec.doubt_about(&label)?, spec))).collect()
}

pub(super) fn column_headed(topic: Topic, heading: &str) -> Option<&'static ColumnSpec> {
    fitting(topic, heading).into_iter().min_by_key(|&(doubt, _)| doubt).map(|(_, spec)| spec)
}

impl<'a> SideTable<'a> {
    /// The header's columns that are ours, in the order in which the table declares them.
    pub(super) fn specs(self) -> Vec<(usize, &'static ColumnSpec)> {
        let of_heading = |(column, heading)| {
            fitting(self.topic, heading).into_iter().map(move |(doubt, spec)| (doubt, column, spec))
        };
        let mut claims: Vec<_> = self.rows[0].filled().flat_map(of_heading).collect();
        claims.sort_by_key(|&(doubt, ..)| doubt);
        let mut found: Vec<(usize, &ColumnSpec)> = Vec::new();
        for (_, column, spec) in claims {
            // Orders that have no names of their own go by their products.
            let is_taken = |&(own, other): &(usize, &ColumnSpec)| {
                other.id == spec.id || (own == column && spec.id != JOB.id)
            };
            found.extend((!found.iter().any(is_taken)).then_some((column, spec)));
        }
        let declared = || self.topic.columns().iter().chain(self.topic.optional_columns());
        found.sort_by_key(|(_, spec)| declared().position(|own| own.id == spec.id));
        found
    }

    /// Those among a workbook's sheets. Routings are a table of steps like any other, unless there are orders for them.
    #[cfg(feature = "xlsx")]
    pub fn among(sheets: &'a [Sheet]) -> Vec<Self> {
        let mut tables: Vec<Self> = sheets.iter().filter_map(Self::of_sheet).collect();
        let names_products = |table: &Self| {
            table.topic == Topic::Orders && table.specs().iter().any(|(_, it)| it.id == PRODUCT.id)
        };
        let has_orders = tables.iter().any(names_products);
        tables.retain(|table| {
            table.topic != Topic::Routings || has_orders || table.sheet.provenance == Provenance::Ours
        });
        tables
    }

    /// `None` for a sheet about something else, whatever its name.
    #[cfg(feature = "xlsx")]
    pub fn of_sheet(sheet: &'a Sheet) -> Option<Self> {
        let topic = Topic::titled(sheet.title())?;
        let known = |row: &Row| row.filled().filter(|(_, cell)| column_headed(topic, cell).is_some()).count();
        let with = |least| roles::candidate_rows(sheet).find(|&index| known(&sheet.rows[index]) >= least);
        let may_be_narrow = topic == Topic::Settings || (Topic::Machines..=Topic::Tools).contains(&topic);
        let header =
            with(2).filter(|_| topic != Topic::Settings).or_else(|| with(1).filter(|_| may_be_narrow))?;
        let roles: Vec<_> =
            sheet.rows[header].filled().filter_map(|(_, cell)| Some(roles::understand(cell)?.role)).collect();
        let holds_operations = [roles::Role::Job, roles::Role::Machine, roles::Role::Duration]
            .iter()
            .all(|role| roles.contains(role));
        let is_ours = sheet.provenance == Provenance::Ours;
        (!holds_operations || is_ours || topic == Topic::Routings).then(|| Self {
            topic,
            sheet,
            rows: &sheet.rows[header..],
        })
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
            titles.filter(|title| Topic::titled(title).is_some() || unused::names_conditions(title))
        };
        // A job of such a name may be listed on a row of its own, but is not followed by a header.
        let opens = |index: usize| {
            let (name, header) = (title(&sheet.rows[index])?, sheet.rows.get(index + 1)?);
            let is_headed =
                |topic: &Topic| header.filled().any(|(_, cell)| column_headed(*topic, cell).is_some());
            let topic = Topic::titled(name).filter(is_headed);
            let is_header = topic.is_some()
                || (sheet.provenance == Provenance::Foreign && index > 1 || header.filled().count() == 2)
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
