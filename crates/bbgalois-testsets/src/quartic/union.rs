//! One set of primes that completes several selections.

use bbgalois_nf::{Error, Prime};
use bbgalois_selmer::Discriminants;

use crate::Selection;
use crate::selection::Criterion;

impl<'a> Selection<'a> {
    /// Primes that complete each of the `parts`.
    #[doc(hidden)]
    pub fn union(group: &'a Discriminants, parts: Vec<Selection<'a>>) -> Self {
        Self::meeting(group, parts)
    }
}

impl Criterion for Vec<Selection<'_>> {
    fn is_met(&self) -> bool {
        self.iter().all(Selection::is_complete)
    }

    fn helps(&self, prime: &Prime) -> Result<bool, Error> {
        for part in self.iter().filter(|part| !part.is_complete()) {
            if part.helps(prime)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn take(&mut self, prime: &Prime) -> Result<bool, Error> {
        let mut open = self.iter_mut().filter(|part| !part.is_complete());
        open.try_fold(false, |helped, part| Ok(part.offer(prime)? | helped))
    }
}
