//! Shops with routings, people, tools, waits, assembly and progress beside the older conditions, written as a planner
//! would write them, and their optimum by trying every order, mode and day.
//!
//! The unit is a day, so that a week is short enough to walk through. Nothing is shared with the solvers.

use proptest::prelude::*;

/// Machines, then people, then tools.
const THINGS: [&str; 8] = ["Saw", "Mill 1", "Mill 2", "Ann", "Bob", "Jig", "Die 1", "Die 2"];
const MACHINES: usize = 3;
/// What a cell may name, and the things that fit it.
type Choice = (&'static str, &'static [usize]);
const PLACES: [Choice; 4] = [("Saw", &[0]), ("Mill 2", &[2]), ("Mill", &[1, 2]), ("Front", &[0])];
const PEOPLE: [Choice; 4] = [("Ann", &[3]), ("Bob", &[4]), ("Weld", &[3, 4]), ("Paint", &[4])];
const TOOLS: [Choice; 2] = [("Jig", &[5]), ("Die", &[6, 7])];
const FAMILIES: [&str; 3] = ["oak", "ash", "elm"];
/// No schedule of a tiny shop needs to start anything later.
const HORIZON: u32 = 600;

#[derive(Clone, Debug)]
struct Step {
    place: Choice,
    setup: u32,
    per_piece: u32,
    wait: u32,
    operator: Option<Choice>,
    attends_setup: bool,
    tool: Option<Choice>,
}

#[derive(Clone, Debug)]
struct Order {
    product: usize,
    quantity: u32,
    release: u32,
    due: Option<u32>,
    family: usize,
    /// An earlier order, and one of its steps or all of it.
    after: Option<(usize, Option<usize>)>,
    done: usize,
    /// What remains of the step after those that are done. It has the first of all that fit, as has a pinned one.
    remaining: Option<u32>,
    /// Of its last step.
    pin: Option<u32>,
}

#[derive(Clone, Debug)]
pub struct Plant {
    routings: Vec<Vec<Step>>,
    orders: Vec<Order>,
    /// Whether each order lists its own steps, in place of a product.
    has_own_steps: bool,
    /// From one family to another. A detour through the third may be quicker.
    setups: Option<[[u32; 3]; 3]>,
    /// A bit for each day of the week that a thing works.
    days: [u8; 8],
    absences: Vec<(usize, u32, u32)>,
    now: u32,
    must_fit: bool,
}

/// A machine, and perhaps a person and a tool.
type Mode = [Option<usize>; 3];

fn steps([waits, people, tools]: [f64; 3]) -> impl Strategy<Value = Step> {
    use prop::option::weighted;
    use prop::sample::select;
    let resources = (weighted(people, select(&PEOPLE[..])), weighted(tools, select(&TOOLS[..])));
    (select(&PLACES[..]), 0..3u32, 1..3u32, weighted(waits, 1..5u32), resources, any::<bool>()).prop_map(
        |(place, setup, per_piece, wait, (operator, tool), attends_setup)| Step {
            place,
            setup,
            per_piece,
            wait: wait.unwrap_or(0),
            operator,
            attends_setup: attends_setup && setup > 0 && operator.is_some(),
            tool,
        },
    )
}

fn orders([dates, assembly, progress, pins]: [f64; 4]) -> impl Strategy<Value = Order> {
    use prop::option::{of, weighted};
    let dates = (weighted(dates, 0..8u32), weighted(dates, 0..20u32));
    let reports = (weighted(progress, 1..3usize), weighted(progress, 1..6u32));
    let after = weighted(assembly, (0..9usize, of(0..9usize)));
    (0..9usize, 1..3u32, dates, 0..3usize, after, reports, weighted(pins, 6..40u32)).prop_map(
        |(product, quantity, (release, due), family, after, (done, remaining), pin)| Order {
            product,
            quantity,
            release: release.unwrap_or(0),
            due,
            family,
            after,
            done: done.unwrap_or(0),
            remaining,
            pin,
        },
    )
}

