//! Gives operations their times, one after another, under all of a shop's conditions.

use super::{Booking, Calendar, Pin, Planning};
use crate::model::{Alternative, Instance, Ticks, Timetable};

/// A gap is sought among so many of a machine's last steps, or a large shop would take quadratic time.
const LOOK_BACK: usize = 500;

/// Where on its machine a step may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gaps {
    /// Into the earliest gap.
    Fill,
    /// Behind the steps placed before it, but ahead of a pinned one if there is room.
    Leave,
    /// Also behind the pinned steps that come before it in the order.
    LeaveEvenBeforePins,
}

/// For a shop that has a [`Planning`].
pub struct Placer {
    instance: Instance,
    pub timetable: Timetable,
    ends: Vec<Ticks>,
    is_fixed: Vec<bool>,
    /// Each machine's steps by start, and how many of them lie up to the last that was placed.
    bookings: Vec<Vec<Booking>>,
    cursors: Vec<usize>,
    /// The working time between each of those steps and the one before it.
    rooms: Vec<Vec<Ticks>>,
}

fn planning_of(instance: &Instance) -> &Planning {
    instance.planning().expect("a placer is for a shop with conditions")
}

fn room_before(calendar: &Calendar, bookings: &[Booking], place: usize) -> Ticks {
    let free = bookings[..place].last().map_or(0, |before| calendar.worked_by(before.end));
    calendar.worked_by(bookings[place].start) - free
}

impl Placer {
    pub fn new(instance: &Instance) -> Self {
        let (operations, machines) = (instance.operation_count(), instance.machine_count());
        Self {
            instance: instance.clone(),
            timetable: Timetable::blank(operations),
            ends: vec![0; operations],
            is_fixed: vec![false; operations],
            bookings: vec![Vec::new(); machines],
            cursors: vec![0; machines],
            rooms: vec![Vec::new(); machines],
        }
    }

    /// Always gives a feasible timetable. If this order misses a pin, the steps before pins get places that do not.
    pub fn place(&mut self, order: &[u32], machines: &[u32], gaps: Gaps) -> &Timetable {
        if self.place_exactly(order, machines, gaps).is_err() {
            let instance = self.instance.clone();
            self.clear(&planning_of(&instance).lead_ins);
            self.place_rest(order, machines, gaps).expect("the lead-ins meet every pin");
        }
        &self.timetable
    }

    /// The error is a pinned step whose job does not reach it in time.
    pub fn place_exactly(&mut self, order: &[u32], machines: &[u32], gaps: Gaps) -> Result<(), usize> {
        self.clear(&[]);
        self.place_rest(order, machines, gaps)
    }

    fn place_rest(&mut self, order: &[u32], machines: &[u32], gaps: Gaps) -> Result<(), usize> {
        for operation in order.iter().map(|&operation| operation as usize) {
            if !self.is_fixed[operation] {
                let option =
                    planning_of(&self.instance).usable(&self.instance, operation, machines[operation]);
                self.book(operation, option, gaps);
                continue;
            }
            let (machine, start) =
                (self.timetable.machines[operation] as usize, self.timetable.starts[operation]);
            if self.instance.job_predecessor(operation).is_some_and(|before| self.ends[before] > start) {
                return Err(operation);
            }
            if gaps == Gaps::LeaveEvenBeforePins {
                let passed = self.bookings[machine].partition_point(|booking| booking.start <= start);
                self.cursors[machine] = self.cursors[machine].max(passed);
            }
        }
        Ok(())
    }

