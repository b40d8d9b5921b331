//! From the table of a random curve back to a curve, with its model and its proof.

use bbgalois::search::{FindOptions, MinimalModel, find};
use bbgalois::{BlackBox, Conventions, Int, Options, Prime, Table};
use bbgalois_arith::Rng;
use bbgalois_referee::{Script, Side};

use super::Finding;
use super::cases::{Case, Size};
use super::pari::{call, list, prime, script};

const SIZE: Size = Size { rank: 9, logarithm: 30.0 };
/// A table has as many values as the LMFDB has of many Bianchi forms, or of a Hilbert form.
const LENGTHS: [usize; 2] = [25, 100];

pub fn judge(seed: u64, max_degree: usize, options: &Options) -> Finding {
    let mut rng = Rng::new(seed);
    let degree = 1 + rng.below(max_degree);
    let case = Case::with_curve(&mut rng, degree, 2, SIZE);
    let length = LENGTHS[rng.below(LENGTHS.len())];
    Finding::of(degree, case.job(), |finding| {
        let (hidden, _) = case.curve.clone().ok_or("there is no curve")?;
        let s: &[Prime] = hidden.ramified_primes();
        let mut values: Vec<(Prime, Int, Option<Int>)> = Vec::new();
        for good in case.field.primes().filter(|p| !s.contains(p)).take(length) {
            let trace: Int = hidden.trace(&good, &options.control)?;
            values.push((good, trace, None));
        }
        let mut table = Table::new(&case.field, s, values, Conventions::default())?;
        let found = find(&mut table, options, &FindOptions::default())?;
        let curve =
            found.curve.as_ref().ok_or(format!("no curve is found from {length} values"))?;
        let MinimalModel { model, conductor, not_minimal_at, .. } = &curve.minimal;
        finding.kind = format!(
            "{length} values, {}, {}",
            if found.is_proved() { "proved" } else { "undetermined" },
            if not_minimal_at.is_empty() { "minimal" } else { "no global minimal model" }
        );

        let factors = conductor.factors().iter().map(|(p, e)| format!("[{}, {e}]", prime(p)));
        let (hidden, excess) =
            (list(hidden.coefficients()), list(not_minimal_at.iter().map(prime)));
        let verdict = call(&[
            format!("start({})", case.polynomial),
            format!("check_found({hidden}, {model}, {}, {excess})", list(factors)),
        ])?;
        let Some(comparison) = found.comparison().filter(|_| found.is_proved() && degree <= 2)
        else {
            return Ok(verdict);
        };
        let (mut proof, own) = (Script::new(), Side::new("found").with_curve(model.coefficients()));
        proof.add_comparison(comparison, &own, &Side::new("table"))?;
        verdict.and_then(|| script(&proof.to_string()))
    })
}
