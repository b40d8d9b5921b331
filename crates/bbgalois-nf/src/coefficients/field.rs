//! The field of coefficients.

use std::fmt;
use std::sync::{Arc, LazyLock};

use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix, poly_z, without_deadline};

use super::Coefficient;
use crate::Error;
use crate::syntax::{self, Algebra, Written, shorten};

/// The number field E = Q(b) in which the traces of a representation lie. Cloning is cheap.
///
/// Two are equal when they have the same primitive polynomial, in whichever variable, or are both Q.
///
/// ```
/// use bbgalois_nf::{CoefficientField, Control};
///
/// let control = Control::default();
/// let e = CoefficientField::parse("b^2 - 2", &control)?;
/// let lambda = &e.lambdas(2, &control)?[0];
/// assert_eq!(lambda.to_string(), "(2, b)");
/// assert_eq!(lambda.valuation(&e.element("2*b + 4")?), Some(3));
/// # Ok::<(), bbgalois_nf::Error>(())
/// ```
#[derive(Clone)]
pub struct CoefficientField(Arc<Definition>);

struct Definition {
    /// The primitive polynomial of b, with a positive leading coefficient c.
    polynomial: Vector,
    /// The monic polynomial of θ = c·b.
    monic: Vector,
    /// The traces of the powers of θ below the degree.
    traces: Vector,
    variable: String,
}

static RATIONALS: LazyLock<CoefficientField> = LazyLock::new(|| {
    let x = matrix::axis(2, 1, Int::ONE);
    CoefficientField::new(x.clone(), x, "x".to_owned())
});

impl CoefficientField {
    /// Q.
    pub fn rationals() -> Self {
        RATIONALS.clone()
    }

    /// The field of an irreducible polynomial over Q, in a variable of any name.
    ///
    /// # Errors
    ///
    /// If the text is no such polynomial, or passes one of the [`limits`](crate::limits).
    pub fn parse(text: &str, control: &Control) -> Result<Self, Error> {
        Self::from_written(Written::read(text, control)?, control)
    }

    /// The field of the polynomial with these coefficients, the constant first.
    ///
    /// # Errors
    ///
    /// If it is constant or reducible, or passes one of the [`limits`](crate::limits).
    pub fn from_coefficients(
        coefficients: &[Int],
        variable: &str,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::from_written(Written::new(coefficients, variable)?, control)
    }

    fn from_written(written: Written, control: &Control) -> Result<Self, Error> {
        if written.polynomial[..] == *RATIONALS.polynomial() {
            return Ok(Self::rationals());
        }
        let monic = written.monic(control)?;
        let Written { polynomial, variable, .. } = written;
        Ok(Self::new(polynomial, monic, variable))
    }

    fn new(polynomial: Vector, monic: Vector, variable: String) -> Self {
        // Newton's identities.
        let n = monic.len() - 1;
        let mut traces = matrix::axis(1, 0, n.into());
        for k in 1..n {
            traces.push(
                -matrix::dot(&monic[n - k + 1..], &traces[1..]) - &monic[n - k] * Int::from(k),
            );
        }
        CoefficientField(Arc::new(Definition { polynomial, monic, traces, variable }))
    }

    /// The degree over Q.
    pub fn degree(&self) -> usize {
        self.0.monic.len() - 1
    }

    /// Whether this is Q.
    pub fn is_rational(&self) -> bool {
        self.degree() == 1
    }

    /// What a message calls it: `Q`, or `the field of b^2 + 1`.
    #[doc(hidden)]
    pub fn in_words(&self) -> String {
        if self.is_rational() { "Q".to_owned() } else { format!("the field of {self}") }
    }

    /// The name of the generator.
    pub fn variable(&self) -> &str {
        &self.0.variable
    }

    /// The coefficients of the primitive defining polynomial, the constant first.
    pub fn polynomial(&self) -> &[Int] {
        &self.0.polynomial
    }

