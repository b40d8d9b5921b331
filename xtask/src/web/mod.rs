//! Building the web page into `target/web`.

mod engine;
mod serve;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::tools::{Outcome, root, show};

const INSTALL_NODE: &str = "the page needs Node.js 20 or later, with npm";

#[derive(clap::Args)]
pub struct Settings {
    /// Then serve the page on this port of localhost
    #[arg(long, value_name = "PORT", num_args = 0..=1, default_missing_value = "8000")]
    serve: Option<u16>,
}

pub fn run(settings: &Settings) -> Outcome<()> {
    let (source, site) = (root().join("crates/bbgalois-web"), root().join("target/web"));
    let npm = |arguments: &[&str]| show(Command::new("npm").current_dir(&source).args(arguments));
    npm(&["ci", "--loglevel=error", "--ignore-scripts", "--prefer-offline"])
        .map_err(|error| format!("{error}; {INSTALL_NODE}"))?;
    if site.exists() {
        fs::remove_dir_all(&site)?;
    }
    engine::build(&site)?;
    npm(&["run", "--silent", "build"])?;
    copy_static_files(&source, &site)?;
    println!("The page is in {}", site.display());
    settings.serve.map_or(Ok(()), |port| serve::run(&site, port))
}

fn copy_static_files(source: &Path, site: &Path) -> Outcome<()> {
    let katex: PathBuf = source.join("node_modules/katex");
    copy(&source.join("page"), site, |name| !name.ends_with(".ts"))?;
    copy(&root(), site, |name| name.starts_with("LICENSE"))?;
    copy(&katex, &site.join("katex"), |name| name == "LICENSE")?;
    copy(&katex.join("dist"), &site.join("katex"), |name| name.starts_with("katex.min."))?;
    copy(&katex.join("dist/fonts"), &site.join("katex/fonts"), |name| name.ends_with(".woff2"))?;
    // Node.js runs the same engine, and must be told that its script is a module.
    Ok(fs::write(site.join("package.json"), "{ \"type\": \"module\" }\n")?)
}

/// Copies the files of one folder whose names are wanted.
fn copy(from: &Path, to: &Path, is_wanted: impl Fn(&str) -> bool) -> Outcome<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.path().is_file() && is_wanted(&entry.file_name().to_string_lossy()) {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}
