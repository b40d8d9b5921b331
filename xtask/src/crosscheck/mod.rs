//! Random cases, computed here and judged by PARI/GP. `docs/referee.md` describes the suites.

mod block;
mod cases;
mod curves;
mod edits;
mod fields;
mod forgeries;
mod found;
mod handling;
mod images;
mod mutations;
mod newforms;
mod pari;
mod proofs;
mod trial;
mod values;

use std::collections::BTreeMap;
use std::time::Duration;

use bbgalois::Options;
use clap::ValueEnum;
use rayon::prelude::*;

use crate::tools::{Outcome, gp};
use pari::Verdict;

/// A case that takes bbgalois longer counts as a failure.
const TIME_LIMIT: Duration = Duration::from_secs(300);

#[derive(clap::Args)]
pub struct Settings {
    /// What to check [default: all]
    suites: Vec<Suite>,
    /// Only a few cases of each suite
    #[arg(long, conflicts_with = "cases")]
    sample: bool,
    /// The number of seeds in each suite [default: its own]
    #[arg(long)]
    cases: Option<u64>,
    /// The first seed
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The degrees of `fields`, `curves-2` and `find` are drawn from 1 to this, and the others to 3 at most
    #[arg(long, default_value_t = 6, value_parser = clap::value_parser!(u64).range(1..=10))]
    degree: u64,
}

#[derive(Clone, Copy, ValueEnum)]
enum Suite {
    /// Orders, primes, Selmer groups and cubic fields
    Fields,
    /// Curves at 2, against explicit isogenies
    #[value(name = "curves-2")]
    CurvesAt2,
    /// Curves at 3, against division polynomials and explicit isogenies
    #[value(name = "curves-3")]
    CurvesAt3,
    /// The curve that `find` gives from the table of a random one, with its minimal model
    Find,
    /// The referee's scripts for proofs of every kind, whole and spoiled
    Proofs,
    /// One script, edited, cut short and run in each way that a referee might
    Handling,
    /// PARI's newforms, at primes above 2 and 3; a seed is a space of forms
    Newforms,
    /// Large images of curves, against modular polynomials, CM and families with small images
    Images,
}

impl Suite {
    /// The number of seeds in a sample, and in a full run.
    fn sizes(self) -> (u64, u64) {
        match self {
            Suite::Fields | Suite::CurvesAt2 => (8, 200),
            Suite::CurvesAt3 => (30, 2000),
            Suite::Find => (10, 400),
            Suite::Proofs => (24, 600),
            Suite::Handling => (1, 5),
            Suite::Newforms => (6, 200),
            Suite::Images => (8, 300),
        }
    }

    fn judge(self, seed: u64, degree: usize) -> Outcome<Vec<Finding>> {
        let mut options = Options::default();
        options.control = options.control.with_timeout(TIME_LIMIT);
        Ok(match self {
            Suite::Fields => vec![fields::judge(seed, degree, &options)],
            Suite::CurvesAt2 => vec![curves::judge(seed, degree, 2, options)],
            Suite::CurvesAt3 => vec![curves::judge(seed, degree.min(3), 3, options)],
            Suite::Find => vec![found::judge(seed, degree, &options)],
            Suite::Proofs => vec![proofs::judge(seed, degree.min(3), options)],
            Suite::Handling => handling::judge(seed, &options)?,
            Suite::Newforms => newforms::judge(seed, &options)?,
            Suite::Images => vec![images::judge(seed, options)],
        })
    }
}

/// What came of one case.
struct Finding {
    /// The row of the table in which it counts.
    kind: String,
    /// The degree of K, or for a newform that of its coefficient field.
    degree: usize,
    spoiled: Spoiled,
    verdict: Verdict,
    /// The case, as a job for `bbgalois batch` if it is one.
    description: String,
}

