//! Row echelon forms built a row at a time, and what follows from them.

use crate::Vector;

/// Independent rows, each with its own leading column.
///
/// Rows may be longer than the width. The entries past it are carried along, which records how
/// each row was formed.
#[derive(Clone, Debug)]
pub struct Echelon<V> {
    /// The row that leads in each column.
    rows: Vec<Option<V>>,
    rank: usize,
}

impl<V: Vector> Echelon<V> {
    /// No rows, with pivots to be sought in the first `width` columns.
    pub fn new(width: usize) -> Self {
        Echelon { rows: vec![None; width], rank: 0 }
    }

    /// The number of rows.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The row whose first non-zero entry is in this column.
    pub fn row(&self, column: usize) -> Option<&V> {
        self.rows.get(column)?.as_ref()
    }

    /// Subtracts rows from `v` while its first non-zero entry can be cleared. Returns the column
    /// where it cannot, or `None` if `v` was in the span.
    pub fn reduce(&self, v: &mut V) -> Option<usize> {
        let mut from = 0;
        loop {
            from = v.next_nonzero(from).filter(|&column| column < self.rows.len())?;
            let Some(row) = &self.rows[from] else { return Some(from) };
            // Each unit of F2 and F3 is its own inverse.
            v.add_multiple((V::P - v.get(from)) * row.get(from), row);
        }
    }

    /// Whether `v` is in the span.
    pub fn contains(&self, v: &V) -> bool {
        self.reduce(&mut v.clone()).is_none()
    }

    /// Adds `v` if that raises the rank, and says whether it did.
    pub fn insert(&mut self, mut v: V) -> bool {
        let Some(column) = self.reduce(&mut v) else { return false };
        self.rows[column] = Some(v);
        self.rank += 1;
        true
    }
}

/// Removes the first row on which `form` is not zero, after using it to make `form` vanish on the rest.
fn extract<V: Vector>(rows: &mut Vec<V>, form: &V) -> Option<V> {
    let pivot = rows.remove(rows.iter().position(|row| row.dot(form) != 0)?);
    clear(rows, form, &pivot);
    Some(pivot)
}

fn clear<V: Vector>(rows: &mut [V], form: &V, pivot: &V) {
    let scale = pivot.dot(form);
    for row in rows {
        row.add_multiple((V::P - row.dot(form)) * scale, pivot);
    }
}

/// Replaces a basis by one of the subspace where `form` vanishes, and says whether that is smaller.
pub fn kernel<V: Vector>(basis: &mut Vec<V>, form: &V) -> bool {
    extract(basis, form).is_some()
}

/// The basis of the span of `basis` that is dual to `forms`, if these are a basis of its dual.
pub fn dual_basis<V: Vector>(mut basis: Vec<V>, forms: &[V]) -> Option<Vec<V>> {
    let mut dual: Vec<V> = Vec::with_capacity(forms.len());
    for form in forms {
        let pivot = extract(&mut basis, form)?;
        clear(&mut dual, form, &pivot);
        dual.push(pivot.times(pivot.dot(form)));
    }
    basis.is_empty().then_some(dual)
}
