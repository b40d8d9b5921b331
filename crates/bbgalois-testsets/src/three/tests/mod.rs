//! The criteria on free groups. Each test also shows that less would not do.

mod model;

use bbgalois_arith::Rng;
use bbgalois_linalg::{Echelon, F2Vec, F3Vec, Vector, kernel, monomial_count, quadratic_monomials};

use super::adjoint::self_twists;
use super::summand::sum_of_squares;
use crate::QuarticGroup;
use model::*;

#[test]
fn the_primes_for_an_absolutely_irreducible_image_suffice_and_none_is_spare() {
    let ([i, j, _], mut rng) = (QUATERNIONS, Rng::new(1));
    for (projective, image) in [
        (QuarticGroup::S4, [ORDER_3, ORDER_8]),
        (QuarticGroup::A4, [ORDER_3, i]),
        (QuarticGroup::D4, [ORDER_8, j]),
        (QuarticGroup::V4, [i, j]),
        (QuarticGroup::C2xC2, [REFLECTION, SWAP]),
    ] {
        let model = Model::lifting(&image, &mut rng);
        let action = model.conjugation(&QUATERNIONS);
        let form = |word: &Word| (!model.is_scalar(word)).then(|| symbols(&action, word).remove(0));
        let words = model.select(3 * RANK - 3, form);
        assert!(model.is_proof(&words), "{projective}");
        for left_out in 0..words.len() {
            assert!(!model.is_proof(&[&words[..left_out], &words[left_out + 1..]].concat()));
        }
        // A scalar word counts for nothing.
        let mut scalar =
            model.words.iter().zip(&model.taus).filter(|(word, _)| model.is_scalar(word));
        assert!(scalar.clone().count() > 0 && scalar.all(|(_, tau)| tau.is_zero()));

        let mut twists = Echelon::new(RANK);
        for word in &model.words {
            let [a, _, _, d] = model.value(word);
            let count = |i: usize| word.iter().filter(|&&letter| letter == i).count() as u8;
            _ = (a + d) % 3 != 0 && twists.insert(F2Vec::from_entries((0..RANK).map(count)));
        }
        assert_eq!(twists.rank(), RANK - self_twists(projective), "{projective}");
    }
}

#[test]
fn the_primes_for_the_image_c8_suffice_and_each_step_is_needed() {
    let mut rng = Rng::new(2);
    for (depth, is_thin) in [(1, false), (1, true), (2, false), (3, true)] {
        let model = near_torus(ORDER_8, QUATERNIONS[0], depth, is_thin, &mut rng);
        let action = model.conjugation(&QUATERNIONS[1..]);
        let hermitian =
            |word: &Word| sum_of_squares(&symbols(&action, word)).filter(|_| model.is_scalar(word));
        assert!(model.all_taus().iter().all(|tau| model.explains(tau, hermitian)));
        let split = model.select((RANK - 1).pow(2), hermitian);
        let nonsplit = model.select(RANK, |word| {
            (!model.is_scalar(word)).then(|| symbols(&trivial(), word).remove(0))
        });
        assert!(model.is_proof(&[&split[..], &nonsplit].concat()));
        assert!(!model.is_proof(&nonsplit));
        assert!(!model.is_proof(&[&split[..], &nonsplit[1..]].concat()));
    }
}

