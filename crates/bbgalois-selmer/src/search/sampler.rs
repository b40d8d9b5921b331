//! Candidates for relations: short vectors of random ideals under random weights.

use std::ops::ControlFlow;
use std::sync::Arc;

use bbgalois_arith::float::{exp, exp2, ln, pow};
use bbgalois_arith::{Control, Int, Rng, Vector, matrix};
use bbgalois_nf::engine::Reducer;
use bbgalois_nf::{Error, Prime};
use smallvec::SmallVec;

use super::base::{Base, LARGEST_DIVISOR};
use super::cofactor::{Cofactors, Combination};
use super::demand::{Demand, Find, Target};
use super::estimate::log_cofactor;
use super::norm_form::NormForm;
use super::setting::{Place, Setting};
use super::sieve::Sieve;
use crate::factored::Relation;

/// The largest logarithm of a random weight.
const WEIGHT: f64 = 2.0;
/// A balanced ideal has the norm √|D| over n^n to this power.
const BALANCE: f64 = 0.6;
/// The typical cofactor is a mean over about so many recent ones.
const MEMORY: f64 = 64.0;
/// From this degree on, if relations take so many trials, only the smallest candidates are tested.
/// They hold most of the smooth ones, and a test costs far more than a new candidate.
const SELECTIVE: (usize, f64) = (8, 30.0);
/// Their cofactors have fewer bits than the typical one, by this multiple of the root of the degree.
/// That is a little over one standard deviation.
const SELECTION: f64 = 1.8;
/// A random ideal has fewer than this many primes beyond those that balance it.
const SPARE_PRIMES: usize = 3;
/// And one more, twice at most, after so many ideals have failed.
const FAILURES_PER_PRIME: u64 = 3;
/// An ideal is reduced each time its norm has grown by this factor, so that its rows stay words.
const GROWTH: f64 = 1e9;
/// Up to this degree there are few sums of rows, and larger coefficients are tried too.
const LOW_DEGREE: usize = 4;
/// So many ideals may always fail in a row before the base is thought too small.
const LEAST_FAILURES: u64 = 200;
/// And so many times the number of candidates that should give one relation.
const FAILURES_PER_TRIAL: f64 = 100.0;

/// A seeded source of candidates.
pub(crate) struct Sampler<'a, S> {
    plan: Arc<Plan<'a, S>>,
    reducer: Reducer<'a>,
    rng: Rng,
    /// A basis of the ideal drawn last.
    rows: Vec<Vector>,
    image: Vec<f64>,
    /// A running mean of the number of bits of the cofactors.
    typical_bits: f64,
    /// The number of candidates in that mean.
    candidates: f64,
}

/// What the forks of a sampler share.
struct Plan<'a, S> {
    setting: &'a S,
    base: &'a Base<'a>,
    control: &'a Control,
    combinations: Vec<Combination>,
    /// The entries that may be multiplied in.
    pool: Vec<usize>,
    /// An ideal of smaller norm may have its short vectors in a subfield, where they are of no use.
    balanced_norm: f64,
    /// About how many candidates give one relation.
    trials: f64,
    /// How many bits a cofactor must be below the typical one, if that is asked.
    margin: Option<f64>,
    sieve: Option<Sieve>,
    form: Option<NormForm>,
}

impl<'a, S: Setting> Sampler<'a, S> {
    pub fn new(setting: &'a S, base: &'a Base<'a>, seed: u64, control: &'a Control) -> Self {
        let (rank, log_discriminant) = (setting.degree(), setting.discriminant().ln());
        // One number in about u^u has no prime factor above its u-th root.
        let u: f64 = log_cofactor(rank, log_discriminant) / ln(base.largest as f64);
        let trials: f64 = pow(u.clamp(1.0, 7.0), u.clamp(1.0, 7.0));
        let radius: i8 = if rank <= LOW_DEGREE { pow(trials, 0.25).min(6.0) as i8 } else { 1 };
        let is_selective: bool = rank >= SELECTIVE.0 && trials >= SELECTIVE.1;
        let form: Option<NormForm> = NormForm::new(setting);
        let plan = Plan {
            setting,
            base,
            control,
            combinations: Combination::all(rank, radius),
            pool: base.split_below(LARGEST_DIVISOR).collect(),
            balanced_norm: exp(0.5 * log_discriminant - BALANCE * rank as f64 * ln(rank as f64)),
            trials,
            margin: is_selective.then(|| SELECTION * (rank as f64).sqrt()),
            sieve: form.as_ref().and_then(|form| Sieve::new(form, base, log_discriminant)),
            form,
        };
        Self::with_plan(Arc::new(plan), seed)
    }

