//! Installing and depending on the crates as a user would, outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::python;
use crate::tools::{self, Outcome, cargo, libraries, root};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn run() -> Outcome<()> {
    tools::in_scratch("install", check)
}

fn check(scratch: &Path) -> Outcome<()> {
    let outside = || {
        let mut command = cargo();
        command.current_dir(scratch).env("CARGO_TARGET_DIR", scratch.join("target")).arg("--quiet");
        command
    };
    let url = format!("file://{}", root().display());
    tools::run(outside().args([
        "install",
        "--locked",
        "--root",
        "from-git",
        "--git",
        &url,
        "bbgalois-cli",
    ]))?;
    try_binary(scratch, "from-git")?;
    try_python(scratch, &url)?;

    let layers = libraries("HEAD")?;
    let published = || layers.iter().map(String::as_str).chain(["bbgalois-cli"]);
    let mut package = cargo();
    package.args(["package", "--quiet", "--allow-dirty", "--no-verify"]);
    package.args(published().flat_map(|name| ["--package", name]));
    tools::run(package.env("CARGO_TARGET_DIR", scratch.join("target")))?;
    for name in published() {
        let archive = format!("target/package/{name}-{VERSION}.crate");
        tools::run(Command::new("tar").current_dir(scratch).args(["xzf", &archive]))?;
    }
    // The unpacked crates stand in for a registry that has them.
    let patches: String =
        layers.iter().map(|name| format!("{name}.path = \"{name}-{VERSION}\"\n")).collect();
    fs::create_dir(scratch.join(".cargo"))?;
    fs::write(scratch.join(".cargo/config.toml"), format!("[patch.crates-io]\n{patches}"))?;
    let unpacked = format!("bbgalois-cli-{VERSION}");
    tools::run(outside().args(["install", "--root", "from-package", "--path", &unpacked]))?;
    try_binary(scratch, "from-package")?;

    for name in &layers {
        let user = scratch.join(format!("uses-{name}"));
        fs::create_dir_all(user.join("src"))?;
        // A script is about some black box, so that crate's example takes a curve.
        let helper = (name == "bbgalois-referee").then_some("bbgalois-sources");
        let needs = [name.as_str()].into_iter().chain(helper);
        let needs: String = needs.map(|name| format!("{name} = \"{VERSION}\"\n")).collect();
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{needs}[workspace]\n"
        );
        fs::write(user.join("Cargo.toml"), manifest)?;
        fs::write(
            user.join("src/main.rs"),
            opening_example(&scratch.join(format!("{name}-{VERSION}")))?,
        )?;
        tools::run(outside().current_dir(&user).arg("run"))?;
        println!("{name} runs its first example in a new crate that depends on it");
    }
    Ok(())
}

fn try_binary(scratch: &Path, installed: &str) -> Outcome<()> {
    let mut command = Command::new(scratch.join(installed).join("bin/bbgalois"));
    let report = tools::run(command.current_dir(scratch).args([
        "analyze",
        "--json",
        "--curve",
        "[0,0,0,-1369,0]",
    ]))?;
    if serde_json::from_str::<serde_json::Value>(&report)?["graph"]["vertices"] != 4 {
        return Err(format!("the binary {installed} printed {report}").into());
    }
    println!("the binary {installed} works");
    Ok(())
}

fn try_python(scratch: &Path, url: &str) -> Outcome<()> {
    let (python, folder) = (|| Command::new("python3"), scratch.join("python"));
    let requirement = format!("git+{url}#subdirectory={}", python::PACKAGE);
    let mut install = python();
    install.env("CARGO_TARGET_DIR", scratch.join("target"));
    tools::run(python::pip_install(&mut install, &folder).arg(requirement))?;
    let script = "import bbgalois; assert bbgalois.analyze(curve=[-7, 6]).graph.vertices == 4";
    tools::run(python().current_dir(folder).args(["-c", script]))?;
    println!("the Python package from-git works");
    Ok(())
}

/// The example at the top of a crate's documentation, as a program.
fn opening_example(directory: &Path) -> Outcome<String> {
    let source = fs::read_to_string(directory.join("src/lib.rs"))?;
    if source.starts_with("#![doc = include_str!") {
        let readme = fs::read_to_string(directory.join("README.md"))?;
        let program = readme.split("```rust").nth(1).and_then(|rest| rest.split("```").next());
        return Ok(program.ok_or("the crate's README has no example")?.to_owned());
    }
    let example = source.split("//! ```").nth(1).ok_or("the crate opens with no example")?;
    let lines = example
        .lines()
        .map(|line| line.trim_start_matches("//!").trim_start().trim_start_matches("# "));
    let body = lines.collect::<Vec<_>>().join("\n");
    let unwrap = if body.contains("Ok::<") { ".unwrap()" } else { "" };
    Ok(format!("fn main() {{ (|| {{ {body} }})(){unwrap}; }}\n"))
}
