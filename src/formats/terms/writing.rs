//! From a shop's conditions to tables of text that read back as the very same.

use super::{Spelling, Terms, Topic, days};
use crate::formats::durations::exact_text;
use crate::model::date::{DAY, time_of_day};
use crate::model::planning::{Conditions, Due, Order};
use crate::model::{Instance, Ticks, Time};

/// As a date if it is a whole second. Midnight is written as a day: the one that it `ends`, or else begins.
fn moment(conditions: &Conditions, unit: &str, Due { distance, is_past }: Due, ends: bool) -> String {
    let as_date = || {
        let seconds = distance.in_parts(conditions.unit_seconds?)? as i64;
        let date = conditions.start?.plus(if is_past { -seconds } else { seconds });
        let day = date.plus(if ends { -i64::from(DAY) } else { 0 }).iso_day();
        Some(if date.seconds_into_day() == 0 { day } else { date.to_string() })
            .filter(|it| Spelling::of(it).is_some())
    };
    as_date().unwrap_or_else(|| format!("{}{}", if is_past { "-" } else { "" }, exact_text(distance, unit)))
}

/// The start of something, as a cell takes it.
pub fn moment_text(instance: &Instance, ticks: Ticks) -> String {
    let (none, distance) = (Conditions::default(), instance.scale().time(ticks));
    moment(
        instance.planning().map_or(&none, |it| &it.conditions),
        instance.time_unit(),
        Due { distance, is_past: false },
        false,
    )
}

impl Terms {
    pub fn of(instance: &Instance) -> Self {
        let mut terms = Self::default();
        let Some(conditions) = instance.planning().map(|planning| &planning.conditions) else { return terms };
        let unit = instance.time_unit();
        let at = |distance: Time, ends| moment(conditions, unit, Due { distance, is_past: false }, ends);
        let machine = |machine: Option<usize>| machine.map_or("", |machine| instance.machine_name(machine));
        let breaks = |must_fit: bool| if must_fit { "fit" } else { "pause" };
        let text = Option::<String>::unwrap_or_default;

        if conditions.start.is_some() || conditions.now.is_some() || conditions.must_fit {
            let (start, now) =
                (conditions.start.map(|it| it.to_string()), conditions.now.map(|it| at(it, false)));
            terms.push(Topic::Settings, &[&text(start), &text(now), breaks(conditions.must_fit)]);
        }
        for (job, order) in
            conditions.orders.iter().enumerate().filter(|(_, order)| **order != Order::default())
        {
            let (release, due) = (
                order.release.map(|it| at(it, false)),
                order.due.map(|it| moment(conditions, unit, it, true)),
            );
            let weight = text(order.weight.map(|weight| exact_text(weight, "")));
            terms.push(
                Topic::Orders,
                &[instance.job_name(job), &text(release), &text(due), &weight, &order.family],
            );
        }
        for setup in &conditions.setups {
            let [from, to] = [&setup.from, &setup.to].map(|family| family.as_deref().unwrap_or_default());
            terms.push(Topic::Setups, &[machine(setup.machine), from, to, &exact_text(setup.time, unit)]);
        }
        for shift in &conditions.shifts {
            let [from, to] = [shift.from, shift.to].map(time_of_day);
            terms.push(Topic::Shifts, &[machine(shift.machine), &days::write(shift.days), &from, &to]);
        }
        for window in &conditions.downtime {
            terms.push(
                Topic::Downtime,
                &[machine(window.machine), &at(window.from, false), &at(window.to, true)],
            );
        }
        for rule in &conditions.step_rules {
            let (job, step) = (instance.job_name(rule.job), (rule.step + 1).to_string());
            let (name, start) =
                (machine(rule.pin.map(|pin| pin.0)), text(rule.pin.map(|pin| at(pin.1, false))));
            terms.push(Topic::Pins, &[job, &step, name, &start, rule.must_fit.map_or("", breaks)]);
        }
        terms
    }
}