    fn with_plan(plan: Arc<Plan<'a, S>>, seed: u64) -> Self {
        let embedding = plan.setting.embedding();
        Sampler {
            plan,
            reducer: Reducer::new(embedding),
            rng: Rng::new(seed),
            rows: matrix::identity(embedding.rank),
            image: vec![0.0; embedding.rank],
            typical_bits: 0.0,
            candidates: 0.0,
        }
    }

    /// An independent sampler over the same base, for another thread.
    pub(super) fn fork(&mut self) -> Self {
        Self::with_plan(self.plan.clone(), self.rng.word())
    }

    /// The discriminant of a quadratic field, if it is small enough for its forms.
    pub(super) fn quadratic_discriminant(&self) -> Option<i128> {
        self.plan.form.as_ref()?.discriminant
    }

    /// About how many candidates give one relation.
    pub(super) fn trials(&self) -> f64 {
        self.plan.trials
    }

    /// How many ideals may fail in a row before the base is thought too small.
    pub(super) fn most_failures(&self) -> u64 {
        LEAST_FAILURES
            + (FAILURES_PER_TRIAL * self.plan.trials) as u64 / self.plan.combinations.len() as u64
    }

    /// The `target` and some random primes. Before any `failures` there are none, since small ideals
    /// have the smallest cofactors. After that there can be more and more.
    fn choose<'t>(
        &mut self,
        target: Target<'t>,
        failures: u64,
    ) -> SmallVec<[(&'t Prime, &'t Place); 8]>
    where
        'a: 't,
    {
        let Plan { base, ref pool, balanced_norm, .. } = *self.plan;
        let mut places: SmallVec<[(&Prime, &Place); 8]> = target.into_iter().collect();
        if failures == 0 {
            return places;
        }
        let mut norm: f64 = target.map_or(1.0, |(prime, _)| prime.norm().to_f64());
        let mut spare: usize =
            self.rng.below(SPARE_PRIMES + (failures / FAILURES_PER_PRIME).min(2) as usize);
        for _ in 0..pool.len() {
            if norm >= balanced_norm {
                let Some(fewer) = spare.checked_sub(1) else { break };
                spare = fewer;
            }
            let entry = &base.entries[pool[self.rng.below(pool.len())]];
            let Some((place, conjugate)) = &entry.places else { continue };
            if places.iter().all(|(used, _)| *used != entry.prime) {
                let side: &Place =
                    conjugate.as_ref().filter(|_| self.rng.below(2) == 0).unwrap_or(place);
                places.push((entry.prime, side));
                norm *= entry.prime.norm().to_f64();
            }
        }
        places
    }

    /// Reduces the product of the `places`, perhaps under new weights, and returns its norm.
    fn reduce(&mut self, places: &[(&Prime, &Place)], reweigh: bool) -> Result<Int, Error> {
        let Plan { setting, control, .. } = *self.plan;
        for (i, row) in self.rows.iter_mut().enumerate() {
            row.iter_mut().enumerate().for_each(|(j, x)| *x = Int::from(u8::from(i == j)));
        }
        let count: usize = setting.embedding().places();
        if reweigh && count > 1 {
            let logs: SmallVec<[f64; 16]> = (0..count).map(|_| self.rng.signed_unit()).collect();
            self.reducer.set_weights(&logs, WEIGHT);
        }
        let (mut norm, mut reduced_at): (Int, f64) = (Int::ONE, 1.0);
        for (prime, place) in places {
            if !norm.is_one() && norm.to_f64() * prime.norm().to_f64() > GROWTH * reduced_at {
                self.reducer.reduce(&mut self.rows, control)?;
                reduced_at = norm.to_f64();
            }
            place.intersect(prime, &mut self.rows);
            norm *= prime.norm();
        }
        self.reducer.reduce(&mut self.rows, control)?;
        Ok(norm)
    }

    /// Draws one ideal inside `target`, and passes to `accept` each candidate that meets the
    /// `demand`, until it breaks. So many ideals were `failures` before.
    pub(super) fn sample<T>(
        &mut self,
        target: Target,
        demand: Demand,
        failures: u64,
        mut accept: impl FnMut(Find) -> ControlFlow<T>,
    ) -> Result<Option<T>, Error> {
        let Plan { setting, base, control, .. } = *self.plan;
        control.check()?;
        let mut offer = |x: Vector, rough: u64| {
            let find: Find = match rough {
                1 => base
                    .factor(setting, x)
                    .map(|(relation, rest)| Find::Factored(relation, rest))?,
                _ => Find::Partial(x, rough),
            };
            accept(find).break_value()
        };
        if let Some(sieve) = self.plan.sieve.as_ref().filter(|sieve| sieve.reaches(target)) {
            return Ok(sieve.run(base, target, demand, &mut self.rng, offer));
        }
        let (places, enough) = (self.choose(target, failures), demand.full.max(base.largest));
        // Forms have no weights, and the unit of a real field may not turn up without them.
        let needs_weights: bool = setting.embedding().real > 0
            && failures as f64 >= FAILURES_PER_PRIME as f64 * self.plan.trials;
        let form: Option<&NormForm> = self.plan.form.as_ref().filter(|_| !needs_weights);
        if let Some(ideal) = form.and_then(|form| form.ideal(&places)) {
            return Ok(ideal.candidates().find_map(|(point, cofactor)| {
                let rough: u64 = base.rough_word(cofactor, enough);
                (rough <= demand.partial).then(|| offer(ideal.element(point), rough))?
            }));
        }
        let ideal_norm: Int = self.reduce(&places, failures > 0)?;
        let mut cofactors =
            Cofactors::new(setting, &self.reducer, &self.rows, &ideal_norm, &mut self.image);
        let typical: Option<u128> =
            (self.typical_bits > 0.0).then(|| exp2(self.typical_bits) as u128);
        for &combination in &self.plan.combinations {
            let estimate: f64 = cofactors.estimate(combination);
            let bits: f64 = f64::from(binary_exponent(estimate).max(0));
            self.candidates = MEMORY.min(self.candidates + 1.0);
            self.typical_bits += (bits - self.typical_bits) / self.candidates;
            let is_too_large = |margin: f64| bits > self.typical_bits - margin;
            if self.candidates == MEMORY && self.plan.margin.is_some_and(is_too_large) {
                continue;
            }
            let Some(cofactor) = cofactors.exact(combination, estimate) else { continue };
            if let Some(rough) = base.rough_part(cofactor, enough, typical)
                && rough <= demand.partial
                && let Some(found) = offer(combination.of(&self.rows), rough)
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// An element of valuation 1 at `place`, a prime outside the base, whose other factors are in
    /// the base or have a total norm of at most `allowed`, which is below that of `place`.
    /// So many ideals have `failed` already, of which the first is the prime by itself.
    pub fn express(
        &mut self,
        prime: &Prime,
        place: &Place,
        allowed: u64,
        failed: u64,
    ) -> Result<Option<Relation>, Error> {
        let (most, demand) =
            (prime.norm() * Int::from(allowed), Demand { full: allowed, partial: 1 });
        let accept = |find: Find| match find {
            Find::Factored(relation, rest) if rest <= most => ControlFlow::Break(relation),
            _ => ControlFlow::Continue(()),
        };
        for attempt in failed..self.most_failures() {
            if let Some(relation) = self.sample(Some((prime, place)), demand, attempt, accept)? {
                return Ok(Some(relation));
            }
        }
        Ok(None)
    }
}

/// ⌊log₂|x|⌋, from the bits of the float.
fn binary_exponent(x: f64) -> i32 {
    (x.abs().to_bits() >> 52) as i32 - 1023
}
