//! The walk on random matrix groups, against the tree found by conjugating.
//!
//! The group is free, so every character lifts, and random words stand for Frobenius elements.

mod explicit;

use std::collections::BTreeSet;
use std::ops::Range;

use bbgalois_arith::Rng;
use bbgalois_linalg::{Echelon, F2Vec, F3Vec, monomial_count, quadratic_monomials};
use bbgalois_nf::{Adic, Coefficient, Control, Error, LocalRing};

use super::*;
use crate::Frobenius;
use crate::graph::explicit_tree;
use explicit::{Matrix, Order, canonical, line, mul};

/// No group here has a wider graph.
const WIDEST: u32 = 40;

/// r generators that are unipotent mod π. For a path there is one more, diag(1, −1).
struct Group {
    generators: Vec<Matrix>,
    r: usize,
    is_path: bool,
}

impl Group {
    fn random(rng: &mut Rng, order: &Order, r: usize, depths: usize, is_path: bool) -> Self {
        let (k, j, scalars) =
            (rng.below(depths + 1) as u32, rng.below(9) as u32, 1 + rng.below(6) as u32);
        let (k, j) = if is_path { (0, j + 1) } else { (k, if k == 0 { 1 } else { j }) };
        let mut generator = |_| {
            let mut random = |shift: u32| order.random(rng) * order.pi.pow(shift);
            let scalar = random(scalars) + Coefficient::from(1);
            [&scalar + random(k.max(1)), random(k), random(k + j), &scalar + random(k.max(1))]
        };
        let mut generators: Vec<Matrix> = (0..r).map(&mut generator).collect();
        generators.extend(is_path.then(|| [1, 0, 0, -1].map(Coefficient::from)));
        Group { generators, r, is_path }
    }

    /// The symbols of a word under the cocycles that are dual to the first r generators, unless it is odd
    /// in the last.
    fn symbols<V: Vector>(&self, word: &[usize]) -> Option<V> {
        let (mut sum, mut sign) = (V::zero(self.r), 1);
        for &g in word {
            if g < self.r {
                sum.add_multiple(sign, &V::unit(self.r, g));
            } else {
                sign = V::P - sign;
            }
        }
        (sign == 1).then_some(sum)
    }

    /// The words of a quadratically independent set, the generators of a path, and six more.
    fn words<V: Vector>(&self, rng: &mut Rng) -> Vec<Vec<usize>> {
        let (r, size) = (self.r, monomial_count(self.r, 2));
        let mut random = std::iter::repeat_with(|| -> Vec<usize> {
            (0..=rng.below(7)).map(|_| rng.below(self.generators.len())).collect()
        });
        let mut echelon = Echelon::new(size);
        let helps = |word: &Vec<usize>| {
            self.symbols::<V>(word).is_some_and(|x| echelon.insert(quadratic_monomials(&x)))
        };
        let mut words: Vec<Vec<usize>> =
            (0..r).map(|g| vec![g]).chain(&mut random).filter(helps).take(size).collect();
        words.extend((0..r).filter(|_| self.is_path).map(|g| vec![g, r]));
        words.extend(random.take(6));
        words
    }

    fn value(&self, word: &[usize]) -> Frobenius<Coefficient> {
        let one = [1, 0, 0, 1].map(Coefficient::from);
        let [a, b, c, d] = word.iter().fold(one, |product, &g| mul(&product, &self.generators[g]));
        Frobenius::algebraic(&a + &d, a * d - b * c)
    }
}

/// A character takes any values at the first r words `among` which it is given.
struct FreeLifts<'a> {
    ring: &'a LocalRing,
    words: &'a [Vec<usize>],
    r: usize,
    rng: Rng,
}