    /// Leaves only the pinned steps, and those of `also`.
    pub(super) fn clear(&mut self, also: &[(u32, Pin)]) {
        let planning = planning_of(&self.instance);
        self.bookings.clone_from(&planning.pinned);
        self.cursors.fill(0);
        self.is_fixed.fill(false);
        let pinned =
            planning.steps.iter().enumerate().filter_map(|(operation, step)| Some((operation, step.pin?)));
        for (operation, pin) in pinned.chain(also.iter().map(|&(operation, pin)| (operation as usize, pin))) {
            (self.timetable.machines[operation], self.timetable.starts[operation]) = (pin.machine, pin.start);
            (self.ends[operation], self.is_fixed[operation]) = (pin.end, true);
        }
        for &(operation, Pin { machine, start, end }) in also.iter().filter(|(_, pin)| pin.end > pin.start) {
            let (bookings, family) =
                (&mut self.bookings[machine as usize], planning.steps[operation as usize].family);
            bookings.insert(bookings.partition_point(|it| it.start < start), Booking { start, end, family });
        }
        for (machine, (rooms, bookings)) in (0..).zip(self.rooms.iter_mut().zip(&self.bookings)) {
            rooms.clear();
            rooms.extend(
                (0..bookings.len()).map(|place| room_before(planning.calendar(machine), bookings, place)),
            );
        }
    }

    /// The step's booking, and its place among the machine's. The job's step before it must have been placed.
    pub(super) fn try_step(&self, operation: usize, option: Alternative, gaps: Gaps) -> (Booking, usize) {
        let (planning, machine) = (planning_of(&self.instance), option.machine as usize);
        let job_ready = self.instance.job_predecessor(operation).map_or(0, |before| self.ends[before]);
        let ready = job_ready.max(planning.earliest_start(self.instance.job_of(operation)));
        if option.duration == 0 {
            return (Booking { start: ready, end: ready, family: 0 }, 0);
        }
        let bookings = &self.bookings[machine];
        let begun = bookings.partition_point(|booking| booking.start <= ready);
        let behind = match gaps {
            Gaps::Fill => (bookings.len() - planning.pinned[machine].len()).saturating_sub(LOOK_BACK),
            _ => self.cursors[machine],
        };
        let (mut place, step) = (begun.max(behind), planning.steps[operation]);
        loop {
            place = self.gap_with_room(option, step.family, place);
            let before = bookings[..place].last().copied();
            let booking = planning.booking_after(operation, option, ready, before);
            if bookings.get(place).is_none_or(|&next| planning.goes_ahead(option.machine, booking, next)) {
                return (booking, place);
            }
            // Even with no setup, it cannot end before this in any later gap.
            let free = ready.max(bookings[place].end);
            let (_, end) = planning.calendar(option.machine).earliest(free, option.duration, step.must_fit);
            place += 1 + bookings[place + 1..].iter().take_while(|later| later.start < end).count();
        }
    }

    /// The first place from `first` on that has the working time for a step and both its setups.
    /// That rules out most gaps without a look at the calendar.
    fn gap_with_room(
        &self,
        Alternative { machine, duration }: Alternative,
        family: u32,
        first: usize,
    ) -> usize {
        let (bookings, setups) = (&self.bookings[machine as usize], &planning_of(&self.instance).setups);
        let setups_at = |place: usize| {
            let after = setups.time(machine, family, bookings[place].family);
            after + bookings[..place].last().map_or(0, |before| setups.time(machine, before.family, family))
        };
        let mut gaps = (first..).zip(&self.rooms[machine as usize][first..]);
        let found = gaps.find(|&(place, &room)| room >= duration && room - duration >= setups_at(place));
        found.map_or(bookings.len(), |(place, _)| place)
    }

    pub(super) fn book(&mut self, operation: usize, option: Alternative, gaps: Gaps) -> Booking {
        let (booking, place) = self.try_step(operation, option, gaps);
        if option.duration > 0 {
            let machine = option.machine as usize;
            let (bookings, rooms) = (&mut self.bookings[machine], &mut self.rooms[machine]);
            bookings.insert(place, booking);
            let room = room_before(planning_of(&self.instance).calendar(option.machine), bookings, place);
            if let Some(next_room) = rooms.get_mut(place) {
                *next_room -= room + option.duration;
            }
            rooms.insert(place, room);
            self.cursors[machine] = place + 1;
        }
        (self.timetable.machines[operation], self.timetable.starts[operation]) =
            (option.machine, booking.start);
        self.ends[operation] = booking.end;
        booking
    }
}
