//! The flags, and their help.

mod shared;

use std::path::PathBuf;

use bbgalois_jobs::Ell;
use clap::{ArgGroup, Args, Parser, Subcommand, value_parser};

pub use shared::{Effort, Paper, Ring, Said, Setting, Sources};

/// Proves what a 2-dimensional 2-adic or 3-adic Galois representation is, from its traces at a few primes.
#[derive(Parser)]
#[command(
    name = "bbgalois",
    version,
    after_help = "\
Examples:
  bbgalois analyze --curve '[0,0,0,-1369,0]'
  bbgalois analyze --field 'x^2+1' -S '56+2*a' --table eigenvalues.csv
  bbgalois test-sets --field 'x^2-x+2' -S 70
  bbgalois compare --field 'x^2+1' --curve '[a+1,a-1,a+1,-5*a,2*a]' --table form.csv
  bbgalois match --curves curves.2.0.23.1 --forms newforms.23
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
    /// Find the determinant, the residual image and the isogeny graph of one black box
    #[command(after_help = "\
Examples:
  bbgalois analyze --curve '[0,0,0,-1369,0]' --svg graph.svg
  bbgalois analyze --field 'x^2+1' -S '56+2*a' --table eigenvalues.csv
  bbgalois analyze --table newforms.1 --form 72.1
  bbgalois analyze --level 1 --weight 12 --table delta.txt
  bbgalois analyze --level 29 --coefficients 'b^2-2' --table eigenvalues.csv
  bbgalois analyze --ell 3 --curve 'y^2 + y = x^3 - 7x + 6'
  bbgalois analyze --field 2.0.4.1 -S 10 --oracle 'gp -q my_form.gp' --save values.csv")]
    Analyze(Analyze),
    /// Prove two black boxes isomorphic or different; with one, list the values a proof needs
    #[command(after_help = "\
Examples:
  bbgalois compare --field 'x^2+1' --curve '[a+1,a-1,a+1,-5*a,2*a]' > form.csv
      (fill in the column `trace`, and then)
  bbgalois compare --field 'x^2+1' --curve '[a+1,a-1,a+1,-5*a,2*a]' --table form.csv --latex
  bbgalois compare --curve '[0,-1,1,-10,-20]' --curve '[0,-1,1,0,0]' --gp check.gp")]
    Compare(Compare),
    /// Pair a file of curves with a file of forms by their values, and prove each pair
    #[command(after_help = "\
Examples:
  bbgalois match --curves curves.2.0.23.1 --forms newforms.23
  bbgalois match --curves curves.2.0.23.1 --forms newforms.23 --ell any --json --gp check.gp")]
    Match(Match),
    /// List the test primes and the cubic fields for a field and S; at 3, the quartic fields
    #[command(after_help = "\
Examples:
  bbgalois test-sets --field 'x^2-x+2' -S 70
  bbgalois test-sets -S 74 --basis -1,2,37
  bbgalois test-sets --field 'x^2+1' -S '1+a,2+a' --livne
  bbgalois test-sets --field 'x^2+1' -S '6,4+5*a' --ell 3 --discriminant -3")]
    TestSets(TestSets),
    /// Identify a quadratic extension, or prove two 2-adic characters equal, from T1
    #[command(after_help = "\
Examples:
  bbgalois character -S 74                              (prints T1)
  bbgalois character -S 74 --inert 3,7
  bbgalois character -S 74 --values 27,125,343 --power 3")]
    Character(Character),
    /// Label primes as the LMFDB does
    #[command(after_help = "\
Examples:
  bbgalois primes --field 'x^2+5' --up-to 100
  bbgalois primes --field 'x^2+1' -S '56+2*a'")]
    Primes(Primes),
    /// Run one JSON job a line, on all cores, and write one JSON result a line
    #[command(after_help = "\
Examples:
  echo '{\"id\": 1, \"curve\": [0,0,0,-1369,0]}' | bbgalois batch -
  bbgalois batch jobs.jsonl --timeout 60 --shard 3/8 > results.3")]
    Batch(Batch),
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

