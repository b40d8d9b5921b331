//! The determinant character, from its values on a T1.

use bbgalois_linalg::{F2Vec, Vector, dual_basis};
use bbgalois_nf::{Control, Element, Int, Prime};
use bbgalois_selmer::{CharacterGroup, Discriminant, Discriminants};

use crate::black_box::least;
use crate::error::labels;
use crate::{Error, Reading};

/// A determinant of no known shape is checked to be a character modulo 2 to this power.
const CHECKED_BITS: u32 = 32;

/// det ρ, which its values on a linearly independent set determine (Theorem 3.4).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Determinant {
    /// The linearly independent set. The values are among those queried.
    pub primes: Vec<Prime>,
    /// Its closed form, if it provably has this one.
    pub form: Option<CyclotomicTwist>,
    /// Its closed form, if it provably has this other one.
    pub finite_twist: Option<FiniteTwist>,
}

/// The character ε·N^k, for a character ε of finite order above 2, such as that of a newform.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FiniteTwist {
    /// k.
    pub power: u32,
    /// The order of ε.
    pub order: u32,
}

fn congruent(x: &Int, y: &Int, precision: Option<u32>) -> bool {
    (x - y).trailing_zeros().is_none_or(|zeros| precision.is_some_and(|n| zeros >= n.into()))
}

/// The character χ_Δ·N^k: a quadratic character times a power of the cyclotomic one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CyclotomicTwist {
    /// k.
    pub power: u32,
    /// Δ, unless it is a square.
    pub twist: Option<Element>,
}

/// Identifies the determinant from `t1`, and checks all that is `held` against it.
pub(crate) fn identify(
    group: &Discriminants,
    t1: &[Reading],
    held: &[Reading],
    control: &Control,
) -> Result<Determinant, Error> {
    let primes: Vec<Prime> = t1.iter().map(|reading| reading.prime.clone()).collect();
    let check = |Reading { prime, frobenius }: &Reading, expected: Int, bits: Option<u32>| {
        if congruent(
            &frobenius.determinant,
            &expected,
            least(bits, frobenius.determinant_precision),
        ) {
            return Ok(());
        }
        let modulus = bits.map_or(String::new(), |bits| format!(" mod 2^{bits}"));
        let reason = format!(
            "the determinant at {prime} is {}, but those at {} make it {expected}{modulus}",
            frobenius.determinant,
            labels(&primes)
        );
        Err(Error::at(prime, &primes, reason))
    };
    if let Some((power, delta)) = closed_form(group, t1)? {
        for reading in held {
            let negative =
                !delta.is_trivial() && group.symbols(&reading.prime)?.dot(delta.coordinates()) == 1;
            check(reading, reading.prime.norm().pow(power) * if negative { -1 } else { 1 }, None)?;
        }
        let twist = (!delta.is_trivial()).then(|| group.element(&delta)).transpose()?;
        return Ok(Determinant {
            primes,
            form: Some(CyclotomicTwist { power, twist }),
            finite_twist: None,
        });
    }
    let bits = t1
        .iter()
        .filter_map(|reading| reading.frobenius.determinant_precision)
        .fold(CHECKED_BITS, u32::min);
    let characters = CharacterGroup::new(group, bits, control)?;
    let values: Vec<(Prime, Int)> = t1
        .iter()
        .map(|reading| (reading.prime.clone(), reading.frobenius.determinant.clone()))
        .collect();
    let Some(character) = characters.character(bits, &values, control)? else {
        let reason = format!(
            "the determinants at {} are those of no character unramified outside S",
            labels(&primes)
        );
        return Err(Error::Contradiction { primes, reason });
    };
    for reading in held {
        check(reading, character.value(&reading.prime, control)?, Some(bits))?;
    }
    Ok(Determinant { primes, form: None, finite_twist: None })
}

/// `(k, Δ)` if the values are exactly those of χ_Δ·N^k, and that is unramified outside S.
fn closed_form(
    group: &Discriminants,
    t1: &[Reading],
) -> Result<Option<(u32, Discriminant)>, Error> {
    let power = t1
        .first()
        .map_or(0, |reading| reading.frobenius.determinant.clone().remove(reading.prime.norm()));
    let fits = |Reading { prime, frobenius }: &Reading| {
        frobenius.determinant_precision.is_none()
            && frobenius.determinant.abs() == prime.norm().pow(power)
    };
    let unramified =
        power == 0 || group.field().primes_above(2)?.iter().all(|prime| group.is_in_s(prime));
    if !unramified || !t1.iter().all(fits) {
        return Ok(None);
    }
    let symbols: Vec<F2Vec> =
        t1.iter().map(|reading| group.symbols(&reading.prime)).collect::<Result<_, _>>()?;
    let signs = F2Vec::from_entries(
        t1.iter().map(|reading| u8::from(reading.frobenius.determinant.is_negative())),
    );
    let dual = dual_basis(F2Vec::standard_basis(group.rank()), &symbols);
    Ok(dual.map(|dual| (power, Discriminant::new(signs.combine(&dual, group.rank())))))
}
