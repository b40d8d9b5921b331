//! Proving two black boxes isomorphic, by the methods of Faltings, Serre and Livné.

mod pair;
mod proof;

use bbgalois_nf::{NumberField, Prime};
use bbgalois_selmer::Assumption;

use crate::reader::Reader;
use crate::{BlackBox, Error, Frobenius, Options, Reading, Residual};
use pair::{Pair, Stop};
use proof::Attempt;

/// Two cheap sides are first compared at this many primes, which finds most differences at once.
const GLANCE: usize = 12;

/// The result of a comparison.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The semisimplifications are isomorphic.
    Isomorphic,
    /// The Frobenius polynomials differ at this prime.
    Different(Prime),
    /// Neither is proved. Exact values at these primes would let the work go on.
    Undetermined(Vec<Prime>),
}

/// What the primes of one step of the proof show, given that the two sides agree there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// A linearly independent set: the determinants are equal.
    Determinant,
    /// The parities leave one case: the residual representations are the same.
    Residual,
    /// In the reducible case, Livné's non-cubic set.
    Livne,
    /// In the C3 and S3 cases, primes inert in the cubic field that span the dual of K(S,2)_u/⟨Δ⟩.
    Inert,
    /// In the S3 case, primes that rule out every S4 extension over the cubic field's closure.
    Quartic,
    /// In the C3 case, the primes below a Livné set for the cubic field. [`Split`](Self::Split)
    /// needs fewer, so no proof has this step.
    LivneOverCubic,
    /// In the reducible case at 2, primes at which every possible first difference of the traces
    /// shows, given the graph of one side.
    Differences,
    /// For an abelian image, primes at which Frobenius is scalar, and on which certain quadratic
    /// forms are independent.
    Split,
    /// For an abelian image at 3, the other primes, which span the cyclic cubic characters.
    Nonsplit,
    /// At 3, primes with a non-zero trace that span the quadratic characters modulo self-twists.
    Twist,
    /// For an absolutely irreducible image at 3, primes that rule out every deformation.
    Adjoint,
    /// Spare primes. The proof does not need them, but they may expose a wrong level.
    Check,
}

/// One step of the proof. A prime may serve several.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it shows.
    pub purpose: Purpose,
    /// Its primes, in label order.
    pub primes: Vec<Prime>,
}

/// A prime, and what each side said there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairedReading {
    /// The prime.
    pub prime: Prime,
    /// The first side's value.
    pub left: Frobenius,
    /// The second side's value.
    pub right: Frobenius,
}

/// A congruence between the traces of two representations, proved for every prime outside S.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Congruence {
    /// n: the traces agree modulo λ^n, and so do the determinants.
    pub exponent: u32,
    /// Whether they are known to differ modulo λ^(n+1).
    pub is_exact: bool,
    /// The values on which this rests.
    pub values: Vec<PairedReading>,
    /// What this rests on, besides the black boxes.
    pub assumes: Vec<Assumption>,
}

/// A verdict, with its proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// K.
    pub field: NumberField,
    /// The union of the two sets S.
    pub s: Vec<Prime>,
    /// The verdict.
    pub verdict: Verdict,
    /// The common residual representation, if that was proved.
    pub residual: Option<Residual>,
    /// The steps of the proof, as far as there are values. None for a difference.
    pub steps: Vec<Step>,
    /// The values on which the verdict rests.
    pub queried: Vec<PairedReading>,
    /// What the verdict rests on, besides the black boxes.
    pub assumes: Vec<Assumption>,
}

/// What a second black box must say to be proved isomorphic to a first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// K.
    pub field: NumberField,
    /// S. The second black box must be unramified outside it too.
    pub s: Vec<Prime>,
    /// The residual representation.
    pub residual: Option<Residual>,
    /// The steps of the proof.
    pub steps: Vec<Step>,
    /// The primes to compute, in label order, with the values expected.
    pub expected: Vec<Reading>,
    /// Primes at which the first black box itself lacks an exact value. The plan is whole if there is none.
    pub needs: Vec<Prime>,
    /// What the proof will rest on.
    pub assumes: Vec<Assumption>,
}

