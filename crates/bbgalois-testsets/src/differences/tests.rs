//! The families on free groups, where every cup product is 0, and the places on number fields.

use bbgalois_arith::Rng;
use bbgalois_linalg::{Echelon, Vector};
use bbgalois_nf::NumberField;
use bbgalois_selmer::Proof;

use super::*;
use crate::free_group::*;

/// A representation with a graph of this depth and stem, and its shape.
fn planted(rng: &mut Rng, ring: Ring, r: usize, depth: u32, stem: u32) -> (Vec<Matrix>, Shape) {
    loop {
        let mut entries: Vec<Matrix> = (0..r).map(|_| [(); 4].map(|()| ring.random(rng))).collect();
        // Now and then the leaves are made dependent.
        match rng.below(6) {
            0 => entries.iter_mut().for_each(|m| m[2] = m[1] + m[2] * ring.power(1)),
            1 => entries.iter_mut().for_each(|m| m[3] = m[0] + m[3] * ring.power(1)),
            _ => {}
        }
        let character = |i: usize| F2Vec::from_entries(entries.iter().map(|m| m[i].residue()));
        let (b, c, e) = (character(1), character(2), character(0).plus(&character(3)));
        let leaves = match (depth, stem) {
            (0, _) => vec![b, c],
            (_, 0) => vec![b.clone(), c.clone(), b.plus(&c).plus(&e)],
            _ => [vec![b.plus(&e), b, c.plus(&e), c], vec![e.clone(); stem as usize - 1]].concat(),
        };
        if leaves.iter().any(F2Vec::is_zero) {
            continue;
        }
        let [diagonal, upper, lower] = [depth.max(1), depth, depth + stem].map(|n| ring.power(n));
        let one = Number::from(1);
        let matrices = (entries.iter())
            .map(|&[a, b, c, d]| [one + a * diagonal, b * upper, c * lower, one + d * diagonal])
            .collect();
        // On an edge, det ρ is 1 + π·(a + d + bc) at a generator.
        let e = match depth {
            0 => F2Vec::from_entries(entries.iter().map(|&[a, b, c, d]| (a + d + b * c).residue())),
            1 => e,
            _ => F2Vec::zero(r),
        };
        return (matrices, Shape { width: 2 * depth + stem, leaves, e });
    }
}

/// Another representation with the same determinants, at a random distance in each entry, and
/// perhaps twisted. It is reducible mod π.
fn neighbour(rng: &mut Rng, ring: Ring, left: &[Matrix]) -> Vec<Matrix> {
    let base = rng.below(6) as u32;
    let levels = [1, 0, 1, 1].map(|least| least + base + rng.below(3) as u32);
    let twist = rng.below(6);
    let deviate = |&model: &Matrix| {
        let negative = match twist {
            0 => rng.below(2) == 1,
            // The determinant mod 4, where that is the character of the ring Z₂.
            1 => ring.first_digit(determinant(model)) == 1,
            _ => false,
        };
        let sign = Number::from(if negative { -1 } else { 1 });
        let moved =
            [0, 1, 2, 3].map(|i| (model[i] + ring.random(rng) * ring.power(levels[i])) * sign);
        with_determinant_of(model, moved)
    };
    left.iter().map(deviate).collect()
}

/// The squarefree words, and their symbols, which are all of F₂^r.
fn all_words(r: usize) -> (Vec<Vec<usize>>, Vec<F2Vec>) {
    let words: Vec<Vec<usize>> =
        (0..1 << r).map(|bits| (0..r).filter(|i| bits >> i & 1 == 1).collect()).collect();
    let points = words.iter().map(|word| symbols(r, word)).collect();
    (words, points)
}

