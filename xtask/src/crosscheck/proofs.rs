//! Drawing proofs of every kind from random curves.

use bbgalois::{Curve, Options};
use bbgalois_arith::Rng;
use bbgalois_referee::Side;
use bbgalois_referee::analysis::{BlackBox, Frobenius, plan};

use super::Finding;
use super::cases::{Case, Size};
use super::pari::Verdict;
use super::trial::Trial;
use super::values::Values;
use crate::tools::Outcome;

/// PARI needs 2^r fields of degree 2 over K at 2, and fields of degree 6 over K at 3.
const SIZE_AT_2: Size = Size { rank: 5, logarithm: 12.0 };
const SIZE_AT_3: Size = Size { rank: 5, logarithm: 9.0 };
/// The degrees of K, each as often as it is drawn.
const DEGREES: [usize; 8] = [1, 1, 1, 2, 2, 2, 2, 3];
/// One case in so many has enough bad primes for the bound for reducibility.
const MANY_PRIMES: usize = 40;
/// A table that is not made from a plan has this many primes.
const TABLE: usize = 400;
/// A table of few digits has at most so many.
const DIGITS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Task {
    Analysis,
    Plan,
    /// The curve against the table of its plan.
    Isomorphism,
    /// A table known only modulo a power of ℓ, against the curve or itself.
    FewDigits,
    /// The curve against a twist.
    Twist,
}

/// Each as often as it is drawn.
const TASKS: [Task; 8] = {
    use Task::*;
    [Analysis, Analysis, Plan, Isomorphism, Isomorphism, Isomorphism, FewDigits, Twist]
};

pub fn judge(seed: u64, max_degree: usize, mut options: Options) -> Finding {
    let mut rng = Rng::new(seed);
    let (ell, size) = [(2, SIZE_AT_2), (3, SIZE_AT_3)][rng.below(2)];
    let degree = DEGREES[rng.below(DEGREES.len())].min(max_degree);
    let (case, task) = match rng.below(MANY_PRIMES) {
        0 => (Case::with_many_primes(&mut rng, ell), Task::Analysis),
        _ => (Case::with_curve(&mut rng, degree, ell, size), TASKS[rng.below(TASKS.len())]),
    };
    options.ell = ell;
    Finding::of(case.field.degree(), case.job(), |finding| {
        let (curve, _) = case.curve.as_ref().ok_or("there is no curve")?;
        prove(curve, task, Trial { options, rng, finding })
    })
}

fn prove(curve: &Curve, task: Task, mut trial: Trial) -> Outcome<Verdict> {
    let side = Side::new("the curve").with_curve(curve.coefficients());
    match task {
        Task::Analysis => trial.analysis(curve, &side),
        Task::Plan | Task::Isomorphism => {
            let plan = plan(&mut curve.clone(), &trial.options)?;
            let table = Values::like(curve, trial.options.ell, &plan.values);
            match task {
                Task::Plan => trial.plan((curve, &side), &plan, &table),
                _ => trial.comparison((curve, &side), &table),
            }
        }
        Task::FewDigits => {
            let digits = Some(1 + trial.rng.below(DIGITS) as u32);
            let table = long_table(curve, digits, &trial.options)?;
            match trial.rng.below(2) {
                0 => trial.comparison((curve, &side), &table),
                _ => trial.comparison((&table.table()?, &Side::new("a copy")), &table),
            }
        }
        Task::Twist => {
            let mut table = long_table(curve, None, &trial.options)?;
            table.twist();
            trial.options.congruence = true;
            trial.comparison((curve, &side), &table)
        }
    }
}

/// The curve's values, exactly or to so many `digits`.
fn long_table(curve: &Curve, digits: Option<u32>, options: &Options) -> Outcome<Values> {
    let mut table = Values::like(curve, options.ell, []);
    table.given.conventions.precision = digits;
    let good = curve.field().primes().filter(|prime| !curve.ramified_primes().contains(prime));
    for prime in good.take(TABLE) {
        let value = Frobenius::of_weight(curve.trace(&prime, &options.control)?, &prime, 2);
        table.at.insert(prime, value);
    }
    Ok(table)
}