/// Decides whether two representations have isomorphic semisimplifications.
///
/// Agreement at many primes is never taken for a proof. The primes of each step are the first in
/// label order at which both sides have a value, so the largest norm is as small as it can be. A
/// costly side is asked at no other prime, unless both are costly.
pub fn compare(
    left: &mut dyn BlackBox,
    right: &mut dyn BlackBox,
    options: &Options,
) -> Result<Comparison, Error> {
    let field = left.field().clone();
    if field != *right.field() {
        return Err(bbgalois_nf::Error::Invalid(format!(
            "the two sides are over different fields, {field} and {}",
            right.field()
        ))
        .into());
    }
    let mut s = [left.ramified_primes(), right.ramified_primes()].concat();
    s.sort();
    s.dedup();
    let mut pair = Pair::new(
        Reader::new(left, &s, &options.control),
        Some(Reader::new(right, &s, &options.control)),
    );
    let (attempt, verdict, queried) = match decide(&field, &s, &mut pair, options) {
        Ok(attempt) => {
            let needs: Vec<Prime> = attempt.needs.iter().cloned().collect();
            let verdict =
                if needs.is_empty() { Verdict::Isomorphic } else { Verdict::Undetermined(needs) };
            (attempt, verdict, pair.agreed.into_values().collect())
        }
        Err(Stop::Different(witness)) => {
            (Attempt::default(), Verdict::Different(witness.prime.clone()), vec![*witness])
        }
        Err(Stop::Failed(error)) => return Err(error),
    };
    let Attempt { residual, steps, assumes, .. } = attempt;
    Ok(Comparison {
        field,
        s,
        verdict,
        residual,
        steps,
        queried,
        assumes: assumes.into_iter().collect(),
    })
}

fn decide(
    field: &NumberField,
    s: &[Prime],
    pair: &mut Pair,
    options: &Options,
) -> Result<Attempt, Stop> {
    let first: Vec<Prime> =
        field.primes().filter(|prime| !s.contains(prime)).take(GLANCE).collect();
    pair.glance(&first, GLANCE)?;
    let attempt = Attempt::new(&*options.discriminants(field, s)?, pair, options)?;
    match pair.glance(&[], usize::MAX) {
        Err(Stop::Different(reading)) if attempt.needs.is_empty() => {
            let PairedReading { prime, left, right } = *reading;
            let reason = format!(
                "the two sides agree at all the primes of a proof of isomorphism, but at {prime} they have \
                 the traces {} and {}, and the determinants {} and {}",
                left.trace, right.trace, left.determinant, right.determinant
            );
            Err(Error::at(&prime, &[], reason).into())
        }
        result => result.map(|()| attempt),
    }
}

/// Lists the primes at which another black box, unramified outside the same S, must be computed to
/// prove it isomorphic to this one. [`compare`] with a table of just those values succeeds.
pub fn plan(source: &mut dyn BlackBox, options: &Options) -> Result<Plan, Error> {
    let group = options.discriminants(source.field(), source.ramified_primes())?;
    let mut pair = Pair::new(Reader::new(source, group.s(), &options.control), None);
    let Attempt { residual, steps, needs, assumes } = Attempt::new(&group, &mut pair, options)
        .map_err(|stop| match stop {
            Stop::Failed(error) => error,
            Stop::Different(_) => {
                bbgalois_nf::Error::Internal("a black box differs from itself").into()
            }
        })?;
    Ok(Plan {
        field: group.field().clone(),
        s: group.s().to_vec(),
        residual,
        steps,
        expected: pair
            .agreed
            .into_values()
            .map(|reading| Reading { prime: reading.prime, frobenius: reading.left })
            .collect(),
        needs: needs.into_iter().collect(),
        assumes: assumes.into_iter().collect(),
    })
}
