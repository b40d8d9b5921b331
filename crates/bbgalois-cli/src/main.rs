//! The `bbgalois` command: a shell over `bbgalois-jobs`, which turns flags into a job and prints its
//! answer.

mod args;
mod commands;
mod files;
mod inputs;
mod output;
mod progress;

use std::process::ExitCode;

use bbgalois_jobs::{ErrorKind, Status};
use clap::{CommandFactory, FromArgMatches};

use args::Cli;

fn main() -> ExitCode {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let given = matches.subcommand().map_or(&matches, |(_, given)| given);
    let result = commands::run(&cli.command, given);
    if let Err(error) = &result {
        output::diagnose(format_args!("error: {error}"));
    }
    ExitCode::from(match result {
        Ok(Status::Answered) => 0,
        Ok(Status::Undetermined) => 3,
        Err(error) if error.kind() == ErrorKind::Usage => 2,
        Ok(Status::Failed) | Err(_) => 1,
    })
}
