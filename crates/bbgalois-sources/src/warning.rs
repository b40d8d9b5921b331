//! Signs that some values are not those of a newform of the weight that they were read with.

use std::fmt;

use bbgalois_arith::float::exp;
use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, NumberField, Prime};

use crate::entry::Value;
use crate::meaning::Meaning;

/// The mean of a²/N^(w−1) tends to 1 for a newform, and to 0 if the weight is too high. On long
/// tables it was at least 0.30 with the right weight, and at most 0.085 with a higher one. This is
/// about the geometric mean of the two.
const SMALL_MEAN: f64 = 0.15;
/// The mean of fewer values than this is too often small by chance.
const MEAN_VALUES: usize = 10;
/// Outside Q each value costs products in E, so only this many are looked at.
const ALGEBRAIC_VALUES: usize = 50;
/// The sum of the conjugates of a^(2m) is formed for this many m = 1, 2, 4, …. The last shows a
/// conjugate that passes the bound by the factor n^(1/2m), in degree n.
const SQUARINGS: usize = 4;
/// A character that is given is tested on so many powers of a²/det.
const CHARACTER_POWERS: u32 = 3;

/// A likely mistake in the input. It is displayed as a message for the user.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// A trace passes twice the square root of the determinant, as none of a cusp form does.
    #[non_exhaustive]
    Ramanujan {
        /// The first prime where it does.
        prime: Prime,
        /// The weight, unless only determinants were given.
        weight: Option<u32>,
    },
    /// The weight is odd, and yet the determinant is taken to have no character.
    #[non_exhaustive]
    OddWeight {
        /// The weight.
        weight: u32,
    },
    /// A trace is not real, and yet the determinant is taken to have no character.
    #[non_exhaustive]
    NoCharacter {
        /// The first prime where it is not.
        prime: Prime,
    },
    /// The traces are far smaller than those of a cusp form with these determinants.
    #[non_exhaustive]
    SmallTraces {
        /// The mean of trace²/|determinant|.
        mean: f64,
        /// The weight, unless only determinants were given.
        weight: Option<u32>,
    },
    /// In a list by primes, the slot of a prime of the level holds what no newform has there.
    #[non_exhaustive]
    PrimeOrder {
        /// That prime.
        prime: Prime,
        /// What its slot holds.
        value: Int,
    },
    /// A trace is not the character times its complex conjugate, as that of a newform is.
    #[non_exhaustive]
    WrongCharacter {
        /// The first prime where it is not.
        prime: Prime,
    },
    /// A label of an ideal may mean another ideal in the LMFDB.
    #[non_exhaustive]
    Label {
        /// Whole sentences, which name the generators that were taken.
        message: String,
    },
}

impl Warning {
    /// A name that programs can rely on, such as `ramanujan`.
    pub fn kind(&self) -> &'static str {
        match self {
            Warning::Ramanujan { .. } => "ramanujan",
            Warning::OddWeight { .. } => "odd_weight",
            Warning::NoCharacter { .. } => "no_character",
            Warning::SmallTraces { .. } => "small_traces",
            Warning::PrimeOrder { .. } => "prime_order",
            Warning::WrongCharacter { .. } => "wrong_character",
            Warning::Label { .. } => "label",
        }
    }

    /// The warning, if any of these labels of ideals could mean another ideal in the LMFDB.
    #[doc(hidden)]
    pub fn about_labels(
        field: &NumberField,
        labels: impl IntoIterator<Item = impl AsRef<str>>,
        control: &Control,
    ) -> Option<Self> {
        field.label_doubt(labels, control).map(|message| Warning::Label { message })
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scale = |weight: &Option<u32>| {
            weight.map_or("the determinants given".to_owned(), |w| format!("weight {w}"))
        };
        let remedy = "Give the determinants, or the level of a classical newform.";
        match self {
            Warning::Ramanujan { prime, weight } => write!(
                f,
                "The trace at {prime} is beyond Ramanujan's bound for {}. Is the weight higher, or the value mistyped?",
                scale(weight)
            ),
            Warning::OddWeight { weight } => write!(
                f,
                "The weight {weight} is odd, but no determinants were given. A holomorphic form of odd weight has a character. {remedy}"
            ),
            Warning::NoCharacter { prime } => write!(
                f,
                "The trace at {prime} is not real, but no determinants were given. Such a form has a character. {remedy}"
            ),
            Warning::SmallTraces { mean, weight } => write!(
                f,
                "The traces are too small for {}: the mean of trace^2/|determinant| is {mean:.3}, where a cusp form has about 1. Is the weight lower, or are they residues, which need a precision?",
                scale(weight)
            ),
            Warning::PrimeOrder { prime, value } => write!(
                f,
                "The prime {prime} divides the level, and no newform has the eigenvalue {value} there. Does the list leave out the bad primes, or order the primes otherwise?"
            ),
            Warning::WrongCharacter { prime } => write!(
                f,
                "The trace at {prime} is not the character times its complex conjugate, as a newform's is. Are the determinants those of a conjugate form?"
            ),
            Warning::Label { message } => f.write_str(message),
        }
    }
}