impl Lifts for FreeLifts<'_> {
    fn extend(
        &mut self,
        psi: &[Adic],
        among: Range<usize>,
        digits: u32,
    ) -> Result<Option<Vec<Adic>>, Error> {
        let (ring, noise) = (self.ring, self.ring.pi_power(digits));
        let given = &psi[among][..self.r];
        let value = |word: &Vec<usize>| {
            let product =
                word.iter().filter_map(|&g| given.get(g)).fold(ring.one(), |x, y| ring.mul(&x, y));
            // The digits beyond those that were asked for must not matter.
            ring.add_multiple(&product, self.rng.below(9) as i64, &noise)
        };
        Ok(Some(self.words.iter().map(value).collect()))
    }
}

/// A group with its points.
struct Case<'a, V> {
    order: &'a Order,
    group: Group,
    words: Vec<Vec<usize>>,
    points: Vec<Point<V>>,
}

impl<'a, V: Vector> Case<'a, V> {
    fn new(rng: &mut Rng, order: &'a Order, group: Group) -> Self {
        let words = group.words::<V>(rng);
        let point = |word: &Vec<usize>| Point {
            symbols: group.symbols(word),
            value: group.value(word).map(|x| order.ring.image(x)),
        };
        Case { order, points: words.iter().map(point).collect(), group, words }
    }

    fn walk(&self, limit: u32) -> Result<Outcome<V>, Halt> {
        let (ring, r) = (&self.order.ring, self.group.r);
        let mut lifts = FreeLifts { ring, words: &self.words, r, rng: Rng::new(limit.into()) };
        let generators = self.group.is_path.then_some(r);
        walk(
            Points::new(ring, r, &self.points, generators, &mut lifts, &Control::default())
                .unwrap(),
            limit,
        )
    }

    /// The tree, the character of each leaf, the level of triviality and M.
    fn check_against(
        &self,
        found: &Outcome<V>,
        vertices: &[Vec<Matrix>],
        edges: &[(usize, usize)],
    ) {
        let (order, r) = (self.order, self.group.r);
        let labels: Vec<Option<Vec<u8>>> =
            vertices.iter().map(|action| order.leaf::<V>(&action[..r])).collect();
        let branches: Vec<(u32, Vec<u8>)> =
            found.branches.iter().map(|(vertex, x)| (*vertex, line(x))).collect();
        let (our_labels, our_edges) =
            explicit_tree(V::P.into(), found.depth, found.stem, &branches);
        assert_eq!(canonical(&our_labels, &our_edges), canonical(&labels, edges));

        let k = vertices.iter().map(|action| order.level(action)).max().unwrap();
        assert_eq!(
            (found.trivial_level, found.level_is_largest, found.entries.is_some()),
            (k, true, k > 0)
        );
        if let Some(entries) = &found.entries {
            let mut trivial = vertices.iter().filter(|action| order.level(action) == k);
            assert!(
                trivial.any(|action| summary::<V>(&order.entries(action, k)) == summary(entries))
            );
        }
    }

    /// A limit, or too few digits, gives a lower bound; the digits that it asks for are enough.
    fn check_bounds(&mut self, width: u32) {
        assert_eq!(self.walk(width.max(2)).unwrap().extent, Extent::Exact);
        if width > 2 {
            let limited = self.walk(width - 1).unwrap();
            assert_eq!((limited.extent, limited.width()), (Extent::WidthLimit, width - 1));
        }
        for (digits, extent) in [(width + 1, Extent::Exact), (width, Extent::Precision(width + 1))]
        {
            let (ring, noise) = (&self.order.ring, self.order.ring.pi_power(digits));
            for (i, Point { value, .. }) in (0..).zip(&mut self.points) {
                *value = value
                    .map(|x| ring.add_multiple(x, i, &noise))
                    .with_precision(Some(digits), Some(digits));
            }
            let blurred = self.walk(WIDEST).unwrap();
            assert_eq!((blurred.extent, blurred.width()), (extent, width));
        }
    }
}

