//! wasm-bindgen's command line, as far as Trunk and our scripts use it.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let (mut bindgen, mut folder) = (Bindgen::new(), None);
    bindgen.typescript(true).omit_default_module_path(false);
    let mut words = std::env::args().skip(1);
    while let Some(word) = words.next() {
        let (flag, attached) = word.split_once('=').map_or((&*word, None), |(flag, it)| (flag, Some(it)));
        let mut value =
            || attached.map(str::to_owned).or_else(|| words.next()).ok_or(format!("{flag} needs a value"));
        match flag {
            "--version" => {
                println!("wasm-bindgen {}", env!("CARGO_PKG_VERSION"));
                return Ok(());
            }
            "--target" => match value()?.as_str() {
                "web" => _ = bindgen.web(true)?,
                "no-modules" => _ = bindgen.no_modules(true)?,
                other => return Err(format!("scripts/.wasm-bindgen has no target {other}").into()),
            },
            "--out-dir" => folder = Some(value()?),
            "--out-name" => _ = bindgen.out_name(&value()?),
            "--no-typescript" => _ = bindgen.typescript(false),
            "--keep-lld-exports" => _ = bindgen.keep_lld_exports(true),
            _ if flag.starts_with('-') => {
                return Err(format!("scripts/.wasm-bindgen has no flag {flag}").into());
            }
            _ => _ = bindgen.input_path(&word),
        }
    }
    Ok(bindgen.generate(folder.ok_or("--out-dir is missing")?)?)
}
