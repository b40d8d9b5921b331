//! A generator of an ideal with given sizes at the infinite places, with no class group or units.
//!
//! The ideal is reduced under weights on a grid, nearest first to those that were asked for. A
//! generator shows as a short vector wherever the weights suit it, so the first one met is also the
//! best multiple of it by a unit. If the ideal is not principal, an element of prime index serves.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use bbgalois_arith::{Primality, Vector, float, matrix, primality};
use bbgalois_nf::engine::{Lattice, Reducer};
use bbgalois_nf::{Control, Element, Error, Int, NumberField};

use crate::short::{ShortVectors, squared_radius};

/// No more weights than this are tried.
const MOST_WEIGHTS: f64 = 50_000.0;
/// One reduction follows the logarithms of the weights at most this far, which floats can do.
const LARGEST_TILT: f64 = 6.0;
/// If there is no unit of infinite order, so many elements are tried for one of prime index.
const IMAGINARY_PAIRS: f64 = 200.0;

/// The ideal J/γ, for an element γ of the ideal J that was given.
#[derive(Clone)]
struct Position {
    ideal: Lattice,
    gamma: Element,
    /// At each infinite place, the logarithm of |γ| times the size that was given.
    logs: Vec<f64>,
}

/// How good an element of J is. Less is better.
#[derive(PartialEq, PartialOrd)]
struct Merit {
    is_composite: bool,
    /// The index in J of the ideal that it generates.
    index: u64,
    /// The caller's measure.
    height: Int,
}

struct Best {
    merit: Merit,
    element: Element,
    /// How far its products with the sizes are from being equal.
    spread: f64,
}

struct Explorer<'a> {
    field: &'a NumberField,
    control: &'a Control,
    height: &'a dyn Fn(&Element) -> Int,
    best: Option<Best>,
}

/// An element γ of the `ideal`, which contains 1, for which log |γ| + `logs` is about the same at all
/// infinite places. It is a generator if one is found, and otherwise has a small index. Of those that
/// serve about equally well, it has the least `height`.
pub(crate) fn balanced_generator(
    field: &NumberField,
    ideal: Lattice,
    logs: Vec<f64>,
    height: &dyn Fn(&Element) -> Int,
    control: &Control,
) -> Result<Element, Error> {
    let (places, mut explorer) = (logs.len(), Explorer { field, control, height, best: None });
    let mut start = Position { ideal, gamma: field.integer(1), logs };
    let origin: Vec<i32> = vec![0; places];
    for _ in 0..1 + (2.0 * largest_deviation(&start.logs) / LARGEST_TILT) as usize {
        start = explorer.step(&start, &origin)?;
    }

    // A fundamental domain for the units has about √|d|/2ⁿ times as many points, up to a logarithm.
    let volume: f64 = field.discriminant().abs().to_f64().sqrt() / 2f64.powi(field.degree() as i32);
    let mut limit: usize =
        if places == 1 { 0 } else { (32.0 + 64.0 * volume).min(MOST_WEIGHTS) as usize };
    let (mut queue, mut seen) = (BinaryHeap::new(), HashSet::from([origin.clone()]));
    let (mut positions, mut tilt): (Vec<Position>, Vec<i32>) = (vec![start], origin);
    while positions.len() <= limit {
        if explorer.best.as_ref().is_some_and(|best| best.merit.index == 1) {
            // A nearer multiple by a unit would show within a few more steps.
            limit = limit.min(2 * positions.len() + 2 * places);
        }
        for next in neighbours(&tilt).filter(|next| seen.insert(next.clone())) {
            queue.push(Reverse((distance(&next), next, positions.len() - 1)));
        }
        let Some(Reverse((_, next, parent))) = queue.pop() else { break };
        positions.push(explorer.step(&positions[parent], &next)?);
        tilt = next;
    }
    Ok(explorer.best.map_or_else(|| positions[0].gamma.clone(), |best| best.element))
}

/// The tilts that differ by 1 at one place. Adding a constant changes nothing, so the last is kept at 0.
fn neighbours(tilt: &[i32]) -> impl Iterator<Item = Vec<i32>> {
    let moves = (0..tilt.len()).flat_map(|place| [(place, 1), (place, -1)]);
    moves.map(|(place, change)| {
        let mut next: Vec<i32> = tilt.to_vec();
        next[place] += change;
        next.iter().map(|x| x - next[next.len() - 1]).collect()
    })
}

