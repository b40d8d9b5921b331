//! From the traces of a curve back to its isogeny class.

mod common;

use bbgalois::search::{FindOptions, Found, find};
use bbgalois::{BlackBox, Control, Conventions, Int, NumberField, Options, Report, Table, plan};
use common::{Costly, curve, newform, table, traces};

fn found_from(source: &mut dyn BlackBox) -> Found {
    find(source, &Options::default(), &FindOptions::default()).unwrap()
}

/// The search sees `count` values, and its curve must have twice as many.
fn recover(polynomial: &str, coefficients: &str, count: usize) -> Found {
    let hidden = curve(polynomial, coefficients);
    let found = found_from(&mut table(&hidden, &traces(&hidden, count), None));
    let proposed = &found.curve.as_ref().unwrap_or_else(|| panic!("none for {coefficients}")).curve;
    assert_eq!(traces(proposed, 2 * count), traces(&hidden, 2 * count), "{coefficients}");
    found
}

#[test]
fn curves_of_every_image_and_signature_are_found_and_proved() {
    let cases = [
        ("x", "[0, -1, 1, -7820, -263580]"),
        ("x", "[0, -1, 0, -2, 1]"),
        ("x", "[1, 0, 1, 4, -6]"),
        ("x", "[1, 1, 1, -10, -10]"),
        ("x^2 + 1", "[a+1, a-1, a+1, -5*a, 2*a]"),
        ("x^2 - x + 6", "[a+1, 0, 1, 4*a+4, a-30]"),
        ("2*x^2 - 5", "[1, 2*a, 0, 1, 2*a]"),
        ("x^3 - 2", "[0, a, 0, a + 1, 0]"),
        ("x^3 - x^2 + 2*x + 8", "[0, 0, 1, -1, 0]"),
    ];
    for (polynomial, coefficients) in cases {
        assert!(recover(polynomial, coefficients, 100).is_proved(), "{coefficients}");
    }
}

#[test]
fn curves_with_complex_multiplication_are_found() {
    let cases = [
        ("x", "[0, 5]"),
        ("x", "[0, 25]"),
        ("x", "[-7, 0]"),
        ("x^2 + 1", "[a + 2, 0]"),
        ("x^2 + x + 1", "[0, a + 3]"),
    ];
    for (polynomial, coefficients) in cases {
        assert!(recover(polynomial, coefficients, 100).is_proved(), "{coefficients}");
    }
}

#[test]
fn a_frey_curve_and_a_base_change_of_large_height_take_few_lattices() {
    // 2 + 3^10·109 = 23^5.
    let frey = recover("x", "[0, 6436339, 0, -12872682, 0]", 80);
    assert!(frey.is_proved() && frey.lattices < 20_000, "{}", frey.lattices);
    // Its twist by a is no base change, but has the same j.
    let large = recover("x^2 - x - 1", "[0, 6436339*a, 0, -12872682*a^2, 0]", 60);
    assert!(large.lattices < 200_000, "{}", large.lattices);
}

#[test]
fn too_few_values_give_a_candidate_and_the_primes_that_decide() {
    let hidden = curve("x", "[1, 0, 1, 4, -6]");
    let mut values = traces(&hidden, 4);
    let first = found_from(&mut table(&hidden, &values, None));
    assert!(first.curve.is_some() && !first.is_proved() && !first.needs.is_empty());
    assert!(first.text().starts_with("Candidate."));
    for _ in 0..4 {
        let found = found_from(&mut table(&hidden, &values, None));
        if found.is_proved() {
            return assert_eq!(found.curve.unwrap().minimal.conductor.norm(), Some(14.into()));
        }
        values.extend(
            found.needs.iter().map(|p| (p.clone(), hidden.trace(p, &Control::default()).unwrap())),
        );
    }
    panic!("the primes that were needed gave no proof");
}

#[test]
fn an_oracle_is_asked_for_little_more_than_the_plan_of_its_curve() {
    let cases = [
        ("x", "[0, 0, 1, -7, 6]"),
        ("x", "[1, 0, 1, 4, -6]"),
        ("x", "[1, 1, 1, -10, -10]"),
        ("x^2 + 1", "[a+1, a-1, a+1, -5*a, 2*a]"),
        ("x^2 - x + 6", "[a+1, 0, 1, 4*a+4, a-30]"),
    ];
    for (polynomial, coefficients) in cases {
        let mut hidden = curve(polynomial, coefficients);
        let planned = plan(&mut hidden, &Options::default()).unwrap().values.len();
        let mut oracle = Costly(hidden, Vec::new());
        assert!(found_from(&mut oracle).is_proved());
        assert!(oracle.1.len() <= planned + 2, "{coefficients}: {:?} against {planned}", oracle.1);
    }
}

#[test]
fn values_that_no_curve_has_are_errors() {
    let message = |source: &mut Table| {
        find(source, &Options::default(), &FindOptions::default()).unwrap_err().to_string()
    };
    assert!(message(&mut newform(1, 12, None)).contains("weight 2"));
    let hidden = curve("x^2 + 2", "[0, -1, 1, 0, 0]");
    assert!(message(&mut table(&hidden, &traces(&hidden, 9), Some(4))).contains("precision"));
    let with = |label: &str, trace: i64| {
        table(&hidden, &[(hidden.field().prime(label).unwrap(), trace.into())], None)
    };
    assert!(message(&mut with("3.1", 4)).contains("Hasse"));
    assert!(message(&mut with("25.1", 0)).contains("Waterhouse"));

    // An odd trace needs a cubic field, and none is unramified outside 2.
    let q = NumberField::rationals();
    let odd = [(q.prime("3").unwrap(), Int::ONE, None)];
    assert!(
        message(&mut Table::new(&q, &[], odd, Conventions::default()).unwrap())
            .contains("contradict")
    );
}

#[test]
fn without_a_curve_the_search_ends_and_claims_nothing() {
    // These have the parities of 11a, but no curve of conductor 2^a·11^b has them.
    let hidden = curve("x", "[0, -1, 1, 0, 0]");
    let mut values = traces(&hidden, 20);
    values[15].1 += 2;
    let found = found_from(&mut table(&hidden, &values, None));
    assert!(found.curve.is_none() && found.algebras == 1 && found.lattices > 10, "{found:?}");
    assert!(found.text().contains("No curve was found"));
}

#[test]
fn the_search_is_the_same_on_any_number_of_threads() {
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let found =
            pool.install(|| recover("x", "[1, 1, 1, -343267684416, -77410219090570527]", 60));
        (found.lattices, found.text())
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn the_report_has_the_curve_for_each_system_and_its_proof() {
    insta::assert_snapshot!(recover("x^2 - x + 6", "[a+1, 0, 1, 4*a+4, a-30]", 25).text());
}
