//! The self-initialising quadratic sieve, for a quadratic field of large discriminant. It only
//! picks out candidates.
//!
//! An ideal of norm a holds the b + a·t + ω, whose norms over a are a quadratic polynomial in t.
//! The t where a prime p divides it form two progressions, and adding log p along these shows where
//! it is smooth. Exchanging one factor of the ideal for its conjugate gives a new b with the same a,
//! and moves all the progressions by amounts that are already known.

use bbgalois_arith::float::{exp, log2};
use bbgalois_arith::{Int, Rng, Vector, word};

use super::base::{Base, LARGEST_DIVISOR};
use super::demand::{Demand, Target};
use super::norm_form::{NormForm, root};

/// From this logarithm of the discriminant on, the sieve is faster than the reduction of forms.
const SIEVED: f64 = 28.0;
/// Smaller primes take the longest to sieve, and tell the least.
const SMALLEST: u64 = 30;
/// The bits of a smooth value that small primes, powers and rounding may account for.
const SLACK: f64 = 12.0;
/// The factors of a are mostly below this: there are then many, and so many b.
const FACTOR_SIZE: f64 = 3000.0;
/// The last factor of a is one of so many that nearly fit.
const NEAR: usize = 8;
/// So many factors of a are exchanged, which gives 2 to this power of polynomials.
const EXCHANGED: usize = 5;
/// Each prime costs some time on every line, so lines are longer when there are more.
const REACH_PER_PRIME: usize = 16;
/// But they stay in the fastest cache.
const LONGEST_REACH: usize = 1 << 14;
/// The line is looked through in blocks of this length.
const BLOCK: usize = 64;

/// A split prime, the two x modulo it for which it divides the norm of x + ω, and its size in bits.
#[derive(Clone, Copy)]
struct Step {
    p: u32,
    roots: [u32; 2],
    bits: u8,
}

pub(super) struct Sieve {
    form: NormForm,
    /// By increasing p.
    steps: Vec<Step>,
    /// t runs from −`reach` to `reach`.
    reach: usize,
    /// The a that makes the values smallest.
    best_norm: f64,
}

/// One polynomial.
struct Line {
    a: Int,
    b: Int,
    /// For each step, 1/a; or 0 if p divides a.
    inverses: Vec<u32>,
    /// For each step, where its two progressions start.
    starts: Vec<[u32; 2]>,
}

/// The exchange of one factor of the ideal: what it adds to b, and so takes from the starts.
struct Exchange {
    change: Int,
    moves: Vec<u32>,
}

impl Sieve {
    /// The sieve for this field and base, if they suit one.
    pub fn new(form: &NormForm, base: &Base, log_discriminant: f64) -> Option<Self> {
        let form = (log_discriminant >= SIEVED).then(|| form.clone())?;
        let step = |i: usize| {
            let (prime, (place, _)) = (base.entries[i].prime, base.entries[i].places.as_ref()?);
            let p: u64 = prime.residue_field().word_prime().filter(|&p| p >= SMALLEST)?;
            let first: Int = root(prime.characteristic(), place);
            let roots: [u32; 2] = [-&form.trace - &first, first].map(|x| x.mod_u64(p) as u32);
            let bits: u8 = log2(p as f64).round() as u8;
            (roots[0] != roots[1]).then_some(Step { p: p as u32, roots, bits })
        };
        let mut steps: Vec<Step> = base.split_below(LARGEST_DIVISOR).filter_map(step).collect();
        steps.sort_by_key(|step| step.p);
        steps.dedup_by_key(|step| step.p);
        let reach: usize =
            (REACH_PER_PRIME * steps.len()).next_multiple_of(BLOCK).clamp(BLOCK, LONGEST_REACH);
        let best_norm: f64 = exp(0.5 * log_discriminant) / std::f64::consts::SQRT_2 / reach as f64;
        (steps.len() >= 2 * NEAR).then_some(Sieve { form, steps, reach, best_norm })
    }

    /// Whether a line fits inside the target, with room for other factors.
    pub fn reaches(&self, target: Target) -> bool {
        target.is_none_or(|(prime, _)| {
            prime.residue_degree() == 1 && prime.norm().to_f64() * SMALLEST as f64 <= self.best_norm
        })
    }

