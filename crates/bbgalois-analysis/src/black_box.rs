//! The only view that an analysis has of a representation.

use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, Lambda, NumberField, Prime};

/// Why a black box failed.
pub type SourceError = Box<dyn std::error::Error + Send + Sync>;

/// A continuous representation G_K → GL₂(Z_ℓ), seen through its Frobenius polynomials.
///
/// Write your own code in just one of the two methods that give a value:
///
/// | The traces are | Compute them in | And |
/// |---|---|---|
/// | Integers | [`frobenius`](Self::frobenius) | Leave [`value`](Self::value) as it is |
/// | In a number field E | [`value`](Self::value) | Give E as [`coefficients`](Self::coefficients), and let `frobenius` call [`integer_value`] |
pub trait BlackBox {
    /// K.
    fn field(&self) -> &NumberField;

    /// A set S outside which the representation is unramified. Every result rests on this claim.
    fn ramified_primes(&self) -> &[Prime];

    /// The value at a prime outside S, or `None` if it cannot be had. One analysis or comparison
    /// never asks for a prime twice.
    fn frobenius(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius>, SourceError>;

    /// The field E of the values.
    fn coefficients(&self) -> CoefficientField {
        CoefficientField::rationals()
    }

    /// As [`frobenius`](Self::frobenius), with values in E. This is what an analysis calls.
    fn value(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        Ok(self.frobenius(prime, control)?.map(Frobenius::into))
    }

    /// For a table, all the primes that have a value. Test primes are then chosen among them, and
    /// every value is checked against the conclusion.
    fn known_primes(&self) -> Option<Vec<Prime>> {
        None
    }

    /// For a costly black box, the primes whose values it already holds. They are checked against the
    /// conclusion too.
    fn free_primes(&self) -> Vec<Prime> {
        Vec::new()
    }

    /// Whether a value costs so much that it should be asked only if a proof needs it.
    fn is_costly(&self) -> bool {
        self.known_primes().is_none()
    }
}

/// [`BlackBox::frobenius`] for a black box that implements [`BlackBox::value`].
///
/// ```
/// use bbgalois_analysis::nf::{Coefficient, CoefficientField, Control, NumberField, Prime};
/// use bbgalois_analysis::{BlackBox, Frobenius, Options, SourceError, analyze, integer_value};
///
/// /// 1 + ε·N, for a character ε of order 4 modulo 5.
/// struct Eisenstein(NumberField, Vec<Prime>, CoefficientField);
/// type Answer<T> = Result<Option<T>, SourceError>;
///
/// impl BlackBox for Eisenstein {
///     fn field(&self) -> &NumberField { &self.0 }
///     fn ramified_primes(&self) -> &[Prime] { &self.1 }
///     fn coefficients(&self) -> CoefficientField { self.2.clone() }
///     fn value(&mut self, p: &Prime, _: &Control) -> Answer<Frobenius<Coefficient>> {
///         let epsilon = self.2.generator().pow([0, 1, 3, 2][p.norm().mod_u64(5) as usize - 1]);
///         let determinant = epsilon * Coefficient::from(p.norm().clone());
///         Ok(Some(Frobenius::algebraic(&determinant + Coefficient::from(1), determinant)))
///     }
///     fn frobenius(&mut self, p: &Prime, control: &Control) -> Answer<Frobenius> {
///         integer_value(self, p, control)
///     }
/// }
///
/// let (k, options) = (NumberField::rationals(), Options::default());
/// let e = CoefficientField::parse("i^2 + 1", &options.control)?;
/// let s = k.prime_set(&["10"], &options.control)?;
/// let analysis = analyze(&mut Eisenstein(k, s, e), &options)?;
/// assert_eq!(analysis.lambda.to_string(), "(2, i + 1)");
/// assert_eq!(analysis.determinant.and_then(|d| d.finite_twist).map(|twist| twist.order), Some(4));
/// # Ok::<(), bbgalois_analysis::Error>(())
/// ```
///
/// # Errors
///
/// If the black box fails, or its value cannot be told in integers.
pub fn integer_value(
    source: &mut (impl BlackBox + ?Sized),
    prime: &Prime,
    control: &Control,
) -> Result<Option<Frobenius>, SourceError> {
    let Some(value) = source.value(prime, control)? else { return Ok(None) };
    let field = source.coefficients();
    // A precision counts powers of λ, which a reader of integers would take for powers of ℓ.
    match value.to_integers().filter(|_| field.is_rational() || value.precision().is_none()) {
        Some(integers) => Ok(Some(integers)),
        None => Err(format!("the value at {prime} lies in {}, not in Z", field.in_words()).into()),
    }
}

/// The trace and determinant of a Frobenius element: integers, or else elements of a field E.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frobenius<T = Int> {
    /// The trace.
    pub trace: T,
    /// The determinant.
    pub determinant: T,
    /// n, if the trace is known only modulo λ^n. By default λ is 2.
    pub trace_precision: Option<u32>,
    /// n, if the determinant is known only modulo λ^n.
    pub determinant_precision: Option<u32>,
}

