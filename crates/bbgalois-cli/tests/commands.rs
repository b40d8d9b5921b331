//! The commands, as a user types them.

mod common;

use common::*;

#[test]
fn reports() {
    insta::assert_snapshot!(
        "test_sets",
        run(&["test-sets", "-S", "2", "-S", "37", "--basis", "-1,2,37"]).out
    );
    insta::assert_snapshot!(
        "primes",
        run(&["primes", "--field", "x^2+5", "-S", "6", "--up-to", "10"]).out
    );
    insta::assert_snapshot!("irreducible", run(&["analyze", "--curve", "[0,-1,1,0,0]"]).out);
    insta::assert_snapshot!(
        "undetermined",
        feed(&["analyze", "-S", "37", "--table", "-"], "3,0\n5,2\n").out
    );
}

#[test]
fn a_table_that_is_too_short_is_undetermined_and_keeps_what_it_proves() {
    let result = feed(&["analyze", "-S", "37", "--table", "-", "--json"], "3,0\n5,2\n").json(3);
    assert_eq!(
        (&result["status"], &result["residual"]["image"]),
        (&"undetermined".into(), &"reducible".into())
    );
    assert_eq!(
        (labels(&result["needs"]), labels(&result["S"])),
        ("7.1 17.1 19.1 23.1".into(), "2.1 37.1".into())
    );
    assert!(result["notes"][0].as_str().unwrap().contains("above 2 were added"));
}

#[test]
fn a_plan_is_filled_in_and_handed_back() {
    let args = ["compare", "--field", "x^2+1", "--curve", GAUSSIAN_CURVE];
    let (plan, back) = (run(&args).out, [&args[..], &["--table", "-", "--json"]].concat());
    insta::assert_snapshot!(plan);
    assert_eq!(labels(&feed(&back, &plan).json(3)["needs"]), "5.1 5.2 9.1 13.1 17.1 29.1");
    let fill = |shift: i64| -> String {
        let row = |line: &str| match line.rsplit(',').nth(3).unwrap().parse::<i64>() {
            Ok(expected) => format!("{}{},\n", line.strip_suffix(',').unwrap(), expected + shift),
            Err(_) => format!("{line}\n"),
        };
        plan.lines().map(row).collect()
    };
    assert_eq!(feed(&back, fill(0)).json(0)["verdict"], "isomorphic");
    assert_eq!(feed(&back, fill(2)).json(0)["witness"]["label"], "5.1");
    let livne =
        run(&["test-sets", "--field", "x^2+1", "-S", "2,41.1", "--livne", "--json"]).json(0);
    assert_eq!(labels(&livne["livne"]), "5.1 5.2 9.1 13.1 17.1 29.1 49.1");
}

#[test]
fn the_sides_of_a_comparison_keep_their_order() {
    let result = feed(&["compare", "--table", "-", "--curve", "[-1,0]", "--json"], "5,2").json(0);
    assert_eq!(
        (&result["queried"][0]["left"]["trace"], &result["queried"][0]["right"]["trace"]),
        (&2.into(), &(-2).into())
    );
}

#[test]
fn a_bianchi_file_alone_is_enough() {
    let file = "2.0.4.1 41.1 a (5-4i) 2 0 0 1 1 [1] x [0,2,-2,-2,6,?,2,?,-2]\n\
                2.0.4.1 41.2 a (5+4i) 2 0 0 1 1 [1] x^2-3 [[0,1]]\n\
                2.0.4.1 41.2 b (5+4i) 2 0 0 1 1 [1] x [0,2]\n";
    let all = feed(&["analyze", "--table", "-", "--json"], file);
    all.assert_fails(3, "skipped 2.0.4.1-41.2-a: its Hecke polynomial is x^2-3");
    assert_eq!(
        all.results().iter().map(|result| &result["status"]).collect::<Vec<_>>(),
        ["ok", "undetermined"]
    );
    let one = feed(&["analyze", "--table", "-", "--form", "41.1", "--json"], file).json(0);
    let curve =
        run(&["analyze", "--field", "2.0.4.1", "--curve", GAUSSIAN_CURVE, "--json"]).json(0);
    assert_eq!((&one["id"], &one["graph"]), (&"2.0.4.1-41.1-a".into(), &curve["graph"]));
    feed(&["analyze", "--table", "-", "--form", "65.2"], file)
        .assert_fails(1, "no form has the label `65.2`");
}

#[test]
fn a_classical_newform_is_a_list() {
    let list = "0, 1, -24, 252, -1472, 4830, -6048, -16744";
    let result =
        feed(&["analyze", "--level", "1", "--weight", "12", "--table", "-", "--json"], list)
            .json(0);
    assert_eq!((&result["graph"]["width"], &result["graph"]["vertices"]), (&9.into(), &18.into()));
    let args =
        ["analyze", "--level", "1", "--weight", "12", "--precision", "5", "--table", "-", "--json"];
    assert_eq!(feed(&args, list).json(3)["graph"]["precision_needed"], 6);
    feed(&["analyze", "--table", "-"], list).assert_fails(1, "give the level");
}

