//! Tabu search on one stretch of time after another.
//!
//! A move in the whole graph costs a pass over all of it. Within a window, the work before it and
//! after it shrinks to two numbers for each job and machine, so a sweep takes linear time.

use super::graph::{Graph, Margins};
use super::tabu::{Effort, TabuSearch};
use crate::model::{Criterion, Instance, Ticks, Timetable};
use crate::runtime::{Context, Random};

const SMALLEST_WINDOW: usize = 600;
/// With fewer, a window's blocks are too short to rearrange.
const OPERATIONS_PER_MACHINE: usize = 12;

/// A window that still gains is left after about this many times its patience, so that a sweep gets through.
const MOST_PATIENCES: u64 = 8;

/// The operations in a window, if the shop is large enough to gain from windows.
pub fn window_size(instance: &Instance) -> Option<usize> {
    let size = SMALLEST_WINDOW.max(OPERATIONS_PER_MACHINE * instance.machine_count());
    (instance.operation_count() > 2 * size).then_some(size)
}

/// Searches windows of `size` operations, each overlapping the last by half. The result is never longer than `start`.
pub async fn sweep(
    tabu: &mut TabuSearch,
    context: &Context,
    random: &mut Random,
    start: Timetable,
    size: usize,
    patience: u64,
) -> Timetable {
    // A window knows only its own part of each load, so it keeps its machines if the load comes first.
    let load_limit = if context.objective.criteria()[0] == Criterion::MaxLoad { 0 } else { Ticks::MAX };
    let most_work = MOST_PATIENCES * patience * size as u64;
    tabu.graph.load(&start.order(), &start.machines);
    let mut window = Window::new(&tabu.graph, start.machines);
    context.spend(100 * window.order.len()).await;
    // The edges fall elsewhere in each sweep.
    let mut step = random.between(size / 2, size);
    while window.advance(&context.instance, step, size) {
        let part = &mut window.order[window.first..window.end];
        tabu.graph.load_part((part, &window.machines), &window.of_jobs, &window.of_machines);
        context.spend(50 * size).await;
        tabu.search(context, random, Effort { patience, most_work, load_limit }, &|_| ()).await;
        for (place, (operation, machine)) in part.iter_mut().zip(tabu.graph.by_middle_time()) {
            (*place, window.machines[operation as usize]) = (operation, machine);
        }
        step = size / 2;
    }
    tabu.graph.load(&window.order, &window.machines);

    context.spend(50 * window.order.len()).await;
    tabu.graph.timetable()
}

/// A range of the operations that take time, and the margins that the others leave it.
struct Window {
    order: Vec<u32>,
    machines: Vec<u32>,
    first: usize,
    end: usize,
    of_jobs: Vec<Margins>,
    of_machines: Vec<Margins>,
    /// For each place beyond the window, the tails of what follows it in its job and on its machine.
    tails_after: Vec<(Ticks, Ticks)>,
}

impl Window {
    /// Empty, before the first operation of the whole graph.
    fn new(graph: &Graph, machines: Vec<u32>) -> Self {
        let instance = &graph.instance;
        let order: Vec<u32> = graph.by_middle_time().map(|(operation, _)| operation).collect();
        let mut of_jobs: Vec<_> =
            (0..instance.job_count()).map(|job| Margins::of_release(instance, job)).collect();
        let mut of_machines = vec![Margins::default(); instance.machine_count()];
        let mut tails_after = vec![(0, 0); order.len()];
        for (after, operation) in tails_after.iter_mut().zip(order.iter().map(|&it| it as usize)).rev() {
            let tail = graph.node(operation).map_or(0, |id| graph.nodes[id].tail);
            *after = (
                std::mem::replace(&mut of_jobs[instance.job_of(operation)].tail, tail),
                std::mem::replace(&mut of_machines[machines[operation] as usize].tail, tail),
            );
        }
        Self { order, machines, first: 0, end: 0, of_jobs, of_machines, tails_after }
    }

    /// Takes in `step` more operations and keeps the last `size`. Returns false if there are no more.
    fn advance(&mut self, instance: &Instance, step: usize, size: usize) -> bool {
        let entering = self.end..(self.end + step).min(self.order.len());
        let leaving = self.first..entering.end.saturating_sub(size);
        (self.first, self.end) = (leaving.end, entering.end);
        for place in entering.clone() {
            let operation = self.order[place] as usize;
            let (job, machine) = (instance.job_of(operation), self.machines[operation] as usize);
            (self.of_jobs[job].tail, self.of_machines[machine].tail) = self.tails_after[place];
        }
        for operation in self.order[leaving].iter().map(|&operation| operation as usize) {
            let (job, machine) = (instance.job_of(operation), self.machines[operation] as usize);
            let start = self.of_jobs[job].end.max(self.of_machines[machine].end);
            let end = start + instance.duration_on(operation, machine).expect("an eligible machine");
            (self.of_jobs[job].end, self.of_machines[machine].end) = (end, end);
        }
        !entering.is_empty()
    }
}
