//! The longest paths of a whole shop whose machines share one clock, kept light for tabu search.
//!
//! Here every step just takes its duration, so waits for shifts or for room are left to the exact timing that follows.

use super::lanes::{Block, EMPTY_ROW, Entry, Rows};
use super::{NONE, Network, SLOTS};
use crate::model::planning::{Arc, Mode, Planning};

/// An operation, a sink, a chain's beginning, or the one vertex that ends all chains.
#[derive(Clone, Copy)]
pub(super) struct Vertex {
    /// When all that it waits for is over, apart from its chains.
    pub arrival: f32,
    pub begin: f32,
    /// When it lets go of each chain. The first is its end.
    pub until: [f32; SLOTS],
    pub mode: Mode,
    pub chains: [u32; SLOTS],
    pub before: [u32; SLOTS],
    pub after: [u32; SLOTS],
    pub family: u32,
    pub position: u32,
    /// Its row counts from its begin. A sink's counts from the time in its `begin`.
    pub row: u32,
    pub arcs: (u32, u32),
    /// One bit for each way by which a traced path goes on from it: a slot's chain, or else [`BY_ARC`].
    pub exits: u8,
}

pub(super) const BY_ARC: usize = SLOTS;

pub(super) struct Paths<'a> {
    planning: &'a Planning,
    has_setups: bool,
    pub slots: usize,
    pub vertices: Vec<Vertex>,
    /// The arcs to sinks have a negative lag, by which their rows count from zero.
    pub arcs: Vec<(u32, f32)>,
    /// By when the operations let go of their operators.
    pub order: Vec<u32>,
    /// The operations of each chain.
    pub sequences: Vec<Vec<u32>>,
    earliest: Vec<f32>,
    arrivals: Vec<f32>,
    lasts: Vec<u32>,
    /// The first vertex that is a chain's beginning, and the one that ends all chains.
    pub beginnings: u32,
    pub ending: u32,
    /// The operations that have sinks, with the paths from their ends.
    pub sinks: Vec<(u32, Entry)>,
    pub rows: Rows,
    pub entries: Vec<Entry>,
}

#[inline(always)]
pub(super) fn later(a: f32, b: f32) -> f32 {
    if a < b { b } else { a }
}

impl Mode {
    #[inline(always)]
    pub(super) fn untils(&self, begin: f32) -> [f32; SLOTS] {
        let end = begin + self.duration as f32;
        [end, begin + self.attended as f32, end]
    }
}

