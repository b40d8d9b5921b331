//! The walk at 3, whose characters are the cubic fields of one discriminant Δ.

use std::sync::Arc;

use bbgalois_linalg::{F3Vec, Interpolation, Vector, monomial_count, quadratic_monomials};
use bbgalois_nf::Error::Internal;
use bbgalois_nf::Prime;
use bbgalois_selmer::{CubicField, CubicSpace, Discriminant, Discriminants};
use bbgalois_testsets::Selection;

use super::{Lattices, WalkSet, Walker, graph};
use crate::lifting::GaloisLifts;
use crate::reader::Reader;
use crate::supply::{Selected, select_after};
use crate::walk::{Outcome, Point};
use crate::{Error, Extent, Options, Triviality, determinant};

/// ρ mod λ has the characters χ and χ·χ_Δ.
#[derive(Clone)]
pub(super) struct AtThree {
    chi: Discriminant,
    /// V_Δ.
    space: Arc<CubicSpace>,
}

impl WalkSet {
    /// For a representation with these two characters mod λ. Primes that were asked before come first.
    pub fn at_three(
        group: &Discriminants,
        [chi, other]: [Discriminant; 2],
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        let control = &options.control;
        let delta = group.discriminant(chi.coordinates().plus(other.coordinates()))?;
        let three = AtThree { chi, space: group.cubic_space(&delta, control)? };
        let size = monomial_count(three.space.dimension(), 2);
        let monomials = |prime: &Prime| Ok(vec![quadratic_monomials(&three.space.form(prime)?)]);
        let (t2, already) = (Selection::new(group, size, size, monomials), reader.used_primes());
        let Selected { primes, needs } = select_after(t2, &already, group, reader, control)?;
        let mut set =
            WalkSet { independent: primes, three: Some(three.clone()), ..Self::lacking(needs) };
        if delta.is_trivial() || !set.needs.is_empty() {
            return Ok(set);
        }
        // Most paths are one edge, for which T2 is enough.
        let values = reader.values_at(&set.independent);
        let first_edge = Walker::new(&set, group, reader.lambda(), &values, 1, control);
        let extent = first_edge.outcome_at_three(&three, &mut first_edge.lifts())?.extent;
        if extent == Extent::WidthLimit {
            let is_inert = |prime: &Prime| Ok(group.symbol(&delta, prime)? == 1);
            let generators = determinant::cubic_t1(group, is_inert, control)?;
            Selected { primes: set.inert, needs: set.needs } =
                select_after(generators, &already, group, reader, control)?;
        }
        Ok(set)
    }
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
            triviality: Triviality::level(&outcome),
            needs: Vec::new(),
            assumes: [space.assumes(), lifts.assumes()].concat(),
        })
    }

    /// The branches of the outcome are vectors of V_Δ.
    fn outcome_at_three(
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
        let mut outcome = match delta.is_trivial() {
            true => self.run_with_signs(r, points, lifts)?,
            false => self.run(r, &points, Some(self.set.inert.len()), lifts)?,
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
        let t2 = self.set.independent.len();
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
