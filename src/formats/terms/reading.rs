//! From tables of text to a shop's conditions. Every wrong cell is found.

use std::collections::{BTreeMap, BTreeSet};

use super::{DayOrder, Spelling, Terms, Topic, dates, days};
use crate::formats::durations::{Durations, may_group_thousands};
use crate::formats::units::seconds_in;
use crate::model::date::{DAY, Date};
use crate::model::planning::{Conditions, Downtime, Due, Order, Setup, Shift, StepRule};
use crate::model::{Instance, InstanceBuilder, Time};

/// More would make every edit slow.
const MAX_CALENDAR_ROWS: usize = 10_000;
const NEEDS_UNIT: &str = "this needs the shop's time unit to be s, min, h or d";

/// A wrong cell. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TermsFault {
    pub topic: Topic,
    pub row: usize,
    pub column: usize,
    pub reason: String,
}

impl std::fmt::Display for TermsFault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { topic, row, column, reason } = self;
        let row = if *topic == Topic::Settings { String::new() } else { format!(" row {}", row + 1) };
        write!(f, "{}{row}, {}: {reason}", topic.title(), topic.columns()[*column])
    }
}

struct Reading<'a> {
    terms: &'a Terms,
    lengths: Durations,
    unit_seconds: Option<u32>,
    machines: BTreeMap<&'a str, usize>,
    /// Each one's number, and how many steps it has.
    jobs: BTreeMap<&'a str, (usize, usize)>,
    conditions: Conditions,
    /// The orders' families, by their names in lower case.
    families: BTreeMap<String, Vec<&'a str>>,
    /// What the rows so far are about, so that none is given twice.
    subjects: BTreeSet<(Topic, String)>,
    faults: Vec<TermsFault>,
    at: (Topic, usize),
}

impl Terms {
    /// Gives the shop these conditions, unless there are faults. It must have all its jobs and machines.
    pub fn apply(&self, shop: &mut InstanceBuilder) -> Vec<TermsFault> {
        if self.is_empty() {
            return Vec::new();
        }
        let (unit, machines, jobs) = shop.outline();
        let mut reading = Reading {
            machines: machines.iter().map(String::as_str).zip(0..).collect(),
            jobs: jobs.enumerate().map(|(job, (name, steps))| (name, (job, steps))).collect(),
            ..Reading::new(self, unit)
        };
        for topic in Topic::ALL {
            for row in (0..self.rows(topic).len())
                .filter(|&row| self.rows(topic)[row].iter().any(|it| !it.is_empty()))
            {
                reading.at = (topic, row);
                reading.row();
            }
        }
        let Reading { mut conditions, faults, unit_seconds, .. } = reading;
        conditions.unit_seconds =
            unit_seconds.filter(|_| conditions.start.is_some() || !conditions.shifts.is_empty());
        if faults.is_empty() {
            shop.set_conditions(conditions);
        }
        faults
    }
}

/// A time or a date, in the shop's unit from time zero.
pub fn read_moment(instance: &Instance, text: &str) -> Result<f64, String> {
    let terms = Terms::default();
    let mut reading = Reading::new(&terms, instance.time_unit());
    reading.conditions.start = instance.date(0.0);
    reading.moment(text, false).map(|moment| from_zero(moment).to_float())
}

impl<'a> Reading<'a> {
    fn new(terms: &'a Terms, unit: &str) -> Self {
        Self {
            terms,
            lengths: Durations::stored(unit),
            unit_seconds: seconds_in(unit),
            machines: BTreeMap::new(),
            jobs: BTreeMap::new(),
            conditions: Conditions::default(),
            families: BTreeMap::new(),
            subjects: BTreeSet::new(),
            faults: Vec::new(),
            at: (Topic::Settings, 0),
        }
    }

