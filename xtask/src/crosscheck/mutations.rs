//! Spoiling the data of a referee's script, as text. Each spoiled script must fail.

use bbgalois::{BlackBox, Options, Prime};
use bbgalois_referee::Script;

use super::Finding;
use super::pari::{Verdict, script};
use crate::tools::Outcome;

/// One way to spoil a script.
pub enum Mutation {
    /// Takes primes out of the steps with these names.
    Drop { primes: Vec<Prime>, steps: Vec<String> },
    /// Adds to the last side's trace at a prime.
    Change { prime: Prime, by: u32 },
    /// Gives two sides the same values everywhere.
    Equalise,
    /// Puts this prime in S.
    Enlarge(Prime),
}

impl Mutation {
    /// Adds a prime that raises the rank of K(S,2)_u, so that the determinant is no longer proved.
    /// It has no value in the script's `text`, or else that alone would make the script fail.
    pub fn enlarge(source: &dyn BlackBox, text: &str, options: &Options) -> Outcome<Self> {
        let (field, s) = (source.field(), source.ramified_primes());
        let rank = options.discriminants(field, s)?.rank();
        for prime in
            field.primes().filter(|prime| !s.contains(prime) && !text.contains(&quoted(prime)))
        {
            if options.discriminants(field, &[s, std::slice::from_ref(&prime)].concat())?.rank()
                > rank
            {
                return Ok(Mutation::Enlarge(prime));
            }
        }
        Err("the primes came to an end".into())
    }

    /// The line as it is spoiled, if it is one that this concerns.
    fn spoil(&self, line: &str) -> Option<String> {
        match self {
            Mutation::Drop { primes, steps } => {
                let mut heads = steps.iter().map(|step| format!("  [\"{step}\", ["));
                let head = heads.find(|head| line.starts_with(head))?;
                let (labels, tail) = line[head.len()..].split_once(']')?;
                let is_kept = |label: &&str| primes.iter().all(|prime| quoted(prime) != *label);
                let kept: Vec<&str> = labels.split(", ").filter(is_kept).collect();
                Some(format!("{head}{}]{tail}", kept.join(", ")))
            }
            Mutation::Change { prime, by } => {
                line.strip_prefix(&format!("  [{}", quoted(prime)))?;
                let (head, tail) = line.rsplit_once('[')?;
                Some(format!("{head}[{by} + {tail}"))
            }
            Mutation::Equalise => {
                line.strip_prefix("  [\"")?;
                let (start, _) = line.rmatch_indices('[').nth(1)?;
                Some(format!("{}[0, 1], [0, 1]]{}", &line[..start], line.rsplit_once(']')?.1))
            }
            Mutation::Enlarge(prime) => {
                let rest = line.strip_prefix("S = [")?;
                Some(format!("S = [[{}, {}], {rest}", prime.characteristic(), prime.generator()))
            }
        }
    }

    /// How the script must fail: at a check, and not by a slip in the editing.
    fn complaints(&self) -> &[&str] {
        match self {
            Mutation::Drop { .. } | Mutation::Enlarge(_) => &["the step", "the bound"],
            Mutation::Change { .. } | Mutation::Equalise => &["the curve has", "the sides do not"],
        }
    }
}

fn quoted(prime: &Prime) -> String {
    format!("\"{prime}\"")
}

/// The script must pass as it is, and fail under each mutation.
pub fn judge(whole: &Script, mutations: &[Mutation], finding: &mut Finding) -> Outcome<Verdict> {
    let text = whole.to_string();
    let mut verdict = script(&text)?;
    for mutation in mutations {
        verdict = verdict.and_then(|| {
            let spoil = |line: &str| mutation.spoil(line).unwrap_or_else(|| line.to_owned()) + "\n";
            let spoiled: String = text.lines().map(spoil).collect();
            let changed = spoiled.lines().zip(text.lines()).find(|(new, old)| new != old);
            let (changed, _) = changed.ok_or("a mutation changed nothing")?;
            finding.mutations += 1;
            Ok(match script(&spoiled)? {
                Verdict::Fault(fault)
                    if mutation.complaints().iter().any(|words| fault.contains(words)) =>
                {
                    Verdict::Agrees
                }
                Verdict::Fault(fault) => Verdict::Fault(format!("with `{changed}`, {fault}")),
                Verdict::Agrees => {
                    Verdict::Fault(format!("the script still passes with `{changed}`"))
                }
                Verdict::Slow => Verdict::Slow,
            })
        })?;
    }
    Ok(verdict)
}
