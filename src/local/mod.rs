//! Local search on the disjunctive graph.

mod balance;
mod block_moves;
mod graph;
mod iterated;
mod machine_moves;
mod moves;
mod nodes;
mod polish;
mod tabu;
mod tabu_list;
mod windows;

pub use balance::balance_loads;
pub use graph::Graph;
pub use iterated::{IteratedSettings, iterated_local_search};
pub use polish::polish;
pub use tabu::TabuSearch;
pub use windows::{sweep, window_size};
