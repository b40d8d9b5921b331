//! The criteria for the images C3 and S3, on free groups.
//!
//! The group acts on the three non-zero vectors of F₂². The symbol of a word at a prime of the cubic
//! field is its closed path in the graph of that action, as a set of edges.

use bbgalois_arith::Rng;
use bbgalois_linalg::Echelon;

use super::*;
use crate::free_group::*;

const ROTATIONS: [[i64; 4]; 3] = [[0, 1, 1, 1], [1, 1, 1, 0], [1, 0, 0, 1]];
const REFLECTIONS: [[i64; 4]; 3] = [[0, 1, 1, 0], [1, 1, 0, 1], [1, 0, 1, 1]];

/// The end and the edges of the path of a word. Points are the row vectors 1, 2 and 3, in binary.
fn path(residual: &[[i64; 4]], start: i64, word: &[usize]) -> (i64, F2Vec) {
    let size = 3 * residual.len();
    word.iter().fold((start, F2Vec::zero(size)), |(point, edges), &g| {
        let ([a, b, c, d], x, y) = (residual[g], point & 1, point >> 1);
        let edge = F2Vec::unit(size, 3 * g + point as usize - 1);
        ((x * a + y * c) % 2 + (x * b + y * d) % 2 * 2, edges.plus(&edge))
    })
}

/// The places among the `words` of those that the two steps keep.
fn proof(residual: &[[i64; 4]], is_cyclic: bool, words: &[Vec<usize>]) -> Vec<usize> {
    let r = residual.len();
    let (mut inert, mut other) = (Echelon::new(r), Echelon::new(monomial_count(3 * r, 2)));
    let mut quartic = Echelon::new(3 * r);
    let mut is_kept = |word: &Vec<usize>| {
        let moved: Vec<i64> = (1..=3).filter(|&i| path(residual, i, word).0 != i).collect();
        match moved[..] {
            [] => {
                is_cyclic
                    && other.insert(invariant_forms([1, 2, 3].map(|i| path(residual, i, word).1)))
            }
            [start, _] => quartic.insert(path(residual, start, &word.repeat(2)).1),
            _ => inert.insert(symbols(r, word)),
        }
    };
    let kept: Vec<usize> = (0..words.len()).filter(|&i| is_kept(&words[i])).collect();
    // The subgroup of index 3 has rank 3r − 2, so W has dimension 2r − 2.
    let sizes = if is_cyclic { [r, (r - 1) * (r - 1), 0] } else { [r - 1, 0, 2 * r - 2] };
    assert_eq!([inert.rank(), other.rank(), quartic.rank()], sizes);
    kept
}

#[test]
fn the_words_of_a_proof_see_the_first_difference_and_none_can_be_left_out() {
    let mut rng = Rng::new(3);
    for case in 0..16 {
        let (r, is_cyclic) = (2 + case % 2 + case / 8, case & 2 == 0);
        let ring = Ring { is_ramified: case & 4 != 0 };
        let residual: Vec<[i64; 4]> = (0..r)
            .map(|g| match g {
                0 => ROTATIONS[0],
                _ if is_cyclic || (g > 1 && rng.below(2) == 0) => ROTATIONS[rng.below(3)],
                _ => REFLECTIONS[rng.below(3)],
            })
            .collect();
        let words = random_words(&mut rng, r, 150);
        let kept = proof(&residual, is_cyclic, &words);
        let mut near = |centre: &[Matrix], level: u32| -> Vec<Matrix> {
            centre
                .iter()
                .map(|m| m.map(|x| x + ring.random(&mut rng) * ring.power(level)))
                .collect()
        };
        let centre: Vec<Matrix> = residual.iter().map(|m| m.map(Number::from)).collect();
        // An element of the cyclic algebra that the first generator spans, so that a deviation from
        // it shows at the second order alone.
        let abelian = |m: &Matrix| [m[0], m[1], m[1], m[0] + m[1]];
        let mut seen = Echelon::new(kept.len());
        for round in 0..120 {
            let mut left = near(&centre, 1);
            if is_cyclic && round % 2 == 0 {
                left = left.iter().map(abelian).collect();
            }
            let mut right = near(&left, 1 + round % 5);
            if is_cyclic && round % 4 == 0 {
                // Matrices that are orthogonal to that algebra leave the first order as it is.
                let step = near(&vec![[0.into(); 4]; r], 1);
                right = (left.iter().zip(step))
                    .map(|(m, [x, y, ..])| [m[0] + x, m[1] + y, m[2] + x - y, m[3] - x])
                    .collect();
            }
            for (model, matrix) in left.iter().zip(&mut right) {
                *matrix = with_determinant_of(*model, *matrix);
            }
            let Some((_, tau)) = ring.first_difference([&left, &right], &words) else { continue };
            let on_proof = F2Vec::from_entries(kept.iter().map(|&i| tau.get(i)));
            assert!(!on_proof.is_zero(), "case {case}, round {round}");
            seen.insert(on_proof);
        }
        assert_eq!(seen.rank(), kept.len(), "case {case}");
    }
}