/// How many spoiled scripts of each sort were tried.
#[derive(Default)]
struct Spoiled {
    /// With an entry of the wrong type, shape or range.
    malformed: usize,
    /// With a gap in the proof.
    weakened: usize,
    false_claims: usize,
    /// With a false claim and further edits.
    disguised: usize,
}

impl Finding {
    /// Runs `check`, which fills in the finding. An error is a disagreement.
    fn of(
        degree: usize,
        description: String,
        check: impl FnOnce(&mut Finding) -> Outcome<Verdict>,
    ) -> Self {
        let (kind, verdict) = ("no result".to_owned(), Verdict::Agrees);
        let mut finding =
            Finding { kind, degree, spoiled: Spoiled::default(), verdict, description };
        finding.verdict =
            check(&mut finding).unwrap_or_else(|error| Verdict::Fault(error.to_string()));
        finding
    }
}

pub fn run(settings: &Settings) -> Outcome<()> {
    gp(&[], "")?;
    let mut faults = 0;
    for &suite in
        if settings.suites.is_empty() { Suite::value_variants() } else { &settings.suites }
    {
        let name = suite.to_possible_value().ok_or("a suite has no name")?.get_name().to_owned();
        let (few, all) = suite.sizes();
        let count = settings.cases.unwrap_or(if settings.sample { few } else { all });
        let judge = |seed: u64| {
            let findings = suite.judge(seed, settings.degree as usize)?;
            for Finding { verdict, description, .. } in &findings {
                if let Verdict::Fault(fault) = verdict {
                    let again =
                        format!("{name} --cases 1 --degree {} --seed {seed}", settings.degree);
                    println!(
                        "{fault}\n  again: cargo xtask crosscheck {again}\n  the case: {description}"
                    );
                }
            }
            Ok(findings)
        };
        let seeds: Vec<u64> = (settings.seed..).take(count as usize).collect();
        let findings: Vec<Vec<Finding>> =
            seeds.into_par_iter().with_max_len(1).map(judge).collect::<Outcome<_>>()?;
        faults += tabulate(&name, &findings.iter().flatten().collect::<Vec<_>>());
    }
    match faults {
        0 => Ok(()),
        faults => Err(format!("{faults} cases disagree").into()),
    }
}

/// Prints a row for each kind, and the total. Returns the number of disagreements.
fn tabulate(suite: &str, findings: &[&Finding]) -> usize {
    let row = |kind: &str, findings: &[&Finding]| {
        let mut degrees: BTreeMap<usize, usize> = BTreeMap::new();
        findings.iter().for_each(|finding| *degrees.entry(finding.degree).or_default() += 1);
        let degrees: Vec<String> =
            degrees.iter().map(|(degree, n)| format!("{degree}: {n}")).collect();
        let total = |count: fn(&Spoiled) -> usize| -> usize {
            findings.iter().map(|finding| count(&finding.spoiled)).sum()
        };
        let spoiled = format!(
            "{} | {} | {} | {}",
            total(|spoiled| spoiled.malformed),
            total(|spoiled| spoiled.weakened),
            total(|spoiled| spoiled.false_claims),
            total(|spoiled| spoiled.disguised)
        );
        let faults =
            findings.iter().filter(|finding| matches!(finding.verdict, Verdict::Fault(_))).count();
        let slow = findings.iter().filter(|finding| finding.verdict == Verdict::Slow).count();
        println!(
            "| {kind} | {} | {} | {spoiled} | {faults} | {slow} |",
            findings.len(),
            degrees.join(", ")
        );
        faults
    };
    let mut kinds: BTreeMap<&str, Vec<&Finding>> = BTreeMap::new();
    findings.iter().for_each(|finding| kinds.entry(&finding.kind).or_default().push(finding));
    println!(
        "\n| {suite} | Cases | By degree | Malformed | Weakened | False | Disguised | Disagreements | Too slow for PARI |"
    );
    println!("|---|---|---|---|---|---|---|---|---|");
    for (kind, findings) in &kinds {
        row(kind, findings);
    }
    row("All", findings)
}
