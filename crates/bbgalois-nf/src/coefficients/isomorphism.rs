//! Isomorphisms between two presentations of a field of coefficients.

use std::fmt;

use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix, without_deadline};

use super::roots::Split;
use super::{Coefficient, CoefficientField, Lambda};
use crate::Error;

/// An isomorphism from one [`CoefficientField`] to another, or to itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Isomorphism {
    source: CoefficientField,
    target: CoefficientField,
    image: Coefficient,
    /// The images of the powers of the generator, below the degree.
    powers: Vec<Coefficient>,
}

impl CoefficientField {
    /// Every isomorphism to `target`. If the two are equal, these are the automorphisms, and the
    /// identity is the first.
    ///
    /// # Errors
    ///
    /// If the time runs out.
    pub fn isomorphisms(
        &self,
        target: &CoefficientField,
        control: &Control,
    ) -> Result<Vec<Isomorphism>, Error> {
        let map = |image: Coefficient| Isomorphism::new(self, target, image, control);
        if self.is_rational() && target.is_rational() {
            return Ok(vec![map(self.generator())?]);
        }
        let Some(split) = Split::find(self.monic(), target.monic(), control)? else {
            return Ok(Vec::new());
        };
        if self == target && split.roots.len() == 1 {
            return Ok(vec![map(target.generator())?]);
        }
        let scale = Coefficient::new(self, &[Int::ONE], self.leading().clone());
        let roots = split.roots_in(self.monic(), target, control)?;
        let mut maps: Vec<Isomorphism> =
            roots.into_iter().map(|root| map(root * &scale)).collect::<Result<_, _>>()?;
        maps.sort_by_cached_key(|map| (!map.is_identity(), map.image.coefficients()));
        Ok(maps)
    }
}

impl Isomorphism {
    /// The field that is mapped.
    pub fn source(&self) -> &CoefficientField {
        &self.source
    }

    /// The field of the images.
    pub fn target(&self) -> &CoefficientField {
        &self.target
    }

    /// The image of the generator.
    pub fn image(&self) -> &Coefficient {
        &self.image
    }

    /// Whether the two fields are equal, and every element is its own image.
    pub fn is_identity(&self) -> bool {
        self.source == self.target && self.image == self.source.generator()
    }

    /// The image of `x`.
    ///
    /// # Panics
    ///
    /// If `x` is not in the source.
    pub fn apply(&self, x: &Coefficient) -> Coefficient {
        assert!(self.source.contains(x), "the image of an element of another field");
        let (coefficients, denominator) = x.coefficients();
        let powers = &self.powers[..coefficients.len()];
        Coefficient::combination(&coefficients, powers)
            * Coefficient::new(&self.target, &[Int::ONE], denominator)
    }

    /// The inverse map.
    #[must_use]
    pub fn inverse(&self) -> Isomorphism {
        let n = self.source.degree();
        let padded = |x: &Coefficient| {
            let mut row = Vector::from(x.numerator());
            row.resize(n, Int::ZERO);
            row
        };
        // The target's generator as a combination of the powers of the image.
        let generator = self.target.generator();
        let rows: Vec<Vector> = self.powers.iter().map(padded).collect();
        let (solution, denominator) =
            matrix::solve(&rows, &[padded(&generator)]).expect("the image generates the field");
        let coefficients: Vector = solution[0]
            .iter()
            .zip(&self.powers)
            .map(|(c, power)| c * power.denominator())
            .collect();
        let image =
            self.source.from_powers(&coefficients, &(denominator * generator.denominator()));
        let image: Coefficient = image.expect("the denominator is not 0");
        without_deadline(|control| Isomorphism::new(&self.target, &self.source, image, control))
    }

    /// The image of a prime of the source.
    ///
    /// # Errors
    ///
    /// If `lambda` is of another field, or the time runs out.
    pub fn carry(&self, lambda: &Lambda, control: &Control) -> Result<Lambda, Error> {
        if *lambda.field() != self.source {
            return Err(Error::Invalid(format!(
                "{lambda} is no prime of {}",
                self.source.in_words()
            )));
        }
        let images: Vec<Coefficient> = lambda.generators().iter().map(|x| self.apply(x)).collect();
        let divides = |other: &Lambda| images.iter().all(|x| other.residue(x) == Some(0));
        let found = self.target.lambdas(lambda.ell(), control)?.into_iter().find(divides);
        found.ok_or(Error::Internal("a prime has no image under an isomorphism"))
    }

    fn new(
        source: &CoefficientField,
        target: &CoefficientField,
        image: Coefficient,
        control: &Control,
    ) -> Result<Self, TimedOut> {
        let mut powers: Vec<Coefficient> = vec![1.into()];
        for k in 1..source.degree() {
            control.check()?;
            powers.push(&image * &powers[k - 1]);
        }
        Ok(Isomorphism { source: source.clone(), target: target.clone(), image, powers })
    }
}

impl fmt::Display for Isomorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} -> {}", self.source.variable(), self.image))
    }
}
