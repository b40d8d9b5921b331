//! The text of the scripts. `cargo xtask crosscheck` runs them.

use bbgalois_referee::analysis::nf::NumberField;
use bbgalois_referee::analysis::nf::{Coefficient, CoefficientField, Control, Prime};
use bbgalois_referee::analysis::{
    BlackBox, Frobenius, Options, SourceError, analyze, compare, integer_value, plan,
};
use bbgalois_referee::{Error, Script, Side};
use bbgalois_sources::Curve;

fn curve(field: &str, equation: &str, ell: u32) -> (Curve, Side, Options) {
    let curve = Curve::parse(&NumberField::parse(field).unwrap(), equation).unwrap();
    let (side, mut options) =
        (Side::new(equation).with_curve(curve.coefficients()), Options::default());
    options.ell = ell;
    (curve.at(ell).unwrap(), side, options)
}

/// A black box over Q, unramified outside 22, with weight 2 and a few traces in some field.
struct Few {
    field: NumberField,
    s: Vec<Prime>,
    coefficients: CoefficientField,
    traces: Vec<(&'static str, &'static str)>,
}

impl Few {
    fn new(polynomial: &str, traces: &[(&'static str, &'static str)]) -> Self {
        let (field, control) = (NumberField::rationals(), Control::default());
        let coefficients = CoefficientField::parse(polynomial, &control).unwrap();
        Few {
            s: field.prime_set(&["22"], &control).unwrap(),
            field,
            coefficients,
            traces: traces.to_vec(),
        }
    }
}

impl BlackBox for Few {
    fn field(&self) -> &NumberField {
        &self.field
    }

    fn ramified_primes(&self) -> &[Prime] {
        &self.s
    }

    fn frobenius(&mut self, p: &Prime, c: &Control) -> Result<Option<Frobenius>, SourceError> {
        integer_value(self, p, c)
    }

    fn coefficients(&self) -> CoefficientField {
        self.coefficients.clone()
    }

    fn value(
        &mut self,
        prime: &Prime,
        _: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        let known = self.traces.iter().find(|(label, _)| *label == prime.label());
        Ok(known.map(|(_, trace)| {
            Frobenius::of_weight(self.coefficients.element(trace).unwrap(), prime, 2)
        }))
    }
}

/// The data, and the titles of the checker's parts.
fn outline(script: &Script) -> String {
    let text = script.to_string();
    let (_, rest) = text.split_once("The data ========\n\n").unwrap();
    let (data, checker) = rest.split_once("\\\\ ========").unwrap();
    let titles: Vec<&str> = checker.lines().filter(|line| line.starts_with("\\\\ ----")).collect();
    format!("{data}{}", titles.join("\n"))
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
    let mut left = Few::new("I^2 - 2", &[("3.1", "I"), ("5.1", "1 + I")]);
    let mut right = Few::new("Pi^2 - 8", &[("3.1", "Pi/2"), ("5.1", "1 - Pi/2")]);
    let comparison = compare(&mut left, &mut right, &Options::default()).unwrap();
    let mut script = Script::new();
    script.add_comparison(&comparison, &Side::new("f"), &Side::new("g")).unwrap();
    insta::assert_snapshot!(outline(&script));
}

#[test]
fn what_is_undetermined_adds_nothing() {
    let (mut source, side, options) = curve("x", "[0,-1,1,0,0]", 2);
    let (mut silent, mut script) = (Few::new("x", &[]), Script::new());
    let comparison = compare(&mut source, &mut silent, &options).unwrap();
    assert_eq!(script.add_comparison(&comparison, &side, &side), Err(Error::NoClaim));
    assert_eq!(script.add_plan(&plan(&mut silent, &options).unwrap(), &side), Err(Error::NoClaim));
    let analysis = analyze(&mut silent, &options).unwrap();
    assert_eq!(script.add_analysis(&analysis, &side), Err(Error::NoClaim));
    assert!(script.is_empty());
    assert!(script.to_string().contains("\nerror(\"there is nothing to check\");\n"));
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
    assert_eq!(plain.matches("S = [").count(), 6);
    let body = plain.split_once("{iferr(").unwrap().1.strip_suffix(")}\n").unwrap();
    let depths = body.chars().scan(0, |depth, character| {
        assert!(!matches!(character, '{' | '}'));
        *depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        Some(*depth)
    });
    let depths: Vec<i32> = depths.collect();
    assert_eq!((depths.iter().min(), depths.last()), (Some(&0), Some(&0)));
}
