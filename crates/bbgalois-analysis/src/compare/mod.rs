//! Proving two black boxes isomorphic, or different. Chapters 5 and 6 of the proofs say why that works.

mod at_three;
mod at_two;
mod decision;
mod pair;
mod proof;
mod prover;
mod results;
mod witness;

use bbgalois_arith::sorted_set;
use bbgalois_nf::{Coefficient, CoefficientField, Isomorphism, Lambda};

use crate::Remembered;
use crate::black_box::integer_readings;
use crate::reader::Reader;
use crate::residual::AnyResidual;
use crate::{BlackBox, Error, Frobenius, Options, Reading};
use decision::{Decision, Sides};
use pair::{Pair, Stop};
pub use results::{
    Comparison, Congruence, Guide, PROOF_FIELDS, PairedReading, Plan, Purpose, Step, Unproved,
    Verdict,
};

/// Decides whether two representations have isomorphic semisimplifications.
///
/// Agreement at many primes is never taken for a proof. Each step reuses the primes of the others,
/// and then takes the first in label order at which both sides have a value. So the largest norm is as
/// small as it can be. A costly side is asked at no other prime, unless the other cannot guide the proof.
///
/// If the values lie in fields with different polynomials, each isomorphism between them is tried.
///
/// ```
/// use bbgalois_analysis::nf::{Control, NumberField, Prime};
/// use bbgalois_analysis::{BlackBox, Frobenius, Options, SourceError, Verdict, compare};
///
/// /// The sum of the trivial and the cyclotomic character, perhaps twisted by the character of −1.
/// struct Eisenstein(NumberField, Vec<Prime>, bool);
///
/// impl BlackBox for Eisenstein {
///     fn field(&self) -> &NumberField { &self.0 }
///     fn ramified_primes(&self) -> &[Prime] { &self.1 }
///     fn frobenius(&mut self, p: &Prime, _: &Control) -> Result<Option<Frobenius>, SourceError> {
///         let sign = if self.2 && p.norm().mod_u64(4) == 3 { -1 } else { 1 };
///         Ok(Some(Frobenius::new((p.norm() + 1) * sign, p.norm().clone())))
///     }
/// }
///
/// let (q, mut options) = (NumberField::rationals(), Options::default());
/// let [mut plain, mut twisted] = [false, true].map(|t| Eisenstein(q.clone(), q.primes_above(2).unwrap(), t));
/// options.congruence = true;
/// let result = compare(&mut plain, &mut twisted, &options)?;
/// assert_eq!(result.verdict, Verdict::Different(q.prime("3")?));
/// assert_eq!(result.congruence.map(|congruence| congruence.exponent), Some(3));
/// # Ok::<(), bbgalois_analysis::Error>(())
/// ```
///
/// # Errors
///
/// If the sides are over different fields, a black box fails, the values contradict each other, or a
/// limit is passed. Also if no prime λ serves, or the fields of the values are not isomorphic, and
/// yet no difference is found.
pub fn compare(
    left: &mut dyn BlackBox,
    right: &mut dyn BlackBox,
    options: &Options,
) -> Result<Comparison, Error> {
    let field = left.field().clone();
    if field != *right.field() {
        let (own, other) = (field.in_words(), right.field().in_words());
        return Err(invalid(format!("the two sides are over different fields, {own} and {other}")));
    }
    let s = sorted_set(left.ramified_primes().iter().chain(right.ramified_primes()).cloned());
    let (own, other) = (left.coefficients(), right.coefficients());
    let coefficients = if own.is_rational() { other.clone() } else { own };
    let (left, right) = (Remembered::new(left), Remembered::new(right));
    let mut sides = Sides { field, s, left, right, options, unfinished: None };

    let maps: Vec<Option<Isomorphism>> = if other.is_rational() || other == coefficients {
        vec![None]
    } else {
        other.isomorphisms(&coefficients, &options.control)?.into_iter().map(Some).collect()
    };
    if maps.is_empty() {
        let witness = sides.conjugacy_witness([&coefficients, &other])?.ok_or_else(|| {
            invalid(format!(
                "the values lie in the fields of {coefficients} and {other}, which are not \
                 isomorphic, yet they look conjugate; give both sides in one field"
            ))
        })?;
        return Ok(comparison(
            &sides,
            coefficients,
            None,
            vec![Decision::different(None, witness)],
        ));
    }
    let (lambda, decisions) = match common_lambda(&coefficients, options) {
        Ok(lambda) => (Some(lambda.clone()), sides.decide_each(maps, &lambda)?),
        Err(error @ Error::NoLambda { .. }) => (None, sides.refute_each(maps)?.ok_or(error)?),
        Err(error) => return Err(error),
    };
    let mut result = comparison(&sides, coefficients, lambda, decisions);
    if let (Verdict::Different(_), [witness]) = (&result.verdict, &result.values[..])
        && other == result.coefficients
        && !sides.left.coefficients().is_rational()
    {
        result.conjugate = sides.conjugate(&other, witness, result.lambda.as_ref())?;
    }
    Ok(Comparison { unfinished: sides.unfinished, ..result })
}

