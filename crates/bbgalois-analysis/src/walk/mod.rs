//! The walk through the tree of stable lattices (Theorems 4.4 and 4.5).
//!
//! It knows nothing of number fields. The group is given by some elements, their symbols under the
//! characters of order ℓ, and a way to lift characters. The vectors `V` have the residue field F_ℓ.

mod points;
mod shapes;
#[cfg(test)]
mod tests;

use bbgalois_linalg::{QuadraticForm, Vector};

use crate::{Branch, Extent, Graph};
pub(crate) use points::{Halt, Lifts, Point, Points};
pub(crate) use shapes::Entries;

/// What the walk found.
#[derive(Debug)]
pub(crate) struct Outcome<V> {
    pub depth: u32,
    pub stem: u32,
    pub extent: Extent,
    /// For each branch, its vertex on the stem and the character of its leaves.
    pub branches: Vec<(u32, V)>,
    /// ρ is trivial modulo π to this power on some lattice.
    pub trivial_level: u32,
    /// Whether it is known not to be trivial to the next power on any.
    pub level_is_largest: bool,
    pub entries: Option<Entries<V>>,
}

impl<V> Outcome<V> {
    /// One edge, which every residually reducible representation has.
    pub fn edge(extent: Extent) -> Self {
        Outcome {
            depth: 0,
            stem: 1,
            extent,
            branches: Vec::new(),
            trivial_level: 0,
            level_is_largest: false,
            entries: None,
        }
    }

    /// The graph, with the fields of its `branches`.
    pub fn graph(&self, ell: u32, branches: Vec<Branch>) -> Graph {
        Graph { ell, depth: self.depth, stem: self.stem, extent: self.extent, branches }
    }

    fn width(&self) -> u32 {
        2 * self.depth + self.stem
    }
}

/// Walks as far as `max_width`, which is at least 2 unless the graph is a path. The ring must have
/// more digits than that.
pub(crate) fn walk<V: Vector>(points: Points<V>, max_width: u32) -> Result<Outcome<V>, Halt> {
    let mut walk = Walk { points, max_width, outcome: Outcome::edge(Extent::Exact) };
    walk.run().map(|extent| Outcome { extent, ..walk.outcome })
}

struct Walk<'a, V> {
    points: Points<'a, V>,
    max_width: u32,
    outcome: Outcome<V>,
}

/// How the walk ended, or `None` if it goes on.
type Ending = Result<Option<Extent>, Halt>;

impl<V: Vector> Walk<'_, V> {
    fn run(&mut self) -> Result<Extent, Halt> {
        let mut ending: Option<Extent> = self.follow_path()?;
        loop {
            match ending {
                Some(extent) => return Ok(extent),
                None => ending = self.deepen()?,
            }
        }
    }

    /// At depth 0: from one edge to the whole path, or on to a lattice where ρ is scalar mod π.
    fn follow_path(&mut self) -> Ending {
        self.outcome.level_is_largest = self.points.is_path();
        loop {
            if let Some(short) = self.lacks_precision() {
                return Ok(Some(short));
            }
            let (j, form) = (self.outcome.stem, self.test_form()?);
            if !form.is_zero() {
                let [b, c] = form.factor().ok_or_else(|| self.misshapen())?;
                (self.outcome.branches, self.outcome.level_is_largest) =
                    (vec![(0, b), (j, c)], true);
                return Ok(Some(Extent::Exact));
            }
            if !self.points.is_path() {
                return Ok(None);
            }
            if self.is_at_limit() {
                return Ok(Some(Extent::WidthLimit));
            }
            self.outcome.stem += 1;
            if !self.points.follow_eigenvalue(j + 1)? {
                return Err(self.misshapen());
            }
        }
    }

    /// From a lattice on which ρ ≡ ψ mod π^k, for the next k: ends there, or grows the stem.
    fn deepen(&mut self) -> Ending {
        let k = self.outcome.depth + 1;
        (self.outcome.depth, self.outcome.stem) = (k, 0);
        // While ψ is 1, the walk is also the paper's section 6.
        let trivial = !self.outcome.level_is_largest;
        self.outcome.trivial_level += u32::from(trivial);
        if let Some(short) = self.lacks_precision() {
            return Ok(Some(short));
        }
        self.lift(k + 1)?;
        let (t, q) = (self.points.trace_character(k)?, self.test_form()?);
        if let Some(a) = shapes::eigencharacter(&q, &t) {
            self.outcome.level_is_largest |= !a.is_zero() || !t.is_zero();
            return self.grow_stem(&a, &t.minus(&a), trivial);
        }
        let entries = shapes::irreducible_entries(&q, &t).ok_or_else(|| self.misshapen())?;
        self.outcome.branches = shapes::obstructions(&entries).map(|x| (0, x)).collect();
        self.settle(trivial, entries);
        Ok(Some(Extent::Exact))
    }

    /// From a lattice on which M is triangular with the diagonal (`first`, `second`).
    fn grow_stem(&mut self, first: &V, second: &V, trivial: bool) -> Ending {
        let (k, e, zero) = (self.outcome.depth, second.minus(first), V::zero(first.length()));
        let entries = |b: &V| [first.clone(), b.clone(), zero.clone(), second.clone()];
        let mut a = first.clone();
        for j in 1.. {
            if self.is_at_limit() {
                return Ok(Some(Extent::WidthLimit));
            }
            self.points.twist(&a, k + j - 1);
            self.outcome.stem = j;
            if let Some(short) = self.lacks_precision() {
                return Ok(Some(short));
            }
            self.lift(k + j + 1)?;
            let (quotient, rest) = self.test_form()?.divide(&e);
            if !rest.is_zero() {
                let [b, c] = rest.factor().ok_or_else(|| self.misshapen())?;
                self.settle(trivial && j == 1, entries(&b));
                self.outcome.branches = shapes::along_stem(&b, &e, &c, j);
                return Ok(Some(Extent::Exact));
            }
            self.settle(trivial && j == 1 && self.outcome.level_is_largest, entries(&zero));
            if e.is_zero() {
                break;
            }
            a = quotient;
        }
        Ok(self.is_at_limit().then_some(Extent::WidthLimit))
    }

    /// Records ρ modulo the first power of π at which it is not trivial, if that is now.
    fn settle(&mut self, now: bool, entries: Entries<V>) {
        if now {
            (self.outcome.entries, self.outcome.level_is_largest) = (Some(entries), true);
        }
    }

    fn is_at_limit(&self) -> bool {
        self.outcome.width() >= self.max_width
    }

    /// The next test reads the digit of F(ψ) whose position is the width so far.
    fn lacks_precision(&self) -> Option<Extent> {
        let needed = self.outcome.width() + 1;
        (!self.points.are_known_to(needed)).then_some(Extent::Precision(needed))
    }

    fn lift(&mut self, digits: u32) -> Result<(), Halt> {
        if self.points.lift(digits)? { Ok(()) } else { Err(self.misshapen()) }
    }

    fn test_form(&self) -> Result<QuadraticForm<V>, Halt> {
        self.points.test_form(self.outcome.width())
    }

    fn misshapen(&self) -> Halt {
        Halt::Contradiction { point: None, digits: self.outcome.width() + 1 }
    }
}
