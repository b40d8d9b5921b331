//! The Tate modules of an elliptic curve.

mod arithmetic;
mod bad_primes;
mod counting;
mod equation;
mod file;
mod group;
mod layout;
mod pasted;
mod record;
mod reduction;

use std::fmt;
use std::sync::Arc;

use bbgalois_analysis::{BlackBox, Frobenius, SourceError};
use bbgalois_arith::sorted_set;
use bbgalois_nf::{Control, Element, Int, NumberField, Prime};

use crate::Error;
pub use file::CurveEntry;
use pasted::Pasted;
use reduction::IntegralModel;

/// An elliptic curve, in any Weierstrass model. Its traces come from counting points.
///
/// As a black box it is the 2-adic Tate module, and [`at`](Self::at) gives the one at another
/// prime. Cloning is cheap.
///
/// ```
/// use bbgalois_sources::Curve;
/// use bbgalois_sources::analysis::BlackBox;
/// use bbgalois_sources::nf::{Control, NumberField};
///
/// let k = NumberField::rationals();
/// let curve = Curve::parse(&k, "[0, -1, 1, 0, 0]")?;
/// assert_eq!(curve.trace(&k.prime("2")?, &Control::default())?, (-2).into());
/// assert_eq!(format!("{:?}", curve.ramified_primes()), "[2.1, 11.1]");
/// assert_eq!(format!("{:?}", curve.at(3)?.ramified_primes()), "[3.1, 11.1]");
/// # Ok::<(), bbgalois_sources::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curve {
    data: Arc<Data>,
    s: Vec<Prime>,
}

/// What does not depend on ℓ.
#[derive(Debug)]
struct Data {
    coefficients: [Element; 5],
    /// Whether only a4 and a6 were given.
    is_short: bool,
    model: IntegralModel,
    /// The primes that the caller put in S.
    given: Vec<Prime>,
    bad: Vec<Prime>,
}

/// What to do about bad primes that the caller did not give.
#[derive(Clone, Copy)]
enum Missing {
    Find,
    Refuse,
}

impl Curve {
    /// The curve in `text`, as [`read_coefficients`](Self::read_coefficients) reads it. S is the
    /// primes above 2 and the bad ones.
    ///
    /// # Errors
    ///
    /// Those of [`read_coefficients`](Self::read_coefficients) and of [`new`](Self::new).
    pub fn parse(field: &NumberField, text: &str) -> Result<Self, Error> {
        Self::new(field, &Self::read_coefficients(field, text)?, &[], &Control::default())
    }

    /// Reads a curve, for [`new`](Self::new) or [`with_s`](Self::with_s): `[a1, a2, a3, a4, a6]`,
    /// `[a4, a6]`, a Weierstrass equation, the code of Sage, Magma or GP that constructs it, or a
    /// line of Cremona's tables.
    ///
    /// ```
    /// use bbgalois_sources::Curve;
    /// use bbgalois_sources::nf::NumberField;
    ///
    /// let k = NumberField::parse("Q(i)")?;
    /// for text in [r"{y}^2+i{y}={x}^{3}-2", "EllipticCurve([0, 0, K([0,1]), 0, -2])"] {
    ///     assert_eq!(format!("{:?}", Curve::read_coefficients(&k, text)?), "[0, 0, a, 0, -2]");
    /// }
    /// # Ok::<(), bbgalois_sources::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is none of these, could mean two curves, or names another field.
    pub fn read_coefficients(field: &NumberField, text: &str) -> Result<Vec<Element>, Error> {
        let pasted = Pasted::read(text, &Control::default());
        pasted.and_then(|pasted| pasted.coefficients(field)).map_err(|error| error.within(text))
    }

    /// The field that the text of a curve names, unless it names none or Q.
    ///
    /// # Errors
    ///
    /// If what it names is no field.
    pub fn field_named_in(text: &str, control: &Control) -> Result<Option<NumberField>, Error> {
        let pasted = Pasted::read(text, control).map_err(|error| error.within(text))?;
        Ok(pasted.field.map(|field| field.build(control)).transpose()?)
    }

    /// The curve with these five or two coefficients. S is `more`, the primes above 2 and the bad
    /// ones. Bad primes among `more` need not be found by factoring.
    ///
    /// # Errors
    ///
    /// If the curve is singular, an argument is of another field, or the discriminant cannot be
    /// factored.
    pub fn new(
        field: &NumberField,
        coefficients: &[Element],
        more: &[Prime],
        control: &Control,
    ) -> Result<Self, Error> {
        Self::build(field, coefficients, more, 2, Missing::Find, control)
    }

    /// The same with S as `s` and the primes above 2.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if S misses a bad prime.
    pub fn with_s(
        field: &NumberField,
        coefficients: &[Element],
        s: &[Prime],
        control: &Control,
    ) -> Result<Self, Error> {
        Self::with_s_at(field, coefficients, s, 2, control)
    }

    /// The `ell`-adic Tate module, with S as `s` and the primes above `ell`.
    ///
    /// # Errors
    ///
    /// As for [`with_s`](Self::with_s), and if `ell` is not a prime.
    pub fn with_s_at(
        field: &NumberField,
        coefficients: &[Element],
        s: &[Prime],
        ell: u32,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::build(field, coefficients, s, ell, Missing::Refuse, control)
    }