/// The warnings for these values, which are those outside S.
pub(crate) fn find(meaning: &Meaning, values: &[&Value]) -> Vec<Warning> {
    let implied = meaning.implied_weight(values.iter().copied());
    let (field, weight) = (&meaning.coefficients, meaning.conventions.weight.or(implied));
    let odd = implied.filter(|weight| weight % 2 == 1).map(|weight| Warning::OddWeight { weight });
    if !meaning.is_exact() {
        return odd.into_iter().collect();
    }
    let count = if field.is_rational() { usize::MAX } else { ALGEBRAIC_VALUES };
    let sized: Vec<(&Value, Int)> = values
        .iter()
        .take(count)
        .filter_map(|&value| Some((value, size(meaning, value)?)))
        .collect();
    let large = sized.iter().find(|(value, size)| is_beyond_ramanujan(field, &value.trace, size));
    let large = large.map(|(value, _)| Warning::Ramanujan { prime: value.prime.clone(), weight });

    // With a real character the conjugates of a² are real, and have the sign of the determinant.
    let mean_square = |(value, size): &(&Value, Int)| {
        if let Some(trace) = value.trace.as_integer() {
            return if trace.is_zero() { 0.0 } else { exp(2.0 * trace.abs().ln() - size.ln()) };
        }
        let sum = field.trace(&(&value.trace * &value.trace));
        ratio(&sum, size) / field.degree() as f64
    };
    let is_complex = |entry @ (value, _): &&(&Value, Int)| {
        value.determinant.is_none() && !value.trace.is_rational() && mean_square(entry) < 0.0
    };
    let complex = sized.iter().find(is_complex);
    let has_real_character = complex.is_none()
        && sized.iter().all(|(value, _)| value.determinant.iter().all(Coefficient::is_rational));
    let complex = complex.map(|(value, _)| Warning::NoCharacter { prime: value.prime.clone() });
    let mean = sized.iter().map(|entry| mean_square(entry).abs()).sum::<f64>() / sized.len() as f64;
    let small = (has_real_character && sized.len() >= MEAN_VALUES && mean < SMALL_MEAN)
        .then_some(Warning::SmallTraces { mean, weight });
    let misfit = values.iter().take(count).find(|value| contradicts_character(field, value));
    let misfit = misfit.map(|value| Warning::WrongCharacter { prime: value.prime.clone() });
    [large.or(misfit), odd.or(complex), small].into_iter().flatten().collect()
}

/// Whether the trace a is proved not to be χ·ā, where χ is the determinant d over its absolute value.
///
/// If it is, then a²/d = a·ā/|d| has no conjugate that is negative, and so no power of it has a
/// negative trace.
fn contradicts_character(field: &CoefficientField, value: &Value) -> bool {
    let Some(inverse) = value.determinant.as_ref().and_then(Coefficient::inverse) else {
        return false;
    };
    let quotient = &value.trace * &value.trace * inverse;
    let is_negative = |x: Coefficient| x.coefficients().0.first().is_some_and(Int::is_negative);
    (1..=CHARACTER_POWERS).any(|k| is_negative(field.trace(&quotient.pow(k))))
}

/// The absolute value of the determinant, if it is a positive integer that we know.
fn size(meaning: &Meaning, value: &Value) -> Option<Int> {
    let given = value.determinant.clone().filter(|_| meaning.conventions.weight.is_none());
    let determinant = given.unwrap_or_else(|| meaning.usual_determinant(&value.prime));
    determinant.as_integer().filter(|n| !n.is_zero()).map(Int::abs)
}

/// The quotient of a rational number by a positive integer, however long both are.
fn ratio(x: &Coefficient, divisor: &Int) -> f64 {
    let (numerator, denominator) = x.coefficients();
    numerator.first().filter(|n| !n.is_zero()).map_or(0.0, |n| {
        let size = exp(n.abs().ln() - (denominator * divisor).ln());
        if n.is_negative() { -size } else { size }
    })
}

/// Whether some conjugate of `trace` is proved to pass 2·√`size`. Over Q that is decided.
pub(crate) fn is_beyond_ramanujan(
    field: &CoefficientField,
    trace: &Coefficient,
    size: &Int,
) -> bool {
    if let Some(trace) = trace.as_integer() {
        return trace * trace > size * 4;
    }
    let (mut power, mut bound) = (trace.clone(), size * 4);
    (0..if trace.is_rational() { 1 } else { SQUARINGS }).any(|_| {
        power = &power * &power;
        let (sum, denominator) = field.trace(&power).coefficients();
        let limit = &bound * Int::from(field.degree()) * denominator;
        bound = &bound * &bound;
        sum.first().is_some_and(|sum| sum.abs() > limit)
    })
}
