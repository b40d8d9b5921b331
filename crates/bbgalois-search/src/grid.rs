//! The grid of guesses. A cell is one guess at every place, and stands for one lattice.

use bbgalois_nf::Error;

use crate::algebra::{Kind, Point};
use crate::guess::{Guess, Known, Place, Site};
use crate::line::Line;

/// Among the primes, which are ordered by the logarithms of their norms, the infinite places count as
/// this large. The places that come last change most often, and should be cheap.
const INFINITE_RANK: f64 = 3.0;

/// All the guesses for one algebra.
pub(crate) struct Grid {
    pub places: Vec<Place>,
    reach: f64,
    kind: Kind,
}

impl Grid {
    pub fn new(line: &Line, known: &Known) -> Result<Self, Error> {
        let (points, reach): (Vec<Point>, f64) = (line.points(), known.reach);
        let mut places: Vec<Place> =
            (0..line.infinite.len()).map(|number| Place::infinite(line, number, reach)).collect();
        for local in &line.locals {
            let place = Place::finite(line, &points, local, known)?;
            places.extend((place.guesses.len() > 1).then_some(place));
        }
        let rank = |place: &Place| match &place.site {
            Site::Infinite(_) => INFINITE_RANK,
            Site::Finite(prime) => prime.norm().ln(),
        };
        places.sort_by(|first, second| rank(second).total_cmp(&rank(first)));
        Ok(Grid { places, reach, kind: line.algebra.kind })
    }

    /// A bound on the cost of a cell.
    pub fn greatest_cost(&self) -> f64 {
        let dearest =
            |place: &Place| place.guesses.iter().map(|guess| guess.cost).fold(0.0, f64::max);
        self.places.iter().map(dearest).sum()
    }

    /// The totals after one more guess, unless an automorphism of the algebra leads to an earlier cell.
    fn after(&self, totals: Totals, guess: &Guess) -> Option<Totals> {
        let mut free: u8 = totals.interchangeable;
        if let Some(bit) = guess.label.map(|label| 1 << label).filter(|bit| free & bit != 0) {
            if free & (bit - 1) != 0 {
                return None;
            }
            free = if self.kind == Kind::Cyclic { 0 } else { free & !bit };
        }
        let (closeness, cost) = (totals.closeness + guess.closeness, totals.cost + guess.cost);
        Some(Totals { closeness, cost, interchangeable: free })
    }
}

/// What the guesses at the first places add up to.
#[derive(Clone, Copy)]
struct Totals {
    closeness: f64,
    cost: f64,
    /// The labels, as bits, that the automorphisms which fix these guesses can exchange.
    interchangeable: u8,
}

/// The cells whose cost lies in an interval, in an order in which neighbours share their first guesses.
pub(crate) struct Cells {
    /// The interval holds its upper end, and not its lower one.
    pub costs: (f64, f64),
    /// For each place, the number of its guess.
    cell: Vec<u8>,
    /// Those before each place.
    totals: Vec<Totals>,
    /// The place that changes next, and the first guess to try there.
    position: (usize, usize),
}

impl Cells {
    pub fn new(grid: &Grid, costs: (f64, f64)) -> Self {
        let interchangeable: u8 = match grid.kind {
            Kind::Split | Kind::Cyclic => 0b111,
            Kind::Quadratic => 0b110,
            Kind::Marked | Kind::General => 0,
        };
        let (count, start) =
            (grid.places.len(), Totals { closeness: 0.0, cost: 0.0, interchangeable });
        Cells { costs, cell: vec![0; count], totals: vec![start; count], position: (0, 0) }
    }

    pub fn next(&mut self, grid: &Grid) -> Option<&[u8]> {
        loop {
            let (place, first) = self.position;
            let allowed = |(number, guess): (usize, &Guess)| {
                let totals: Totals = grid.after(self.totals[place], guess)?;
                (totals.closeness <= grid.reach && totals.cost <= self.costs.1)
                    .then_some((number, totals))
            };
            let Some((number, totals)) =
                grid.places[place].guesses.iter().enumerate().skip(first).find_map(allowed)
            else {
                let earlier: usize = place.checked_sub(1)?;
                self.position = (earlier, usize::from(self.cell[earlier]) + 1);
                continue;
            };
            self.cell[place] = number as u8;
            if place + 1 < self.cell.len() {
                (self.totals[place + 1], self.position) = (totals, (place + 1, 0));
                continue;
            }
            self.position = (place, number + 1);
            if totals.cost > self.costs.0 {
                return Some(&self.cell);
            }
        }
    }
}
