//! The distinguishing set T0: the primes that split some cell of fields not yet told apart.

use std::ops::Range;
use std::sync::Arc;

use bbgalois_arith::parallel;
use bbgalois_linalg::Vector;
use bbgalois_nf::{Control, Error, Prime};
use bbgalois_selmer::{CubicSpace, Discriminants};

use super::lines::Packed;
use crate::scan;

/// A thread finds the forms of so many spaces at a time.
const SHARE: usize = 16;

/// A field as its space and its line. The reducible case is the zero vector of the first space.
type Case = (u32, Packed);

/// The primes of T0, each with its form on every space.
pub(super) fn separate(
    group: &Discriminants,
    spaces: &[Arc<CubicSpace>],
    control: &Control,
) -> Result<Vec<(Prime, Vec<Packed>)>, Error> {
    let mut cases: Vec<Case> = vec![(0, Packed::default())];
    cases.reserve_exact(spaces.iter().map(|space| space.field_count()).sum());
    for (i, space) in (0..).zip(spaces) {
        cases.extend((0..space.field_count()).map(|index| (i, Packed::line(index))));
    }
    let mut cells: Vec<Range<u32>> =
        (cases.len() > 1).then_some(0..cases.len() as u32).into_iter().collect();
    let mut kept: Vec<(Prime, Vec<Packed>)> = Vec::new();
    for prime in scan(group) {
        if cells.is_empty() {
            break;
        }
        let (prime, mut is_open) = (prime?, vec![false; spaces.len()]);
        for index in cells.iter().flat_map(Range::clone) {
            is_open[cases[index as usize].0 as usize] = true;
        }
        // The forms of the other spaces are needed only if the prime is kept.
        let mut forms: Vec<Packed> = vec![Packed::default(); spaces.len()];
        fill_forms(group, spaces, &prime, &mut forms, |i| is_open[i], control)?;
        if split_cells(&mut cells, &mut cases, &forms) {
            fill_forms(group, spaces, &prime, &mut forms, |i| !is_open[i], control)?;
            kept.push((prime.into_owned(), forms));
        }
    }
    Ok(kept)
}

/// Sets the forms of a prime on the `wanted` spaces. They are zero where it is inert in K(√Δ).
fn fill_forms(
    group: &Discriminants,
    spaces: &[Arc<CubicSpace>],
    prime: &Prime,
    forms: &mut [Packed],
    wanted: impl Fn(usize) -> bool + Sync,
    control: &Control,
) -> Result<(), Error> {
    control.check()?;
    let symbols = group.symbols(prime)?;
    let fill = |(first, forms): (usize, &mut [Packed])| {
        for (i, form) in (first..).zip(forms) {
            if wanted(i) && symbols.dot(spaces[i].discriminant().coordinates()) == 0 {
                control.check()?;
                *form = Packed::new(&spaces[i].form(prime)?);
            }
        }
        Ok(())
    };
    parallel::try_map((0..).step_by(SHARE).zip(forms.chunks_mut(SHARE)), fill).map(drop)
}

/// Divides each cell into the cases where the prime is inert and the others, and drops the cells of
/// one case. Says whether any cell was split.
fn split_cells(cells: &mut Vec<Range<u32>>, cases: &mut [Case], forms: &[Packed]) -> bool {
    let count: usize = cells.len();
    for c in 0..count {
        let Range { start, end } = cells[c];
        let mut middle: u32 = start;
        for index in start..end {
            let (space, line) = cases[index as usize];
            cases.swap(middle as usize, index as usize);
            middle += u32::from(forms[space as usize].sees(line));
        }
        if start < middle && middle < end {
            cells[c] = start..middle;
            cells.push(middle..end);
        }
    }
    let was_split: bool = cells.len() > count;
    cells.retain(|cell| cell.len() > 1);
    was_split
}
