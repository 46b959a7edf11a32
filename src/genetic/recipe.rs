//! A genetic algorithm as a choice of parts. `methods/genetic/parameters.rs` describes each field.

use super::mio::Distance;
use super::{Crossover, Decoding, Mutation, Selection};
use crate::runtime::choices;

choices! {
    Start {
        Random = "random", "Random chromosomes";
        Mio = "mio", "MIO solutions: earlier steps first";
    }
}

choices! {
    Fitness {
        Objective = "objective", "The objective";
        AdaptiveMio = "adaptive-mio", "Objective and MIO score, weights shifting";
    }
}

choices! {
    Mating {
        Pairs = "pairs", "Cross a pair once";
        BeatWorst = "beat-worst", "Repeat until a child beats the worst";
        ThreeParents = "three-parents", "Three parents, until a child beats one";
    }
}

choices! {
    MutationSearch {
        Once = "once", "Mutate once, for better or worse";
        KeepGains = "keep-gains", "Try several times, keeping gains";
        KeepNoWorse = "keep-no-worse", "Try several times, keeping what is no worse";
        BeatWorst = "beat-worst", "Repeat until the child beats the worst";
    }
}

choices! {
    MioUse {
        Off = "off", "Not at all";
        Crossover = "crossover", "As one parent of a crossover";
        Replacement = "replacement", "In place of a mutated child";
    }
}

choices! {
    Survival {
        Generational = "generational", "The elites, and children for the rest";
        Pooled = "pooled", "The elites, and a draw from parents and children";
        EliteRetention = "elite-retention", "The children; a lost best replaces the worst";
    }
}

#[derive(Clone, Debug)]
pub struct Recipe {
    pub population: usize,
    pub start: Start,
    pub decoding: Decoding,
    pub fitness: Fitness,
    pub mio_distance: Distance,

    pub selection: Selection,
    pub tournament_size: usize,
    pub survival: Survival,
    /// Fewer than `population`.
    pub elites: usize,

    pub crossover: Crossover,
    pub crossover_rate: f64,
    pub mating: Mating,
    pub crossover_tries: usize,

    pub mutation: Mutation,
    pub mutation_rate: f64,
    pub window_share: f64,
    pub mutation_search: MutationSearch,
    pub search_rate: f64,
    pub mutation_tries: u64,
    pub machine_mutation_rate: f64,

    pub mio_use: MioUse,
    pub mio_rate: f64,
    pub mio_decay: f64,
    /// The length of a fragment, if there is a gene bank.
    pub gene_bank: Option<usize>,
    /// On how many of the best individuals every pair of places is tried, and with which move.
    pub elite_search: Option<(usize, Mutation)>,
    /// How many of the best make the representative, and how many of the worst receive its genes.
    pub gifa: Option<(usize, usize)>,
}
