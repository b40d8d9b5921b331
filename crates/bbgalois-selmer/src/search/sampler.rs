//! Candidates for relations: short vectors of random ideals under random weights.

use std::ops::ControlFlow;
use std::sync::Arc;

use bbgalois_arith::float::{exp, exp2, ln, pow};
use bbgalois_arith::{Control, Int, Rng, Vector, matrix};
use bbgalois_nf::engine::Reducer;
use bbgalois_nf::{Error, Prime};
use smallvec::SmallVec;

use super::base::LARGEST_DIVISOR;
use super::cofactor::{Cofactors, Combination};
use super::norm_form::NormForm;
use super::sieve::Sieve;
use super::{Base, Place, Relation, Setting};

/// The largest logarithm of a random weight.
const WEIGHT: f64 = 2.0;
/// A balanced ideal has the norm √|D| over n^n to this power.
const BALANCE: f64 = 0.6;
/// The typical cofactor is a mean over about so many recent ones.
const MEMORY: f64 = 64.0;
/// Shaking multiplies in fewer than this many primes beyond those that balance the ideal.
const SPARE_PRIMES: usize = 3;
/// And one more, twice at most, after so many ideals have failed.
const FAILURES_PER_PRIME: u64 = 3;
/// An ideal is reduced each time its norm has grown by this factor, so that its rows stay words.
const GROWTH: f64 = 1e9;
/// Up to this degree there are few sums of rows, and larger coefficients are tried too.
const LOW_DEGREE: usize = 4;
/// So many ideals may always fail in a row before the base is thought too small.
const LEAST_PATIENCE: u64 = 200;
/// And so many times the number of candidates that should give one relation.
const PATIENCE_FACTOR: f64 = 100.0;

/// A prime that the candidates must lie in.
pub(super) type Target<'a> = Option<(&'a Prime, &'a Place)>;

/// What is asked of a candidate's cofactor, once the primes of the base are taken out.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// Up to here it gives a [`Find::Factored`].
    pub full: u64,
    /// And up to here a [`Find::Partial`].
    pub partial: u64,
}

/// A candidate that meets a [`Demand`].
pub(super) enum Find {
    /// Its exact factorisation, and the norm of all that lies outside the base.
    Factored(Relation, Int),
    /// The element, and what seems to be left of its cofactor.
    Partial(Vector, u64),
}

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
    sieve: Option<Sieve>,
    form: Option<NormForm>,
}

/// The logarithm of the norm of a typical candidate, beyond that of its ideal.
pub(super) fn log_cofactor(degree: usize, log_discriminant: f64) -> f64 {
    (0.5 * log_discriminant + 2.0 - degree as f64).max(2.0)
}

impl<'a, S: Setting> Sampler<'a, S> {
    pub fn new(setting: &'a S, base: &'a Base<'a>, seed: u64, control: &'a Control) -> Self {
        let (rank, log_discriminant) = (setting.embedding().rank, setting.discriminant().ln());
        // One number in about u^u has no prime factor above its u-th root.
        let u: f64 = log_cofactor(rank, log_discriminant) / ln(base.largest as f64);
        let trials: f64 = pow(u.clamp(1.0, 7.0), u.clamp(1.0, 7.0));
        let radius: i8 = if rank <= LOW_DEGREE { pow(trials, 0.25).min(6.0) as i8 } else { 1 };
        let plan = Plan {
            setting,
            base,
            control,
            combinations: Combination::all(rank, radius),
            pool: base.split_below(LARGEST_DIVISOR).collect(),
            balanced_norm: exp(0.5 * log_discriminant - BALANCE * rank as f64 * ln(rank as f64)),
            trials,
            sieve: Sieve::new(setting, base, log_discriminant),
            form: NormForm::new(setting),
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

    /// About how many candidates give one relation.
    pub(super) fn trials(&self) -> f64 {
        self.plan.trials
    }

    /// How many ideals may fail in a row before the base is thought too small.
    pub(super) fn patience(&self) -> u64 {
        LEAST_PATIENCE
            + (PATIENCE_FACTOR * self.plan.trials) as u64 / self.plan.combinations.len() as u64
    }

    /// The `target` and some random primes. With `shake` at 0 there are none, since small ideals have
    /// the smallest cofactors. The larger it is, the more there can be.
    fn choose<'t>(
        &mut self,
        target: Target<'t>,
        shake: u64,
    ) -> SmallVec<[(&'t Prime, &'t Place); 8]>
    where
        'a: 't,
    {
        let Plan { base, ref pool, balanced_norm, .. } = *self.plan;
        let mut places: SmallVec<[(&Prime, &Place); 8]> = target.into_iter().collect();
        if shake == 0 {
            return places;
        }
        let mut norm: f64 = target.map_or(1.0, |(prime, _)| prime.norm().to_f64());
        let mut spare: usize =
            self.rng.below(SPARE_PRIMES + (shake / FAILURES_PER_PRIME).min(2) as usize);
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
    /// `demand`, until it breaks. `shake` is the number of ideals that have failed before.
    pub(super) fn sample<T>(
        &mut self,
        target: Target,
        demand: Demand,
        shake: u64,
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
        let (places, enough) = (self.choose(target, shake), demand.full.max(base.largest));
        // Forms have no weights, and the unit of a real field may not turn up without them.
        let needs_weights: bool = setting.embedding().real > 0
            && shake as f64 >= FAILURES_PER_PRIME as f64 * self.plan.trials;
        let form: Option<&NormForm> = self.plan.form.as_ref().filter(|_| !needs_weights);
        if let Some(ideal) = form.and_then(|form| form.ideal(&places)) {
            return Ok(ideal.candidates().find_map(|(point, cofactor)| {
                let rough: u64 = base.rough_word(cofactor, enough);
                (rough <= demand.partial).then(|| offer(ideal.element(point), rough))?
            }));
        }
        let ideal_norm: Int = self.reduce(&places, shake > 0)?;
        let mut cofactors =
            Cofactors::new(setting, &self.reducer, &self.rows, &ideal_norm, &mut self.image);
        let typical: Option<u128> =
            (self.typical_bits > 0.0).then(|| exp2(self.typical_bits) as u128);
        for &combination in &self.plan.combinations {
            let Some(cofactor) = cofactors.of(combination) else { continue };
            self.candidates = MEMORY.min(self.candidates + 1.0);
            self.typical_bits +=
                (f64::from(cofactor.max(1).ilog2()) - self.typical_bits) / self.candidates;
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
        for attempt in failed..self.patience() {
            if let Some(relation) = self.sample(Some((prime, place)), demand, attempt, accept)? {
                return Ok(Some(relation));
            }
        }
        Ok(None)
    }
}
