//! The spaces of cubic fields over the discriminants: building many at once, and keeping them.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use bbgalois_arith::Work;
use bbgalois_arith::parallel::{self, lock};
use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Control, Error};

use super::Discriminants;
use crate::proof::Budget;
use crate::search::estimate;
use crate::{CubicSpace, Discriminant, limits};

/// The spaces of a span of discriminants are kept for later calls up to this dimension.
const KEPT_RANK: usize = 10;
/// Spaces are built in parallel this many at a time.
const CHUNK: usize = 512;

type Slot = Arc<Mutex<Option<Arc<CubicSpace>>>>;

/// The spaces so far, by discriminant and by the allowance that they were built with.
pub(super) type KeptSpaces = Mutex<HashMap<(Discriminant, Option<u64>), Slot>>;

impl Discriminants {
    /// A guess from sizes, in seconds on one core, at the time for relations in so many `fields`
    /// that are unramified outside S and have this degree over K.
    #[doc(hidden)]
    pub fn seconds_for_fields(&self, fields: f64, relative_degree: usize) -> f64 {
        let (m, n): (f64, usize) = (relative_degree as f64, self.field.degree());
        let allowance: u64 = self.proof.allowance(fields as u64, relative_degree * n);
        // Each prime of S ramifies tamely in half of the fields. The n is for wild ramification.
        let logs = self.s.iter().map(|prime| (m - 1.0) * prime.norm().ln());
        let mean: f64 =
            m * (self.field.discriminant().ln() + n as f64) + logs.clone().sum::<f64>() / 2.0;
        let deviation: f64 = logs.map(|log| log * log).sum::<f64>().sqrt() / 2.0;
        // The large ones cost far more than the typical one, so both sides of the mean are counted.
        let one = |log: f64| estimate::whole_search(relative_degree * n, log, allowance);
        // A quadratic extension shares the primes of K. Any other needs a cubic one as a number field.
        let building: f64 = if relative_degree > 2 { estimate::number_field(3 * n) } else { 0.0 };
        fields * (building + (one(mean - deviation) + one(mean + deviation)) / 2.0)
    }

    /// The cubic fields unramified outside S with resolvent K(√Δ).
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if Δ is of another group, [`Error::Limit`] if the discriminant of K(√−3Δ)
    /// is beyond its [limit](limits), and [`Error::TimedOut`] if `control` stops the work.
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
        let build = || {
            let is_square: bool = self.minus_three.as_ref() == Some(delta);
            let d = (!is_square).then(|| self.class(delta, true, control)).transpose()?;
            CubicSpace::new((&self.field, &self.s), delta, d, budget, control).map(Arc::new)
        };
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

    /// Forecasts so many fields, and returns the control for each. One field reports for itself. A
    /// few make their own forecasts, from their true sizes. Of many, only the number is reported.
    fn announce(&self, count: usize, control: &Control) -> Control {
        let degree: usize = 2 * self.field.degree();
        if count == 1 {
            return control.clone();
        } else if self.proof.budget(count as u64, degree).parallel {
            return control.without_progress();
        }
        let new: usize = count.saturating_sub(lock(&self.spaces).len());
        let seconds: f64 = self.seconds_for_fields(count as f64, 2) * new as f64 / count as f64;
        control.forecast(Work::AuxiliaryFields, seconds, || {
            format!("{count} auxiliary fields of degree {degree}")
        });
        control.silent()
    }

    /// Builds the space of every Δ in the span of `basis`, in parallel, and applies `map` to it.
    /// The results go to `collect` in a fixed order, a few hundred at a time.
    ///
    /// # Errors
    ///
    /// Those of [`cubic_space`](Self::cubic_space), `map` and `collect`, and [`Error::Limit`] for a
    /// `basis` longer than [`limits::ENUMERATED_RANK`].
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
        let (inner, done): (Control, Mutex<u64>) = (self.announce(count, control), Mutex::new(0));
        let job = |index: usize| {
            let chosen = basis.iter().enumerate().filter(|(i, _)| index >> i & 1 == 1);
            let delta = chosen
                .fold(F2Vec::zero(self.rank()), |sum, (_, delta)| sum.plus(delta.coordinates()));
            let space: Arc<CubicSpace> =
                self.space_among(&self.member(delta), count as u64, &inner)?;
            if count > 1 {
                let mut done = lock(&done);
                *done += 1;
                control.report("building auxiliary fields", *done, count as u64);
            }
            map(space)
        };
        for start in (0..count).step_by(CHUNK) {
            let results: Vec<T> = parallel::try_map(start..count.min(start + CHUNK), job)?;
            results.into_iter().try_for_each(&mut collect)?;
        }
        Ok(())
    }
}
