//! The command and the task `images`.

mod common;

use common::*;
use serde_json::{Value, json};

/// The newform 23.2.a.a, whose field has no prime of norm 2 or 3.
const LEVEL_23: &str = "2,b\n3,-2*b-1\n5,2*b\n7,2*b+2\n11,-2*b-4\n13,3\n17,-2*b+2\n19,-2\n29,-3\n31,6*b+3\n\
                        37,-2*b\n41,-4*b-1\n43,0\n47,-2*b-1\n53,4*b-2\n59,4*b+4\n61,-8*b-2\n67,2*b-4\n71,2*b+11\n";
const FORM: [&str; 6] = ["-S", "23", "--coefficients", "b^2+b-1", "--table", "-"];

fn job(job: Value) -> Value {
    feed(&["batch", "-"], job.to_string()).results().remove(0)
}

fn column(result: &Value, key: &str) -> Vec<Value> {
    result["images"].as_array().unwrap().iter().map(|image| image[key].clone()).collect()
}

#[test]
fn a_form_with_no_small_residue_field_has_an_answer() {
    let result =
        feed(&[&["images", "--up-to", "13", "--json"], &FORM[..]].concat(), LEVEL_23).json(0);
    assert_eq!(column(&result, "q"), [4, 9, 5, 49, 11, 11, 169]);
    // It is dihedral mod 2, projectively A5 mod 3, and Eisenstein at one prime above 11.
    assert_eq!(column(&result, "large"), [false, false, true, true, true, false, true]);
    let left = column(&result, "left");
    assert_eq!((&left[1], &left[5]), (&json!(["A5"]), &json!(["reducible"])));
    assert_eq!(column(&result, "discriminants")[0], json!(["-23"]));
    assert_eq!(labels(&result["S"]), "23.1");
}

#[test]
fn the_error_for_such_a_form_points_to_images() {
    feed(&[&["analyze"], &FORM[..]].concat(), LEVEL_23).assert_fails(1, "`bbgalois images`");
    let both = feed(&[&["compare", "--ell", "any"], &FORM[..]].concat(), LEVEL_23);
    both.assert_fails(1, "F_2 or F_3");
    both.assert_fails(1, "`bbgalois images`");
    let at_3 = job(json!({"table": {"coefficients": "b^2+b+1", "traces": {"5": "b"}}}));
    assert!(at_3["error"].as_str().unwrap().contains("ell 3 has such a prime"), "{at_3}");
}

#[test]
fn the_json_of_a_curve() {
    let result = run(&["images", "--curve", "[0,-1,1,-10,-20]", "--up-to", "5", "--json"]);
    assert_eq!(
        result.json(0),
        job(json!({"task": "images", "curve": [0,-1,1,-10,-20], "up_to": 5}))
    );
    insta::assert_snapshot!(result.out);
    assert_eq!(column(&job(json!({"task": "images", "curve": [1, 1]})), "ell").len(), 25);
}

#[test]
fn values_with_a_precision_serve_their_own_prime() {
    let traces = json!({"2": 1, "5": 1, "7": 2, "13": 1, "17": 1, "19": 0, "23": 2, "29": 0});
    let result = job(
        json!({"task": "images", "ell": 3, "S": [11], "table": {"precision": 1, "traces": traces}}),
    );
    assert_eq!(
        (column(&result, "ell"), column(&result, "image")),
        (vec![json!(3)], vec![json!("GL(2,3)")])
    );
}

/// The traces of y² = x³ − x, which has CM by Q(i) and is bad at 2.
fn cm_table() -> Value {
    let count = |p: i64| {
        (0..p * p).filter(|n| ((n / p).pow(2) - (n % p).pow(3) + n % p) % p == 0).count() as i64
    };
    let primes = (3..120).filter(|&p| (2..p).all(|d| p % d != 0));
    Value::Object(primes.map(|p: i64| (p.to_string(), json!(p - count(p)))).collect())
}

#[test]
fn a_prime_of_the_level_that_is_missing_from_s_does_not_pass_unseen() {
    let mut traces = cm_table();
    let without_2 = job(json!({"task": "images", "up_to": 30, "table": {"traces": traces}}));
    assert_eq!(
        (labels(&without_2["S"]), column(&without_2, "large")),
        ("2.1".into(), vec![json!(false); 10])
    );
    traces["2"] = 0.into();
    let with_2 = job(json!({"task": "images", "up_to": 30, "table": {"traces": traces}}));
    assert!(
        with_2["kind"] == "contradiction" || with_2["warnings"][0]["kind"] == "many_zeros",
        "{with_2}"
    );
}

#[test]
fn bad_input_is_refused() {
    let images = |more: &[&str]| run(&[&["images", "--curve", "[1,1]"], more].concat());
    images(&["--up-to", "1"]).assert_fails(1, "between 2 and 100000");
    images(&["--up-to", "100001"]).assert_fails(1, "between 2 and 100000");
    images(&["--ell", "any"]).assert_fails(2, "any is for compare");
    images(&["--assume-reducible"]).assert_fails(2, "--assume-reducible");
    feed(&["images", "--table", "-"], "3,1,7\n5,2,11\n").assert_fails(1, "is not a unit at");
    assert_eq!(job(json!({"curve": [1, 1], "up_to": 5}))["kind"], "usage");
}
