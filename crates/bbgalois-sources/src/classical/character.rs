//! A Dirichlet character with values in E, from a file's word or from a newform's coefficients.

use std::collections::HashMap;

use bbgalois_arith::{Vector, matrix, word};
use bbgalois_nf::syntax::cleared;
use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, Isomorphism};

use super::{Newform, OnGenerators};
use crate::numbers::fields::powers;
use crate::{Error, limits};

/// A character on the subgroup of (Z/N)^× that some residues generate.
pub(super) struct Character<'a> {
    form: &'a Newform<'a>,
    modulus: u64,
    /// The subgroup. The product of the g_i^(e_i) stands at the place with the digits e_i, in the
    /// mixed base of the `steps`.
    elements: Vec<u64>,
    places: HashMap<u64, usize>,
    /// For each generator g_i: its order modulo the earlier ones, and the powers of χ(g_i).
    steps: Vec<(usize, Vec<Coefficient>)>,
}

impl<'a> Character<'a> {
    /// Only χ(−1) = (−1)^k is known.
    fn new(form: &'a Newform<'a>) -> Result<Self, Error> {
        let modulus =
            form.level.to_u64().filter(|&level| level <= limits::CHARACTER_LEVEL).ok_or_else(
                || {
                    Error::limit(format!(
                        "a newform with this character has a level above {}",
                        limits::CHARACTER_LEVEL
                    ))
                },
            )?;
        let one = 1 % modulus;
        let places = HashMap::from([(one, 0)]);
        let mut character =
            Character { form, modulus, elements: vec![one], places, steps: Vec::new() };
        character.learn(modulus - 1, &if form.weight.is_multiple_of(2) { 1 } else { -1 }.into())?;
        Ok(character)
    }

    pub fn stated(
        form: &'a Newform<'a>,
        values: &OnGenerators,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut character = Self::new(form)?;
        for (generator, value) in values {
            control.check()?;
            character.learn(*generator, value)?;
        }
        Ok(character)
    }

    /// By a_p = χ(p)·ā_p where a_p ≠ 0, and otherwise by a_(p²) = −χ(p)·p^(k−1).
    pub fn inferred(
        form: &'a Newform<'a>,
        conjugation: &Isomorphism,
        control: &Control,
    ) -> Result<Self, Error> {
        if !form.meaning.is_exact() {
            return Err(Error::data(
                "values with a precision do not show a character that is not real; give the determinants",
            ));
        }
        let mut character = Self::new(form)?;
        for &p in &form.good {
            control.check()?;
            let (trace, square) =
                (&form.a[&p], p.checked_mul(p).and_then(|square| form.a.get(&square)));
            let (top, bottom) = match square.filter(|_| trace.is_zero()) {
                Some(square) => (-square, form.power(p)),
                None => (trace.clone(), conjugation.apply(trace)),
            };
            // A product is cheaper than a quotient, which only a new generator needs.
            if character.at(p).is_none_or(|known| known * &bottom != top)
                && let Some(inverse) = bottom.inverse()
            {
                character.learn(p, &(top * inverse))?;
            }
        }
        Ok(character)
    }

    /// χ(n), if n is in the subgroup.
    pub fn at(&self, n: u64) -> Option<Coefficient> {
        let mut place = *self.places.get(&(n % self.modulus))?;
        Some(self.steps.iter().fold(1.into(), |product, (order, powers)| {
            let exponent = place % order;
            place /= order;
            product * &powers[exponent % powers.len()]
        }))
    }

    /// Takes in that χ(n) = `value`, or fails if no character has that value and the earlier ones.
    fn learn(&mut self, n: u64, value: &Coefficient) -> Result<(), Error> {
        let (form, modulus) = (self.form, self.modulus);
        let misfit = || {
            form.misfit(&format!("no character of the right parity has the value {value} at {n} as well as its other values"))
        };
        let is_unit = form.level.gcd(&n.into()).is_one();
        let powers = form.meaning.cycle(value).filter(|_| is_unit).ok_or_else(misfit)?;
        let residues = std::iter::successors(Some(n % modulus), |&power| {
            Some(word::mul_mod(power, n % modulus, modulus))
        });
        let outside: Vec<u64> =
            residues.take_while(|power| !self.places.contains_key(power)).collect();
        let order = outside.len() + 1;
        if self.at(word::pow_mod(n % modulus, order as u64, modulus)).as_ref()
            != Some(&powers[order % powers.len()])
        {
            return Err(misfit());
        }
        let subgroup = self.elements.clone();
        for element in outside
            .iter()
            .flat_map(|&power| subgroup.iter().map(move |&x| word::mul_mod(x, power, modulus)))
        {
            self.places.insert(element, self.elements.len());
            self.elements.push(element);
        }
        self.steps.extend((order > 1).then_some((order, powers)));
        Ok(())
    }
}

/// Complex conjugation on E, or `None` if E is totally real.
///
/// It is the automorphism σ for which Tr(x·σx) is positive definite. The field of a newform has one.
pub(super) fn complex_conjugation(
    field: &CoefficientField,
    control: &Control,
) -> Result<Option<Isomorphism>, Error> {
    if is_positive(field, &field.generator()) {
        return Ok(None);
    }
    let is_involution =
        |sigma: &Isomorphism| sigma.apply(&sigma.apply(&field.generator())) == field.generator();
    let mut involutions = field.isomorphisms(field, control)?.into_iter().filter(is_involution);
    let found = involutions.find(|sigma| is_positive(field, &sigma.apply(&field.generator())));
    found.map(Some).ok_or_else(|| {
        Error::data(format!(
            "the field of {field} is neither totally real nor CM, as that of a newform is"
        ))
    })
}

/// Whether the matrix of the Tr(b^i·`image`^j) has positive leading minors, for the generator b.
fn is_positive(field: &CoefficientField, image: &Coefficient) -> bool {
    let (left, right) = (powers(&field.generator(), field.degree()), powers(image, field.degree()));
    // A positive multiple of a row has no effect on the signs of the minors.
    let row = |x: &Coefficient| -> Vector {
        cleared(&right.iter().map(|y| field.trace(&(x * y))).collect::<Vec<_>>(), 1).into()
    };
    let gram: Vec<Vector> = left.iter().map(row).collect();
    (1..=gram.len()).all(|size| {
        let mut corner: Vec<Vector> =
            gram[..size].iter().map(|row| row[..size].iter().cloned().collect()).collect();
        matrix::determinant(&mut corner) > Int::ZERO
    })
}