#[derive(Args)]
pub struct Analyze {
    #[command(flatten)]
    pub setting: Setting,
    #[command(flatten)]
    pub paper: Paper,
    /// Draw the isogeny graph as SVG (- for standard output, instead of the report)
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// Write the isogeny graph for Graphviz
    #[arg(long, value_name = "FILE")]
    pub dot: Option<PathBuf>,
    /// The caption of the picture [default: the curve, or the name of the table]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    #[command(flatten)]
    pub sources: Sources,
    #[command(flatten)]
    pub ring: Ring,
    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
pub struct Compare {
    #[command(flatten)]
    pub setting: Setting,
    #[command(flatten)]
    pub paper: Paper,
    /// Take N spare primes beyond those of the proof, which catch a wrong level or a wrong form
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub checks: u32,
    /// If the sides differ, find the exact power of 2 that divides all differences of traces, even if that takes more values
    #[arg(long)]
    pub congruence: bool,
    #[command(flatten)]
    pub sources: Sources,
    #[command(flatten)]
    pub ring: Ring,
    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
#[command(group(ArgGroup::new("values").multiple(true)))]
pub struct Match {
    /// A file of curves, one a line (- for standard input); the flag may be repeated
    #[arg(long, value_name = "FILE", required = true, num_args = 1..)]
    pub curves: Vec<PathBuf>,
    /// A file of newforms (- for standard input); the flag may be repeated
    #[arg(long, value_name = "FILE", required = true, num_args = 1.., group = "values")]
    pub forms: Vec<PathBuf>,
    #[command(flatten)]
    pub setting: Setting,
    /// Write a PARI/GP script that checks the result (- for standard output, instead of the report)
    #[arg(long, value_name = "FILE")]
    pub gp: Option<PathBuf>,
    #[command(flatten)]
    pub said: Said,
    #[command(flatten)]
    pub ring: Ring,
    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
pub struct TestSets {
    #[command(flatten)]
    pub setting: Setting,
    /// Give Livné's non-cubic set alone
    #[arg(long, conflicts_with_all = ["special", "basis"])]
    pub livne: bool,
    /// Give the special T2 too, for the basis dual to T1
    #[arg(long)]
    pub special: bool,
    /// Give the special T2 too, for this basis of K(S,2)_u
    #[arg(long, value_name = "ELEMENTS", allow_hyphen_values = true)]
    pub basis: Option<String>,
    /// 2, or 3 for the quartic fields of one discriminant [default: 2]
    #[arg(long, value_name = "2|3")]
    pub ell: Option<Ell>,
    /// At 3, the discriminant of the quartic fields [default: -3, as for an elliptic curve]
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true, conflicts_with_all = ["livne", "special", "basis"])]
    pub discriminant: Option<String>,
    /// List every field, however many there are
    #[arg(long)]
    pub all: bool,
    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
#[command(group(ArgGroup::new("second").requires("values")))]
pub struct Character {
    #[command(flatten)]
    pub setting: Setting,
    /// The primes of T1 that are inert in a quadratic extension; the others split
    #[arg(long, value_name = "PRIMES", conflicts_with = "values", allow_hyphen_values = true)]
    pub inert: Option<String>,
    /// The values of a character on T1, in order
    #[arg(long, value_name = "INTEGERS", requires = "second", allow_hyphen_values = true)]
    pub values: Option<String>,
    /// Compare it with the character that has these values on T1
    #[arg(long, value_name = "INTEGERS", group = "second", allow_hyphen_values = true)]
    pub against: Option<String>,
    /// Compare it with this power of the cyclotomic character
    #[arg(long, value_name = "K", allow_hyphen_values = true, group = "second", value_parser = value_parser!(u32).range(0..1000))]
    pub power: Option<u32>,
    #[command(flatten)]
    pub effort: Effort,
}

#[derive(Args)]
#[command(group(ArgGroup::new("wanted").required(true).multiple(true).args(["up_to", "s"])))]
pub struct Primes {
    #[command(flatten)]
    pub setting: Setting,
    /// List all the primes of at most this norm
    #[arg(long, value_name = "NORM")]
    pub up_to: Option<u64>,
}

#[derive(Args)]
pub struct Batch {
    /// The file of jobs, or - for standard input
    pub file: PathBuf,
    /// Run only every N-th job, starting with the I-th; I may run from 1 to N, or from 0 to N-1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub shard: Option<(u64, u64)>,
    #[command(flatten)]
    pub ring: Ring,
    #[command(flatten)]
    pub effort: Effort,
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let parts = text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
    parts
        .filter(|&(i, n)| n > 0 && i <= n)
        .ok_or_else(|| "expected I/N with I at most N, such as 3/8".to_owned())
}
