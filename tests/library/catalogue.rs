use shopwright::builtin;
use shopwright::catalogue::{EXAMPLES, FAMILIES, all_published, published};

use crate::shops::parse;

#[test]
fn all_162_classics_load_and_are_recognised_by_content() {
    let members: Vec<_> = FAMILIES.iter().flat_map(|family| family.members()).collect();
    assert_eq!(members.len(), 162);
    for member in members {
        let instance = builtin(member.name).unwrap().renamed("anything");
        assert_eq!(published(&instance), Some(member));
        assert_eq!((instance.job_count(), instance.machine_count()), (member.jobs, member.machines));
    }
}

#[test]
fn published_figures_are_complete_and_ordered() {
    assert_eq!(all_published().len(), 518);
    assert!(all_published().iter().all(|known| known.lower_bound <= known.best_known));
}

#[test]
fn other_shops_have_no_published_figures() {
    assert_eq!(published(&parse("1 1\n0 5")), None);
}

#[test]
fn examples_load_with_their_names() {
    let flexible = EXAMPLES.map(|example| builtin(example.id).unwrap().is_flexible());
    assert_eq!(flexible, [true, true, true, false, true, true]);
    let shop = builtin("Machine-Shop").unwrap();
    assert_eq!((shop.job_name(0), shop.machine_name(0), shop.time_unit()), ("Drive shafts", "Saw", "h"));
    assert_eq!(builtin("ft07"), None);
}
