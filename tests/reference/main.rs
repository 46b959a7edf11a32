//! Checks against public data that is not part of the project.
//!
//! `SHOPWRIGHT_REFERENCE=FOLDER cargo test --test reference`. A plain `cargo test` leaves them out.

mod benchmarks;
mod dialects;
#[path = "../library/prover.rs"]
mod prover;
mod real_shops;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

fn reference_folder(name: &str) -> PathBuf {
    Path::new(&std::env::var("SHOPWRIGHT_REFERENCE").expect("set SHOPWRIGHT_REFERENCE to the data's folder"))
        .join(name)
}

fn read_rows(path: &Path) -> Vec<BTreeMap<String, String>> {
    let text = std::fs::read_to_string(path).unwrap();
    let mut lines = text.lines().map(|line| line.split(',').map(String::from));
    let header = lines.next().unwrap();
    lines.map(|cells| header.clone().zip(cells).collect()).collect()
}
