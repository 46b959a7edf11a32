//! From the user's conditions to ticks. What cannot be met is named.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Calendar, Conditions, JobTerms, Planning, Setups, StepTerms, pins};
use crate::model::date::WEEK;
use crate::model::limits::MAX_TOTAL_TICKS;
use crate::model::{Instance, Ticks, Time};

/// Up to the end of the last downtime, every shift of a machine is listed.
const MAX_WINDOWS: u64 = 2_000_000;

/// The instance's scale must make every time of the conditions whole.
pub(in crate::model) fn attach(mut instance: Instance, conditions: Conditions) -> Result<Instance, String> {
    let mut planning = Planning::compile(&instance, conditions)?;
    check_lengths(&instance, &planning)?;
    pins::book(&instance, &mut planning)?;
    Arc::make_mut(&mut instance.0).planning = Some(planning);
    let lead_ins = pins::lead_ins(&instance)?;
    Arc::make_mut(&mut instance.0).planning.as_mut().expect("it was just set").lead_ins = lead_ins;
    Ok(instance)
}

pub(in crate::model) fn too_long(instance: &Instance) -> String {
    let scale = instance.scale();
    format!(
        "the plan could run beyond {}, the limit for times in steps of {}; round the times, or use a larger unit",
        scale.format(MAX_TOTAL_TICKS),
        scale.time(1)
    )
}

impl Planning {
    /// For a solver that needs one where the shop has none.
    pub fn plain(instance: &Instance) -> Self {
        Self::compile(instance, Conditions::default()).expect("no condition can fail")
    }

    fn compile(instance: &Instance, conditions: Conditions) -> Result<Self, String> {
        let scale = instance.scale();
        if conditions.times().iter().any(|time| time.ticks(scale) > MAX_TOTAL_TICKS.into()) {
            return Err(too_long(instance));
        }
        let ticks = |time: Time| time.ticks(scale) as Ticks;
        let mut jobs = vec![JobTerms::NONE; instance.job_count()];
        for (job, order) in jobs.iter_mut().zip(&conditions.orders) {
            job.release = order.release.map_or(0, ticks);
            job.due = order.due.map(|due| i64::from(ticks(due.distance)) * if due.is_past { -1 } else { 1 });
            job.weight = order.weight.map_or(1.0, Time::to_float);
        }
        let (setups, families) = Setups::new(&conditions, instance.machine_count(), scale)?;
        let step = |operation| StepTerms {
            family: families.get(instance.job_of(operation)).copied().unwrap_or(0),
            must_fit: conditions.must_fit,
            pin: None,
        };
        let mut steps: Vec<StepTerms> = (0..instance.operation_count()).map(step).collect();
        for rule in &conditions.step_rules {
            let step = &mut steps[instance.operations_of(rule.job).start + rule.step];
            step.must_fit = rule.must_fit.unwrap_or(step.must_fit);
        }
        let (calendars, calendar_of) = calendars(instance, &conditions)?;
        let now = conditions.now.map_or(0, ticks);
        let constrains = now > 0
            || jobs.iter().any(|job| job.release > 0)
            || setups.longest() > 0
            || !calendars.iter().all(Calendar::is_always_open)
            || conditions.step_rules.iter().any(|rule| rule.pin.is_some());
        let (pinned, lead_ins) = (vec![Vec::new(); instance.machine_count()], Vec::new());
        Ok(Self {
            conditions,
            constrains,
            now,
            jobs,
            steps,
            pinned,
            lead_ins,
            setups,
            calendars,
            calendar_of,
        })
    }
}

/// The machines that no shift or downtime names share one calendar.
fn calendars(instance: &Instance, conditions: &Conditions) -> Result<(Vec<Calendar>, Vec<u32>), String> {
    let ticks = |time: Time| time.ticks(instance.scale());
    let named =
        conditions.shifts.iter().map(|it| it.machine).chain(conditions.downtime.iter().map(|it| it.machine));
    let mut numbers: BTreeMap<Option<usize>, u32> = named.chain([None]).map(|machine| (machine, 0)).collect();
    let (week, offset) = (ticks(conditions.in_units(WEEK)), ticks(conditions.week_offset()));
    let (mut calendars, mut windows) = (Vec::new(), 0);
    for (machine, number) in &mut numbers {
        let machine = machine.unwrap_or(usize::MAX);
        let spans = conditions.shifts_of(machine).flat_map(|shift| shift.spans());
        let shifts: Vec<_> =
            spans.map(|span| [span.0, span.1].map(|it| ticks(conditions.in_units(it))).into()).collect();
        let downtime: Vec<_> =
            conditions.downtime_of(machine).map(|it| (ticks(it.from), ticks(it.to))).collect();
        let weeks = downtime.iter().map(|&(_, end)| end / week.max(1)).max().unwrap_or(0) + 6;
        windows += weeks * shifts.len() as u64 + downtime.len() as u64;
        if windows > MAX_WINDOWS {
            return Err(format!(
                "up to their last downtime, the machines have more than {MAX_WINDOWS} shifts and stops"
            ));
        }
        *number = calendars.len() as u32;
        calendars.push(Calendar::new(&shifts, week, offset, downtime));
    }
    let number_of = |machine| numbers.get(&Some(machine)).copied().unwrap_or(0);
    Ok((calendars, (0..instance.machine_count()).map(number_of).collect()))
}

/// Every step that is not pinned must have a machine with room for it, and no order of them may run out of ticks.
fn check_lengths(instance: &Instance, planning: &Planning) -> Result<(), String> {
    let mut is_pinned = vec![false; instance.operation_count()];
    for rule in planning.conditions.step_rules.iter().filter(|rule| rule.pin.is_some()) {
        is_pinned[instance.operations_of(rule.job).start + rule.step] = true;
    }
    let times = planning.conditions.times().into_iter().map(|time| time.ticks(instance.scale()));
    let (mut horizon, setup) = (times.max().unwrap_or(0), u64::from(planning.setups.longest()));
    for (operation, is_pinned) in is_pinned.into_iter().enumerate() {
        let options = instance.alternatives(operation);
        if !is_pinned && !options.iter().any(|&option| planning.is_usable(operation, option)) {
            let shortfalls = options.iter().take(5).map(|option| {
                let longest = instance.length(planning.calendar(option.machine).longest_stretch());
                let (machine, needed) =
                    (instance.machine_name(option.machine as usize), instance.length(option.duration));
                format!("it takes {needed} on {machine}, whose longest stretch of work is {longest}")
            });
            return Err(format!(
                "{} must fit between two breaks, but {}; let it pause, or lengthen a shift",
                instance.describe(operation),
                shortfalls.collect::<Vec<_>>().join(", and ")
            ));
        }
        let worst = options.iter().map(|it| {
            planning
                .calendar(it.machine)
                .worst_case(u64::from(it.duration) + setup, planning.steps[operation].must_fit)
        });
        horizon = horizon.saturating_add(worst.max().unwrap_or(0));
    }
    if horizon > MAX_TOTAL_TICKS.into() { Err(too_long(instance)) } else { Ok(()) }
}
