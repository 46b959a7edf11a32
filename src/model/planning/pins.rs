//! Checks that the pins can all hold, and finds room for the steps that lead up to them.

use super::{Booking, Gaps, Pin, Placer, Planning};
use crate::model::{Instance, Random, Ticks, sort_by_number};

/// To meet every pin is as hard as the job shop itself, so it is tried only so often, and for so many steps in all.
const MOST_TRIES: usize = 2000;
const MOST_STEPS_TRIED: usize = 500_000;

pub(super) fn book(instance: &Instance, planning: &mut Planning) -> Result<(), String> {
    let mut by_machine = vec![Vec::new(); instance.machine_count()];
    for rule in planning.conditions.step_rules.clone() {
        let Some((machine, start)) = rule.pin else { continue };
        let (operation, start) =
            (instance.operations_of(rule.job).start + rule.step, start.ticks(instance.scale()) as Ticks);
        // What has begun cannot be taken back, so it waits out a breakdown.
        planning.steps[operation].must_fit &= start >= planning.now;
        let pin = place(instance, planning, operation, machine, start)?;
        planning.steps[operation].pin = Some(pin);
        if pin.end > start {
            by_machine[machine].push((start, operation));
        }
    }
    check_jobs(instance, planning)?;
    for (machine, mut pinned) in by_machine.into_iter().enumerate() {
        sort_by_number(&mut pinned, |&(start, operation)| u64::from(start) << 32 | operation as u64);
        let booking = |&(start, operation): &(Ticks, usize)| {
            let step = planning.steps[operation];
            Booking { start, end: step.pin.map_or(start, |pin| pin.end), family: step.family }
        };
        let bookings: Vec<Booking> = pinned.iter().map(booking).collect();
        for (pair, steps) in bookings.windows(2).zip(pinned.windows(2)) {
            let free = planning.changed_over(machine as u32, pair[0].end, pair[0].family, pair[1].family);
            if free > pair[1].start {
                let [first, second] = [0, 1].map(|place| instance.describe(steps[place].1));
                let setup = if free > pair[0].end { " and the setup after it" } else { "" };
                return Err(format!(
                    "the pins of {first} and {second} clash on {}: the first{setup} would end at {}, and the second starts at {}",
                    instance.machine_name(machine),
                    planning.end_moment(instance, free),
                    planning.moment(instance, pair[1].start),
                ));
            }
        }
        planning.pinned[machine] = bookings;
    }
    Ok(())
}

fn place(
    instance: &Instance,
    planning: &Planning,
    operation: usize,
    machine: usize,
    start: Ticks,
) -> Result<Pin, String> {
    let fault = |cause: &str| {
        let (step, name) = (instance.describe(operation), instance.machine_name(machine));
        format!("{step} is pinned to {name} at {}, but {name} {cause}", planning.moment(instance, start))
    };
    let duration = instance.duration_on(operation, machine).ok_or_else(|| fault("cannot do it"))?;
    let machine = machine as u32;
    let (begins, end) = if duration == 0 {
        (start, start)
    } else {
        planning.calendar(machine).earliest(start, duration, false)
    };
    if begins > start {
        return Err(fault(&format!("does not work then, until {}", planning.end_moment(instance, begins))));
    }
    if planning.steps[operation].must_fit && end - start > duration {
        return Err(fault("has a break before it is done, and the step must fit between two"));
    }
    Ok(Pin { machine, start, end })
}

/// Each job alone must be able to keep its pins.
fn check_jobs(instance: &Instance, planning: &Planning) -> Result<(), String> {
    (0..instance.job_count()).try_for_each(|job| {
        planning.earliest_end(instance, job).map(drop).map_err(|(operation, ready)| {
            let cause = if ready == planning.jobs[job].release {
                "its job is released only at"
            } else {
                "the steps before it cannot be done until"
            };
            format!(
                "{}, but {cause} {}",
                describe_pin(instance, planning, operation),
                planning.moment(instance, ready)
            )
        })
    })
}

fn describe_pin(instance: &Instance, planning: &Planning, operation: usize) -> String {
    let pin = planning.steps[operation].pin.expect("it is pinned");
    let (step, machine) = (instance.describe(operation), instance.machine_name(pin.machine as usize));
    format!("{step} is pinned to {machine} at {}", planning.moment(instance, pin.start))
}

