//! The cubic fields of a group, counted and told apart, with their polynomials found on demand.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use bbgalois_arith::parallel;
use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Control, Cubic, Error, Prime, Work};
use bbgalois_selmer::{Assumption, CubicGroup, CubicSpace, Discriminants, Polynomials, limits};

use super::lines::Packed;
use super::separation::separate;

/// About so many cubics are found at a time.
const BATCH: usize = 4096;
/// A thread takes so many cubics of one space at a time.
const SHARE: usize = 32;
/// The time for one cubic, over the square of the degree of K.
const SECONDS_PER_CUBIC: f64 = 6e-6;

/// A C3 or S3 extension unramified outside S.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListedCubic {
    /// A cubic whose splitting field it is.
    pub polynomial: Cubic,
    /// Its Galois group.
    pub group: CubicGroup,
    /// λ on T0: 1 at the primes that are inert in the cubic field.
    pub signature: F2Vec,
}

/// What a [`CubicList`](super::CubicList) holds, but with the polynomials found only as they are read, so that they
/// need not all be in memory.
#[derive(Clone, Debug)]
pub struct CubicCatalogue {
    t0: Vec<Prime>,
    assumes: Vec<Assumption>,
    spaces: Vec<Arc<CubicSpace>>,
    /// For each prime of T0, its form on each space.
    forms: Vec<Vec<Packed>>,
    /// The degree of K.
    degree: usize,
}

impl CubicCatalogue {
    /// Counts the fields and finds T0.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if the rank, the number of fields or an auxiliary field is beyond its
    /// [limit](limits), and [`Error::TimedOut`] if `control` stops the work.
    pub fn new(group: &Discriminants, control: &Control) -> Result<Self, Error> {
        let mut assumes: BTreeSet<Assumption> = group.assumes().iter().copied().collect();
        let (mut spaces, mut count): (Vec<Arc<CubicSpace>>, usize) = (Vec::new(), 0);
        group.for_each_cubic_space(&group.basis(), control, Ok, |space| {
            assumes.extend(space.assumes());
            count = count.saturating_add(space.field_count());
            spaces.extend((space.dimension() > 0).then_some(space));
            if count > limits::CUBICS { Err(CubicSpace::too_many()) } else { Ok(()) }
        })?;
        let (t0, forms) = separate(group, &spaces, control)?.into_iter().unzip();
        let (assumes, degree) = (assumes.into_iter().collect(), group.field().degree());
        Ok(CubicCatalogue { t0, assumes, spaces, forms, degree })
    }

    /// The number of fields with this Galois group.
    pub fn count(&self, group: CubicGroup) -> usize {
        self.spaces.iter().filter(|space| space.group() == group).map(|s| s.field_count()).sum()
    }

    /// As [`CubicList::t0`](super::CubicList::t0).
    pub fn t0(&self) -> &[Prime] {
        &self.t0
    }

    /// As [`CubicList::assumes`](super::CubicList::assumes).
    pub fn assumes(&self) -> &[Assumption] {
        &self.assumes
    }

    /// Finds each cubic and applies `map` to it, in parallel. The results go to `sink` in the order
    /// of [`CubicList::cubics`](super::CubicList::cubics), and only some thousands are held at a time.
    ///
    /// # Errors
    ///
    /// The first of `sink`, or [`Error::TimedOut`] if `control` stops the work.
    pub fn stream<T: Send, E: From<Error>>(
        &self,
        control: &Control,
        map: impl Fn(ListedCubic) -> T + Sync,
        mut sink: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E> {
        let total: usize = self.spaces.iter().map(|space| space.field_count()).sum();
        let seconds: f64 = SECONDS_PER_CUBIC * (total * self.degree.pow(2)) as f64;
        control.forecast(Work::Cubics, seconds, || format!("{total} cubic polynomials"));
        let (mut start, mut done): (usize, usize) = (0, 0);
        let mut pass_on = |items: Vec<T>| {
            done += items.len();
            control.report("listing cubic fields", done as u64, total as u64);
            items.into_iter().try_for_each(&mut sink)
        };
        while start < self.spaces.len() {
            let end: usize = self.end_of_batch(start);
            if end > start {
                let whole = |i: usize| {
                    let finder = self.spaces[i].polynomial_finder(control)?;
                    self.listed(i, finder.as_ref(), 0..self.spaces[i].field_count(), control, &map)
                };
                parallel::try_map(start..end, whole)?.into_iter().try_for_each(&mut pass_on)?;
            } else {
                let space: &CubicSpace = &self.spaces[start];
                let (finder, count) = (space.polynomial_finder(control)?, space.field_count());
                for first in (0..count).step_by(BATCH) {
                    let lines: Range<usize> = first..count.min(first + BATCH);
                    pass_on(self.listed(start, finder.as_ref(), lines, control, &map)?)?;
                }
            }
            start = end.max(start + 1);
        }
        Ok(())
    }

    /// The end of the run of whole spaces from `start` that fit one batch.
    fn end_of_batch(&self, start: usize) -> usize {
        let mut count: usize = 0;
        let fits = |space: &&Arc<CubicSpace>| {
            count += space.field_count();
            count <= BATCH
        };
        start + self.spaces[start..].iter().take_while(fits).count()
    }

    /// Some lines of the `i`-th space, after `map`.
    fn listed<T: Send>(
        &self,
        i: usize,
        finder: Option<&Polynomials>,
        lines: Range<usize>,
        control: &Control,
        map: &(impl Fn(ListedCubic) -> T + Sync),
    ) -> Result<Vec<T>, Error> {
        let (space, Some(finder)) = (&self.spaces[i], finder) else { return Ok(Vec::new()) };
        let cubic = |index: usize| {
            control.check()?;
            let line = Packed::line(index);
            Ok(map(ListedCubic {
                polynomial: finder.of(&line.unpack(space.dimension()))?,
                group: space.group(),
                signature: F2Vec::from_entries(
                    self.forms.iter().map(|forms| forms[i].sees(line).into()),
                ),
            }))
        };
        parallel::try_map_shares(lines, SHARE, cubic)
    }

    pub(crate) fn to_vec(&self, control: &Control) -> Result<Vec<ListedCubic>, Error> {
        let mut cubics: Vec<ListedCubic> = Vec::new();
        let keep = |cubic: ListedCubic| -> Result<(), Error> {
            cubics.push(cubic);
            Ok(())
        };
        self.stream(control, |cubic| cubic, keep).map(|()| cubics)
    }
}
