//! The character of a newform whose coefficients are real.
//!
//! Then a_p = χ(p)·a_p, so a_p = 0 wherever χ(p) ≠ 1, and a_p² − a_(p²) shows that χ is real. Such
//! a form is its own twist by χ, which above weight 1 only an odd χ allows. As χ(−1) = (−1)^k, χ is
//! trivial in even weight, and in odd weight it has a negative discriminant that divides the level.

use bbgalois_nf::{Control, Int};

use super::{Newform, Symbols};
use crate::Error;
use crate::kronecker::{discriminants, kronecker};

/// In odd weight, the character is sought among the divisors of a level with at most so many primes.
const LEVEL_PRIMES: usize = 16;

pub(super) fn symbols(form: &Newform, control: &Control) -> Result<Symbols, Error> {
    let discriminant =
        if form.weight.is_multiple_of(2) { Int::ONE } else { odd_character(form, control)? };
    Ok(form.good.iter().map(|&p| (p, kronecker(&discriminant, p).into())).collect())
}

/// The one negative discriminant that the coefficients allow.
fn odd_character(form: &Newform, control: &Control) -> Result<Int, Error> {
    let fits_at = |discriminant: &Int, p: u64| {
        let symbol = kronecker(discriminant, p);
        (symbol == 1 || form.meaning.agree(&form.a[&p], &0.into()))
            && form.objection(p, &symbol.into()).is_none()
    };
    let mut fitting = fundamental_discriminants(form)?;
    fitting.retain(|d| {
        d.is_negative() && control.check().is_ok() && form.good.iter().all(|&p| fits_at(d, p))
    });
    control.check()?;
    match &fitting[..] {
        [] => Err(form.misfit("no odd quadratic character modulo the level fits")),
        [only] => Ok(only.clone()),
        [first, second, ..] => Err(Error::data(format!(
            "the coefficients fit the characters of both discriminants {first} and {second}; give more of \
             them, or a table with determinants"
        ))),
    }
}

/// Those that divide the level.
fn fundamental_discriminants(form: &Newform) -> Result<Vec<Int>, Error> {
    let factors = form.factored_level.factors();
    if factors.len() > LEVEL_PRIMES {
        return Err(Error::limit(format!(
            "a level in odd weight has more than {LEVEL_PRIMES} primes"
        )));
    }
    let mut even_parts = vec![-4, 8, -8];
    even_parts.retain(|&part: &i32| form.level.mod_u64(part.unsigned_abs().into()) == 0);
    Ok(discriminants(factors.iter().map(|(prime, _)| prime.norm()), &even_parts))
}