pub fn plants(max_orders: usize, max_steps: usize) -> impl Strategy<Value = Plant> {
    use prop::collection::vec;
    use prop::option::weighted;
    any::<[bool; 11]>().prop_flat_map(move |is_on| {
        let [waits, people, tools, dates, assembly, progress, pins, setups, shifts, absences, now] =
            is_on.map(|is_on| if is_on { 0.6 } else { 0.001 });
        let days = weighted(shifts, prop_oneof![Just(31u8), Just(119), 1..128u8]);
        (
            vec(vec(steps([waits, people, tools / 2.0]), 1..=max_steps), 1..=max_orders),
            vec(orders([dates, assembly, progress / 2.0, pins / 3.0]), 1..=max_orders),
            any::<bool>(),
            weighted(setups, prop::array::uniform3(prop::array::uniform3(prop_oneof![0..2u32, 5..7u32]))),
            prop::array::uniform8(days.prop_map(|days| days.unwrap_or(127))),
            weighted(absences, vec((0..THINGS.len(), 0..15u32, 1..6u32), 1..4)),
            weighted(now, 1..6u32),
            prop::bool::weighted(0.15),
        )
            .prop_map(|(routings, orders, has_own_steps, setups, days, absences, now, must_fit)| {
                let (absences, now) = (absences.unwrap_or_default(), now.unwrap_or(0));
                Plant { routings, orders, has_own_steps, setups, days, absences, now, must_fit }.in_range()
            })
    })
}

impl Step {
    fn modes(&self) -> Vec<Mode> {
        let each = |choice: Option<Choice>| -> Vec<Option<usize>> {
            choice.map_or(vec![None], |choice| choice.1.iter().copied().map(Some).collect())
        };
        let mut modes = Vec::new();
        for machine in each(Some(self.place)) {
            for operator in each(self.operator) {
                modes.extend(each(self.tool).into_iter().map(|tool| [machine, operator, tool]));
            }
        }
        modes
    }

    fn cells(&self) -> String {
        let [operator, tool] = [self.operator, self.tool].map(|choice| choice.map_or("", |it| it.0));
        let attends = if self.attends_setup { "setup" } else { "" };
        format!(
            "{},{},{},{},{operator},{attends},{tool}",
            self.place.0, self.setup, self.per_piece, self.wait
        )
    }

    fn first_mode(&self) -> String {
        self.modes()[0].map(|thing| thing.map_or("", |thing| THINGS[thing])).join(",")
    }
}

impl Plant {
    /// Makes each number one that exists, and leaves one step started at most.
    fn in_range(mut self) -> Self {
        let mut may_start = true;
        for number in 0..self.orders.len() {
            let product = self.orders[number].product % self.routings.len();
            let after = self.orders[number].after.filter(|_| number > 0).map(|(order, step)| {
                (order % number, step.map(|step| step % self.steps_of(order % number).len()))
            });
            let (order, steps) = (&mut self.orders[number], &self.routings[product]);
            (order.product, order.after, order.done) = (product, after, order.done.min(steps.len()));
            let can_start = may_start && steps.get(order.done).is_some_and(|step| !step.attends_setup);
            order.remaining = order.remaining.filter(|_| can_start);
            may_start &= order.remaining.is_none();
            order.pin = order.pin.filter(|_| order.reported() < steps.len());
        }
        self
    }

    fn steps_of(&self, order: usize) -> &[Step] {
        &self.routings[self.orders[order].product]
    }

    /// Progress overrules a pin that it contradicts, which the search for the optimum does not know.
    pub fn has_pins_and_progress(&self) -> bool {
        self.orders.iter().any(|order| order.pin.is_some()) && self.orders.iter().any(|it| it.reported() > 0)
    }

    pub fn csv(&self) -> String {
        let mut lines = Vec::new();
        let headings = "machine,setup (d),time per piece (d),wait after (d),operator,attends,tool,Drawing";
        let owners: Vec<(String, &[Step])> = if self.has_own_steps {
            lines.push(format!("job,step,{headings}"));
            (0..self.orders.len()).map(|order| (format!("W{order}"), self.steps_of(order))).collect()
        } else {
            lines.push(format!("[routings]\nproduct,step,{headings}"));
            (0..).zip(&self.routings).map(|(product, steps)| (format!("P{product}"), &steps[..])).collect()
        };
        for (owner, steps) in owners {
            lines
                .extend((1..).zip(steps).map(|(step, it)| format!("{owner},{step},{},D-{step}", it.cells())));
        }
        lines.push("[orders]\njob,product,quantity,release,due,family,after,Customer".to_owned());
        for (number, Order { product, quantity, release, due, family, after, .. }) in (0..).zip(&self.orders)
        {
            let product = if self.has_own_steps { String::new() } else { format!("P{product}") };
            let after = after.map_or(String::new(), |(order, step)| {
                format!("W{order}{}", step.map_or(String::new(), |step| format!(":{}", step + 1)))
            });
            let (due, family) = (due.map_or(String::new(), |due| due.to_string()), FAMILIES[*family]);
            lines.push(format!(
                "W{number},{product},{quantity},{release},{due},{family},{after},\"Oak, Ash\""
            ));
        }
        lines.push("[machines]\nmachine,count,work centre\nSaw,,Front\nMill,2,".to_owned());
        lines.push("[operators]\noperator,skills\nAnn,Weld\nBob,Weld; Paint".to_owned());
        lines.push("[tools]\ntool,count\nJig,\nDie,2".to_owned());
        lines.push(format!(
            "[settings]\nnow,breaks\n{},{}",
            self.now,
            if self.must_fit { "fit" } else { "pause" }
        ));
        self.write_hours(&mut lines);
        self.write_reports(&mut lines);
        lines.join("\n")
    }