    /// The polynomial of the algebraic integer θ = c·b, in whose powers elements are held.
    pub(super) fn monic(&self) -> &[Int] {
        &self.0.monic
    }

    /// The leading coefficient c.
    pub(super) fn leading(&self) -> &Int {
        &self.0.polynomial[self.degree()]
    }

    /// The root b of the defining polynomial.
    pub fn generator(&self) -> Coefficient {
        Coefficient::new(self, &[Int::ZERO, Int::ONE], self.leading().clone())
    }

    /// The value of an expression in the generator, such as `(b^2 - 1)/2`.
    ///
    /// # Errors
    ///
    /// If the text is no such expression, or divides by zero.
    pub fn element(&self, text: &str) -> Result<Coefficient, Error> {
        syntax::evaluate(text, &mut Expressions(self))
    }

    /// The polynomial in the generator with these coefficients, the constant first, over a denominator.
    ///
    /// # Errors
    ///
    /// If the denominator is 0.
    pub fn from_powers(
        &self,
        coefficients: &[Int],
        denominator: &Int,
    ) -> Result<Coefficient, Error> {
        let inverse = Coefficient::from(denominator.clone()).inverse();
        let inverse = inverse.ok_or_else(|| Error::Invalid("a denominator is 0".to_owned()))?;
        Ok(without_deadline(|control| self.generator().substitute_in(coefficients, control))
            * inverse)
    }

    /// Whether `x` is an element of this field, as every rational number is.
    pub fn contains(&self, x: &Coefficient) -> bool {
        x.field().is_none_or(|field| field == self)
    }

    /// The trace to Q.
    ///
    /// # Panics
    ///
    /// If `x` is of another field.
    pub fn trace(&self, x: &Coefficient) -> Coefficient {
        assert!(self.contains(x), "the trace of an element of another field");
        let trace = matrix::dot(x.numerator(), &self.0.traces);
        Coefficient::new(self, &[trace], x.denominator().clone())
    }

    /// The absolute norm of the numerator of `x`, which is an algebraic integer.
    pub(super) fn norm_of_numerator(
        &self,
        x: &Coefficient,
        control: &Control,
    ) -> Result<Int, TimedOut> {
        control.check()?;
        let mut rows: Vec<Vector> = poly_z::multiplication(x.numerator(), self.monic());
        Ok(matrix::determinant_with(&mut rows, control)?.abs())
    }
}

impl Default for CoefficientField {
    fn default() -> Self {
        Self::rationals()
    }
}

impl PartialEq for CoefficientField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.polynomial() == other.polynomial()
            || self.is_rational() && other.is_rational()
    }
}

impl Eq for CoefficientField {}

impl fmt::Display for CoefficientField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&syntax::polynomial(self.polynomial(), &Int::ONE, self.variable()))
    }
}

impl fmt::Debug for CoefficientField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

struct Expressions<'a>(&'a CoefficientField);

impl Algebra for Expressions<'_> {
    type Value = Coefficient;

    fn integer(&self, n: Int) -> Coefficient {
        n.into()
    }

    fn name(&mut self, name: &str) -> Result<Coefficient, String> {
        let (field, short) = (self.0, shorten(name));
        if Arc::ptr_eq(&field.0, &RATIONALS.0) {
            Err(format!("`{short}` has no meaning over Q; is the field of coefficients missing?"))
        } else if name == field.variable() {
            Ok(field.generator())
        } else {
            Err(format!("unknown name `{short}`; the root of {field} is `{}`", field.variable()))
        }
    }

    fn add(&self, x: &Coefficient, y: &Coefficient) -> Coefficient {
        x + y
    }

    fn mul(&self, x: &Coefficient, y: &Coefficient) -> Coefficient {
        x * y
    }

    fn inverse(&self, x: &Coefficient) -> Result<Coefficient, String> {
        x.inverse().ok_or_else(|| "division by zero".to_owned())
    }

    fn parts<'a>(&self, x: &'a Coefficient) -> (&'a [Int], &'a Int) {
        (x.numerator(), x.denominator())
    }
}
