//! The test of the short vectors in the lattices of some cells.

use std::collections::HashSet;

use bbgalois_arith::{Vector, float, matrix, poly_z};
use bbgalois_nf::{Control, TimedOut};

use crate::grid::Grid;
use crate::lattice::{Lattice, Walk};
use crate::line::Line;
use crate::short::{ShortVectors, ball_volume, squared_radius};
use crate::sieve::Sieve;

/// The control is read after lattices whose ranks add up to this.
const RANKS_BETWEEN_CHECKS: usize = 64;
/// No lattice has more pairs ±v of vectors examined than about this.
const MOST_PAIRS: f64 = 5000.0;

/// One thread's pass through some lattices.
pub(crate) struct Scan<'a> {
    line: &'a Line,
    sieve: &'a Sieve,
    walk: Walk<'a>,
    short: ShortVectors,
    residues: Vec<[i64; 2]>,
    /// The number of pairs ±v that are as short as a point may be in the cell that suits it.
    needed_pairs: f64,
    unchecked_ranks: usize,
    /// The primitive points that have passed the tests, in order and as a set.
    pub points: Vec<Vector>,
    seen: HashSet<Vector>,
}

impl<'a> Scan<'a> {
    pub fn new(line: &'a Line, grid: &'a Grid, sieve: &'a Sieve) -> Self {
        let (rank, n): (usize, f64) = (line.rank(), line.rank() as f64 / 2.0);
        // Proposition 8.3, with a straight line through the first of Hermite's constants.
        let squared_length: f64 = 3.6 * (1.0 + 0.135 * (n - 1.0));
        let volume: f64 = ball_volume(rank) * float::pow(squared_length, n);
        Scan {
            line,
            sieve,
            walk: Walk::new(line, grid),
            short: ShortVectors::new(rank),
            residues: Vec::new(),
            needed_pairs: (volume / 2.0 * float::exp(-line.log_discriminant / 6.0)).min(MOST_PAIRS),
            unchecked_ranks: RANKS_BETWEEN_CHECKS,
            points: Vec::new(),
            seen: HashSet::new(),
        }
    }

    /// About how many pairs ±v to examine in a lattice of this `closeness`.
    fn pairs(&self, closeness: f64) -> f64 {
        let n: f64 = self.line.rank() as f64 / 2.0;
        if self.sieve.is_active() {
            // So many take about as long as the reduction. They make up for guesses that are missing.
            24.0 + 16.0 * n * n
        } else if self.needed_pairs <= 6.0 * n {
            self.needed_pairs
        } else {
            // A point that is very close to the cusps is nearly always far shorter than it may be.
            self.needed_pairs.min(6.0 * n + self.needed_pairs * float::exp(-closeness / 8.0))
        }
    }

    /// Tests the short vectors in the lattice of a cell.
    pub fn examine(&mut self, cell: &[u8], control: &Control) -> Result<(), TimedOut> {
        let (line, sieve, rank) = (self.line, self.sieve, self.line.rank());
        self.unchecked_ranks += rank;
        if self.unchecked_ranks >= RANKS_BETWEEN_CHECKS {
            control.check()?;
            self.unchecked_ranks = 0;
        }
        self.walk.go_to(cell, control)?;
        let lattice: &Lattice = self.walk.lattice();
        let pairs: f64 = self.pairs(lattice.closeness);
        let bound: f64 = squared_radius(rank, pairs, lattice.closeness);
        self.short.load(&lattice.images);
        sieve.load(&lattice.rows, &mut self.residues);
        let mut test = |coefficients: &[i64]| {
            if !sieve.passes(coefficients, &self.residues) {
                return;
            }
            let row: Vector = matrix::combine(&matrix::from_words(coefficients), &lattice.rows);
            if line.may_be_good(&row, &lattice.index) {
                let point: Vector = poly_z::primitive_part(&row);
                if self.seen.insert(point.clone()) {
                    self.points.push(point);
                }
            }
        };
        for (leading, image) in lattice.images.chunks_exact(rank).enumerate() {
            // A very short vector has n independent multiples by O_K, and no more of them are wanted.
            let own: f64 = 2.0 * image.iter().map(|x| x * x).sum::<f64>();
            let bound: f64 = if 2 * leading < rank { bound.min(own) } else { bound };
            self.short.visit(leading, bound, rank * (8 + pairs as usize), &mut test);
        }
        Ok(())
    }
}