    /// Sieves some lines inside the target. Each candidate goes to `offer` with the rough part of its
    /// cofactor, until that returns something.
    pub fn run<T>(
        &self,
        base: &Base,
        target: Target,
        demand: Demand,
        rng: &mut Rng,
        mut offer: impl FnMut(Vector, u64) -> Option<T>,
    ) -> Option<T> {
        let factors: Vec<Step> = self.choose_factors(target, rng);
        let mut line: Line = self.first_line(target, &factors);
        let (mut exchanges, mut logs) = (Vec::new(), vec![0; 2 * self.reach]);
        // Gray's code meets every choice of factors with one exchange at a time.
        for count in 1..=1usize << factors.len().min(EXCHANGED) {
            self.fill(&line, &mut logs);
            let found = self.peaks(&line, &logs, demand).find_map(|t| {
                let x: Int = &line.a * t + &line.b;
                let cofactor: u128 = (self.form.at(&x) / &line.a).abs().to_u128()?;
                let rough: u64 = base.rough_part(cofactor, demand.full.max(base.largest), None)?;
                (rough <= demand.partial)
                    .then(|| offer([x, Int::ONE].into_iter().collect(), rough))?
            });
            let next: usize = count.trailing_zeros() as usize;
            if found.is_some() || next == factors.len().min(EXCHANGED) {
                return found;
            }
            if next == exchanges.len() {
                exchanges.push(self.exchange(&line, &factors[next]));
            }
            self.apply(&mut exchanges[next], &mut line);
        }
        None
    }

    /// Random primes, each with a random root first, that bring the target near the best norm.
    fn choose_factors(&self, target: Target, rng: &mut Rng) -> Vec<Step> {
        let taken: f64 = target.map_or(1.0, |(prime, _)| prime.norm().to_f64());
        let (mut room, mut factors): (f64, Vec<Step>) = (self.best_norm / taken, Vec::new());
        let below = |size: f64| self.steps.partition_point(|step| f64::from(step.p) < size);
        let usual: f64 = FACTOR_SIZE.min(self.steps[self.steps.len() - 1].p.into());
        for _ in 0..self.steps.len() {
            if room * room < SMALLEST as f64 {
                break;
            }
            let end: usize =
                below(if room < usual { room } else { usual.min(room / SMALLEST as f64) });
            let choices: usize = if room < usual { NEAR } else { NEAR.max(end / 2) };
            let mut step: Step = self.steps[end.max(choices) - 1 - rng.below(choices)];
            if f64::from(step.p) != taken && factors.iter().all(|other| other.p != step.p) {
                step.roots.swap(0, rng.below(2));
                room /= f64::from(step.p);
                factors.push(step);
            }
        }
        factors
    }

    fn first_line(&self, target: Target, factors: &[Step]) -> Line {
        let (mut a, mut b): (Int, Int) = match target {
            Some((prime, place)) => (prime.norm().clone(), root(prime.norm(), place)),
            None => (Int::ONE, Int::ZERO),
        };
        for step in factors {
            b += multiple_congruent_to(&a, Int::from(step.roots[0]) - &b, step.p);
            a *= Int::from(step.p);
        }
        let lowest: Int = &b - &a * self.reach as i64;
        let start = |step: &Step| {
            let p: u64 = step.p.into();
            let inverse: u32 = word::inv_mod(a.mod_u64(p) as u32, step.p).unwrap_or(0);
            let offset: u64 = p - lowest.mod_u64(p);
            (inverse, step.roots.map(|x| ((u64::from(x) + offset) * u64::from(inverse) % p) as u32))
        };
        let (inverses, starts) = self.steps.iter().map(start).unzip();
        Line { a, b, inverses, starts }
    }

    fn exchange(&self, line: &Line, factor: &Step) -> Exchange {
        let gap: Int = Int::from(factor.roots[1]) - Int::from(factor.roots[0]);
        let change: Int = multiple_congruent_to(&(&line.a / i64::from(factor.p)), gap, factor.p);
        let moved = |(step, &inverse): (&Step, &u32)| {
            word::mul_mod(change.mod_u64(step.p.into()), inverse.into(), step.p.into()) as u32
        };
        Exchange { moves: self.steps.iter().zip(&line.inverses).map(moved).collect(), change }
    }

