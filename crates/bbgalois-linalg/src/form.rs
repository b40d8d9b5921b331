//! Quadratic forms over F2 and F3: interpolating them from values, and factoring them.
//!
//! Over either field a form is determined by its values. As x² = x on F2, forms there are the same as
//! functions of degree at most 2 that vanish at 0, and the linear form a is the quadratic form a².

use crate::{Echelon, F2Vec, Vector, dual_basis};

/// The number of squarefree monomials of degree 1 to `degree` in `r` variables.
pub fn monomial_count(r: usize, degree: usize) -> usize {
    let binomials = (1..=degree.min(r)).scan(1, |c: &mut usize, k| {
        *c = c.saturating_mul(r + 1 - k) / k;
        Some(*c)
    });
    binomials.fold(0, usize::saturating_add)
}

/// The values at `point` of those monomials, for a degree of 1, 2 or 3.
pub fn monomials(point: &F2Vec, degree: usize) -> F2Vec {
    let r = point.length();
    let mut values = F2Vec::zero(monomial_count(r, degree.min(3)));
    let (pairs, triples) = (r, monomial_count(r, 2));
    let support: Vec<usize> = point.support().collect();
    for (n, &i) in support.iter().enumerate() {
        values.set(i, 1);
        for (m, &j) in support[..n].iter().enumerate().filter(|_| degree >= 2) {
            values.set(pairs + i * (i - 1) / 2 + j, 1);
            for &k in support[..m].iter().filter(|_| degree >= 3) {
                values.set(triples + i * (i - 1) * (i - 2) / 6 + j * (j - 1) / 2 + k, 1);
            }
        }
    }
    values
}

/// The values at `point` of the r(r + 1)/2 monomials of degree 2, the squares first. Over F2 these are
/// the [`monomials`] of degree at most 2.
pub fn quadratic_monomials<V: Vector>(point: &V) -> V {
    let r = point.length();
    let mut values = V::zero(monomial_count(r, 2));
    for i in point.support() {
        values.set(i, 1);
        for j in point.support().take_while(|&j| j < i) {
            values.set(r + i * (i - 1) / 2 + j, point.get(i) * point.get(j));
        }
    }
    values
}

/// A quadratic form on F2^r or F3^r.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuadraticForm<V = F2Vec> {
    /// The values at the standard basis.
    diagonal: V,
    /// The matrix of the bilinear form Q(x + y) − Q(x) − Q(y).
    polar: Vec<V>,
}

impl<V: Vector> QuadraticForm<V> {
    /// The product of two linear forms.
    pub fn product(b: &V, c: &V) -> Self {
        let row = |i: usize| {
            let mut row = c.times(b.get(i));
            row.add_multiple(c.get(i), b);
            row
        };
        let diagonal = V::from_entries((0..b.length()).map(|i| b.get(i) * c.get(i)));
        QuadraticForm { diagonal, polar: (0..b.length()).map(row).collect() }
    }

    fn entrywise(&self, other: &Self, combine: impl Fn(&V, &V) -> V) -> Self {
        let polar = self.polar.iter().zip(&other.polar).map(|(x, y)| combine(x, y)).collect();
        QuadraticForm { diagonal: combine(&self.diagonal, &other.diagonal), polar }
    }

    /// `self + other`.
    #[must_use]
    pub fn plus(&self, other: &Self) -> Self {
        self.entrywise(other, V::plus)
    }

    /// `self − other`.
    #[must_use]
    pub fn minus(&self, other: &Self) -> Self {
        self.entrywise(other, V::minus)
    }

    /// The value at a point.
    pub fn value(&self, point: &V) -> u8 {
        let mut sum: usize = 0;
        for i in point.support() {
            let below = point.support().take_while(|&j| j < i);
            let row: usize = below.map(|j| usize::from(self.polar[i].get(j) * point.get(j))).sum();
            sum += row * usize::from(point.get(i)) + usize::from(self.diagonal.get(i));
        }
        (sum % usize::from(V::P)) as u8
    }

