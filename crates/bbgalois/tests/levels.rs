//! The primes of a plan show exactly how far two curves are congruent, at each level of each criterion.

mod common;

use std::collections::BTreeSet;

use bbgalois::*;
use common::*;

/// Traces are compared at so many primes, far more than any plan here reaches.
const PRIMES: usize = 110;

/// The least valuation at 2 of the differences at these places.
fn level(
    a: &[(Prime, Int)],
    b: &[(Prime, Int)],
    places: impl Iterator<Item = usize>,
) -> Option<u64> {
    places.filter_map(|i| (&a[i].1 - &b[i].1).trailing_zeros()).min()
}

/// Checks the plan of each curve against every other, and that the filled plan is a proof.
/// Returns the images and the levels that were met.
fn assert_measured(mut curves: Vec<Curve>) -> (BTreeSet<Image>, BTreeSet<u64>) {
    let (options, mut images, mut levels) = (Options::default(), BTreeSet::new(), BTreeSet::new());
    let all: Vec<_> = curves.iter().map(|curve| traces(curve, PRIMES)).collect();
    for (curve, own) in curves.iter_mut().zip(&all) {
        let plan = plan(curve, &options).unwrap();
        images.insert(plan.residual.unwrap().image);
        let place = |reading: &Reading| own.iter().position(|(p, _)| *p == reading.prime).unwrap();
        let places: Vec<usize> = plan.expected.iter().map(place).collect();
        for other in &all {
            let truth = level(own, other, 0..PRIMES);
            assert_eq!(level(own, other, places.iter().copied()), truth, "{curve}");
            levels.extend(truth);
        }
        let filled: Vec<_> = places.iter().map(|&i| own[i].clone()).collect();
        let mut handed_back = table(curve, &filled, None);
        assert_eq!(
            compare(curve, &mut handed_back, &options).unwrap().verdict,
            Verdict::Isomorphic
        );
    }
    (images, levels)
}

/// The twists of the curves y² = x³ + a₂x² + a₄x + a₆ by all products of the `twists`, as far as they
/// are good outside the `level`.
fn family(polynomial: &str, level: &str, twists: &[&str], seeds: &[[&str; 3]]) -> Vec<Curve> {
    let k = field(polynomial);
    let (s, mut curves) = (primes(&k, level), Vec::new());
    for [a2, a4, a6] in seeds {
        for mask in 0..1 << twists.len() {
            let chosen = twists.iter().enumerate().filter(|(i, _)| mask >> i & 1 == 1);
            let d = chosen.fold("1".to_owned(), |d, (_, twist)| format!("{d}*({twist})"));
            let model = format!("[0, ({a2})*{d}, 0, ({a4})*({d})^2, ({a6})*({d})^3]");
            curves.push(curve_with(&k, &model, &s));
        }
    }
    curves.retain(|curve| curve.ramified_primes() == s);
    curves
}

#[test]
fn the_156_classes() {
    let k = NumberField::rationals();
    let curves: Vec<Curve> =
        rows(CLASSES_74).map(|row| curve_with(&k, row[1], &primes(&k, "74"))).collect();
    assert_eq!(curves.iter().map(|curve| traces(curve, 30)).collect::<BTreeSet<_>>().len(), 156);
    let (images, levels) = assert_measured(curves);
    assert!(images.len() == 3 && levels.is_superset(&[0, 1, 2, 3].into()));
}

#[test]
fn curves_over_the_gaussian_field_with_all_their_twists() {
    let seeds = [
        ["0", "-3", "1"],
        ["0", "0", "2"],
        ["0", "0", "4"],
        ["0", "0", "3"],
        ["0", "0", "1"],
        ["0", "-1", "0"],
        ["1", "1", "0"],
        ["0", "6", "8"],
        ["0", "a", "0"],
        ["0", "1+a", "0"],
    ];
    let (images, _) = assert_measured(family("x^2 + 1", "6", &["a", "1+a", "3"], &seeds));
    assert_eq!(images.len(), 3);
}

/// Here 2 splits, so the Hilbert symbols above 2 count, and many curves have points of order 2.
#[test]
fn reducible_curves_over_a_field_in_which_2_splits() {
    let seeds = [
        ["0", "-1", "0"],
        ["0", "a", "0"],
        ["0", "7", "0"],
        ["1", "2", "0"],
        ["1", "-2", "0"],
        ["a+1", "a", "0"],
        ["a+3", "2*a+2", "0"],
        ["6", "-7", "0"],
        ["21", "112", "0"],
        ["1", "-2", "-1"],
    ];
    let curves = family("x^2 - x + 2", "14", &["-1", "a", "1-a", "2*a-1"], &seeds);
    assert!(curves.len() > 100);
    let (images, levels) = assert_measured(curves);
    assert!(images.contains(&Image::C3) && levels.is_superset(&[1, 2, 3].into()));
}

#[test]
fn a_difference_comes_with_its_exact_congruence() {
    let k = NumberField::rationals();
    let mut curves: Vec<Curve> =
        rows(CLASSES_74).map(|row| curve_with(&k, row[1], &primes(&k, "74"))).collect();
    let all: Vec<_> = curves.iter().map(|curve| traces(curve, PRIMES)).collect();
    let (options, mut seen, mut partial) = (Options::default(), BTreeSet::new(), BTreeSet::new());
    for i in 0..curves.len() {
        // Each class meets the one that is closest to it, and the next in the list.
        let truth = |j: usize| level(&all[i], &all[j], 0..PRIMES);
        let closest = (0..all.len()).max_by_key(|&j| truth(j)).unwrap();
        for j in [closest, (i + 1) % all.len()] {
            let mut other = curves[j].clone();
            let result = compare(&mut curves[i], &mut other, &options).unwrap();
            let congruence = result.congruence.unwrap();
            assert_eq!((Some(congruence.exponent.into()), congruence.is_exact), (truth(j), true));
            assert_eq!(result.queried.len(), 1);
            seen.insert(congruence.exponent);

            // The values on which the two agree prove no more than is true.
            let shared: Vec<_> = all[j].iter().filter(|v| all[i].contains(v)).cloned().collect();
            let result =
                compare(&mut table(&other, &shared, None), &mut curves[i], &options).unwrap();
            let proved = result.congruence.map_or(0, |congruence| congruence.exponent);
            assert!(
                matches!(result.verdict, Verdict::Undetermined(_)) && proved <= congruence.exponent
            );
            partial.insert(proved);
        }
    }
    assert!(seen.is_superset(&[0, 1, 2, 3].into()) && partial.last() >= Some(&2), "{partial:?}");
}

#[test]
fn values_modulo_a_power_of_2_prove_that_congruence() {
    for (model, digits) in [("[0,0,0,-1369,0]", 5), ("[0,-1,1,0,0]", 2), ("[0,1,0,-2,-1]", 1)] {
        let mut curve = curve("x", model);
        let mut inexact = table(&curve, &traces(&curve, 100), Some(digits));
        let result = compare(&mut curve, &mut inexact, &Options::default()).unwrap();
        let congruence = result.congruence.unwrap();
        assert!(matches!(result.verdict, Verdict::Undetermined(_)));
        assert_eq!((congruence.exponent, congruence.is_exact), (digits, false));
    }
}
