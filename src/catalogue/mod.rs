//! Built-in instances, and what is published about well-known ones.

mod classics;
mod examples;
mod generator;
mod machine_week;
mod make_to_order;
mod published;

pub use classics::{CLASSICS_PATH, FAMILIES, Family, classic_from};
pub use examples::{EXAMPLES, Example};
pub use generator::Generator;
pub use published::{PUBLISHED_SOURCE, Published, all_published, published};

use crate::model::Instance;

/// A built-in instance by name: a classic benchmark such as `ft10`, or an example such as `print-shop`.
pub fn builtin(name: &str) -> Option<Instance> {
    // The page calls `classic_from` on the same file, fetched only when it is needed.
    let classics = include_str!("../../public/catalogue/classics.txt");
    example(name).or_else(|| classic_from(classics, name))
}

/// The name under which the catalogue has this very instance.
pub fn id_of(instance: &Instance) -> Option<&'static str> {
    let example =
        EXAMPLES.iter().find(|example| example.name == instance.name() && example.instance() == *instance);
    example.map(|example| example.id).or_else(|| classics::id_of(instance))
}

/// One of our own examples, by id.
pub fn example(id: &str) -> Option<Instance> {
    EXAMPLES.iter().find(|example| example.id.eq_ignore_ascii_case(id)).map(Example::instance)
}
