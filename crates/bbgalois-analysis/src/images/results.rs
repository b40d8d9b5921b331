//! What [`images`](super::images) finds.

use bbgalois_nf::{
    Coefficient, CoefficientField, CoefficientPrime, Element, Int, NumberField, Prime,
};
use bbgalois_selmer::Assumption;

use super::criterion::Subgroup;
use crate::{Analysis, Image, ImageMod3, Reading};

/// What was proved of the residual images of a compatible system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Images {
    /// K.
    pub field: NumberField,
    /// S, in label order. The member at λ may also ramify at the primes above ℓ.
    pub s: Vec<Prime>,
    /// The field E of the values.
    pub coefficients: CoefficientField,
    /// The bound on ℓ.
    pub up_to: u32,
    /// Whether the values are exact. If not, only the λ of their precision is listed.
    pub is_exact: bool,
    /// One for each prime λ of E, in the order of ℓ.
    pub images: Vec<ImageAt>,
    /// What any of them rests on, besides the black box.
    pub assumes: Vec<Assumption>,
}

/// What was proved of the image modulo one prime λ, with residue field F.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImageAt {
    /// λ.
    pub lambda: CoefficientPrime,
    /// The types of subgroup that are not ruled out. That the image is of one of them is proved only
    /// if there is an [`analysis`](Self::analysis).
    pub left: Vec<Subgroup>,
    /// If the dihedral type is left by the witnesses, a basis of the δ in K(S,2)_u for which the
    /// representation could be induced from K(√δ).
    pub discriminants: Vec<Element>,
    /// The values that rule out the other types, in label order.
    pub witnesses: Vec<Witness>,
    /// The number of values that were read. All of them agree with each type that is left.
    pub values_read: usize,
    /// Over F₂ and F₃, the analysis that found the image, unless the witnesses were enough. It has
    /// no isogeny graph.
    pub analysis: Option<Box<Analysis>>,
    /// If that analysis had too few values, primes that would let it go on.
    pub needs: Vec<Prime>,
    /// The limit or the timeout that stopped that analysis.
    pub stopped_by: Option<bbgalois_nf::Error>,
    /// What this rests on, besides the black box.
    pub assumes: Vec<Assumption>,
}

/// A value on which a proof rests.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The prime and its Frobenius polynomial.
    pub reading: Reading<Coefficient>,
    /// The types that it rules out, or helps to. It is empty for the values of an analysis.
    pub against: Vec<Subgroup>,
}

impl ImageAt {
    /// The number q of elements of F.
    pub fn q(&self) -> &Int {
        self.lambda.residue_field().order()
    }

    /// Whether the image is proved to contain SL₂(F).
    pub fn is_large(&self) -> bool {
        self.left.is_empty()
    }

    /// Whether it is the witnesses that prove this, by Theorem 7.1, rather than an analysis.
    pub fn is_large_by_witnesses(&self) -> bool {
        self.is_large() && self.analysis.is_none()
    }

    /// Over F₂ and F₃, the name that [`analyze`](crate::analyze) gives to the image, if it is known.
    pub fn image(&self) -> Option<String> {
        let Some(analysis) = &self.analysis else {
            // Over F₃, the witness with two distinct eigenvalues has the determinant −1.
            return (self.is_large() && *self.q() == 3.into()).then(|| ImageMod3::GL.to_string());
        };
        let at_two = analysis.residual.as_ref().map(|residual| residual.image.to_string());
        at_two.or_else(|| Some(analysis.residual_mod_3.as_ref()?.image.to_string()))
    }

    /// Takes what an analysis at λ proves in the place of what the witnesses did.
    pub(super) fn decide_by(&mut self, mut analysis: Analysis) {
        use ImageMod3::{C4, C8, D4, GL, Q8, SD16, SL};
        let at_two = analysis.residual.as_ref().map(|residual| match residual.image {
            Image::Reducible => vec![Subgroup::Reducible],
            Image::C3 => vec![Subgroup::NonSplitCartan],
            Image::S3 => Vec::new(),
        });
        let at_three = analysis.residual_mod_3.as_ref().map(|residual| match residual.image {
            ImageMod3::Reducible => vec![Subgroup::Reducible],
            C4 | C8 => vec![Subgroup::NonSplitCartan],
            Q8 | D4 | SD16 => vec![Subgroup::Dihedral],
            SL | GL => Vec::new(),
        });
        let Some(left) = at_two.or(at_three) else {
            self.needs = analysis.needs;
            return;
        };
        let witness = |reading: &Reading<Coefficient>| Witness {
            reading: reading.clone(),
            against: Vec::new(),
        };
        self.left = left;
        self.discriminants.clear();
        self.witnesses = analysis.values.iter().map(witness).collect();
        self.values_read = analysis.values.len() + analysis.checked;
        self.assumes = analysis.assumes.clone();
        // Only the image is part of the result.
        analysis.graph = None;
        analysis.needs.clear();
        self.analysis = Some(Box::new(analysis));
    }
}
