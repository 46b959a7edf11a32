//! Gathers a shop's conditions from a file's columns and side tables, and settles the doubts about them.

use std::collections::BTreeMap;

use super::roles::Role;
use super::side_tables::{SideTable, column_headed};
use crate::formats::durations::{Durations, seconds_in};
use crate::formats::error::Place;
use crate::formats::reader::Reader;
use crate::formats::terms::{DayOrder, Spelling, Terms, Topic};
use crate::formats::{Question, ReadError};
use crate::model::InstanceBuilder;
use crate::model::date::Date;

/// For each column of [`Topic::Orders`] after the job.
pub(super) const ORDER_ROLES: [Role; 4] = [Role::Release, Role::Due, Role::Weight, Role::Family];

/// From about 2009 to 2064.
const DAY_NUMBERS: std::ops::Range<f64> = 40_000.0..60_000.0;

fn holds_times(topic: Topic, column: usize) -> bool {
    topic.holds_moments(column) || topic.columns()[column] == "time"
}

/// Terms, with the place in the file of each cell.
#[derive(Default)]
pub(super) struct Gathered<'a> {
    terms: Terms,
    places: BTreeMap<(Topic, usize, usize), Place>,
    order_rows: BTreeMap<&'a str, usize>,
}

impl<'a> Gathered<'a> {
    fn set(&mut self, cell: (Topic, usize, usize), text: &str, place: Place) {
        self.terms.set(cell.0, cell.1, cell.2, text);
        self.places.insert(cell, place);
    }

    fn error(&self, (topic, row, column): (Topic, usize, usize), cause: &str) -> ReadError {
        let in_row =
            || self.places.range((topic, row, 0)..(topic, row + 1, 0)).next().map(|(_, place)| place);
        self.places.get(&(topic, row, column)).or_else(in_row).unwrap_or(&Place::Nowhere).error(cause)
    }

    /// A job's value may stand in any or all of its rows. `column` is one of [`Topic::Orders`].
    pub fn add_to_order(
        &mut self,
        job: &'a str,
        column: usize,
        text: &str,
        place: impl FnOnce() -> Place,
    ) -> Result<(), ReadError> {
        let next = self.order_rows.len();
        let row = *self.order_rows.entry(job).or_insert(next);
        match self.terms.cell(Topic::Orders, row, column) {
            "" => {
                let place = place();
                self.set((Topic::Orders, row, column), text, place.clone());
                self.set((Topic::Orders, row, 0), job, place);
                Ok(())
            }
            earlier if earlier == text => Ok(()),
            earlier => {
                let name = Topic::Orders.columns()[column];
                Err(place().error(format!(
                    "{job} has \"{text:.40}\" as its {name} here, but \"{earlier:.40}\" before; a job has one"
                )))
            }
        }
    }

    pub fn add_table(
        &mut self,
        SideTable { topic, sheet, rows }: SideTable<'a>,
        reader: &mut Reader,
    ) -> Result<(), ReadError> {
        let mut columns: Vec<(usize, usize)> = Vec::new();
        for (source, heading) in rows[0].filled() {
            match column_headed(topic, heading).filter(|own| columns.iter().all(|(_, taken)| taken != own)) {
                Some(own) => columns.push((source, own)),
                None => reader.note(format!("In {}, \"{heading:.40}\" is not used.", topic.title())),
            }
        }
        let job_source = columns.iter().find(|&&(_, own)| own == 0).map(|&(source, _)| source);
        for row in rows[1..].iter().filter(|row| row.cells != ["```"]) {
            let index = self.terms.rows(topic).len();
            for &(source, own) in &columns {
                let (text, place) = (row.cell(source), || sheet.place(row.number, source));
                if topic != Topic::Orders {
                    self.set((topic, index, own), text, place());
                } else if own > 0 && !text.is_empty() {
                    self.add_to_order(job_source.map_or("", |source| row.cell(source)), own, text, place)?;
                }
            }
        }

        Ok(())
    }

    /// The times that are no dates. They are written as the durations are, and may raise the same doubts.
    pub fn lengths(&self) -> impl Iterator<Item = &str> {
        let cells = self.places.keys().filter(|&&(topic, _, column)| holds_times(topic, column));
        cells
            .map(|&(topic, row, column)| self.terms.cell(topic, row, column).trim_start_matches('-'))
            .filter(|text| Durations::is_one(text))
    }

    /// Settles what is in doubt, and gives the shop its conditions.
    pub fn apply(
        mut self,
        shop: &mut InstanceBuilder,
        durations: &Durations,
        reader: &mut Reader,
    ) -> Result<(), ReadError> {
        let cells: Vec<(Topic, usize, usize)> = self.places.keys().copied().collect();
        self.spell_out_day_numbers(&cells, shop.longest_total(), reader)?;
        let mut dates = Vec::new();
        for cell @ (topic, row, column) in cells {
            let text = self.terms.cell(topic, row, column);

            if let Some(spelling) = Spelling::of(text).filter(|_| topic.holds_moments(column)) {
                dates.push((cell, spelling));
            } else if holds_times(topic, column)
                && let Some(plain) = durations.plain(text)
            {
                self.terms.set(topic, row, column, &plain);
            }
        }
        let earliest = self.spell_out(&dates, reader)?;
        if let Some(start) = reader.answer(Question::START) {
            self.set((Topic::Settings, 0, 0), start, Place::Named("the start date".to_owned()));
        }
        let has_start = !self.terms.cell(Topic::Settings, 0, 0).is_empty();
        if (has_start || earliest.is_some() || !self.terms.rows(Topic::Shifts).is_empty())
            && seconds_in(&durations.unit).is_none()
        {
            let units = [("min", "Minutes"), ("h", "Hours"), ("d", "Days"), ("s", "Seconds")];
            let chosen = reader.ask(
                "unit",
                "The file has dates or shifts. In which unit are its durations?",
                &units,
            )?;
            shop.set_time_unit(units[chosen].0);
        }
        if let Some(earliest) = earliest.filter(|_| !has_start) {
            let start = self.choose_start(earliest, reader)?;
            self.terms.set(Topic::Settings, 0, 0, &start);
            reader.note(format!("The plan starts on {start}."));
        }
        let faults = self.terms.apply(shop);
        faults
            .first()
            .map_or(Ok(()), |fault| Err(self.error((fault.topic, fault.row, fault.column), &fault.reason)))
    }

