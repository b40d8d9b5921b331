//! The search as a whole: the choice of a base, and its enlargement when that does not serve.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering};

use bbgalois_arith::{Control, Int, Work, float, parallel};
use bbgalois_linalg::Vector;
use bbgalois_nf::{Error, Prime};

use super::base::LARGEST_DIVISOR;
use super::certify::certify;
use super::collect::collect;
use super::relation_matrix::{RelationMatrix, Unit};
use super::{Base, Sampler, Setting, bounds, estimate};
use crate::factored::Factored;
use crate::limits;

/// So many bases are tried before the search is given up.
const ATTEMPTS: usize = 24;

/// Generators of the B-units modulo ℓ-th powers, and the Selmer group of S inside them.
#[derive(Debug)]
pub(crate) struct Units<V> {
    /// The factors generate the B-units; the rows are a basis of the Selmer group.
    pub selmer: Factored<V>,
    /// Whether B is known to generate only under GRH.
    pub conditional: bool,
}

/// What one search may spend.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// The proof is unconditional if Minkowski's bound is at most this.
    pub allowance: u64,
    /// Whether the search may use several threads, which changes no result.
    pub parallel: bool,
}

impl Budget {
    /// The results of some independent tasks in order, or the first error.
    pub(super) fn try_map<T: Send, U: Send>(
        self,
        tasks: Vec<T>,
        work: impl Fn(T) -> Result<U, Error> + Sync,
    ) -> Result<Vec<U>, Error> {
        match self.parallel {
            true => parallel::try_map(tasks, work),
            false => tasks.into_iter().map(work).collect(),
        }
    }
}

/// The primes of K from which the base is made. It only grows, so that relations stay valid.
pub(super) struct Members<'a> {
    primes: Vec<Cow<'a, Prime>>,
    /// All the primes of norm below this are members.
    bound: u64,
    /// And so are these, which are sorted: S, and any that the base was not shown to span.
    forced: Vec<Prime>,
}

impl<'a> Members<'a> {
    pub fn new(setting: &'a impl Setting, s: &'a [Prime], bound: u64) -> Self {
        let large = s.iter().filter(|prime| *prime.norm() >= Int::from(bound));
        let primes =
            setting.base().small_primes(bound).chain(large.clone()).map(Cow::Borrowed).collect();
        Members { primes, bound, forced: large.cloned().collect() }
    }

    fn holds(&self, prime: &Prime) -> bool {
        *prime.norm() < Int::from(self.bound) || self.forced.binary_search(prime).is_ok()
    }

    fn raise_bound(&mut self, setting: &'a impl Setting, bound: u64) {
        let bound: u64 = bound.min(LARGEST_DIVISOR);
        let new: Vec<&Prime> =
            setting.base().small_primes(bound).filter(|prime| !self.holds(prime)).collect();
        self.primes.extend(new.into_iter().map(Cow::Borrowed));
        self.bound = bound;
    }

    fn force(&mut self, prime: Prime) {
        self.forced.insert(self.forced.partition_point(|other| *other < prime), prime.clone());
        self.primes.push(Cow::Owned(prime));
    }
}

/// The search over one base.
pub(super) struct Attempt<'a, S> {
    pub setting: &'a S,
    pub base: &'a Base<'a>,
    pub budget: Budget,
    pub control: &'a Control,
    /// How many attempts came before.
    pub number: usize,
    pub members: &'a Members<'a>,
    /// The most relations that any attempt has reported.
    pub reported: &'a AtomicUsize,
}

impl<S> Attempt<'_, S> {
    /// Whether a prime of K is in the base, or was left out as inert.
    pub fn holds(&self, prime: &Prime) -> bool {
        self.members.holds(prime)
    }

    /// Reports a number of relations that never decreases.
    pub fn report(&self, found: usize, needed: usize) {
        let found: usize = self.reported.fetch_max(found, Ordering::Relaxed).max(found);
        self.control.report("collecting relations", found as u64, needed as u64);
    }
}

