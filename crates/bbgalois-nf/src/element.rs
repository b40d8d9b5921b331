//! Elements of a number field.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use bbgalois_arith::{Int, Vector, matrix, poly_z, power, without_deadline};

use crate::engine::Ring;
use crate::syntax;

/// An element of a [`NumberField`](crate::NumberField). It is displayed as a polynomial in `a`.
///
/// ```
/// use bbgalois_nf::{Int, NumberField};
///
/// let k = NumberField::parse("x^2 + 1")?;
/// let x = k.element("3 + a")? / k.element("2*a")?;
/// assert_eq!(x.to_string(), "-3/2*a + 1/2");
/// assert_eq!(x.coefficients(), (vec![Int::from(1), Int::from(-3)], Int::from(2)));
/// assert_eq!((x.trace(), x.norm()), ((1.into(), 1.into()), (5.into(), 2.into())));
/// # Ok::<(), bbgalois_nf::Error>(())
/// ```
///
/// # Panics
///
/// The operators `+`, `-`, `*` and `/` panic if their operands are of different fields, and `/` if
/// the divisor is 0. [`inverse`](Self::inverse) does not.
#[derive(Clone)]
pub struct Element {
    pub(crate) ring: Arc<Ring>,
    numerator: Vector,
    /// Positive, and coprime to the numerator's coordinates.
    denominator: Int,
}

impl Element {
    pub(crate) fn new(ring: &Arc<Ring>, mut numerator: Vector, mut denominator: Int) -> Self {
        if !denominator.is_one() {
            let common = denominator.gcd(&poly_z::content(&numerator));
            (numerator, denominator) =
                (matrix::map(&numerator, |x| x / &common), denominator / &common);
        }
        Element { ring: ring.clone(), numerator, denominator }
    }

    /// The coordinates of the element times its denominator.
    #[doc(hidden)]
    pub fn coordinates(&self) -> &Vector {
        &self.numerator
    }

    /// The coordinates of an algebraic integer in the same class modulo `ell`-th powers.
    #[doc(hidden)]
    pub fn integral_modulo_powers(&self, ell: u32) -> Vector {
        let scale = self.denominator.pow(ell - 1);
        matrix::map(&self.numerator, |x| x * &scale)
    }

    /// The least positive integer whose product with the element is an algebraic integer.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        matrix::is_zero(&self.numerator)
    }

    /// The coefficients of 1, a, …, a^(n−1), over their least positive common denominator.
    pub fn coefficients(&self) -> (Vec<Int>, Int) {
        let (in_powers, index) = without_deadline(|control| self.ring.power_basis(control));
        let mut coefficients = matrix::combine(&self.numerator, in_powers);
        for (k, c) in coefficients.iter_mut().enumerate().skip(1) {
            *c *= self.ring.leading().pow(k as u32);
        }
        let denominator = &self.denominator * index;
        let common = denominator.gcd(&poly_z::content(&coefficients));
        (coefficients.iter().map(|c| c / &common).collect(), denominator / common)
    }

    /// Whether this lies in Q.
    pub fn is_rational(&self) -> bool {
        matrix::is_zero(&self.numerator[1..])
    }

    /// This as a rational integer, if it is one.
    pub fn as_integer(&self) -> Option<Int> {
        (self.is_rational() && self.denominator.is_one()).then(|| self.numerator[0].clone())
    }

    /// The trace to Q, as a numerator and a positive denominator in lowest terms.
    pub fn trace(&self) -> (Int, Int) {
        let top: Int = matrix::dot(&self.numerator, &self.ring.table.traces());
        lowest_terms(top, self.denominator.clone())
    }

    /// The norm to Q, as a numerator and a positive denominator in lowest terms.
    pub fn norm(&self) -> (Int, Int) {
        let bottom = self.denominator.pow(self.ring.degree() as u32);
        lowest_terms(self.ring.table.norm(&self.numerator), bottom)
    }

    /// The inverse, unless this is 0.
    pub fn inverse(&self) -> Option<Element> {
        let (table, first) = (&self.ring.table, &self.numerator[0]);
        let (numerator, denominator) = if self.is_rational() && !first.is_zero() {
            (table.integer(first / first.abs()), first.abs())
        } else {
            table.inverse(&self.numerator)?
        };
        Some(Element::new(
            &self.ring,
            matrix::map(&numerator, |x| x * &self.denominator),
            denominator,
        ))
    }

    /// The element to a power.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Element {
        let one = Element::new(&self.ring, self.ring.table.integer(Int::ONE), Int::ONE);
        power(self, &exponent.into(), one, |x, y| x * y)
    }

    fn shared_ring(&self, other: &Element) -> &Arc<Ring> {
        assert!(self.ring.is(&other.ring), "arithmetic on elements of different fields");
        &self.ring
    }

    fn plus_multiple(&self, sign: i64, other: &Element) -> Element {
        let mut sum = matrix::map(&self.numerator, |x| x * &other.denominator);
        matrix::add_multiple(&mut sum, &(&self.denominator * sign), &other.numerator);
        Element::new(self.shared_ring(other), sum, &self.denominator * &other.denominator)
    }

    fn times(&self, other: &Element) -> Element {
        let product = self.shared_ring(other).table.mul(&self.numerator, &other.numerator);
        Element::new(&self.ring, product, &self.denominator * &other.denominator)
    }
}

fn lowest_terms(top: Int, bottom: Int) -> (Int, Int) {
    let common = top.gcd(&bottom);
    (top / &common, bottom / &common)
}

macro_rules! operator {
    ($Op:ident, $op:ident, |$x:ident, $y:ident| $body:expr) => {
        operator!($Op, $op, |$x, $y| $body, (&Element, &Element), (&Element, Element), (Element, &Element), (Element, Element));
    };
    ($Op:ident, $op:ident, |$x:ident, $y:ident| $body:expr, $(($L:ty, $R:ty)),*) => {$(
        impl $Op<$R> for $L {
            type Output = Element;
            fn $op(self, other: $R) -> Element {
                let ($x, $y): (&Element, &Element) = (&self, &other);
                $body
            }
        }
    )*};
}

operator!(Add, add, |x, y| x.plus_multiple(1, y));
operator!(Sub, sub, |x, y| x.plus_multiple(-1, y));
operator!(Mul, mul, |x, y| x.times(y));
operator!(Div, div, |x, y| x.times(&y.inverse().expect("division by zero")));

impl Mul<i64> for &Element {
    type Output = Element;
    fn mul(self, n: i64) -> Element {
        Element::new(&self.ring, matrix::map(&self.numerator, |x| x * n), self.denominator.clone())
    }
}

impl Mul<i64> for Element {
    type Output = Element;
    fn mul(self, n: i64) -> Element {
        &self * n
    }
}

impl Neg for &Element {
    type Output = Element;
    fn neg(self) -> Element {
        self * -1
    }
}

impl Neg for Element {
    type Output = Element;
    fn neg(self) -> Element {
        -&self
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Element) -> bool {
        self.ring.is(&other.ring)
            && self.numerator == other.numerator
            && self.denominator == other.denominator
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numerator, &self.denominator).hash(state);
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(integer) = self.as_integer() {
            return match (f.width(), f.precision()) {
                (None, None) => write!(f, "{integer}"),
                _ => f.pad(&integer.to_string()),
            };
        }
        let (coefficients, denominator) = self.coefficients();
        f.pad(&syntax::polynomial(&coefficients, &denominator, "a"))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
