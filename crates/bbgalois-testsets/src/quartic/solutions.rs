//! Inhomogeneous linear equations over F₂.

use bbgalois_linalg::{F2Vec, Vector, kernel};

/// The x in F₂^n that satisfy the equations so far.
#[derive(Clone, Debug)]
pub struct Solutions {
    /// One solution, if there is any.
    point: Option<F2Vec>,
    /// A basis of the differences of solutions.
    directions: Vec<F2Vec>,
}

impl Solutions {
    /// All of F₂^n.
    pub fn all(n: usize) -> Self {
        Solutions { point: Some(F2Vec::zero(n)), directions: F2Vec::standard_basis(n) }
    }

    /// The x in F₂^n for which each form·x is 1 exactly if its flag is set, unless there is none.
    pub fn of<'a>(
        n: usize,
        equations: impl IntoIterator<Item = (&'a F2Vec, bool)>,
    ) -> Option<Self> {
        let mut solutions = Self::all(n);
        for (form, is_one) in equations {
            solutions.impose(form, is_one.into());
            solutions.point()?;
        }
        Some(solutions)
    }

    /// One solution, if there is any.
    pub fn point(&self) -> Option<&F2Vec> {
        self.point.as_ref()
    }

    /// The dimension, or 0 if there is no solution.
    pub fn dimension(&self) -> usize {
        self.directions.len()
    }

    /// A form on the differences of solutions, in a basis of those.
    pub fn restrict(&self, form: &F2Vec) -> F2Vec {
        form.pair_with(&self.directions)
    }

    /// Adds the equation form·x = value, and says whether that removes any solution.
    pub fn impose(&mut self, form: &F2Vec, value: u8) -> bool {
        let Some(point) = self.point.as_mut().filter(|point| point.dot(form) != value) else {
            return kernel(&mut self.directions, form);
        };
        match self.directions.iter().find(|direction| direction.dot(form) != 0) {
            Some(direction) => {
                point.add_multiple(1, direction);
                kernel(&mut self.directions, form);
            }
            None => *self = Solutions { point: None, directions: Vec::new() },
        }
        true
    }

    /// Every solution.
    pub fn points(&self) -> Vec<F2Vec> {
        self.points_within(self.dimension()).collect()
    }

    /// The solutions in an affine subspace of at most this dimension.
    pub fn points_within(&self, dimension: usize) -> impl Iterator<Item = F2Vec> {
        let directions: &[F2Vec] = &self.directions[..dimension.min(self.dimension())];
        self.point.iter().flat_map(move |point| {
            (0..1usize << directions.len()).map(move |choice| {
                let chosen = directions.iter().enumerate().filter(|(i, _)| choice >> i & 1 == 1);
                chosen.fold(point.clone(), |sum, (_, direction)| sum.plus(direction))
            })
        })
    }
}