#[test]
fn characters_are_identified_on_t1() {
    let character = |more: &[&str]| run(&[&["character", "-S", "74", "--json"], more].concat());
    assert_eq!(character(&["--inert", "3,7"]).json(0)["discriminant"], "-1");
    assert_eq!(character(&["--values", "27,125,343", "--power", "3"]).json(0)["verdict"], "equal");
    assert_eq!(
        character(&["--values", "-1,1,-1", "--against", "-1,1,1"]).json(0)["witness"]["norm"],
        7
    );
    character(&["--inert", "11"]).assert_fails(1, "T1 is {3, 5, 7}");
    character(&["--values", "1,1", "--power", "0"]).assert_fails(1, "2 values");
}

#[test]
fn a_very_long_list_of_cubics_is_counted_unless_all_are_asked_for() {
    let sets = |more: &[&str]| run(&[&["test-sets", "-S", "2*3*5*7*11*13"], more].concat());
    let count = sets(&["--json"]).json(0)["cubics"].as_array().unwrap().len();
    let rows = |run: Run| run.out.lines().filter(|line| line.contains("x^3")).count();
    assert!(count > 500);
    assert_eq!((rows(sets(&[])), rows(sets(&["--all"]))), (0, count));
}

#[test]
fn bad_data_is_1_and_bad_usage_is_2() {
    let cases: [(&[&str], i32, &str); 9] = [
        (&["analyze", "--curve", "[0,0]"], 1, "singular"),
        (&["analyze", "--curve", "[0,-1,1,0,0]", "-S", "2"], 1, "bad at 11.1"),
        (&["analyze", "--table", "missing.csv"], 1, "missing.csv"),
        (&["analyze", "--curve", "[1,0]", "--max-width", "1001"], 1, "between 2 and 1000"),
        (&["test-sets", "--field", "x^2-1"], 1, "--field: x^2 - 1 is reducible"),
        (&["primes", "--up-to", "10000001"], 1, "limit exceeded"),
        (&["analyze"], 2, "--curve"),
        (&["analyze", "--curve", "[1,0]", "--weight", "4"], 2, "--table"),
        (&["analyze", "--curve", "[1,0]", "--curve", "[2,0]"], 2, "compare takes two"),
    ];
    for (args, code, cause) in cases {
        run(args).assert_fails(code, cause);
    }
    assert_eq!(run(&["analyze", "--curve", "[0,0]", "--json"]).json(1)["status"], "error");
}

#[test]
fn an_error_in_a_text_shows_its_place() {
    let failed = feed(&["analyze", "--table", "-", "--json"], "3,0\n5,1.5\n");
    assert!(failed.err.ends_with("\n2 | 5,1.5\n  |   ^^^\n"), "{failed:?}");
    let (result, place) = (failed.json(1), ["line", "column", "width"]);
    assert_eq!(place.map(|key| result["place"][key].as_u64().unwrap()), [2, 3, 3]);
    assert_eq!(run(&["analyze", "--curve", "[1,b]", "--json"]).json(1)["input"], "--curve");
}

#[test]
fn a_timeout_covers_a_stalled_input_and_every_command() {
    let readers: [&[&str]; 4] = [
        &["analyze", "--table", "-"],
        &["images", "--table", "-"],
        &["compare", "--curve", "[1,1]", "--table", "-"],
        &["match", "--curves", "-", "--forms", "README.md"],
    ];
    for args in readers {
        let mut child = start(BINARY, &[args, &["--timeout", "0.1", "--json"]].concat());
        let open_pipe = child.stdin.take();
        assert_eq!(Run::of(child).json(1)["kind"], "timeout");
        drop(open_pipe);
    }
    run(&["primes", "--field", "x^5-2", "--up-to", "10000000", "--timeout", "0.1"])
        .assert_fails(1, "time limit");
}

#[test]
fn each_command_has_help_a_manual_and_completions() {
    let manual = run(&["man"]).out;
    assert!(manual.contains(".TH bbgalois 1") && manual.contains("\\-\\-assume\\-reducible"));
    for command in
        ["analyze", "compare", "match", "images", "test-sets", "character", "primes", "batch"]
    {
        assert!(run(&[command, "--help"]).out.contains(&format!("bbgalois {command} ")));
        assert!(run(&[command, "--help"]).out.contains("Examples:"));
        assert!(manual.contains(&format!("BBGALOIS {}", command.to_uppercase())));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&["completions", shell]).out.contains("assume-reducible"));
    }
}