/// What does not depend on the basis: the trace, the obstructions, and the span of the entries.
fn summary<V: Vector>(entries: &Entries<V>) -> (V, Vec<Vec<u8>>, BTreeSet<Vec<u8>>) {
    let mut leaves: Vec<Vec<u8>> = shapes::obstructions(entries).map(|x| line(&x)).collect();
    leaves.sort();
    let combination = |n: u8| {
        V::from_entries((0..4).map(|i| n / V::P.pow(i))).combine(entries, entries[0].length())
    };
    (
        entries[0].plus(&entries[3]),
        leaves,
        (0..V::P.pow(4)).map(|n| line(&combination(n))).collect(),
    )
}

/// Runs so many groups over the ring of this Eisenstein polynomial, and returns the shapes that occur.
fn shapes_over<V: Vector>(
    polynomial: &str,
    cases: usize,
    depths: usize,
    is_path: bool,
) -> BTreeSet<(u32, u32)> {
    let (order, mut rng) = (Order::new(polynomial, V::P, WIDEST + 2), Rng::new(1));
    let mut shapes = BTreeSet::new();
    for case in 0..cases {
        let group = Group::random(&mut rng, &order, 1 + case % 5, depths, is_path);
        let Some((vertices, edges)) = order.enumerate(&group.generators, depths as u32) else {
            continue;
        };
        let mut case = Case::<V>::new(&mut rng, &order, group);
        let found = case.walk(WIDEST).unwrap();
        assert_eq!(found.extent, Extent::Exact);
        case.check_against(&found, &vertices, &edges);
        case.check_bounds(found.width());
        shapes.insert((found.depth, found.stem));
    }
    shapes
}

fn check_trees<V: Vector>(polynomial: &str, cases: usize, depths: usize) {
    let shapes = shapes_over::<V>(polynomial, cases, depths, false);
    let all = (1..=depths as u32).all(|k| (0..=8).all(|j| shapes.contains(&(k, j))));
    assert!(all && shapes.contains(&(0, 1)), "{shapes:?}");
}

#[test]
fn the_walk_finds_the_tree_that_conjugation_finds_over_z2() {
    check_trees::<F2Vec>("b - 2", 1000, 5);
}

#[test]
fn so_it_does_over_ramified_rings_above_2() {
    for polynomial in ["b^2 - 2", "b^2 + 2*b + 2", "b^3 - 2*b + 2"] {
        check_trees::<F2Vec>(polynomial, 300, 3);
    }
}

#[test]
fn so_it_does_above_3() {
    check_trees::<F3Vec>("b - 3", 400, 3);
    for polynomial in ["b^2 + 3", "b^3 - 3*b - 3"] {
        check_trees::<F3Vec>(polynomial, 200, 2);
    }
}

#[test]
fn so_it_does_for_the_paths_above_3() {
    for polynomial in ["b - 3", "b^2 - 3", "b^2 + 3*b + 3"] {
        let shapes = shapes_over::<F3Vec>(polynomial, 150, 0, true);
        assert!((1..=9).all(|j| shapes.contains(&(0, j))), "{shapes:?}");
    }
}

fn check_wrong_digits<V: Vector>(polynomial: &str) {
    let (order, mut rng) = (Order::new(polynomial, V::P, WIDEST + 2), Rng::new(2));
    for _ in 0..100 {
        let group = Group::random(&mut rng, &order, 4, 5, false);
        let mut case = Case::<V>::new(&mut rng, &order, group);
        let width = case.walk(WIDEST).unwrap().width();
        let error = order.ring.pi_power(rng.below(width as usize + 1) as u32);
        case.points[12].value.trace = order.ring.sub(&case.points[12].value.trace, &error);
        assert!(matches!(case.walk(WIDEST), Err(Halt::Contradiction { point: Some(12), .. })));
    }
}

#[test]
fn a_wrong_digit_at_a_spare_point_is_noticed() {
    check_wrong_digits::<F2Vec>("b - 2");
    check_wrong_digits::<F2Vec>("b^2 - 2");
    check_wrong_digits::<F3Vec>("b - 3");
}
