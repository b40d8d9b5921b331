//! The group K(S,2)_u, whose elements name the quadratic extensions unramified outside S.

mod elements;
mod spaces;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

use bbgalois_arith::Vector as Coordinates;
use bbgalois_arith::parallel::lock;
use bbgalois_linalg::{F2Vec, F3Vec, Vector};
use bbgalois_nf::{Control, Element, Error, NumberField, Prime};

use crate::class::Class;
use crate::factored::{Factored, Relation};
use crate::group::{assumptions, check_outside, checked_set, is_member};
use crate::proof::Budget;
use crate::search::{Absolute, Units, find_units};
use crate::{Assumption, CubicField, Discriminant, Proof, limits};
use spaces::KeptSpaces;

/// The symbols are kept at primes whose norms have at most so many bits.
const KEPT_BITS: u64 = 9;

/// K(S,2)_u for one field and set of primes, and the way to the cubic fields over each element.
///
/// What it computes is kept, so one value can serve many analyses, from any number of threads.
///
/// ```
/// use bbgalois_selmer::nf::{Control, NumberField};
/// use bbgalois_selmer::{Discriminants, Proof};
///
/// let (k, control) = (NumberField::rationals(), Control::default());
/// let group = Discriminants::new(&k, &k.prime_set(&["74"], &control)?, Proof::Auto, &control)?;
/// let delta = group.class_of(&k.integer(-148), &control)?;
/// assert_eq!(group.element(&delta)?, k.integer(-37));
/// assert_eq!(group.symbol(&delta, &k.prime("19")?)?, 0);
/// # Ok::<(), bbgalois_selmer::nf::Error>(())
/// ```
#[derive(Debug)]
pub struct Discriminants {
    field: NumberField,
    s: Vec<Prime>,
    /// The field and S as text, with which its elements are marked.
    name: Arc<str>,
    proof: Proof,
    assumes: Vec<Assumption>,
    /// The factors generate the B-units. The primes are B, and then those above 3.
    pub(crate) factored: Factored<F2Vec>,
    /// The size of B.
    pub(crate) base_size: usize,
    t1: Vec<Prime>,
    /// The class of −3, if that is in the group.
    pub(crate) minus_three: Option<Discriminant>,
    /// The basis, and then −3, each multiplied out when it is first needed.
    classes: Vec<OnceLock<Class>>,
    cubic_units: OnceLock<Units<F3Vec>>,
    spaces: KeptSpaces,
    /// The symbols at the small primes so far, which each analysis asks for several times.
    symbols: Mutex<BTreeMap<Prime, F2Vec>>,
}

impl Discriminants {
    /// Computes K(S,2)_u. Infinite places may always ramify.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for a prime of another field, [`Error::Limit`] if S, the rank or the
    /// field's discriminant is beyond its [limit](limits), and [`Error::TimedOut`] if `control`
    /// stops the work.
    pub fn new(
        field: &NumberField,
        s: &[Prime],
        proof: Proof,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::within(proof.budget(1, field.degree()), field, s, proof, control)
    }

    /// As [`new`](Self::new), for one of so many extension `fields` that share the allowance for an
    /// unconditional proof.
    #[doc(hidden)]
    pub fn among(
        field: &NumberField,
        s: &[Prime],
        proof: Proof,
        fields: u64,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::within(proof.budget_for_extension(fields, field.degree()), field, s, proof, control)
    }

    /// A subgroup of K(S,2)_u that is nearly always the whole. Nothing is spent on proving that, so
    /// [`assumes`](Self::assumes) covers only that its elements belong to the group.
    #[doc(hidden)]
    pub fn unproved(field: &NumberField, s: &[Prime], control: &Control) -> Result<Self, Error> {
        Self::within(Budget { allowance: None, parallel: true }, field, s, Proof::Auto, control)
    }

    fn within(
        budget: Budget,
        field: &NumberField,
        s: &[Prime],
        proof: Proof,
        control: &Control,
    ) -> Result<Self, Error> {
        let s = checked_set(field, s)?;
        let setting = Absolute { field, roots_of_unity: true };
        let Units { selmer: mut factored, conditional } =
            find_units(&setting, &s, budget, control)?;
        for prime in field.primes_above(2)?.iter().filter(|prime| !s.contains(prime)) {
            let class =
                |x: &Relation| control.check().map(|()| prime.local().square_class(&x.element));
            let classes: Vec<Coordinates> =
                factored.factors.iter().map(class).collect::<Result<_, _>>()?;
            factored
                .restrict(&classes, prime.ramification_index() as usize * prime.residue_degree());
        }
        if factored.rows.len() > limits::RANK {
            return Err(Error::Limit(format!(
                "the rank r of K(S,2)_u is {}; the limit is {}",
                factored.rows.len(),
                limits::RANK
            )));
        }
        let t1 = factored.dualise(field, |prime| !s.contains(prime), symbol, control)?;
        let base_size = factored.primes.len();
        for prime in field.primes_above(3)? {
            if !factored.primes.contains(&prime) {
                factored.primes.push(prime);
            }
        }
        let classes = vec![OnceLock::new(); t1.len() + 1];
        let mut group = Discriminants {
            assumes: assumptions(field, &s, conditional),
            name: format!("{} outside {s:?}", field.in_words()).into(),
            field: field.clone(),
            s,
            proof,
            factored,
            base_size,
            t1,
            minus_three: None,
            classes,
            cubic_units: OnceLock::new(),
            spaces: KeptSpaces::default(),
            symbols: Mutex::default(),
        };
        group.minus_three = group.find(&field.integer(-3), control)?;
        Ok(group)
    }

