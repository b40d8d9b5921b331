//! The field in which relations are sought, and its primes.

use bbgalois_arith::{Int, Residue, Vector, matrix};
use bbgalois_nf::engine::{Embedding, Table};
use bbgalois_nf::{NumberField, Prime};

/// The field in which relations are sought.
pub(crate) trait Setting: Sync {
    /// K.
    fn base(&self) -> &NumberField;
    /// The embedding of a reduced basis of the maximal order.
    fn embedding(&self) -> &Embedding;
    /// The multiplication table of that basis.
    fn order(&self) -> &Table;
    /// The discriminant's absolute value.
    fn discriminant(&self) -> Int;
    /// The dimension of the units modulo ℓ-th powers, in the part that is sought.
    fn unit_dimension(&self) -> usize;
    /// The norm to K, unless `x` can be seen to be of no use.
    fn norm_down(&self, x: &[Int]) -> Option<Vector>;
    /// What lies above a prime of K.
    fn above(&self, prime: &Prime) -> Above;

    /// The degree over Q.
    fn degree(&self) -> usize {
        self.embedding().rank
    }

    /// Whether this is K itself.
    fn is_absolute(&self) -> bool {
        self.degree() == self.base().degree()
    }
}

/// The primes above a prime of K.
pub(crate) enum Above {
    Inert,
    Ramified(Place),
    /// A prime with the same residue field, and in M its conjugate.
    Split(Place, Option<Place>),
}

/// A prime whose residue field is that of a prime of K, as the coordinates of the residue map.
#[derive(Clone)]
pub(crate) struct Place(pub Vector);

impl Place {
    /// A prime of K itself.
    pub fn of(prime: &Prime) -> Self {
        Place(prime.local().functionals.iter().flatten().cloned().collect())
    }

    #[inline]
    pub fn residue(&self, below: &Prime, x: &[Int]) -> Residue {
        below.residue_field().element(|j| matrix::dot(&self.0[j * x.len()..], x))
    }

    #[inline]
    pub fn contains(&self, below: &Prime, x: &[Int]) -> bool {
        let p: &Int = below.characteristic();
        self.0.chunks_exact(x.len()).all(|functional| (matrix::dot(functional, x) % p).is_zero())
    }

    /// Replaces a basis of a lattice by one of its intersection with the prime. Entries of a row
    /// beyond the rank are carried along.
    pub fn intersect(&self, below: &Prime, rows: &mut [Vector]) {
        let p = below.characteristic();
        for functional in self.0.chunks_exact(rows.len()) {
            let mut pivot: Option<(usize, Int)> = None;
            for i in 0..rows.len() {
                let value = matrix::dot(functional, &rows[i]);
                match &pivot {
                    Some((k, inverse)) => {
                        matrix::add_row(rows, i, &-value.mul_mod(inverse, p).centered(p), *k)
                    }
                    None => pivot = value.inv_mod(p).map(|inverse| (i, inverse)),
                }
            }
            if let Some((k, _)) = pivot {
                rows[k].iter_mut().for_each(|x| *x *= p);
            }
        }
    }
}

/// K itself.
pub(crate) struct Absolute<'a> {
    pub field: &'a NumberField,
    /// Whether K contains the ℓ-th roots of unity.
    pub roots_of_unity: bool,
}

impl Setting for Absolute<'_> {
    fn base(&self) -> &NumberField {
        self.field
    }

    fn embedding(&self) -> &Embedding {
        &self.field.ring().embedding
    }

    fn order(&self) -> &Table {
        &self.field.ring().table
    }

    fn discriminant(&self) -> Int {
        self.field.discriminant().abs()
    }

    fn unit_dimension(&self) -> usize {
        self.embedding().places() - 1 + usize::from(self.roots_of_unity)
    }

    fn norm_down(&self, x: &[Int]) -> Option<Vector> {
        Some(matrix::map(x, Int::clone))
    }

    fn above(&self, prime: &Prime) -> Above {
        Above::Split(Place::of(prime), None)
    }
}
