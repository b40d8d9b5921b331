//! Number fields.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use bbgalois_arith::{
    Control, Int, Primality, TimedOut, Vector, matrix, primality, without_deadline,
};

use crate::engine::Ring;
use crate::maximal::Order;
use crate::prime_list::PrimeList;
use crate::syntax::Written;
use crate::{Element, Error, Prime, syntax};

/// A number field K = Q(a), with its ring of integers. Cloning is cheap, and shares the primes.
///
/// Two fields are equal when they have the same primitive polynomial, on which labels depend.
#[derive(Clone)]
pub struct NumberField {
    primes: Arc<PrimeList>,
    /// The letter in which the polynomial was written.
    variable: Arc<str>,
    /// Another polynomial, whose root the field's name may suggest for the generator.
    pub(crate) rival: Option<Arc<str>>,
}

impl NumberField {
    /// Reads a field: an irreducible polynomial over Q, a name, the LMFDB label of Q or of a
    /// quadratic field, or a constructor of Sage, Magma or GP.
    ///
    /// ```
    /// use bbgalois_nf::NumberField;
    ///
    /// for text in ["x^2 - x + 2", "Q(√−7)", "2.0.7.1", "[2, -1, 1]", "nfinit(y^2 - y + 2)"] {
    ///     assert_eq!(NumberField::parse(text)?.to_string(), "x^2 - x + 2");
    /// }
    /// # Ok::<(), bbgalois_nf::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is none of these or could mean two fields, or if the polynomial is reducible or
    /// beyond the [`limits`](crate::limits).
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, &Control::default())
    }

    /// As [`parse`](Self::parse), under a deadline.
    ///
    /// # Errors
    ///
    /// The same, and [`Error::TimedOut`].
    pub fn parse_with(text: &str, control: &Control) -> Result<Self, Error> {
        Self::from_written(Written::read(text, control)?, control)
    }

    /// The field of the polynomial with these coefficients, the constant first.
    ///
    /// ```
    /// use bbgalois_nf::{Control, Int, NumberField};
    ///
    /// let k = NumberField::from_coefficients(&[6, -1, 1].map(Int::from), &Control::default())?;
    /// assert_eq!(k.to_string(), "x^2 - x + 6");
    /// # Ok::<(), bbgalois_nf::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is constant or reducible, or beyond the [`limits`](crate::limits).
    pub fn from_coefficients(coefficients: &[Int], control: &Control) -> Result<Self, Error> {
        Self::from_written(Written::new(coefficients, "x")?, control)
    }

    pub(crate) fn from_written(written: Written, control: &Control) -> Result<Self, Error> {
        let monic = written.monic(control)?;
        let order = Order::of_polynomial(&monic);
        let (ring, _) = Ring::new(order, &Int::ONE, written.polynomial, &monic, control)?;
        // For a large polynomial this is slow, and printing cannot be interrupted.
        ring.power_basis(control)?;
        if let Some(d) = written.discriminant.filter(|d| *d != ring.discriminant) {
            return Err(Error::Invalid(format!(
                "no field has this label: {d} is not a fundamental discriminant"
            )));
        }
        let rival = written.rival.map(Arc::from);
        Ok(NumberField { rival, ..Self::from_ring(ring, &written.variable) })
    }

    pub(crate) fn from_ring(ring: Ring, variable: &str) -> Self {
        NumberField {
            primes: Arc::new(PrimeList::new(ring)),
            variable: variable.into(),
            rival: None,
        }
    }

    /// Q.
    pub fn rationals() -> Self {
        Self::from_written(Written::rationals(), &Control::default()).expect("x is irreducible")
    }

    #[doc(hidden)]
    #[inline]
    pub fn ring(&self) -> &Arc<Ring> {
        &self.primes.ring
    }

    pub(crate) fn variable(&self) -> &str {
        &self.variable
    }

    /// The coefficients of the primitive defining polynomial, the constant first.
    pub fn polynomial(&self) -> &[Int] {
        &self.ring().polynomial
    }

    /// The degree over Q.
    #[inline]
    pub fn degree(&self) -> usize {
        self.ring().degree()
    }

    /// The numbers of real and of complex places.
    pub fn signature(&self) -> (usize, usize) {
        let real = self.ring().embedding.real;
        (real, (self.degree() - real) / 2)
    }

    /// The discriminant of the ring of integers.
    pub fn discriminant(&self) -> &Int {
        &self.ring().discriminant
    }

    /// A Z-basis of the ring of integers, starting with 1.
    pub fn integral_basis(&self) -> Vec<Element> {
        matrix::identity(self.degree()).into_iter().map(|row| self.with_coordinates(row)).collect()
    }

    /// The root a of the defining polynomial.
    pub fn generator(&self) -> Element {
        Element::new(
            self.ring(),
            self.ring().generator.theta().clone(),
            self.ring().leading().clone(),
        )
    }

    /// A rational integer.
    pub fn integer(&self, n: impl Into<Int>) -> Element {
        self.with_coordinates(self.ring().table.integer(n.into()))
    }

    /// The element with these coefficients of 1, a, a², …, over `denominator`. This undoes
    /// [`Element::coefficients`].
    ///
    /// # Errors
    ///
    /// If the denominator is 0.
    pub fn from_powers(&self, coefficients: &[Int], denominator: &Int) -> Result<Element, Error> {
        let inverse = self.integer(denominator.clone()).inverse();
        let inverse = inverse.ok_or_else(|| Error::Invalid("a denominator is 0".to_owned()))?;
        let (a, terms) = (self.generator(), coefficients.iter().rev());
        Ok(terms.fold(self.integer(0), |sum, c| sum * &a + self.integer(c.clone())) * inverse)
    }

    #[doc(hidden)]
    pub fn with_coordinates(&self, coordinates: Vector) -> Element {
        Element::new(self.ring(), coordinates, Int::ONE)
    }

    /// The primes above a prime number, in label order.
    ///
    /// # Errors
    ///
    /// If `p` is not a prime.
    pub fn primes_above(&self, p: impl Into<Int>) -> Result<Vec<Prime>, Error> {
        let p = p.into();
        match primality(&p) {
            Primality::Composite => Err(Error::Invalid(format!("{p} is not a prime number"))),
            _ => Ok(without_deadline(|control| self.primes.above(&p, self.degree(), control))),
        }
    }

    /// The primes above `p`, which is known to be prime, whose residue degree is at most
    /// `max_degree`. They come in label order.
    #[doc(hidden)]
    pub fn primes_above_with(
        &self,
        p: &Int,
        max_degree: usize,
        control: &Control,
    ) -> Result<Vec<Prime>, TimedOut> {
        self.primes.above(p, max_degree, control)
    }

    /// All the primes, in label order.
    pub fn primes(&self) -> impl Iterator<Item = Prime> + '_ {
        self.primes_below(u64::MAX).map(Cow::into_owned)
    }

    /// The primes of norm at most `norm`, in label order. They are found as they are asked for, in
    /// memory that does not grow with their number.
    pub fn primes_up_to(&self, norm: u64) -> impl Iterator<Item = Prime> + '_ {
        self.primes_below(norm.saturating_add(1)).map(Cow::into_owned)
    }

    /// The primes of norm below `bound`, in label order. The small ones are borrowed.
    #[doc(hidden)]
    pub fn primes_below(&self, bound: u64) -> impl Iterator<Item = Cow<'_, Prime>> {
        self.primes.kept(bound).map(Cow::Borrowed).chain(self.primes.others(bound).map(Cow::Owned))
    }

    /// The primes of norm below both `bound` and 2^16, in label order.
    #[doc(hidden)]
    pub fn small_primes(&self, bound: u64) -> impl Iterator<Item = &Prime> {
        self.primes.kept(bound)
    }

    /// Fails unless `prime` is a prime of this field.
    pub fn check_prime(&self, prime: &Prime) -> Result<(), Error> {
        if !prime.local().ring.is(self.ring()) {
            return Err(Error::Invalid(format!("the prime {prime} is not of {}", self.in_words())));
        }
        Ok(())
    }

    /// Fails unless `x` is an element of this field.
    pub fn check_element(&self, x: &Element) -> Result<(), Error> {
        if !x.ring.is(self.ring()) {
            return Err(Error::Invalid(format!("the element {x} is not of {}", self.in_words())));
        }
        Ok(())
    }
}

impl FromStr for NumberField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        self.ring().is(other.ring())
    }
}

impl Eq for NumberField {}

/// The primitive defining polynomial, in x.
impl fmt::Display for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&syntax::polynomial(&self.ring().polynomial, &Int::ONE, "x"))
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "NumberField({self})")
    }
}