    fn write_hours(&self, lines: &mut Vec<String>) {
        let owner = |thing: usize| match thing {
            ..MACHINES => format!("{},,", THINGS[thing]),
            MACHINES..5 => format!(",{},", THINGS[thing]),
            _ => format!(",,{}", THINGS[thing]),
        };
        lines.push("[shifts]\nmachine,operator,tool,days,from,to".to_owned());
        for (thing, days) in self.days.into_iter().enumerate().filter(|&(_, days)| days != 127) {
            let names = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
            let worked: Vec<&str> = (0..7).filter(|day| days >> day & 1 == 1).map(|day| names[day]).collect();
            lines.push(format!("{},\"{}\",0:00,24:00", owner(thing), worked.join(",")));
        }
        lines.push("[downtime]\nmachine,operator,tool,from,to".to_owned());
        lines.extend(
            self.absences
                .iter()
                .map(|&(thing, from, days)| format!("{},{from},{}", owner(thing), from + days)),
        );
        lines.push("[setups]\nfrom,to,time".to_owned());
        for (from, to) in (0..9).map(|index| (index / 3, index % 3)).filter(|(from, to)| from != to) {
            lines.extend(
                self.setups.map(|it| format!("{},{},{}", FAMILIES[from], FAMILIES[to], it[from][to])),
            );
        }
    }

    fn write_reports(&self, lines: &mut Vec<String>) {
        lines.push("[progress]\njob,step,status,remaining,machine,operator,tool".to_owned());
        for (number, order) in self.orders.iter().enumerate() {
            lines.extend((1..=order.done).map(|step| format!("W{number},{step},done,,,,")));
            lines.extend(order.remaining.map(|remaining| {
                let mode = self.steps_of(number)[order.done].first_mode();
                format!("W{number},{},started,{remaining},{mode}", order.done + 1)
            }));
        }
        lines.push("[pins]\njob,step,start,machine,operator,tool".to_owned());
        for (number, order) in self.orders.iter().enumerate() {
            let steps = self.steps_of(number);
            let mode = steps[steps.len() - 1].first_mode();
            lines.extend(order.pin.map(|start| format!("W{number},{},{start},{mode}", steps.len())));
        }
    }
}

impl Order {
    fn reported(&self) -> usize {
        self.done + usize::from(self.remaining.is_some())
    }
}

/// Some steps with their times.
#[derive(Clone)]
struct Partial {
    /// For each order, when its steps so far are over with their waits.
    over: Vec<Vec<u32>>,
    free: [u32; 8],
    families: [Option<usize>; MACHINES],
}

impl Plant {
    fn works(&self, thing: usize, day: u32) -> bool {
        let is_away =
            |&(own, from, days): &(usize, u32, u32)| own == thing && (from..from + days).contains(&day);
        self.days[thing] >> (day % 7) & 1 == 1 && !self.absences.iter().any(is_away)
    }

    fn all_work(&self, mode: Mode, day: u32) -> bool {
        mode.into_iter().flatten().all(|thing| self.works(thing, day))
    }

    fn after_working(&self, mode: Mode, from: u32, days: u32) -> Option<u32> {
        let mut ends = (from..HORIZON).filter(|&day| self.all_work(mode, day)).map(|day| day + 1);
        if days == 0 { Some(from) } else { ends.nth(days as usize - 1) }
    }