impl Planning {
    /// When a job could end if it had the shop to itself. The error is a pinned step that it reaches too late, and when.
    pub fn earliest_end(&self, instance: &Instance, job: usize) -> Result<Ticks, (usize, Ticks)> {
        instance.operations_of(job).try_fold(self.jobs[job].release, |ready, operation| {
            let step = self.steps[operation];
            if let Some(pin) = step.pin {
                return if ready <= pin.start { Ok(pin.end) } else { Err((operation, ready)) };
            }
            let ready = ready.max(self.now);
            let usable =
                instance.alternatives(operation).iter().filter(|&&option| self.is_usable(operation, option));
            let ends = usable.map(|option| match option.duration {
                0 => ready,
                duration => self.calendar(option.machine).earliest(ready, duration, step.must_fit).1,
            });
            Ok(ends.min().unwrap_or(ready))
        })
    }
}

/// Places the steps that precede a pinned one, most urgent first, and then in random orders.
pub(super) fn lead_ins(instance: &Instance) -> Result<Vec<(u32, Pin)>, String> {
    let planning = instance.planning().expect("it has just been attached");
    // Each step with its latest start, the start of its pin, and that pin's step.
    let mut steps: Vec<(Ticks, usize, Ticks, usize)> = Vec::new();
    for job in 0..instance.job_count() {
        let mut next = None;
        for operation in instance.operations_of(job).rev() {
            if let Some(pin) = planning.steps[operation].pin {
                next = Some((pin.start, pin.start, operation));
            } else if let Some((latest, deadline, pinned)) = &mut next {
                *latest -= instance.min_duration(operation);
                steps.push((*latest, operation, *deadline, *pinned));
            }
        }
    }
    let (mut placer, mut random, mut first_missed) = (Placer::new(instance), Random::new(1), None);
    for attempt in
        0..(MOST_STEPS_TRIED / (steps.len() + instance.operation_count() / 8 + 1)).clamp(1, MOST_TRIES)
    {
        let noise = |latest: Ticks| {
            if attempt == 0 { latest } else { (f64::from(latest) * random.fraction()) as Ticks }
        };
        let mut keys: Vec<Ticks> = steps.iter().map(|step| step.0).map(noise).collect();
        // A job's steps are listed from last to first, and must keep their order.
        for place in 1..keys.len() {
            if instance.job_of(steps[place].1) == instance.job_of(steps[place - 1].1) {
                keys[place] = keys[place].min(keys[place - 1]);
            }
        }
        let mut order: Vec<u32> = (0..steps.len() as u32).rev().collect();
        sort_by_number(&mut order, |&place| keys[place as usize].into());
        placer.clear(&[]);
        let place = |&place: &u32| {
            let (_, operation, deadline, pinned) = steps[place as usize];
            let options =
                instance.alternatives(operation).iter().filter(|&&it| planning.is_usable(operation, it));
            let handicap = |end: Ticks| if attempt > 0 && random.chance(0.2) { Ticks::MAX } else { end };
            let ends = options
                .clone()
                .map(|&option| placer.try_step(operation, option, Gaps::Fill).0.end)
                .map(handicap);
            let (_, &option) = ends.zip(options).min_by_key(|&(end, _)| end).expect("the builder checks it");
            let Booking { start, end, .. } = placer.book(operation, option, Gaps::Fill);
            if end <= deadline {
                Ok((operation as u32, Pin { machine: option.machine, start, end }))
            } else {
                Err((operation, pinned))
            }
        };
        match order.iter().map(place).collect() {
            Ok(found) => return Ok(found),
            Err(missed) => first_missed = first_missed.or(Some(missed)),
        }
    }
    let (operation, pinned) = first_missed.expect("there was a try");
    let machines =
        instance.alternatives(operation).iter().take(5).map(|it| instance.machine_name(it.machine as usize));
    Err(format!(
        "{}, and no way was found to do {} on {} before then, beside the other pins; move or remove a pin",
        describe_pin(instance, planning, pinned),
        instance.describe(operation),
        machines.collect::<Vec<_>>().join(" or ")
    ))
}
