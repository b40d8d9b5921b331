//! The relations found so far, in echelon form modulo ℓ.

use std::borrow::Cow;
use std::collections::HashMap;

use bbgalois_arith::{Control, Int, TimedOut};
use bbgalois_linalg::{Echelon, Vector};
use bbgalois_nf::Prime;

use super::base::Base;
use super::demand::Target;
use super::large_primes::Pair;
use super::setting::{Above, Place, Setting};
use crate::factored::{Factored, Relation, power_residue};

/// A B-unit, up to ℓ-th powers.
#[derive(Clone)]
pub(super) enum Unit {
    Whole(Relation),
    /// The product or quotient in which the large prime cancels.
    Paired(Box<Pair>),
}

impl Unit {
    /// The factors, with their exponents.
    fn terms(&self) -> impl Iterator<Item = (&Relation, i32)> {
        let (first, second) = match self {
            Unit::Whole(relation) => (relation, None),
            Unit::Paired(pair) => {
                let [(x, at_x), (y, at_y)] = &pair.halves;
                (x, Some((y, -at_x * at_y)))
            }
        };
        [(first, 1)].into_iter().chain(second)
    }
}

/// A prime outside the base at which ℓ-th power residue symbols are taken.
struct Symbol<'a> {
    prime: Cow<'a, Prime>,
    place: Place,
    conjugate: Option<Place>,
}

impl Symbol<'_> {
    /// The symbol of x, or in M of x/x̄. `None` if x is not a unit there.
    fn of<V: Vector>(&self, x: &[Int]) -> Option<i32> {
        let at = |side: &Place| {
            let residue = side.residue(&self.prime, x);
            (!residue.is_zero()).then(|| i32::from(power_residue::<V>(&self.prime, &residue)))
        };
        Some(at(&self.place)? - self.conjugate.as_ref().map_or(Some(0), at)?)
    }
}

/// Independent B-units. A row holds the valuations outside S, those in S and some residue symbols,
/// and then the combination of units that it stands for.
pub(super) struct RelationMatrix<'a, S, V> {
    setting: &'a S,
    base: &'a Base<'a>,
    /// The entry of each valuation column, and the column of each entry. Rare primes come first,
    /// which keeps the rows sparse for longer.
    entries: Vec<usize>,
    columns: Vec<Option<usize>>,
    outside_s: usize,
    symbols: Vec<Symbol<'a>>,
    /// The dimension of the B-units modulo ℓ-th powers, by Dirichlet's theorem.
    pub dimension: usize,
    echelon: Echelon<V>,
    pub units: Vec<Unit>,
    /// The column from which the next target is sought.
    cursor: usize,
}

impl<'a, S: Setting, V: Vector> RelationMatrix<'a, S, V> {
    /// The `units` from an earlier base get their rows at the first [`widen`](Self::widen).
    pub fn new(setting: &'a S, base: &'a Base<'a>, s: &[Prime], units: Vec<Unit>) -> Self {
        let split = (0..base.entries.len()).rev().filter(|&i| base.entries[i].places.is_some());
        let (mut entries, in_s): (Vec<usize>, Vec<usize>) =
            split.partition(|&i| s.binary_search(base.entries[i].prime).is_err());
        let outside_s: usize = entries.len();
        entries.extend(in_s);
        let mut columns: Vec<Option<usize>> = vec![None; base.entries.len()];
        entries.iter().enumerate().for_each(|(column, &i)| columns[i] = Some(column));
        let dimension: usize = entries.len() + setting.unit_dimension();
        let (symbols, echelon, cursor) = (Vec::new(), Echelon::new(0), 0);
        RelationMatrix {
            setting,
            base,
            entries,
            columns,
            outside_s,
            symbols,
            dimension,
            echelon,
            units,
            cursor,
        }
    }

    /// Whether the units are a basis.
    pub fn is_full(&self) -> bool {
        self.units.len() == self.dimension
    }

    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    /// The number of symbols whose columns have no pivot.
    pub fn spare_symbols(&self) -> usize {
        (self.entries.len()..self.width()).filter(|&j| self.echelon.row(j).is_none()).count()
    }