    /// A spreadsheet saves a date that has lost its format as a number such as 46454. Times that far off are unlikely in a shop with much less `work`.
    fn spell_out_day_numbers(
        &mut self,
        cells: &[(Topic, usize, usize)],
        work: f64,
        reader: &Reader,
    ) -> Result<(), ReadError> {
        let moments = cells.iter().filter(|(topic, _, column)| topic.holds_moments(*column));
        let number = |&cell: &(Topic, usize, usize)| {
            Some((cell, self.terms.cell(cell.0, cell.1, cell.2).replace(',', ".").parse::<f64>().ok()?))
        };
        let numbers: Vec<_> = moments.filter_map(number).collect();
        let may_be_days =
            work < DAY_NUMBERS.start / 4.0 && numbers.iter().all(|(_, number)| DAY_NUMBERS.contains(number));
        let date = |days: f64| Date::SPREADSHEET_ZERO.plus((days * 1440.0).round() as i64 * 60);
        let Some(&(_, first)) = numbers.first().filter(|_| may_be_days) else { return Ok(()) };
        let options = [
            ("dates", format!("A date: {}", date(first).iso_day())),
            ("times", "A time, like the durations".to_owned()),
        ];
        if reader.ask(
            "day-numbers",
            &format!("Is {first} a spreadsheet's number for a date, or a time?"),
            &options,
        )? == 0
        {
            for ((topic, row, column), days) in numbers {
                self.terms.set(
                    topic,
                    row,
                    column,
                    &if days.fract() == 0.0 { date(days).iso_day() } else { date(days).to_string() },
                );
            }
        }
        Ok(())
    }

    /// Rewrites every date with its year first, and returns the earliest.
    fn spell_out(
        &mut self,
        dates: &[((Topic, usize, usize), Spelling)],
        reader: &mut Reader,
    ) -> Result<Option<Date>, ReadError> {
        let mut order = dates.iter().find_map(|(_, spelling)| spelling.tells_order());
        if let Some(&((topic, row, column), doubtful)) =
            dates.iter().find(|(_, spelling)| spelling.is_doubtful())
        {
            let orders = [DayOrder::DayFirst, DayOrder::MonthFirst];
            let [one, other] = orders.map(|order| {
                doubtful
                    .date(order)
                    .map(|date| format!("{} {}", date.short_day(), date.year()))
                    .unwrap_or_default()
            });
            let text = self.terms.cell(topic, row, column);
            if order.is_none() || reader.answer("dates").is_some() {
                let options = [
                    ("day-first", format!("Day first: {one}")),
                    ("month-first", format!("Month first: {other}")),
                ];
                order = Some(orders[reader.ask("dates", &format!("Which day is {text}?"), &options)?]);
            }
            reader.note(format!(
                "{text} is read as {}.",
                if order == Some(DayOrder::DayFirst) { one } else { other }
            ));
        }
        let order = order.unwrap_or(DayOrder::DayFirst);
        for &(cell @ (topic, row, column), spelling) in dates {
            let Some(iso) = spelling.iso(order) else {
                let mixed = if spelling.tells_order().is_some_and(|own| own != order) {
                    ", with day and month in the file's order"
                } else {
                    ""
                };
                return Err(self.error(
                    cell,
                    &format!("there is no day \"{}\"{mixed}", self.terms.cell(topic, row, column)),
                ));
            };
            self.terms.set(topic, row, column, &iso);
        }
        Ok(dates.iter().filter_map(|(_, spelling)| spelling.date(order)).min())
    }

    /// The first release date, if every job has one. Else only the user knows.
    fn choose_start(&self, earliest: Date, reader: &Reader) -> Result<String, ReadError> {
        let orders = 0..self.terms.rows(Topic::Orders).len();
        let releases: Option<Vec<&str>> = orders
            .map(|row| Some(self.terms.cell(Topic::Orders, row, 1)).filter(|it| Spelling::of(it).is_some()))
            .collect();
        if let Some(first) = releases.into_iter().flatten().min() {
            return Ok(first.to_owned());
        }
        let monday = earliest.plus(-i64::from(earliest.seconds_into_week()));
        let today = reader.answer("today").and_then(|today| Spelling::of(today)?.date(DayOrder::DayFirst));
        let days = [
            (today, "Today"),
            (Some(earliest), "The file's first date"),
            (Some(monday), "The Monday of that week"),
        ];
        let mut options: Vec<(String, String)> = Vec::new();
        for (day, label) in days.into_iter().filter_map(|(day, label)| Some((day?, label))) {
            if options.iter().all(|(id, _)| *id != day.iso_day()) {
                options.push((day.iso_day(), format!("{label}: {} {}", day.short_day(), day.year())));
            }
        }
        // An answer is taken before this is reached.
        Err(ReadError::asking(Question {
            key: Question::START.to_owned(),
            prompt: "The file has dates, but no start. When does the plan start?".to_owned(),
            options,
        }))
    }
}
