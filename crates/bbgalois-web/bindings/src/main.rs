//! `bbgalois-web-bindings WASM FOLDER` writes the engine to FOLDER, with its JavaScript and its types.
//!
//! This is the generator of wasm-bindgen, so that nobody need install it. It is a crate of its own
//! so that the other development tasks do not wait for it to compile.

use std::error::Error;
use std::path::PathBuf;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [wasm, folder] = &arguments[..] else {
        return Err("usage: bbgalois-web-bindings WASM FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).out_name("engine").web(true)?.typescript(true);
    Ok(bindgen.remove_name_section(true).generate(folder)?)
}
