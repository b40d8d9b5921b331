//! The flags, and their help.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use bbgalois::{Int, Proof};
use bbgalois_jobs::Settings;
use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum, value_parser};

/// Proves what a 2-dimensional 2-adic Galois representation is, from its traces at a few primes.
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
  bbgalois batch jobs.jsonl

Exit status: 0 answered, 1 bad data or a limit, 2 bad usage, 3 undetermined."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the determinant, the residual image and the isogeny graph of one black box
    #[command(after_help = "\
Examples:
  bbgalois analyze --curve '[0,0,0,-1369,0]' --svg graph.svg
  bbgalois analyze --field 'x^2+1' -S '56+2*a' --table eigenvalues.csv
  bbgalois analyze --table newforms.1 --form 72.1
  bbgalois analyze --level 1 --weight 12 --table delta.txt
  bbgalois analyze --field 2.0.4.1 -S 10 --oracle 'gp -q my_form.gp' --save values.csv")]
    Analyze(Analyze),
    /// Prove two black boxes isomorphic or different; with one, list the values a proof needs
    #[command(after_help = "\
Examples:
  bbgalois compare --field 'x^2+1' --curve '[a+1,a-1,a+1,-5*a,2*a]' > form.csv
      (fill in the column `trace`, and then)
  bbgalois compare --field 'x^2+1' --curve '[a+1,a-1,a+1,-5*a,2*a]' --table form.csv --latex
  bbgalois compare --curve '[0,-1,1,-10,-20]' --curve '[0,-1,1,0,0]'")]
    Compare(Compare),
    /// List the test primes and the cubic fields for a field and S
    #[command(after_help = "\
Examples:
  bbgalois test-sets --field 'x^2-x+2' -S 70
  bbgalois test-sets -S 74 --basis -1,2,37
  bbgalois test-sets --field 'x^2+1' -S '1+a,2+a' --livne")]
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
}

#[derive(Args)]
pub struct Setting {
    /// An irreducible polynomial, or the LMFDB label of a quadratic field [default: Q]
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub field: Option<String>,
    /// Ideals whose primes may ramify: labels 5.2, elements 1+2*a, or generators (2, a+1)
    #[arg(short = 'S', value_name = "IDEALS", allow_hyphen_values = true)]
    pub s: Vec<String>,
    /// Print one JSON result instead of a report
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Black boxes")]
#[command(group(ArgGroup::new("source").required(true).multiple(true)))]
#[command(group(ArgGroup::new("values").multiple(true)))]
pub struct Sources {
    /// An elliptic curve [a1,a2,a3,a4,a6] or [a4,a6], in any model
    #[arg(long, value_name = "COEFFICIENTS", group = "source")]
    pub curve: Vec<String>,
    /// Rows of prime, trace and perhaps determinant; a JSON table; or Bianchi newforms (- for standard input)
    #[arg(long, value_name = "FILE", groups = ["source", "values"])]
    pub table: Vec<PathBuf>,
    /// A command that reads lines such as ["5.1", 5, "a + 2"] and answers TRACE, TRACE DETERMINANT or ?
    #[arg(long, value_name = "CMD", groups = ["source", "values"])]
    pub oracle: Vec<String>,
    /// Determinants that are not given are N(p)^(W-1) [default: 2]
    #[arg(long, value_name = "W", requires = "values")]
    pub weight: Option<u32>,
    /// The values are known only modulo 2^N
    #[arg(long, value_name = "N", requires = "values")]
    pub precision: Option<u32>,
    /// The table is the list of a_n of a classical newform of this level; one for each table, or one for both
    #[arg(long, value_name = "N", requires = "table")]
    pub level: Vec<Int>,
    /// The form to take from a Bianchi file, such as 65.2 or 65.2-a; one for each such file
    #[arg(long, value_name = "LABEL", requires = "table")]
    pub form: Vec<String>,
    /// Read the oracle's earlier answers from this file, and append each new one; one for each oracle
    #[arg(long, value_name = "FILE", requires = "oracle")]
    pub save: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ProofLevel {
    /// Unconditional where that is cheap, and otherwise under GRH
    Auto,
    /// Never assume GRH, however long it takes
    Unconditional,
}

impl From<ProofLevel> for Proof {
    fn from(level: ProofLevel) -> Self {
        match level {
            ProofLevel::Auto => Proof::Auto,
            ProofLevel::Unconditional => Proof::Unconditional,
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Effort")]
pub struct Effort {
    /// Whether GRH may be assumed; the result says if it was
    #[arg(long, value_enum, default_value = "auto")]
    pub proof: ProofLevel,
    /// Take the residual representation to be reducible, and build no cubic field
    #[arg(long)]
    pub assume_reducible: bool,
    /// Stop growing the isogeny graph at this width
    #[arg(long, value_name = "N", default_value_t = Settings::default().max_width, value_parser = value_parser!(u32))]
    pub max_width: u32,
    /// Make each warning an error
    #[arg(long)]
    pub strict: bool,
    /// Give up after this long; in a batch, on each job
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The number of threads, which changes no result [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

impl Effort {
    pub fn threads(&self) -> Option<NonZeroUsize> {
        /// More threads than this are never of use.
        const MOST: NonZeroUsize = NonZeroUsize::new(1024).unwrap();
        self.threads.map(|threads| threads.min(MOST))
    }

    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.proof = self.proof.into();
        settings.assume_reducible = self.assume_reducible;
        settings.max_width = self.max_width;
        settings.timeout = self.timeout;
        settings.strict = self.strict;
        settings
    }
}

#[derive(Args)]
pub struct Analyze {
    #[command(flatten)]
    pub setting: Setting,
    /// Print the proof as LaTeX
    #[arg(long, conflicts_with = "json")]
    pub latex: bool,
    /// Draw the isogeny graph as SVG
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
    pub effort: Effort,
}

#[derive(Args)]
pub struct Compare {
    #[command(flatten)]
    pub setting: Setting,
    /// Print the proof as LaTeX
    #[arg(long, conflicts_with = "json")]
    pub latex: bool,
    #[command(flatten)]
    pub sources: Sources,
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
    pub effort: Effort,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|time| !time.is_zero())
        .ok_or_else(|| "expected a positive number of seconds".to_owned())
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let parts = text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
    parts
        .filter(|&(i, n)| n > 0 && i <= n)
        .ok_or_else(|| "expected I/N with I at most N, such as 3/8".to_owned())
}
