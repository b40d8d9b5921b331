//! Running the library on black boxes: at one ℓ, or at whichever of 2 and 3 does better.

use bbgalois::{
    AnalysisError, Assumption, BlackBox, Comparison, FieldError, Options, Plan, Verdict,
};

use crate::opened::Opened;
use crate::setup::Setup;
use crate::{At, Ell, Error, ErrorKind, advice};

/// If there is a plan at 2, one at 3 is given up where a guess from sizes puts the fields of a stage
/// at more than so many seconds. For the field of degree 6 over K that guess is several times too high.
const SECONDS_AT_3: f64 = 10.0;

/// Does `work` at `ell`, where the sides must be already. A limit gets its kind and its advice.
pub(super) fn at<T, const N: usize>(
    ell: u32,
    sides: &mut [Opened; N],
    setup: &Setup,
    work: impl FnOnce(&mut [&mut dyn BlackBox; N], &Options) -> Result<T, AnalysisError>,
) -> Result<T, Error> {
    let mut sources = sides.each_mut().map(Opened::black_box);
    let mut options = setup.options.clone();
    options.ell = ell;
    if let Some(text) = &setup.settings.lambda {
        let mut fields = sources.iter().map(|source| source.coefficients());
        let field = fields.find(|field| !field.is_rational()).unwrap_or_default();
        options.lambda = Some(field.lambda(text, ell, setup.control()).at(setup.key("lambda"))?);
    }
    let s: Vec<_> = sources.iter().flat_map(|source| source.ramified_primes()).cloned().collect();
    // Two sides can be proved different without the group of K, so for them it is not built first.
    if N == 1 {
        setup.group(&s)?;
    }
    match work(&mut sources, &options) {
        Err(error @ AnalysisError::Field(FieldError::Limit(_) | FieldError::TimedOut)) => {
            if N > 1 {
                setup.group(&s)?;
            }
            Err(advice::in_extensions(error.into(), setup, &options, &mut sources))
        }
        result => Ok(result?),
    }
}

/// The plan at the job's ℓ, or the one that asks less: fewer primes, and then smaller ones.
pub(super) fn plan(side: &mut [Opened; 1], setup: &Setup) -> Result<Plan, Error> {
    if setup.settings.ell != Ell::Any {
        return plan_at(setup.ell(), side, setup, None);
    }
    let attempt = |ell: u32, side: &mut [Opened; 1], rival: Option<&Plan>| {
        plan_at(ell, side, setup, rival.filter(|plan| is_whole(plan)))
    };
    let cost = |plan: &Plan| {
        let largest = plan.values.last().map(|reading| reading.prime.norm().clone());
        Some((plan.unproved.is_some(), plan.needs.len(), plan.values.len(), largest))
    };
    let mut plan = cheaper([2, 3], side, attempt, cost)?;
    plan.assumes.push(Assumption::Compatible);
    Ok(plan)
}

/// The plan at `ell`. If a `rival` is at hand, a plan that is slow or longer ends at a limit.
fn plan_at(
    ell: u32,
    side: &mut [Opened; 1],
    setup: &Setup,
    rival: Option<&Plan>,
) -> Result<Plan, Error> {
    let Some(rival) = rival else {
        return at(ell, side, setup, |[source], options| bbgalois::plan(&mut **source, options));
    };
    let result = at(ell, side, setup, |[source], options| {
        bbgalois::plan(&mut **source, &options.with_budget(SECONDS_AT_3, rival.values.len()))
    });
    // The job has its answer, so a deadline that passes now is only one more limit.
    result.map_err(|error| match error.kind() {
        ErrorKind::TimedOut if !setup.control().is_cancelled() => error.with_kind(ErrorKind::Limit),
        _ => error,
    })
}

/// Whether a plan is all that a proof needs.
fn is_whole(plan: &Plan) -> bool {
    plan.unproved.is_none() && plan.needs.is_empty()
}

/// The comparison at the job's ℓ, or at the first that decides it.
pub(super) fn compare(sides: &mut [Opened; 2], setup: &Setup) -> Result<Comparison, Error> {
    let attempt = |ell: u32, sides: &mut [Opened; 2], _: Option<&Comparison>| {
        at(ell, sides, setup, |[left, right], options| {
            bbgalois::compare(&mut **left, &mut **right, options)
        })
    };
    if setup.settings.ell != Ell::Any {
        return attempt(setup.ell(), sides, None);
    }
    let cost = |comparison: &Comparison| match &comparison.verdict {
        Verdict::Undetermined(needs) => Some((comparison.unproved.is_some(), needs.len())),
        _ => None,
    };
    let mut comparison = cheaper(order(sides, setup)?, sides, attempt, cost)?;
    comparison.assumes.push(Assumption::Compatible);
    Ok(comparison)
}

/// If one side is costly, the prime to try first is that of the other side's plan.
fn order(sides: &mut [Opened; 2], setup: &Setup) -> Result<[u32; 2], Error> {
    let cheap = match sides.each_mut().map(|side| side.black_box().is_costly()) {
        [false, true] => &mut sides[0],
        [true, false] => &mut sides[1],
        _ => return Ok([2, 3]),
    };
    match plan(std::array::from_mut(cheap), setup) {
        Ok(plan) if plan.lambda.ell() == 3 => Ok([3, 2]),
        Ok(_) => Ok([2, 3]),
        // The sides may still prove different. If they do not, the comparison meets the same error.
        Err(error) if is_obstacle(&error) || error.kind() == ErrorKind::Contradiction => Ok([2, 3]),
        Err(error) => Err(error),
    }
}

/// Whether an error may stand in the way at one prime only.
fn is_obstacle(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Limit | ErrorKind::AuxiliaryLimit | ErrorKind::NoLambda)
}

/// The result of less `cost` at the two primes. One that costs `None` is taken at once. The sides
/// are left at the prime of the result. The second `attempt` is shown the result of the first.
fn cheaper<T, C: Ord, const N: usize>(
    [first, second]: [u32; 2],
    sides: &mut [Opened; N],
    attempt: impl Fn(u32, &mut [Opened; N], Option<&T>) -> Result<T, Error>,
    cost: impl Fn(&T) -> Option<C>,
) -> Result<T, Error> {
    let move_to =
        |ell: u32, sides: &mut [Opened; N]| sides.iter_mut().try_for_each(|side| side.set_ell(ell));
    // Values that are not exact belong to one prime, and this refuses them before any is used.
    move_to(second, sides)?;
    move_to(first, sides)?;
    let one = match attempt(first, sides, None) {
        Ok(found) if cost(&found).is_none() => return Ok(found),
        Err(error) if !is_obstacle(&error) => return Err(error),
        one => one,
    };
    move_to(second, sides)?;
    let other = attempt(second, sides, one.as_ref().ok());
    match (one, other) {
        (_, Err(error)) if !is_obstacle(&error) => Err(error),
        (Err(_), Ok(other)) => Ok(other),
        (Ok(one), Ok(other)) if cost(&other) < cost(&one) => Ok(other),
        (one, _) => move_to(first, sides).and(one),
    }
}