    fn text(&self, column: usize) -> &'a str {
        self.terms.cell(self.at.0, self.at.1, column)
    }

    fn refuse<T>(&mut self, column: usize, reason: impl Into<String>) -> Option<T> {
        self.faults.push(TermsFault { topic: self.at.0, row: self.at.1, column, reason: reason.into() });
        None
    }

    /// `None` for an empty cell, and for a wrong one, which is noted.
    fn optional<T>(
        &mut self,
        column: usize,
        read: impl FnOnce(&Self, &'a str) -> Result<T, String>,
    ) -> Option<T> {
        let text = Some(self.text(column)).filter(|text| !text.is_empty())?;
        read(self, text).map_or_else(|reason| self.refuse(column, reason), Some)
    }

    fn required<T>(
        &mut self,
        column: usize,
        read: impl FnOnce(&Self, &'a str) -> Result<T, String>,
    ) -> Option<T> {
        if self.text(column).is_empty() {
            return self.refuse(column, format!("\"{}\" is missing", self.at.0.columns()[column]));
        }
        self.optional(column, read)
    }

    /// `None` if an earlier row of this table has the same key.
    fn is_new(&mut self, key: String, what: &str) -> Option<()> {
        if self.subjects.insert((self.at.0, key)) {
            Some(())
        } else {
            self.refuse(0, format!("an earlier row is for the same {what}"))
        }
    }

    fn row(&mut self) -> Option<()> {
        if self.conditions.shifts.len() + self.conditions.downtime.len() > MAX_CALENDAR_ROWS
            && self.faults.is_empty()
        {
            return self.refuse(0, format!("shifts and downtime together may have {MAX_CALENDAR_ROWS} rows"));
        }
        match self.at.0 {
            Topic::Settings => self.settings(),
            Topic::Orders => self.order(),
            Topic::Setups => self.setup(),
            Topic::Shifts => self.shift(),
            Topic::Downtime => self.downtime(),
            Topic::Pins => self.step_rule(),
        }
    }

    fn settings(&mut self) -> Option<()> {
        self.is_new(String::new(), "settings")?;
        self.conditions.start = self.optional(0, |this, text| {
            let spelling = spelling_of(text)?
                .ok_or_else(|| format!("\"{text:.40}\" is not a date such as 2027-03-08 06:00"))?;
            this.unit_seconds.ok_or(NEEDS_UNIT)?;
            date(text, spelling)
        });
        self.conditions.now = self.optional(1, |this, text| this.moment(text, false).map(from_zero));
        self.conditions.must_fit = self.optional(2, |_, text| must_fit(text)).unwrap_or(false);
        Some(())
    }

    fn order(&mut self) -> Option<()> {
        let job = self.required(0, Self::job);
        let order = Order {
            release: self.optional(1, |this, text| this.moment(text, false).map(from_zero)),
            due: self.optional(2, |this, text| this.moment(text, true)),
            weight: self.optional(3, |_, text| {
                Durations::default()
                    .parse(text)
                    .map_err(|_| format!("\"{text:.40}\" is not a weight such as 1 or 2.5"))
            }),
            family: self.text(4).to_owned(),
        };
        let (job, _) = job?;
        self.is_new(job.to_string(), "job")?;
        let family = self.text(4);
        let alike = self.families.entry(family.to_ascii_lowercase()).or_default();
        alike.extend((!alike.contains(&family)).then_some(family));
        if order != Order::default() {
            self.conditions.orders.resize(self.jobs.len(), Order::default());
            self.conditions.orders[job] = order;
        }
        Some(())
    }

    fn setup(&mut self) -> Option<()> {
        let machine = self.optional(0, Self::machine).flatten();
        let [from, to] = [1, 2]
            .map(|column| Some(self.text(column)).filter(|it| !["", "*"].contains(it)).map(str::to_owned));
        let time = self.required(3, |this, text| this.length(text))?;
        for (column, family) in [(1, &from), (2, &to)] {
            let Some(family) = family.as_deref() else { continue };
            let alike = self.families.get(&family.to_ascii_lowercase());
            if let Some(known) = alike.filter(|alike| !alike.contains(&family)).map(|alike| alike[0]) {
                return self.refuse(column, format!("the orders spell this family \"{known}\""));
            }
        }
        if from.is_some() && from == to && time != 0.into() {
            return self.refuse(3, "within one family there is no setup");
        }
        self.is_new(format!("{machine:?} {from:?} {to:?}"), "machine and families")?;
        self.conditions.setups.push(Setup { machine, from, to, time });
        Some(())
    }

    fn shift(&mut self) -> Option<()> {
        let machine = self.optional(0, Self::machine).flatten();
        let days = self.required(1, |this, text| {
            this.unit_seconds.ok_or(NEEDS_UNIT)?;
            days::parse(text).ok_or_else(|| format!("\"{text:.40}\" is not days such as Mon-Fri or Sat, Sun"))
        });
        let clock = |_: &Self, text: &str| {
            dates::time_of_day(text)
                .ok_or_else(|| format!("\"{text:.40}\" is not a time of day such as 06:00"))
        };
        let (from, to) = (self.required(2, clock), self.required(3, clock));
        self.conditions.shifts.push(Shift { machine, days: days?, from: from?, to: to? });
        Some(())
    }

    fn downtime(&mut self) -> Option<()> {
        let machine = self.optional(0, Self::machine).flatten();
        let from = self.required(1, |this, text| this.moment(text, false));
        let (to, from) = (self.required(2, |this, text| this.moment(text, true))?, from?);
        let signed = |it: Due| it.distance.to_float() * if it.is_past { -1.0 } else { 1.0 };
        if signed(to) < signed(from) {
            return self.refuse(2, "it ends before it begins");
        }
        self.conditions.downtime.push(Downtime { machine, from: from_zero(from), to: from_zero(to) });
        Some(())
    }

    fn step_rule(&mut self) -> Option<()> {
        let job = self.required(0, Self::job);
        let step = self.required(1, |_, text| {
            let steps = job.map_or(usize::MAX, |(_, steps)| steps);
            let number = text.parse().ok().filter(|number| (1..=steps).contains(number));
            number
                .map(|number: usize| number - 1)
                .ok_or_else(|| format!("the job has no step \"{text:.40}\"; its first is 1"))
        });
        let must_fit = self.optional(4, |_, text| must_fit(text));
        let mut pin = None;
        if !(self.text(2).is_empty() && self.text(3).is_empty()) {
            let machine = self.required(2, |this, text| {
                this.machine(text)?.ok_or_else(|| "a pin needs one machine".to_owned())
            });
            let start = self.required(3, |this, text| match this.moment(text, false)? {
                Due { is_past: true, .. } => Err(format!("{text} is before the plan starts")),
                Due { distance, .. } => Ok(distance),
            });
            pin = Some((machine?, start?));
        }
        let ((job, _), step) = (job?, step?);
        self.is_new(format!("{job} {step}"), "step")?;
        self.conditions.step_rules.extend((pin.is_some() || must_fit.is_some()).then_some(StepRule {
            job,
            step,
            pin,
            must_fit,
        }));
        Some(())
    }

    fn job(&self, name: &str) -> Result<(usize, usize), String> {
        self.jobs.get(name).copied().ok_or_else(|| format!("no job is named \"{name:.40}\""))
    }

    /// `None` stands for all machines.
    fn machine(&self, name: &str) -> Result<Option<usize>, String> {
        match self.machines.get(name) {
            None if ["*", "all", "any"].contains(&name.to_lowercase().as_str()) => Ok(None),
            None => Err(format!("no machine is named \"{name:.40}\"; leave it empty for all")),
            found => Ok(found.copied()),
        }
    }

    fn length(&self, text: &str) -> Result<Time, String> {
        if may_group_thousands(text) {
            return Err(format!(
                "\"{text}\" is unclear; type {} or {}",
                text.replace(',', ""),
                text.replace(',', ".")
            ));
        }
        self.lengths.parse(text)
    }

    /// A date without a time is the day's end if it `ends` something, and else its start.
    fn moment(&self, text: &str, ends: bool) -> Result<Due, String> {
        let Some(spelling) = spelling_of(text)? else {
            let number = text.strip_prefix(['-', '−']).unwrap_or(text);
            let distance = self.length(number);
            let distance = distance.map_err(|cause| {
                if Durations::is_one(number) {
                    return cause;
                }
                format!("\"{text:.40}\" is neither a time such as 45 nor a date such as 2027-03-08 14:00")
            })?;
            return Ok(Due { distance, is_past: number != text && distance != 0.into() });
        };
        let date = date(text, spelling)?.plus(if ends && !spelling.has_time() { DAY.into() } else { 0 });
        let start = self.conditions.start.ok_or("a date needs the plan's start date, in the settings")?;
        let seconds = (date.0.abs_diff(start.0), self.unit_seconds.ok_or(NEEDS_UNIT)?);
        let distance = Time::try_from(seconds).map_err(|_| format!("{text} is too far from the start"))?;
        Ok(Due { distance, is_past: date < start })
    }
}

fn spelling_of(text: &str) -> Result<Option<Spelling>, String> {
    match Spelling::of(text) {
        None if Spelling::has_offset(text) => {
            Err(format!("\"{text:.40}\" has a time zone; write the shop's own time, without the offset"))
        }
        spelling => Ok(spelling),
    }
}

fn from_zero(moment: Due) -> Time {
    if moment.is_past { 0.into() } else { moment.distance }
}

fn date(text: &str, spelling: Spelling) -> Result<Date, String> {
    if spelling.is_doubtful() {
        let [one, other] =
            [DayOrder::DayFirst, DayOrder::MonthFirst].map(|order| spelling.iso(order).unwrap_or_default());
        return Err(format!("\"{text}\" is unclear; type {one} or {other}"));
    }
    spelling
        .date(spelling.tells_order().unwrap_or(DayOrder::DayFirst))
        .ok_or_else(|| format!("there is no day \"{text}\""))
}

fn must_fit(text: &str) -> Result<bool, String> {
    match text.to_lowercase().as_str() {
        "pause" => Ok(false),
        "fit" => Ok(true),
        _ => Err(format!("\"{text:.40}\" should be pause or fit")),
    }
}
