//! What a comparison or a plan consists of.

use std::fmt;

use bbgalois_nf::{Coefficient, CoefficientField, Int, Isomorphism, Lambda, NumberField, Prime};
use bbgalois_selmer::Assumption;

use crate::{Frobenius, Graph, Reading, Residual, ResidualMod3};

/// The result of a comparison.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The semisimplifications are isomorphic.
    Isomorphic,
    /// The Frobenius polynomials differ at this prime.
    Different(Prime),
    /// Neither is proved. Exact values at these primes would let the work go on. There are none if
    /// no criterion is known, as [`Comparison::unproved`] then says.
    Undetermined(Vec<Prime>),
}

/// The largest number of cubic fields over which a proof for the image C4, or for a reducible one,
/// computes the cyclic cubic extensions: the lines of a space of dimension 6.
pub const PROOF_FIELDS: usize = 364;

/// Why a comparison at 3 has no proof, whatever the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unproved {
    /// The image is C4, or it is reducible and the isogeny graph is not known to be one edge. Its
    /// criterion needs this many auxiliary fields, which is more than [`PROOF_FIELDS`].
    TooManyFields(usize),
}

impl fmt::Display for Unproved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Unproved::TooManyFields(count) = self;
        write!(
            f,
            "the representation is not absolutely irreducible over F_3, and the criterion for it \
             needs {count} auxiliary fields; the limit is {PROOF_FIELDS}"
        )
    }
}

/// What the primes of one step of the proof show, given that the two sides agree there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// A linearly independent set: the determinants are equal.
    Determinant,
    /// The parities leave one case: the residual representations are the same.
    Residual,
    /// In the reducible case, Livné's non-cubic set.
    Livne,
    /// In the C3 and S3 cases, primes inert in the cubic field that span the dual of K(S,2)_u/⟨Δ⟩.
    Inert,
    /// In the S3 case, primes that rule out every S4 extension over the cubic field's closure.
    Quartic,
    /// In the C3 case, the primes below a Livné set for the cubic field. [`Split`](Self::Split)
    /// needs fewer, so no proof has this step.
    LivneOverCubic,
    /// In the reducible case at 2, primes at which every possible first difference of the traces
    /// shows, given the [`Guide`].
    Differences,
    /// For an abelian image, primes at which Frobenius is scalar, and on which certain quadratic
    /// forms are independent.
    Split,
    /// For an abelian image at 3, the other primes, which span the cyclic cubic characters.
    Nonsplit,
    /// At 3, primes with a non-zero trace that span the quadratic characters modulo self-twists.
    Twist,
    /// For an absolutely irreducible image at 3, primes that rule out every deformation.
    Adjoint,
    /// Spare primes. The proof does not need them, but they may expose a wrong level.
    Check,
}

impl fmt::Display for Purpose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Purpose::Determinant => "determinant",
            Purpose::Residual => "residual",
            Purpose::Livne => "livne",
            Purpose::Inert => "inert",
            Purpose::Quartic => "quartic",
            Purpose::LivneOverCubic => "livne-over-cubic",
            Purpose::Differences => "differences",
            Purpose::Split => "split",
            Purpose::Nonsplit => "nonsplit",
            Purpose::Twist => "twist",
            Purpose::Adjoint => "adjoint",
            Purpose::Check => "check",
        })
    }
}

/// One step of the proof. A prime may serve several.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it shows.
    pub purpose: Purpose,
    /// Its primes, in label order.
    pub primes: Vec<Prime>,
}

/// A prime, and what each side said there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairedReading<T = Int> {
    /// The prime.
    pub prime: Prime,
    /// The first side's value.
    pub left: Frobenius<T>,
    /// The second side's value.
    pub right: Frobenius<T>,
}

/// The side whose isogeny graph shortens the proof, in the reducible case at 2.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Guide {
    /// Whether it is the first side.
    pub is_left: bool,
    /// Its values on a quadratically independent set. The proof rests on them too.
    pub values: Vec<Reading<Coefficient>>,
    /// The graph that they give.
    pub graph: Graph,
}

