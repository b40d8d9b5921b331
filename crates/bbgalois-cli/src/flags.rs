//! The flags that several commands have.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use bbgalois_jobs::bbgalois::Proof;
use bbgalois_jobs::{Ell, Settings};
use clap::{ArgGroup, Args, ValueEnum};

/// More threads than this are never of use.
const THREADS: NonZeroUsize = NonZeroUsize::new(1024).unwrap();

#[derive(Args)]
pub struct Setting {
    /// A polynomial, a name such as Q(sqrt(-7)), or an LMFDB label of degree 2 [default: the one that an input names, or Q]
    #[arg(long, value_name = "FIELD", allow_hyphen_values = true)]
    pub field: Option<String>,
    /// Ideals whose primes may ramify: labels 5.2, elements 1+2*a, or generators (2, a+1). Infinite places need not be listed
    #[arg(short = 'S', value_name = "IDEALS", allow_hyphen_values = true)]
    pub s: Vec<String>,
    /// Print JSON instead of a report
    #[arg(long)]
    pub json: bool,
}

// What a proof needs to go into a paper.
#[derive(Args)]
pub struct Paper {
    /// Print the proof as LaTeX
    #[arg(long, conflicts_with = "json")]
    pub latex: bool,
    /// Write a PARI/GP script that checks the result (- for standard output, instead of the report)
    #[arg(long, value_name = "FILE")]
    pub gp: Option<PathBuf>,
}

#[derive(Args)]
pub struct Pictures {
    /// Draw the isogeny graph as SVG (- for standard output, instead of the report)
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// Write the isogeny graph for Graphviz
    #[arg(long, value_name = "FILE")]
    pub dot: Option<PathBuf>,
    /// The caption of the picture [default: the curve, or the name of the table]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Black boxes")]
#[command(group(ArgGroup::new("source").required(true).multiple(true)))]
#[command(group(ArgGroup::new("values").multiple(true)))]
pub struct Sources {
    /// An elliptic curve in any model: [a1,a2,a3,a4,a6], [a4,a6], an equation, or Sage, Magma or GP code
    #[arg(long, value_name = "CURVE", group = "source", allow_hyphen_values = true)]
    pub curve: Vec<String>,
    /// Rows of prime, trace and perhaps determinant, or a file of newforms such as an LMFDB download (- for standard input)
    #[arg(long, value_name = "FILE", groups = ["source", "values"])]
    pub table: Vec<PathBuf>,
    /// A command that reads lines such as ["5.1", 5, "a + 2"] and answers TRACE, TRACE DETERMINANT or ?
    #[arg(long, value_name = "CMD", groups = ["source", "values"])]
    pub oracle: Vec<String>,
    /// The form to take from a file of several, such as 65.2 or 65.2-a; one for each such file
    #[arg(long, value_name = "LABEL", requires = "table")]
    pub form: Vec<String>,
    /// Rows of further values for the table, such as those that an undetermined result needs
    #[arg(long, value_name = "FILE", requires = "table")]
    pub more: Option<PathBuf>,
    /// Read the oracle's earlier answers from this file, and append each new one; one for each oracle
    #[arg(long, value_name = "FILE", requires = "oracle")]
    pub save: Vec<PathBuf>,
    #[command(flatten)]
    pub said: Said,
}

// What is said of the values of tables and oracles. A command puts those in the group `values`.
#[derive(Args)]
pub struct Said {
    /// Determinants that are not given are N(p)^(W-1) [default: the file's, or 2]
    #[arg(long, value_name = "W", requires = "values")]
    pub weight: Option<u32>,
    /// The values are known only modulo the N-th power of 2, of 3 or of lambda
    #[arg(long, value_name = "N", requires = "values")]
    pub precision: Option<u32>,
    /// The level of a newform whose file does not state it; one for each, or one for both
    #[arg(long, value_name = "N", requires = "values")]
    pub level: Vec<String>,
    /// The values lie in the field of this polynomial, such as b^2-2; one for each side, or one for both
    #[arg(long, value_name = "POLYNOMIAL", requires = "values", allow_hyphen_values = true)]
    pub coefficients: Vec<String>,
    /// A bare list holds a_p for the primes in label order, bad ones included, rather than a_n
    #[arg(long, requires = "values", alias = "ap", alias = "aplist")]
    pub ap_list: bool,
}

#[derive(Args, Default)]
#[command(next_help_heading = "The prime")]
pub struct Ring {
    /// 2 or 3. In compare and match, `any` takes whichever gives a proof, for a curve or a newform [default: 2]
    #[arg(long, value_name = "2|3|any")]
    pub ell: Option<Ell>,
    /// A prime above ell of the field of the values, such as (2, b+1) [default: the first of degree 1]
    #[arg(long, value_name = "IDEAL", allow_hyphen_values = true)]
    pub lambda: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ProofLevel {
    /// Unconditional where that is cheap, and otherwise under GRH
    Auto,
    /// Never assume GRH, however long it takes
    Unconditional,
}

#[derive(Args)]
#[command(next_help_heading = "Effort")]
pub struct Effort {
    /// Whether GRH may be assumed; the result says if it was
    #[arg(long, value_enum, default_value = "auto")]
    pub proof: ProofLevel,
    /// Take the residual representation to be reducible, and build no auxiliary field to prove it
    #[arg(long)]
    pub assume_reducible: bool,
    /// Let an oracle be asked for thousands of values, where under GRH that spares many auxiliary fields
    #[arg(long)]
    pub many_values: bool,
    /// Stop growing the isogeny graph at this width
    #[arg(long, value_name = "N", default_value_t = Settings::default().max_width)]
    pub max_width: u32,
    #[command(flatten)]
    pub limits: Limits,
}

// What every command that runs a job takes.
#[derive(Args)]
#[command(next_help_heading = "Effort")]
pub struct Limits {
    /// Make each warning an error
    #[arg(long)]
    strict: bool,
    /// Give up after this long, reading the input included; in a batch or a file of forms, on each job
    #[arg(long, value_name = "SECONDS", value_parser = Settings::read_timeout)]
    timeout: Option<Duration>,
    /// The number of threads, which changes no result [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl Limits {
    pub fn threads(&self) -> Option<NonZeroUsize> {
        self.threads.map(|threads| threads.min(THREADS))
    }

    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        (settings.timeout, settings.strict) = (self.timeout, self.strict);
        settings
    }
}

impl Effort {
    pub fn settings(&self, ring: &Ring) -> Settings {
        let mut settings = self.limits.settings();
        settings.ell = ring.ell.unwrap_or_default();
        settings.lambda = ring.lambda.clone();
        settings.proof = match self.proof {
            ProofLevel::Auto => Proof::Auto,
            ProofLevel::Unconditional => Proof::Unconditional,
        };
        settings.assume_reducible = self.assume_reducible;
        settings.many_values = self.many_values;
        settings.max_width = self.max_width;
        settings
    }
}
