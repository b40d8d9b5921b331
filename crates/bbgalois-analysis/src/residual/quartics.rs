//! The quartic algebras of one resolvent that the values so far allow.

use std::sync::Arc;

use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Error, Prime};
use bbgalois_selmer::Assumption;
use bbgalois_testsets::{Quartic, Resolvent, Solutions, Symbols};

use super::cases::Algebras;

/// An affine space of at most this dimension is replaced by its points. Those of one algebra span
/// at most 4 dimensions.
const LISTED_DIMENSION: usize = 8;

/// The δ ≠ 1 in W_R that are left.
#[derive(Clone)]
pub(super) struct Quartics {
    resolvent: Arc<Resolvent>,
    state: State,
}

#[derive(Clone)]
enum State {
    /// The solutions of the linear conditions, and the symbols above each prime that must give a
    /// double transposition, which is no linear condition.
    Affine {
        solutions: Solutions,
        doubles: Vec<Symbols>,
    },
    Points(Vec<F2Vec>),
}

impl Quartics {
    pub fn new(resolvent: Resolvent) -> Self {
        let solutions = Solutions::all(resolvent.dimension());
        let state = State::Affine { solutions, doubles: Vec::new() };
        let mut all = Quartics { resolvent: Arc::new(resolvent), state };
        all.list_if_few();
        all
    }

    fn list_if_few(&mut self) {
        if let State::Affine { solutions, doubles } = &self.state
            && solutions.dimension() <= LISTED_DIMENSION
        {
            let mut points = solutions.points();
            points.retain(|class| {
                !class.is_zero() && doubles.iter().all(|symbols| symbols.is_rootless(class))
            });
            self.state = State::Points(points);
        }
    }
}

impl Algebras for Quartics {
    type Algebra = Quartic;

    fn assumes(&self) -> Vec<Assumption> {
        self.resolvent.assumes()
    }

    fn is_empty(&self) -> bool {
        matches!(&self.state, State::Points(points) if points.is_empty())
    }

    /// What is left is a union of orbits under the automorphisms of R, so it is enough to count.
    fn single(&self) -> Option<Quartic> {
        let State::Points(points) = &self.state else { return None };
        let first = Quartic::new(self.resolvent.clone(), points.first()?.clone());
        (points.len() == first.conjugates()).then_some(first)
    }

    fn outcomes(&self, prime: &Prime, _: &F2Vec) -> Result<[bool; 2], Error> {
        let symbols = self.resolvent.symbols(prime)?;
        Ok(match &self.state {
            State::Points(points) => [false, true]
                .map(|rootless| points.iter().any(|class| symbols.is_rootless(class) == rootless)),
            State::Affine { solutions, .. } => {
                let mut with_root = solutions.clone();
                let some_rootless = require_root(&mut with_root, &symbols);
                [with_root.point().is_some(), some_rootless]
            }
        })
    }

    fn keep(&mut self, prime: &Prime, _: &F2Vec, rootless: bool) -> Result<bool, Error> {
        let symbols = self.resolvent.symbols(prime)?;
        let changed = match &mut self.state {
            State::Points(points) => {
                let before = points.len();
                points.retain(|class| symbols.is_rootless(class) == rootless);
                points.len() < before
            }
            State::Affine { solutions, .. } if !rootless => require_root(solutions, &symbols),
            State::Affine { solutions, doubles } => {
                // The forms add up to 0. So unless three are not 0, those that are not are equal.
                let telling: Vec<&F2Vec> =
                    symbols.0.iter().filter(|form| !form.is_zero()).collect();
                if telling.len() < 3 {
                    solutions.impose(telling.first().copied().unwrap_or(&symbols.0[0]), 1)
                } else {
                    doubles.push(symbols);
                    true
                }
            }
        };
        self.list_if_few();
        Ok(changed)
    }

    fn is_rootless(quartic: &Quartic, prime: &Prime) -> Result<bool, Error> {
        Ok(quartic.cycles(prime)?.is_rootless())
    }
}

/// Keeps the δ that have all these symbols 0, and says whether that removes any.
fn require_root(solutions: &mut Solutions, symbols: &Symbols) -> bool {
    symbols.0.iter().fold(false, |changed, form| solutions.impose(form, 0) | changed)
}
