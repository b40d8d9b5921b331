//! The walk at 3, whose characters are the cubic fields of one discriminant Δ.

use std::sync::Arc;

use bbgalois_linalg::{F3Vec, Interpolation, Vector};
use bbgalois_nf::Error::Internal;
use bbgalois_selmer::{CubicField, CubicSpace, Discriminant};

use super::walker::{Lattices, Walker, graph};
use crate::lifting::GaloisLifts;
use crate::walk::{Outcome, Point};
use crate::{Error, Triviality};

/// ρ mod λ has the characters χ and χ·χ_Δ.
pub(super) struct AtThree {
    pub chi: Discriminant,
    /// V_Δ.
    pub space: Arc<CubicSpace>,
}

impl Walker<'_> {
    pub(super) fn at_three(&self, three: &AtThree) -> Result<Lattices, Error> {
        let (mut lifts, space) = (self.lifts(), &three.space);
        let outcome = self.outcome_at_three(three, &mut lifts)?;
        let leaf = |line: &F3Vec| {
            let field = CubicField::new(space.clone(), line.clone());
            let cubic =
                field.ok_or(Internal("a leaf has no cubic field"))?.polynomial(self.control)?;
            Ok((self.group.element_with(space.discriminant(), self.control)?, Some(cubic)))
        };
        Ok(Lattices {
            graph: graph(&outcome, leaf)?,
            leaves: Vec::new(),
            triviality: Triviality::level(&outcome),
            needs: Vec::new(),
            assumes: [space.assumes(), lifts.assumes()].concat(),
        })
    }

    /// The branches of the outcome are vectors of V_Δ.
    pub(super) fn outcome_at_three(
        &self,
        AtThree { chi, space }: &AtThree,
        lifts: &mut GaloisLifts,
    ) -> Result<Outcome<F3Vec>, Error> {
        let (delta, r) = (space.discriminant(), space.dimension());
        let mut points: Vec<Point<F3Vec>> = self.points(|prime| {
            (self.group.symbol(delta, prime)? == 0).then(|| space.form(prime)).transpose()
        })?;
        for (Point { value, .. }, given) in points.iter_mut().zip(self.values) {
            if self.group.symbol(chi, &given.prime)? == 1 {
                value.trace = self.ring.neg(&value.trace);
            }
        }
        let mut outcome = if delta.is_trivial() {
            self.run_with_signs(r, points, lifts)?
        } else {
            self.run(r, &points, Some(self.counts[1]), lifts)?
        };
        if !chi.is_trivial() {
            (outcome.trivial_level, outcome.level_is_largest) = (0, true);
        }
        Ok(outcome)
    }

    /// The forms of V₁ are known only up to a sign at each prime, and the walk through a tree has linear
    /// terms. So it runs on the symbols of class field theory. The square of a character is the same
    /// function in both, which leads back to V₁.
    fn run_with_signs(
        &self,
        r: usize,
        mut points: Vec<Point<F3Vec>>,
        lifts: &mut GaloisLifts,
    ) -> Result<Outcome<F3Vec>, Error> {
        let mismatch =
            || Internal("class field theory and Kummer theory disagree on a cubic field");
        let [t2, _] = self.counts;
        let unsigned = Interpolation::new(r, points[..t2].iter().flat_map(|point| &point.symbols));
        let (unsigned, symbols) = (unsigned.ok_or_else(mismatch)?, lifts.cubic_symbols()?);
        points.iter_mut().zip(&symbols).for_each(|(point, x)| point.symbols = Some(x.clone()));
        let mut outcome = self.run(r, &points, None, lifts)?;
        for (_, x) in &mut outcome.branches {
            let squares = F3Vec::from_entries(symbols[..t2].iter().map(|y| x.dot(y).pow(2)));
            let [b, c] = unsigned.form(&squares).factor().ok_or_else(mismatch)?;
            *x = (b == c).then_some(b).ok_or_else(mismatch)?;
        }
        Ok(outcome)
    }
}
