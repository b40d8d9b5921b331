//! The determinant character, from its values on a T1.

use std::sync::Arc;

use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Adic, Coefficient, Control, Element, Int, Lambda, LocalRing, Prime};
use bbgalois_selmer::{Assumption, CubicSpace, Discriminant, Discriminants};
use bbgalois_testsets::{Selection, Solutions};

use crate::Error;
use crate::error::labels;
use crate::lifting::GaloisLifts;
use crate::reader::Value;
use crate::supply::{Selected, Supply, select_after};
use crate::walk::Lifts;

/// A determinant that is no [`CyclotomicTwist`] is checked to be a character modulo ℓ·λ^31, which
/// is 2^32 over Z₂. Two roots of unity differ before that.
const CHECKED_DIGITS: u32 = 31;

/// det ρ, which its values on a linearly independent set determine (Theorem 1.3).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Determinant {
    /// The linearly independent set. The values are among those queried. For ℓ = 3 it tells the cubic
    /// characters apart, as well as the quadratic ones.
    pub primes: Vec<Prime>,
    /// Its closed form, if it provably has this one.
    pub form: Option<CyclotomicTwist>,
    /// Its closed form, if it provably has this other one.
    pub finite_twist: Option<FiniteTwist>,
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

/// The character ε·N^k, for a character ε of finite order above 2, such as that of a newform.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FiniteTwist {
    /// k.
    pub power: u32,
    /// The order of ε.
    pub order: u32,
}

/// V₁, the space of the cubic characters.
fn cyclic_cubics(group: &Discriminants, control: &Control) -> Result<Arc<CubicSpace>, Error> {
    Ok(group.cubic_space(&group.discriminant(F2Vec::zero(group.rank()))?, control)?)
}

/// The primes that are `allowed`, until they tell the cubic characters apart.
pub(crate) fn cubic_t1<'a>(
    group: &'a Discriminants,
    allowed: impl Fn(&Prime) -> Result<bool, bbgalois_nf::Error> + 'a,
    control: &Control,
) -> Result<Selection<'a>, Error> {
    let space = cyclic_cubics(group, control)?;
    Ok(Selection::new(group, space.dimension(), space.dimension(), move |prime| {
        allowed(prime)?.then(|| space.form(prime)).into_iter().collect()
    }))
}

/// A T1, on which the characters with values in O differ. The primes that the supply has given come first.
pub(crate) fn select<S: Supply>(
    group: &Discriminants,
    lambda: &Lambda,
    supply: &mut S,
    control: &Control,
) -> Result<Selected, S::Stop> {
    let already = supply.given_primes();
    let signs = select_after(Selection::linear(group), &already, group, supply, control)?;
    if lambda.characteristic() == Ell::Two {
        return Ok(signs);
    }
    let already = [signs.primes.clone(), already].concat();
    let cubic =
        select_after(cubic_t1(group, |_| Ok(true), control)?, &already, group, supply, control)?;
    Ok(signs.union(cubic))
}

/// What a T1 rests on, besides what the group does.
pub(crate) fn assumes(
    group: &Discriminants,
    lambda: &Lambda,
    control: &Control,
) -> Result<&'static [Assumption], Error> {
    Ok(match lambda.characteristic() {
        Ell::Two => &[],
        Ell::Three => cyclic_cubics(group, control)?.assumes(),
    })
}

/// The quadratic character that is −1 at the values of `t1` that are `negative`. At 3, where T1 has
/// spare primes, it is so on the first that are independent.
pub(crate) fn quadratic(
    group: &Discriminants,
    t1: &[&Value],
    negative: impl Fn(&Value) -> bool,
) -> Result<Discriminant, Error> {
    let mut solutions = Solutions::all(group.rank());
    for value in t1 {
        let symbols = group.symbols(&value.prime)?;
        if !solutions.restrict(&symbols).is_zero() {
            solutions.impose(&symbols, u8::from(negative(value)));
        }
    }
    let delta = solutions.point().filter(|_| solutions.dimension() == 0);
    let delta = delta.ok_or(bbgalois_nf::Error::Internal("T1 is not linearly independent"))?;
    Ok(group.discriminant(delta.clone())?)
}

/// Identifies the determinant from `t1`, and checks all that is `held` against it.
pub(crate) fn determine(
    group: &Discriminants,
    lambda: &Lambda,
    t1: &[&Value],
    held: &[&Value],
    control: &Control,
) -> Result<Determinant, Error> {
    let primes: Vec<Prime> = t1.iter().map(|value| value.prime.clone()).collect();
    let checker = Checker { group, lambda, t1, values: [t1, held].concat(), control };
    let (form, finite_twist) = match closed_form(group, lambda, t1)? {
        Some(FiniteTwist { power, order: ..=2 }) => (Some(checker.check_signs(power)?), None),
        finite_twist => {
            checker.check_character()?;
            finite_twist.iter().try_for_each(|twist| checker.check_order(twist))?;
            (None, finite_twist)
        }
    };
    Ok(Determinant { primes, form, finite_twist })
}

