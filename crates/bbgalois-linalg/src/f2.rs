//! Vectors over F2, 64 entries to a word.

use std::fmt;

use smallvec::SmallVec;

use crate::vector::{Vector, next_bit, sealed};

/// A vector over F2. It is displayed as a string of digits.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct F2Vec {
    length: usize,
    words: SmallVec<[u64; 2]>,
}

impl sealed::Sealed for F2Vec {}

impl Vector for F2Vec {
    const P: u8 = 2;

    #[inline]
    fn zero(length: usize) -> Self {
        F2Vec { length, words: SmallVec::from_elem(0, length.div_ceil(64)) }
    }

    #[inline]
    fn length(&self) -> usize {
        self.length
    }

    #[inline]
    fn get(&self, i: usize) -> u8 {
        (self.words[i / 64] >> (i % 64) & 1) as u8
    }

    #[inline]
    fn set(&mut self, i: usize, value: u8) {
        let word = &mut self.words[i / 64];
        *word = *word & !(1 << (i % 64)) | u64::from(value & 1) << (i % 64);
    }

    #[inline]
    fn add_multiple(&mut self, c: u8, other: &Self) {
        if c & 1 == 1 {
            self.words.iter_mut().zip(&other.words).for_each(|(x, y)| *x ^= y);
        }
    }

    #[inline]
    fn dot(&self, other: &Self) -> u8 {
        let sum = self.words.iter().zip(&other.words).fold(0, |sum, (x, y)| sum ^ (x & y));
        (sum.count_ones() & 1) as u8
    }

    #[inline]
    fn next_nonzero(&self, from: usize) -> Option<usize> {
        next_bit(self.words.len(), from, |i| self.words[i])
    }
}

impl fmt::Display for F2Vec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            &(0..self.length).map(|i| if self.get(i) == 0 { '0' } else { '1' }).collect::<String>(),
        )
    }
}

impl fmt::Debug for F2Vec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}