/// A congruence between two representations, proved for every prime outside S.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Congruence {
    /// n: the traces agree modulo λ^n, and so do the determinants.
    pub exponent: u32,
    /// Whether the traces are known to differ modulo λ^(n+1).
    pub is_exact: bool,
    /// The values on which this rests.
    pub values: Vec<PairedReading<Coefficient>>,
    /// What this rests on, besides the black boxes.
    pub assumes: Vec<Assumption>,
}

/// A verdict, with its proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// K.
    pub field: NumberField,
    /// The union of the two sets S.
    pub s: Vec<Prime>,
    /// The field E in which the sides were compared: the left side's, unless that is Q.
    pub coefficients: CoefficientField,
    /// The field in which the right side gave its values.
    pub right_coefficients: CoefficientField,
    /// The prime λ of E. A difference may be found even if none serves.
    pub lambda: Option<Lambda>,
    /// The verdict.
    pub verdict: Verdict,
    /// The common residual representation at 2, if that was proved.
    pub residual: Option<Residual>,
    /// The same at 3.
    pub residual_mod_3: Option<ResidualMod3>,
    /// The steps of the proof, as far as there are values. For a difference, those that prove its
    /// [`congruence`](Self::congruence), if any.
    pub steps: Vec<Step>,
    /// The side whose graph the step [`Purpose::Differences`] uses.
    pub guide: Option<Guide>,
    /// Why no values at this prime would prove an isomorphism.
    pub unproved: Option<Unproved>,
    /// The values on which the verdict rests. Those of the right side are mapped into E, unless its
    /// field is not isomorphic to E.
    pub values: Vec<PairedReading<Coefficient>>,
    /// The same as integers. It is empty unless both sides have their values in Z.
    pub queried: Vec<PairedReading>,
    /// If the right side's field has another polynomial, the isomorphism to E that was used.
    pub isomorphism: Option<Isomorphism>,
    /// If such sides are different, a witness for each isomorphism, in the order of `values`.
    pub witnesses: Vec<(Isomorphism, PairedReading<Coefficient>)>,
    /// If sides with one polynomial are different, an automorphism of E that makes the right side fit,
    /// and whether that conjugate is proved isomorphic to the left, with no [`Assumption`].
    pub conjugate: Option<(Isomorphism, bool)>,
    /// How far the sides are proved to agree, if they are not isomorphic.
    pub congruence: Option<Congruence>,
    /// If the sides are different, the limit or the contradiction that ended the search for their
    /// congruence, or for a conjugate. The difference holds all the same.
    pub unfinished: Option<String>,
    /// What the verdict rests on, besides the black boxes.
    pub assumes: Vec<Assumption>,
}

/// What a second black box must say to be proved isomorphic to a first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// K.
    pub field: NumberField,
    /// S. The second black box must be unramified outside it too.
    pub s: Vec<Prime>,
    /// The prime λ of the field E of the values. For integer traces it is just ℓ.
    pub lambda: Lambda,
    /// The residual representation at 2.
    pub residual: Option<Residual>,
    /// The same at 3.
    pub residual_mod_3: Option<ResidualMod3>,
    /// The steps of the proof.
    pub steps: Vec<Step>,
    /// The graph that the step [`Purpose::Differences`] uses.
    pub guide: Option<Guide>,
    /// Why there is no plan at this prime.
    pub unproved: Option<Unproved>,
    /// The primes to compute, in label order, with the values expected.
    pub values: Vec<Reading<Coefficient>>,
    /// The same as integers. It is empty unless the values are in Z.
    pub expected: Vec<Reading>,
    /// Primes at which the first black box itself lacks an exact value. The plan is whole if there is
    /// none, and it is not [`unproved`](Self::unproved).
    pub needs: Vec<Prime>,
    /// What the proof will rest on.
    pub assumes: Vec<Assumption>,
}
