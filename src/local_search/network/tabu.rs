//! Tabu search on the critical paths of all the ends that cost something.

use super::aims::Aims;
use super::lanes::{Block, Entry, NO_PATH};
use super::paths::{Paths, later};
use super::{NONE, Network, SLOTS};
use crate::local_search::tabu_list::TabuList;
use crate::model::Score;
use crate::model::planning::Mode;
use crate::runtime::{Context, Random};

/// For how many moves a reversed pair may not be put back, or an operation return to a chain that it left.
const TENURE: (usize, usize) = (3, 9);
/// The critical paths of so many jobs are searched for each move.
const MOST_TRACED: usize = 8;
/// An operation passes so many in its block, or tries so many modes with so many places each.
const MOST_PASSED: usize = 3;
const MOST_MODES: usize = 6;
const MOST_PLACES: usize = 4;
/// What a tick of work adds to an estimate. Quick modes leave room for later moves.
const WORK: f32 = 0.5;

/// An operation that takes a mode and goes ahead of a position in the order.
#[derive(Clone, Copy)]
struct Move {
    id: u32,
    mode: Mode,
    position: u32,
}

/// Finds the allowed move with the lowest estimate, or any move if all are forbidden.
struct Choice<'a, 'b> {
    network: &'a Network<'b>,
    paths: &'a Paths<'b>,
    tabu: &'a TabuList,
    random: &'a mut Random,
    shifts: &'a [Block],
    /// The shifts at best, if the paths through the operation at hand were gone.
    rest: &'a mut [Block],
    entries: &'a mut Vec<Entry>,
    /// A forbidden move is allowed if its estimate is below this.
    aspiration: f32,
    best: Option<(f32, Move)>,
    estimates: usize,
}

impl Network<'_> {
    /// Whether lengths of paths alone tell how good a schedule is, or nearly.
    pub fn suits_tabu_search(&self, aims: &Aims) -> bool {
        self.has_one_clock() && !aims.counts_more_than_ends()
    }

    /// Searches until `patience` moves in a row gain nothing, and leaves the network in the last of its best states.
    /// Returns its score, unless it misses a pin.
    pub async fn tabu_search(
        &mut self,
        context: &Context,
        random: &mut Random,
        aims: &Aims<'_>,
        patience: usize,
    ) -> Option<Score> {
        self.window.entrance.clone_from(&self.first_chains);
        self.open_window(0..self.order.len(), aims, random);
        let mut paths = Paths::of(self, self.common_clock?);
        let (mut tabu, mut entries, mut rest) =
            (std::mem::take(&mut self.tabu), Vec::new(), self.window.first_floor.clone());
        let (mut least, mut gained_at, mut best, mut shifts) = (f32::INFINITY, 0, Vec::new(), Vec::new());
        let mut critical = Vec::new();
        tabu.reset(paths.vertices.len());
        for moves in 0.. {
            shifts.clone_from(&self.window.first_floor);
            paths.retime(&mut shifts);
            let cost = self.window.costs.of(&shifts);
            if cost <= least {
                (gained_at, least) = (if cost < least { moves } else { gained_at }, cost);
                best.clear();
                best.extend(paths.order.iter().map(|&id| (id, paths.at(id).mode)));
            }
            if moves - gained_at >= patience || context.evaluations_left() == 0 {
                break;
            }
            paths.update_rows();
            self.trace_costly_ends(&mut paths, &shifts, random, &mut critical);
            let (tabu_list, shifts, rest, entries) = (&tabu, &shifts[..], &mut rest[..], &mut entries);
            let mut choice = Choice {
                network: self,
                paths: &paths,
                tabu: tabu_list,
                random,
                shifts,
                rest,
                entries,
                aspiration: least,
                best: None,
                estimates: 0,
            };
            critical.iter().for_each(|&id| choice.propose(id));
            let work =
                (12 + 2 * shifts.len()) * paths.order.len() + (80 + 10 * shifts.len()) * choice.estimates;
            let Some((_, chosen)) = choice.best else {
                context.spend(work).await;
                continue;
            };
            let tenure = random.between(TENURE.0, TENURE.1) as u32;
            self.make(chosen, &mut paths, &mut tabu, tenure);
            context.count_move();
            context.spend(work).await;
        }
        (self.tabu, self.window.rows) = (tabu, paths.rows);
        self.adopt(&best);
        context.spend(100 * best.len()).await;
        self.offer(context)
    }

    /// Lists the operations on the critical paths of a few ends that cost something, drawn at random.
    fn trace_costly_ends(
        &self,
        paths: &mut Paths,
        shifts: &[Block],
        random: &mut Random,
        critical: &mut Vec<u32>,
    ) {
        let mut left = if self.window.costs.follows_jobs() { MOST_TRACED } else { 1 };
        critical.clear();
        for place in 0..paths.sinks.len() {
            let drawn = random.between(place, paths.sinks.len() - 1);
            paths.sinks.swap(place, drawn);
            let (operation, Entry { row, delay }) = paths.sinks[place];
            let entry = Entry { row, delay: delay + paths.at(operation).until[0] };
            if self.window.costs.stake(&paths.rows, entry, shifts) > 0.0 {
                paths.trace(operation, random.bits(), critical);
                left -= 1;
                if left == 0 {
                    return;
                }
            }
        }
    }

    fn make(&self, Move { id, mode, position }: Move, paths: &mut Paths, tabu: &mut TabuList, tenure: u32) {
        let (vertex, chains) = (*paths.at(id), self.chains_of(mode));
        for slot in (0..self.slots).filter(|&slot| vertex.chains[slot] != NONE) {
            if chains[slot] != vertex.chains[slot] {
                tabu.forbid(id, paths.beginnings + vertex.chains[slot], tenure);
                continue;
            }
            paths.for_each_passed(id, slot, position, |first, second| tabu.forbid(first, second, tenure));
        }
        tabu.tick();
        let (from, to) = (vertex.position as usize, position as usize);
        if to > from {
            paths.order[from..to].rotate_left(1)
        } else {
            paths.order[to..=from].rotate_right(1)
        }
        let vertex = &mut paths.vertices[id as usize];
        (vertex.mode, vertex.chains) = (mode, chains);
    }
}