/// Finds the Selmer group of `s`, which is sorted.
pub(crate) fn find_units<V: Vector>(
    setting: &impl Setting,
    s: &[Prime],
    budget: Budget,
    control: &Control,
) -> Result<Units<V>, Error> {
    let sizes = Sizes::new(setting, budget.allowance, control)?;
    let mut members = Members::new(setting, s, sizes.first_bound);
    let (mut units, reported): (Vec<Unit>, AtomicUsize) = Default::default();
    // The primes of smaller norm are known to lie in the group that the base generates.
    let mut certified: u64 = 0;
    let mut number: usize = 0;
    while number < ATTEMPTS {
        let is_enough =
            |split: usize| split >= sizes.least_split || members.bound >= LARGEST_DIVISOR;
        // In M about half of the primes split, so far too few are not worth looking at.
        let hoped: usize = match setting.embedding().rank == setting.base().degree() {
            true => members.primes.len(),
            false => members.primes.len() * 3 / 5,
        };
        let base = is_enough(hoped)
            .then(|| Base::new(setting, members.primes.iter().map(|prime| &**prime)))
            .filter(|base| is_enough(base.split_below(members.bound).count()));
        let Some(base) = base else {
            drop(base);
            members.raise_bound(setting, members.bound + members.bound.div_ceil(2));
            continue;
        };
        let attempt = Attempt {
            setting,
            base: &base,
            budget,
            control,
            number,
            members: &members,
            reported: &reported,
        };
        let mut sampler = Sampler::new(setting, &base, number as u64, control);
        let mut matrix: RelationMatrix<_, V> = RelationMatrix::new(setting, &base, s, units);
        collect(&attempt, &mut matrix, &mut sampler)?;
        let mut stubborn: Option<Prime> = None;
        if matrix.is_full() {
            stubborn =
                certify(&attempt, &mut sampler, certified.max(members.bound)..sizes.generating)?;
            if stubborn.is_none() {
                return Ok(Units { selmer: matrix.selmer_group(), conditional: sizes.conditional });
            }
        }
        units = std::mem::take(&mut matrix.units);
        drop((matrix, sampler));
        drop(base);
        if let Some(prime) = stubborn {
            certified = prime.norm().to_u64().unwrap_or(0);
            members.force(prime);
        }
        members.raise_bound(setting, 2 * members.bound);
        number += 1;
    }
    Err(Error::Limit(format!(
        "the search for relations in {} stalled {ATTEMPTS} times",
        describe(setting)
    )))
}

fn describe(setting: &impl Setting) -> String {
    let digits: usize = setting.discriminant().to_string().len();
    format!("a field of degree {} with a discriminant of {digits} digits", setting.embedding().rank)
}

/// What the degree and the discriminant decide.
struct Sizes {
    /// The first base holds the primes of norm below this.
    first_bound: u64,
    /// With fewer split primes to multiply at random, the same few ideals would be drawn again and again.
    least_split: usize,
    /// The primes of norm below this generate the class group.
    generating: u64,
    /// Whether that needs GRH.
    conditional: bool,
}

impl Sizes {
    /// Also refuses a search that is beyond the limits, and forecasts a long one.
    fn new(setting: &impl Setting, allowance: u64, control: &Control) -> Result<Self, Error> {
        let (degree, log_discriminant) = (setting.embedding().rank, setting.discriminant().ln());
        let most_digits: usize = limits::discriminant_digits(degree);
        if setting.discriminant().bits() > 3 * most_digits as u64
            && setting.discriminant() >= Int::from(10).pow(most_digits as u32)
        {
            return Err(Error::Limit(format!(
                "the work needs relations in {}; the limit in that degree is {most_digits} digits",
                describe(setting),
            )));
        }
        let minkowski: u64 = bounds::minkowski(setting, log_discriminant);
        let first_bound: u64 = first_bound(degree, log_discriminant, minkowski);
        let generating: u64 = match minkowski
            <= allowance.max(free_bound(degree, log_discriminant)).max(first_bound)
        {
            true => minkowski,
            false => bounds::under_grh(setting, log_discriminant, control)?.min(minkowski),
        };
        if generating > limits::MINKOWSKI_BOUND {
            return Err(Error::Limit(format!(
                "an unconditional proof for {} needs the primes beyond norm {}",
                describe(setting),
                limits::MINKOWSKI_BOUND
            )));
        }
        control.forecast(Work::Relations, estimate::relations(degree, log_discriminant), || {
            format!("relations in {}", describe(setting))
        });
        if generating == minkowski {
            control.forecast(
                Work::MinkowskiBound,
                estimate::certification(degree, generating as f64),
                || format!("the primes up to norm {generating} in {}", describe(setting)),
            );
        }
        let least_split: usize = (log_discriminant / if degree <= 4 { 2.0 } else { 3.0 }) as usize;
        Ok(Sizes { first_bound, least_split, generating, conditional: generating < minkowski })
    }
}

/// A Minkowski bound up to this is checked whatever the allowance, since GRH would save little.
fn free_bound(degree: usize, log_discriminant: f64) -> u64 {
    ((0.25 * log_discriminant.powi(2)) as u64).max(2 + 4 * (degree as u64 - 1).pow(2))
}

/// A base of this size usually generates, and makes enough candidates smooth.
fn first_bound(degree: usize, log_discriminant: f64, minkowski: u64) -> u64 {
    // The sieve tests candidates cheaply. In a high degree, primes are dear and cofactors smaller than the formula says.
    let exponent: f64 = match degree {
        2 => 0.65,
        3..=8 => 0.8,
        _ => 0.68,
    };
    let smooth: f64 = float::exp(exponent * estimate::difficulty(degree, log_discriminant));
    // Primes outside the base need a relation each too, but no column and no symbols.
    let generating: f64 =
        log_discriminant.powi(2) / if degree == 2 { 3 } else { degree.max(4) } as f64;
    (generating.max(smooth) as u64)
        .min(minkowski)
        .clamp(2 + 4 * (degree as u64 - 1), LARGEST_DIVISOR)
}
