//! The criteria for an absolutely irreducible image, and for C8 (Theorems 6.2 and 6.4).

use bbgalois_linalg::Vector;
use bbgalois_nf::{Control, Error, Prime};
use bbgalois_selmer::{Assumption, Discriminant, Discriminants};

use super::summand::{Kind, Summand};
use crate::Selection;
use crate::quartic::{Cycles, Quartic, QuarticGroup};

/// H¹ of the matrices of trace 0. They are induced from the character of δΔ on the resolvent R, so
/// this is a sum of spaces of cubic fields over the factors of R.
pub struct Adjoint<'a> {
    group: &'a Discriminants,
    quartic: &'a Quartic,
    /// The summands on which a difference of traces is a linear form.
    linear: Vec<Summand>,
    /// For the image C8, the summand over K(√Δ), on which it is a Hermitian form.
    hermitian: Option<Summand>,
}

impl<'a> Adjoint<'a> {
    /// For a projective image other than C2.
    pub fn new(quartic: &'a Quartic, control: &Control) -> Result<Self, Error> {
        let (group, mut linear) = (&**quartic.resolvent.base(), Vec::new());
        let delta = group.element_with(quartic.resolvent.discriminant(), control)?;
        for (i, factor) in quartic.resolvent.factors().iter().enumerate() {
            let class =
                factor.class_of(&delta)?.coordinates().plus(quartic.component(i).coordinates());
            linear.push(Summand::new(factor, &Discriminant::new(class), control)?);
        }
        let hermitian = linear.pop_if(|_| quartic.group() == QuarticGroup::C4);
        Ok(Adjoint { group, quartic, linear, hermitian })
    }

    /// What the completeness of the spaces rests on.
    pub fn assumes(&self) -> Vec<Assumption> {
        self.linear.iter().chain(&self.hermitian).flat_map(Summand::assumes).collect()
    }

    /// Primes with a non-zero trace, which tell the quadratic twists apart.
    pub fn twist(&self) -> Selection<'a> {
        let with_trace = self.among(&[Cycles::Identity, Cycles::Three, Cycles::Four]);
        Selection::twist(self.group, self_twists(self.quartic.group()), with_trace)
    }

    /// For the image C8, scalar primes on which the Hermitian forms are independent.
    pub fn scalar(&self) -> Option<Selection<'a>> {
        Some(self.hermitian.clone()?.hermitian(self.group, self.among(&[Cycles::Identity])))
    }

    /// Primes that are not scalar, whose cubic symbols span the dual of the other summands.
    pub fn nonscalar(&self) -> Selection<'a> {
        use Cycles::{Double, Four, Three, Transposition};
        let kind = self.among(&[Transposition, Double, Three, Four]);
        let parts = self.linear.iter().map(|part| part.clone().linear(self.group, kind.clone()));
        Selection::union(self.group, parts.collect())
    }

    fn among(&self, classes: &'static [Cycles]) -> impl Kind<'a> + use<'a> {
        let quartic = self.quartic;
        move |prime: &Prime| Ok(classes.contains(&quartic.cycles(prime)?))
    }
}

/// The dimension of the self-twists of an irreducible representation.
pub(super) fn self_twists(projective: QuarticGroup) -> usize {
    match projective {
        QuarticGroup::V4 | QuarticGroup::C2xC2 => 2,
        QuarticGroup::D4 | QuarticGroup::C2 => 1,
        QuarticGroup::S4 | QuarticGroup::A4 | QuarticGroup::C4 => 0,
    }
}