impl Paths<'_> {
    /// Each pair in one of an operation's chains that its move reverses, as the pair stands now.
    #[inline(always)]
    fn for_each_passed(&self, id: u32, slot: usize, position: u32, mut visit: impl FnMut(u32, u32)) {
        let (mut before, mut after) = (self.at(id).before[slot], self.at(id).after[slot]);
        while before < self.beginnings && self.at(before).position >= position {
            visit(before, id);
            before = self.at(before).before[slot];
        }
        while self.at(after).position < position {
            visit(id, after);
            after = self.at(after).after[slot];
        }
    }
}

impl Choice<'_, '_> {
    #[inline(always)]
    fn propose(&mut self, id: u32) {
        let (paths, vertex) = (self.paths, self.paths.at(id));
        let own = Entry { row: vertex.row, delay: vertex.begin };
        if vertex.mode.duration == 0 {
            return;
        }
        let floor = &self.network.window.first_floor;
        for (block, (rest, &shift)) in self.rest.iter_mut().zip(self.shifts).enumerate() {
            let through = paths.rows.longest(&[own], block, Block::all(NO_PATH)) + Block::all(0.5);
            *rest = floor[block].max(shift + through.above(shift, Block::all(NO_PATH)));
        }
        // Between these positions, no move makes a cycle.
        let befores = self.network.planning.precedence.before(id as usize).iter();
        let first = befores.map(|arc| paths.at(arc.operation).position.wrapping_add(1)).max().unwrap_or(0);
        let afters = paths.arcs[vertex.arcs.0 as usize..vertex.arcs.1 as usize].iter();
        let last = afters.map(|&(next, _)| paths.at(next).position).fold(paths.order.len() as u32, u32::min);
        for slot in (0..paths.slots).filter(|&slot| vertex.chains[slot] != NONE) {
            self.propose_along(id, slot, (first, last));
        }
        if !paths.sequences.is_empty() {
            self.propose_elsewhere(id, (first, last));
        }
    }

