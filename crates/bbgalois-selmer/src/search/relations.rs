//! Collecting relations until they have full rank, and proving that the base generates.

use std::borrow::Cow;
use std::ops::ControlFlow;

use bbgalois_arith::{Control, Int};
use bbgalois_linalg::{Echelon, Vector};
use bbgalois_nf::{Error, Prime};

use super::sampler::log_cofactor;
use super::{Above, Base, Place, Relation, Sampler, Setting, bounds};
use crate::factored::{Factored, power_residue};
use crate::limits;

/// The base is enlarged this many times before the search is given up.
const RESTARTS: u64 = 24;
/// The base holds no primes above this norm, but for those forced into it.
const LARGEST_BOUND: u64 = 1 << 16;
/// After this many dependent relations in a row, more residue symbols are taken.
const SYMBOL_STREAK: usize = 6;
/// After this many, and as many more for each restart, the base is enlarged.
const STALL_STREAK: usize = 120;

/// A basis of the B-units modulo ℓ-th powers, and the Selmer group of S inside them.
#[derive(Debug)]
pub(crate) struct Units<V> {
    /// The factors are the basis of the B-units; the rows are a basis of the Selmer group.
    pub selmer: Factored<V>,
    /// Whether B is known to generate only under GRH.
    pub conditional: bool,
}

/// Finds the Selmer group of `s`, which is sorted. The proof is unconditional if Minkowski's bound
/// is at most `allowance`.
pub(crate) fn find_units<V: Vector>(
    setting: &impl Setting,
    s: &[Prime],
    allowance: u64,
    control: &Control,
) -> Result<Units<V>, Error> {
    let (degree, log_discriminant) = (setting.embedding().rank, setting.discriminant().ln());
    let describe = || {
        format!(
            "a field of degree {degree} with a discriminant of {} digits",
            setting.discriminant().to_string().len()
        )
    };
    if log_discriminant / std::f64::consts::LN_10 > (limits::DISCRIMINANT_DIGITS + degree) as f64 {
        return Err(Error::Limit(format!(
            "the work needs relations in {}; the limit in that degree is {} digits",
            describe(),
            limits::DISCRIMINANT_DIGITS + degree
        )));
    }
    let minkowski = bounds::minkowski(setting, log_discriminant);
    let mut bound = first_bound(degree, log_discriminant, minkowski);
    let generating = match minkowski <= allowance.max(bound) {
        true => minkowski,
        false => bounds::under_grh(setting, log_discriminant, control)?.min(minkowski),
    };
    if generating > limits::MINKOWSKI_BOUND {
        return Err(Error::Limit(format!(
            "an unconditional proof for {} needs the primes beyond norm {}",
            describe(),
            limits::MINKOWSKI_BOUND
        )));
    }
    // With fewer primes to multiply at random, the same few lattices would be drawn again and again.
    let least_split = (0.5 * log_discriminant) as usize;
    let (mut forced, mut checked) = (s.to_vec(), 0);
    for restart in 0..RESTARTS {
        let base = loop {
            let large = forced.iter().filter(|prime| *prime.norm() >= Int::from(bound));
            let base = Base::new(setting, setting.base().small_primes(bound).chain(large));
            if base.split_below(bound) >= least_split || bound == LARGEST_BOUND {
                break base;
            }
            bound = (bound + bound.div_ceil(2)).min(LARGEST_BOUND);
        };
        let is_small = |prime: &Prime| *prime.norm() < Int::from(bound);
        let mut sampler = Sampler::new(setting, &base, restart, control);
        let outside = |prime: &Prime| !is_small(prime) && !forced.contains(prime);
        let stall = STALL_STREAK * (restart as usize + 1);
        if let Some(selmer) =
            Collector::new(setting, &base, s).run(&mut sampler, &outside, stall, control)?
        {
            match certify(setting, &mut sampler, &outside, checked..generating, control)? {
                None => return Ok(Units { selmer, conditional: generating < minkowski }),
                Some(stubborn) => {
                    checked = stubborn.norm().to_u64().unwrap_or(0);
                    forced.push(stubborn);
                }
            }
        }
        bound = (bound * 2).min(LARGEST_BOUND);
    }
    Err(Error::Limit(format!(
        "the search for relations in {} stalled {RESTARTS} times",
        describe()
    )))
}

