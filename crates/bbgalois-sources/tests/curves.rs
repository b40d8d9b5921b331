//! Models, bad primes and large primes.

use std::time::Duration;

use bbgalois_analysis::BlackBox;
use bbgalois_nf::{Control, Int, NumberField};
use bbgalois_sources::Curve;

fn s(field: &str, model: &str) -> String {
    let curve = Curve::parse(&field.parse().unwrap(), model);
    curve.map_or_else(|error| error.to_string(), |curve| format!("{:?}", curve.ramified_primes()))
}

fn covered(model: &str, s: &[&str]) -> Result<Curve, String> {
    let (k, control) = (NumberField::rationals(), Control::default());
    let (coefficients, s) =
        (Curve::read_coefficients(&k, model).unwrap(), k.prime_set(s, &control).unwrap());
    Curve::with_s(&k, &coefficients, &s, &control).map_err(|error| error.to_string())
}

#[test]
fn s_and_the_traces_do_not_depend_on_the_model() {
    let (k, control) = (NumberField::parse("x^2 + 5").unwrap(), Control::default());
    let plain = Curve::parse(&k, "[0, -1, 1, 0, 0]").unwrap();
    for u in ["3", "1/3", "1 + a", "(2 + a)/35", "(10^30 + 57)*(10^40 + 121)"] {
        let scaled = Curve::parse(&k, &format!("[0, -({u})^2, ({u})^3, 0, 0]")).unwrap();
        assert_eq!(format!("{:?}", scaled.ramified_primes()), "[2.1, 121.1]");
        for prime in k.primes().skip(1).take(8) {
            assert_eq!(
                scaled.trace(&prime, &control),
                plain.trace(&prime, &control),
                "{u} at {prime}"
            );
        }
    }
}

#[test]
fn reduction_can_become_good_over_a_ramified_prime() {
    assert_eq!(s("x", "[-9, 0]"), "[2.1, 3.1]");
    assert_eq!(s("x^2 - 3", "[-9, 0]"), "[2.1]");
    // Here the discriminant's valuation is 12, but the reduction is multiplicative.
    assert_eq!(s("x", "[0, 1 + 3^6, 0, 3^6, 0]"), "[2.1, 3.1, 7.1, 13.1]");
}

#[test]
fn two_primes_of_20_digits_are_found() {
    let model = "[0, 10000000000000000051 * 30000000000000000041]";
    assert_eq!(s("x", model), "[2.1, 3.1, 10000000000000000051.1, 30000000000000000041.1]");
}

#[test]
fn a_given_s_spares_the_factoring_and_must_cover_the_bad_primes() {
    let (k, model) = (NumberField::rationals(), "[0, (10^50 + 151)*(10^60 + 7)]");
    assert!(covered(model, &["3", "10^50 + 151", "10^60 + 7"]).is_ok());
    assert!(covered(model, &["3"]).unwrap_err().contains("S misses a prime of bad reduction"));
    assert!(covered("[0,-1,1,0,0]", &["2"]).unwrap_err().contains("bad at 11.1"));
    assert!(covered("[0, 1000003]", &["3"]).unwrap_err().contains("bad at 1000003.1"));
    let hurried = Control::default().with_timeout(Duration::from_millis(30));
    let error =
        Curve::new(&k, &Curve::read_coefficients(&k, model).unwrap(), &[], &hurried).unwrap_err();
    assert_eq!(error.to_string(), "the time limit was reached");
}

#[test]
fn what_is_no_curve_is_refused() {
    assert!(s("x", "[-3, 2]").contains("singular"));
    assert!(s("x", "[1, 2, 3]").contains("not 3"));
    assert!(s("x", "11a1").contains("should be [a1,a2,a3,a4,a6]"));
}

#[test]
fn a_large_prime_takes_few_steps() {
    // p = a² + b² with a odd gives y² = x³ − x the trace ±2a.
    let (k, control) = (NumberField::rationals(), Control::default());
    let (curve, prime) = (Curve::parse(&k, "[-1, 0]").unwrap(), k.prime("10^15 + 37").unwrap());
    let a = curve.trace(&prime, &control).unwrap() / 2;
    let rest: Int = prime.norm() - &a * &a;
    assert!(a.is_odd() && rest.root(2).pow(2) == rest);
    let error = curve.trace(&k.prime("10^30 + 57").unwrap(), &control).unwrap_err();
    assert!(error.to_string().contains("2^72"));
}

#[test]
fn reduction_and_traces_above_2_and_3_are_those_of_pari() {
    let (control, mut counts) = (Control::default(), [[0; 2]; 2]);
    let fixture = include_str!("../../../fixtures/reduction.tsv");
    for row in fixture.lines().filter(|line| !line.starts_with('#')) {
        let [field, model, primes] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let k = NumberField::parse(field).unwrap();
        let curve = Curve::parse(&k, model).unwrap();
        for (generators, expected) in primes.split("; ").map(|cell| cell.split_once(": ").unwrap())
        {
            let prime = k.prime(generators).unwrap();
            let found = curve.trace(&prime, &control).map_or("bad".to_owned(), |a| a.to_string());
            assert_eq!(found, expected, "{row}: {prime}");
            assert_eq!(curve.bad_primes().contains(&prime), expected == "bad");
            counts[usize::from(prime.norm().is_odd())][usize::from(expected == "bad")] += 1;
        }
    }
    assert!(counts.as_flattened().iter().all(|&count| count >= 20), "{counts:?}");
}

#[test]
fn at_3_the_prime_2_is_in_s_only_if_it_is_bad_or_given() {
    let (k, control) = (NumberField::rationals(), Control::default());
    let at_3 = |model: &str, s: &str| {
        let (a, s) =
            (Curve::read_coefficients(&k, model).unwrap(), k.prime_set(&[s], &control).unwrap());
        let found = Curve::new(&k, &a, &s, &control).unwrap().at(3).unwrap();
        let covered = Curve::with_s_at(&k, &a, &s, 3, &control);
        (format!("{:?}", found.ramified_primes()), covered.is_ok())
    };
    // The short model of 11a1 is not minimal at 2 or at 3.
    assert_eq!(at_3("[-13392, -1080432]", "11"), ("[3.1, 11.1]".to_owned(), true));
    assert_eq!(at_3("[-13392, -1080432]", "22"), ("[2.1, 3.1, 11.1]".to_owned(), true));
    assert_eq!(at_3("[-1, 0]", "5"), ("[2.1, 3.1, 5.1]".to_owned(), false));
}
