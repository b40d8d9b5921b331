//! The commands. Each has a module with its flags, and the way from those to a job.

mod analyze;
mod batch;
mod character;
mod compare;
mod curves;
mod each_form;
mod find;
mod images;
mod manual;
mod matching;
mod primes;
#[cfg(test)]
mod reference;
mod test_sets;

use bbgalois_jobs::{Error, Status};
use clap::{ArgMatches, CommandFactory, Parser, Subcommand};

use crate::output;

/// Proves what a 2-dimensional l-adic Galois representation is, from its traces at a few primes.
#[derive(Parser)]
#[command(
    name = "bbgalois",
    version,
    after_help = "\
Examples:
  bbgalois find --field 'x^2+1' -S '56+2*a' --table eigenvalues.csv
  bbgalois analyze --curve '[0,0,0,-1369,0]'
  bbgalois analyze --field 'x^2+1' -S '56+2*a' --table eigenvalues.csv
  bbgalois test-sets --field 'x^2-x+2' -S 70
  bbgalois compare --field 'x^2+1' --curve '[a+1,a-1,a+1,-5*a,2*a]' --table form.csv
  bbgalois match --curves curves.2.0.23.1 --forms newforms.23
  bbgalois images --curve '[0,-1,1,-10,-20]' --up-to 1000
  bbgalois batch jobs.jsonl

Exit status: 0 answered, 1 bad data or a limit, 2 bad usage, 3 undetermined."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Find the elliptic curve of a black box of weight 2, and prove it
    Find(find::Find),
    /// Find the determinant, the residual image and the isogeny graph of one black box
    Analyze(analyze::Analyze),
    /// Prove two black boxes isomorphic or different; with one, list the values a proof needs
    Compare(compare::Compare),
    /// Pair a file of curves with a file of forms by their values, and prove each pair
    Match(matching::Match),
    /// Prove that the image mod lambda contains SL2, for every prime lambda up to a bound
    Images(images::Images),
    /// List the elliptic curves with good reduction outside S that a search finds
    Curves(curves::Curves),
    /// List the test primes and the cubic fields for a field and S; at 3, the quartic fields
    TestSets(test_sets::TestSets),
    /// Identify a quadratic extension, or prove two 2-adic characters equal, from T1
    Character(character::Character),
    /// Label primes as the LMFDB does
    Primes(primes::Primes),
    /// Run one JSON job a line, on all cores, and write one JSON result a line
    Batch(batch::Batch),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(bbgalois completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(
        alias = "manual",
        alias = "manpage",
        after_help = "Example:\n  bbgalois man | man -l -"
    )]
    Man,
}

pub fn run(command: &Command, given: &ArgMatches) -> Result<Status, Error> {
    match command {
        Command::Find(args) => find::run(args, given),
        Command::Analyze(args) => analyze::run(args, given),
        Command::Compare(args) => compare::run(args, given),
        Command::Match(args) => matching::run(args),
        Command::Images(args) => images::run(args, given),
        Command::Curves(args) => curves::run(args),
        Command::TestSets(args) => test_sets::run(args),
        Command::Character(args) => character::run(args),
        Command::Primes(args) => primes::run(args),
        Command::Batch(args) => batch::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "bbgalois", &mut script);
            output::write(&String::from_utf8_lossy(&script)).map(|()| Status::Answered)
        }
        Command::Man => output::write_with(|out| Ok(manual::write(Cli::command(), out)?))
            .map(|()| Status::Answered),
    }
}