/// A base of this size usually generates, and makes enough candidates smooth.
fn first_bound(degree: usize, log_discriminant: f64, minkowski: u64) -> u64 {
    let size = log_cofactor(degree, log_discriminant);
    let smooth = (0.7 * (size * size.ln()).sqrt()).exp();
    let bound = (0.25 * log_discriminant.powi(2)).max(smooth) as u64;
    bound.min(minkowski).clamp(2 + 4 * (degree as u64 - 1).pow(2), LARGEST_BOUND)
}

/// Shows that each prime with a norm in the range lies in the group that smaller ones and the base
/// generate. Returns the first for which that fails.
fn certify<S: Setting>(
    setting: &S,
    sampler: &mut Sampler<S>,
    outside: &impl Fn(&Prime) -> bool,
    norms: std::ops::Range<u64>,
    control: &Control,
) -> Result<Option<Prime>, Error> {
    for (count, prime) in setting.base().primes_below(norms.end).enumerate() {
        let norm = prime.norm().to_u64().unwrap_or(u64::MAX);
        if count % 1024 == 1023 {
            control.report("checking class group generators", norm, norms.end);
        }
        if norm >= norms.start
            && outside(&prime)
            && let Above::Split(place, _) = setting.above(&prime)
            && sampler.express(&prime, &place, norm - 1)?.is_none()
        {
            return Ok(Some(prime.into_owned()));
        }
    }
    Ok(None)
}

/// The relations so far. A row holds the valuations outside S, those in S and some ℓ-th power
/// residue symbols, all modulo ℓ, and then the combination of relations that it stands for.
struct Collector<'a, S, V> {
    setting: &'a S,
    base: &'a Base<'a>,
    /// The entry of each valuation column, and the column of each entry.
    entries: Vec<usize>,
    columns: Vec<Option<usize>>,
    outside_s: usize,
    symbols: Vec<(Cow<'a, Prime>, Place, Option<Place>)>,
    /// The dimension of the B-units modulo ℓ-th powers, by Dirichlet's theorem.
    dimension: usize,
    echelon: Echelon<V>,
    relations: Vec<Relation>,
}

impl<'a, S: Setting, V: Vector> Collector<'a, S, V> {
    fn new(setting: &'a S, base: &'a Base<'a>, s: &[Prime]) -> Self {
        let in_s = |i: &usize| s.binary_search(base.entries[*i].prime).is_ok();
        let split = || (0..base.entries.len()).rev().filter(|&i| base.entries[i].places.is_some());
        let mut entries: Vec<usize> = split().filter(|i| !in_s(i)).collect();
        let outside_s = entries.len();
        entries.extend(split().filter(in_s));
        let mut columns = vec![None; base.entries.len()];
        entries.iter().enumerate().for_each(|(column, &i)| columns[i] = Some(column));
        let dimension = entries.len() + setting.unit_dimension();
        let (symbols, echelon, relations) =
            (Vec::new(), Echelon::new(entries.len()), Vec::with_capacity(dimension));
        Collector {
            setting,
            base,
            entries,
            columns,
            outside_s,
            symbols,
            dimension,
            echelon,
            relations,
        }
    }

    fn width(&self) -> usize {
        self.entries.len() + self.symbols.len()
    }

    /// Keeps the relation if it is independent of the others.
    fn insert(&mut self, relation: Relation) -> bool {
        let mut row = V::unit(self.width() + self.dimension, self.width() + self.relations.len());
        for &(i, valuation) in &relation.valuations {
            if let Some(column) = self.columns[i as usize] {
                row.set(column, valuation.rem_euclid(V::P.into()) as u8);
            }
        }
        for (column, (prime, place, conjugate)) in (self.entries.len()..).zip(&self.symbols) {
            let symbol =
                |side: &Place| power_residue::<V>(prime, &side.residue(prime, &relation.element));
            row.set(column, symbol(place) + V::P - conjugate.as_ref().map_or(0, symbol));
        }
        let independent = self.echelon.insert(row);
        self.relations.extend(independent.then_some(relation));
        independent
    }