/// A multiple of the squared distance from the constants.
fn distance(tilt: &[i32]) -> i64 {
    let entries = || tilt.iter().map(|&x| i64::from(x));
    tilt.len() as i64 * entries().map(|x| x * x).sum::<i64>() - entries().sum::<i64>().pow(2)
}

fn largest_deviation(logs: &[f64]) -> f64 {
    let mean: f64 = logs.iter().sum::<f64>() / logs.len() as f64;
    logs.iter().fold(0.0, |most, log| most.max((log - mean).abs()))
}

impl Explorer<'_> {
    /// Reduces the ideal for this tilt, notes its short vectors, and divides by the first.
    fn step(&mut self, from: &Position, tilt: &[i32]) -> Result<Position, Error> {
        self.control.check()?;
        let (ring, n) = (self.field.ring(), self.field.degree());
        let weights: Vec<f64> =
            from.logs.iter().zip(tilt).map(|(log, &t)| log - f64::from(t)).collect();
        let mut reducer = Reducer::new(&ring.embedding);
        reducer.set_weights(&weights, (LARGEST_TILT / largest_deviation(&weights)).min(1.0));
        let mut rows: Vec<Vector> = from.ideal.rows.clone();
        reducer.reduce(&mut rows, self.control)?;
        let ideal = from.ideal.quotient(&ring.table, &rows[0]);
        let (gamma, logs) = self.moved(from, &rows[0]);
        let to =
            Position { ideal: ideal.ok_or(Error::Internal("a short vector is 0"))?, gamma, logs };
        if to.ideal.denominator.is_one() {
            self.offer(1, &to, &matrix::axis(n, 0, Int::ONE));
            // Over Q there is no other generator but its negative.
            if n == 1 {
                return Ok(to);
            }
        }

        // The images are scaled so that the norm of one is its index.
        let log_norm: f64 =
            rows.len() as f64 * from.ideal.denominator.ln() - from.ideal.index().ln();
        let scale: f64 = float::exp(-log_norm / n as f64);
        let images: Vec<f64> = (0..n).flat_map(|i| reducer.image(i)).map(|x| x * scale).collect();
        let mut short = ShortVectors::new(n);
        short.load(&images);
        let pairs: f64 = if tilt.len() == 1 && !to.ideal.denominator.is_one() {
            IMAGINARY_PAIRS
        } else {
            (n * n) as f64
        };
        let usual: f64 = squared_radius(n, pairs, short.log_determinant());
        let mut test = |coefficients: &[i64]| {
            let entry = |j: usize| {
                coefficients
                    .iter()
                    .zip(images[j..].iter().step_by(n))
                    .map(|(&c, x)| c as f64 * x)
                    .sum()
            };
            let index =
                ring.embedding.norm(&(0..n).map(entry).collect::<Vec<f64>>()).abs().round() as u64;
            if self
                .best
                .as_ref()
                .is_none_or(|best| best.merit.is_composite || index <= best.merit.index)
            {
                self.offer(index, from, &matrix::combine(&matrix::from_words(coefficients), &rows));
            }
        };
        for (leading, image) in images.chunks_exact(n).enumerate() {
            let own: f64 = 1.5 * image.iter().map(|x| x * x).sum::<f64>();
            short.visit(leading, usual.max(own), 4 * pairs as usize, &mut test);
        }
        Ok(to)
    }

    /// γ and its logarithms, after a multiplication by an element of the ideal with this numerator.
    fn moved(&self, from: &Position, numerator: &[Int]) -> (Element, Vec<f64>) {
        let sizes: Vec<f64> = self.field.ring().embedding.log_sizes(numerator);
        let factor: Element = self.field.with_coordinates(numerator.into())
            / self.field.integer(from.ideal.denominator.clone());
        (&from.gamma * factor, from.logs.iter().zip(sizes).map(|(log, size)| log + size).collect())
    }

    fn offer(&mut self, index: u64, from: &Position, numerator: &[Int]) {
        let (element, logs) = self.moved(from, numerator);
        let spread: f64 = largest_deviation(&logs);
        if self
            .best
            .as_ref()
            .is_some_and(|best| best.merit.index == index && spread > best.spread + 1.0)
        {
            return;
        }
        let is_composite: bool = index != 1 && primality(&index.into()) == Primality::Composite;
        let merit = Merit { is_composite, index, height: (self.height)(&element) };
        if self.best.as_ref().is_none_or(|best| merit < best.merit) {
            self.best = Some(Best { merit, element, spread });
        }
    }
}