#[test]
fn with_a_quadratic_ratio_a_difference_is_linear_over_one_of_the_cubic_fields() {
    let (mut rng, mut base_fails) = (Rng::new(3), 0);
    for axis in [REFLECTION, QUATERNIONS[0]] {
        for (depth, is_thin) in [1, 2, 3].into_iter().flat_map(|n| [(n, false), (n, true)]) {
            let model = near_torus(axis, axis, depth, is_thin, &mut rng);
            let psi = model.conjugation(&[SWAP]);
            let split = |word: &Word| symbols(&psi, word).first().map(quadratic_monomials);
            let mut unseen = model.all_taus();
            assert!(unseen.iter().all(|tau| model.explains(tau, split)));
            for w in model.select(monomial_count(RANK - 1, 2), split) {
                kernel(&mut unseen, &model.taus[w]);
            }
            for tau in combinations(&unseen, &mut rng) {
                let is_linear = |action: &Action| {
                    let first = |word: &Word| symbols(action, word).remove(0);
                    model.explains(&tau, |word| (!model.is_scalar(word)).then(|| first(word)))
                };
                assert!(cubic_fields(&psi).iter().any(is_linear));
                base_fails += usize::from(!is_linear(&trivial()));
            }
        }
    }
    assert!(base_fails > 0);
}

#[test]
fn with_equal_characters_a_difference_is_quadratic_over_one_of_the_cubic_fields() {
    let (mut rng, mut base_fails) = (Rng::new(4), 0);
    // How far each entry is from that of the identity.
    for depths in [[1, 0, 1, 1], [1, 1, 1, 1], [1, 0, 3, 1], [2, 1, 2, 2], [3, 1, 1, 1]] {
        let mut generator = |_| {
            let entries = random(&mut rng);
            std::array::from_fn(|i| ONE[i] + 3i128.pow(depths[i]) * entries[i])
        };
        let model = Model::new((0..RANK).map(&mut generator).collect(), &mut rng);
        for tau in combinations(&model.all_taus(), &mut rng) {
            let is_quadratic = |action: &Action| {
                model.explains(&tau, |word| {
                    let symbols = symbols(action, word);
                    (symbols.len() == action[0].len()).then(|| quadratic_monomials(&symbols[0]))
                })
            };
            if !is_quadratic(&trivial()) {
                let is_seen = |action: &Action| {
                    let mut words = model.words.iter().zip(&model.taus);
                    words.any(|(word, at)| symbols(action, word).len() == 3 && at.dot(&tau) != 0)
                };
                assert!(cubic_fields(&trivial()).iter().any(|f| is_quadratic(f) && is_seen(f)));
                base_fails += 1;
            }
        }
    }
    assert!(base_fails > 0);
}

#[test]
fn for_an_edge_a_difference_is_explained_over_the_fields_of_the_leaves_alone() {
    let mut rng = Rng::new(5);
    let [b, c, other] = [[0, 1, 2, 0], [0, 0, 1, 1], [0, 0, 0, 1]].map(F3Vec::from_entries);
    let quadratic: Action = [2, 1, 2, 1].map(|sign| vec![(0, sign)]).to_vec();
    for (psi, c) in [(&quadratic, &b), (&quadratic, &c), (&trivial(), &b), (&trivial(), &c)] {
        let (model, are_equal) = (edge(psi, [&b, c], &mut rng), *psi == trivial());
        let split = |word: &Word| symbols(psi, word).first().map(quadratic_monomials);
        let mut unseen = model.all_taus();
        for w in model.select(monomial_count(RANK - usize::from(!are_equal), 2), split) {
            kernel(&mut unseen, &model.taus[w]);
        }
        // Each τ that is left is a form over the field, and is not 0 where that form is read.
        let serves = |field: &F3Vec| {
            let action = cubic_field(psi, field);
            let form = |word: &Word| match (&symbols(&action, word)[..], are_equal) {
                ([first, _, _], true) => Some(quadratic_monomials(first)),
                ([first, _], false) => Some(first.clone()),
                _ => None,
            };
            let read = || (0..model.words.len()).filter(|&w| form(&model.words[w]).is_some());
            let is_seen = |tau: &F3Vec| read().any(|w| model.taus[w].dot(tau) != 0);
            unseen.iter().all(|tau| model.explains(tau, form) && is_seen(tau))
        };
        assert!([&b, c, &b.plus(c)].into_iter().all(serves));
        // In the two other cases the alternating part of each tangent is 0, so any field serves.
        assert_eq!(serves(&other), are_equal == (b == *c));
    }
}
