//! Development tasks: `cargo xtask --help`.

mod api;
mod bench;
mod crosscheck;
mod fixtures;
mod install;
mod python;
mod tools;
mod web;

use std::process::ExitCode;

use clap::Parser;

use tools::{cargo, run};

/// Development tasks for bbgalois.
#[derive(Parser)]
enum Task {
    /// Regenerate the computed fixtures with PARI/GP
    Fixtures {
        /// Only this script of xtask/gp/fixtures, without its ending
        name: Option<String>,
    },
    /// Rewrite the snapshots from the present output; read the diff before you commit it
    Snapshots,
    /// Compare random fields and curves with PARI/GP
    Crosscheck(crosscheck::Settings),
    /// Time the release binary beside PARI/GP
    Bench(bench::Settings),
    /// Check that the binary and the Python package install, and that each layer builds alone
    Install,
    /// Check that the public API still holds all of the last release, with cargo-semver-checks
    Api {
        /// The commit of that release
        #[arg(long, default_value = api::LAST_RELEASE)]
        against: String,
    },
    /// Install the Python package for Sage, in a temporary folder, and run its tests there
    Sage,
    /// Build the web page into target/web, and serve it if asked
    Web(web::Settings),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Fixtures { name } => fixtures::run(name),
        Task::Snapshots => {
            run(cargo().args(["test", "--tests"]).env("INSTA_UPDATE", "always")).map(drop)
        }
        Task::Crosscheck(settings) => crosscheck::run(&settings),
        Task::Bench(settings) => bench::run(&settings),
        Task::Install => install::run(),
        Task::Api { against } => api::run(&against),
        Task::Sage => python::try_in_sage(),
        Task::Web(settings) => web::run(&settings),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