impl<'a> Paths<'a> {
    /// The network's window must be open on the whole shop.
    pub fn of(network: &mut Network<'a>, clock: u32) -> Self {
        let (beginnings, chains) = (network.nodes.len() as u32, network.chains.len() as u32);
        let ending = beginnings + chains;
        let vertex = |node: &super::Node| Vertex {
            arrival: 0.0,
            begin: 0.0,
            until: [0.0; SLOTS],
            mode: node.mode,
            chains: node.chains,
            before: [ending; SLOTS],
            after: [ending; SLOTS],
            family: node.family,
            position: node.position,
            row: node.row,
            arcs: node.arcs,
            exits: 0,
        };
        let mut vertices: Vec<Vertex> = network.nodes.iter().map(vertex).collect();
        let blank =
            Vertex { family: NONE, position: NONE, row: EMPTY_ROW, chains: [NONE; SLOTS], ..vertices[0] };
        for chain in &network.first_chains {
            let free = network.clocks.convert((chain.clock, chain.free), 0, clock);
            vertices.push(Vertex { until: [free as f32; SLOTS], family: chain.family, ..blank });
        }
        vertices.push(blank);
        let stretch = network.window.stretch as f32;
        let arc = |&Arc { operation, lag }: &Arc| match operation as usize >= network.steps.len() {
            true => (operation, -(network.node(operation).times.begin as f32)),
            false => (operation, lag as f32 / stretch),
        };
        let mut earliest: Vec<f32> =
            network.steps.iter().map(|it| network.clocks.reading(clock, it.earliest.into()) as f32).collect();
        earliest.resize(beginnings as usize, 0.0);
        let sink = |&operation: &u32| {
            let sink = network.nodes.get(network.steps[operation as usize].sink as usize)?;
            Some((operation, Entry { row: sink.row, delay: -(sink.times.begin as f32) }))
        };
        Self {
            planning: network.planning,
            has_setups: network.has_setups,
            slots: network.slots,
            vertices,
            arcs: network.arcs.iter().map(arc).collect(),
            order: network.order.clone(),
            sequences: vec![
                Vec::new();
                if network.slots > 1 || network.instance.is_flexible() {
                    chains as usize
                } else {
                    0
                }
            ],
            arrivals: earliest.clone(),
            earliest,
            lasts: Vec::new(),
            beginnings,
            ending,
            sinks: network.order.iter().filter_map(sink).collect(),
            rows: std::mem::take(&mut network.window.rows),
            entries: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn at(&self, id: u32) -> &Vertex {
        &self.vertices[id as usize]
    }

    /// From one family to another, if the chain in this slot is a machine's.
    #[inline(always)]
    pub fn setup(&self, slot: usize, chain: u32, from: u32, to: u32) -> f32 {
        if !self.has_setups || slot > 0 || from == NONE {
            0.0
        } else {
            self.planning.changeover(chain, from, to) as f32
        }
    }

    /// Links the chains by the order, works out all times, and raises `shifts` to those of the ends.
    pub fn retime(&mut self, shifts: &mut [Block]) {
        self.arrivals.copy_from_slice(&self.earliest);
        self.lasts.clear();
        self.lasts.extend(self.beginnings..self.ending);
        self.sequences.iter_mut().for_each(Vec::clear);
        for position in 0..self.order.len() {
            let id = self.order[position];
            let (arrival, Vertex { chains, family, arcs, .. }) = (self.arrivals[id as usize], *self.at(id));
            let mut begin = arrival;
            for (slot, &chain) in chains[..self.slots].iter().enumerate() {
                let Some(last) = self.lasts.get_mut(chain as usize) else { continue };
                let last = std::mem::replace(last, id);
                begin = later(
                    begin,
                    self.at(last).until[slot] + self.setup(slot, chain, self.at(last).family, family),
                );
                self.vertices[last as usize].after[slot] = id;
                self.vertices[id as usize].before[slot] = last;
                self.sequences.get_mut(chain as usize).into_iter().for_each(|sequence| sequence.push(id));
            }
            let vertex = &mut self.vertices[id as usize];
            (vertex.arrival, vertex.begin, vertex.after, vertex.exits) =
                (arrival, begin, [self.ending; SLOTS], 0);
            vertex.until = vertex.mode.untils(begin);
            let [end, released, _] = vertex.until;
            for &(next, lag) in &self.arcs[arcs.0 as usize..arcs.1 as usize] {
                self.arrivals[next as usize] = later(self.arrivals[next as usize], end + lag);
            }
            let mut hole = position;
            while hole > 0 && self.at(self.order[hole - 1]).until[1] > released {
                self.order[hole] = self.order[hole - 1];
                hole -= 1;
            }
            self.order[hole] = id;
        }
        for &(operation, Entry { row, delay }) in &self.sinks {
            self.rows.raise(shifts, &[Entry { row, delay: delay + self.at(operation).until[0] }]);
        }
    }

    /// Adds the operations of a longest path to one's end, as far as they are not there yet. Ties are broken by `coins`.
    pub fn trace(&mut self, mut id: u32, mut coins: u32, critical: &mut Vec<u32>) {
        let mut way = BY_ARC;
        loop {
            let known = self.at(id).exits;
            self.vertices[id as usize].exits |= 1 << way;
            if known != 0 {
                return;
            }
            critical.push(id);
            let (vertex, mut found) = (self.at(id), None);
            let mut offer = |before: u32, way: usize| {
                coins = coins.rotate_right(1);
                if self.at(before).position != NONE && (found.is_none() || coins & 1 == 1) {
                    found = Some((before, way));
                }
            };
            for slot in 0..self.slots {
                if vertex.chains[slot] != NONE && self.is_tight(slot, vertex.before[slot], id) {
                    offer(vertex.before[slot], slot);
                }
            }
            if vertex.arrival >= vertex.begin {
                for arc in self.planning.precedence.before(id as usize) {
                    if self.at(arc.operation).until[0] + arc.lag as f32 >= vertex.begin {
                        offer(arc.operation, BY_ARC);
                    }
                }
            }
            let Some(before) = found else { return };
            (id, way) = before;
        }
    }

    /// Whether an operation begins as soon as the one before it in a chain lets it.
    #[inline(always)]
    pub fn is_tight(&self, slot: usize, before: u32, after: u32) -> bool {
        let (before, after) = (self.at(before), self.at(after));
        before.until[slot] + self.setup(slot, after.chains[slot], before.family, after.family) >= after.begin
    }

    /// Works out all rows and positions.
    pub fn update_rows(&mut self) {
        let mut entries = std::mem::take(&mut self.entries);
        for position in (0..self.order.len()).rev() {
            let id = self.order[position] as usize;
            self.vertices[id].position = position as u32;
            let vertex = &self.vertices[id];
            let lengths = vertex.mode.untils(0.0);
            let along = |slot: usize| {
                self.entry_along(
                    slot,
                    vertex.chains[slot],
                    (lengths[slot], vertex.family),
                    vertex.after[slot],
                )
            };
            if self.slots == 1 && vertex.arcs.1 == vertex.arcs.0 + 1 && vertex.chains[0] != NONE {
                let (next, lag) = self.arcs[vertex.arcs.0 as usize];
                self.rows
                    .set(vertex.row, &[along(0), Entry { row: self.at(next).row, delay: lengths[0] + lag }]);
                continue;
            }
            entries.clear();
            self.enter_successors(vertex, lengths[0], &mut entries);
            entries.extend((0..self.slots).filter(|&slot| vertex.chains[slot] != NONE).map(along));
            self.rows.set(vertex.row, &entries);
        }
        self.entries = entries;
    }

    #[inline(always)]
    pub fn enter_successors(&self, vertex: &Vertex, end: f32, entries: &mut Vec<Entry>) {
        for &(next, lag) in &self.arcs[vertex.arcs.0 as usize..vertex.arcs.1 as usize] {
            entries.push(Entry { row: self.at(next).row, delay: end + lag });
        }
    }

    /// Of `next`, behind work that leaves a chain free at a time and set up for a family.
    #[inline(always)]
    pub fn entry_along(&self, slot: usize, chain: u32, (free, family): (f32, u32), next: u32) -> Entry {
        Entry { row: self.at(next).row, delay: free + self.setup(slot, chain, family, self.at(next).family) }
    }

    /// The vertices between which an operation would stand in a chain, if it went ahead of a position in the order.
    #[inline(always)]
    pub fn neighbours(&self, id: u32, slot: usize, chain: u32, position: u32) -> (u32, u32) {
        let vertex = self.at(id);
        if chain != vertex.chains[slot] {
            let sequence = &self.sequences[chain as usize];
            let (before, after) =
                sequence.split_at(sequence.partition_point(|&it| self.at(it).position < position));
            return (
                before.last().copied().unwrap_or(self.beginnings + chain),
                after.first().copied().unwrap_or(self.ending),
            );
        }
        let (mut before, mut after) = (vertex.before[slot], vertex.after[slot]);
        while before < self.beginnings && self.at(before).position >= position {
            (before, after) = (self.at(before).before[slot], before);
        }
        while self.at(after).position < position {
            (before, after) = (after, self.at(after).after[slot]);
        }
        (before, after)
    }

    /// Lists the paths through all that changes if an operation takes a mode and goes ahead of a position in the order.
    /// They are estimates, as in Balas and Vazacopoulos 1998: all else is taken to stay as it is.
    #[inline(always)]
    pub fn list_paths(
        &self,
        id: u32,
        (mode, chains): (Mode, [u32; SLOTS]),
        position: u32,
        entries: &mut Vec<Entry>,
    ) {
        let (vertex, mut afters) = (self.at(id), [self.ending; SLOTS]);
        let mut begin = vertex.arrival;
        entries.clear();
        for slot in 0..self.slots {
            let (old, chain) = (vertex.chains[slot], chains[slot]);
            let left = (self.at(vertex.before[slot]).until[slot], self.at(vertex.before[slot]).family);
            if old != chain && old != NONE {
                entries.push(self.entry_along(slot, old, left, vertex.after[slot]));
            }
            if chain != NONE {
                let before;
                (before, afters[slot]) = self.neighbours(id, slot, chain, position);
                let (free, family) = match old == chain && position > vertex.position {
                    true => self.run(id, slot, left, (vertex.after[slot], afters[slot]), entries),
                    false => (self.at(before).until[slot], self.at(before).family),
                };
                begin = later(begin, free + self.setup(slot, chain, family, vertex.family));
            }
        }
        let until = mode.untils(begin);
        self.enter_successors(vertex, until[0], entries);
        for slot in (0..self.slots).filter(|&slot| chains[slot] != NONE) {
            let (mut state, mut next) = ((until[slot], vertex.family), afters[slot]);
            if chains[slot] == vertex.chains[slot] && position < vertex.position && next != vertex.after[slot]
            {
                (state, next) = (self.run(id, slot, state, (next, id), entries), vertex.after[slot]);
            }
            entries.push(self.entry_along(slot, chains[slot], state, next));
        }
    }

    /// Retimes a part of a chain that `moved` passes, and returns when the chain is then free, and for which family.
    #[inline(always)]
    fn run(
        &self,
        moved: u32,
        slot: usize,
        (mut free, mut family): (f32, u32),
        (mut id, end): (u32, u32),
        entries: &mut Vec<Entry>,
    ) -> (f32, u32) {
        while id != end {
            let vertex = self.at(id);
            let mut begin =
                later(vertex.arrival, free + self.setup(slot, vertex.chains[slot], family, vertex.family));
            let others = (0..self.slots).filter(|&other| other != slot && vertex.chains[other] != NONE);
            for other in others.clone().filter(|&other| vertex.before[other] != moved) {
                begin = later(begin, self.at(vertex.before[other]).until[other]);
            }
            let until = vertex.mode.untils(begin);
            self.enter_successors(vertex, until[0], entries);
            for other in others.filter(|&other| vertex.after[other] != moved) {
                entries.push(self.entry_along(
                    other,
                    vertex.chains[other],
                    (until[other], vertex.family),
                    vertex.after[other],
                ));
            }
            (free, family, id) = (until[slot], vertex.family, vertex.after[slot]);
        }
        (free, family)
    }
}
