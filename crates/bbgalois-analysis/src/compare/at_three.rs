//! The steps that prove two sides isomorphic at 3, once they have one determinant and one projective
//! image mod λ.

use bbgalois_linalg::F3Vec;
use bbgalois_nf::{LocalRing, Prime};
use bbgalois_selmer::Discriminant;
use bbgalois_testsets::{Adjoint, Quartic, QuarticGroup, TwoCharacters};

use super::pair::Stop;
use super::prover::Prover;
use super::results::{PROOF_FIELDS, Purpose, Unproved};
use crate::Error;
use crate::reader::{Reader, Value};
use crate::supply::{Selected, Supply, offer, select_after};

/// For the determinant χ_Δ and the projective image `quartic`, or a reducible representation.
pub(super) fn steps(
    prover: &mut Prover,
    delta: &Discriminant,
    quartic: Option<&Quartic>,
) -> Result<(), Stop> {
    let (group, control) = (prover.group, &prover.options.control);
    match quartic {
        None => two_characters(prover, &TwoCharacters::new(group, delta, control)?, true),
        Some(quartic) if quartic.group() == QuarticGroup::C2 => {
            let psi = quartic.quadratic_factor(control)?;
            two_characters(prover, &TwoCharacters::new(group, &psi, control)?, false)
        }
        Some(quartic) => adjoint(prover, &Adjoint::new(quartic, control)?),
    }
}

/// An absolutely irreducible image, or C8. Until the twist is fixed, not even the level 0 is ruled out.
fn adjoint(prover: &mut Prover, criterion: &Adjoint) -> Result<(), Stop> {
    prover.assume(&criterion.assumes());
    prover.step(Purpose::Twist, 0, criterion.twist())?;
    match criterion.scalar() {
        None => prover.step(Purpose::Adjoint, 1, criterion.nonscalar()),
        Some(scalar) => {
            prover.step(Purpose::Split, 1, scalar)?;
            prover.step(Purpose::Nonsplit, 1, criterion.nonscalar())
        }
    }
}

/// A reducible image, or C4.
fn two_characters(
    prover: &mut Prover,
    criterion: &TwoCharacters,
    is_reducible: bool,
) -> Result<(), Stop> {
    let (group, options) = (prover.group, prover.options);
    let (leader, control) = (&mut prover.pair.leader, &options.control);
    let mut leaves: Vec<F3Vec> = Vec::new();
    if is_reducible && criterion.subspace_size() > 1 {
        let Selected { primes, needs } =
            select_after(criterion.split(), &leader.given_primes(), group, leader, control)?;
        if !needs.is_empty() {
            prover.lack(1, &needs);
            return prover.step(Purpose::Twist, 0, criterion.twist());
        }
        if let Some(digits) = digits(leader, &primes) {
            leaves = criterion.leaves(&digits, control)?;
        }
    }
    let Some(fields) = cubic_fields(prover, criterion, &leaves)? else {
        prover.proof.unproved = Some(Unproved::TooManyFields(criterion.subspace_size()));
        prover.leave_open(0);
        return Ok(());
    };
    options.afford(group.seconds_for_fields(fields.len() as f64, 6), 0)?;
    let (last, assumes) = criterion.over_fields(&fields, &options.covers, control)?;
    prover.assume(&assumes);
    prover.step(Purpose::Twist, 0, criterion.twist())?;
    if criterion.are_equal() {
        return prover.step(Purpose::Split, 1, last);
    }
    prover.step(Purpose::Split, 1, criterion.split())?;
    prover.step(Purpose::Nonsplit, 1, last)
}

/// F(±1)/π mod π at each of some split primes, if the values there are known modulo λ².
fn digits<'a>(reader: &Reader, primes: &'a [Prime]) -> Option<Vec<(&'a Prime, u8)>> {
    let ring = LocalRing::new(reader.lambda(), 2);
    let digit = |value: &Value| ring.digit(1)(&ring.image(&value.at_double_root()?));
    primes.iter().zip(reader.values_at(primes)).map(|(p, value)| Some((p, digit(value)?))).collect()
}

/// The cubic fields of the last step, unless they are too many. The first of the `leaves` is the
/// cheapest choice. But a table may have been computed for another, which then serves.
fn cubic_fields(
    prover: &Prover,
    criterion: &TwoCharacters,
    leaves: &[F3Vec],
) -> Result<Option<Vec<F3Vec>>, Error> {
    let (covers, control) = (&prover.options.covers, &prover.options.control);
    let mut choices: Vec<Vec<F3Vec>> = leaves.iter().map(|leaf| vec![leaf.clone()]).collect();
    choices.extend((criterion.subspace_size() <= PROOF_FIELDS).then(|| criterion.subspace()));
    if let Some(table) = prover.pair.known().filter(|_| choices.len() > 1) {
        'choices: for fields in &choices {
            for field in fields.chunks(1) {
                let (mut selection, _) = criterion.over_fields(field, covers, control)?;
                offer(&mut selection, table.iter(), control)?;
                if !selection.is_complete() {
                    continue 'choices;
                }
            }
            return Ok(Some(fields.clone()));
        }
    }
    Ok(choices.into_iter().next())
}
