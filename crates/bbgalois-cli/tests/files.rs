//! The files that commands write.

mod common;

use std::fs;

use common::*;

const TABLE: &str = "3,0\n5,-2\n7,0\n";

fn table(name: &str) -> String {
    let path = scratch(name);
    fs::write(&path, TABLE).unwrap();
    path
}

#[test]
fn pictures_are_written() {
    let (svg, dot) = (scratch("graph.svg"), scratch("graph.dot"));
    let args = ["analyze", "--curve", "[-1,0]", "--svg", &svg, "--dot", &dot, "--title", "E<1>"];
    assert_eq!(run(&args).code, 0);
    assert!(fs::read_to_string(svg).unwrap().contains("E&lt;1&gt;"));
    assert_eq!(fs::read_to_string(dot).unwrap().matches(" -- ").count(), 3);
    let unwritable = run(&["analyze", "--curve", "[-1,0]", "--svg", "no/such/folder.svg"]);
    unwritable.assert_fails(1, "no/such/folder.svg");
    assert!(unwritable.out.contains("width 2"));
}

#[test]
fn a_dash_is_standard_output_and_takes_the_place_of_the_report() {
    let svg = run(&["analyze", "--curve", "[-1,0]", "--svg", "-"]).out;
    assert!(svg.starts_with('<') && svg.trim_end().ends_with("</svg>"), "{svg}");
    for other in [&["--json"][..], &["--latex"], &["--dot", "-"], &["--gp", "-"]] {
        run(&[&["analyze", "--curve", "[-1,0]", "--svg", "-"], other].concat())
            .assert_fails(2, "cannot both use standard output");
    }
    feed(&["compare", "--table", "-", "--table", "-"], TABLE).assert_fails(2, "standard input");
    run(&["analyze", "--oracle", "exit 1", "--save", "-"]).assert_fails(2, "needs a file");
}

#[test]
fn a_picture_is_not_given_the_name_of_another_format() {
    for (flag, name) in
        [("--svg", "g.png"), ("--svg", "g.PDF"), ("--svg", "g.dot"), ("--dot", "g.svg")]
    {
        let path = scratch(name);
        run(&["analyze", "--curve", "[-1,0]", flag, &path]).assert_fails(2, "does not write");
        assert!(!fs::exists(path).unwrap());
    }
}

#[test]
fn no_output_replaces_an_input() {
    let keep = table("keep.csv");
    let respelt = keep.replace("keep.csv", "./keep.csv");
    let commands: [&[&str]; 9] = [
        &["analyze", "--table", &keep, "--svg", &keep],
        &["analyze", "--table", &keep, "--dot", &respelt],
        &["analyze", "--oracle", "exit 1", "--save", &keep, "--gp", &respelt],
        &["analyze", "--oracle", &format!("cat '{keep}'"), "--gp", &keep],
        &["compare", "--curve", "[-1,0]", "--table", &keep, "--gp", &keep],
        &["compare", "--table", &keep, "--oracle", "exit 1", "--save", &respelt],
        &["compare", "--oracle", "a", "--oracle", "b", "--save", &keep, "--save", &respelt],
        &["match", "--curves", &keep, "--forms", "-", "--gp", &keep],
        &["match", "--curves", "-", "--forms", &keep, "--gp", &keep],
    ];
    for args in commands {
        run(args).assert_fails(2, "the same file");
        assert_eq!(fs::read_to_string(&keep).unwrap(), TABLE);
    }
    let new = scratch("new.csv");
    run(&["analyze", "--oracle", "exit 1", "--save", &new, "--svg", &new])
        .assert_fails(2, "the same file");
    run(&["analyze", "--curve", "[-1,0]", "--dot", &new, "--svg", &new])
        .assert_fails(2, "the same file");
}

#[test]
#[cfg(target_os = "linux")]
fn links_and_redirections_are_seen_through() {
    let (keep, hard, soft) = (table("linked.csv"), scratch("hard"), scratch("soft"));
    let (absent, dangling) = (scratch("absent.csv"), scratch("dangling"));
    fs::hard_link(&keep, &hard).unwrap();
    std::os::unix::fs::symlink("linked.csv", &soft).unwrap();
    std::os::unix::fs::symlink("absent.csv", &dangling).unwrap();
    let commands = [
        format!("analyze --table '{keep}' --svg '{hard}'"),
        format!("analyze --table '{soft}' --svg '{keep}'"),
        format!("analyze --table - --svg '{keep}' < '{keep}'"),
        format!("analyze --table '{keep}' >> '{keep}'"),
        format!("batch '{keep}' >> '{soft}'"),
        format!("analyze --oracle false --save '{absent}' --svg '{dangling}'"),
    ];
    for command in commands {
        Run::of(start("sh", &["-c", &format!("'{BINARY}' {command}")]))
            .assert_fails(2, "the same file");
        assert_eq!(fs::read_to_string(&keep).unwrap(), TABLE);
    }
    assert_eq!(
        run(&["analyze", "--table", &keep, "--svg", "/dev/null", "--dot", "/dev/null"]).code,
        0
    );
}
