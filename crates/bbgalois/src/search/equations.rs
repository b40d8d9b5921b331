//! Linear equations over F₂ for an element of K(S,2)_u.

use bbgalois_linalg::{F2Vec, Vector, kernel};

/// The solutions: one of them, plus any combination of a basis.
pub(super) struct Solutions {
    first: F2Vec,
    pub basis: Vec<F2Vec>,
}

impl Solutions {
    /// The x with so many coordinates for which each `form`·x is 1 exactly if its flag is set.
    pub fn of<'a>(
        rank: usize,
        equations: impl IntoIterator<Item = (&'a F2Vec, bool)>,
    ) -> Option<Self> {
        let mut solutions =
            Solutions { first: F2Vec::zero(rank), basis: F2Vec::standard_basis(rank) };
        for (form, is_one) in equations {
            if form.dot(&solutions.first) != u8::from(is_one) {
                let correction = solutions.basis.iter().find(|row| form.dot(row) != 0)?;
                solutions.first.add_multiple(1, correction);
            }
            kernel(&mut solutions.basis, form);
        }
        Some(solutions)
    }

    /// All of them, or those that the first `dimension` vectors of the basis give.
    pub fn up_to(&self, dimension: usize) -> impl Iterator<Item = F2Vec> {
        let basis: &[F2Vec] = &self.basis[..dimension.min(self.basis.len())];
        (0..1usize << basis.len()).map(move |choice| {
            let chosen = F2Vec::from_entries((0..basis.len()).map(|i| (choice >> i & 1) as u8));
            self.first.plus(&chosen.combine(basis, self.first.length()))
        })
    }
}