    /// When the operator is free and when the step ends, if it can start on that day.
    fn ends(&self, mode: Mode, [attended, days]: [u32; 2], start: u32, must_fit: bool) -> Option<[u32; 2]> {
        let attended_until =
            self.after_working(mode, start, attended).filter(|_| self.all_work(mode, start))?;
        let end = self.after_working([mode[0], None, mode[2]], attended_until, days - attended)?;
        (!must_fit || end == start + days).then_some([attended_until, end])
    }

    fn booked(
        &self,
        partial: &Partial,
        order: usize,
        mode: Mode,
        [attended_until, end]: [u32; 2],
    ) -> Partial {
        let mut partial = partial.clone();
        for (thing, until) in mode.into_iter().zip([end, attended_until, end]) {
            thing.into_iter().for_each(|thing| partial.free[thing] = until);
        }
        partial.families[mode[0].unwrap()] = Some(self.orders[order].family);
        let step = &self.steps_of(order)[partial.over[order].len()];
        partial.over[order].push(end + step.wait);
        partial
    }

    /// The least makespan, tardiness and number of late jobs, each on its own. `None` if there is no schedule.
    pub fn optima(&self) -> Option<[u32; 3]> {
        let mut partial = Partial { over: Vec::new(), free: [0; 8], families: [None; MACHINES] };
        for (number, order) in self.orders.iter().enumerate() {
            // The wait before a step that has begun is over.
            let steps = (1..).zip(&self.steps_of(number)[..order.done]);
            let over =
                steps.map(|(count, step)| self.now + if count == order.reported() { step.wait } else { 0 });
            partial.over.push(over.collect());
            if let Some(days) = order.remaining {
                let mode = self.steps_of(number)[order.done].modes()[0];
                partial = self.booked(&partial, number, mode, [self.after_working(mode, self.now, days)?; 2]);
            }
        }
        let mut best = None;
        self.extend(&partial, &mut best);
        best
    }

    fn extend(&self, partial: &Partial, best: &mut Option<[u32; 3]>) {
        if (0..self.orders.len()).all(|order| partial.over[order].len() == self.steps_of(order).len()) {
            let mut figures = [0; 3];
            for (over, order) in partial.over.iter().zip(&self.orders) {
                let end = over[over.len() - 1];
                let late = order.due.map_or(0, |due| end.saturating_sub(due));
                figures = [figures[0].max(end), figures[1] + late, figures[2] + u32::from(late > 0)];
            }
            *best = Some(std::array::from_fn(|index| best.unwrap_or(figures)[index].min(figures[index])));
        }
        for (number, order) in self.orders.iter().enumerate() {
            let (steps, over) = (self.steps_of(number), &partial.over[number]);
            let Some(step) = steps.get(over.len()) else { continue };
            let ready = match (over.last(), order.after) {
                (None, Some((other, step))) => {
                    partial.over[other].get(step.unwrap_or(self.steps_of(other).len() - 1))
                }
                (last, _) => last.or(Some(&0)),
            };
            let Some(ready) = ready.map(|&ready| ready.max(order.release).max(self.now)) else { continue };
            let pin = order.pin.filter(|_| over.len() + 1 == steps.len());
            for mode in step.modes().into_iter().take(if pin.is_some() { 1 } else { usize::MAX }) {
                if let Some(ends) = self.earliest(partial, (order, step), mode, ready, pin) {
                    self.extend(&self.booked(partial, number, mode, ends), best);
                }
            }
        }
    }

    fn earliest(
        &self,
        partial: &Partial,
        (order, step): (&Order, &Step),
        mode: Mode,
        ready: u32,
        pin: Option<u32>,
    ) -> Option<[u32; 2]> {
        let (machine, days) = (mode[0]?, step.setup + order.quantity * step.per_piece);
        let work = [if step.attends_setup { step.setup } else { days }, days];
        if pin.is_none() {
            // Only a mode that has room every week is used.
            (100..107).find_map(|start| self.ends(mode, work, start, self.must_fit))?;
        }
        let before = partial.families[machine].filter(|&before| before != order.family);
        let setup = before.zip(self.setups).map_or(0, |(before, setups)| setups[before][order.family]);
        let set_up = self.after_working([mode[0], None, None], partial.free[machine].max(self.now), setup)?;
        let free =
            mode.into_iter().flatten().map(|thing| partial.free[thing]).fold(ready.max(set_up), u32::max);
        let mut starts = (free..HORIZON).filter(|&start| pin.is_none_or(|pin| pin == start));
        starts.find_map(|start| self.ends(mode, work, start, self.must_fit))
    }
}
