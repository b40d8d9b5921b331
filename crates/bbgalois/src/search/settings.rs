//! The settings of a search for a curve.

use crate::{Int, Prime};

/// The largest [`FindOptions::effort`].
pub const MAX_EFFORT: u32 = 1_000_000;

/// Settings for [`find`](super::find), beside the [`Options`](crate::Options) of its proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FindOptions {
    /// How many times the usual number of lattices may be searched. The default is 1, which takes
    /// some seconds if there is no curve.
    pub effort: u32,
    /// Traces at primes of S where the curve is good, such as those above 2. They guide the search,
    /// and choose among twists that the other values do not tell apart.
    pub traces_in_s: Vec<(Prime, Int)>,
}

impl Default for FindOptions {
    fn default() -> Self {
        FindOptions { effort: 1, traces_in_s: Vec::new() }
    }
}
