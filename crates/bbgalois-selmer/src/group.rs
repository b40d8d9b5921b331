//! The Selmer groups K(S,2) and K(S,3).

use bbgalois_arith::{Primality, factor, primality, sorted_set};
use bbgalois_linalg::{F2Vec, F3Vec, Vector};
use bbgalois_nf::{Control, Element, Error, Int, NumberField, Prime};

use crate::factored::{Factored, Relation, ell, power_residue};
use crate::integers::Integers;
use crate::search::{Absolute, Units, find_units};
use crate::{Assumption, Proof, limits};

/// K(S,ℓ): the classes in K^×/ℓ whose valuations outside S are multiples of ℓ. It comes with maps
/// to and from its coordinates, which are `F2Vec` for ℓ = 2 and `F3Vec` for ℓ = 3.
///
/// ```
/// use bbgalois_selmer::nf::{Control, NumberField};
/// use bbgalois_selmer::{Proof, SelmerGroup};
///
/// // The class number 3 gives one class, and there are no units but ±1.
/// let (k, control) = (NumberField::parse("x^2 - x + 6")?, Control::default());
/// let group = SelmerGroup::three(&k, &[], Proof::Auto, &control)?;
/// assert_eq!(group.dimension(), 1);
/// let class = group.coordinates(&k.element("a + 1")?, &control)?.expect("its ideal is a cube");
/// assert_eq!(group.coordinates(&group.element(&class, &control)?, &control)?, Some(class));
/// # Ok::<(), bbgalois_selmer::nf::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SelmerGroup<V> {
    field: NumberField,
    s: Vec<Prime>,
    factored: Factored<V>,
    /// The basis is dual to the residue symbols at these primes.
    dual: Vec<Prime>,
    assumes: Vec<Assumption>,
}

/// S sorted and without repeats, once it is known to be a set of primes of the field.
pub(crate) fn checked_set(field: &NumberField, s: &[Prime]) -> Result<Vec<Prime>, Error> {
    s.iter().try_for_each(|prime| field.check_prime(prime))?;
    let s: Vec<Prime> = sorted_set(s.iter().cloned());
    if s.len() > limits::PRIMES_IN_S {
        return Err(Error::Limit(format!(
            "S has {} primes; the limit is {}",
            s.len(),
            limits::PRIMES_IN_S
        )));
    }
    Ok(s)
}

/// Fails unless `prime` is a prime of the field outside the sorted set `s`.
pub(crate) fn check_outside(field: &NumberField, s: &[Prime], prime: &Prime) -> Result<(), Error> {
    field.check_prime(prime)?;
    match s.binary_search(prime) {
        Ok(_) => Err(Error::Invalid(format!("the prime {prime} is in S, so it has no Frobenius"))),
        Err(_) => Ok(()),
    }
}

/// What a computation with the field and S rests on.
pub(crate) fn assumptions(field: &NumberField, s: &[Prime], conditional: bool) -> Vec<Assumption> {
    let probable = !field.ring().proved
        || s.iter().any(|prime| primality(prime.characteristic()) == Primality::Probable);
    conditional
        .then_some(Assumption::Grh)
        .into_iter()
        .chain(probable.then_some(Assumption::ProbablePrime))
        .collect()
}

/// Whether `x` is in K(S,ℓ).
pub(crate) fn is_member(
    field: &NumberField,
    s: &[Prime],
    ell: u8,
    x: &Element,
    control: &Control,
) -> Result<bool, Error> {
    field.check_element(x)?;
    if x.is_zero() {
        return Ok(false);
    }
    // The primes of S may be large, so they are taken out before anything is factored.
    let mut rest = field.ring().table.norm(x.coordinates()) * x.denominator();
    let mut below: Vec<Int> = s.iter().map(|prime| prime.characteristic().clone()).collect();
    below.retain(|p| rest.remove(p) > 0);
    let factors = factor(&rest, control).map_err(|error| Error::factoring("an element", &error))?;
    let mut primes = Vec::new();
    for p in below.into_iter().chain(factors.into_iter().map(|(p, _)| p)) {
        primes.extend(field.primes_above_with(&p, field.degree(), control)?);
    }
    let allowed = |prime: &Prime| {
        s.contains(prime) || prime.valuation(x).is_some_and(|v| v % i64::from(ell) == 0)
    };
    Ok(primes.iter().all(allowed))
}

