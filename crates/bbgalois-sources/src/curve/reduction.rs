//! Good and bad reduction at any prime, whatever the model.

use bbgalois_arith::{perfect_power, poly_z, trial_divide};
use bbgalois_nf::{Control, Element, Int, NumberField, Prime, Residue};

use crate::Error;

/// `[a1, a2, a3, a4, a6]`.
type Coefficients = [Element; 5];

const WEIGHTS: [u32; 5] = [1, 2, 3, 4, 6];

/// An integral Weierstrass model.
#[derive(Clone, Debug)]
pub(super) struct Model {
    pub field: NumberField,
    coefficients: Coefficients,
    /// c₄ and c₆.
    pub invariants: [Element; 2],
    pub discriminant: Element,
}

impl Model {
    /// The given model if it serves, and otherwise y² = x³ − 27c₄x − 54c₆, scaled to be integral.
    /// That one has lost the denominators that only a translation brought in.
    pub fn new(field: &NumberField, given: &Coefficients) -> Result<Self, Error> {
        let model = Self::of(field, given.clone());
        if model.discriminant.is_zero() {
            return Err(Error::Data("the curve is singular: its discriminant is 0".to_owned()));
        }
        let [c4, c6] = &model.invariants;
        if given.iter().all(|a| a.denominator().is_one()) && needless_scale(c4, c6).is_none() {
            return Ok(model);
        }
        let zero = field.integer(0);
        let short = [zero.clone(), zero.clone(), zero, c4 * -27, c6 * -54];
        let (d4, d6) = (short[3].denominator(), short[4].denominator());
        let mut short = scaled(&short, &field.integer(d4 / d4.gcd(d6) * d6));
        if let Some(u) = needless_scale(&short[3], &short[4]) {
            short = scaled(&short, &(field.integer(1) / field.integer(u)));
        }
        Ok(Self::of(field, short))
    }

    fn of(field: &NumberField, coefficients: Coefficients) -> Self {
        let [b2, b4, b6] = b_invariants(&coefficients);
        let c4 = &b2 * &b2 - &b4 * 24;
        let c6 = &b2 * (b4 * 36 - &b2 * &b2) - b6 * 216;
        let discriminant = (&c4 * &c4 * &c4 - &c6 * &c6) / field.integer(1728);
        Model { field: field.clone(), coefficients, invariants: [c4, c6], discriminant }
    }

    /// The coefficients of the reduction, if that is good.
    ///
    /// It is good exactly when some integral model has a unit for its discriminant. Each step
    /// towards one lowers the discriminant's valuation by 12.
    pub fn reduce(&self, prime: &Prime, control: &Control) -> Result<Option<[Residue; 5]>, Error> {
        let valuation = prime.valuation(&self.discriminant).unwrap_or(0);
        if valuation % 12 != 0 {
            return Ok(None);
        }
        let mut smaller: Option<Coefficients> = None;
        for _ in 0..valuation / 12 {
            control.check()?;
            smaller = self.shrink(smaller.as_ref().unwrap_or(&self.coefficients), prime);
            if smaller.is_none() {
                return Ok(None);
            }
        }
        Ok(residues(smaller.as_ref().unwrap_or(&self.coefficients), prime))
    }

    /// A model that is integral and smaller by π¹², unless `a` is minimal at the prime.
    ///
    /// These are the substitutions of Tate's algorithm on its way to a model that is not minimal,
    /// where every polynomial met has a single root. They are made without its tests: if one of
    /// those had failed, the model would be minimal, and so the result could not be integral.
    fn shrink(&self, a: &Coefficients, prime: &Prime) -> Option<Coefficients> {
        let (zero, tau) = (self.field.integer(0), prime.inverse_uniformizer());
        let pi = tau.inverse()?;
        // Makes a3 and a6 divisible by π^(k+1) and π^(2k+1).
        let raise_y = |a: Coefficients, k: u32| {
            let t = only_root(&[-&a[4] * tau.pow(2 * k), &a[2] * tau.pow(k)], prime)?;
            Some(translated(&a, [&zero, &zero, &(t * pi.pow(k))]))
        };
        // The cusp goes to the origin, and its tangent to y = 0.
        let r = if prime.characteristic().is_odd() {
            let ([b2, b4, b6], four) = (b_invariants(a), self.field.integer(4));
            only_root(&[b6 / &four, b4 * 2 / &four, b2 / &four], prime)?
        } else {
            only_root(&[a[3].clone(), zero.clone()], prime)?
        };
        let a = raise_y(translated(a, [&r, &zero, &zero]), 0)?;
        let s = only_root(&[-&a[1], a[0].clone()], prime)?;
        let a = raise_y(translated(&a, [&zero, &s, &zero]), 1)?;
        // The same again, one power of π deeper.
        let r = only_root(&[&a[4] * tau.pow(3), &a[3] * tau.pow(2), &a[1] * &tau], prime)?;
        let a = scaled(&raise_y(translated(&a, [&(r * &pi), &zero, &zero]), 2)?, &tau);
        residues(&a, prime).map(|_| a)
    }
}

fn b_invariants([a1, a2, a3, a4, a6]: &Coefficients) -> [Element; 3] {
    [a1 * a1 + a2 * 4, a1 * a3 + a4 * 2, a3 * a3 + a6 * 4]
}

/// The model with u^i·aᵢ.
fn scaled(a: &Coefficients, u: &Element) -> Coefficients {
    std::array::from_fn(|i| &a[i] * u.pow(WEIGHTS[i]))
}

/// The model after x ↦ x + r and y ↦ y + sx + t.
fn translated([a1, a2, a3, a4, a6]: &Coefficients, [r, s, t]: [&Element; 3]) -> Coefficients {
    let new_a3 = a3 + r * a1 + t * 2;
    let new_a4 = (r * 3 + a2 * 2) * r + a4 - t * a1 - s * &new_a3;
    let new_a6 = ((r + a2) * r + a4) * r + a6 - t * (&new_a3 - t);
    [a1 + s * 2, a2 + r * 3 - s * (a1 + s), new_a3, new_a4, new_a6]
}

/// The residues, if all are integral.
fn residues(a: &Coefficients, prime: &Prime) -> Option<[Residue; 5]> {
    let [a1, a2, a3, a4, a6] = a.each_ref().map(|c| prime.reduce(c));
    Some([a1?, a2?, a3?, a4?, a6?])
}

/// A lift of r, if the monic quadratic or cubic with these lower coefficients reduces to (x − r)^n.
fn only_root(lower: &[Element], prime: &Prime) -> Option<Element> {
    let (k, n) = (prime.residue_field(), Int::from(lower.len()));
    let minus_root = match *prime.characteristic() == n {
        true => k.pow(&prime.reduce(lower.first()?)?, &(k.order() / n)),
        false => k.div(&prime.reduce(lower.last()?)?, &k.integer(&n))?,
    };
    Some(-prime.lift(&minus_root))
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
