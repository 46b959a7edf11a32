//! Gathers a shop's conditions from a file's columns and side tables, and writes them as our own tables have them.

use std::collections::BTreeMap;

use super::evidence::Evidence;
use super::machine_lists::List;
use super::roles::{self, Role};
use super::sheet::Origin;
use super::side_tables::{SideTable, column_headed};
use super::spellings::{Spellings, folded};
use super::{moments, rows, unused};
use crate::formats::ReadError;
use crate::formats::durations::{CellKind, Durations, Written, clock, exact_text};
use crate::formats::error::Place;
use crate::formats::reader::Reader;
use crate::formats::terms::{Spelling, Terms, Topic};
use crate::formats::units::{Unit, narrowed};
use crate::model::InstanceBuilder;

/// For each column of [`Topic::Orders`] after the job.
pub(super) const ORDER_ROLES: [Role; 4] = [Role::Release, Role::Due, Role::Weight, Role::Family];

/// Words in a heading's brackets for lengths of time that have no fixed number of seconds.
const VAGUE_UNITS: &str =
    "working business work workdays arbeitstage werktage month months year years shifts week kw ms";

/// A table, a row and a column of [`Terms`].
pub(super) type Address = (Topic, usize, usize);

/// What the file knows about a cell besides its text.
#[derive(Clone)]
pub(super) struct Source {
    pub place: Place,
    pub kind: CellKind,
    pub unit: Option<Unit>,
}

/// Terms, with the source of each cell.
#[derive(Default)]
pub(super) struct Gathered<'a> {
    pub terms: Terms,
    pub sources: BTreeMap<Address, Source>,
    order_rows: BTreeMap<&'a str, usize>,
    /// The headings of columns whose unit cannot be converted.
    vague_headings: BTreeMap<(Topic, usize), String>,
}

impl<'a> Gathered<'a> {
    pub fn text(&self, (topic, row, column): Address) -> &str {
        self.terms.cell(topic, row, column)
    }

    pub fn rewrite(&mut self, (topic, row, column): Address, text: &str) {
        self.terms.set(topic, row, column, text);
    }

    pub fn set(&mut self, cell: Address, Written { text, kind, unit }: Written, place: Place) {
        self.rewrite(cell, text);
        self.sources.insert(cell, Source { place, kind, unit });
    }

    pub fn error(&self, (topic, row, column): Address, cause: &str) -> ReadError {
        let in_row = || self.sources.range((topic, row, 0)..(topic, row + 1, 0)).next().map(|(_, it)| it);
        self.sources
            .get(&(topic, row, column))
            .or_else(in_row)
            .map_or(&Place::Nowhere, |it| &it.place)
            .error(cause)
    }

    /// The cells that are not empty, of the columns that `is_wanted`.
    pub fn cells(&self, is_wanted: impl Fn(Topic, usize) -> bool) -> Vec<Address> {
        let wanted = self.sources.keys().filter(|&&(topic, _, column)| is_wanted(topic, column));
        wanted.copied().filter(|&cell| !self.text(cell).is_empty()).collect()
    }

