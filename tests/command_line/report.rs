//! The figures that `solve` prints.

use crate::program::run_with_input;

/// Any order takes 10 h. With the long job first, the short one is 8 h late.
const SHOP: &str = "job,machine,duration (h),due\nLong,Saw,8,10\nShort,Saw,2,2\n";

/// With one space between the columns.
fn report(flags: &str, shop: &str) -> Vec<String> {
    let output = run_with_input(&format!("solve - {flags}"), shop).output;
    let figures = output.lines().take_while(|line| !line.is_empty());
    figures.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn a_rule_does_not_call_a_late_plan_optimal() {
    let lines = report("--method lpt", SHOP);
    assert_eq!(lines[0], "Makespan 10 h (the shortest possible: it meets the bound computed here)");
    assert!(lines.contains(&"Delay (tardiness) 8 h".to_owned()), "{lines:?}");
    assert_eq!(lines.last().unwrap(), "Objective makespan (optimal for makespan alone)");
    let json = run_with_input("solve - --method lpt --json", SHOP).json();
    assert_eq!((&json["ending"], &json["objective"]), (&"optimal".into(), &"makespan".into()));
}

#[test]
fn the_figure_aimed_at_comes_first() {
    let lines = report("--objective delay,makespan --generations 2", SHOP);
    assert_eq!(lines, report("--objective tardiness,makespan --generations 2", SHOP));
    assert_eq!(lines[0], "Delay (tardiness) 0 h");
    assert_eq!(lines.last().unwrap(), "Objective delay, then makespan (optimal for it)");
    let lines = report("--objective flow-time --generations 2", "2 1\n0 8\n0 2");
    assert_eq!((lines[0].as_str(), lines.last().unwrap().as_str()), ("Flow time 12", "Objective flow time"));
}

#[test]
fn the_busy_share_stands_beside_the_papers_utilisation() {
    let shop = "job,machine,duration (d)\nA,Saw,2\nA,Kiln,6";
    let figures =
        ["Busy 50.0 % of the plan's working time", "Utilisation 87.5 % up to each machine's last step"];
    assert_eq!(report("--method spt", shop)[2..4], figures);
    assert_eq!(run_with_input("solve - --method spt --json", shop).json()["utilisation"], 0.875);
}

#[test]
fn the_orders_are_listed_late_first_with_their_reasons() {
    let output = run_with_input("solve - --method lpt", SHOP).output;
    let orders = output.split("\n\n").nth(1).unwrap();
    assert_eq!(
        orders,
        "Order  Due   Ends  Late by  Why\nShort  2 h   10 h  8 h      Waiting for Saw\nLong   10 h  8 h"
    );
    let json = run_with_input("solve - --method lpt --json", SHOP).json();
    assert_eq!(json["orders"][0]["reason"], "Its longest wait is for Saw: 8 h, behind Long.");
    assert_eq!(
        json["orders"][0]["times"],
        serde_json::json!([{"cause": "machine", "for": "Saw", "time": 8, "behind": [0]}, {"cause": "work", "time": 2}])
    );
    assert!(json["orders"][1].get("reason").is_none());
}