    fn width(&self) -> usize {
        self.entries.len() + self.symbols.len()
    }

    /// Keeps the unit if it is independent of the others, and says whether it did.
    pub fn insert(&mut self, unit: Unit) -> bool {
        let independent: bool = self.row(&unit).is_some_and(|row| self.echelon.insert(row));
        self.units.extend(independent.then_some(unit));
        independent
    }

    fn row(&self, unit: &Unit) -> Option<V> {
        if self.is_full() {
            return None;
        }
        let mut row = V::unit(self.width() + self.dimension, self.width() + self.units.len());
        let mut add = |column: usize, value: i32| {
            row.set(column, (i32::from(row.get(column)) + value).rem_euclid(V::P.into()) as u8);
        };
        for (relation, exponent) in unit.terms() {
            for &(i, valuation) in &relation.valuations {
                self.columns[i as usize].inspect(|&column| add(column, exponent * valuation));
            }
            for (column, symbol) in (self.entries.len()..).zip(&self.symbols) {
                add(column, exponent * symbol.of::<V>(&relation.element)?);
            }
        }
        Some(row)
    }

    /// Takes residue symbols at `count` more of the `primes`, and builds all the rows again.
    pub fn widen(
        &mut self,
        primes: &mut impl Iterator<Item = Cow<'a, Prime>>,
        count: usize,
        control: &Control,
    ) -> Result<(), TimedOut> {
        let symbol = |prime: Cow<'a, Prime>| match self.setting.above(&prime) {
            Above::Split(place, conjugate) => Some(Symbol { prime, place, conjugate }),
            _ => None,
        };
        self.symbols.extend(primes.filter_map(symbol).take(count));
        self.echelon = Echelon::new(self.width());
        for unit in std::mem::replace(&mut self.units, Vec::with_capacity(self.dimension)) {
            control.check()?;
            self.insert(unit);
        }
        // Short vectors come with one sign only.
        if V::P == 2 {
            let element = self.setting.order().integer(Int::from(-1));
            self.insert(Unit::Whole(Relation { element, valuations: Default::default() }));
        }
        Ok(())
    }

    /// The next prime, in turn, whose column has no pivot.
    pub fn next_target(&mut self) -> Target<'a> {
        let mut columns = (self.cursor..self.entries.len()).chain(0..self.cursor);
        let column: usize = columns.find(|&column| self.echelon.row(column).is_none())?;
        self.cursor = column + 1;
        let entry = &self.base.entries[self.entries[column]];
        Some((entry.prime, &entry.places.as_ref()?.0))
    }

    /// The Selmer group, from a full matrix: the rows with no valuation outside S. The large primes
    /// join the base, and both halves of each pair become factors.
    pub fn selmer_group(&self) -> Factored<V> {
        let mut primes: Vec<Prime> =
            self.base.entries.iter().map(|entry| entry.prime.clone()).collect();
        let mut keys: HashMap<Prime, u32> = HashMap::new();
        // For each factor, the unit that it belongs to and its exponent there.
        let (mut factors, mut owners): (Vec<Relation>, Vec<(usize, u8)>) = Default::default();
        for (i, unit) in self.units.iter().enumerate() {
            for (half, (relation, exponent)) in unit.terms().enumerate() {
                let mut factor: Relation = relation.clone();
                if let Unit::Paired(pair) = unit {
                    if keys.is_empty() {
                        keys.extend(primes.iter().cloned().zip(0..));
                    }
                    let key: u32 = *keys.entry(pair.prime.clone()).or_insert_with(|| {
                        primes.push(pair.prime.clone());
                        primes.len() as u32 - 1
                    });
                    factor.valuations.push((key, pair.halves[half].1));
                }
                factors.push(factor);
                owners.push((i, exponent.rem_euclid(V::P.into()) as u8));
            }
        }
        let exponents = |row: &V| {
            V::from_entries(
                owners.iter().map(|&(i, exponent)| row.get(self.width() + i) * exponent),
            )
        };
        let rows = (self.outside_s..self.width()).filter_map(|column| self.echelon.row(column));
        Factored { primes, factors, rows: rows.map(exponents).collect() }
    }
}
