//! The Minkowski embedding in floating point. It steers searches, and decides nothing.

use bbgalois_arith::{Int, float, matrix};

/// The images of a basis: the real places, then √2·(re, im) for each complex place.
#[derive(Clone, Debug)]
pub struct Embedding {
    /// The degree.
    pub rank: usize,
    /// The number of real places.
    pub real: usize,
    /// One row of `rank` coordinates for each basis element.
    pub rows: Vec<f64>,
}

impl Embedding {
    /// The number of infinite places.
    pub fn places(&self) -> usize {
        (self.rank + self.real) / 2
    }

    /// The place to which a coordinate belongs.
    pub(super) fn place(&self, coordinate: usize) -> usize {
        if coordinate < self.real { coordinate } else { (coordinate + self.real) / 2 }
    }

    /// The image of `x`.
    pub fn image(&self, x: &[Int]) -> Vec<f64> {
        let mut image = vec![0.0; self.rank];
        combine(x, &self.rows, &mut image);
        image
    }

    /// The squared absolute value of an image at each place.
    pub fn squares<'a>(&self, image: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        let (real, complex) = image.split_at(self.real);
        let complex = complex.chunks_exact(2).map(|z| 0.5 * (z[0] * z[0] + z[1] * z[1]));
        real.iter().map(|x| x * x).chain(complex)
    }

    /// The norm of an image.
    #[inline]
    pub fn norm(&self, image: &[f64]) -> f64 {
        let (real, complex) = image.split_at(self.real);
        let complex = complex.chunks_exact(2).map(|z| 0.5 * (z[0] * z[0] + z[1] * z[1]));
        real.iter().copied().chain(complex).product()
    }

    /// log |x| at each place, up to a common constant, raised to the rounding error where below it.
    pub fn log_sizes(&self, x: &[Int]) -> Vec<f64> {
        let excess = matrix::bits(x).saturating_sub(300) as u32;
        let image = self.image(&matrix::map(x, |c| c >> excess));
        let floor = 1e-30 * self.squares(&image).fold(0.0, f64::max);
        self.squares(&image).map(|square| 0.5 * float::ln(square.max(floor))).collect()
    }
}

/// Writes the combination of the `rows` with the coefficients `x` to `image`.
#[inline(always)]
pub(super) fn combine(x: &[Int], rows: &[f64], image: &mut [f64]) {
    image.fill(0.0);
    for (c, row) in x.iter().zip(rows.chunks_exact(image.len())).filter(|(c, _)| !c.is_zero()) {
        let c = c.to_f64();
        image.iter_mut().zip(row).for_each(|(sum, y)| *sum += c * y);
    }
}
