//! What a comparison or a plan claims, as data for the checker.

use bbgalois_analysis::nf::{Coefficient, Isomorphism, Prime};
use bbgalois_analysis::selmer::Assumption;
use bbgalois_analysis::{
    Comparison, Guide, PairedReading, Plan, Residual, ResidualMod3, Step, Verdict,
};

use crate::data::{Data, Values};
use crate::part::Part;
use crate::side::Side;
use crate::syntax::coefficient;

/// What is proved: an isomorphism, a difference, a congruence, the last two, or nothing.
pub(crate) fn data(result: &Comparison, sides: [&Side; 2]) -> Vec<Data> {
    let verdict = match result.verdict {
        Verdict::Isomorphic => agreement(result, sides, &result.values, &result.assumes, None),
        Verdict::Different(_) => Some(difference(result, sides)),
        _ => None,
    };
    let congruence = result.congruence.as_ref().filter(|congruence| congruence.exponent > 0);
    let congruence = congruence.and_then(|congruence| {
        agreement(result, sides, &congruence.values, &congruence.assumes, Some(congruence.exponent))
    });
    verdict.into_iter().chain(congruence).collect()
}

/// The same for a plan that is whole.
pub(crate) fn plan(plan: &Plan, side: &Side) -> Option<Data> {
    if !plan.needs.is_empty() || plan.unproved.is_some() {
        return None;
    }
    let mut data = Data::new("plan", Part::Comparison, &plan.field, &plan.s, &[side]);
    data.coefficients(plan.lambda.field());
    data.lambda(&plan.lambda);
    let mut values = Values::new(1);
    for value in plan.values.iter().chain(plan.guide.iter().flat_map(|guide| &guide.values)) {
        values.put(&value.prime, 0, &value.frobenius);
    }
    data.values(&values);
    let Plan { residual, residual_mod_3, steps, guide, assumes, .. } = plan;
    Proof { residual, residual_mod_3, steps, guide, assumes }.complete(data)
}

/// The data up to the values, and an empty list of those.
fn start(kind: &str, part: Part, result: &Comparison, sides: [&Side; 2]) -> (Data, Values) {
    let mut data = Data::new(kind, part, &result.field, &result.s, &sides);
    data.coefficients(&result.coefficients);
    let own = &result.right_coefficients;
    let mut values = Values::new(2);
    values.has_second_field = !own.is_rational() && *own != result.coefficients;
    if values.has_second_field {
        data.second_coefficients(own);
    }
    match &result.lambda {
        Some(lambda) => data.lambda(lambda),
        None => data.set("ell", ell_without_lambda(result)),
    }
    (data, values)
}

/// A difference can be found with no λ. The set S of a curve then shows at which prime it was taken.
fn ell_without_lambda(result: &Comparison) -> u32 {
    let is_in_s = |ell: u32| {
        result.field.primes_above(ell).is_ok_and(|all| all.iter().all(|p| result.s.contains(p)))
    };
    if is_in_s(2) { 2 } else { 3 }
}

fn difference(result: &Comparison, sides: [&Side; 2]) -> Data {
    let (mut data, mut values) = start("difference", Part::Difference, result, sides);
    for (i, witness) in result.values.iter().enumerate() {
        let back = result.witnesses.get(i).map(|(isomorphism, _)| isomorphism.inverse());
        values.put(&witness.prime, 0, &witness.left);
        values.put_second(&witness.prime, &witness.right, back.as_ref());
    }
    data.values(&values);
    data
}

/// The proof that the sides agree modulo λ^`level`, or exactly.
fn agreement(
    result: &Comparison,
    sides: [&Side; 2],
    readings: &[PairedReading<Coefficient>],
    assumes: &[Assumption],
    level: Option<u32>,
) -> Option<Data> {
    let (mut data, mut values) = start("comparison", Part::Comparison, result, sides);
    if values.has_second_field {
        data.comment("The element of E that c stands for.");
        data.set("embedding", coefficient(result.isomorphism.as_ref()?.image(), 'b'));
    }
    let back = result.isomorphism.as_ref().map(Isomorphism::inverse);
    let Comparison { residual, residual_mod_3, steps, guide, .. } = result;
    for PairedReading { prime, left, right, .. } in readings {
        values.put(prime, 0, left);
        values.put_second(prime, right, back.as_ref());
    }
    if let Some(guide) = guide {
        for value in &guide.values {
            if guide.is_left {
                values.put(&value.prime, 0, &value.frobenius)
            } else {
                values.put_second(&value.prime, &value.frobenius, back.as_ref())
            }
        }
    }
    data.values(&values);
    data.comment("The sides agree modulo lambda^level. The guide gives the image and any graph.");
    data.set("level", level.map_or("oo".to_owned(), |level| level.to_string()));
    data.set("guide", if guide.as_ref().is_none_or(|guide| guide.is_left) { 1 } else { 2 });
    Proof { residual, residual_mod_3, steps, guide, assumes }.complete(data)
}

/// What a comparison and a plan have in common.
struct Proof<'a> {
    residual: &'a Option<Residual>,
    residual_mod_3: &'a Option<ResidualMod3>,
    steps: &'a [Step],
    guide: &'a Option<Guide>,
    assumes: &'a [Assumption],
}

impl Proof<'_> {
    /// Writes all that follows the values. `None` if the residual image is not known.
    fn complete(&self, mut data: Data) -> Option<Data> {
        let guide = self.guide.as_ref();
        let walked: Option<Vec<Prime>> =
            guide.map(|guide| guide.values.iter().map(|value| value.prime.clone()).collect());
        let steps = self.steps.iter().map(|step| (step.purpose.to_string(), &step.primes[..]));
        data.steps(steps.chain(walked.as_deref().map(|primes| ("graph".to_owned(), primes))));

        let criterion = if let Some(residual) = self.residual_mod_3 {
            data.image_at_3(residual, self.assumes);
            Part::CriterionAt3
        } else {
            let residual = self.residual.as_ref()?;
            data.image_at_2(residual, self.assumes);
            if residual.cubic.is_some() { Part::IrreducibleAt2 } else { Part::ReducibleAt2 }
        };
        data.parts.push(criterion);
        if let Some(guide) = guide {
            data.graph(&guide.graph);
        }
        Some(data)
    }
}
