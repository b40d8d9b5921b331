//! Lines and forms of a space in one word, since there may be a million of them.

use bbgalois_linalg::{F3Vec, Vector};
use bbgalois_selmer::limits;

// A space whose fields are listed fits the masks.
const _: () = assert!(3usize.pow(u16::BITS + 1) / 2 > limits::CUBICS);

/// A short vector over F3, as a mask of its ones and a mask of its twos.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Packed([u16; 2]);

impl Packed {
    pub fn new(v: &F3Vec) -> Self {
        let mut packed = Packed::default();
        v.support().for_each(|i| packed.0[usize::from(v.get(i) - 1)] |= 1 << i);
        packed
    }

    /// The line at this `index` among the [`F3Vec::lines`] of the standard basis.
    pub fn line(index: usize) -> Self {
        // The lines whose last entry is at `top` come after (3^top − 1)/2 others.
        let top: u32 = (2 * index + 1).ilog(3);
        let (mut packed, mut size) = (Packed([1 << top, 0]), 3usize.pow(top));
        let mut offset: usize = index - size / 2;
        for i in (0..top).rev() {
            size /= 3;
            if let Some(rest) = offset.checked_sub(size) {
                packed.0[rest % 2] |= 1 << i;
                offset = rest / 2;
            }
        }
        packed
    }

    pub fn unpack(self, dimension: usize) -> F3Vec {
        let [ones, twos] = self.0;
        F3Vec::from_entries((0..dimension).map(|i| ((ones >> i & 1) + 2 * (twos >> i & 1)) as u8))
    }

    /// Whether this form is not zero on the `line`.
    #[inline]
    pub fn sees(self, line: Packed) -> bool {
        let ([a, b], [x, y]) = (self.0, line.0);
        !((a & x | b & y).count_ones() + 2 * (a & y | b & x).count_ones()).is_multiple_of(3)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_lines_are_the_lines_in_their_order() {
        let lines = F3Vec::lines(&F3Vec::standard_basis(5));
        for (index, line) in lines.iter().enumerate() {
            assert_eq!(Packed::line(index).unpack(5), *line);
            for form in &lines {
                assert_eq!(Packed::new(form).sees(Packed::line(index)), form.dot(line) != 0);
            }
        }
    }
}