fn invalid(reason: String) -> Error {
    bbgalois_nf::Error::Invalid(reason).into()
}

/// The prime of the options. If that is just ℓ, as it is for a side over Q, it chooses nothing.
fn common_lambda(coefficients: &CoefficientField, options: &Options) -> Result<Lambda, Error> {
    let mut options = options.clone();
    options.lambda.take_if(|lambda| lambda.field().is_rational() && lambda.ell() == options.ell);
    options.lambda_of(coefficients)
}

/// The first decision is the verdict. If it is a difference, the others are the witnesses for the
/// other isomorphisms.
fn comparison(
    sides: &Sides,
    coefficients: CoefficientField,
    lambda: Option<Lambda>,
    mut decisions: Vec<Decision>,
) -> Comparison {
    let witnesses: Vec<(Isomorphism, PairedReading<Coefficient>)> = (decisions.iter())
        .filter_map(|decision| decision.map.clone().zip(decision.witness.clone()))
        .collect();
    let Decision { map, witness, proof, congruence } = decisions.swap_remove(0);
    let (verdict, values, assumes) = match witness {
        Some(first) => {
            let others = witnesses.iter().skip(1).map(|(_, witness)| witness.clone());
            (
                Verdict::Different(first.prime.clone()),
                [first].into_iter().chain(others).collect(),
                Vec::new(),
            )
        }
        None if proof.is_whole() => (Verdict::Isomorphic, proof.values, proof.assumes),
        None => (Verdict::Undetermined(proof.needs), proof.values, proof.assumes),
    };
    let integers = |PairedReading { prime, left, right }: &PairedReading<Coefficient>| {
        let [left, right] = [left, right].map(Frobenius::to_integers);
        Some(PairedReading { prime: prime.clone(), left: left?, right: right? })
    };
    let queried: Option<Vec<PairedReading>> = values.iter().map(integers).collect();
    let (residual, residual_mod_3) = AnyResidual::into_fields(proof.residual);
    Comparison {
        field: sides.field.clone(),
        s: sides.s.clone(),
        queried: queried.filter(|_| coefficients.is_rational()).unwrap_or_default(),
        coefficients,
        right_coefficients: sides.right.own_coefficients(),
        lambda,
        verdict,
        residual,
        residual_mod_3,
        steps: proof.steps,
        guide: proof.guide,
        unproved: proof.unproved,
        values,
        isomorphism: map,
        witnesses,
        conjugate: None,
        congruence,
        unfinished: None,
        assumes,
    }
}

/// Lists the primes at which another black box, unramified outside the same S, must be computed to
/// prove it isomorphic to this one. [`compare`] with a table of just those values succeeds.
///
/// # Errors
///
/// Those of [`analyze`](crate::analyze).
pub fn plan(source: &mut dyn BlackBox, options: &Options) -> Result<Plan, Error> {
    let lambda = options.lambda_of(&source.coefficients())?;
    let group = options.discriminants(source.field(), source.ramified_primes())?;
    options.afford(group.seconds_for_fields(1.0, 6), 0)?;
    let mut pair = Pair::new(Reader::at(source, group.s(), &lambda, &options.control), None);
    let proof = proof::prove(&group, &mut pair, options).map_err(|stop| match stop {
        Stop::Failed(error) => error,
        Stop::Different(_) => {
            bbgalois_nf::Error::Internal("a black box differs from itself").into()
        }
    })?;
    let values: Vec<Reading<Coefficient>> = (proof.values.into_iter())
        .map(|reading| Reading { prime: reading.prime, frobenius: reading.left })
        .collect();
    let (residual, residual_mod_3) = AnyResidual::into_fields(proof.residual);
    Ok(Plan {
        field: group.field().clone(),
        s: group.s().to_vec(),
        expected: integer_readings(&values, &lambda),
        lambda,
        residual,
        residual_mod_3,
        steps: proof.steps,
        guide: proof.guide,
        unproved: proof.unproved,
        values,
        needs: proof.needs,
        assumes: proof.assumes,
    })
}
