//! Exact elements of a field of coefficients.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix, poly_z, power, without_deadline};

use super::CoefficientField;
use crate::syntax;

/// An element of a [`CoefficientField`], displayed as a polynomial in its generator. A rational
/// number belongs to every field.
///
/// # Panics
///
/// The operators `+`, `-` and `*` panic if no field holds both operands.
#[derive(Clone, PartialEq, Eq)]
pub struct Coefficient(Repr);

#[derive(Clone, PartialEq, Eq)]
enum Repr {
    Integer(Int),
    Other(Arc<Quotient>),
}

/// A polynomial in θ over a positive integer, in lowest terms.
#[derive(PartialEq, Eq)]
struct Quotient {
    /// Q, for a rational number.
    field: CoefficientField,
    /// With no zero on top.
    numerator: Vector,
    denominator: Int,
}

static ONE: Int = Int::ONE;

impl Coefficient {
    /// A polynomial in θ of any degree, over a positive denominator.
    pub(super) fn new(field: &CoefficientField, numerator: &[Int], denominator: Int) -> Self {
        if let ([n], true) = (numerator, denominator.is_one()) {
            return n.clone().into();
        }
        let numerator = if numerator.len() > field.degree() {
            poly_z::divide(numerator, field.monic()).1
        } else {
            numerator.into()
        };
        Self::in_lowest_terms(field, numerator, denominator.clone(), denominator)
    }

    /// Every factor common to the two parts must divide `shared`.
    fn in_lowest_terms(
        field: &CoefficientField,
        mut numerator: Vector,
        mut denominator: Int,
        mut shared: Int,
    ) -> Self {
        while numerator.last().is_some_and(Int::is_zero) {
            numerator.pop();
        }
        for c in numerator.iter().rev() {
            shared = shared.gcd(&c.modulo(&shared));
        }
        if !shared.is_one() {
            numerator = matrix::map(&numerator, |c| c / &shared);
            denominator = denominator / shared;
        }
        let field = match &numerator[..] {
            [] => return Int::ZERO.into(),
            [n] if denominator.is_one() => return n.clone().into(),
            [_] => CoefficientField::rationals(),
            _ => field.clone(),
        };
        Coefficient(Repr::Other(Arc::new(Quotient { field, numerator, denominator })))
    }

    /// The field, unless this is rational.
    pub(super) fn field(&self) -> Option<&CoefficientField> {
        match &self.0 {
            Repr::Other(x) if x.numerator.len() > 1 => Some(&x.field),
            _ => None,
        }
    }

    /// The numerator, as a polynomial in θ.
    pub(crate) fn numerator(&self) -> &[Int] {
        match &self.0 {
            Repr::Integer(n) => std::slice::from_ref(n),
            Repr::Other(x) => &x.numerator,
        }
    }

    pub(crate) fn denominator(&self) -> &Int {
        match &self.0 {
            Repr::Integer(_) => &ONE,
            Repr::Other(x) => &x.denominator,
        }
    }

    /// The sum of the products of `coordinates` with `basis`, such as a basis of a Hecke ring.
    ///
    /// # Panics
    ///
    /// If the two have different lengths.
    pub fn combination(coordinates: &[Int], basis: &[Coefficient]) -> Coefficient {
        assert_eq!(coordinates.len(), basis.len(), "one coordinate for each element of the basis");
        let terms = coordinates.iter().zip(basis).filter(|(c, _)| !c.is_zero());
        terms.fold(0.into(), |sum, (c, x)| sum + x * Coefficient::from(c.clone()))
    }

    /// The rational integer that this is, if it is one.
    #[inline]
    pub fn as_integer(&self) -> Option<&Int> {
        match &self.0 {
            Repr::Integer(n) => Some(n),
            Repr::Other(_) => None,
        }
    }

    /// Whether this is a rational number.
    pub fn is_rational(&self) -> bool {
        self.field().is_none()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.as_integer().is_some_and(Int::is_zero)
    }

    /// The coefficients of the powers of the generator, from the constant to the last that is not 0,
    /// and their least common denominator.
    pub fn coefficients(&self) -> (Vec<Int>, Int) {
        let Some(c) = self.field().map(CoefficientField::leading).filter(|c| !c.is_one()) else {
            return (self.numerator().to_vec(), self.denominator().clone());
        };
        let scaled: Vector =
            self.numerator().iter().enumerate().map(|(k, x)| x * c.pow(k as u32)).collect();
        let common = scaled.iter().fold(self.denominator().clone(), |g, c| g.gcd(c));
        (scaled.iter().map(|c| c / &common).collect(), self.denominator() / common)
    }

