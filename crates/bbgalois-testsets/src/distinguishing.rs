//! The list of cubic fields, and the distinguishing set T0 of the paper's Algorithm 2.

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_linalg::{F2Vec, F3Vec, Vector};
use bbgalois_nf::{Control, Cubic, Error, Prime};
use bbgalois_selmer::{Assumption, CubicGroup, CubicSpace, Discriminants, limits};
use rayon::prelude::*;

use crate::scan;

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

/// All the cubic fields unramified outside S, with primes that tell them apart.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CubicList {
    /// Each prime, in label order, that separates two fields, or a field from the reducible case.
    pub t0: Vec<Prime>,
    /// The fields, C3 first. Their signatures are distinct and not zero.
    pub cubics: Vec<ListedCubic>,
    /// What the completeness of the list rests on.
    pub assumes: Vec<Assumption>,
}

impl CubicList {
    /// Lists the fields and finds T0.
    ///
    /// # Errors
    ///
    /// Those of [`CubicCatalogue::new`].
    pub fn new(group: &Discriminants, control: &Control) -> Result<Self, Error> {
        let catalogue = CubicCatalogue::new(group, control)?;
        let cubics: Vec<ListedCubic> = catalogue.to_vec(control)?;
        Ok(CubicList { t0: catalogue.t0, cubics, assumes: catalogue.assumes })
    }
}

/// What a [`CubicList`] holds, but with the polynomials found only as they are read, so that they
/// need not all be in memory.
#[derive(Clone, Debug)]
pub struct CubicCatalogue {
    t0: Vec<Prime>,
    assumes: Vec<Assumption>,
    spaces: Vec<Arc<CubicSpace>>,
    /// For each prime of T0, its form on each space.
    forms: Vec<Vec<F3Vec>>,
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
        let lines: Vec<Vec<F3Vec>> =
            spaces.iter().map(|space| space.lines()).collect::<Result<_, _>>()?;
        let (t0, forms) = separate(group, &spaces, &lines, control)?.into_iter().unzip();
        Ok(CubicCatalogue { t0, assumes: assumes.into_iter().collect(), spaces, forms })
    }

    /// The number of fields with this Galois group.
    pub fn count(&self, group: CubicGroup) -> usize {
        self.spaces.iter().filter(|space| space.group() == group).map(|s| s.field_count()).sum()
    }

    /// As [`CubicList::t0`].
    pub fn t0(&self) -> &[Prime] {
        &self.t0
    }

    /// As [`CubicList::assumes`].
    pub fn assumes(&self) -> &[Assumption] {
        &self.assumes
    }

    /// Finds each cubic and applies `map` to it, in parallel. The results go to `sink` in the order
    /// of [`CubicList::cubics`], and only some thousands are held at a time.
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
        let listed = |i: usize| -> Result<Vec<T>, Error> {
            let space: &CubicSpace = &self.spaces[i];
            let cubic = |(polynomial, line): (Cubic, F3Vec)| {
                let inert = self.forms.iter().map(|form| u8::from(form[i].dot(&line) != 0));
                let signature = F2Vec::from_entries(inert);
                map(ListedCubic { polynomial, group: space.group(), signature })
            };
            Ok(space.polynomials(control)?.into_iter().zip(space.lines()?).map(cubic).collect())
        };
        for start in (0..self.spaces.len()).step_by(64) {
            let batch = (start..self.spaces.len().min(start + 64)).into_par_iter();
            for cubics in batch.map(listed).collect::<Vec<_>>() {
                cubics?.into_iter().try_for_each(&mut sink)?;
            }
        }
        Ok(())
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

/// A field as its space and its line, or `None` for the reducible case.
type Case = Option<(u32, u32)>;

/// The primes of T0, each with its form on every space.
fn separate(
    group: &Discriminants,
    spaces: &[Arc<CubicSpace>],
    lines: &[Vec<F3Vec>],
    control: &Control,
) -> Result<Vec<(Prime, Vec<F3Vec>)>, Error> {
    let fields =
        (0..).zip(lines).flat_map(|(i, lines)| (0..lines.len() as u32).map(move |j| Some((i, j))));
    // The sets of cases that the primes so far do not tell apart.
    let (mut cells, mut kept): (Vec<Vec<Case>>, _) =
        (vec![fields.chain([None]).collect()], Vec::new());
    for prime in scan(group) {
        cells.retain(|cell| cell.len() > 1);
        if cells.is_empty() {
            break;
        }
        control.check()?;
        let (prime, mut forms): (_, Vec<Option<F3Vec>>) = (prime?, vec![None; spaces.len()]);
        let symbols = group.symbols(&prime)?;
        let form = |space: &CubicSpace| match symbols.dot(space.discriminant().coordinates()) {
            0 => space.form(&prime),
            _ => Ok(F3Vec::zero(space.dimension())),
        };
        let count = cells.len();
        for c in 0..count {
            for i in cells[c].iter().flatten().map(|case| case.0 as usize) {
                if forms[i].is_none() {
                    forms[i] = Some(form(&spaces[i])?);
                }
            }
            let is_inert = |case: &mut Case| {
                case.is_some_and(|(i, j)| {
                    forms[i as usize]
                        .as_ref()
                        .is_some_and(|form| form.dot(&lines[i as usize][j as usize]) != 0)
                })
            };
            let inert: Vec<Case> = cells[c].extract_if(.., is_inert).collect();
            if cells[c].is_empty() {
                cells[c] = inert;
            } else if !inert.is_empty() {
                cells.push(inert);
            }
        }
        if cells.len() > count {
            let all = forms
                .into_iter()
                .zip(spaces)
                .map(|(known, space)| known.map_or_else(|| form(space), Ok));
            let all = all.collect::<Result<_, _>>()?;
            kept.push((prime.into_owned(), all));
        }
    }
    Ok(kept)
}