    /// The linear form that is the same function, if there is one. Over F3 that can only be 0.
    pub fn as_linear(&self) -> Option<&V> {
        self.polar.iter().all(V::is_zero).then_some(&self.diagonal)
    }

    /// Whether this is the zero form.
    pub fn is_zero(&self) -> bool {
        self.as_linear().is_some_and(V::is_zero)
    }

    /// A basis of the linear forms that vanish on the radical of the bilinear form.
    pub fn variables(&self) -> Vec<V> {
        let Some(first) = self.polar.iter().find(|row| !row.is_zero()) else { return Vec::new() };
        let partner = first.support().take(1).map(|i| &self.polar[i]);
        let mut span: Echelon<V> = Echelon::new(self.polar.len());
        let rows = [first].into_iter().chain(partner).chain(&self.polar);
        rows.filter(|&row| span.insert(row.clone())).cloned().collect()
    }

    /// The two [`variables`](Self::variables), if there are just two. Over F2 the form is then their
    /// product plus a linear form.
    pub fn plane(&self) -> Option<[V; 2]> {
        self.variables().try_into().ok()
    }

    /// Linear factors of a non-zero form, if it has any. They are unique up to order and sign.
    pub fn factor(&self) -> Option<[V; 2]> {
        let candidates: Vec<V> = match &self.variables()[..] {
            [] => vec![self.diagonal.clone()],
            [b] => vec![b.clone()],
            [b, c] => vec![b.clone(), c.clone(), b.plus(c), b.minus(c)],
            _ => Vec::new(),
        };
        candidates.into_iter().filter(|b| !b.is_zero()).find_map(|b| {
            let (c, rest) = self.divide(&b);
            rest.is_zero().then_some([b, c])
        })
    }

    /// `(a, rest)` such that the form is a·e + rest, where rest lacks the first variable of e.
    ///
    /// So rest stands for the restriction to the kernel of e, and is 0 exactly for the multiples
    /// of e. If e = 0 then a = 0.
    pub fn divide(&self, e: &V) -> (V, Self) {
        let Some(i) = e.next_nonzero(0) else { return (e.clone(), self.clone()) };
        // Each unit of F2 and F3 is its own inverse.
        let a = self.polar[i].times(e.get(i)).minus(&e.times(self.diagonal.get(i)));
        let rest = self.minus(&Self::product(&a, e));
        (a, rest)
    }
}

/// Recovers quadratic forms from their values at r(r + 1)/2 fixed points.
#[derive(Clone, Debug)]
pub struct Interpolation<V = F2Vec> {
    r: usize,
    /// For each point, the coefficients of the form that is 1 there and 0 at the others.
    dual: Vec<V>,
}

impl<V: Vector> Interpolation<V> {
    /// `None` unless the points, of length r, are quadratically independent and r(r + 1)/2 in number.
    pub fn new<'a>(r: usize, points: impl IntoIterator<Item = &'a V>) -> Option<Self>
    where
        V: 'a,
    {
        let rows: Vec<V> = points.into_iter().map(quadratic_monomials).collect();
        let dual = dual_basis(V::standard_basis(monomial_count(r, 2)), &rows)?;
        Some(Interpolation { r, dual })
    }

    /// The form with these values at the points.
    pub fn form(&self, values: &V) -> QuadraticForm<V> {
        let (r, coefficients) = (self.r, values.combine(&self.dual, self.dual.len()));
        let entry = |i: usize, j: usize| match (i.max(j), i.min(j)) {
            (high, low) if high > low => coefficients.get(r + high * (high - 1) / 2 + low),
            _ => 2 * coefficients.get(i),
        };
        QuadraticForm {
            diagonal: V::from_entries((0..r).map(|i| coefficients.get(i))),
            polar: (0..r).map(|i| V::from_entries((0..r).map(|j| entry(i, j)))).collect(),
        }
    }
}
