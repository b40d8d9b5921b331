//! The group K(S,2)_u, whose elements name the quadratic extensions unramified outside S.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use bbgalois_arith::{Vector as Coordinates, Work};
use bbgalois_linalg::{F2Vec, F3Vec, Vector};
use bbgalois_nf::{Control, Element, Error, Int, NumberField, Prime};
use rayon::prelude::*;

use crate::class::{Arena, Class};
use crate::factored::Factored;
pub(crate) use crate::group::check_outside;
use crate::group::{assumptions, checked_set, is_member};
use crate::integers::{Integers, POLISHED_DEGREE};
use crate::search::{Absolute, Budget, Relation, Units, find_units};
use crate::{Assumption, CubicField, CubicSpace, Discriminant, Proof, limits};

/// The spaces of a span of discriminants are kept for later calls up to this dimension.
const KEPT_RANK: usize = 10;
/// Spaces are built in parallel this many at a time.
const CHUNK: usize = 512;

type Slot = Arc<Mutex<Option<Arc<CubicSpace>>>>;

/// K(S,2)_u for one field and set of primes, and the way to the cubic fields over each element.
///
/// What it computes is kept, so one value can serve many analyses, from any number of threads.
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
    spaces: Mutex<HashMap<(Discriminant, u64), Slot>>,
}

impl Discriminants {
    /// Computes K(S,2)_u. Infinite places may always ramify.
    pub fn new(
        field: &NumberField,
        s: &[Prime],
        proof: Proof,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::among(field, s, proof, 1, control)
    }

