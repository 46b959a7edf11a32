//! The descent and the kick of iterated local search, for a shop or an objective that the graph cannot time.

use super::Sequence;
use crate::model::{Score, Timetable};
use crate::runtime::{Context, Random};

/// A descent ends after this many tries without gain, for each operation.
const TRIES_PER_OPERATION: usize = 2;

/// Makes `kick_moves` random moves from `start`, and then every move that gains.
/// Returns `None` if it ends with a pin missed.
pub(super) async fn kick_and_descend(
    sequence: &mut Sequence,
    context: &Context,
    random: &mut Random,
    start: &Timetable,
    kick_moves: usize,
) -> Option<(Score, Timetable)> {
    let aim = context.objective.criteria()[0];
    sequence.load(&start.order(), &start.machines, &start.held);
    for _ in 0..kick_moves {
        if sequence.try_move(context, random, aim).await.flatten().is_some() {
            sequence.accept();
        }
    }
    let mut fruitless = 0;
    while fruitless < TRIES_PER_OPERATION * sequence.operations_to_move() {
        fruitless += 1;
        if let Some(reached) = sequence.try_move(context, random, aim).await.flatten()
            && sequence.score().is_none_or(|score| context.objective.compare(&reached, &score).is_lt())
        {
            sequence.accept();
            fruitless = 0;
        }
    }
    sequence.score().map(|score| (score, sequence.timetable()))
}
