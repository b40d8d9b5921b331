//! The results of `compare`.

use bbgalois::{Comparison, Frobenius, PairedReading, Plan, Purpose, Reading, Step, Verdict};
use serde::Serialize;

use super::residual::ResidualKeys;
use super::values::{Number, PrimeKeys, Primes, each};

/// The name of a step, in JSON and in the table of a plan.
pub(crate) fn purpose(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Determinant => "determinant",
        Purpose::Residual => "residual",
        Purpose::Livne => "livne",
        Purpose::Inert => "inert",
        Purpose::Quartic => "quartic",
        Purpose::LivneOverCubic => "livne-over-cubic",
        _ => "other",
    }
}

#[derive(Serialize)]
struct StepKeys<'a> {
    purpose: &'static str,
    primes: Primes<'a>,
}

impl<'a> From<&'a Step> for StepKeys<'a> {
    fn from(step: &'a Step) -> Self {
        StepKeys { purpose: purpose(step.purpose), primes: Primes(&step.primes) }
    }
}

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
enum VerdictKeys {
    Isomorphic,
    Different { witness: PrimeKeys },
}

#[derive(Serialize)]
struct PairKeys {
    #[serde(flatten)]
    prime: PrimeKeys,
    left: FrobeniusKeys,
    right: FrobeniusKeys,
}

impl From<&PairedReading> for PairKeys {
    fn from(PairedReading { prime, left, right, .. }: &PairedReading) -> Self {
        PairKeys { prime: prime.into(), left: left.into(), right: right.into() }
    }
}

#[derive(Serialize)]
pub(super) struct ComparisonKeys<'a> {
    #[serde(flatten)]
    verdict: Option<VerdictKeys>,
    #[serde(skip_serializing_if = "Option::is_none")]
    residual: Option<ResidualKeys<'a>>,
    steps: Vec<StepKeys<'a>>,
    queried: Vec<PairKeys>,
}

impl<'a> From<&'a Comparison> for ComparisonKeys<'a> {
    fn from(comparison: &'a Comparison) -> Self {
        ComparisonKeys {
            verdict: match &comparison.verdict {
                Verdict::Isomorphic => Some(VerdictKeys::Isomorphic),
                Verdict::Different(prime) => Some(VerdictKeys::Different { witness: prime.into() }),
                _ => None,
            },
            residual: ResidualKeys::new(&comparison.residual, &None),
            steps: each(&comparison.steps),
            queried: each(&comparison.queried),
        }
    }
}

#[derive(Serialize)]
pub(super) struct PlanKeys<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    residual: Option<ResidualKeys<'a>>,
    steps: Vec<StepKeys<'a>>,
    expected: Vec<ReadingKeys>,
}

impl<'a> From<&'a Plan> for PlanKeys<'a> {
    fn from(plan: &'a Plan) -> Self {
        PlanKeys {
            residual: ResidualKeys::new(&plan.residual, &None),
            steps: each(&plan.steps),
            expected: each(&plan.expected),
        }
    }
}

#[derive(Serialize)]
struct FrobeniusKeys {
    trace: Number,
    determinant: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    precision: Option<u32>,
}

impl From<&Frobenius> for FrobeniusKeys {
    fn from(value: &Frobenius) -> Self {
        FrobeniusKeys {
            trace: Number(value.trace.clone()),
            determinant: Number(value.determinant.clone()),
            precision: value.precision(),
        }
    }
}

#[derive(Serialize)]
struct ReadingKeys {
    #[serde(flatten)]
    prime: PrimeKeys,
    #[serde(flatten)]
    value: FrobeniusKeys,
}

impl From<&Reading> for ReadingKeys {
    fn from(reading: &Reading) -> Self {
        ReadingKeys { prime: (&reading.prime).into(), value: (&reading.frobenius).into() }
    }
}