#[test]
fn every_first_difference_lies_in_a_family_of_its_level() {
    let (mut rng, r, free) = (Rng::new(1), 5, Places::default());
    let (words, points) = all_words(r);
    for case in 0..140 {
        let ring = Ring { is_ramified: case % 5 == 4 };
        let (depth, stem) = [(0, 1), (0, 1), (1, 0), (1, 1), (1, 2), (2, 0), (2, 3)][case % 7];
        let (left, shape) = planted(&mut rng, ring, r, depth, stem);
        let families: Vec<Family> =
            families::all(r, Some(&shape), (!ring.is_ramified).then_some(&free)).collect();
        for _ in 0..40 {
            let right = neighbour(&mut rng, ring, &left);
            let Some((level, tau)) = ring.first_difference([&left, &right], &words) else {
                continue;
            };
            let holds = |family: &Family| family.level <= level && family.contains(&points, &tau);
            assert!(families.iter().any(holds), "case {case}, level {level}, {shape:?}");
        }
    }
}

#[test]
fn no_point_can_be_left_out_for_an_edge_or_a_star() {
    let (mut rng, r, free) = (Rng::new(2), 5, Places::default());
    let (ring, (words, points)) = (Ring { is_ramified: false }, all_words(r));
    for (depth, stem, leaves, size) in [(0, 1, 2, 3 * r - 3), (1, 0, 3, 3 * r - 2)] {
        let (left, shape) = std::iter::repeat_with(|| planted(&mut rng, ring, r, depth, stem))
            .find(|(_, shape)| {
                let mut span = Echelon::new(r);
                shape.leaves.iter().filter(|&leaf| span.insert(leaf.clone())).count() == leaves
            })
            .unwrap();
        let mut deep = families::all(r, Some(&shape), Some(&free)).find(|f| f.level == 3).unwrap();
        let kept: Vec<usize> = (0..points.len()).filter(|&i| deep.vanish_at(&points[i])).collect();
        let mut seen = Echelon::new(kept.len());
        for _ in 0..600 {
            let right = neighbour(&mut rng, ring, &left);
            if let Some((3.., tau)) = ring.first_difference([&left, &right], &words) {
                seen.insert(F2Vec::from_entries(kept.iter().map(|&i| tau.get(i))));
            }
        }
        assert!(deep.is_empty());
        assert_eq!((kept.len(), seen.rank()), (size, size));
    }
}

#[test]
fn the_cubic_family_needs_the_quadratic_monomials_and_those_that_the_leaves_divide() {
    let r = 6;
    let (_, points) = all_words(r);
    for (u, cubics) in [(0, 20), (1, 10), (2, 4), (3, 1)] {
        let shape =
            Shape { width: 3, leaves: F2Vec::standard_basis(r)[..u].to_vec(), e: F2Vec::zero(r) };
        let mut family = families::all(r, Some(&shape), None).next().unwrap();
        assert_eq!(points.iter().filter(|point| family.vanish_at(point)).count(), 21 + cubics);
        assert!(family.is_empty());
    }
}

/// The symbols (Δ_i, Δ_j) at all the places of S multiply to 1. That tests the signs, the tame
/// symbols, and the search above 2, which `Places` is spared for one prime.
#[test]
fn the_hilbert_symbols_meet_the_product_formula() {
    let control = Control::default();
    for (field, s) in [
        ("x", "210"),
        ("x^2 + 1", "30"),
        ("x^2 - x + 2", "42"),
        ("x^2 - x - 4", "26"),
        ("x^3 - x^2 + 2*x + 8", "6"),
        ("x^4 - 2", "14"),
    ] {
        let field = NumberField::parse(field).unwrap();
        let s = field.prime_set(&[s], &control).unwrap();
        let group = Discriminants::new(&field, &s, Proof::Auto, &control).unwrap();
        let places = Places::at(&group, group.s(), &control).unwrap();
        assert_eq!(places.cups.len(), s.len() + field.signature().0);
        for x in F2Vec::standard_basis(group.rank()) {
            let sum = places
                .cups
                .iter()
                .fold(F2Vec::zero(group.rank()), |sum, cup| sum.plus(&cup.with(&x)));
            assert!(sum.is_zero(), "{field}");
        }
        assert!(places.cups.iter().all(|cup| cup.0.iter().any(|row| !row.is_zero())), "{field}");
    }
}
