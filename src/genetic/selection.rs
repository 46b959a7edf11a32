//! Who gets to be a parent.

use crate::runtime::{Random, choices};

choices! {
    Selection {
        Roulette = "roulette", "Roulette wheel";
        Tournament = "tournament", "Tournament";
    }
}

/// Worst minus own plus one, as in the code published with the MIO paper.
pub fn roulette_weights(costs: &[f64]) -> impl Iterator<Item = f64> {
    let worst = costs.iter().copied().fold(f64::MIN, f64::max);
    costs.iter().map(move |cost| worst - cost + 1.0)
}

/// Draws from a population that is sorted best first.
pub enum Selector {
    Roulette { running_totals: Vec<f64> },
    Tournament { population: usize, size: usize },
}

impl Selector {
    pub fn new(selection: Selection, tournament_size: usize, costs: &[f64]) -> Self {
        match selection {
            Selection::Tournament => Self::Tournament { population: costs.len(), size: tournament_size },
            Selection::Roulette => {
                let running_totals = roulette_weights(costs).scan(0.0, |total, weight| {
                    *total += weight;
                    Some(*total)
                });
                Self::Roulette { running_totals: running_totals.collect() }
            }
        }
    }

    pub fn pick(&self, random: &mut Random) -> usize {
        match self {
            Self::Tournament { population, size } => {
                (0..*size).map(|_| random.below(*population)).min().unwrap_or(0)
            }
            Self::Roulette { running_totals } => {
                let ball = random.fraction() * running_totals[running_totals.len() - 1];
                running_totals.partition_point(|&total| total < ball)
            }
        }
    }
}
