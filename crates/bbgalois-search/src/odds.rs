//! How promising each guess is. This only orders a search, and decides nothing.
//!
//! A point that has the closeness c to a cusp loses c/3 + w/2 − min(c, w) in logarithmic length
//! under the guess w, or c/3 + w/2 if that is for another cusp (Proposition 8.3). So choosing
//! guesses is lossy coding of the closenesses that curves tend to have. The guesses at a place are
//! weighted by some rounds of the Blahut–Arimoto iteration, which favours those that serve many
//! closenesses, and starves those that a neighbour can replace.

use bbgalois_arith::float;

/// A loss x is paid for by examining e^2x times as many vectors.
const SHARPNESS: f64 = 2.0;
/// The chance of a closeness c falls as e^(−c) to this power, and also as a power of the depth.
const DECAY: f64 = 0.1;
/// That power of the depth: at an odd prime, and at the other places.
const ODD_POWER: f64 = 1.0;
const OTHER_POWER: f64 = 0.5;
const ROUNDS: u32 = 8;
/// Closenesses are considered up to this far beyond the usual one.
const TAIL: f64 = 128.0;
/// No weight falls below this share of what it was after one round, so every guess has its turn.
const FLOOR: f64 = 0.02;

/// What is known of the reduction at a place.
#[derive(Clone, Copy)]
pub(crate) enum PlaceKind {
    Infinite,
    /// An odd prime of S at which the algebra is unramified, so that the reduction is nearly always
    /// multiplicative.
    Unramified,
    /// One at which the depth is known to be odd.
    Multiplicative,
    Ramified,
    /// A prime above 2, at which good ordinary reduction has this depth. The trace there may be known
    /// to be odd, which means ordinary, or even, which means supersingular and a smaller depth.
    Even {
        ordinary: u32,
        is_odd: Option<bool>,
    },
}

/// How close a point is to which cusp.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Approach {
    Nowhere,
    Multiple,
    /// To a simple cusp, at this depth.
    Simple(u32),
}

/// The cusps of a place.
pub(crate) struct Odds {
    pub kind: PlaceKind,
    /// The closeness of one step in depth.
    pub unit: f64,
    /// The number of simple cusps.
    pub simple: usize,
    pub has_multiple: bool,
}

impl Odds {
    /// The chance of each approach, up to a factor. The figures are rough guesses.
    fn chances(&self) -> Vec<(Approach, f64)> {
        let tail = |first: u32, mass: f64, power: f64| -> Vec<(Approach, f64)> {
            let weight = |k: u32| {
                float::exp(-DECAY * f64::from(k) * self.unit - power * float::ln(f64::from(k + 1)))
            };
            let weights: Vec<f64> = (0..=(TAIL / self.unit) as u32).map(weight).collect();
            let total: f64 = weights.iter().sum();
            (first..)
                .zip(weights)
                .map(|(depth, w)| (Approach::Simple(depth), mass * w / total))
                .collect()
        };
        let (nowhere, multiple, mut chances) = match self.kind {
            PlaceKind::Infinite => (0.15, 0.0, tail(1, 0.85, OTHER_POWER)),
            PlaceKind::Unramified => (0.1, 0.0, tail(1, 0.9, ODD_POWER)),
            PlaceKind::Multiplicative => {
                (0.0, 0.0, tail(1, 1.0, ODD_POWER).into_iter().step_by(2).collect())
            }
            PlaceKind::Ramified if self.simple == 0 => (0.5, 0.5, Vec::new()),
            PlaceKind::Ramified => (0.45, 0.05, tail(1, 0.5, ODD_POWER)),
            PlaceKind::Even { ordinary, is_odd } => {
                let (shallow, usual, deep): (f64, f64, f64) = match is_odd {
                    Some(true) => (0.002, 1.0, 0.002),
                    Some(false) => (1.0, 0.002, 0.002),
                    None => (0.35, 0.15, 0.5),
                };
                let mut chances = tail(ordinary + 1, deep, OTHER_POWER);
                let share: f64 = shallow / 2.0 / f64::from(ordinary);
                chances.extend((1..ordinary).map(|depth| (Approach::Simple(depth), share)));
                chances.push((Approach::Simple(ordinary), usual));
                (0.35 * shallow, 0.15 * shallow, chances)
            }
        };
        chances.retain(|_| self.simple > 0);
        chances.push((Approach::Nowhere, nowhere));
        chances.extend(self.has_multiple.then_some((Approach::Multiple, multiple)));
        chances
    }

    /// The mean of e^(−loss) to a power, over the cusps for which the guess can stand.
    fn merit(&self, truth: Approach, guess: Approach) -> f64 {
        let closeness = |approach: Approach| match approach {
            Approach::Nowhere => 0.0,
            Approach::Multiple => self.unit,
            Approach::Simple(depth) => f64::from(depth) * self.unit,
        };
        let right: f64 = match (truth, guess) {
            (Approach::Simple(_), Approach::Simple(_)) => 1.0 / self.simple as f64,
            (Approach::Multiple, Approach::Multiple) => 1.0,
            _ => 0.0,
        };
        // The loss is counted from the least that there can be.
        let (c, w): (f64, f64) = (closeness(truth), closeness(guess));
        right * float::exp(-SHARPNESS * (c - w).abs() / 2.0)
            + (1.0 - right) * float::exp(-SHARPNESS * (c + w) / 2.0)
    }

    /// The cost of each of the `guesses`, for one cusp: minus the logarithm of its weight.
    pub fn costs(&self, guesses: &[Approach]) -> Vec<f64> {
        let merits = |&(truth, chance): &(Approach, f64)| {
            (chance, guesses.iter().map(|&guess| self.merit(truth, guess)).collect())
        };
        let table: Vec<(f64, Vec<f64>)> = self.chances().iter().map(merits).collect();
        let improved = |weights: &Vec<f64>| {
            let mut next: Vec<f64> = vec![f64::MIN_POSITIVE; weights.len()];
            for (chance, merits) in &table {
                let shares = || merits.iter().zip(weights).map(|(merit, weight)| merit * weight);
                let total: f64 = shares().sum::<f64>().max(f64::MIN_POSITIVE);
                next.iter_mut()
                    .zip(shares())
                    .for_each(|(sum, share)| *sum += chance * share / total);
            }
            next
        };
        let first: Vec<f64> = improved(&vec![1.0; guesses.len()]);
        let last: Vec<f64> = (1..ROUNDS).fold(first.clone(), |weights, _| improved(&weights));
        let cost = |(guess, (first, last)): (&Approach, (&f64, &f64))| {
            let cusps: usize = if matches!(guess, Approach::Simple(_)) { self.simple } else { 1 };
            -float::ln(last.max(FLOOR * first) / cusps as f64)
        };
        guesses.iter().zip(first.iter().zip(&last)).map(cost).collect()
    }
}
