//! Filling the matrix of relations over one base.

use std::borrow::Cow;
use std::ops::ControlFlow;

use bbgalois_linalg::Vector;
use bbgalois_nf::{Error, Prime};

use super::attempt::Attempt;
use super::demand::{Demand, Find, Target};
use super::large_primes::Partials;
use super::relation_matrix::{RelationMatrix, Unit};
use super::sampler::Sampler;
use super::setting::Setting;
use crate::limits;

/// After this many dependent relations in a row, and two more for each spare residue symbol, more
/// symbols are taken. Each spare one makes it less likely that they are what is missing.
const SYMBOL_STREAK: usize = 4;
/// After this many, and as many more for each earlier attempt, the base is enlarged.
const STALL_STREAK: usize = 120;
/// An ideal is left once it has given this many dependent relations.
const DEPENDENT_PER_IDEAL: usize = 2;
/// One ideal in this many has no target, since units are found that way.
const UNTARGETED: u64 = 8;
/// Relations are *scarce* if it takes this many candidates, times the degree, to find one. Large
/// primes are then kept, and several ideals are tried at once.
const SCARCE: f64 = 1000.0;
/// A large prime is at most this multiple of the largest in the base.
const LARGE_PRIME_FACTOR: u64 = 40;
/// The number of samplers that work at once. It is fixed, so that results do not depend on threads.
const LANES: usize = 16;
/// Each of them draws up to so many ideals in a round, and stops after one that gives a relation.
const IDEALS_PER_LANE: u64 = 8;
/// It takes up to so many relations from that ideal.
const RELATIONS_PER_LANE: usize = 4;
/// Progress is reported after so many ideals.
const REPORTED: u64 = 256;

/// What has happened since the rank last rose.
#[derive(Default)]
struct SinceLastRise {
    ideals: u64,
    dependent: usize,
    /// The value of `dependent` when symbols were last added.
    widened_at: usize,
}

/// The state of one collection.
struct Collector<'a, 'm, S, V> {
    attempt: &'a Attempt<'a, S>,
    matrix: &'m mut RelationMatrix<'a, S, V>,
    partials: Partials,
    since_rise: SinceLastRise,
    /// The number of ideals so far.
    ideals: u64,
}

/// Adds relations until the matrix is full or the search stalls.
pub(super) fn collect<'a, S: Setting, V: Vector>(
    attempt: &'a Attempt<'a, S>,
    matrix: &mut RelationMatrix<'a, S, V>,
    sampler: &mut Sampler<'a, S>,
) -> Result<(), Error> {
    let Attempt { setting, control, .. } = *attempt;
    let has_symbol = |prime: &Cow<Prime>| {
        prime.residue_degree() == 1
            && prime.norm().mod_u64(V::P.into()) == 1
            && !attempt.holds(prime)
    };
    let mut symbol_primes = setting.base().primes_below(limits::PRIME_NORM).filter(has_symbol);
    matrix.widen(&mut symbol_primes, 2 * setting.unit_dimension(), control)?;
    // In K a prime number may be a relation for free. In M it is its own conjugate, and tells nothing.
    for p in attempt.base.smooth_numbers().filter(|_| setting.is_absolute()) {
        control.check()?;
        if let Some((relation, _)) =
            attempt.base.factor(setting, setting.order().integer(p.clone()))
        {
            matrix.insert(Unit::Whole(relation));
        }
    }

    let is_scarce: bool = sampler.trials() * setting.degree() as f64 >= SCARCE;
    let mut lanes: Vec<Sampler<S>> =
        (0..LANES).filter(|_| is_scarce).map(|_| sampler.fork()).collect();
    let (stall, most_failures) = (STALL_STREAK * (attempt.number + 1), sampler.most_failures());
    let mut collector = Collector {
        attempt,
        matrix,
        partials: Partials::default(),
        since_rise: SinceLastRise::default(),
        ideals: 0,
    };
    let mut reported_at: u64 = 0;
    while !collector.matrix.is_full() {
        let SinceLastRise { ideals, dependent, widened_at } = collector.since_rise;
        let symbols: usize = collector.matrix.symbol_count();
        if dependent >= stall || ideals >= most_failures {
            break;
        } else if dependent >= widened_at + SYMBOL_STREAK + 2 * collector.matrix.spare_symbols() {
            collector.matrix.widen(&mut symbol_primes, 2 + symbols / 4, control)?;
            collector.since_rise.widened_at = dependent;
        } else if is_scarce {
            collector.try_many_ideals(&mut lanes)?;
        } else {
            collector.try_one_ideal(sampler)?;
        }
        if collector.ideals >= reported_at + REPORTED {
            attempt.report(collector.matrix.units.len(), collector.matrix.dimension);
            reported_at = collector.ideals;
        }
    }
    Ok(())
}

