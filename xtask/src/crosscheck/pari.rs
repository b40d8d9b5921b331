//! The two engines: the functions of `xtask/gp/crosscheck.gp`, and the referee's scripts.

use std::fmt::Display;
use std::process::{Command, Output};

use bbgalois::Prime;

use crate::tools::{Outcome, feed, gp};

/// A case that takes PARI more seconds than this is counted apart, and is not judged.
const SECONDS: u32 = 120;

#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Agrees,
    Slow,
    Fault(String),
}

impl Verdict {
    /// Goes on to another check, if all is well so far.
    pub fn and_then(self, next: impl FnOnce() -> Outcome<Verdict>) -> Outcome<Verdict> {
        if self == Verdict::Agrees { next() } else { Ok(self) }
    }
}

pub fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

/// A prime as `crosscheck.gp` takes it.
pub fn prime(prime: &Prime) -> String {
    let (e, f) = (prime.ramification_index(), prime.residue_degree());
    format!("[{}, {}, {e}, {f}]", prime.characteristic(), prime.generator())
}

/// Runs calls to `crosscheck.gp`.
pub fn call(calls: &[String]) -> Outcome<Verdict> {
    let script = format!("print(verdict({SECONDS}, () -> {}))\n", calls.join("; "));
    Ok(match gp(&["reference", "crosscheck"], &script)?.trim_end() {
        "ok" => Verdict::Agrees,
        "slow" => Verdict::Slow,
        fault => Verdict::Fault(format!("PARI says: {fault}")),
    })
}

/// Runs a referee's script.
pub fn script(text: &str) -> Outcome<Verdict> {
    Ok(script_with_output(text)?.0)
}

/// The same, with all that it prints.
pub fn script_with_output(text: &str) -> Outcome<(Verdict, String)> {
    let timed = text.replacen("\nmy(certify", &format!("\nalarm({SECONDS}); my(certify"), 1);
    let output = feed(Command::new("gp").args(["-q", "-f"]), &timed)?;
    Ok((ending(&output)?, String::from_utf8_lossy(&output.stdout).into_owned()))
}

/// How a script ended. It is an error unless the last line and the exit status agree.
pub fn ending(output: &Output) -> Outcome<Verdict> {
    let printed = String::from_utf8_lossy(&output.stdout);
    let complaints = String::from_utf8_lossy(&output.stderr);
    match (printed.lines().last().unwrap_or_default(), output.status.success()) {
        ("verified", true) => Ok(Verdict::Agrees),
        (last, false) if last.contains("e_ALARM") || last.contains("alarm interrupt") => {
            Ok(Verdict::Slow)
        }
        (last, false) if last.starts_with("FAILED: ") => {
            Ok(Verdict::Fault(format!("the script says {last}")))
        }
        ("", false) if complaints.contains("syntax error") => {
            Ok(Verdict::Fault(format!("gp says {complaints}")))
        }
        (last, _) => {
            Err(format!("the script ended with `{last}` and {}: {complaints}", output.status)
                .into())
        }
    }
}
