//! The results of `compare`.

use bbgalois::{
    Coefficient, CoefficientField, Comparison, Congruence, Guide, Isomorphism, PairedReading, Plan,
    Purpose, Step, Unproved, Verdict,
};
use serde::Serialize;

use super::analysis::GraphKeys;
use super::residual::ResidualKeys;
use super::values::{FrobeniusKeys, PrimeKeys, Primes, ReadingKeys, RingKeys, Text, each, texts};

#[derive(Serialize)]
pub(super) struct ComparisonKeys<'a> {
    #[serde(flatten)]
    ring: RingKeys<'a>,
    #[serde(flatten)]
    verdict: Option<VerdictKeys>,
    #[serde(flatten)]
    proof: ProofKeys<'a>,
    queried: Vec<PairKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    isomorphism: Option<Text<&'a Isomorphism>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    witnesses: Vec<WitnessKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conjugate: Option<ConjugateKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    congruence: Option<CongruenceKeys<'a>>,
}

impl<'a> From<&'a Comparison> for ComparisonKeys<'a> {
    fn from(found: &'a Comparison) -> Self {
        let field = &found.coefficients;
        let witness = |(map, reading): &'a (Isomorphism, PairedReading<Coefficient>)| WitnessKeys {
            isomorphism: Text(map),
            pair: PairKeys::new(reading, field),
        };
        let conjugate = |(map, proved): &'a (Isomorphism, bool)| ConjugateKeys {
            automorphism: Text(map),
            proved: *proved,
        };
        ComparisonKeys {
            ring: RingKeys::new(field, found.lambda.as_ref()),
            verdict: match &found.verdict {
                Verdict::Isomorphic => Some(VerdictKeys::Isomorphic),
                Verdict::Different(prime) => Some(VerdictKeys::Different { witness: prime.into() }),
                _ => None,
            },
            proof: ProofKeys {
                reason: found.unproved.as_ref().map(Text),
                residual: ResidualKeys::new(&found.residual, &found.residual_mod_3),
                guide: found.guide.as_ref().map(|guide| GuideKeys::new(guide, field)),
                steps: each(&found.steps),
            },
            queried: PairKeys::all(&found.values, field),
            isomorphism: found.isomorphism.as_ref().map(Text),
            witnesses: found.witnesses.iter().map(witness).collect(),
            conjugate: found.conjugate.as_ref().map(conjugate),
            congruence: found
                .congruence
                .as_ref()
                .map(|congruence| CongruenceKeys::new(congruence, field)),
        }
    }
}

#[derive(Serialize)]
pub(super) struct PlanKeys<'a> {
    #[serde(flatten)]
    ring: RingKeys<'a>,
    #[serde(flatten)]
    proof: ProofKeys<'a>,
    expected: Vec<ReadingKeys<'a>>,
}

impl<'a> From<&'a Plan> for PlanKeys<'a> {
    fn from(plan: &'a Plan) -> Self {
        let field = plan.lambda.field();
        PlanKeys {
            ring: RingKeys::new(field, Some(&plan.lambda)),
            proof: ProofKeys {
                reason: plan.unproved.as_ref().map(Text),
                residual: ResidualKeys::new(&plan.residual, &plan.residual_mod_3),
                guide: plan.guide.as_ref().map(|guide| GuideKeys::new(guide, field)),
                steps: each(&plan.steps),
            },
            expected: ReadingKeys::all(&plan.values, field),
        }
    }
}

/// What a comparison and a plan share.
#[derive(Serialize)]
struct ProofKeys<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<Text<&'a Unproved>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    residual: Option<ResidualKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    guide: Option<GuideKeys<'a>>,
    steps: Vec<StepKeys<'a>>,
}

#[derive(Serialize)]
struct StepKeys<'a> {
    purpose: Text<Purpose>,
    primes: Primes<'a>,
}

impl<'a> From<&'a Step> for StepKeys<'a> {
    fn from(step: &'a Step) -> Self {
        StepKeys { purpose: Text(step.purpose), primes: Primes(&step.primes) }
    }
}

#[derive(Serialize)]
struct GuideKeys<'a> {
    side: &'static str,
    graph: GraphKeys<'a>,
    queried: Vec<ReadingKeys<'a>>,
}

impl<'a> GuideKeys<'a> {
    fn new(guide: &'a Guide, field: &CoefficientField) -> Self {
        GuideKeys {
            side: if guide.is_left { "left" } else { "right" },
            graph: (&guide.graph).into(),
            queried: ReadingKeys::all(&guide.values, field),
        }
    }
}

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
enum VerdictKeys {
    Isomorphic,
    Different { witness: PrimeKeys },
}

#[derive(Serialize)]
struct PairKeys<'a> {
    #[serde(flatten)]
    prime: PrimeKeys,
    left: FrobeniusKeys<'a>,
    right: FrobeniusKeys<'a>,
}

impl<'a> PairKeys<'a> {
    fn new(reading: &'a PairedReading<Coefficient>, field: &CoefficientField) -> Self {
        PairKeys {
            prime: (&reading.prime).into(),
            left: FrobeniusKeys::new(&reading.left, field),
            right: FrobeniusKeys::new(&reading.right, field),
        }
    }

    fn all(readings: &'a [PairedReading<Coefficient>], field: &CoefficientField) -> Vec<Self> {
        readings.iter().map(|reading| Self::new(reading, field)).collect()
    }
}

#[derive(Serialize)]
struct WitnessKeys<'a> {
    isomorphism: Text<&'a Isomorphism>,
    #[serde(flatten)]
    pair: PairKeys<'a>,
}

#[derive(Serialize)]
struct ConjugateKeys<'a> {
    automorphism: Text<&'a Isomorphism>,
    proved: bool,
}

#[derive(Serialize)]
struct CongruenceKeys<'a> {
    exponent: u32,
    exact: bool,
    assumes: Vec<Text<&'a bbgalois::Assumption>>,
    queried: Vec<PairKeys<'a>>,
}

impl<'a> CongruenceKeys<'a> {
    fn new(congruence: &'a Congruence, field: &CoefficientField) -> Self {
        CongruenceKeys {
            exponent: congruence.exponent,
            exact: congruence.is_exact,
            assumes: texts(&congruence.assumes),
            queried: PairKeys::all(&congruence.values, field),
        }
    }
}
