//! Selection, and each crossover and mutation, with every gene coloured by where it came from.

use super::markup::{self, GeneCell};
use super::{Frame, Input, Lesson, hu_shop, panels, semi_active_makespan};
use crate::genetic::{Chromosome, Crosser, Crossover, Gene, Mutation, Selection, Selector, roulette_weights};
use crate::model::{Instance, Random};
use crate::runtime::Choice;

pub(super) const LESSON: Lesson = Lesson {
    id: "operators",
    title: "Selection, crossover and mutation",
    intro: "Fitter chromosomes are picked as parents more often. A crossover mixes two of them, and a mutation changes one \
            a little. Each must leave every job with one gene per step.",
    try_this: "Compare POX with JBX: which jobs does the second child keep in place?",
    has_random_input: true,
    frames,
};

const INDIVIDUALS: usize = 6;
const DRAWS: usize = 1000;
/// Wider than IGA's tenth, which would be only two genes here.
const WINDOW_SHARE: f64 = 0.3;

/// The parent that a gene came from, and its place there.
type Traced = Gene<(usize, usize)>;

fn frames(input: &Input) -> Vec<Frame> {
    let (shop, random) = (hu_shop(), &mut Random::new(input.seed));
    let part = input.value("part").unwrap_or_default();
    let (current, frames) = match (part.parse(), part.parse()) {
        (Ok(crossover), _) => (part, crossing(&shop, crossover, random)),
        (_, Ok(mutation)) => (part, mutating(&shop, mutation, random)),
        _ => ("selection", selecting(&shop, random)),
    };
    // A mix of two operators shows nothing that they do not.
    let ids = |all: &[Choice]| {
        all.iter()
            .map(|one| (one.id, one.id))
            .filter(|(id, _)| !id.contains("-or-") && *id != "mixed")
            .collect()
    };
    let groups: [(&str, Vec<_>); 3] = [
        ("Selection", vec![("selection", "roulette and tournament")]),
        ("Crossover", ids(Crossover::CHOICES)),
        ("Mutation", ids(Mutation::CHOICES)),
    ];
    let menu: String = groups
        .iter()
        .map(|(label, options)| markup::restarting_choices(label, "part", options, current))
        .collect();
    let menu = panels::unknown_choice(input, "part", current) + &menu;
    frames
        .into_iter()
        .map(|frame| Frame { html: format!("{menu}{}{}", markup::GAP, frame.html), ..frame })
        .collect()
}

fn selecting(shop: &Instance, random: &mut Random) -> Vec<Frame> {
    let mut population = [(); INDIVIDUALS].map(|()| Chromosome::random(shop, random).jobs());
    population.sort_by_key(|jobs| semi_active_makespan(shop, jobs));
    let costs = population.each_ref().map(|jobs| f64::from(semi_active_makespan(shop, jobs)));
    let weights: Vec<f64> = roulette_weights(&costs).collect();
    let [roulette, tournament] = [Selection::Roulette, Selection::Tournament].map(|selection| {
        let (selector, mut picks) = (Selector::new(selection, 2, &costs), [0; INDIVIDUALS]);
        (0..DRAWS).for_each(|_| picks[selector.pick(random)] += 1);
        picks
    });
    let header = ["Chromosome", "Makespan", "Roulette weight", "Picked by roulette", "Picked by tournament"];
    let row = |rank: usize| {
        let genes = population[rank].iter().map(|job| (job + 1).to_string()).collect();
        [
            genes,
            costs[rank].to_string(),
            weights[rank].to_string(),
            roulette[rank].to_string(),
            tournament[rank].to_string(),
        ]
    };
    let captions = [
        "Six random chromosomes, the shortest schedule first.".to_owned(),
        "On the roulette wheel each gets a slice: the worst makespan, minus its own, plus one.".to_owned(),
        format!("In {DRAWS} spins, each is picked about as often as its slice says."),
        format!(
            "A tournament draws two and takes the fitter, so only the rank counts. Here are {DRAWS} of them."
        ),
    ];
    let frame = |(columns, caption): (usize, String)| {
        let rows: Vec<_> = (0..INDIVIDUALS).map(|rank| row(rank)[..columns].to_vec()).collect();
        Frame { caption, html: markup::table(&header[..columns], &rows) }
    };
    (2..).zip(captions).map(frame).collect()
}

fn traced(shop: &Instance, parent: usize, random: &mut Random) -> Vec<Traced> {
    Chromosome::random(shop, random)
        .genes
        .iter()
        .enumerate()
        .map(|(place, gene)| gene.tagged((parent, place)))
        .collect()
}

fn row(label: &str, genes: &[Traced], class: &dyn Fn(usize, &Traced) -> String) -> String {
    let cell = |(place, gene): (usize, &Traced)| GeneCell {
        text: (gene.job + 1).to_string(),
        class: class(place, gene),
    };
    markup::genes(label, genes.iter().enumerate().map(cell))
}

fn makespan(shop: &Instance, genes: &[Traced]) -> String {
    semi_active_makespan(shop, &genes.iter().map(|gene| gene.job as usize).collect::<Vec<_>>()).to_string()
}