    fn build(
        field: &NumberField,
        coefficients: &[Element],
        given: &[Prime],
        ell: u32,
        missing: Missing,
        control: &Control,
    ) -> Result<Self, Error> {
        given.iter().try_for_each(|prime| field.check_prime(prime))?;
        let is_short = coefficients.len() == 2;
        let coefficients = all_five(field, coefficients)?;
        let model = IntegralModel::new(field, &coefficients)?;
        let known = union(&[given, &field.primes_above(ell)?]);
        let mut bad = model.bad_among(known.iter().cloned(), control)?;
        match missing {
            Missing::Find => bad.extend(model.bad_primes_outside(&known, control)?),
            Missing::Refuse => model.check_good_outside(&known, control)?,
        }
        bad.sort();
        let s = union(&[&known, &bad]);
        let data = Data { coefficients, is_short, model, given: given.to_vec(), bad };
        Ok(Curve { data: Arc::new(data), s })
    }

    /// The `ell`-adic Tate module. Its S is the primes that were given, the bad ones, and those
    /// above `ell`.
    ///
    /// # Errors
    ///
    /// If `ell` is not a prime.
    pub fn at(&self, ell: u32) -> Result<Self, Error> {
        let s = union(&[&self.data.given, &self.data.bad, &self.field().primes_above(ell)?]);
        Ok(Curve { data: self.data.clone(), s })
    }

    /// The compatible system of all the Tate modules. Its S is the primes that were given and the
    /// bad ones.
    #[must_use]
    pub fn system(&self) -> Self {
        Curve { data: self.data.clone(), s: union(&[&self.data.given, &self.data.bad]) }
    }

    /// `[a1, a2, a3, a4, a6]`, of the model that was given.
    pub fn coefficients(&self) -> &[Element; 5] {
        &self.data.coefficients
    }

    /// The equation of that model, such as `y^2 + y = x^3 + (a + 1)*x`.
    pub fn equation(&self) -> String {
        let [a1, a2, a3, a4, a6] = self.coefficients();
        let side = |first: &str, terms: &[(&Element, &str)]| {
            terms.iter().fold(first.to_owned(), |sum, (c, monomial)| sum + &term(c, monomial))
        };
        let left = side("y^2", &[(a1, "x*y"), (a3, "y")]);
        format!("{left} = {}", side("x^3", &[(a2, "x^2"), (a4, "x"), (a6, "")]))
    }

    /// The primes of bad reduction, in label order.
    pub fn bad_primes(&self) -> &[Prime] {
        &self.data.bad
    }

    /// N(𝔭) + 1 − #E(F_𝔭).
    ///
    /// # Errors
    ///
    /// If the prime is bad, is of another field, or has a norm beyond
    /// [`COUNTING_BITS`](crate::limits::COUNTING_BITS).
    pub fn trace(&self, prime: &Prime, control: &Control) -> Result<Int, Error> {
        self.field().check_prime(prime)?;
        match self.data.model.reduce(prime, control)? {
            Some(reduction) => counting::trace(prime.residue_field(), &reduction, control),
            None => Err(Error::Data(format!("the curve has bad reduction at {prime}"))),
        }
    }
}

fn all_five(field: &NumberField, coefficients: &[Element]) -> Result<[Element; 5], Error> {
    coefficients.iter().try_for_each(|c| field.check_element(c))?;
    let zero = field.integer(0);
    match coefficients {
        [a4, a6] => Ok([&zero, &zero, &zero, a4, a6].map(Element::clone)),
        [a1, a2, a3, a4, a6] => Ok([a1, a2, a3, a4, a6].map(Element::clone)),
        _ => Err(Error::Data(format!(
            "a curve has 5 coefficients [a1,a2,a3,a4,a6] or 2 coefficients [a4,a6], not {}",
            coefficients.len()
        ))),
    }
}

/// In label order.
fn union(sets: &[&[Prime]]) -> Vec<Prime> {
    sorted_set(sets.concat())
}

/// ` + c*monomial`, to be appended to a sum.
fn term(c: &Element, monomial: &str) -> String {
    let text = c.to_string();
    let (sign, size) = text.strip_prefix('-').map_or(('+', &text[..]), |size| ('-', size));
    match size {
        "0" => String::new(),
        _ if monomial.is_empty() => format!(" {sign} {size}"),
        "1" => format!(" {sign} {monomial}"),
        _ if size.contains(' ') => format!(" + ({text})*{monomial}"),
        _ => format!(" {sign} {size}*{monomial}"),
    }
}

impl BlackBox for Curve {
    fn field(&self) -> &NumberField {
        self.data.model.equation.field()
    }

    fn ramified_primes(&self) -> &[Prime] {
        &self.s
    }

    fn frobenius(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius>, SourceError> {
        Ok(Some(Frobenius::new(self.trace(prime, control)?, prime.norm().clone())))
    }

    fn is_costly(&self) -> bool {
        false
    }
}

/// The coefficients, as they were given.
impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", &self.coefficients()[if self.data.is_short { 3 } else { 0 }..])
    }
}