    /// Within a block of operations that follow each other without a gap. Unless setups change, only a move
    /// at a place where a critical path enters or leaves the block can gain.
    #[inline(always)]
    fn propose_along(&mut self, id: u32, slot: usize, (first, last): (u32, u32)) {
        let (paths, vertex) = (self.paths, self.paths.at(id));
        let is_open = self.network.has_setups;
        let goes_on = |id: u32| paths.at(id).exits & 1 << slot != 0;
        let leaves = |id: u32| is_open || paths.at(id).exits & !(1 << slot) != 0;
        let enters = |id: u32| !goes_on(paths.at(id).before[slot]);
        let (mut other, mut could_gain) = (id, enters(id) || leaves(id));
        for _ in 0..MOST_PASSED {
            let next = paths.at(other).after[slot];
            if !goes_on(other) || paths.at(next).position >= last {
                break;
            }
            could_gain |= leaves(next);
            if could_gain {
                self.consider(Move { id, mode: vertex.mode, position: paths.at(next).position + 1 });
            }
            other = next;
        }
        other = id;
        for passed in 0..MOST_PASSED {
            let before = paths.at(other).before[slot];
            if !goes_on(before) || paths.at(before).position < first {
                break;
            }
            // To swap two neighbours is the earlier one's move.
            if (passed > 0 || slot > 0) && (leaves(id) || enters(before)) {
                self.consider(Move { id, mode: vertex.mode, position: paths.at(before).position });
            }
            other = before;
        }
    }

    /// To other machines, people or tools, at the first places after it arrives.
    fn propose_elsewhere(&mut self, id: u32, (first, last): (u32, u32)) {
        let (network, paths, vertex) = (self.network, self.paths, self.paths.at(id));
        let options = network.instance.alternatives(id as usize);
        let is_staffed = network.planning.modes.is_staffed(id as usize);
        let offset = self.random.below(options.len());
        for draw in 0..if is_staffed { MOST_MODES } else { options.len().min(MOST_MODES) } {
            let machine = if is_staffed && draw % 3 == 0 {
                vertex.mode.machine
            } else {
                options[(offset + draw) % options.len()].machine
            };
            let Some(mode) = network.draw_mode(id, vertex.mode, machine, self.random) else { continue };
            let chains = network.chains_of(mode);
            let Some(slot) =
                (0..SLOTS).find(|&slot| chains[slot] != vertex.chains[slot] && chains[slot] != NONE)
            else {
                continue;
            };
            let sequence = &paths.sequences[chains[slot] as usize];
            let arrived = sequence.partition_point(|&it| {
                paths.at(it).position < first || paths.at(it).until[slot] <= vertex.arrival
            });
            for place in (arrived..=sequence.len()).take(MOST_PLACES) {
                let before = sequence[..place].last().map(|&it| paths.at(it));
                let lowest = before.map_or(0, |it| it.position + 1).max(first);
                let highest = sequence.get(place).map_or(last, |&it| paths.at(it).position.min(last));
                if lowest > highest {
                    break;
                }
                // In its other chains it goes behind what is under way by then.
                let time = later(vertex.arrival, before.map_or(0.0, |it| it.until[slot]))
                    + (mode.duration / 2) as f32;
                let between = &paths.order[lowest as usize..highest as usize];
                let passed = if paths.slots > 1 {
                    between.partition_point(|&it| paths.at(it).until[1] <= time)
                } else {
                    0
                };
                self.consider(Move { id, mode, position: lowest + passed as u32 });
            }
        }
    }

    #[inline(always)]
    fn consider(&mut self, change @ Move { id, mode, position }: Move) {
        let (paths, vertex, chains) = (self.paths, self.paths.at(id), self.network.chains_of(mode));
        paths.list_paths(id, (mode, chains), position, self.entries);
        let mut cost = Block::all(0.0);
        for (block, &rest) in self.rest.iter().enumerate() {
            cost = cost
                + self.network.window.costs.of_block(block, paths.rows.longest(self.entries, block, rest));
        }
        self.estimates += 1;
        let (cost, longer) = (cost.sum(), mode.duration as f32 - vertex.mode.duration as f32);
        let mut estimate = cost + WORK * longer;
        if self.best.is_some_and(|(best, _)| estimate > best) {
            return;
        }
        let mut is_forbidden = false;
        for slot in (0..paths.slots).filter(|&slot| chains[slot] != NONE) {
            match chains[slot] == vertex.chains[slot] {
                true => paths.for_each_passed(id, slot, position, |first, second| {
                    is_forbidden |= self.tabu.forbids(second, first)
                }),
                false => is_forbidden |= self.tabu.forbids(id, paths.beginnings + chains[slot]),
            }
        }
        // A little noise breaks ties.
        estimate += self.random.fraction() as f32
            * if is_forbidden && cost >= self.aspiration { -NO_PATH } else { 0.01 };
        if self.best.is_none_or(|(best, _)| estimate < best) {
            self.best = Some((estimate, change));
        }
    }
}
