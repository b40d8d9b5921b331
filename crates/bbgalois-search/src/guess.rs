//! The guesses at one place: to which cusp a point is close, and how close.

use bbgalois_arith::sorted_set;
use bbgalois_nf::engine::Completion;
use bbgalois_nf::{Element, Error, Int, Prime};

use crate::algebra::Point;
use crate::line::Line;
use crate::local::{Congruence, LocalForm, Root};
use crate::odds::{Approach, Odds, PlaceKind};

/// No guess at one place goes beyond this closeness, so that floats do not overflow.
pub(crate) const CLOSEST: f64 = 256.0;

/// That a point is so close to one cusp.
pub(crate) struct Guess {
    /// The number of the cusp among those of its place.
    pub cusp: usize,
    /// The m of a congruence modulo 𝔭^m, or of a distance e^−m. It is 0 for no guess at all.
    pub depth: u32,
    /// m·log N𝔭, or m times the degree of an infinite place.
    pub closeness: f64,
    /// N𝔭^m, or 1 at an infinite place.
    pub norm: Int,
    /// At a prime, the conditions for the sublattice.
    pub congruences: Vec<Congruence>,
    /// Which root of g the cusp is, up to automorphisms of the algebra. A multiple root has no label.
    pub label: Option<u8>,
    /// How much less promising this is than the best guess at its place.
    pub cost: f64,
}

/// A place that has a cusp.
pub(crate) struct Place {
    pub site: Site,
    /// The first is no guess at all.
    pub guesses: Vec<Guess>,
}

pub(crate) enum Site {
    /// The infinite place with this number.
    Infinite(usize),
    Finite(Prime),
}

/// The depths from which every other is within the factors 3/4 and 3/2, with the `usual` one among
/// them, up to the one that serves for `deepest` (Proposition 8.3).
fn depths(usual: u32, deepest: u32) -> Vec<u32> {
    let below =
        |&depth: &u32| Some((2 * ((3 * depth).div_ceil(4) - 1)).div_ceil(3)).filter(|&m| m > 0);
    let above = |&depth: &u32| Some(4 * (3 * depth / 2 + 1) / 3);
    let mut depths: Vec<u32> = std::iter::successors(Some(usual), below).skip(1).collect();
    depths.reverse();
    depths.extend(std::iter::successors(Some(usual), above).take_while(|&m| 3 * m <= 4 * deepest));
    depths.retain(|&m| 3 * m <= 4 * deepest);
    depths
}

/// Gives the cusps that are not rational the labels that are left.
fn labels(rational: impl Iterator<Item = Option<usize>>, line: &Line) -> Vec<u8> {
    let mut next: usize = line.algebra.rational_roots().len();
    let label = |known: Option<usize>| {
        next += usize::from(known.is_none());
        known.unwrap_or_else(|| next - 1) as u8
    };
    rational.map(label).collect()
}

/// The cusps to which a point can be close at a prime, with the labels of the simple ones.
fn finite_cusps(line: &Line, local: &LocalForm) -> Result<Vec<(Root, Option<u8>)>, Error> {
    let (algebra, prime, roots) = (&line.algebra, &local.prime, local.roots()?);
    let point = |&t: &i64| Point { u: algebra.field().integer(t), y: algebra.field().integer(1) };
    let rational: Vec<Point> = algebra.rational_roots().iter().map(point).collect();
    let simple = roots.iter().filter(|root| root.is_simple);
    let known = simple.map(|root| rational.iter().position(|t| root.is_reduction_of(t)));
    let mut labels = labels(known, line).into_iter();
    let labelled = roots.into_iter().map(|root| {
        let label: Option<u8> = if root.is_simple { labels.next() } else { None };
        (root, label)
    });
    let is_possible = |(_, label): &(Root, Option<u8>)| {
        let neighbour = label.and_then(|label| algebra.neighbours.get(usize::from(label)));
        !prime.characteristic().is_odd()
            || neighbour.is_none_or(|b| prime.quadratic_symbol(b) == Some(0))
    };
    Ok(labelled.filter(is_possible).collect())
}

impl Guess {
    fn new(cusp: usize, depth: u32, unit: f64, label: Option<u8>) -> Self {
        let closeness: f64 = f64::from(depth) * unit;
        Guess { cusp, depth, closeness, norm: Int::ONE, congruences: Vec::new(), label, cost: 0.0 }
    }

    fn approach(&self) -> Approach {
        match (self.depth, self.label) {
            (0, _) => Approach::Nowhere,
            (_, None) => Approach::Multiple,
            (depth, Some(_)) => Approach::Simple(depth),
        }
    }
}

