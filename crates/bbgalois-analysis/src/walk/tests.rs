//! The walk on random matrix groups, against the tree found by conjugating.
//!
//! The group is free, so every character lifts, and random words stand for Frobenius elements.

use std::collections::BTreeSet;

use bbgalois_arith::Rng;
use bbgalois_linalg::{Echelon, monomials};

use super::*;
use crate::graph::explicit_tree;

type Edges = Vec<(usize, usize)>;
type Matrix = [Int; 4];

fn mul([a, b, c, d]: &Matrix, [w, x, y, z]: &Matrix) -> Matrix {
    [a * w + b * y, a * x + b * z, c * w + d * y, c * x + d * z]
}

/// The action on the `which`-th sublattice of index 2, if that is stable. In the new basis,
/// sublattice 2 leads back, and 0 and 1 lead on.
fn neighbour(generators: &[Matrix], which: usize) -> Option<Vec<Matrix>> {
    let basis = [[1, 0, 0, 2], [1, 0, 1, 2], [0, 2, 1, 0]][which].map(Int::from);
    let adjugate = [basis[3].clone(), -&basis[1], -&basis[2], basis[0].clone()];
    let determinant = &basis[0] * &basis[3] - &basis[1] * &basis[2];
    let conjugate = |g: &Matrix| {
        let scaled = mul(&adjugate, &mul(g, &basis));
        scaled.iter().all(|x| !x.is_odd()).then(|| scaled.map(|x| x / &determinant))
    };
    generators.iter().map(conjugate).collect()
}

/// Every stable lattice with its action, and the edges; `None` if there are very many.
fn enumerate(generators: Vec<Matrix>) -> Option<(Vec<Vec<Matrix>>, Edges)> {
    let (mut vertices, mut edges, mut next) = (vec![generators], Vec::new(), 0);
    while next < vertices.len() {
        for which in 0..if next == 0 { 3 } else { 2 } {
            if let Some(action) = neighbour(&vertices[next], which) {
                edges.push((next, vertices.len()));
                vertices.push(action);
            }
        }
        next += 1;
        if vertices.len() > 1500 {
            return None;
        }
    }
    Some((vertices, edges))
}

/// A name for a labelled tree that is the same exactly for isomorphic ones.
fn canonical(labels: &[Option<F2Vec>], edges: &[(usize, usize)]) -> String {
    let mut adjacent = vec![Vec::new(); labels.len()];
    for &(u, v) in edges {
        adjacent[u].push(v);
        adjacent[v].push(u);
    }
    fn name(v: usize, parent: usize, adjacent: &[Vec<usize>], labels: &[Option<F2Vec>]) -> String {
        let mut children: Vec<String> = adjacent[v]
            .iter()
            .filter(|&&u| u != parent)
            .map(|&u| name(u, v, adjacent, labels))
            .collect();
        children.sort();
        format!("({:?}{})", labels[v], children.concat())
    }
    let mut centre: BTreeSet<usize> = (0..labels.len()).collect();
    while centre.len() > 2 {
        centre = centre
            .iter()
            .copied()
            .filter(|&v| adjacent[v].iter().filter(|u| centre.contains(u)).count() > 1)
            .collect();
    }
    centre.iter().map(|&v| name(v, usize::MAX, &adjacent, labels)).min().unwrap()
}

fn level(action: &[Matrix]) -> u32 {
    let entries = action.iter().flat_map(|[a, b, c, d]| [a - 1, b.clone(), c.clone(), d - 1]);
    entries.filter_map(|x| x.trailing_zeros()).min().unwrap() as u32
}

/// What section 6 reports of a lattice: {a, d}, {b, c, a + b + c + d} and their span.
fn summary([a, b, c, d]: &Entries) -> (Vec<F2Vec>, BTreeSet<F2Vec>) {
    let mut leaves = vec![b.clone(), c.clone(), a.plus(b).plus(c).plus(d)];
    leaves.sort();
    let rows = [a, b, c, d].map(F2Vec::clone);
    (
        leaves,
        (0..16u8)
            .map(|n| F2Vec::from_entries((0..4).map(|i| n >> i)).combine(&rows, a.length()))
            .collect(),
    )
}

/// Points are words; the first r are the generators.
struct FreeLifts<'a>(&'a [Vec<usize>], Rng);

impl Lifts for FreeLifts<'_> {
    type Error = ();

    fn lift(&mut self, psi: &[Int], bits: u32) -> Result<Option<Vec<Int>>, ()> {
        let lifted: Vec<Int> =
            psi.iter().map(|x| x + (Int::from(self.1.below(2)) << bits)).collect();
        let value = |word: &Vec<usize>| {
            word.iter()
                .map(|&g| lifted[g].clone())
                .product::<Int>()
                .modulo(&(Int::ONE << (bits + 1)))
        };
        Ok(Some(self.0.iter().map(value).collect()))
    }
}

