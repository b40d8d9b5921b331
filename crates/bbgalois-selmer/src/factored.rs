//! Subgroups of K^×/ℓ or M^×/ℓ whose elements stay products of small ones.

use bbgalois_arith::{Residue, Vector as Coordinates};
use bbgalois_linalg::{Vector, dual_basis, kernel};
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Control, Error, NumberField, Prime};
use smallvec::SmallVec;

use crate::limits;

/// An element that factors over the base.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub element: Coordinates,
    /// For each prime of K that divides the norm: its index, and the valuation of the norm there.
    /// The sign is negative if the element lies in the conjugate prime. It never lies in both.
    pub valuations: SmallVec<[(u32, i32); 6]>,
}

/// The prime ℓ over whose field the vectors are.
#[inline]
pub(crate) fn ell<V: Vector>() -> Ell {
    Ell::try_from(u32::from(V::P)).expect("vectors are over F2 or F3")
}

/// The quadratic or cubic residue symbol of a non-zero residue.
#[inline]
pub(crate) fn power_residue<V: Vector>(prime: &Prime, a: &Residue) -> u8 {
    match ell::<V>() {
        Ell::Two => u8::from(!prime.residue_field().is_square(a)),
        Ell::Three => prime.residue_field().cubic_character(a),
    }
}

/// A subgroup, with a basis of products of relations.
#[derive(Clone, Debug)]
pub(crate) struct Factored<V> {
    /// The primes of K to which the valuations of the factors refer.
    pub primes: Vec<Prime>,
    pub factors: Vec<Relation>,
    /// A basis, as exponents of the factors.
    pub rows: Vec<V>,
}

impl<V: Vector> Factored<V> {
    /// The values of a homomorphism on the factors.
    pub fn values(&self, hom: impl FnMut(&Relation) -> u8) -> V {
        V::from_entries(self.factors.iter().map(hom))
    }

    /// The values of a homomorphism on the basis.
    pub fn form(&self, hom: impl FnMut(&Relation) -> u8) -> V {
        self.values(hom).pair_with(&self.rows)
    }

    /// Passes to the kernel of the first `count` coordinates of a homomorphism, given on the factors.
    pub fn restrict(&mut self, images: &[Coordinates], count: usize) {
        for j in 0..count {
            kernel(
                &mut self.rows,
                &V::from_entries(images.iter().map(|x| x[j].mod_u64(V::P.into()) as u8)),
            );
        }
    }

    /// Drops the factors that no row uses.
    pub fn compact(&mut self) {
        let used: Vec<usize> = (0..self.factors.len())
            .filter(|&i| self.rows.iter().any(|row| row.get(i) != 0))
            .collect();
        self.rows
            .iter_mut()
            .for_each(|row| *row = V::from_entries(used.iter().map(|&i| row.get(i))));
        let factors = std::mem::take(&mut self.factors).into_iter().enumerate();
        self.factors = factors
            .filter(|(i, _)| used.binary_search(i).is_ok())
            .map(|(_, factor)| factor)
            .collect();
    }

    /// Scans the `usable` primes in label order, keeping each whose `symbol` raises the rank, and
    /// changes to the basis dual to those kept. This is the paper's Algorithm 1.
    pub fn dualise(
        &mut self,
        field: &NumberField,
        usable: impl Fn(&Prime) -> bool,
        symbol: impl Fn(&Prime, &Relation) -> u8,
        control: &Control,
    ) -> Result<Vec<Prime>, Error> {
        let (mut unseen, mut kept, mut forms) = (self.rows.clone(), Vec::new(), Vec::new());
        let mut primes = field.primes_below(limits::PRIME_NORM).filter(|prime| usable(prime));
        while !unseen.is_empty() {
            control.check()?;
            let prime =
                primes.next().ok_or(Error::Internal("no prime detects a non-trivial class"))?;
            let form = self.values(|factor| symbol(&prime, factor));
            if kernel(&mut unseen, &form) {
                kept.push(prime.into_owned());
                forms.push(form);
            }
        }
        self.rows = dual_basis(std::mem::take(&mut self.rows), &forms)
            .ok_or(Error::Internal("a dual basis is singular"))?;
        Ok(kept)
    }
}