impl<'a, S: Setting, V: Vector> Collector<'a, '_, S, V> {
    /// Counts one more ideal, and chooses its target.
    fn next_target(&mut self) -> Target<'a> {
        let is_targeted: bool = !self.ideals.is_multiple_of(UNTARGETED);
        (self.ideals, self.since_rise.ideals) = (self.ideals + 1, self.since_rise.ideals + 1);
        is_targeted.then(|| self.matrix.next_target())?
    }

    /// Takes in a find, and says whether it gave a dependent relation.
    fn take(&mut self, find: Find) -> bool {
        let Attempt { setting, base, .. } = *self.attempt;
        let unit: Option<Unit> = match find {
            Find::Factored(relation, rest) => rest.is_one().then_some(Unit::Whole(relation)),
            Find::Partial(x, q) => {
                self.partials.offer(setting, base, x, q).map(|pair| Unit::Paired(Box::new(pair)))
            }
        };
        let independent: Option<bool> = unit.map(|unit| self.matrix.insert(unit));
        match independent {
            Some(true) => self.since_rise = SinceLastRise::default(),
            Some(false) => self.since_rise.dependent += 1,
            None => {}
        }
        independent == Some(false)
    }

    fn try_one_ideal(&mut self, sampler: &mut Sampler<S>) -> Result<(), Error> {
        let (failed, target) = (self.since_rise.ideals, self.next_target());
        // With no target and no random primes, the ideal is the whole order. That is tried only once.
        let repeats_the_order: bool = target.is_none() && self.ideals > 1;
        let (failures, mut dependent) = (if repeats_the_order { failed.max(1) } else { failed }, 0);
        sampler.sample(target, Demand { full: 1, partial: 1 }, failures, |find| {
            dependent += usize::from(self.take(find));
            if dependent == DEPENDENT_PER_IDEAL || self.matrix.is_full() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        Ok(())
    }

    /// One round of all the lanes. Their finds are taken in a fixed order.
    fn try_many_ideals(&mut self, lanes: &mut [Sampler<'a, S>]) -> Result<(), Error> {
        let demand = Demand { full: 1, partial: LARGE_PRIME_FACTOR * self.attempt.base.largest };
        let missing: usize = self.matrix.dimension - self.matrix.units.len();
        let busy = lanes.iter_mut().take(missing.max(2));
        let tasks: Vec<(&mut Sampler<S>, Target)> =
            busy.map(|lane| (lane, self.next_target())).collect();
        let work = |(lane, target): (&mut Sampler<S>, Target)| -> Result<Vec<Find>, Error> {
            let (mut finds, mut whole): (Vec<Find>, usize) = (Vec::new(), 0);
            for _ in 0..IDEALS_PER_LANE {
                lane.sample(target, demand, 1, |find: Find| {
                    whole += usize::from(matches!(&find, Find::Factored(_, rest) if rest.is_one()));
                    finds.push(find);
                    if whole < RELATIONS_PER_LANE {
                        ControlFlow::Continue(())
                    } else {
                        ControlFlow::Break(())
                    }
                })?;
                if whole > 0 {
                    break;
                }
            }
            Ok(finds)
        };
        for finds in self.attempt.budget.try_map(tasks, work)? {
            let mut dependent: usize = 0;
            for find in finds {
                // To pair a partial relation is costly, and the target is by then spent.
                let is_wasted =
                    dependent >= DEPENDENT_PER_IDEAL && matches!(find, Find::Partial(..));
                if !is_wasted && !self.matrix.is_full() {
                    dependent += usize::from(self.take(find));
                }
            }
        }
        Ok(())
    }
}