    /// K.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// S, in label order.
    pub fn s(&self) -> &[Prime] {
        &self.s
    }

    /// Whether a prime is in S.
    pub fn is_in_s(&self, prime: &Prime) -> bool {
        self.s.binary_search(prime).is_ok()
    }

    /// The level of proof that was asked for.
    pub fn proof(&self) -> Proof {
        self.proof
    }

    /// What the group's completeness rests on.
    pub fn assumes(&self) -> &[Assumption] {
        &self.assumes
    }

    /// The dimension r.
    pub fn rank(&self) -> usize {
        self.t1.len()
    }

    /// The first linearly independent set of primes in label order (the paper's Algorithm 1).
    pub fn t1(&self) -> &[Prime] {
        &self.t1
    }

    /// The basis dual to [`t1`](Self::t1).
    pub fn basis(&self) -> Vec<Discriminant> {
        F2Vec::standard_basis(self.rank()).into_iter().map(|v| self.member(v)).collect()
    }

    fn member(&self, coordinates: F2Vec) -> Discriminant {
        Discriminant::of_group(coordinates, self.name.clone())
    }

    /// The element with these symbols on T1. Unlike one from [`Discriminant::new`], it is refused
    /// by the group of any other field or S.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless there are r coordinates.
    pub fn discriminant(&self, coordinates: F2Vec) -> Result<Discriminant, Error> {
        let delta: Discriminant = self.member(coordinates);
        self.check_discriminant(&delta).map(|()| delta)
    }

    /// Checks that `delta` is an element of this group.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if it came from the group of another field or S, or does not have r
    /// coordinates.
    pub fn check_discriminant(&self, delta: &Discriminant) -> Result<(), Error> {
        let (length, rank): (usize, usize) = (delta.coordinates().length(), self.rank());
        let fault: String = match delta.group_name() {
            Some(other) if other != &*self.name => format!("it is of {other}, not {}", self.name),
            _ if length != rank => format!("it has {length} coordinates, and the rank is {rank}"),
            _ => return Ok(()),
        };
        Err(Error::Invalid(format!(
            "the discriminant is of another field or set of primes: {fault}"
        )))
    }

    /// Checks that `cubic` is one of the cubic fields of this group.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if it came from the group of another field or S.
    pub fn check_cubic(&self, cubic: &CubicField) -> Result<(), Error> {
        self.check_discriminant(cubic.discriminant())
    }

    /// The symbol [Δ | 𝔭]: 0 if the prime splits in K(√Δ) or Δ is trivial, and 1 if it is inert.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if Δ is of another group, or the prime is in S or of another field.
    pub fn symbol(&self, delta: &Discriminant, prime: &Prime) -> Result<u8, Error> {
        self.check_discriminant(delta)?;
        Ok(self.symbols(prime)?.dot(delta.coordinates()))
    }

    /// The symbols [Δ_i | 𝔭] of the basis, at a prime outside S.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the prime is in S, or of another field.
    pub fn symbols(&self, prime: &Prime) -> Result<F2Vec, Error> {
        if let Some(known) = lock(&self.symbols).get(prime) {
            return Ok(known.clone());
        }
        check_outside(&self.field, &self.s, prime)?;
        let symbols: F2Vec = self.factored.form(|factor| symbol(prime, factor));
        if prime.norm().bits() <= KEPT_BITS {
            lock(&self.symbols).insert(prime.clone(), symbols.clone());
        }
        Ok(symbols)
    }

    fn find(&self, x: &Element, control: &Control) -> Result<Option<Discriminant>, Error> {
        let unramified = |prime: &Prime| self.is_in_s(prime) || prime.quadratic_symbol(x).is_some();
        if !is_member(&self.field, &self.s, 2, x, control)?
            || !self.field.primes_above(2)?.iter().all(unramified)
        {
            return Ok(None);
        }
        let x = x.integral_modulo_powers(2);
        Ok(Some(self.member(F2Vec::from_entries(
            self.t1.iter().map(|prime| prime.local().quadratic_character(&x)),
        ))))
    }

    /// The class of `x`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `x` is 0 or of another field, or K(√x) ramifies outside S.
    /// [`Error::Limit`] if its norm is too hard to factor.
    pub fn class_of(&self, x: &Element, control: &Control) -> Result<Discriminant, Error> {
        self.find(x, control)?.ok_or_else(|| {
            Error::Invalid(format!(
                "{x} is not in K(S,2)_u: its square root is not unramified outside S"
            ))
        })
    }

    /// Generators of the B-units modulo cubes, for a B of its own that contains S.
    pub(crate) fn cubic_units(&self, control: &Control) -> Result<&Units<F3Vec>, Error> {
        if let Some(units) = self.cubic_units.get() {
            return Ok(units);
        }
        let roots_of_unity: bool = self.minus_three.as_ref().is_some_and(Discriminant::is_trivial);
        let setting = Absolute { field: &self.field, roots_of_unity };
        let budget: Budget = self.proof.budget(1, self.field.degree());
        let units: Units<F3Vec> = find_units(&setting, &self.s, budget, control)?;
        Ok(self.cubic_units.get_or_init(|| units))
    }
}

fn symbol(prime: &Prime, factor: &Relation) -> u8 {
    prime.local().quadratic_character(&factor.element)
}
