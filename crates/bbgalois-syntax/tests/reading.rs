//! Brackets, statements and places, and random text that must not break them.

use bbgalois_arith::{Int, Rng};
use bbgalois_syntax::{
    Algebra, Call, Code, ErrorKind, Place, evaluate, items, members, outside, plain, split,
    split_list,
};

/// The integers, in which `x` is 10.
struct Integers;

impl Algebra for Integers {
    type Value = [Int; 2];

    fn integer(&self, n: Int) -> [Int; 2] {
        [n, Int::ONE]
    }

    fn name(&mut self, name: &str) -> Result<[Int; 2], String> {
        (name == "x").then(|| self.integer(10.into())).ok_or("unknown name".to_owned())
    }

    fn add(&self, x: &[Int; 2], y: &[Int; 2]) -> [Int; 2] {
        self.integer(&x[0] + &y[0])
    }

    fn mul(&self, x: &[Int; 2], y: &[Int; 2]) -> [Int; 2] {
        self.integer(&x[0] * &y[0])
    }

    fn inverse(&self, _: &[Int; 2]) -> Result<[Int; 2], String> {
        Err("no division".to_owned())
    }

    fn parts<'a>(&self, x: &'a [Int; 2]) -> (&'a [Int], &'a Int) {
        (&x[..1], &x[1])
    }
}

fn statements(text: &str) -> Vec<String> {
    let show = |s: &bbgalois_syntax::Statement| {
        format!("{}|{}", s.target, s.value.split_whitespace().collect::<Vec<_>>().join(" "))
    };
    Code::new(text).statements().iter().map(show).collect()
}