/// k and the order of ε, if the values are exactly those of ε·N^k, and that is unramified outside S.
fn closed_form(
    group: &Discriminants,
    lambda: &Lambda,
    t1: &[&Value],
) -> Result<Option<FiniteTwist>, Error> {
    // A root of unity of order ℓ^a in E_λ needs a ramification index divisible by (ℓ − 1)·ℓ^(a−1).
    let (ell, e) = (lambda.ell(), lambda.ramification_index());
    let wild = (1..).take_while(|&a| e % ((ell - 1) * ell.pow(a - 1)) == 0).last().unwrap_or(0);
    let largest: u32 = (ell - 1) * ell.pow(wild);
    let exponent = |Value { prime, frobenius, .. }: &Value| {
        Some(
            frobenius.determinant.pow(largest).as_integer()?.clone().remove(prime.norm()) / largest,
        )
    };
    let Some(power) = t1.first().copied().map_or(Some(0), exponent) else { return Ok(None) };
    let fits = |order: u32| {
        t1.iter().all(|value| {
            value.frobenius.determinant_precision.is_none() && has_order(value, power, order)
        })
    };
    let order = (1..=largest).find(|&order| largest.is_multiple_of(order) && fits(order));
    let unramified =
        power == 0 || group.field().primes_above(ell)?.iter().all(|prime| group.is_in_s(prime));
    Ok(order.filter(|_| unramified).map(|order| FiniteTwist { power, order }))
}

/// Whether the determinant is N^`power` times a root of unity of an order that divides `order`.
fn has_order(Value { prime, frobenius, .. }: &Value, power: u32, order: u32) -> bool {
    frobenius.determinant.pow(order) == prime.norm().pow(power * order).into()
}

/// Compares the determinants that are held with those that T1 foretells.
struct Checker<'a> {
    group: &'a Discriminants,
    lambda: &'a Lambda,
    t1: &'a [&'a Value],
    /// Those of T1, and then all that are held.
    values: Vec<&'a Value>,
    control: &'a Control,
}

impl Checker<'_> {
    fn primes(&self) -> Vec<Prime> {
        self.t1.iter().map(|value| value.prime.clone()).collect()
    }

    fn misfit(&self, Value { prime, frobenius, .. }: &Value, expected: &str) -> Error {
        let (primes, determinant) = (self.primes(), &frobenius.determinant);
        let set = labels(&primes);
        let reason = format!(
            "the determinant at {prime} is {determinant}, but those at {set} make it {expected}"
        );
        Error::at(prime, &primes, reason)
    }

    fn is_inert(&self, delta: &Discriminant, prime: &Prime) -> Result<bool, Error> {
        self.control.check()?;
        Ok(!delta.is_trivial() && self.group.symbol(delta, prime)? == 1)
    }

    /// For the values ±N^`power` on T1.
    fn check_signs(&self, power: u32) -> Result<CyclotomicTwist, Error> {
        let delta = quadratic(self.group, self.t1, |value| {
            value.frobenius.determinant.as_integer().is_some_and(Int::is_negative)
        })?;
        for value @ Value { prime, frobenius, .. } in &self.values {
            let sign = if self.is_inert(&delta, prime)? { -1 } else { 1 };
            let expected = Coefficient::from(prime.norm().pow(power) * sign);
            if !self.lambda.congruent(
                &frobenius.determinant,
                &expected,
                frobenius.determinant_precision,
            ) {
                return Err(self.misfit(value, &expected.to_string()));
            }
        }
        let twist = (!delta.is_trivial())
            .then(|| self.group.element_with(&delta, self.control))
            .transpose()?;
        Ok(CyclotomicTwist { power, twist })
    }

    /// The determinant is a sign, which its residue shows, times a character that is trivial mod λ.
    fn check_character(&self) -> Result<(), Error> {
        let known = self.t1.iter().filter_map(|value| value.frobenius.determinant_precision);
        let digits = known.fold(CHECKED_DIGITS + self.lambda.ramification_index(), u32::min);
        let (ring, delta) = (
            LocalRing::new(self.lambda, digits),
            quadratic(self.group, self.t1, |value| value.residues.determinant == 2)?,
        );
        let signed = |value: &Value, x: Adic| -> Result<Adic, Error> {
            Ok(if self.is_inert(&delta, &value.prime)? { ring.neg(&x) } else { x })
        };
        let principal =
            self.values.iter().map(|value| signed(value, ring.image(&value.frobenius.determinant)));
        let principal: Vec<Adic> = principal.collect::<Result<_, _>>()?;
        let mut lifts = GaloisLifts::new(self.group, &ring, &self.values, self.control);
        let Some(character) = lifts.extend(&principal, 0..self.t1.len(), digits)? else {
            let primes = self.primes();
            let reason = format!(
                "the determinants at {} are those of no character unramified outside S",
                labels(&primes)
            );
            return Err(Error::Contradiction { primes, reason });
        };
        for ((value, given), expected) in self.values.iter().zip(&principal).zip(character) {
            let digits =
                value.frobenius.determinant_precision.map_or(digits, |known| known.min(digits));
            if !ring.congruent(given, &expected, digits) {
                let expected = ring.lift(&signed(value, expected)?);
                return Err(
                    self.misfit(value, &format!("{expected} mod {}^{digits}", self.lambda.name()))
                );
            }
        }
        Ok(())
    }

    /// With [`check_character`](Self::check_character), this checks exact values exactly.
    fn check_order(&self, &FiniteTwist { power, order }: &FiniteTwist) -> Result<(), Error> {
        for value in
            self.values.iter().filter(|value| value.frobenius.determinant_precision.is_none())
        {
            self.control.check()?;
            if !has_order(value, power, order) {
                let expected = format!(
                    "the norm to the power {power}, times a root of unity of order dividing {order}"
                );
                return Err(self.misfit(value, &expected));
            }
        }
        Ok(())
    }
}
