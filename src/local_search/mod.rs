//! Local search on the disjunctive graph, and on a list of operations where the graph will not do.

mod balance;
mod block_moves;
mod graph;
mod iterated;
mod kicking;
mod machine_moves;
mod moves;
mod nodes;
mod polish;
mod sequence;
mod tabu;
mod tabu_list;
mod windows;

pub use balance::balance_loads;
pub use graph::Graph;
pub use iterated::{IteratedSettings, iterated_local_search};
pub use polish::polish;
pub use sequence::{Sequence, anneal};
pub use tabu::TabuSearch;
pub use windows::{sweep, window_size};