    /// Takes residue symbols at `count` more of the `primes`.
    fn widen(&mut self, primes: &mut impl Iterator<Item = Cow<'a, Prime>>, count: usize) {
        let symbol = |prime: Cow<'a, Prime>| match self.setting.above(&prime) {
            Above::Split(place, conjugate) => Some((prime, place, conjugate)),
            _ => None,
        };
        self.symbols.extend(primes.filter_map(symbol).take(count));
        self.echelon = Echelon::new(self.width());
        for relation in std::mem::replace(&mut self.relations, Vec::with_capacity(self.dimension)) {
            self.insert(relation);
        }
        // Short vectors come with one sign only.
        if V::P == 2 {
            let element = self.setting.base().ring().table.integer(Int::from(-1));
            self.insert(Relation { element, valuations: Default::default() });
        }
    }

    /// The Selmer group, or `None` if the search stalls.
    fn run(
        mut self,
        sampler: &mut Sampler<S>,
        outside: &impl Fn(&Prime) -> bool,
        stall: usize,
        control: &Control,
    ) -> Result<Option<Factored<V>>, Error> {
        let usable = |prime: &Cow<Prime>| {
            prime.residue_degree() == 1 && prime.norm().mod_u64(V::P.into()) == 1 && outside(prime)
        };
        let mut primes = self.setting.base().primes_below(limits::PRIME_NORM).filter(usable);
        let units = self.setting.unit_dimension();
        self.widen(&mut primes, 2 * units);
        let (mut streak, mut widened, mut fruitless, mut cursor, mut round) = (0, 0, 0, 0, 0u64);
        while self.relations.len() < self.dimension {
            if streak >= stall || fruitless >= sampler.patience {
                return Ok(None);
            }
            if streak >= widened + SYMBOL_STREAK && self.symbols.len() < 2 * units + stall / 2 {
                self.widen(&mut primes, 2 + self.symbols.len() / 4);
                widened = streak;
                continue;
            }
            // Aim at the next column without a pivot, and now and then at nothing.
            let count = self.entries.len();
            let open = (0..count)
                .map(|step| (cursor + step) % count)
                .find(|&c| self.echelon.row(c).is_none());
            let entry = open
                .filter(|_| round % 8 != 7)
                .map(|column| &self.base.entries[self.entries[column]]);
            let target = entry.and_then(|entry| Some((entry.prime, &entry.places.as_ref()?.0)));
            cursor = open.map_or(0, |column| column + 1);
            let (before, mut dependent) = (self.relations.len(), 0);
            sampler.sample(target, 1, fruitless > 0, |relation, rest| {
                dependent += usize::from(rest.is_one() && !self.insert(relation));
                match dependent == 2 || self.relations.len() == self.dimension {
                    true => ControlFlow::Break(()),
                    false => ControlFlow::Continue(()),
                }
            })?;
            (streak, widened, fruitless) = match self.relations.len() > before {
                true => (0, 0, 0),
                false => (streak + dependent, widened, fruitless + 1),
            };
            round += 1;
            if round % 1024 == 0 {
                control.report(
                    "collecting relations",
                    self.relations.len() as u64,
                    self.dimension as u64,
                );
            }
        }
        let (width, dimension) = (self.width(), self.dimension);
        let combination = |row: &V| V::from_entries((0..dimension).map(|i| row.get(width + i)));
        let rows = (self.outside_s..width)
            .filter_map(|column| self.echelon.row(column))
            .map(combination)
            .collect();
        let primes = self.base.entries.iter().map(|entry| entry.prime.clone()).collect();
        Ok(Some(Factored { primes, factors: self.relations, rows }))
    }
}
