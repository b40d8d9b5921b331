//! One element of K(S,2)_u.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use bbgalois_linalg::{F2Vec, Vector};

/// An element of K(S,2)_u, as its symbols at the primes of
/// [`Discriminants::t1`](crate::Discriminants::t1). It is also a quadratic character, with the
/// values [`Discriminants::symbol`](crate::Discriminants::symbol).
///
/// One that came from a group remembers the field and S, and any other group refuses it.
/// Equality, order and hashing look at the coordinates alone.
#[derive(Clone)]
pub struct Discriminant {
    coordinates: F2Vec,
    group_name: Option<Arc<str>>,
}

impl Discriminant {
    /// The discriminant with these symbols on T1, in any group of that rank.
    /// [`Discriminants::discriminant`](crate::Discriminants::discriminant) ties it to one.
    pub fn new(coordinates: F2Vec) -> Self {
        Discriminant { coordinates, group_name: None }
    }

    pub(crate) fn of_group(coordinates: F2Vec, name: Arc<str>) -> Self {
        Discriminant { coordinates, group_name: Some(name) }
    }

    pub(crate) fn group_name(&self) -> Option<&str> {
        self.group_name.as_deref()
    }

    /// The symbols on T1, which are the exponents in the dual basis.
    pub fn coordinates(&self) -> &F2Vec {
        &self.coordinates
    }

    /// Whether this is the class of the squares.
    pub fn is_trivial(&self) -> bool {
        self.coordinates.is_zero()
    }
}

impl PartialEq for Discriminant {
    fn eq(&self, other: &Self) -> bool {
        self.coordinates == other.coordinates
    }
}

impl Eq for Discriminant {}

impl Ord for Discriminant {
    fn cmp(&self, other: &Self) -> Ordering {
        self.coordinates.cmp(&other.coordinates)
    }
}

impl PartialOrd for Discriminant {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Discriminant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coordinates.hash(state);
    }
}

impl fmt::Debug for Discriminant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Discriminant").field(&self.coordinates).finish()
    }
}
