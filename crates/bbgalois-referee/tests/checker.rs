//! The checker on true and false claims whose answers are known. Run with `cargo test -- --ignored`.
//! `cargo xtask crosscheck` tries random ones.

mod common;

use std::io::Write;
use std::process::{Command, Stdio};

use bbgalois_referee::analysis::{Options, analyze, compare, plan};
use bbgalois_referee::{Script, Side};
use common::{curve, table};

const CURVE_37A1: &str = "[0,0,1,-1,0]";
const CURVE_37B1: &str = "[0,1,1,-23,-50]";

/// What GP prints. It must succeed just if the last line is `verified`.
fn run(script: &str) -> String {
    let mut command = Command::new("gp");
    let mut gp =
        command.args(["-q", "-f"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    gp.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let output = gp.wait_with_output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.success(), printed.ends_with("\nverified\n"), "{printed}");
    printed
}

/// The script with each first text replaced by the second, in its data.
fn edited(script: &str, edits: &[(&str, &str)]) -> String {
    let (checker, data) = script.split_at(script.find("\nkind = ").unwrap());
    let data = edits.iter().fold(data.to_owned(), |data, (old, new)| {
        assert!(data.contains(old), "{old} is not in {data}");
        data.replace(old, new)
    });
    format!("{checker}{data}")
}

#[track_caller]
fn assert_fails(script: &str, edits: &[(&str, &str)], reason: &str) {
    let printed = run(&edited(script, edits));
    let last = printed.lines().last().unwrap();
    assert!(last.starts_with("FAILED: ") && last.contains(reason), "{printed}");
}

fn analysis(equation: &str, ell: u32) -> String {
    let (mut source, side, options) = curve("x", equation, ell);
    let mut script = Script::new();
    script.add_analysis(&analyze(&mut source, &options).unwrap(), &side).unwrap();
    assert!(run(&script.to_string()).ends_with("\nverified\n"));
    script.to_string()
}

/// The two curves are congruent modulo 2, and no further.
#[test]
#[ignore = "needs PARI/GP"]
fn no_edit_makes_37a1_isomorphic_to_37b1() {
    let (mut left, left_side, mut options) = curve("x", CURVE_37A1, 2);
    let (mut right, right_side, _) = curve("x", CURVE_37B1, 2);
    options.congruence = true;
    let mut script = Script::new();
    let comparison = compare(&mut left, &mut right, &options).unwrap();
    script.add_comparison(&comparison, &left_side, &right_side).unwrap();
    let script = script.to_string();
    insta::assert_snapshot!(run(&script));

    let forged = edited(&script, &[("level = 1;", "level = oo;")]);
    assert_fails(&forged, &[], "the sides do not agree");
    assert_fails(&forged, &[("ell = 2;", "ell = 5;")], "ell must be one of [2, 3]");
    assert_fails(&forged, &[("guide = 1;", "guide = 3;")], "guide must be one of [1, 2]");
    let fifth_entry = [("guide = 1;", "guide = 3;"), ("3]]", "3], [1, 3]]")];
    assert_fails(&forged, &fifth_entry, "one value for each side");
    assert_fails(&forged, &[("level = oo;", "level = infinity;")], "may not have infinity");
    assert_fails(&forged, &[("level = oo;", "")], "the data lacks level");
    assert_fails(&forged, &[("level = oo;", "level = oo; level = 1;")], "gives level twice");
    assert_fails(&forged, &[("level = oo;", "level = oo; need = 1;")], "no entry need");
    assert_fails(&forged, &[("\"3.1\", 3,", "\"9.1\", 9,")], "9 does not name a prime");
    assert_fails(&forged, &[("\"3.1\", 3,", "\"37.1\", 37,")], "is in S");
    assert_fails(&forged, &[("\"3.1\"", "\"5.2\"")], "no label of a prime of norm 3");
    assert_fails(&forged, &[("S = [2, 37]", "S = [37]")], "S lacks a prime above 2");
}

#[test]
#[ignore = "needs PARI/GP"]
fn a_plan_states_that_every_trace_lies_in_the_field() {
    let (mut source, side, options) = curve("x", "[0,0,0,-1,0]", 2);
    let mut script = Script::new();
    script.add_plan(&plan(&mut source, &options).unwrap(), &side).unwrap();
    let printed = run(&script.to_string());
    assert!(printed.contains("\nAssumed: every trace and determinant of rho_2 lies in E_lambda"));
    insta::assert_snapshot!(printed);
}

/// Each false field is unramified outside S.
#[test]
#[ignore = "needs PARI/GP"]
fn an_analysis_proves_all_that_its_data_claims() {
    let s3 = analysis(CURVE_37A1, 2);
    let cubic = s3.lines().find(|line| line.starts_with("polynomial = ")).unwrap();
    let cyclic = [(cubic, "polynomial = x^3 - x^2 - 12*x - 11;"), ("\"S3\"", "\"C3\"")];
    assert_fails(&s3, &cyclic, "the cubic does not fit");
    assert_fails(&s3, &[(cubic, "")], "the data lacks polynomial");
    assert_fails(&s3, &[("\"S3\";", "\"S3\"; summands = [1, 1];")], "has summands");
    assert_fails(&s3, &[("\"S3\";", "\"S3\"; graph = [0, 1, 0];")], "only one lattice");

    let path = analysis("[1,0,1,4,-6]", 3);
    assert_fails(&path, &[("summands = [1, -3]", "summands = [-1, 3]")], "do not fit");
    assert_fails(&path, &[("x^3 - 7", "x^3 - 2")], "the leaves are not those claimed");
    assert_fails(&path, &[("route", "polynomial = x^4 - 2; route")], "no use for polynomial");
}

/// The two tables differ under each of the two isomorphisms, but at different primes.
#[test]
#[ignore = "needs PARI/GP"]
fn a_difference_holds_under_each_isomorphism() {
    let mut left = table("t^2 - 2", &[("3.1", "t"), ("5.1", "1 + t")]);
    let mut right = table("u^2 - 8", &[("3.1", "u/2"), ("5.1", "1 - u/2")]);
    let comparison = compare(&mut left, &mut right, &Options::default()).unwrap();
    let mut script = Script::new();
    script.add_comparison(&comparison, &Side::new("f"), &Side::new("g")).unwrap();
    let script = script.to_string();
    insta::assert_snapshot!(run(&script));
    assert_fails(&script, &[("[c/2, 3]", "[-c/2, 3]")], "the sides do not differ");
    assert_fails(&script, &[("(-c + 2)/2", "(c + 2)/2")], "the sides do not differ");
    assert_fails(&script, &[("[c/2, 3]", "[b, 3]")], "is not written in c");
    // A larger field, in which c^2/2 is a square root of 2.
    let larger = edited(&script, &[("c^2 - 8", "c^4 - 8"), ("[c/2", "[c^2/2")]);
    assert!(run(&larger).ends_with("\nverified\n"));
    assert_fails(&larger, &[("(-c + 2)/2", "(-c^2 + 2)/2")], "the sides do not differ");
}

#[test]
#[ignore = "needs PARI/GP"]
fn an_empty_script_fails() {
    assert_eq!(run(&Script::new().to_string()), "FAILED: there is nothing to check\n");
}
