//! The representation mod λ, as it is reported.

use std::fmt;

use bbgalois_nf::{Cubic, Element, Polynomial, Prime};
use bbgalois_testsets::QuarticGroup;

/// The residual representation at either prime.
pub(crate) enum AnyResidual {
    Two(Residual),
    Three(ResidualMod3),
}

impl AnyResidual {
    /// The fields `residual` and `residual_mod_3` of a result.
    pub fn into_fields(residual: Option<Self>) -> (Option<Residual>, Option<ResidualMod3>) {
        match residual {
            Some(AnyResidual::Two(residual)) => (Some(residual), None),
            Some(AnyResidual::Three(residual)) => (None, Some(residual)),
            None => (None, None),
        }
    }
}

/// The image of ρ mod 2, up to semisimplification.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Image {
    /// Of order 1 or 2 on every stable lattice.
    Reducible,
    /// Cyclic of order 3.
    C3,
    /// All of GL₂(F₂).
    S3,
}

impl fmt::Display for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Image::Reducible => "reducible",
            Image::C3 => "C3",
            Image::S3 => "S3",
        })
    }
}

/// The residual representation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Residual {
    /// Its image.
    pub image: Image,
    /// If it is irreducible, a cubic with the same splitting field.
    pub cubic: Option<Cubic>,
    /// If it is irreducible, the discriminant of that cubic modulo squares.
    pub discriminant: Option<Element>,
    /// The primes whose parities prove this.
    pub primes: Vec<Prime>,
    /// The number of discriminants whose cubic fields had to be computed.
    pub auxiliary_fields: usize,
    /// T, if it is reducible because, under GRH, even traces at all the primes of norm up to T prove that.
    pub norm_bound: Option<u64>,
}

/// The image of ρ in GL₂(F₃), up to conjugacy if it is irreducible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ImageMod3 {
    /// It fixes a line.
    Reducible,
    /// Cyclic of order 4, and reducible over F₉.
    C4,
    /// The non-split Cartan subgroup, cyclic of order 8, and reducible over F₉.
    C8,
    /// The quaternion group.
    Q8,
    /// The normaliser of the split Cartan subgroup, dihedral of order 8.
    D4,
    /// The normaliser of the non-split Cartan subgroup, semidihedral of order 16.
    SD16,
    /// SL₂(F₃).
    SL,
    /// All of GL₂(F₃).
    GL,
}

/// Each irreducible image with its name, its order and its image in PGL₂(F₃) = S4.
const IRREDUCIBLE: [(ImageMod3, &str, u32, QuarticGroup); 7] = [
    (ImageMod3::C4, "C4", 4, QuarticGroup::C2),
    (ImageMod3::C8, "C8", 8, QuarticGroup::C4),
    (ImageMod3::Q8, "Q8", 8, QuarticGroup::V4),
    (ImageMod3::D4, "D4", 8, QuarticGroup::C2xC2),
    (ImageMod3::SD16, "SD16", 16, QuarticGroup::D4),
    (ImageMod3::SL, "SL(2,3)", 24, QuarticGroup::A4),
    (ImageMod3::GL, "GL(2,3)", 48, QuarticGroup::S4),
];

impl ImageMod3 {
    /// The inverse of [`projective`](Self::projective).
    pub(super) fn above(projective: Option<QuarticGroup>) -> Self {
        let row = IRREDUCIBLE.iter().find(|row| Some(row.3) == projective);
        row.map_or(ImageMod3::Reducible, |row| row.0)
    }

    /// The order, if it is irreducible. That of a reducible image depends on the lattice.
    pub fn order(self) -> Option<u32> {
        IRREDUCIBLE.iter().find(|row| row.0 == self).map(|row| row.2)
    }

    /// The projective image, as the group of the quartic, if it is irreducible.
    pub fn projective(self) -> Option<QuarticGroup> {
        IRREDUCIBLE.iter().find(|row| row.0 == self).map(|row| row.3)
    }
}

impl fmt::Display for ImageMod3 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(IRREDUCIBLE.iter().find(|row| row.0 == *self).map_or("reducible", |row| row.1))
    }
}

/// The residual representation at a prime λ with residue field F₃.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ResidualMod3 {
    /// Its image.
    pub image: ImageMod3,
    /// Δ, for which the determinant is χ_Δ.
    pub discriminant: Element,
    /// If it is irreducible, a squarefree quartic whose splitting field is that of the projective
    /// image. It factors for the images D4 and C4.
    pub quartic: Option<Polynomial>,
    /// If it is irreducible and the values fix its quadratic twist, a squarefree octic whose
    /// splitting field is that of the image. It factors when the quartic does.
    pub octic: Option<Polynomial>,
    /// If the octic is missing because its field is beyond a limit, which limit that is.
    pub octic_limit: Option<String>,
    /// If it is reducible and the values fix them, the discriminants of its two characters.
    pub characters: Option<[Element; 2]>,
    /// The primes whose traces prove the image and the quartic, given Δ.
    pub primes: Vec<Prime>,
    /// The primes whose traces then fix the octic or the characters.
    pub twist_primes: Vec<Prime>,
    /// The number of cubic resolvents whose quartic algebras had to be computed.
    pub auxiliary_fields: usize,
    /// If reducibility rests on GRH and on all the primes outside S up to some norm, that norm.
    pub norm_bound: Option<u64>,
}
