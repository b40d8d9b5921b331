//! The quadratic twist of a curve whose traces have the right signs.

use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_search::{MinimalModel, Model};
use bbgalois_testsets::Solutions;

use super::traces::Trace;
use crate::{BlackBox, Control, Curve, Discriminant, Discriminants, Error, Int};

/// If several twists fit, the best is sought among those of a space of this dimension.
const COMPARED_DIMENSION: usize = 6;

/// A curve that has all the traces.
pub(super) struct Fit {
    pub minimal: MinimalModel,
    pub curve: Curve,
    /// The number of its twists that have them too, itself included.
    pub twists: Int,
}

/// The twist with the `traces` of a `model` that is good outside S, if there is one. Of several, it
/// is one with as many of the `further` traces as can be, and then with the least conductor.
pub(super) fn fitting_twist(
    model: &Model,
    group: &Discriminants,
    traces: &[Trace],
    further: &[Trace],
    control: &Control,
) -> Result<Option<Fit>, Error> {
    let (field, s) = (group.field(), group.s());
    let curve = Curve::with_s(field, model.coefficients(), s, control)?;
    let mut signs: Vec<(F2Vec, bool)> = Vec::new();
    for (prime, trace) in traces {
        let own: Int = curve.trace(prime, control)?;
        if own.abs() != trace.abs() {
            return Ok(None);
        } else if !trace.is_zero() {
            signs.push((group.symbols(prime)?, own != *trace));
        }
    }
    let equations = signs.iter().map(|(symbols, differs)| (symbols, *differs));
    let Some(solutions) = Solutions::of(group.rank(), equations) else { return Ok(None) };
    // At j = 1728, the twist by −1 is the curve itself.
    let is_repeated: bool = model.c6().is_zero()
        && !group.class_of(&field.integer(-1), control)?.coordinates().is_zero();
    let twists: Int = Int::ONE << (solutions.dimension() as u32).saturating_sub(is_repeated.into());

    let mut fits: Vec<Fit> = Vec::new();
    for delta in solutions.points_within(COMPARED_DIMENSION) {
        let twist: Model = model.twist(&group.element_with(&Discriminant::new(delta), control)?)?;
        let minimal = MinimalModel::new(&twist, s, control)?;
        let curve = Curve::with_s(curve.field(), minimal.model.coefficients(), s, control)?;
        fits.push(Fit { minimal, curve, twists: twists.clone() });
    }
    let misses = |curve: &Curve| {
        let is_missed =
            |(prime, trace): &&Trace| curve.trace(prime, control).ok().as_ref() != Some(trace);
        further.iter().filter(is_missed).count()
    };
    let best =
        fits.into_iter().min_by_key(|fit| (misses(&fit.curve), fit.minimal.conductor.norm()));
    control.check().map_err(crate::FieldError::from)?;
    Ok(best)
}
