//! A field with a set S: its order, its primes, its Selmer groups and its cubic fields.

use bbgalois::{CubicField, Discriminant, Discriminants, Element, Options, Prime, SelmerGroup};
use bbgalois_arith::{Rng, trial_divide};
use bbgalois_linalg::{F2Vec, F3Vec, Vector};

use super::Finding;
use super::cases::Case;
use super::pari::{call, list, prime};
use crate::tools::Outcome;

/// The cubic fields of so many random discriminants are checked, besides the cyclic ones.
const DISCRIMINANTS: usize = 2;
/// They are left out if the discriminant has more bits, as PARI would take minutes.
const LARGE_FIELD: u64 = 64;

pub fn judge(seed: u64, max_degree: usize, options: &Options) -> Finding {
    let mut rng = Rng::new(seed);
    let case = Case::with_s(&mut rng, max_degree);
    Finding::of(case.field.degree(), case.job(), |finding| {
        let is_large = case.s.iter().any(|prime| prime.norm().bits() > LARGE_FIELD);
        finding.kind = if is_large { "A prime of 22 digits" } else { "Small primes" }.to_owned();
        call(&[order(&case)?, extensions(&case, &mut rng, options)?].concat())
    })
}

fn order(case: &Case) -> Outcome<Vec<String>> {
    let (field, (real, complex)) = (&case.field, case.field.signature());
    let (discriminant, basis) = (field.discriminant(), list(field.integral_basis()));
    let mut calls = vec![
        format!("start({})", case.polynomial),
        format!("check_order({discriminant}, [{real}, {complex}], {basis})"),
    ];
    for (p, _) in trial_divide(&(discriminant * 210 * 1_000_003)).0 {
        let primes = list(field.primes_above(p.clone())?.iter().map(prime));
        calls.push(format!("check_primes({p}, {primes})"));
    }
    Ok(calls)
}

fn extensions(case: &Case, rng: &mut Rng, options: &Options) -> Outcome<Vec<String>> {
    let (field, s, control) = (&case.field, list(case.s.iter().map(prime)), &options.control);
    let group = Discriminants::new(field, &case.s, options.proof, control)?;
    let dimensions = [
        SelmerGroup::two(field, &case.s, options.proof, control)?.dimension(),
        SelmerGroup::three(field, &case.s, options.proof, control)?.dimension(),
        group.rank(),
    ];
    let basis: Vec<Element> =
        group.basis().iter().map(|delta| group.element(delta)).collect::<Result<_, _>>()?;
    let mut calls = vec![format!(
        "check_selmer({s}, {dimensions:?}, {basis:?}, {})",
        list(group.t1().iter().map(prime))
    )];
    if field.discriminant().bits() > LARGE_FIELD {
        return Ok(calls);
    }
    let mut chosen: Vec<Discriminant> = (0..=DISCRIMINANTS)
        .map(|i| {
            Discriminant::new(F2Vec::from_entries(
                (0..group.rank()).map(|_| rng.below(2.min(i + 1)) as u8),
            ))
        })
        .chain(group.class_of(&field.integer(-3), control))
        .collect();
    chosen.sort();
    chosen.dedup();
    let mut probes: Vec<Prime> = field.primes().take(6).chain(field.primes_above(3)?).collect();
    probes.retain(|prime| !case.s.contains(prime));
    for delta in chosen {
        let space = group.cubic_space(&delta, control)?;
        let line = F3Vec::from_entries(
            (0..space.dimension()).map(|i| if i == 0 { 1 } else { rng.below(3) as u8 }),
        );
        let mut cubic = String::new();
        if let Some(found) = CubicField::new(space.clone(), line) {
            let inert: Vec<bool> =
                probes.iter().map(|prime| found.is_inert(prime)).collect::<Result<_, _>>()?;
            let tests = list(
                probes
                    .iter()
                    .zip(inert)
                    .map(|(probe, inert)| format!("[{}, {}]", prime(probe), u8::from(inert))),
            );
            cubic = format!("[{}, {tests}]", found.polynomial(control)?);
        }
        calls.push(format!(
            "check_cubics({s}, {}, {}, [{cubic}])",
            group.element(&delta)?,
            space.dimension()
        ));
    }
    Ok(calls)
}
