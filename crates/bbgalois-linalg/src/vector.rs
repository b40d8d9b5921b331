//! What vectors over F2 and over F3 have in common.

use std::fmt::Debug;

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// A vector over F_p for p = 2 or 3. Entries are in `0..p`.
///
/// As with slices, an index past the end is a bug in the caller and may panic. Where two vectors
/// are combined, they have the same length.
pub trait Vector: sealed::Sealed + Clone + Debug + Eq + Send + Sync {
    /// The characteristic p.
    const P: u8;

    /// The zero vector of this length.
    fn zero(length: usize) -> Self;

    /// The number of entries.
    fn length(&self) -> usize;

    /// Entry `i`.
    fn get(&self, i: usize) -> u8;

    /// Sets entry `i` to `value` modulo p.
    fn set(&mut self, i: usize, value: u8);

    /// Adds `c · other`.
    fn add_multiple(&mut self, c: u8, other: &Self);

    /// The scalar product.
    fn dot(&self, other: &Self) -> u8;

    /// The first position at or after `from` with a non-zero entry.
    fn next_nonzero(&self, from: usize) -> Option<usize>;

    /// The `i`-th standard basis vector.
    fn unit(length: usize, i: usize) -> Self {
        let mut v = Self::zero(length);
        v.set(i, 1);
        v
    }

    /// The standard basis.
    fn standard_basis(length: usize) -> Vec<Self> {
        (0..length).map(|i| Self::unit(length, i)).collect()
    }

    /// The vector with these entries, modulo p.
    fn from_entries(entries: impl IntoIterator<Item = u8, IntoIter: ExactSizeIterator>) -> Self {
        let entries = entries.into_iter();
        let mut v = Self::zero(entries.len());
        entries.enumerate().for_each(|(i, value)| v.set(i, value));
        v
    }

    /// Whether every entry is 0.
    fn is_zero(&self) -> bool {
        self.next_nonzero(0).is_none()
    }

    /// The positions of the non-zero entries.
    fn support(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(self.next_nonzero(0), |&i| self.next_nonzero(i + 1))
    }

    /// `self + other`.
    #[must_use]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_multiple(1, other);
        sum
    }

    /// `self − other`.
    #[must_use]
    fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add_multiple(Self::P - 1, other);
        difference
    }

    /// `c · self`.
    #[must_use]
    fn times(&self, c: u8) -> Self {
        let mut multiple = Self::zero(self.length());
        multiple.add_multiple(c, self);
        multiple
    }

    /// The combination of the `rows`, each of this `length`, with the entries as coefficients.
    #[must_use]
    fn combine(&self, rows: &[Self], length: usize) -> Self {
        let mut sum = Self::zero(length);
        self.support().for_each(|i| sum.add_multiple(self.get(i), &rows[i]));
        sum
    }

    /// The scalar products with the `rows`.
    #[must_use]
    fn pair_with(&self, rows: &[Self]) -> Self {
        Self::from_entries(rows.iter().map(|row| row.dot(self)))
    }
}

/// The first set bit at or after `from` in `count` words.
#[inline]
pub(crate) fn next_bit(count: usize, from: usize, word: impl Fn(usize) -> u64) -> Option<usize> {
    let mut mask = u64::MAX << (from % 64);
    for i in from / 64..count {
        let bits = word(i) & mask;
        if bits != 0 {
            return Some(64 * i + bits.trailing_zeros() as usize);
        }
        mask = u64::MAX;
    }
    None
}
