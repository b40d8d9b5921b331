//! How far ρ is trivial, and what it is just beyond that (the paper's sections 6 and 7).

use bbgalois_linalg::{Echelon, F2Vec, Vector};
use bbgalois_nf::{Element, Error, Lambda};
use bbgalois_selmer::Discriminants;

use crate::Frobenius;
use crate::reader::Value;
use crate::walk::{Entries, Outcome};

/// The largest k for which ρ is trivial mod λ^k on some stable lattice.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Triviality {
    /// k, or a lower bound for it.
    pub level: u32,
    /// Whether this is k itself.
    pub is_exact: bool,
    /// ρ mod λ^(k+1), once it is known, for ℓ = 2 and k ≥ 1.
    pub next: Option<FirstOrder>,
}

/// ρ ≡ 1 + π^k·\[\[a, b\], \[c, d\]\] mod λ^(k+1) on one stable lattice, as the discriminants of four
/// quadratic characters (the paper's Theorem 6.4). Over Z₂, λ and its uniformiser π are 2.
///
/// If the graph's width is 2k, no other lattice is trivial mod λ^k. Otherwise there are others, on
/// which b and c differ. Traces cannot tell a matrix from its transpose, so the diagonal is unordered.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FirstOrder {
    /// {Δ_a, Δ_d}.
    pub diagonal: [Element; 2],
    /// Δ_b.
    pub b: Element,
    /// Δ_c.
    pub c: Element,
    /// Δ_abcd. A change of basis permutes it with Δ_b and Δ_c.
    pub abcd: Element,
    /// Δ_det = Δ_a·Δ_d.
    pub determinant: Element,
    /// The order of the image mod λ^(k+1).
    pub image_order: u32,
    /// Independent discriminants whose square roots generate the field of the kernel.
    pub kernel_field: Vec<Element>,
}

impl Triviality {
    /// The level alone.
    pub(crate) fn level<V>(outcome: &Outcome<V>) -> Self {
        Triviality { level: outcome.trivial_level, is_exact: outcome.level_is_largest, next: None }
    }

    pub(crate) fn new(group: &Discriminants, outcome: &Outcome<F2Vec>) -> Result<Self, Error> {
        let next =
            outcome.entries.as_ref().map(|entries| FirstOrder::new(group, entries)).transpose()?;
        Ok(Triviality { next, ..Self::level(outcome) })
    }
}

impl FirstOrder {
    fn new(group: &Discriminants, [a, b, c, d]: &Entries<F2Vec>) -> Result<Self, Error> {
        let element = |v: &F2Vec| group.element(&group.discriminant(v.clone())?);
        let (e, mut span) = (a.plus(d), Echelon::new(group.rank()));
        let (determinant, diagonal) = (element(&e)?, [element(a)?, element(d)?]);
        let (upper, lower) = (element(b)?, element(c)?);
        let generators =
            [(&e, &determinant), (b, &upper), (c, &lower), (a, &diagonal[0])].into_iter();
        let kernel_field: Vec<Element> =
            generators.filter(|(v, _)| span.insert((*v).clone())).map(|(_, x)| x.clone()).collect();
        let abcd = element(&e.plus(b).plus(c))?;
        Ok(FirstOrder {
            diagonal,
            b: upper,
            c: lower,
            abcd,
            determinant,
            image_order: 1 << span.rank(),
            kernel_field,
        })
    }
}

/// Whether ρ has trivial semisimplification, if the values that were `used` say (Theorem 4.7). `t2`
/// holds the values on a whole T2, if ρ is residually reducible and there is one. Fails if it is
/// trivial, and a value that is `held` says otherwise.
pub(crate) fn has_trivial_semisimplification(
    lambda: &Lambda,
    used: &[&Value],
    t2: Option<&[&Value]>,
    held: &[&Value],
) -> Result<Option<bool>, crate::Error> {
    let unipotent = Frobenius::algebraic(2, 1);
    let is_other = |value: &&Value| !value.frobenius.agrees_at(&unipotent, lambda);
    if used.iter().any(is_other) {
        return Ok(Some(false));
    }
    if !t2.is_some_and(|t2| t2.iter().all(|value| value.frobenius == unipotent)) {
        return Ok(None);
    }
    match held.iter().copied().find(is_other) {
        None => Ok(Some(true)),
        Some(Value { prime, .. }) => {
            let reason =
                format!("the semisimplification is trivial, but the trace at {prime} is not 2");
            Err(crate::Error::at(prime, &[], reason))
        }
    }
}
