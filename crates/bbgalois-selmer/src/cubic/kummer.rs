//! The Kummer generators of a space of cubic fields, and their cubic residue symbols.

use bbgalois_arith::{Int, QuadraticRoots, Residue, Vector as Coordinates};
use bbgalois_linalg::{F3Vec, Vector};
use bbgalois_nf::{NumberField, Prime};

use super::quadratic::{Quadratic, place};
use super::torus::Torus;
use crate::factored::{Factored, Relation};
use crate::search::{Above, Setting};

/// A subgroup of M^×/3 on which conjugation acts as −1.
#[derive(Debug)]
pub(super) struct Kummer {
    pub field: NumberField,
    pub s: Vec<Prime>,
    /// `None` when −3Δ is a square. A factor α stands for α/ᾱ in M, and for itself otherwise.
    pub extension: Option<Quadratic>,
    pub factored: Factored<F3Vec>,
    /// The primes above 3 outside S, each with its [`form`](Self::form).
    pub above_three: Vec<(Prime, F3Vec)>,
}

impl Kummer {
    /// Passes to the subgroup whose cubic fields are unramified at some `primes` above 3.
    pub fn restrict_to_unramified<'p>(&mut self, primes: impl Iterator<Item = &'p Prime>) {
        self.factored.compact();
        let mut symbols: Vec<(&Prime, F3Vec)> = Vec::new();
        for prime in primes {
            if self.factored.rows.is_empty() {
                break;
            }
            let (logs, conditions) = self.logs_above_three(prime);
            self.factored.restrict(&logs, conditions);
            let last = logs.iter().map(|log| log[conditions].mod_u64(3) as u8);
            symbols.push((prime, F3Vec::from_entries(last)));
        }
        let rows: &[F3Vec] = &self.factored.rows;
        self.above_three =
            symbols.into_iter().map(|(prime, row)| (prime.clone(), row.pair_with(rows))).collect();
        self.factored.compact();
    }

    /// The form on the rows that is not zero where a prime outside S is inert in the cubic field.
    pub fn form(&self, prime: &Prime) -> F3Vec {
        match self.above_three.iter().find(|(known, _)| known == prime) {
            Some((_, form)) => form.clone(),
            None => self.symbols(prime).pair_with(&self.factored.rows),
        }
    }

    /// The local logarithms of the factors, and how many of their coordinates must vanish.
    fn logs_above_three(&self, prime: &Prime) -> (Vec<Coordinates>, usize) {
        let one = self.field.ring().table.integer(Int::ONE);
        let torus = Torus::new(prime.local(), self.extension.as_ref().map_or(&one, |m| &m.d));
        let pair = |x: &Relation| match &self.extension {
            Some(extension) => extension.pair(&x.element),
            None => [1, -1].map(|sign| {
                let mut unit = prime.local().split(&x.element).1;
                unit[0] += sign;
                unit
            }),
        };
        (self.factored.factors.iter().map(|x| torus.log(&pair(x))).collect(), torus.conditions)
    }

    /// The cubic residue symbols of the factors at a prime of M above `prime`, which is not above 3.
    fn symbols(&self, prime: &Prime) -> F3Vec {
        let (local, field, residue) =
            (prime.local(), prime.residue_field(), prime.norm().mod_u64(3));
        let character = |a: &Residue| field.cubic_character(a);
        match (&self.extension, residue) {
            (None, _) => self.factored.values(|x| character(&local.unit_residue(&x.element))),
            (Some(extension), 1) => match extension.above(prime) {
                Above::Split(place, Some(conjugate)) => self.factored.values(|x| {
                    // At most one side is not a unit, and its unit part is that of the norm over the other.
                    let norm = || character(&local.unit_residue(&extension.norm(&x.element)));
                    match [&place, &conjugate].map(|side| side.residue(prime, &x.element)) {
                        [a, b] if b.is_zero() => 2 * (character(&a) + norm()),
                        [a, b] if a.is_zero() => norm() + character(&b),
                        [a, b] => character(&a) + 2 * character(&b),
                    }
                }),
                _ => F3Vec::zero(self.factored.factors.len()),
            },
            (Some(extension), _) => self.inert_symbols(extension, prime),
        }
    }

    /// For q ≡ 2 mod 3: the images in the quotient of order 3 of F_(q²)^×/F_q^×.
    fn inert_symbols(&self, extension: &Quadratic, prime: &Prime) -> F3Vec {
        let (field, fibre) = (prime.residue_field(), extension.fibre(prime));
        if field.quadratic_roots(&fibre.trace, &fibre.norm) != QuadraticRoots::None {
            return F3Vec::zero(self.factored.factors.len());
        }
        let basis = extension.fibre_basis(prime, &fibre);
        let parts = [0, 1].map(|k| place(prime, k == 0, basis.iter().map(|pair| pair[k].clone())));
        let (exponent, mut first) = ((field.order() + 1) / 3, None);
        self.factored.values(|x| {
            let image = parts.each_ref().map(|part| part.residue(prime, &x.element));
            let [a, b] = fibre.power(field, image, &exponent);
            if b.is_zero() {
                return 0;
            }
            let [c, d] = first.get_or_insert_with(|| [a.clone(), b.clone()]);
            if field.mul(&a, d) == field.mul(&b, c) { 1 } else { 2 }
        })
    }
}
