//! Any bytes as a file: read as on the command line, as in the page's preview, and as a schedule.
#![no_main]

use shopwright::formats::{Mapping, Outcome, preview};
use shopwright::{builtin, read_instance, read_schedule};
use shopwright_fuzz::use_shop;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(read_instance(bytes, "shop"));
    if let Outcome::Shop(reading) = preview(&[("shop", bytes)], &Mapping::default(), &[], false).outcome {
        use_shop(&reading.instance);
    }
    drop(read_schedule(bytes, &builtin("machine-shop").expect("an example")));
});
