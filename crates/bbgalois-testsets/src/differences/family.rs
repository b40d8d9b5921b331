//! A linear or affine space of functions on F₂^r, which shrinks as they are made to vanish.

use bbgalois_linalg::{Echelon, F2Vec, Vector};

/// The non-zero functions τ(v) = ⟨x, form(v)⟩, for the parameters x that meet some linear conditions.
pub(super) struct Family<'a> {
    /// The least level at which a member can occur.
    pub level: u32,
    form: Box<dyn Fn(&F2Vec) -> F2Vec + 'a>,
    conditions: Echelon<F2Vec>,
    /// The rank of the conditions at which only the zero function is left.
    full_rank: usize,
    /// For an affine family, the last parameter, which is 1.
    constant: Option<usize>,
}

impl<'a> Family<'a> {
    /// The span of `width` functions that are known to be independent.
    pub fn with_basis(level: u32, width: usize, form: impl Fn(&F2Vec) -> F2Vec + 'a) -> Self {
        let (form, conditions) = (Box::new(form), Echelon::new(width));
        Family { level, form, conditions, full_rank: width, constant: None }
    }

    /// The combinations of some functions that meet the `conditions`. A combination that vanishes
    /// on the `probes` must be the zero function.
    pub fn linear(
        level: u32,
        probes: &[F2Vec],
        conditions: impl IntoIterator<Item = F2Vec>,
        form: impl Fn(&F2Vec) -> F2Vec + 'a,
    ) -> Self {
        let width = probes.first().map_or(0, |probe| form(probe).length());
        let mut family = Self::with_basis(level, width, form);
        for condition in conditions {
            family.conditions.insert(condition);
        }
        let mut all = family.conditions.clone();
        for probe in probes {
            all.insert((family.form)(probe));
        }
        Family { full_rank: all.rank(), ..family }
    }

    /// Keeps the members whose last parameter, the one at `position`, is 1.
    pub fn with_constant(self, position: usize) -> Self {
        Family { constant: Some(position), ..self }
    }

    /// Whether no non-zero function is left.
    pub fn is_empty(&self) -> bool {
        self.conditions.rank() >= self.full_rank
            || self.constant.is_some_and(|last| self.conditions.row(last).is_some())
    }

    /// Whether [`vanish_at`](Self::vanish_at) would be a new condition.
    pub fn shrinks_at(&self, point: &F2Vec) -> bool {
        !self.conditions.contains(&(self.form)(point))
    }

    /// Keeps the members that vanish at a point, and says whether that was a new condition.
    pub fn vanish_at(&mut self, point: &F2Vec) -> bool {
        self.conditions.insert((self.form)(point))
    }

    /// Keeps the members that have one value at these two points.
    pub fn agree_at(&mut self, first: &F2Vec, second: &F2Vec) {
        self.conditions.insert((self.form)(first).plus(&(self.form)(second)));
    }

    /// Whether the function with these values at all of the `points` of F₂^r is a member, or is 0.
    #[cfg(test)]
    pub fn contains(&self, points: &[F2Vec], values: &F2Vec) -> bool {
        let width = (self.form)(&points[0]).length();
        let equation = |form: &F2Vec, value: u8| {
            F2Vec::from_entries((0..width + 1).map(|i| if i < width { form.get(i) } else { value }))
        };
        let mut system = Echelon::new(width + 1);
        let known = (0..width).filter_map(|i| Some(equation(self.conditions.row(i)?, 0)));
        let constant = self.constant.map(|last| equation(&F2Vec::unit(width, last), 1));
        let given =
            points.iter().enumerate().map(|(i, v)| equation(&(self.form)(v), values.get(i)));
        for row in known.chain(constant).chain(given) {
            system.insert(row);
        }
        system.row(width).is_none()
    }
}

/// The points with 1 to `degree` non-zero entries. A polynomial of that degree without constant
/// term that vanishes on them is 0.
pub(super) fn probes(r: usize, degree: usize) -> Vec<F2Vec> {
    let (mut all, mut layer) = (Vec::new(), vec![F2Vec::zero(r)]);
    for _ in 0..degree {
        let extend = |point: &F2Vec| -> Vec<F2Vec> {
            (0..point.next_nonzero(0).unwrap_or(r))
                .map(|i| point.plus(&F2Vec::unit(r, i)))
                .collect()
        };
        layer = layer.iter().flat_map(extend).collect();
        all.extend(layer.iter().cloned());
    }
    all
}
