//! The cubic fields of one discriminant in which given primes are inert, and others are not. At 2
//! they are the cases of one resolvent, and at 3 they are the resolvents.

use std::sync::Arc;

use bbgalois_linalg::{F3Vec, Vector, kernel};
use bbgalois_selmer::{CubicField, CubicSpace};
use bbgalois_testsets::line_count;

/// Some lines of V_Δ. A prime is inert in the field of a line if its form is not 0 there.
#[derive(Clone)]
pub(super) struct Cubics {
    pub space: Arc<CubicSpace>,
    state: State,
    /// Once a prime is inert, a subspace of at most this dimension is replaced by its lines.
    listed_dimension: usize,
}

#[derive(Clone)]
enum State {
    /// The subspace where the forms of the other primes vanish, and the forms of the inert ones.
    Subspace {
        basis: Vec<F3Vec>,
        inert: Vec<F3Vec>,
    },
    Lines(Vec<F3Vec>),
}

impl Cubics {
    pub fn all(space: Arc<CubicSpace>, listed_dimension: usize) -> Self {
        let basis = F3Vec::standard_basis(space.dimension());
        Cubics { space, state: State::Subspace { basis, inert: Vec::new() }, listed_dimension }
    }

    /// The number of fields, or a bound on it if some primes are inert and they are not yet listed.
    pub fn count(&self) -> usize {
        match &self.state {
            State::Subspace { basis, .. } => line_count(basis.len()),
            State::Lines(lines) => lines.len(),
        }
    }

    /// So many lines.
    pub fn lines(&self) -> Vec<F3Vec> {
        match &self.state {
            State::Subspace { basis, .. } => F3Vec::lines(basis),
            State::Lines(lines) => lines.clone(),
        }
    }

    /// The field, if exactly one is left.
    pub fn field(&self) -> Option<CubicField> {
        let line = (self.count() == 1).then(|| self.lines().remove(0))?;
        CubicField::new(self.space.clone(), line)
    }

    /// Whether a prime with this form might be `[not inert, inert]`.
    pub fn splittings(&self, form: &F3Vec) -> [bool; 2] {
        match &self.state {
            State::Subspace { basis, .. } => [true, basis.iter().any(|row| row.dot(form) != 0)],
            State::Lines(lines) => {
                [false, true].map(|inert| lines.iter().any(|line| (line.dot(form) != 0) == inert))
            }
        }
    }

    /// Keeps the fields in which a prime with this form is inert, or is not. Says whether any may be lost.
    pub fn require(&mut self, form: F3Vec, is_inert: bool) -> bool {
        match &mut self.state {
            State::Lines(lines) => {
                let before = lines.len();
                lines.retain(|line| (line.dot(&form) != 0) == is_inert);
                lines.len() < before
            }
            State::Subspace { basis, inert } => {
                let changed = is_inert || kernel(basis, &form);
                inert.extend(is_inert.then_some(form));
                if inert.iter().any(|form| form.pair_with(basis).is_zero()) {
                    basis.clear();
                }
                if !inert.is_empty() && basis.len() <= self.listed_dimension {
                    let mut lines = F3Vec::lines(basis);
                    lines.retain(|line| inert.iter().all(|form| form.dot(line) != 0));
                    self.state = State::Lines(lines);
                }
                changed
            }
        }
    }
}
