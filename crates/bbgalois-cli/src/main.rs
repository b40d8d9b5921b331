//! The `bbgalois` command: a shell over `bbgalois-jobs`, which turns flags into a job and prints its
//! answer.

mod commands;
mod destination;
mod files;
mod flags;
mod inputs;
mod output;
mod progress;
mod session;

use std::process::ExitCode;

use bbgalois_jobs::{ErrorKind, Status};
use clap::{CommandFactory, FromArgMatches};

use commands::Cli;

fn main() -> ExitCode {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let given = matches.subcommand().map_or(&matches, |(_, given)| given);
    let result = commands::run(&cli.command, given);
    if let Err(error) = &result {
        output::show_error(None, error);
    }
    ExitCode::from(match result {
        Ok(Status::Answered) => 0,
        Ok(Status::Undetermined) => 3,
        Err(error) if error.kind() == ErrorKind::Usage => 2,
        Ok(Status::Failed) | Err(_) => 1,
    })
}