impl SelmerGroup<F2Vec> {
    /// K(S,2).
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a prime of another field, [`Error::Limit`] if S or the field's
    /// discriminant is beyond its [limit](limits), and [`Error::TimedOut`] if `control` stops the work.
    pub fn two(
        field: &NumberField,
        s: &[Prime],
        proof: Proof,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::new(field, s, true, proof, control)
    }
}

impl SelmerGroup<F3Vec> {
    /// K(S,3).
    ///
    /// # Errors
    ///
    /// As for [`two`](SelmerGroup::two).
    pub fn three(
        field: &NumberField,
        s: &[Prime],
        proof: Proof,
        control: &Control,
    ) -> Result<Self, Error> {
        let squares = SelmerGroup::two(field, &[], proof, control)?;
        let minus_three = squares.coordinates(&field.integer(-3), control)?;
        Self::new(field, s, minus_three.is_some_and(|class| class.is_zero()), proof, control)
    }
}

impl<V: Vector> SelmerGroup<V> {
    fn new(
        field: &NumberField,
        s: &[Prime],
        roots_of_unity: bool,
        proof: Proof,
        control: &Control,
    ) -> Result<Self, Error> {
        let s = checked_set(field, s)?;
        let setting = Absolute { field, roots_of_unity };
        let Units { selmer: mut factored, conditional } =
            find_units::<V>(&setting, &s, proof.budget(1, field.degree()), control)?;
        factored.compact();
        let usable = |prime: &Prime| prime.norm().mod_u64(V::P.into()) == 1 && !s.contains(prime);
        let dual = factored.dualise(
            field,
            usable,
            |prime, factor: &Relation| Self::symbol(prime, &factor.element),
            control,
        )?;
        Ok(SelmerGroup {
            assumes: assumptions(field, &s, conditional),
            field: field.clone(),
            s,
            factored,
            dual,
        })
    }

    fn symbol(prime: &Prime, x: &[Int]) -> u8 {
        power_residue::<V>(prime, &prime.local().unit_residue(x))
    }

    /// K.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// S, in label order.
    pub fn s(&self) -> &[Prime] {
        &self.s
    }

    /// The primes to whose [`symbols`](Self::symbols) the basis is dual: the coordinates of an
    /// element are its residue symbols there.
    pub fn dual_primes(&self) -> &[Prime] {
        &self.dual
    }

    /// The ℓ-th power residue symbols of the basis at a prime, as exponents of a fixed root of
    /// unity. An element is a local ℓ-th power exactly when its coordinates are orthogonal to them.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the prime is of another field, is in S, or lies above ℓ.
    pub fn symbols(&self, prime: &Prime) -> Result<V, Error> {
        check_outside(&self.field, &self.s, prime)?;
        if *prime.characteristic() == Int::from(V::P) {
            let message = format!("the prime {prime} lies above {}, so it has no symbol", V::P);
            return Err(Error::Invalid(message));
        }
        Ok(self.factored.form(|factor| Self::symbol(prime, &factor.element)))
    }

    /// The dimension over F_ℓ.
    pub fn dimension(&self) -> usize {
        self.dual.len()
    }

    /// What the group's completeness rests on.
    pub fn assumes(&self) -> &[Assumption] {
        &self.assumes
    }

    /// A small element with these coordinates, of which there are as many as the dimension.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for another number of coordinates, and [`Error::TimedOut`] if `control`
    /// stops the work.
    pub fn element(&self, coordinates: &V, control: &Control) -> Result<Element, Error> {
        if coordinates.length() != self.dimension() {
            return Err(Error::Invalid(format!(
                "the group has the dimension {}, not {}",
                self.dimension(),
                coordinates.length()
            )));
        }
        let Factored { primes, factors, rows } = &self.factored;
        let integers = Integers { field: &self.field, primes, ell: ell::<V>(), control };
        let row: V = coordinates.combine(rows, factors.len());
        Ok(self.field.with_coordinates(integers.element(factors, &row)?))
    }

    /// The coordinates of `x`, or `None` if it is not in the group.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `x` is of another field, and [`Error::Limit`] if its norm is too hard
    /// to factor.
    pub fn coordinates(&self, x: &Element, control: &Control) -> Result<Option<V>, Error> {
        Ok(is_member(&self.field, &self.s, V::P, x, control)?.then(|| {
            let x = x.integral_modulo_powers(V::P.into());
            V::from_entries(self.dual.iter().map(|prime| Self::symbol(prime, &x)))
        }))
    }
}