fn random_group(rng: &mut Rng, r: usize) -> Vec<Matrix> {
    let (k, j) = (rng.below(6) as u32, rng.below(9) as u32);
    let (j, scalars) = (if k == 0 { 1 } else { j }, 1 + rng.below(6) as u32);
    let mut random = |shift: u32| Int::from(rng.below(1 << 12)) << shift;
    let mut generator = |_| {
        let scalar = random(scalars) + 1;
        [&scalar + random(k.max(1)), random(k), random(k + j), &scalar + random(k.max(1))]
    };
    (0..r).map(&mut generator).collect()
}

fn random_words(rng: &mut Rng, generators: &[Matrix]) -> (Vec<Vec<usize>>, Vec<Point>) {
    let r = generators.len();
    let (mut echelon, mut words, mut points) =
        (Echelon::new(monomial_count(r, 2)), Vec::new(), Vec::new());
    while words.len() < monomial_count(r, 2) + 6 {
        let word: Vec<usize> = if words.len() < r {
            vec![words.len()]
        } else {
            (0..=rng.below(7)).map(|_| rng.below(r)).collect()
        };
        let symbols = word.iter().fold(F2Vec::zero(r), |sum, &g| sum.plus(&F2Vec::unit(r, g)));
        if echelon.rank() == monomial_count(r, 2) || echelon.insert(monomials(&symbols, 2)) {
            let [a, b, c, d] = word
                .iter()
                .fold([1, 0, 0, 1].map(Int::from), |product, &g| mul(&product, &generators[g]));
            points.push(Point { symbols, value: Frobenius::new(&a + &d, a * d - b * c) });
            words.push(word);
        }
    }
    (words, points)
}

#[test]
fn the_walk_finds_the_tree_that_conjugation_finds() {
    let (mut rng, mut shapes) = (Rng::new(1), BTreeSet::new());
    for case in 0..1500 {
        let r = 2 + case % 4;
        let generators = random_group(&mut rng, r);
        let (words, mut points) = random_words(&mut rng, &generators);
        let Some((vertices, edges)) = enumerate(generators) else { continue };
        let run = |points: &[Point], limit| {
            walk(r, points, &mut FreeLifts(&words, Rng::new(case as u64)), limit).unwrap().unwrap()
        };
        let found = run(&points, 1000);
        assert_eq!(found.extent, Extent::Exact);
        shapes.insert((found.depth, found.stem));

        let discriminant = |action: &Vec<Matrix>| {
            let moves = action.iter().map(|g| u8::from(level(std::slice::from_ref(g)) == 0));
            Some(F2Vec::from_entries(moves)).filter(|v| !v.is_zero())
        };
        let labels: Vec<Option<F2Vec>> = vertices.iter().map(discriminant).collect();
        let (our_labels, our_edges) = explicit_tree(2, found.depth, found.stem, &found.branches);
        assert_eq!(canonical(&our_labels, &our_edges), canonical(&labels, &edges), "case {case}");

        let k = vertices.iter().map(|action| level(action)).max().unwrap();
        assert_eq!(
            (found.trivial_level, found.level_is_largest, found.entries.is_some()),
            (k, true, k > 0),
            "case {case}"
        );
        if let Some(entries) = &found.entries {
            let of = |action: &Vec<Matrix>| {
                std::array::from_fn(|i| {
                    F2Vec::from_entries(action.iter().map(|g| u8::from(g[i].bit(k.into()))))
                })
            };
            assert!(
                vertices
                    .iter()
                    .any(|action| level(action) == k && summary(&of(action)) == summary(entries)),
                "case {case}"
            );
        }

        // A limit, or too few digits, gives a lower bound; the digits that it asks for are enough.
        let width = found.width();
        assert_eq!(run(&points, width.max(2)).extent, Extent::Exact);
        if width > 2 {
            let limited = run(&points, width - 1);
            assert_eq!((limited.extent, limited.width()), (Extent::WidthLimit, width - 1));
        }
        for (bits, extent) in [(width + 1, Extent::Exact), (width, Extent::Precision(width + 1))] {
            for Point { value, .. } in &mut points {
                let blur = |x: &Int| x.modulo(&(Int::ONE << bits));
                *value = Frobenius::new(blur(&value.trace), blur(&value.determinant))
                    .with_precision(Some(bits), Some(bits));
            }
            let blurred = run(&points, 1000);
            assert_eq!((blurred.extent, blurred.width()), (extent, width), "case {case}");
        }
    }
    assert!(
        (1..=5).all(|k| (0..=8).all(|j| shapes.contains(&(k, j)))) && shapes.contains(&(0, 1)),
        "{shapes:?}"
    );
}

#[test]
fn a_wrong_digit_at_a_spare_point_is_noticed() {
    let mut rng = Rng::new(2);
    for _ in 0..200 {
        let generators = random_group(&mut rng, 4);
        let (words, mut points) = random_words(&mut rng, &generators);
        let run =
            |points: &[Point]| walk(4, points, &mut FreeLifts(&words, Rng::new(0)), 40).unwrap();
        let width = run(&points).unwrap().width();
        points[12].value.trace += Int::ONE << rng.below(width as usize + 1) as u32;
        assert!(matches!(run(&points), Err(Halt::Contradiction(Some(12), _))));
    }
}
