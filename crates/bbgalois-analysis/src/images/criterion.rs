//! Theorem 7.1 of `docs/proofs/large-images.md`: the types of subgroup of GL₂(F) that do not contain
//! SL₂(F), and the Frobenius polynomials that rule each of them out.

use std::fmt;

use bbgalois_arith::{FiniteField, QuadraticRoots, Residue};
use bbgalois_linalg::{F2Vec, Vector, kernel};

/// A type of subgroup of GL₂(F). By Dickson's classification, a subgroup that does not contain
/// SL₂(F) is of at least one of these types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Subgroup {
    /// It fixes a line over F.
    Reducible,
    /// It lies in a non-split Cartan subgroup.
    NonSplitCartan,
    /// Its projective image is dihedral, so it has a subgroup of index 2 outside which every trace is 0.
    Dihedral,
    /// Its projective image is A4.
    A4,
    /// Its projective image is S4.
    S4,
    /// Its projective image is A5, and F has more than 5 elements.
    A5,
    /// Its projective image is defined over a proper subfield of F.
    Subfield,
}

impl Subgroup {
    /// The types that have to be ruled out over this field.
    fn all(field: &FiniteField) -> Vec<Subgroup> {
        let q = field.order();
        let is_needed = |subgroup: &Subgroup| match subgroup {
            Subgroup::Reducible | Subgroup::NonSplitCartan => true,
            Subgroup::Dihedral => *q > 2.into(),
            Subgroup::A4 => *q > 3.into(),
            Subgroup::S4 => *q > 3.into() && q.is_odd(),
            // 5 must divide the order q(q² − 1) of PGL₂(F).
            Subgroup::A5 => *q > 5.into() && [0, 1, 4].contains(&q.mod_u64(5)),
            Subgroup::Subfield => field.degree() > 1,
        };
        use Subgroup::*;
        [Reducible, NonSplitCartan, Dihedral, A4, S4, A5, Subfield]
            .into_iter()
            .filter(is_needed)
            .collect()
    }
}

impl fmt::Display for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Subgroup::Reducible => "reducible",
            Subgroup::NonSplitCartan => "non-split Cartan",
            Subgroup::Dihedral => "dihedral",
            Subgroup::A4 => "A4",
            Subgroup::S4 => "S4",
            Subgroup::A5 => "A5",
            Subgroup::Subfield => "subfield",
        })
    }
}

/// What is not yet ruled out for one group G in GL₂(F), as its elements are shown one by one.
pub(super) struct Sieve<'a> {
    field: &'a FiniteField,
    /// The types that are left. If there is none, G contains SL₂(F).
    pub left: Vec<Subgroup>,
    /// A basis of the quadratic characters that are trivial at each element with a non-zero trace.
    pub characters: Vec<F2Vec>,
    /// The degrees of the proper subfields of F that hold every value of u so far.
    subfields: Vec<usize>,
}

impl<'a> Sieve<'a> {
    /// For a group whose quadratic characters lie in a space of dimension `rank`.
    pub fn new(field: &'a FiniteField, rank: usize) -> Self {
        let degree = field.degree();
        let mut left = Subgroup::all(field);
        left.retain(|&subgroup| subgroup != Subgroup::Dihedral || rank > 0);
        Sieve {
            field,
            left,
            characters: F2Vec::standard_basis(rank),
            subfields: (1..degree).filter(|&k| degree.is_multiple_of(k)).collect(),
        }
    }

    /// Takes in an element with this trace, this non-zero determinant, and these values of a basis
    /// of the characters. Returns the types against which it is a new witness.
    pub fn take(
        &mut self,
        trace: &Residue,
        determinant: &Residue,
        symbols: &F2Vec,
    ) -> Vec<Subgroup> {
        let field = self.field;
        let u =
            field.div(&field.mul(trace, trace), determinant).expect("the determinant is a unit");
        let u_is = |n: i32| u == field.integer(&n.into());
        let roots = || field.quadratic_roots(trace, determinant);
        // The projective order is 2, 3 or 4 where u is 0, 1 or 2. Where u is 4 it is 1 or ℓ.
        let fits_a4 = u_is(0) || u_is(1) || u_is(4);
        // It is 5 where u² − 3u + 1 = 0, that is, where u·(3 − u) = 1.
        let has_order_5 =
            || field.mul(&u, &field.sub(&field.integer(&3.into()), &u)) == field.one();

        let mut against = Vec::new();
        for subgroup in std::mem::take(&mut self.left) {
            let is_witness = match subgroup {
                Subgroup::Reducible => roots() == QuadraticRoots::None,
                Subgroup::NonSplitCartan => matches!(roots(), QuadraticRoots::Distinct(..)),
                Subgroup::Dihedral => !trace.is_zero() && kernel(&mut self.characters, symbols),
                Subgroup::A4 => !fits_a4,
                Subgroup::S4 => !fits_a4 && !u_is(2),
                Subgroup::A5 => !fits_a4 && !has_order_5(),
                Subgroup::Subfield => self.drop_subfields_without(&u),
            };
            // Two of the types can take several witnesses.
            let is_left = match subgroup {
                Subgroup::Dihedral => !self.characters.is_empty(),
                Subgroup::Subfield => !self.subfields.is_empty(),
                _ => !is_witness,
            };
            against.extend(is_witness.then_some(subgroup));
            self.left.extend(is_left.then_some(subgroup));
        }
        against
    }

    /// Says whether some subfield was dropped.
    fn drop_subfields_without(&mut self, u: &Residue) -> bool {
        let (field, before) = (self.field, self.subfields.len());
        self.subfields.retain(|&k| field.pow(u, &field.characteristic().pow(k as u32)) == *u);
        self.subfields.len() < before
    }
}