    /// Makes an exchange, and turns it into the one that undoes it.
    fn apply(&self, exchange: &mut Exchange, line: &mut Line) {
        line.b += &exchange.change;
        exchange.change = -&exchange.change;
        for ((step, starts), back) in
            self.steps.iter().zip(&mut line.starts).zip(&mut exchange.moves)
        {
            *back = step.p - *back;
            *starts = starts.map(|start| (start + *back).min((start + *back).wrapping_sub(step.p)));
        }
    }

    /// Adds up the sizes of the primes that divide each value.
    fn fill(&self, line: &Line, logs: &mut [u8]) {
        logs.fill(0);
        for ((step, starts), &inverse) in self.steps.iter().zip(&line.starts).zip(&line.inverses) {
            let (p, bits): (usize, u8) =
                (step.p as usize, if inverse == 0 { 0 } else { step.bits });
            for mut position in starts.map(|start| start as usize) {
                while let Some(log) = logs.get_mut(position) {
                    *log = log.wrapping_add(bits);
                    position = position.wrapping_add(p);
                }
            }
        }
    }

    /// The t at which the sizes nearly account for the value.
    fn peaks<'a>(
        &self,
        line: &Line,
        logs: &'a [u8],
        demand: Demand,
    ) -> impl Iterator<Item = i64> + 'a {
        let reach: i64 = self.reach as i64;
        let size = |t: i64| self.form.at(&(&line.a * t + &line.b)).ln() - line.a.ln();
        let typical: f64 = size(0).max(size(reach / 2)) / std::f64::consts::LN_2;
        let threshold = (typical - log2(demand.full.max(demand.partial) as f64) - SLACK) as u8;
        let is_high =
            move |logs: &[u8]| logs.iter().fold(0, |most, &log| log.max(most)) >= threshold;
        let blocks = (-reach..).step_by(BLOCK).zip(logs.chunks(BLOCK));
        let places =
            blocks.filter(move |(_, logs)| is_high(logs)).flat_map(|(t, logs)| (t..).zip(logs));
        places.filter(move |&(_, &log)| log >= threshold).map(|(t, _)| t)
    }
}

/// The least multiple of `m` that is congruent to `x` modulo a prime `p` that does not divide `m`.
fn multiple_congruent_to(m: &Int, x: Int, p: u32) -> Int {
    let p: Int = p.into();
    m * x.mul_mod(&m.inv_mod(&p).unwrap_or_default(), &p)
}

#[cfg(test)]
mod tests {
    use bbgalois_nf::NumberField;

    use super::*;
    use crate::search::Absolute;

    #[test]
    fn the_progressions_follow_the_roots_through_every_exchange() {
        let field = NumberField::parse("x^2 + x + 10^30 + 57").unwrap();
        let setting = Absolute { field: &field, roots_of_unity: true };
        let base = Base::new(&setting, field.small_primes(2000));
        let sieve = Sieve::new(&NormForm::new(&setting).unwrap(), &base, field.discriminant().ln())
            .unwrap();
        let factors = sieve.choose_factors(None, &mut Rng::new(1));
        let mut line = sieve.first_line(None, &factors);
        assert!((line.a.ln() - sieve.best_norm.ln()).abs() < 2.0);
        let mut exchanges = [0, 1, 2].map(|i| sieve.exchange(&line, &factors[i]));
        for i in [0, 1, 0, 2, 0, 1, 0] {
            sieve.apply(&mut exchanges[i], &mut line);
            for (step, starts) in sieve.steps.iter().zip(&line.starts) {
                for t in starts.map(|start| i64::from(start) - sieve.reach as i64) {
                    let cofactor =
                        sieve.form.at(&(&line.a * t + &line.b)).div_exact(&line.a).unwrap();
                    let p = u64::from(step.p);
                    assert!(cofactor.mod_u64(p) == 0 || line.a.mod_u64(p) == 0);
                }
            }
        }
    }
}
