//! The search through the lattices of one algebra.

use std::collections::HashSet;

use bbgalois_arith::{Vector, parallel, sorted_set};
use bbgalois_nf::{Control, Element, Error, Int, Prime, TimedOut};
use bbgalois_weierstrass::Model;

use crate::algebra::{Algebra, Kind, Point};
use crate::grid::{Cells, Grid};
use crate::guess::{CLOSEST, Known};
use crate::line::Line;
use crate::scan::Scan;
use crate::sieve::Sieve;

/// The largest reach, for each degree of the field.
pub const MAX_REACH: f64 = 500.0;
/// A thread takes so many lattices at a time.
const BATCH: usize = 256;
/// [`Search::advance`] takes at least the first number of lattices, and at most the second.
const SLICE: (u64, u64) = (4, 4096);
/// The first interval of costs is this long. Later ones are fitted so that each doubles the work.
const FIRST_INTERVAL: f64 = 0.5;

/// A search for the curves with one 2-division algebra that have a twist with good reduction outside S.
///
/// The *size* of a curve is the sum of its closenesses to the cusps and of half the logarithm of the
/// norm of the algebra's discriminant. Over Q it is about half the logarithm of the height of j. The
/// search tries the guesses whose size is at most its *reach*.
///
/// ```
/// use bbgalois_search::selmer::nf::{Control, NumberField};
/// use bbgalois_search::{Algebra, Search};
///
/// let (q, control) = (NumberField::rationals(), Control::default());
/// let (split, s) = (Algebra::reducible(&q, &q.integer(1))?, q.prime_set(&["6"], &control)?);
/// let curves = Search::new(&split, &s, &[], 30.0, &control)?.finish(&control)?;
/// // They come from 1 + 1 = 2, 1 + 2 = 3, 1 + 3 = 4 and 1 + 8 = 9.
/// assert_eq!(curves.len(), 4);
/// # Ok::<(), bbgalois_search::selmer::nf::Error>(())
/// ```
pub struct Search {
    s: Vec<Prime>,
    line: Line,
    grid: Grid,
    sieve: Sieve,
    /// The cells of the present interval of costs, and the number of lattices before it.
    cells: Cells,
    earlier_lattices: u64,
    lattices: u64,
    seen_points: HashSet<Vector>,
    seen_curves: HashSet<(Element, Option<Element>)>,
}

impl Search {
    /// A search that has not yet begun. S need not hold the primes above 2.
    ///
    /// It passes over most curves that do not have the `traces` up to sign, of which those at small
    /// primes should come first. One at a prime of S above 2 only changes the order of the search.
    ///
    /// # Errors
    ///
    /// If a prime is of another field, the `reach` is not between 0 and the degree times
    /// [`MAX_REACH`], the discriminant of the cubic cannot be factored, or `control` stops the work.
    pub fn new(
        algebra: &Algebra,
        s: &[Prime],
        traces: &[(Prime, Int)],
        reach: f64,
        control: &Control,
    ) -> Result<Self, Error> {
        let field = algebra.field();
        let mut primes = s.iter().chain(traces.iter().map(|(prime, _)| prime));
        primes.try_for_each(|prime| field.check_prime(prime))?;
        let most: f64 = MAX_REACH * field.degree() as f64;
        if !(0.0..=most).contains(&reach) {
            return Err(Error::Limit(format!("the reach {reach} is not between 0 and {most}")));
        }
        let with_two: Vec<Prime> = sorted_set(s.iter().cloned().chain(field.primes_above(2)?));
        let line = Line::new(algebra, &with_two, reach.min(CLOSEST), control)?;
        let reach: f64 = (reach - line.log_discriminant / 2.0).max(0.0);
        let grid = Grid::new(&line, &Known { s, traces, reach })?;
        Ok(Search {
            s: s.to_vec(),
            sieve: Sieve::new(&line, traces.iter().filter(|(prime, _)| !s.contains(prime))),
            cells: Cells::new(&grid, (-FIRST_INTERVAL, 0.0)),
            line,
            grid,
            earlier_lattices: 0,
            lattices: 0,
            seen_points: HashSet::new(),
            seen_curves: HashSet::new(),
        })
    }

    /// The number of lattices so far.
    pub fn lattices(&self) -> u64 {
        self.lattices
    }

