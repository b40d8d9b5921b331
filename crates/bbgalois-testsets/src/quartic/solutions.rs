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
        let mut points: Vec<F2Vec> = self.point.iter().cloned().collect();
        for direction in &self.directions {
            for i in 0..points.len() {
                points.push(points[i].plus(direction));
            }
        }
        points
    }
}