#[test]
fn only_what_is_closed_protects_a_separator() {
    let cases: [(&str, &[&str]); 8] = [
        ("a, (b, [c, d]), {e, f}", &["a", "(b, [c, d])", "{e, f}"]),
        (r#""a, \" (", 'b, c', d"#, &[r#""a, \" (""#, "'b, c'", "d"]),
        ("E', F', G", &["E'", "F'", "G"]),
        ("f(1, 'x), g(2, 'x)", &["f(1, 'x)", "g(2, 'x)"]),
        ("'5.1,'-2", &["'5.1", "'-2"]),
        ("a (b, [c, d], e", &["a (b", "[c, d]", "e"]),
        ("1), \"2, 3", &["1)", "\"2", "3"]),
        ("\"a\n, b\"", &["\"a", "b\""]),
    ];
    cases.iter().for_each(|(text, pieces)| assert_eq!(split_list(text), *pieces, "{text}"));
}

#[test]
fn every_language_gives_the_same_statements() {
    let programs = [
        "N = 11  # the level; N = 3\nv = [1,\\\n 23]",
        "\"\"\"\nN = 5 (it's prose\n\"\"\"\nsage: N = 11\nsage: v = [1,\n....: 23]\n",
        "/* N := 5;\n*/ N := 11; // N := 3;\nv :=\n  [1, 2\\\n3];",
        "? N = 11; \\\\ N = 3\ngp > v = [1, 23]",
        "In [1]: N = 11\n>>> v = [1, # one\n 23]",
    ];
    for program in programs {
        assert_eq!(statements(program), ["N|11", "v|[1, 23]"], "{program}");
    }
    assert_eq!(statements("f := x^2\n + 1;\ns = '#; //'"), ["f|x^2 + 1", "s|'#; //'"]);
    assert_eq!(
        statements("(see below\nv = [1,\n2]\nv == 3"),
        ["|(see below", "v|[1, 2]", "|v == 3"]
    );
}

#[test]
fn a_statement_may_be_repeated_but_not_contradicted() {
    let code = Code::new("E = curve([1, 2])\nr = E.rank()\nE = curve([1,2]); r = 3");
    assert_eq!(code.calling(&["curve"], "curve").unwrap().unwrap().value, "curve([1, 2])");
    let error = code.defining(&["r"]).unwrap_err();
    assert!(matches!(error.kind, ErrorKind::Ambiguous(_)));
    assert_eq!(error.place.to_string(), "3 | E = curve([1,2]); r = 3\n  |                   ^^^^^");
}

#[test]
fn an_error_marks_its_span() {
    let cases =
        [("2*x + foo", "foo"), ("1/(x + 1) + 2", "(x + 1)"), ("3 + 4 55", "55"), ("2 +", "")];
    for (text, marked) in cases {
        assert_eq!(evaluate(text, &mut Integers).unwrap_err().place.marked, marked, "{text}");
    }
    assert_eq!(evaluate("3x² − 2(x + 1)", &mut Integers).unwrap()[0], 278.into());
    assert_eq!(items("\n [1, 2").unwrap_err().kind, ErrorKind::Unclosed);
}

#[test]
fn a_place_is_found_again_in_the_whole_input() {
    let (place, input) = (Place::new("1.5", 0..3), "é\n11.5,2\n  7,1.5\n");
    assert_eq!(place.within(input, None).unwrap().to_string(), "3 |   7,1.5\n  |     ^^^");
    assert_eq!(place.within(input, Some(2)).unwrap().marked, "11.5,2");
    assert_eq!(place.within("a\nb", None), None);

    let long = format!("{}!{}", "é".repeat(500), "z".repeat(500));
    let place = Place::new(&long, 1000..1001);
    assert_eq!((place.column, place.before.chars().count(), place.after.len()), (501, 60, 60));
    assert!(place.to_string().ends_with(&format!("…\n  | {}^", " ".repeat(61))));
}

/// Reads so many random texts in every way, and checks what must hold of any text.
fn fuzz(seed: u64, count: usize) {
    let tokens = [
        "x", "E", "2", "17", "é", "²", "√", " ", "\t", "\n", "\r", "(", ")", "[", "]", "{", "}",
        "'", "\"", "\"\"\"", "\\", "\\\\", "\\frac", "#", "//", "/*", "*/", ",", ";", ":", "=",
        ":=", "+", "-", "*", "^", "!", "?", ">", "sage:", "In [", "Mod(", "Pol(", "K", "_", "$",
        "\0", "\u{a0}",
    ];
    let (mut rng, mut values) = (Rng::new(seed), 0);
    for _ in 0..count {
        let text: String =
            (0..1 + rng.below(14)).map(|_| tokens[rng.below(tokens.len())]).collect();
        let visible = |text: &str| text.replace(|c: char| c.is_whitespace() || c == ',', "");
        assert_eq!(visible(&split(&text, |c| c == ',').concat()), visible(&text));
        assert!(outside(&text).all(|(offset, c)| text[offset..].starts_with(c)), "{text:?}");

        let code = Code::new(&text);
        let spans: Vec<_> = code.statements().iter().map(|s| s.span.clone()).collect();
        assert!(spans.iter().all(|span| text.get(span.clone()).is_some()), "{text:?}");
        assert!(spans.windows(2).all(|pair| pair[0].end < pair[1].start), "{text:?}");
        assert!(Call::starting(&text).is_none_or(|call| text.trim_end().ends_with(call.rest)));

        let value = evaluate(&text, &mut Integers);
        values += usize::from(value.is_ok());
        let errors = [
            value.err(),
            items(&text).err(),
            members(&text).err(),
            code.defining(&["x", "E"]).err(),
            code.calling(&["Mod"], "residue").err(),
        ];
        for error in errors.into_iter().flatten() {
            assert_eq!(error.place.to_string().lines().count(), 2, "{text:?}");
            let Some(place) = error.place.within(&text, None) else { continue };
            let line = text.split('\n').nth(place.line - 1).unwrap();
            let from_column: String = line.chars().skip(place.column - 1).collect();
            assert!(from_column.starts_with(&place.marked), "{text:?} in {:?}", plain(&text));
        }
    }
    assert!(values > count / 200, "{values}");
}

#[test]
fn random_text_is_read_or_refused() {
    fuzz(1, 20_000);
}

#[test]
#[ignore = "the same, at length"]
fn much_random_text_is_read_or_refused() {
    fuzz(2, 500_000);
}

#[test]
fn long_runs_of_one_mark_take_linear_time() {
    for mark in ["(", "\\\"", "'", "\"", "\n", "/*", "//", "[\n", "= \n", "In [", "1 // "] {
        let text = mark.repeat(50_000);
        assert!(!split_list(&text).is_empty() || text.trim().is_empty());
        assert!(Code::new(&text).statements().len() <= 50_000);
    }
}