    /// The inverse, unless this is 0.
    pub fn inverse(&self) -> Option<Coefficient> {
        without_deadline(|control| self.inverse_with(control))
    }

    pub(super) fn inverse_with(&self, control: &Control) -> Result<Option<Coefficient>, TimedOut> {
        let field = self.field().cloned().unwrap_or_default();
        let target = matrix::axis(field.degree(), 0, self.denominator().clone());
        let rows: Vec<Vector> = poly_z::multiplication(self.numerator(), field.monic());
        let solution = matrix::solve_with(&rows, &[target], control)?;
        Ok(solution
            .map(|(numerator, denominator)| Coefficient::new(&field, &numerator[0], denominator)))
    }

    /// The element to a power.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Coefficient {
        power(self, &exponent.into(), 1.into(), Coefficient::times)
    }

    /// The value at this element of the polynomial with these coefficients, the constant first.
    pub(super) fn substitute_in(
        &self,
        polynomial: &[Int],
        control: &Control,
    ) -> Result<Coefficient, TimedOut> {
        let step = |sum: Coefficient, c: &Int| {
            control.check().map(|()| sum * self + Coefficient::from(c.clone()))
        };
        polynomial.iter().rev().try_fold(0.into(), step)
    }

    fn shared_field(&self, other: &Coefficient) -> CoefficientField {
        let field = self.field().or(other.field()).cloned().unwrap_or_default();
        assert!(field.contains(other), "arithmetic on elements of different fields");
        field
    }

    fn plus_multiple(&self, sign: i64, other: &Coefficient) -> Coefficient {
        if let (Some(x), Some(y)) = (self.as_integer(), other.as_integer()) {
            return (x + y * sign).into();
        }
        let shared = self.denominator().gcd(other.denominator());
        let (left, right) = (other.denominator() / &shared, self.denominator() / &shared);
        let mut sum = matrix::map(self.numerator(), |c| c * &left);
        sum.resize(sum.len().max(other.numerator().len()), Int::ZERO);
        matrix::add_multiple(&mut sum, &(right * sign), other.numerator());
        Self::in_lowest_terms(&self.shared_field(other), sum, self.denominator() * left, shared)
    }

    fn times(&self, other: &Coefficient) -> Coefficient {
        if let (Some(x), Some(y)) = (self.as_integer(), other.as_integer()) {
            return (x * y).into();
        }
        let product = poly_z::mul(self.numerator(), other.numerator());
        Self::new(&self.shared_field(other), &product, self.denominator() * other.denominator())
    }
}

macro_rules! from_integer {
    ($($T:ty),*) => {$(
        impl From<$T> for Coefficient {
            #[inline]
            fn from(n: $T) -> Coefficient {
                Coefficient(Repr::Integer(n.into()))
            }
        }
    )*};
}

from_integer!(Int, u8, i32, u32, i64, u64);

macro_rules! operator {
    ($Op:ident, $op:ident, $method:ident $(, $sign:expr)?) => {
        impl<T: Borrow<Coefficient>> $Op<T> for &Coefficient {
            type Output = Coefficient;
            fn $op(self, other: T) -> Coefficient {
                self.$method($($sign,)? other.borrow())
            }
        }

        impl<T: Borrow<Coefficient>> $Op<T> for Coefficient {
            type Output = Coefficient;
            fn $op(self, other: T) -> Coefficient {
                (&self).$op(other)
            }
        }
    };
}

operator!(Add, add, plus_multiple, 1);
operator!(Sub, sub, plus_multiple, -1);
operator!(Mul, mul, times);

impl Neg for &Coefficient {
    type Output = Coefficient;
    fn neg(self) -> Coefficient {
        Coefficient::from(0) - self
    }
}

impl Neg for Coefficient {
    type Output = Coefficient;
    fn neg(self) -> Coefficient {
        -&self
    }
}

impl Hash for Coefficient {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl fmt::Display for Coefficient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (coefficients, denominator) = self.coefficients();
        let variable = self.field().map_or("", CoefficientField::variable);
        f.pad(&syntax::polynomial(&coefficients, &denominator, variable))
    }
}

impl fmt::Debug for Coefficient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
