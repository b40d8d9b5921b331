//! Drawing proofs of every kind from random curves.

use bbgalois::{Curve, Options};
use bbgalois_arith::Rng;
use bbgalois_referee::Side;
use bbgalois_referee::analysis::{BlackBox, Frobenius, plan};

use super::Finding;
use super::cases::{Case, Size};
use super::listed::Listed;
use super::pari::Verdict;
use super::trial::Trial;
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
    /// The same, with the table known only modulo a power of ℓ.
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
    if task == Task::Analysis {
        return trial.analysis(curve, &side);
    }
    let plan = plan(&mut curve.clone(), &trial.options)?;
    let mut table = Listed::like(curve, &plan.values);
    match task {
        _ if plan.unproved.is_some() => return trial.analysis(curve, &side),
        Task::Plan => return trial.plan((curve, &side), &plan, &table),
        Task::FewDigits => {
            let digits = Some(1 + trial.rng.below(DIGITS) as u32);
            for value in table.values.values_mut() {
                *value = value.clone().with_precision(digits, digits);
            }
        }
        Task::Twist => {
            trial.options.congruence = true;
            let good = curve.field().primes().filter(|prime| !table.s.contains(prime));
            for prime in good.take(TABLE).collect::<Vec<_>>() {
                let trace = curve.trace(&prime, &trial.options.control)?;
                table.values.insert(prime.clone(), Frobenius::of_weight(trace, &prime, 2));
            }
            table.twist(trial.options.ell);
        }
        Task::Analysis | Task::Isomorphism => {}
    }
    trial.comparison((curve, &side), &table)
}