    /// Searches the likeliest lattices that are left, about half as many again as so far. Returns one
    /// model for each new curve up to quadratic twist, or `None` if no lattice is left.
    ///
    /// # Errors
    ///
    /// If `control` stops the work.
    pub fn advance(&mut self, control: &Control) -> Result<Option<Vec<Model>>, Error> {
        let (width, count) = (self.grid.places.len(), (self.lattices / 2).clamp(SLICE.0, SLICE.1));
        let (goal, mut cells): (u64, Vec<u8>) = (self.lattices + count, Vec::new());
        while self.lattices < goal {
            if let Some(cell) = self.cells.next(&self.grid) {
                cells.extend(cell);
                self.lattices += 1;
            } else if !self.next_interval(control)? {
                break;
            }
        }
        let batch = |cells: &[u8]| {
            let mut scan = Scan::new(&self.line, &self.grid, &self.sieve);
            cells.chunks_exact(width).try_for_each(|cell| scan.examine(cell, control))?;
            Ok::<_, TimedOut>(scan.points)
        };
        let points: Vec<Vec<Vector>> = parallel::try_map(cells.chunks(BATCH * width), batch)?;
        let curves: Vec<Model> = self.new_curves(points.concat())?;
        Ok((!cells.is_empty()).then_some(curves))
    }

    /// Goes on to dearer cells, unless there are none.
    fn next_interval(&mut self, control: &Control) -> Result<bool, TimedOut> {
        control.check()?;
        let (low, high): (f64, f64) = self.cells.costs;
        if high > self.grid.greatest_cost() {
            return Ok(false);
        }
        let length: f64 = match self.lattices {
            all if all > 4 * self.earlier_lattices.max(SLICE.0) => (high - low) / 2.0,
            all if 2 * all < 3 * self.earlier_lattices => (high - low) * 1.5,
            _ => high - low,
        };
        self.cells = Cells::new(&self.grid, (high, high + length));
        self.earlier_lattices = self.lattices;
        Ok(true)
    }

    /// Searches all the lattices that are left, in the order that is quickest, and on this thread.
    ///
    /// # Errors
    ///
    /// If `control` stops the work.
    pub fn finish(&mut self, control: &Control) -> Result<Vec<Model>, Error> {
        let mut cells = Cells::new(&self.grid, (self.cells.costs.0, f64::INFINITY));
        let (mut scan, mut lattices) =
            (Scan::new(&self.line, &self.grid, &self.sieve), self.earlier_lattices);
        while let Some(cell) = cells.next(&self.grid) {
            scan.examine(cell, control)?;
            lattices += 1;
        }
        let points: Vec<Vector> = scan.points;
        (self.cells, self.lattices) = (cells, lattices);
        self.new_curves(points)
    }

    /// The curves of those points that are not twists of earlier ones, and whose j is integral outside S.
    fn new_curves(&mut self, rows: Vec<Vector>) -> Result<Vec<Model>, Error> {
        let (algebra, mut curves) = (&self.line.algebra, Vec::new());
        for row in rows {
            if !self.seen_points.insert(row.clone()) {
                continue;
            }
            let point: Point = self.line.point(&row);
            let curve: Model = algebra.curve(&point)?;
            let j: Element = curve.j();
            // In a field, the two points with j = 0 are not conjugate (Proposition 8.1).
            let is_twin: bool = j.is_zero() && matches!(algebra.kind, Kind::Cyclic | Kind::General);
            let position = point.y.inverse().filter(|_| is_twin).map(|inverse| inverse * &point.u);
            if self.seen_curves.insert((j.clone(), position)) && self.is_integral_outside_s(&j)? {
                curves.push(curve);
            }
        }
        Ok(curves)
    }

    fn is_integral_outside_s(&self, x: &Element) -> Result<bool, Error> {
        let mut denominator: Int = x.denominator().clone();
        for p in self.s.iter().map(Prime::characteristic).filter(|p| denominator.remove(p) > 0) {
            let is_pole = |prime: &Prime| prime.valuation(x).is_some_and(|valuation| valuation < 0);
            let above: Vec<Prime> = self.line.algebra.field().primes_above(p.clone())?;
            if above.iter().any(|prime| !self.s.contains(prime) && is_pole(prime)) {
                return Ok(false);
            }
        }
        Ok(denominator.is_one())
    }
}
