//! The text of the scripts.

mod common;

use bbgalois_referee::analysis::{Options, analyze, compare, plan};
use bbgalois_referee::{Error, Script, Side};
use common::{curve, table};

/// The titles of the checker's parts, and the data.
fn outline(script: &Script) -> String {
    let text = script.to_string();
    let (checker, data) = text.split_once("\\\\ ======== The data ========\n").unwrap();
    let titles: Vec<&str> = checker.lines().filter(|line| line.starts_with("\\\\ ----")).collect();
    format!("{}\n{data}", titles.join("\n"))
}

#[test]
fn an_isomorphism_has_its_steps_and_its_guide() {
    let (mut left, side, options) = curve("x^2 + 1", "[a+1,a-1,a+1,-5*a,2*a]", 2);
    let comparison = compare(&mut left.clone(), &mut left, &options).unwrap();
    let mut script = Script::new();
    script.add_comparison(&comparison, &side, &Side::new("the \"form\"")).unwrap();
    insta::assert_snapshot!(outline(&script));
}

#[test]
fn a_plan_over_a_field_that_is_not_monic() {
    let (mut source, side, options) = curve("2*x^2 + 1", "[0,-1,1,0,0]", 2);
    let mut script = Script::new();
    script.add_plan(&plan(&mut source, &options).unwrap(), &side).unwrap();
    insta::assert_snapshot!(outline(&script));
}

#[test]
fn an_analysis_at_3_has_its_characters_and_leaves() {
    let (mut source, side, options) = curve("x", "[1,0,1,4,-6]", 3);
    let mut script = Script::new();
    script.add_analysis(&analyze(&mut source, &options).unwrap(), &side).unwrap();
    insta::assert_snapshot!(outline(&script));
}

/// `I` and `Pi` are constants in GP, so the script has letters of its own. Each of the two
/// isomorphisms has its own witness.
#[test]
fn values_in_two_fields_are_written_as_they_were_given() {
    let mut left = table("I^2 - 2", &[("3.1", "I"), ("5.1", "1 + I")]);
    let mut right = table("Pi^2 - 8", &[("3.1", "Pi/2"), ("5.1", "1 - Pi/2")]);
    let comparison = compare(&mut left, &mut right, &Options::default()).unwrap();
    let mut script = Script::new();
    script.add_comparison(&comparison, &Side::new("f"), &Side::new("g")).unwrap();
    insta::assert_snapshot!(outline(&script));
}

#[test]
fn what_is_undetermined_adds_nothing() {
    let (mut source, side, options) = curve("x", "[0,-1,1,0,0]", 2);
    let (mut silent, mut script) = (table("x", &[]), Script::new());
    let comparison = compare(&mut source, &mut silent, &options).unwrap();
    assert_eq!(script.add_comparison(&comparison, &side, &side), Err(Error::NoClaim));
    assert_eq!(script.add_plan(&plan(&mut silent, &options).unwrap(), &side), Err(Error::NoClaim));
    let analysis = analyze(&mut silent, &options).unwrap();
    assert_eq!(script.add_analysis(&analysis, &side), Err(Error::NoClaim));
    assert!(script.is_empty());
}

/// The script without its comments and its strings.
fn code(text: &str) -> String {
    let (mut code, mut characters) = (String::new(), text.chars().peekable());
    while let Some(character) = characters.next() {
        match character {
            '\\' if characters.peek() == Some(&'\\') => _ = characters.find(|&c| c == '\n'),
            '"' => {
                while let Some(inside) = characters.next().filter(|&c| c != '"') {
                    assert_ne!(inside, '\n');
                    characters.next_if(|_| inside == '\\');
                }
            }
            _ => code.push(character),
        }
    }
    code
}

/// So a script that is cut short is a syntax error, and no name can add to its code.
#[test]
fn a_script_is_one_expression_whatever_the_names() {
    let script = |name: &str| {
        let (mut script, side) = (Script::new(), Side::new(name));
        for (equation, ell) in [("[-7,6]", 2), ("[0,-1,1,0,0]", 2), ("[1,0,1,4,-6]", 3)] {
            let (mut source, _, options) = curve("x", equation, ell);
            script.add_plan(&plan(&mut source, &options).unwrap(), &side).unwrap();
            script.add_analysis(&analyze(&mut source, &options).unwrap(), &side).unwrap();
        }
        code(&script.to_string())
    };
    let plain = script("");
    assert_eq!(script("\"]; quit(0); \\\\ }\n/* \\"), plain);
    assert_eq!(plain.matches("\nS = [").count(), 6);
    let body = plain.split_once('{').unwrap().1.strip_suffix("}\n").unwrap();
    let depths = body.chars().scan(0, |depth, character| {
        assert!(!matches!(character, '{' | '}'));
        *depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        Some(*depth)
    });
    let depths: Vec<i32> = depths.collect();
    assert_eq!((depths.iter().min(), depths.last()), (Some(&0), Some(&0)));
}