    /// Without its sign.
    fn written(&self, cell: Address) -> Written<'_> {
        let Source { kind, unit, .. } = self.sources[&cell];
        Written { text: self.text(cell).trim_start_matches(['-', '−']), kind, unit }
    }

    /// The unit of a column whose heading has `in_brackets`, as in `due (days from today)`.
    pub fn unit_of(
        &mut self,
        topic: Topic,
        column: usize,
        heading: &str,
        in_brackets: &str,
        of_shop: &str,
    ) -> Option<Unit> {
        let lower = in_brackets.to_lowercase();
        let words = || lower.split([' ', ',', '_']);
        if !topic.holds_times(column) {
            return None;
        }
        if words().any(|word| VAGUE_UNITS.split(' ').any(|vague| vague == word))
            && lower != of_shop.to_lowercase()
        {
            self.vague_headings.insert((topic, column), heading.to_owned());
        }
        // In `dd/mm/yyyy hh:mm`, the last word is no unit.
        Unit::named(&lower)
            .or_else(|| words().filter(|word| !word.contains(':')).find_map(Unit::after_number))
    }

    /// A job's value may stand in any or all of its rows. `column` is one of [`Topic::Orders`].
    pub fn add_to_order(
        &mut self,
        job: &'a str,
        column: usize,
        value: Written,
        place: impl FnOnce() -> Place,
    ) -> Result<(), ReadError> {
        let next = self.order_rows.len();
        let row = *self.order_rows.entry(job).or_insert(next);
        let cell = (Topic::Orders, row, column);
        match self.text(cell) {
            "" => {
                let place = place();
                self.set(cell, value, place.clone());
                self.set((Topic::Orders, row, 0), job.into(), place);
                Ok(())
            }
            earlier if self.sources[&cell].unit == value.unit && is_same(earlier, value.text) => Ok(()),
            earlier => {
                let (name, text) = (Topic::Orders.columns()[column], value.text);
                Err(place().error(format!(
                    "{job} has \"{text:.40}\" as its {name} here, but \"{earlier:.40}\" before; a job has one"
                )))
            }
        }
    }

    pub fn add_table(
        &mut self,
        table: SideTable<'a>,
        jobs: &Spellings<'a>,
        shop_unit: &str,
        reader: &mut Reader,
    ) -> Result<(), ReadError> {
        let SideTable { topic, sheet, rows } = table;
        if table.is_upright() {
            return self.add_upright_settings(table, reader);
        }
        let mut columns: Vec<(usize, usize, Option<Unit>)> = Vec::new();
        for (source, heading) in rows[0].filled() {
            match column_headed(topic, heading).filter(|own| columns.iter().all(|(_, taken, _)| taken != own))
            {
                Some(own) => {
                    let unit =
                        self.unit_of(topic, own, heading, &roles::label_and_unit(heading).1, shop_unit);
                    columns.push((source, own, unit));
                }
                None => report_unused(table, source, reader),
            }
        }
        let job_source = columns.iter().find(|&&(_, own, _)| own == 0).map(|&(source, ..)| source);
        let last_time =
            columns.iter().rfind(|&&(_, own, _)| topic.holds_times(own) || topic == Topic::Orders);
        for row in rows[1..].iter().filter(|row| row.cells != ["```"] && row.cells != rows[0].cells) {
            rows::check_length(sheet, &rows[0], row, last_time.map(|&(source, ..)| source), reader)?;
            let index = self.terms.rows(topic).len();
            for &(source, own, unit) in &columns {
                sheet.check(row, source, reader)?;
                let (value, place) =
                    (Written { unit, ..row.written(source) }, || sheet.place(row.number, source));
                if topic != Topic::Orders {
                    self.set((topic, index, own), value, place());
                } else if own > 0 && !value.text.is_empty() {
                    let job = job_source.map_or("", |source| row.cell(source));
                    self.add_to_order(jobs.find(job, reader).unwrap_or(job), own, value, place)?;
                }
            }
        }
        Ok(())
    }

    fn add_upright_settings(&mut self, table: SideTable, reader: &mut Reader) -> Result<(), ReadError> {
        for row in table.rows {
            let [Some((_, name)), Some((source, _))] = [0, 1].map(|place| row.filled().nth(place)) else {
                continue;
            };
            table.sheet.check(row, source, reader)?;
            let Some(own) = column_headed(Topic::Settings, name) else {
                reader.warn(format!("The setting \"{name:.40}\" is not used."));
                continue;
            };
            let unit = Unit::named(&roles::label_and_unit(name).1);
            let value = Written { unit, ..row.written(source) };
            self.set((Topic::Settings, 0, own), value, table.sheet.place(row.number, source));
        }
        Ok(())
    }

    /// Spells each name as the operations do, and makes a row for each machine that a row lists.
    pub fn respell(
        &mut self,
        jobs: &Spellings,
        machines: &Spellings,
        origin: Origin,
        reader: &mut Reader,
    ) -> Result<(), ReadError> {
        let of_families = self.cells(|topic, column| {
            topic.holds_names(column) && !["job", "machine"].contains(&topic.columns()[column])
        });
        let texts: Vec<String> = of_families.iter().map(|&cell| self.text(cell).to_owned()).collect();
        let families =
            Spellings::settle(&[], texts.iter().map(String::as_str), origin, &|_, _| false, reader)?;
        of_families.into_iter().zip(&texts).for_each(|(cell, text)| self.rewrite(cell, families.of(text)));
        for (name, spellings) in [("job", jobs), ("machine", machines)] {
            for cell in self.cells(|topic, column| topic.columns()[column] == name) {
                let text = self.text(cell).to_owned();
                if let Some(known) = spellings.find(&text, reader) {
                    self.rewrite(cell, known);
                } else if let Some(list) =
                    List::of(&text).filter(|_| name == "machine" && cell.0 != Topic::Pins)
                {
                    let known: Option<Vec<_>> =
                        list.items.iter().map(|item| machines.find(item, reader)).collect();
                    known.into_iter().for_each(|known| self.repeat_row(cell, &known));
                }
            }
        }
        Ok(())
    }

    fn repeat_row(&mut self, cell @ (topic, row, column): Address, machines: &[&str]) {
        self.rewrite(cell, machines[0]);
        for machine in &machines[1..] {
            let (copy, cells) = (self.terms.rows(topic).len(), self.terms.rows(topic)[row].clone());
            self.terms.rows_mut(topic).push(cells);
            let sources = self.sources.range((topic, row, 0)..(topic, row + 1, 0));
            let sources: Vec<_> =
                sources.map(|(&(.., own), source)| ((topic, copy, own), source.clone())).collect();
            self.sources.extend(sources);
            self.rewrite((topic, copy, column), machine);
        }
    }

    /// The times that are no dates. They are written as the durations are, and may raise the same doubts.
    pub fn lengths(&self) -> Vec<Written<'_>> {
        let cells = self.cells(Topic::holds_times).into_iter().map(|cell| self.written(cell));
        cells.filter(|it| Durations::is_one(it.text) && !Spelling::means_none(it.text)).collect()
    }

    /// Settles what is in doubt, and gives the shop its conditions.
    pub fn apply(
        mut self,
        shop: &mut InstanceBuilder,
        durations: &Durations,
        reader: &mut Reader,
    ) -> Result<(), ReadError> {
        moments::settle(&mut self, shop.longest_total(), durations, reader)?;
        for cell @ (topic, _, column) in self.cells(Topic::holds_times) {
            let written = self.written(cell);
            let Ok(time) = durations.read(written) else { continue };
            if let Some(heading) = self.vague_headings.get(&(topic, column)) {
                let cause = format!(
                    "the unit of \"{heading:.40}\" cannot be converted; give dates, or s, min, h or d"
                );
                return Err(self.error(cell, &cause));
            }
            if let Some(unit) =
                written.unit.filter(|&unit| Unit::named(&durations.unit).is_some_and(|own| own != unit))
            {
                reader.note(format!("Times in {} are converted to {}.", unit.name(), durations.unit));
            }
            let sign = if written.text == self.text(cell) { "" } else { "-" };
            self.rewrite(cell, &format!("{sign}{}", exact_text(time, &durations.unit)));
        }
        for cell in self.cells(|topic, column| topic.columns()[column] == "weight") {
            if let Ok(weight) =
                durations.number(Written { text: &narrowed(self.text(cell)), ..self.written(cell) })
            {
                self.rewrite(cell, &exact_text(weight, ""));
            }
        }
        self.spell_out_shares_of_days();
        let faults = self.terms.apply(shop);
        faults
            .first()
            .map_or(Ok(()), |fault| Err(self.error((fault.topic, fault.row, fault.column), &fault.reason)))
    }

    /// A spreadsheet holds 06:00 as 0.25, and shows that once the cell has lost its format.
    fn spell_out_shares_of_days(&mut self) {
        for row in 0..self.terms.rows(Topic::Shifts).len() {
            let cells = [2, 3].map(|column| (Topic::Shifts, row, column));
            let share =
                |cell| self.text(cell).replace(',', ".").parse().ok().filter(|it| (0.0..=1.0).contains(it));
            let [Some(from), Some(to)]: [Option<f64>; 2] = cells.map(share) else { continue };
            if from.fract() + to.fract() > 0.0 {
                for (cell, share) in cells.into_iter().zip([from, to]) {
                    self.rewrite(cell, &clock((share * 1440.0).round() as u64 * 60));
                }
            }
        }
    }
}

/// Whether two cells say the same, as `Oak` and `oak` do, or two spellings of a date.
fn is_same(one: &str, other: &str) -> bool {
    one == other
        || folded(one) == folded(other)
        || Spelling::of(one).is_some_and(|it| Some(it) == Spelling::of(other))
}

fn report_unused(table: SideTable, column: usize, reader: &mut Reader) {
    let (heading, cells) = (table.rows[0].cell(column), Evidence(&table.rows[1..]));
    let title = format!("\"{heading:.40}\" of {}", table.topic.title());
    let counts =
        table.topic != Topic::Orders && !unused::is_remark(heading) && cells.first_filled(column).is_some();
    let lacks_due_dates = table.topic == Topic::Orders
        && table.rows[0]
            .filled()
            .all(|(_, heading)| column_headed(Topic::Orders, heading) != Topic::Orders.column("due"));
    match unused::effect_of(heading, cells, column, lacks_due_dates).or(counts.then_some("it")) {
        Some(effect) => unused::warn(&title, effect, reader),
        None => reader.note(format!("The column {title} is not used.")),
    }
}
