//! Lists of curves with good reduction outside S, against published counts.

use std::collections::HashSet;
use std::time::Duration;

use bbgalois_search::selmer::nf::{Control, Error, NumberField};
use bbgalois_search::selmer::{Discriminants, Proof};
use bbgalois_search::{CurveList, Model, Twister};

fn list(polynomial: &str, s: &[&str]) -> CurveList {
    let (field, control) = (NumberField::parse(polynomial).unwrap(), Control::default());
    CurveList::new(&field, &field.prime_set(s, &control).unwrap(), None, Proof::Auto, &control)
        .unwrap()
}

fn counts(list: &CurveList) -> (usize, i64) {
    let j: HashSet<_> =
        list.families.iter().map(|family| family.curve().model.j().to_string()).collect();
    (j.len(), list.count().to_i64().unwrap())
}

/// Best and Matschke, *Elliptic curves with good reduction outside of the first six primes*.
#[test]
fn the_first_three_primes_give_the_published_counts() {
    assert_eq!(counts(&list("x", &[])), (0, 0));
    assert_eq!(counts(&list("x", &["2"])), (5, 24));
    assert_eq!(counts(&list("x", &["6"])), (83, 752));
    assert_eq!(counts(&list("x", &["30"])), (442, 7600));
}

#[test]
fn every_curve_of_conductor_dividing_a_power_of_74_is_listed_once() {
    let (found, control) = (list("x", &["74"]), Control::default());
    let twists = found.families.iter().flat_map(|family| family.twists(&control));
    let curves: HashSet<String> = twists.map(|twist| twist.unwrap().model.to_string()).collect();
    assert_eq!((curves.len(), found.count()), (240, 240.into()));
    let rows = include_str!("../../../fixtures/classes-74.tsv")
        .lines()
        .filter(|row| !row.starts_with('#'));
    for row in rows {
        assert!(
            curves.contains(row.split('\t').find(|cell| cell.starts_with('[')).unwrap()),
            "{row}"
        );
    }
}

#[test]
fn s_may_lack_the_primes_above_2_or_be_empty() {
    let eleven = list("x", &["11"]);
    assert_eq!(counts(&eleven), (6, 12));
    assert_eq!(eleven.families[0].curve().model.to_string(), "[0, -1, 1, 0, 0]");
    // Tate's curve over Q(√29), and the three that are isogenous or conjugate to it.
    let everywhere_good = list("x^2 - x - 7", &[]);
    assert_eq!(counts(&everywhere_good), (4, 4));
    assert!(
        everywhere_good.families.iter().all(|family| family.curve().conductor.factors().is_empty())
    );
}

#[test]
fn twists_at_0_and_1728_are_counted_once_where_the_field_has_more_roots_of_unity() {
    let control = Control::default();
    // The curves y² = x³ + Ax and y² = x³ + B are counted by K(S,4) and K(S,6).
    for (polynomial, j, count) in [("x^2 + 1", 1728, 4 * 4 * 4), ("x^2 + x + 1", 0, 6 * 6 * 6)] {
        let found = list(polynomial, &["6"]);
        let families =
            found.families.iter().filter(|f| f.curve().model.j() == found.field.integer(j));
        assert_eq!(families.flat_map(|family| family.twists(&control)).count(), count);
    }
}

#[test]
fn the_list_is_the_same_on_any_number_of_threads() {
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let found = pool.install(|| list("x^2 - x + 6", &["2"]));
        found.families.iter().map(|family| family.curve().clone()).collect::<Vec<_>>()
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn no_twist_mends_multiplicative_reduction_whatever_the_discriminant() {
    let (q, control) = (NumberField::rationals(), Control::default());
    let s = q.prime_set(&["2", "7", "13", "73"], &control).unwrap();
    let twister = Twister::new(Discriminants::new(&q, &s, Proof::Auto, &control).unwrap().into());
    // y² = x(x − 1)(x − 3^6) has the type I₁₂ at 3.
    let curve = Model::new(&q, [0, -730, 0, 729, 0].map(|a| q.integer(a))).unwrap();
    for d in [1, 3, 5] {
        let twist = curve.twist(&q.integer(d)).unwrap();
        assert_eq!(twister.good_twist(&twist, &control).unwrap(), None);
    }
}

#[test]
fn a_bad_reach_and_a_deadline_are_errors() {
    let (q, control) = (NumberField::rationals(), Control::default());
    let s = q.prime_set(&["6"], &control).unwrap();
    for reach in [-1.0, f64::NAN, 1e9] {
        assert!(matches!(
            CurveList::new(&q, &s, Some(reach), Proof::Auto, &control),
            Err(Error::Limit(_))
        ));
    }
    let stopped = CurveList::new(&q, &s, None, Proof::Auto, &control.with_timeout(Duration::ZERO));
    assert!(matches!(stopped, Err(Error::TimedOut)));
}
