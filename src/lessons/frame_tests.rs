//! What the lessons on schedules show.

use super::{Frame, Input, Lesson, decoding, flexible, gene_bank, graph, local_search, operators, problem};

fn frames(lesson: Lesson, seed: u64, values: &[(&str, &str)]) -> Vec<Frame> {
    let values = values.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
    (lesson.frames)(&Input { seed, values, ..Input::default() })
}

fn figure(frame: &Frame, label: &str) -> u32 {
    let (_, rest) = frame.html.split_once(&format!(r#"data-figure="{label}">"#)).expect(label);
    rest.split([' ', '<']).next().unwrap().parse().unwrap()
}

fn bars(frame: &Frame) -> usize {
    frame.html.matches(r#"class="bar "#).count()
}

#[test]
fn the_optimum_is_the_solvers_and_every_order_is_tried() {
    let shown = frames(problem::LESSON, 1, &[("order", "2,1")]);
    assert_eq!(bars(&shown[1]), 2);
    assert!(shown[1].caption.starts_with("Table step 1 runs from 2 to 5"), "{}", shown[1].caption);
    // 12! / 3!^4
    assert_eq!(figure(&shown[3], "Orders tried"), 369_600);
    let settings = crate::Settings { generations: Some(2), ..Default::default() };
    let solved = crate::solve(&problem::joinery(), &settings).unwrap();
    assert_eq!(f64::from(figure(&shown[3], "Optimum")), solved.makespan());
}

#[test]
fn reversing_an_arc_off_the_critical_path_never_gains() {
    let mut checked = 0;
    for seed in 1..=5 {
        let before = figure(frames(graph::LESSON, seed, &[]).last().unwrap(), "Makespan");
        for arc in 1..=9 {
            let after = frames(graph::LESSON, seed, &[("reversed", &arc.to_string())]).pop().unwrap();
            if after.caption.starts_with("That arc was off") {
                assert!(figure(&after, "Makespan") >= before);
                checked += 1;
            }
        }
    }
    assert!(checked > 5);
}

#[test]
fn hus_chromosome_gives_28_and_24_a_gene_at_a_time() {
    let shown = frames(decoding::LESSON, 1, &[]);
    (0..=16).for_each(|genes| assert_eq!(bars(&shown[genes]), 2 * genes));
    let last = ["Semi-active", "Gap-filling", "Written back"].map(|label| figure(&shown[17], label));
    assert_eq!(last, [28, 24, 24]);
}

#[test]
fn each_objective_is_alone_in_reaching_its_best() {
    let scores = flexible::OPTIMA.each_ref().map(|best| best.schedule.score());
    for (own, criterion) in crate::model::Criterion::OF_MACHINES.into_iter().enumerate() {
        let as_good = scores.iter().filter(|score| criterion.cost(score) <= criterion.cost(&scores[own]));
        assert_eq!(as_good.count(), 1, "{scores:?}");
    }
}

#[test]
fn tabu_search_nearly_always_beats_blind_swaps() {
    let mut wins = 0;
    for seed in 1..=10 {
        let shown = frames(local_search::LESSON, seed, &[]);
        assert_eq!(shown.len(), 12);
        assert_eq!(figure(&shown[0], "Swaps off the path that gain"), 0);
        wins += u32::from(figure(&shown[11], "Tabu search") < figure(&shown[11], "Blind swaps"));
    }
    assert!(wins >= 9, "{wins} of 10");
}

#[test]
fn a_wrong_value_is_named_and_stays_text() {
    for (lesson, name, value, fault) in [
        (problem::LESSON, "order", "1,1,1,1", "job 1 needs one gene per step, 3 in all, but has 4"),
        (graph::LESSON, "reversed", "0", "there is no arc 0"),
        (decoding::LESSON, "genes", "1 2 5", "gene 3 is 5, but the jobs are 1 to 4"),
        (decoding::LESSON, "genes", "\"><i>", "&lt;i&gt;&quot; is not a whole number"),
        (flexible::LESSON, "machines", "4,1,1,1,1,1,1,1,1", "M4 cannot do J1 step 1"),
        (operators::LESSON, "part", "<i>", "There is no part &quot;&lt;i&gt;&quot;"),
        (gene_bank::LESSON, "length", "99", "There is no length &quot;99&quot;"),
        (local_search::LESSON, "budget", "7", "There is no budget &quot;7&quot;"),
    ] {
        let html: String = frames(lesson, 1, &[(name, value)]).into_iter().map(|frame| frame.html).collect();
        assert!(html.contains(fault) && !html.contains("<i>"), "{name}={value}");
    }
}
