//! A small model that is minimal at every prime, or at all but one.

use bbgalois_nf::engine::Lattice;
use bbgalois_nf::{Control, Element, Error, Ideal, Int, NumberField, Prime};
use bbgalois_weierstrass::{Model, Reduction};

use crate::generator::balanced_generator;
use crate::infinite::log_sizes;
use crate::line::support;

/// An integral model with small coefficients, and the conductor of its curve. Over Q it is the usual
/// reduced minimal model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MinimalModel {
    /// The model.
    pub model: Model,
    /// The conductor.
    pub conductor: Ideal,
    /// The primes at which the model is not minimal. There are none if a global minimal model was
    /// found, and otherwise there is nearly always one.
    pub not_minimal_at: Vec<Prime>,
}

impl MinimalModel {
    /// The model for a curve. Bad primes among the `known` ones need not be found by factoring.
    ///
    /// ```
    /// use bbgalois_search::selmer::nf::{Control, NumberField};
    /// use bbgalois_search::{MinimalModel, Model};
    ///
    /// let q = NumberField::rationals();
    /// let large = Model::new(&q, [0, 0, 0, -432, 8208].map(|a| q.integer(a)))?;
    /// let small = MinimalModel::new(&large, &[], &Control::default())?;
    /// assert_eq!(small.model.to_string(), "[0, -1, 1, 0, 0]");
    /// assert_eq!(small.conductor.norm(), Some(11.into()));
    /// # Ok::<(), bbgalois_search::selmer::nf::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a prime is of another field, the discriminant cannot be factored, or `control` stops the work.
    pub fn new(curve: &Model, known: &[Prime], control: &Control) -> Result<Self, Error> {
        let field: &NumberField = curve.field();
        // With these denominators cleared, the invariants are those of an integral model above 5.
        let denominator: Element =
            field.integer(curve.c4().denominator() * curve.c6().denominator());
        let known: Vec<Prime> =
            [known.to_vec(), field.primes_above(2)?, field.primes_above(3)?].concat();
        let mut reductions: Vec<(Prime, Reduction)> = Vec::new();
        for prime in support(field, &[curve.discriminant(), &denominator], &known, control)? {
            let reduction: Reduction = curve.reduction(&prime, control)?;
            reductions.push((prime, reduction));
        }

        let scale: Element = minimal_scale(curve, &reductions, control)?;
        let model: Option<Model> = curve.twist(&scale.pow(2))?.integral(control)?;
        let model: Model = model.ok_or(Error::Internal("a scaled curve has no integral model"))?;

        let local =
            |prime: &Prime| reductions.iter().find(|(other, _)| other == prime).map(|(_, r)| r);
        let least = |prime: &Prime| local(prime).map_or(0, |r| i64::from(r.discriminant_exponent));
        let mut not_minimal_at: Vec<Prime> =
            support(field, &[model.discriminant()], &known, control)?;
        not_minimal_at.retain(|prime| prime.valuation(model.discriminant()) != Some(least(prime)));
        let power = |(prime, r): &(Prime, Reduction)| {
            Ideal::from(prime.clone()).pow(r.conductor_exponent.into())
        };
        let conductor: Ideal =
            reductions.iter().map(power).fold(Ideal::default(), |all, one| all * one);
        Ok(MinimalModel { model, conductor, not_minimal_at })
    }
}

/// A γ for which γ⁴c₄ and γ⁶c₆ are small, and are the invariants of an integral model that is as near
/// to minimal as can be found. Those γ that give an integral model form the ideal ∏ 𝔭^(−excess).
fn minimal_scale(
    curve: &Model,
    reductions: &[(Prime, Reduction)],
    control: &Control,
) -> Result<Element, Error> {
    let field: &NumberField = curve.field();
    // A multiplication by this integer leaves no excess negative.
    let mut integer: Int = Int::ONE;
    for (prime, reduction) in reductions {
        while reduction.excess + prime.valuation(&field.integer(integer.clone())).unwrap_or(0) < 0 {
            integer *= prime.characteristic();
        }
    }
    let integer: Element = field.integer(integer);
    let mut ideal = Lattice::order(field.degree());
    for (prime, reduction) in reductions {
        for _ in 0..reduction.excess + prime.valuation(&integer).unwrap_or(0) {
            control.check()?;
            ideal = ideal.enlarged(&field.ring().table, prime.local().tau());
        }
    }
    let (real, complex) = field.signature();
    let logs: Vec<f64> = if real + complex == 1 {
        vec![0.0]
    } else {
        let sizes: Vec<Vec<f64>> = log_sizes(field, &[curve.c4(), curve.c6()], control)?;
        sizes[0].iter().zip(&sizes[1]).map(|(c4, c6)| (c4 / 4.0).max(c6 / 6.0)).collect()
    };
    let height = |gamma: &Element| -> Int {
        let size = |x: Element| x.coordinates().iter().map(Int::abs).sum::<Int>();
        let square: Element = (gamma * &integer).pow(2);
        size(curve.c4() * square.pow(2)).pow(3) + size(curve.c6() * square.pow(3)).pow(2)
    };
    Ok(balanced_generator(field, ideal, logs, &height, control)? * integer)
}
