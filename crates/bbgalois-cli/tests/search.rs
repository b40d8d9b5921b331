//! The commands `find` and `curves`.

mod common;

use common::{feed, labels, run, scratch};
use serde_json::json;

const FORM: [&str; 6] = ["--field", "Q(i)", "-S", "10", "--table", "fixtures/bianchi-200.2-a.csv"];

fn find(more: &[&str]) -> common::Run {
    run(&[&["find"], &FORM[..], more].concat())
}

#[test]
fn a_found_curve_comes_with_the_keys_of_its_comparison() {
    let table = "3,-1\n5,1\n7,-2\n13,4\n17,-2\n19,0\n23,-1";
    let result = feed(&["find", "-S", "11", "--table", "-", "--json"], table).json(0);
    assert_eq!(
        (&result["verdict"], &result["conductor"]["norm"]),
        (&json!("isomorphic"), &json!(11))
    );
    assert_eq!(labels(&result["conductor"]["factors"]), "11.1");
    assert_eq!(
        (&result["curve"], &result["j"]),
        (&json!(["0", "-1", "1", "0", "0"]), &json!("-4096/11"))
    );

    let arguments = ["find", "-S", "11", "--table", "-", "--latex", "--gp"];
    let script = scratch("found.gp");
    let typeset = feed(&[&arguments[..], &[&script]].concat(), table);
    assert!(
        typeset.out.contains("y^{2} + y = x^{3} - x^{2}") && typeset.out.contains("isomorphic")
    );
    assert!(std::fs::read_to_string(script).unwrap().contains("[0, -1, 1, 0, 0]"));
}

#[test]
fn a_curve_that_is_not_proved_is_undetermined_and_names_primes() {
    let result =
        feed(&["find", "-S", "14", "--table", "-", "--json"], "3,-2\n5,0\n11,0\n13,-4").json(3);
    assert!(result["curve"].is_array() && result["verdict"].is_null());
    assert!(!labels(&result["needs"]).is_empty() && result["twists"].as_u64() >= Some(1));
}

#[test]
fn without_a_curve_it_says_how_far_it_looked() {
    let table = "3,-1\n5,1\n7,-2\n13,4\n17,-2\n19,0\n23,-1\n29,2";
    let lattices = |effort: &str| {
        let result =
            feed(&["find", "-S", "11", "--table", "-", "--json", "--effort", effort], table)
                .json(3);
        assert!(result["curve"].is_null());
        result["lattices"].as_u64().unwrap()
    };
    assert!(lattices("1") < lattices("1000"));
}

#[test]
fn bad_requests_are_refused() {
    find(&["--weight", "4"]).assert_fails(1, "weight 2");
    find(&["--ell", "3"]).assert_fails(2, "--ell any");
    find(&["--effort", "0"]).assert_fails(1, "effort");
    run(&["curves", "-S", "6", "--reach", "100000"]).assert_fails(1, "reach");
    run(&["curves", "-S", "30030", "--timeout", "0.2"]).assert_fails(1, "time limit");
}

#[test]
fn the_lines_of_find_and_of_curves_are_read_by_match() {
    let curves = scratch("found-curves.txt");
    std::fs::write(&curves, find(&["--line"]).out).unwrap();
    let forms = ["--field", "Q(i)", "-S", "10", "--forms", "fixtures/bianchi-200.2-a.csv"];
    let matched = run(&[&["match", "--json", "--curves", &curves], &forms[..]].concat());
    assert!(matched.json(0)["form"].is_string(), "{matched:?}");

    // Two forms of Cremona's table of eigenvalues.
    let aplist = "11 a -2 -1 1 -2 - 4 -2 0 -1 0 7 3 -8 -6 8 -6 5 12 -7 -3 4 -10 -6 15 -7\n\
                  37 a -2 -3 -2 -1 -5 -2 0 0 2 6 -4 + -9 2 -9 1 8 -8 8 9 -1 4 -15 4 4\n";
    let lines = feed(&["find", "--table", "-"], aplist);
    assert_eq!((lines.code, &lines.out[..]), (0, "11a: [0, -1, 1, 0, 0]\n37a: [0, 0, 1, -1, 0]\n"));

    std::fs::write(&curves, run(&["curves", "-S", "11", "--all"]).out).unwrap();
    let matched = feed(&["match", "--json", "--curves", &curves, "--forms", "-"], aplist).results();
    assert_eq!(
        (matched.len(), matched.iter().filter(|line| line["form"] == "11a").count()),
        (12, 3)
    );
}

#[test]
fn a_list_gives_families_and_on_request_every_curve() {
    let jobs = r#"{"task": "curves", "S": [2, 3]}
        {"task": "curves", "field": "x^2 - x - 7", "all": true}"#;
    let results = feed(&["batch", "-"], jobs).results();
    assert_eq!(
        (results[0]["families"].as_array().unwrap().len(), &results[0]["count"]),
        (98, &json!(752))
    );
    assert!(results[0]["curves"].is_null() && results[0]["reach"].is_u64());
    let norms: Vec<_> =
        results[1]["curves"].as_array().unwrap().iter().map(|c| &c["conductor_norm"]).collect();
    assert_eq!(norms, [&json!(1); 4]);
    insta::assert_snapshot!(run(&["curves", "-S", "2"]).out);
}
