//! External programs. The oracles here are shell scripts that know the traces of y² = x³ − x.
#![cfg(unix)]

mod common;

use std::fs;
use std::io::{BufRead, BufReader, Read};

use common::*;

/// An oracle that logs each question to standard error, and does `at_seven` when asked for 7.
fn oracle(at_seven: &str) -> String {
    format!(
        r#"while read q; do echo "asked $q" >&2; case "$q" in *'"5.1"'*) echo -2 5;; *'"7.1"'*) {at_seven};; *) echo 0;; esac; done"#
    )
}

fn analyze(command: &str, more: &[&str]) -> Run {
    run(&[&["analyze", "--json", "--oracle", command], more].concat())
}

#[test]
fn each_prime_is_asked_once_and_an_unknown_is_replaced() {
    let run = analyze(&oracle("echo '?'"), &[]);
    assert_eq!(labels(&run.json(0)["queried"]), "3.1 5.1 23.1");
    assert_eq!(run.err.lines().next(), Some(r#"asked ["3.1", 3, "3"]"#));
    assert_eq!(run.err.lines().count(), 4);
    assert_eq!(
        labels(&analyze("while read q; do echo '?'; done", &[]).json(3)["needs"]),
        "3.1 5.1 7.1"
    );
}

#[test]
fn a_failure_is_named_and_loses_no_value() {
    let cases = [
        ("exit 9", "the oracle died (exit status: 9) before it answered [\"7.1\""),
        ("printf 12; exit", "died"),
        ("echo 'syntax error'", "the oracle answered `syntax error`"),
        ("echo 0.5", "`0.5` is not an integer"),
        ("printf '0\\n7\\n'", "more than one line"),
        ("exec sleep 5", "time limit"),
    ];
    for (at_seven, cause) in cases {
        let run = analyze(&oracle(at_seven), &["--timeout", "2"]);
        run.assert_fails(1, cause);
        run.assert_fails(1, "prime,trace,determinant\n3.1,0,\n5.1,-2,5");
    }
    analyze("no-such-program-here", &[]).assert_fails(1, "died");
}

#[test]
fn a_rerun_asks_only_what_the_saved_file_lacks() {
    let file = scratch("saved.csv");
    analyze(&oracle("exit 1"), &["--save", &file]).assert_fails(1, "died");
    assert_eq!(
        fs::read_to_string(&file).unwrap(),
        "# bbgalois field: x\nprime,trace,determinant\n3.1,0,\n5.1,-2,5\n"
    );
    let second = analyze(&oracle("echo 0"), &["--save", &file]);
    assert_eq!(second.err, "asked [\"7.1\", 7, \"7\"]\n");
    assert_eq!(analyze("exit 1", &["--save", &file]).json(0), second.json(0));
    let as_table = run(&["analyze", "--json", "--table", &file]).json(0);
    for key in ["graph", "queried"] {
        assert_eq!(as_table[key], second.json(0)[key]);
    }

    analyze("exit 1", &["--save", &file, "--field", "x^2+1"])
        .assert_fails(1, "the file is for Q, not");
    analyze("exit 1", &["--save", &file, "--precision", "3"]).assert_fails(1, "holds exact values");
    let whole = fs::read_to_string(&file).unwrap();
    fs::write(&file, format!("{whole}11.1,1,\n")).unwrap();
    analyze("exit 1", &["--save", &file]).assert_fails(1, "the trace at 11.1 is odd");
    fs::write(&file, format!("{whole}13.1,6")).unwrap();
    analyze("exit 1", &["--save", &file]).assert_fails(1, "may have been cut short");
}

#[test]
fn an_interruption_shows_the_values_so_far() {
    let mut child = start(BINARY, &["analyze", "--oracle", &oracle("read never")]);
    let mut log = BufReader::new(child.stderr.take().unwrap());
    assert!(log.by_ref().lines().any(|line| line.unwrap().contains("7.1")));
    assert_eq!(Run::of(start("sh", &["-c", &format!("kill -INT {}", child.id())])).code, 0);
    let mut rest = String::new();
    log.read_to_string(&mut rest).unwrap();
    assert!(rest.contains("interrupted") && rest.contains("5.1,-2,5"), "{rest}");
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_costly_side_is_asked_only_at_the_primes_of_the_proof() {
    let run = run(&["compare", "--json", "--oracle", &oracle("echo 0"), "--curve", "[-1,0]"]);
    assert_eq!((&run.json(0)["verdict"], run.err.lines().count()), (&"isomorphic".into(), 2));
}

#[test]
fn a_saved_value_can_disprove_an_isomorphism() {
    let file = scratch("disproof.csv");
    fs::write(&file, "3,0\n5,-2\n7,0\n13,-2\n").unwrap();
    let result =
        run(&["compare", "--json", "--curve", "[-1,0]", "--oracle", "exit 1", "--save", &file])
            .json(0);
    assert_eq!(result["witness"]["norm"], 13);
}

#[test]
fn refusals_in_one_search_do_not_end_the_next() {
    let oracle = r#"while read q; do case "$q" in *'"5.1"'*) echo -2;; *) echo '?';; esac; done"#;
    assert_eq!(labels(&analyze(oracle, &[]).json(3)["needs"]), "3.1 7.1");
}

#[test]
fn a_stray_first_line_cannot_shift_the_answers_unseen() {
    let shifted = "echo 38; while read q; do sleep 0.1; echo 0; done";
    run(&["compare", "--curve", "[-1,0]", "--oracle", shifted]).assert_fails(1, "may be shifted");
}

#[test]
fn the_python_example_works() {
    assert_eq!(
        analyze("python3 docs/oracles/tau.py", &["--weight", "12"]).json(0)["graph"]["vertices"],
        18
    );
}