/// The smaller of two precisions, where `None` is infinite.
pub(crate) fn least(a: Option<u32>, b: Option<u32>) -> Option<u32> {
    a.into_iter().chain(b).min()
}

impl<T> Frobenius<T> {
    fn exact(trace: T, determinant: T) -> Self {
        Frobenius { trace, determinant, trace_precision: None, determinant_precision: None }
    }

    /// The value of a form of this weight with trivial character, whose determinant is
    /// N(𝔭)^(weight − 1). An elliptic curve has the weight 2. The weight 0 counts as 1.
    pub fn of_weight(trace: impl Into<T>, prime: &Prime, weight: u32) -> Self
    where
        T: From<Int>,
    {
        Self::exact(trace.into(), prime.norm().pow(weight.saturating_sub(1)).into())
    }

    /// The same values, known only to these precisions; `None` means exactly.
    #[must_use]
    pub fn with_precision(self, trace: Option<u32>, determinant: Option<u32>) -> Self {
        Frobenius { trace_precision: trace, determinant_precision: determinant, ..self }
    }

    /// n, if the Frobenius polynomial is known only modulo λ^n.
    pub fn precision(&self) -> Option<u32> {
        least(self.trace_precision, self.determinant_precision)
    }

    pub(crate) fn is_known_to(&self, digits: u32) -> bool {
        self.precision().is_none_or(|known| known >= digits)
    }

    /// The images of the trace and the determinant, with the same precisions.
    pub fn map<U>(&self, mut image: impl FnMut(&T) -> U) -> Frobenius<U> {
        Frobenius::exact(image(&self.trace), image(&self.determinant))
            .with_precision(self.trace_precision, self.determinant_precision)
    }

    fn agrees(&self, other: &Self, congruent: impl Fn(&T, &T, Option<u32>) -> bool) -> bool {
        congruent(&self.trace, &other.trace, least(self.trace_precision, other.trace_precision))
            && congruent(
                &self.determinant,
                &other.determinant,
                least(self.determinant_precision, other.determinant_precision),
            )
    }
}

impl Frobenius {
    /// Exact integers.
    pub fn new(trace: impl Into<Int>, determinant: impl Into<Int>) -> Self {
        Self::exact(trace.into(), determinant.into())
    }

    /// Whether the two could be the same 2-adic values, as far as both are known.
    pub fn agrees_with(&self, other: &Frobenius) -> bool {
        self.agrees(other, |x, y, precision| {
            (x - y)
                .trailing_zeros()
                .is_none_or(|zeros| precision.is_some_and(|n| zeros >= n.into()))
        })
    }
}

impl Frobenius<Coefficient> {
    /// Exact elements of E.
    pub fn algebraic(trace: impl Into<Coefficient>, determinant: impl Into<Coefficient>) -> Self {
        Self::exact(trace.into(), determinant.into())
    }

    /// The same value, if the trace and the determinant are integers.
    pub fn to_integers(&self) -> Option<Frobenius> {
        let value = Frobenius::new(
            self.trace.as_integer()?.clone(),
            self.determinant.as_integer()?.clone(),
        );
        Some(value.with_precision(self.trace_precision, self.determinant_precision))
    }

    /// Whether the two could be the same values at `lambda`, as far as both are known.
    ///
    /// # Panics
    ///
    /// If a value is not in the field of `lambda`.
    pub fn agrees_at(&self, other: &Self, lambda: &Lambda) -> bool {
        self.agrees(other, |x, y, precision| lambda.congruent(x, y, precision))
    }
}

impl From<Frobenius> for Frobenius<Coefficient> {
    fn from(value: Frobenius) -> Self {
        value.map(|n| n.clone().into())
    }
}

/// A prime, and what the black box said there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading<T = Int> {
    /// The prime.
    pub prime: Prime,
    /// The value.
    pub frobenius: Frobenius<T>,
}

/// The same readings as integers, or none at all unless E is Q and they are integers.
pub(crate) fn integer_readings(readings: &[Reading<Coefficient>], lambda: &Lambda) -> Vec<Reading> {
    let integers = |Reading { prime, frobenius }: &Reading<Coefficient>| {
        let frobenius = frobenius.to_integers().filter(|_| lambda.field().is_rational())?;
        Some(Reading { prime: prime.clone(), frobenius })
    };
    readings.iter().map(integers).collect::<Option<_>>().unwrap_or_default()
}