    /// As [`new`](Self::new), for one of so many `fields` that share the allowance for an
    /// unconditional proof.
    #[doc(hidden)]
    pub fn among(
        field: &NumberField,
        s: &[Prime],
        proof: Proof,
        fields: u64,
        control: &Control,
    ) -> Result<Self, Error> {
        let s = checked_set(field, s)?;
        let setting = Absolute { field, roots_of_unity: true };
        let Units { selmer: mut factored, conditional } =
            find_units(&setting, &s, proof.budget(fields, field.degree()), control)?;
        for prime in field.primes_above(2)?.iter().filter(|prime| !s.contains(prime)) {
            let classes: Vec<Coordinates> =
                factored.factors.iter().map(|x| prime.local().square_class(&x.element)).collect();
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
            name: format!("{field} outside {s:?}").into(),
            field: field.clone(),
            s,
            proof,
            factored,
            base_size,
            t1,
            minus_three: None,
            classes,
            cubic_units: OnceLock::new(),
            spaces: Mutex::default(),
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

    /// A guess from sizes, in seconds on one core, at the time for relations in so many `fields`
    /// that are unramified outside S and have this degree over K.
    #[doc(hidden)]
    pub fn seconds_for_fields(&self, fields: f64, relative_degree: usize) -> f64 {
        // A typical field ramifies tamely at half of S.
        let ramified: f64 = self.s.iter().map(|prime| prime.norm().ln()).sum::<f64>() / 2.0;
        let (m, n): (f64, usize) = (relative_degree as f64, self.field.degree());
        let log_discriminant: f64 =
            m * (self.field.discriminant().ln() + n as f64) + (m - 1.0) * ramified;
        fields * crate::search::seconds(relative_degree * n, log_discriminant)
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
    pub fn symbols(&self, prime: &Prime) -> Result<F2Vec, Error> {
        check_outside(&self.field, &self.s, prime)?;
        Ok(self.factored.form(|factor| symbol(prime, factor)))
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

    /// The class of `x`. Fails if K(√x) ramifies outside S.
    pub fn class_of(&self, x: &Element, control: &Control) -> Result<Discriminant, Error> {
        self.find(x, control)?.ok_or_else(|| {
            Error::Invalid(format!(
                "{x} is not in K(S,2)_u: its square root is not unramified outside S"
            ))
        })
    }

    /// A basis of the B-units modulo cubes, for a B of its own that contains S.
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

    fn integers<'a>(&'a self, control: &'a Control) -> Integers<'a> {
        Integers { field: &self.field, primes: &self.factored.primes, ell: 2, control }
    }

    /// The `i`-th basis element, or after those −3.
    fn basis_class(&self, i: usize, control: &Control) -> Result<&Class, Error> {
        if let Some(class) = self.classes[i].get() {
            return Ok(class);
        }
        let (integers, Factored { primes, factors, rows }) =
            (self.integers(control), &self.factored);
        let class: Class = match rows.get(i) {
            Some(row) => integers.expand(factors, row)?,
            None => {
                let three: Coordinates = self.field.ring().table.integer(Int::from(-3));
                let valuations =
                    (0..).zip(primes).map(|(key, prime)| (key, prime.local().valuation(&three)));
                integers.class(three.clone(), Coordinates::new(), valuations)
            }
        };
        Ok(self.classes[i].get_or_init(|| class))
    }

    /// Δ, or −3Δ, reduced.
    pub(crate) fn class(
        &self,
        delta: &Discriminant,
        times_minus_three: bool,
        control: &Control,
    ) -> Result<Class, Error> {
        self.check_discriminant(delta)?;
        let factors = delta.coordinates().support().chain(times_minus_three.then_some(self.rank()));
        let classes: Vec<&Class> =
            factors.map(|i| self.basis_class(i, control)).collect::<Result<_, _>>()?;
        Ok(self.integers(control).product_of(classes.into_iter())?)
    }

    /// A small algebraic integer in the class; over Q, the squarefree one.
    pub fn element(&self, delta: &Discriminant) -> Result<Element, Error> {
        self.element_with(delta, &Control::default())
    }

    /// As [`element`](Self::element), under a deadline.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if Δ is of another group, and [`Error::TimedOut`] if `control` stops the work.
    pub fn element_with(&self, delta: &Discriminant, control: &Control) -> Result<Element, Error> {
        self.check_discriminant(delta)?;
        let (integers, Factored { factors, rows, .. }) = (self.integers(control), &self.factored);
        Ok(self.field.with_coordinates(match self.field.degree() <= POLISHED_DEGREE {
            true => integers.smallest(&self.class(delta, false, control)?)?,
            false => {
                integers.element(factors, &delta.coordinates().combine(rows, factors.len()))?
            }
        }))
    }

    /// The cubic fields unramified outside S with resolvent K(√Δ).
    pub fn cubic_space(
        &self,
        delta: &Discriminant,
        control: &Control,
    ) -> Result<Arc<CubicSpace>, Error> {
        self.check_discriminant(delta)?;
        self.space_among(&self.member(delta.coordinates().clone()), 1, control)
    }

    /// One of so many spaces that share the allowance for an unconditional proof.
    fn space_among(
        &self,
        delta: &Discriminant,
        fields: u64,
        control: &Control,
    ) -> Result<Arc<CubicSpace>, Error> {
        let budget: Budget = self.proof.budget(fields, 2 * self.field.degree());
        let build = || CubicSpace::new(self, delta, budget, control).map(Arc::new);
        if fields > 1 << KEPT_RANK {
            return build();
        }
        let slot: Slot =
            lock(&self.spaces).entry((delta.clone(), budget.allowance)).or_default().clone();
        let mut known = lock(&slot);
        if let Some(space) = &*known {
            return Ok(space.clone());
        } else if !budget.parallel {
            return Ok(known.insert(build()?).clone());
        }
        // A thread that waits for others takes up new work meanwhile, which might need this lock.
        drop(known);
        let space: Arc<CubicSpace> = build()?;
        Ok(lock(&slot).get_or_insert(space).clone())
    }

    /// Builds the space of every Δ in the span of `basis`, in parallel, and applies `map` to it.
    /// The results go to `collect` in a fixed order, a few hundred at a time.
    pub fn for_each_cubic_space<T: Send>(
        &self,
        basis: &[Discriminant],
        control: &Control,
        map: impl Fn(Arc<CubicSpace>) -> Result<T, Error> + Sync,
        mut collect: impl FnMut(T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        basis.iter().try_for_each(|delta| self.check_discriminant(delta))?;
        if basis.len() > limits::ENUMERATED_RANK {
            return Err(Error::Limit(format!(
                "this needs the cubic fields of 2^{} discriminants; the limit on the rank r for that is {}",
                basis.len(),
                limits::ENUMERATED_RANK
            )));
        }
        let count: usize = 1 << basis.len();
        control.forecast(Work::AuxiliaryFields, self.seconds_for_fields(count as f64, 2), || {
            format!("{count} auxiliary fields of degree {}", 2 * self.field.degree())
        });
        // One field reports its own progress, and many only their number.
        let inner: Control = if count == 1 { control.clone() } else { control.silent() };
        let job = |index: usize| {
            let chosen = basis.iter().enumerate().filter(|(i, _)| index >> i & 1 == 1);
            let delta = chosen
                .fold(F2Vec::zero(self.rank()), |sum, (_, delta)| sum.plus(delta.coordinates()));
            map(self.space_among(&self.member(delta), count as u64, &inner)?)
        };
        for start in (0..count).step_by(CHUNK) {
            control.report("building auxiliary fields", start as u64, count as u64);
            let results: Vec<Result<T, Error>> =
                (start..count.min(start + CHUNK)).into_par_iter().map(job).collect();
            results.into_iter().try_for_each(|result| collect(result?))?;
        }
        Ok(())
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn symbol(prime: &Prime, factor: &Relation) -> u8 {
    prime.local().quadratic_character(&factor.element)
}
