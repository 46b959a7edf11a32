//! The command line, run as a user would.

mod bench;
mod decode;
mod files;
mod help;
mod links;
mod program;
mod replanning;
mod shards;
mod solving;
