//! The quartic algebras of one resolvent that the values so far allow.

use std::sync::Arc;

use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Error, Prime};
use bbgalois_testsets::{Place, Quartic, Resolvent, Solutions};

/// An affine space of at most this dimension is replaced by its points. Those of one algebra span
/// at most 4 dimensions.
const LISTED_DIMENSION: usize = 8;

/// The δ ≠ 1 in W_R that are left.
#[derive(Clone)]
pub(super) struct Candidates {
    resolvent: Arc<Resolvent>,
    state: State,
}

#[derive(Clone)]
enum State {
    /// The solutions of the linear conditions, and the places above each prime that must give a
    /// double transposition, which is no linear condition.
    Affine {
        solutions: Solutions,
        doubles: Vec<Vec<Place>>,
    },
    Points(Vec<F2Vec>),
}

impl Candidates {
    pub fn new(resolvent: Resolvent) -> Self {
        let solutions = Solutions::all(resolvent.dimension());
        let state = State::Affine { solutions, doubles: Vec::new() };
        let mut all = Candidates { resolvent: Arc::new(resolvent), state };
        all.list_if_few();
        all
    }

    fn list_if_few(&mut self) {
        if let State::Affine { solutions, doubles } = &self.state
            && solutions.dimension() <= LISTED_DIMENSION
        {
            let mut points = solutions.points();
            points.retain(|class| {
                !class.is_zero() && doubles.iter().all(|places| Place::is_rootless(places, class))
            });
            self.state = State::Points(points);
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.state, State::Points(points) if points.is_empty())
    }

    /// The algebra, if exactly one is left. What is left is a union of orbits under the
    /// automorphisms of R, so it is enough to count.
    pub fn single(&self) -> Option<Quartic> {
        let State::Points(points) = &self.state else { return None };
        let first = Quartic { resolvent: self.resolvent.clone(), class: points.first()?.clone() };
        (points.len() == first.conjugates()).then_some(first)
    }

    /// Whether the quartic might have `[a root, no root]` at a prime.
    pub fn outcomes(&self, prime: &Prime) -> Result<[bool; 2], Error> {
        let places = self.resolvent.places(prime)?;
        Ok(match &self.state {
            State::Points(points) => [false, true].map(|rootless| {
                points.iter().any(|class| Place::is_rootless(&places, class) == rootless)
            }),
            State::Affine { solutions, .. } => {
                let mut with_root = solutions.clone();
                let some_rootless = require_root(&mut with_root, &places);
                [with_root.point().is_some(), some_rootless]
            }
        })
    }

    /// Takes in whether there is a root at a prime, and says whether that may have ruled out a δ.
    pub fn observe(&mut self, prime: &Prime, rootless: bool) -> Result<bool, Error> {
        let places = self.resolvent.places(prime)?;
        let changed = match &mut self.state {
            State::Points(points) => {
                let before = points.len();
                points.retain(|class| Place::is_rootless(&places, class) == rootless);
                points.len() < before
            }
            State::Affine { solutions, .. } if !rootless => require_root(solutions, &places),
            // The symbols at the places add up to 0. So unless they are three non-zero forms, the
            // condition is linear.
            State::Affine { solutions, doubles } => {
                match places.len() < 3 || places.iter().any(|place| place.form.is_zero()) {
                    true => {
                        let telling = places.iter().find(|place| !place.form.is_zero());
                        solutions.impose(&telling.unwrap_or(&places[0]).form, 1)
                    }
                    false => {
                        doubles.push(places);
                        true
                    }
                }
            }
        };
        self.list_if_few();
        Ok(changed)
    }
}

/// Keeps the δ that are squares at all these places, and says whether that removes any.
fn require_root(solutions: &mut Solutions, places: &[Place]) -> bool {
    places.iter().fold(false, |changed, place| solutions.impose(&place.form, 0) | changed)
}