fn rule_of(crossover: Crossover) -> &'static str {
    match crossover {
        Crossover::Pmx => {
            "A child takes a segment of the other parent in place, and a gene that would then occur twice gives way to the missing one."
        }
        Crossover::Ox2 => {
            "The genes at random places of the other parent impose their order; the rest stay in place."
        }
        Crossover::Gox => {
            "A stretch of the other parent, which may wrap round its end, is inserted at a random cut."
        }
        Crossover::Pox => "Both children keep their own parent's genes of one set of jobs in place.",
        Crossover::Jbx => {
            "The first child keeps one set of jobs in place, and the second child the other set."
        }
        Crossover::PlainPox => "Both children keep a run of consecutive jobs in place.",
        Crossover::ImprovedPox => "As JBX, with a set of random size, at least two jobs.",
        Crossover::OnePoint => "A child keeps its own parent's genes up to a cut.",
        Crossover::MultiPoint => "A child keeps every other stretch between four cuts.",
        Crossover::Ox2OrPmx | Crossover::PoxOrJbx => "A coin picks one of the two.",
    }
}

fn crossing(shop: &Instance, crossover: Crossover, random: &mut Random) -> Vec<Frame> {
    let parents = [0, 1].map(|parent| traced(shop, parent, random));
    let [mut first, mut second] = [Vec::new(), Vec::new()];
    Crosser::new(shop).cross(crossover, [&parents[0], &parents[1]], [&mut first, &mut second], random);
    let children = [first, second];
    let origin = |gene: &Traced| ["from-first", "from-second"][gene.tag.0];

    // At stage 0 there is no child yet. Each child then takes two: its own parent's genes, and the other's.
    let html = |stage: usize| {
        let is_there = |child: usize, gene: &Traced| stage > 2 * child + usize::from(gene.tag.0 != child);
        let growing = stage.checked_sub(1).map(|done| done / 2).filter(|&child| child < 2);
        let is_unused = |gene: &Traced| {
            growing.is_some_and(|child| {
                !children[child].iter().any(|own| own.tag == gene.tag && is_there(child, own))
            })
        };
        let parent_class =
            |_, gene: &Traced| format!("{} {}", origin(gene), if is_unused(gene) { "dim" } else { "" });
        let child_row = |child: usize| {
            row(&format!("Child {}", child + 1), &children[child], &|_, gene| {
                if is_there(child, gene) { origin(gene) } else { "hidden" }.to_owned()
            })
        };
        [
            row("Parent 1", &parents[0], &parent_class),
            row("Parent 2", &parents[1], &parent_class),
            markup::GAP.to_owned(),
            child_row(0),
            child_row(1),
        ]
        .concat()
    };
    let all = [
        ("Parent 1", &parents[0]),
        ("Parent 2", &parents[1]),
        ("Child 1", &children[0]),
        ("Child 2", &children[1]),
    ];
    let captions = [
        format!("{}. {}", crossover.choice().label, rule_of(crossover)),
        "The first child takes these genes from parent 1, in blue.".to_owned(),
        "The steps that it still lacks come from parent 2, orange and underlined.".to_owned(),
        "The second child starts from parent 2.".to_owned(),
        "Parent 1 gives it the rest.".to_owned(),
    ];
    let mut frames: Vec<Frame> = captions
        .into_iter()
        .enumerate()
        .map(|(stage, caption)| Frame { caption, html: html(stage) })
        .collect();
    frames.push(Frame {
        caption:
            "These are the four makespans. A child may be worse than both parents; selection sorts that out."
                .to_owned(),
        html: html(5) + &markup::figures(&all.map(|(label, genes)| (label, makespan(shop, genes)))),
    });
    frames
}

fn mutating(shop: &Instance, mutation: Mutation, random: &mut Random) -> Vec<Frame> {
    let before = traced(shop, 0, random);
    let mut after = before.clone();
    mutation.apply(&mut after, WINDOW_SHARE, random);
    let class = |place: usize, _: &Traced| {
        if after[place].tag.1 == place { "from-first" } else { "moved" }.to_owned()
    };
    let origins =
        after.iter().map(|gene| GeneCell { text: (gene.tag.1 + 1).to_string(), class: "plain".to_owned() });
    let figures = markup::figures(&[
        ("Makespan before", makespan(shop, &before)),
        ("Makespan after", makespan(shop, &after)),
    ]);
    vec![
        Frame {
            caption: format!("{}.", mutation.choice().label),
            html: row("Before", &before, &|_, _| "from-first".to_owned()),
        },
        Frame {
            caption: "The purple, underlined genes are about to move.".to_owned(),
            html: row("Before", &before, &class),
        },
        Frame {
            caption: "Genes of one job are alike, so a mutation may leave the schedule as it was.".to_owned(),
            html: [
                row("Before", &before, &class),
                row("After", &after, &class),
                markup::genes("Old place", origins),
                figures,
            ]
            .concat(),
        },
    ]
}
