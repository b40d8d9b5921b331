//! Proofs of modularity from the files that people hold: at either prime, over any ring, one or many.

mod common;

use std::fs;

use common::*;
use serde_json::{Value, json};

const CURVE_11A: &str = "[0,-1,1,-10,-20]";

/// The plan of these arguments, filled in with the values that it expects.
fn filled_plan(args: &[&str]) -> String {
    let fill = |line: &str| match line.strip_suffix(",,") {
        Some(row) => format!("{row},{},\n", row.rsplit(',').nth(1).unwrap()),
        None => format!("{line}\n"),
    };
    run(&[&["compare"], args].concat()).out.lines().map(fill).collect()
}

fn kinds(result: &Value) -> Vec<&str> {
    result["warnings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|warning| warning["kind"].as_str().unwrap())
        .collect()
}

#[test]
fn spare_primes_answer_the_warning_of_few_checks() {
    let back = ["compare", "--curve", CURVE_11A, "--table", "-"];
    let with = |plan: &str, more: &[&str]| feed(&[&back, more].concat(), plan);
    let [short, long] =
        ["9", "10"].map(|checks| filled_plan(&["--curve", CURVE_11A, "--checks", checks]));
    assert_eq!(long.lines().count(), filled_plan(&["--curve", CURVE_11A]).lines().count() + 10);
    let warned = with(&short, &["--json"]);
    assert_eq!(kinds(&warned.json(0)), ["few_checks"]);
    assert!(warned.err.starts_with("warning: Only 9 further"), "{warned:?}");
    with(&short, &["--strict"]).assert_fails(1, "Only 9 further");
    let latex = with(&short, &["--latex"]).out;
    assert!(
        latex.lines().any(|line| line.contains("Only 9 further") && !line.starts_with('%')),
        "{latex}"
    );
    assert_eq!(with(&long, &["--strict", "--json"]).json(0)["verdict"], "isomorphic");
}

#[test]
fn a_wrong_weight_is_warned_of() {
    let warnings = |args: &[&str], table: &str| {
        let run = feed(&[&["analyze", "--json", "--table", "-"], args].concat(), table);
        kinds(&run.results()[0]).join(" ")
    };
    let tau = "3 252\n5 4830\n7 -16744";
    assert_eq!(warnings(&["--weight", "12"], tau), "few_checks");
    assert_eq!(warnings(&[], tau), "ramanujan few_checks");
    assert_eq!(warnings(&["-S", "7", "--weight", "3"], "3 0"), "odd_weight few_checks");
    feed(&["analyze", "--table", "-"], format!("{tau}\n11 534612\n13 -577738\n17 -6905934\n19 1"))
        .assert_fails(1, "Ramanujan");
}

#[test]
fn a_list_of_a_p_takes_a_flag() {
    let list = "[-2, -1, 1, -2, 1, 4, -2, 0, -1, 0, 7, 3, -8, -6, 8, -6, 5, 12, -7, -3]";
    let args =
        ["compare", "--curve", CURVE_11A, "--table", "-", "--level", "11", "--ap-list", "--json"];
    assert_eq!(feed(&args, list).json(0)["verdict"], "isomorphic");
}

#[test]
fn either_prime_takes_the_proof_that_the_values_complete() {
    let curve = "[0,0,1,-1,0]";
    let size = |ell: &str| {
        let plan = run(&["compare", "--curve", curve, "--ell", ell, "--json"]).json(0);
        plan["expected"].as_array().unwrap().len()
    };
    assert_eq!(size("any"), size("2").min(size("3")));
    for (ell, other) in [("2", "3"), ("3", "2")] {
        let table = filled_plan(&["--curve", curve, "--ell", ell]);
        let at = |ell: &str| {
            feed(&["compare", "--curve", curve, "--table", "-", "--ell", ell, "--json"], &table)
        };
        let (any, alone) = (at("any").json(0), at(ell).json(0));
        assert_eq!(
            (&any["verdict"], &alone["verdict"]),
            (&json!("isomorphic"), &json!("isomorphic"))
        );
        assert_eq!((&any["assumes"], &alone["assumes"]), (&json!(["compatible"]), &json!([])));
        assert!(at(other).code == 0 || any["ell"] == alone["ell"], "{any}");
    }
    let inexact = ["compare", "--curve", curve, "--table", "-", "--precision", "4", "--ell", "any"];
    assert_eq!(feed(&inexact, "5,-2").code, 1);
    run(&["analyze", "--curve", curve, "--ell", "any"]).assert_fails(2, "any is for compare");
}

#[test]
fn the_prime_3_has_its_own_keys() {
    let generic = run(&["analyze", "--curve", CURVE_11A, "--ell", "3", "--json"]).json(0);
    assert_eq!(
        (&generic["residual"]["image"], labels(&generic["S"])),
        (&json!("GL(2,3)"), "3.1 11.1".into())
    );
    assert!(generic["residual"]["octic"].as_str().unwrap().starts_with("x^8"));
    let path = run(&["analyze", "--curve", "[0,1,1,-9,-15]", "--ell", "3", "--json"]).json(0);
    assert_eq!(path["graph"]["vertices"], 3);
    assert!(path["graph"]["leaves"][0]["cubic"].as_str().unwrap().starts_with("x^3"));
}

/// The counts of Cremona and Pacetti.
#[test]
fn the_quartic_fields_over_the_gaussian_field() {
    let sets =
        run(&["test-sets", "--field", "x^2+1", "-S", "1+a,4+5*a", "--ell", "3", "--json"]).json(0);
    let count = |group: &str| {
        sets["quartics"].as_array().unwrap().iter().filter(|field| field["group"] == group).count()
    };
    assert_eq!(labels(&sets["S"]), "2.1 9.1 41.1");
    assert_eq!(count("S4"), 79);
    run(&["test-sets", "--discriminant", "-3"]).assert_fails(2, "--ell 3");
}

#[test]
fn a_plan_records_its_coefficients() {
    let form = "3,-b+1\n5,-1\n7,2*b\n11,b+1\n13,2*b-1\n17,-2*b-2\n19,6\n23,-4*b-2\n31,-5*b+3\n37,-4\n41,6*b+4\n43,b+5\n47,3*b+1\n";
    let (file, flags) = (scratch("level-29.csv"), ["--level", "29", "--coefficients", "b^2-2"]);
    fs::write(&file, form).unwrap();
    let plan = filled_plan(&[&["--table", &file], &flags[..]].concat());
    let alone =
        feed(&["analyze", "--table", "-", "--level", "29", "--json"], &plan).results().remove(0);
    assert_eq!((&alone["coefficients"], &alone["lambda"]), (&json!("b^2 - 2"), &json!("(2, b)")));
    let compare = |other: &str, more: &[&str]| {
        feed(
            &[&["compare", "--table", &file, "--table", "-", "--json"], &flags[..], more].concat(),
            other,
        )
        .json(0)
    };
    assert_eq!(compare(&plan, &[])["verdict"], "isomorphic");
    let conjugate = form.replace('b', "(-b)");
    assert_eq!(compare(&conjugate, &[])["conjugate"]["automorphism"], "b -> -b");
    let shifted = compare(&form.replace('b', "(c-1)"), &["--coefficients", "c^2-2*c-1"]);
    assert_eq!(
        (&shifted["verdict"], &shifted["isomorphism"]),
        (&json!("isomorphic"), &json!("c -> b + 1"))
    );
}

#[test]
fn twists_are_congruent_modulo_a_power_of_2() {
    let args = ["compare", "--curve", "[-1,0]", "--curve", "[-4,0]", "--congruence", "--json"];
    let congruence = &run(&args).json(0)["congruence"];
    // The traces differ at p = 5 mod 8, where they are ±2 mod 8 and of opposite signs.
    assert_eq!((&congruence["exponent"], &congruence["exact"]), (&json!(2), &json!(true)));
}

/// Under these labels, `a` is not the curve's form, `b` is, and `c` has too few values.
const FORMS: &str = "2.0.4.1 41.1 a (5-4i) 2 0 0 1 1 [1] x [0,2,-2,-2,4,?,2,?,-2]
2.0.4.1 41.1 b (5-4i) 2 0 0 1 1 [1] x [0,2,-2,-2,6,?,2,?,-2]
2.0.4.1 64.1 c (8) 2 0 0 1 1 [1] x [0,-2]
";

#[test]
fn a_match_goes_by_values() {
    let (curves, script) = (scratch("curves.txt"), scratch("match.gp"));
    fs::write(&curves, format!("{GAUSSIAN_CURVE}\n{CURVE_11A}\n[-1,0]\n")).unwrap();
    let args = ["match", "--field", "x^2+1", "--curves", &curves, "--forms", "-"];
    let run = feed(&[&args[..], &["--json", "--gp", &script]].concat(), FORMS);
    let lines = run.results();
    assert_eq!(
        (run.code, &lines[0]["form"], &lines[0]["verdict"]),
        (3, &json!("2.0.4.1-41.1-b"), &json!("isomorphic"))
    );
    assert_eq!((&lines[1]["status"], lines[1].get("form")), (&json!("ok"), Some(&Value::Null)));
    assert_eq!((&lines[2]["candidates"], lines[2].get("form")), (&json!(["2.0.4.1-64.1-c"]), None));
    assert!(!labels(&lines[2]["needs"]).is_empty());
    assert!(fs::read_to_string(script).unwrap().contains("2.0.4.1-41.1-b"));
    insta::assert_snapshot!(feed(&args, FORMS).out);
}

#[test]
fn compare_finds_the_form_in_a_file_of_several() {
    let args = ["compare", "--table", "-", "--curve", GAUSSIAN_CURVE];
    assert_eq!(feed(&[&args[..], &["--json"]].concat(), FORMS).json(0)["form"], "2.0.4.1-41.1-b");
    assert!(feed(&[&args[..], &["--latex"]].concat(), FORMS).out.contains("\\begin{"));
    feed(&["compare", "--table", "-", "--oracle", "exit 1"], FORMS).assert_fails(2, "--form");
}

#[test]
fn a_match_is_a_job_in_which_a_bad_curve_has_its_own_line() {
    let curves = json!([{"id": "E", "field": "x^2+1", "curve": GAUSSIAN_CURVE}, [0, 0], {"field": "x^2+2", "curve": [1, 0]}]);
    let result = feed(
        &["batch", "-"],
        json!({"task": "match", "curves": curves, "forms": FORMS}).to_string(),
    )
    .json(3);
    let totals =
        json!({"curves": 3, "proved": 1, "no_form": 1, "undetermined": 0, "errors": 1, "forms": 3});
    assert_eq!((&result["totals"], &result["matches"][1]["id"]), (&totals, &json!("2")));
    assert_eq!(result["unmatched"], json!(["2.0.4.1-41.1-a", "2.0.4.1-64.1-c"]));
    assert_eq!(kinds(&result), ["no_forms", "few_checks"]);
}

#[test]
fn each_claim_has_a_script() {
    let commands: [&[&str]; 3] = [
        &["analyze", "--curve", "[-1,0]"],
        &["compare", "--curve", "[-1,0]"],
        &["compare", "--curve", "[-1,0]", "--curve", "[4,0]"],
    ];
    for args in commands {
        let script = run(&[args, &["--gp", "-"]].concat()).out;
        assert!(script.contains("\nS = [") && script.contains("verified"), "{script}");
    }
    let file = scratch("nothing.gp");
    feed(&["compare", "--curve", "[-1,0]", "--table", "-", "--gp", &file], "3,0")
        .assert_fails(3, "was not written");
    assert!(!fs::exists(file).unwrap());
}

#[test]
fn a_match_has_the_latex_of_each_proof() {
    let curves = scratch("latex-curves.txt");
    fs::write(&curves, format!("E_1: {GAUSSIAN_CURVE}\nE#2: {GAUSSIAN_CURVE}\n{CURVE_11A}\n"))
        .unwrap();
    let latex =
        feed(&["match", "--field", "x^2+1", "--curves", &curves, "--forms", "-", "--latex"], FORMS)
            .out;
    let count = |text: &str| latex.matches(text).count();
    assert_eq!(
        (count("\\documentclass"), count("Tate module"), count("different from every form")),
        (1, 2, 2),
        "{latex}"
    );
    assert!(latex.contains("E\\_1") && latex.contains("E\\#2"), "{latex}");
}

#[test]
fn a_plan_states_its_hypothesis() {
    let instructions = run(&["compare", "--curve", CURVE_11A]).err.replace("\n ", "");
    assert!(instructions.contains("traces and determinants lies in ℚ_2"), "{instructions}");
}

/// The Eisenstein series 1 + ε·N, for a character ε of order 4 modulo 5.
fn eisenstein_rows() -> String {
    let row = |p: usize| {
        let determinant = format!("{p}*y^{}", [0, 0, 1, 3, 2][p % 5]);
        format!("{p},1+{determinant},{determinant}\n")
    };
    (3..400).filter(|&p| p != 5 && (2..p).all(|d| p % d != 0)).map(row).collect()
}

#[test]
fn the_cells_of_a_plan_stay_text_and_are_read_back() {
    let table = scratch("eisenstein.csv");
    fs::write(&table, eisenstein_rows()).unwrap();
    let args = ["compare", "-S", "10", "--coefficients", "y^2+1", "--table", &table];
    let plan = run(&args).out;
    let is_formula =
        |cell: &str| cell.starts_with(['-', '+', '=', '@']) && cell.parse::<i64>().is_err();
    assert!(plan.contains(",(-3*y + 1),") && !plan.split([',', '\n']).any(is_formula), "{plan}");
    let fill = |line: &str| match line.strip_suffix(",,") {
        Some(row) => {
            let cells: Vec<&str> = row.rsplit(',').collect();
            format!("{row},{},{}\n", cells[1], cells[0])
        }
        None => format!("{line}\n"),
    };
    let back = feed(
        &[&args[..], &["--table", "-", "--json"]].concat(),
        plan.lines().map(fill).collect::<String>(),
    );
    assert_eq!(back.json(0)["verdict"], "isomorphic");
}

#[test]
fn further_rows_complete_a_table() {
    let (more, args) =
        (scratch("more.csv"), ["compare", "--curve", "[-1,0]", "--table", "-", "--json"]);
    assert_eq!(labels(&feed(&args, "3,0\n7,0\n").json(3)["needs"]), "5.1");
    fs::write(&more, "5,-2\n").unwrap();
    assert_eq!(
        feed(&[&args[..], &["--more", &more]].concat(), "3,0\n7,0\n").json(0)["verdict"],
        "isomorphic"
    );
    let job = json!({"task": "compare", "left": {"curve": [-1, 0]}, "right": {"table": "3,0\n7,0", "more": "5,-2"}});
    assert_eq!(feed(&["batch", "-"], job.to_string()).json(0)["verdict"], "isomorphic");
}