impl Place {
    fn new(site: Site, odds: &Odds, mut guesses: Vec<Guess>) -> Self {
        guesses.insert(0, Guess::new(0, 0, odds.unit, None));
        let approaches: Vec<Approach> = sorted_set(guesses.iter().map(Guess::approach));
        let costs: Vec<f64> = odds.costs(&approaches);
        let least: f64 = costs.iter().copied().fold(f64::INFINITY, f64::min);
        for guess in &mut guesses {
            guess.cost =
                costs[approaches.partition_point(|other| *other < guess.approach())] - least;
        }
        Place { site, guesses }
    }

    pub fn infinite(line: &Line, number: usize, reach: f64) -> Self {
        let cusps = &line.infinite[number];
        let unit: f64 = (cusps[0].floats.len() / 2) as f64;
        // Under these, no point loses more than one at the depth 3/2 does with no guess.
        let depths = std::iter::successors(Some(3), |depth| Some(2 * depth + 3))
            .take_while(|&depth| f64::from(depth) * unit <= reach.min(CLOSEST));
        let labels: Vec<u8> = labels(cusps.iter().map(|forms| forms.cusp.rational), line);
        let is_negative = |b: &Element| {
            line.algebra.field().ring().signs(b.coordinates()).get(number) == Some(&true)
        };
        let is_possible = |&(_, label): &(usize, u8)| {
            !line.algebra.neighbours.get(usize::from(label)).is_some_and(is_negative)
        };
        let possible: Vec<(usize, u8)> =
            labels.into_iter().enumerate().filter(is_possible).collect();
        let odds =
            Odds { kind: PlaceKind::Infinite, unit, simple: possible.len(), has_multiple: false };
        let guesses = possible.iter().flat_map(|&(cusp, label)| {
            depths.clone().map(move |depth| Guess::new(cusp, depth, unit, Some(label)))
        });
        Place::new(Site::Infinite(number), &odds, guesses.collect())
    }

    pub fn finite(
        line: &Line,
        points: &[Point],
        local: &LocalForm,
        known: &Known,
    ) -> Result<Self, Error> {
        let prime: &Prime = &local.prime;
        let (unit, e): (f64, u32) = (prime.norm().ln(), prime.ramification_index());
        // With good ordinary reduction above 2, the discriminant of θ has the valuation 8e.
        let ordinary: u32 = ((8 * e).saturating_sub(local.discriminant_exponent) / 2).max(1);
        let is_odd =
            known.traces.iter().find(|(other, _)| other == prime).map(|(_, trace)| trace.is_odd());
        let ramifies = |b: &Element| prime.quadratic_symbol(b).is_none();
        let (kind, usual): (PlaceKind, u32) = match local.discriminant_exponent {
            _ if !prime.characteristic().is_odd() => {
                (PlaceKind::Even { ordinary, is_odd }, ordinary)
            }
            0 if line.algebra.neighbours.iter().any(ramifies) => (PlaceKind::Multiplicative, 1),
            0 => (PlaceKind::Unramified, 1),
            _ => (PlaceKind::Ramified, 1),
        };
        let deepest: u32 = if known.s.contains(prime) {
            (0.75 * known.reach.min(CLOSEST) / unit).ceil() as u32
        } else {
            ordinary
        };
        let depths: Vec<u32> = depths(usual, deepest.max(1));

        let cusps: Vec<(Root, Option<u8>)> = finite_cusps(line, local)?;
        let simple: usize = cusps.iter().filter(|(root, _)| root.is_simple).count();
        let odds = Odds { kind, unit, simple, has_multiple: simple < cusps.len() };

        let completion = Completion::new(prime.local(), depths.last().map_or(1, |m| m.div_ceil(e)));
        let mut guesses: Vec<Guess> = Vec::new();
        for (cusp, (root, label)) in cusps.into_iter().enumerate() {
            let depths: &[u32] = if root.is_simple { &depths } else { &[1] };
            for (&depth, congruences) in
                depths.iter().zip(root.congruences(points, depths, &completion)?)
            {
                let norm: Int = prime.norm().pow(depth);
                guesses.push(Guess { norm, congruences, ..Guess::new(cusp, depth, unit, label) });
            }
        }
        Ok(Place::new(Site::Finite(prime.clone()), &odds, guesses))
    }
}

/// What is known of the curves that are sought.
pub(crate) struct Known<'a> {
    /// They are good at all other primes.
    pub s: &'a [Prime],
    /// Their traces at some primes, up to sign.
    pub traces: &'a [(Prime, Int)],
    /// A bound on the sum of the closenesses in a cell.
    pub reach: f64,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_depth_has_a_guess_that_loses_nothing() {
        assert_eq!(depths(1, 40), [1, 2, 5, 10, 21, 42]);
        for (usual, deepest) in
            (1..40).flat_map(|usual| (1..60).map(move |deepest| (usual, deepest)))
        {
            let guesses = depths(usual, deepest);
            for c in 1..=deepest {
                assert!(
                    guesses.iter().any(|&w| 2 * c + 3 * w <= 6 * c.min(w)),
                    "{c} in {guesses:?}"
                );
            }
        }
    }
}
