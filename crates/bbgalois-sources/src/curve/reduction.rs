//! Good and bad reduction at any prime, whatever the model.

use bbgalois_arith::{perfect_power, poly_z, trial_divide};
use bbgalois_nf::{Control, Element, Int, NumberField, Prime, Residue};
use bbgalois_weierstrass::Model;

use crate::Error;

/// An integral Weierstrass model.
#[derive(Clone, Debug)]
pub(super) struct IntegralModel {
    pub equation: Model,
}

impl IntegralModel {
    /// The given model if it serves, and otherwise y² = x³ − 27c₄x − 54c₆, scaled to be integral.
    /// That one has lost the denominators that only a translation brought in.
    pub fn new(field: &NumberField, given: &[Element; 5]) -> Result<Self, Error> {
        let equation =
            Model::new(field, given.clone()).map_err(|error| Error::Data(error.to_string()))?;
        let (c4, c6) = (equation.c4(), equation.c6());
        if given.iter().all(|a| a.denominator().is_one()) && needless_scale(c4, c6).is_none() {
            return Ok(IntegralModel { equation });
        }
        let (a, b): (Element, Element) = (c4 * -27, c6 * -54);
        let (d4, d6) = (a.denominator(), b.denominator());
        let mut scale: Element = field.integer(d4 / d4.gcd(d6) * d6);
        if let Some(u) = needless_scale(&(&a * scale.pow(4)), &(&b * scale.pow(6))) {
            scale = scale / field.integer(u);
        }
        Ok(IntegralModel { equation: equation.twist(&(scale * 6).pow(2))? })
    }

    /// The coefficients of the reduction, if that is good. It is good exactly when the minimal
    /// discriminant is a unit, and the valuations of all discriminants agree modulo 12.
    pub fn reduce(&self, prime: &Prime, control: &Control) -> Result<Option<[Residue; 5]>, Error> {
        Ok(match prime.valuation(self.equation.discriminant()).unwrap_or(0) {
            0 => residues(self.equation.coefficients(), prime),
            valuation if valuation % 12 != 0 => None,
            _ => {
                let reduction = self.equation.reduction(prime, control)?;
                residues(&reduction.minimal, prime).filter(|_| reduction.conductor_exponent == 0)
            }
        })
    }
}

/// The residues, if all are integral.
fn residues(a: &[Element; 5], prime: &Prime) -> Option<[Residue; 5]> {
    let [a1, a2, a3, a4, a6] = a.each_ref().map(|c| prime.reduce(c));
    Some([a1?, a2?, a3?, a4?, a6?])
}

/// An integer u > 1 without small factors such that u⁴ | A and u⁶ | B, if one shows without factoring.
fn needless_scale(a: &Element, b: &Element) -> Option<Int> {
    let (a, b) = (poly_z::content(a.coordinates()), poly_z::content(b.coordinates()));
    if a.gcd(&b).bits() < 64 {
        return None;
    }
    let large = Some(trial_divide(&a.pow(3).gcd(&b.pow(2))).1).filter(|large| !large.is_one())?;
    let (root, power) = perfect_power(&large);
    (power >= 12).then(|| root.pow(power / 12))
}
