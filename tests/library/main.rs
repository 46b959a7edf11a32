//! The library's behaviour. One program, since each costs a link.

mod adjusting;
mod allocation;
mod bad_files;
mod bounds;
mod brute_force;
mod catalogue;
mod checker;
mod editing;
mod experiments;
mod file_forms;
mod links;
mod model;
mod operator_character;
mod operator_validity;
mod proofs;
mod prover;
mod recipes;
mod round_trips;
mod runs;
mod shops;
mod solving;
mod studies;
mod windows;
mod work_counters;
mod workbooks;
mod worked_examples;
