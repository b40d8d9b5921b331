//! Dicts, bare lists, and tables that were copied from a page or a paper.

use bbgalois_analysis::BlackBox;

use crate::common::assert_refused;
use crate::{forms, read, s, table};

const GAUSSIAN: &str = "field=x^2+1";
const ELEVEN: &str = "3.1:-1:3 5.1:1:5 7.1:-2:7";

pub const OVER_Q: [&str; 16] = [
    "a_2 = -2\na_3 = -1\na_5 = 1\na_7 = -2\n",
    "The form of level 11\n\na(3) = -1, a(5) = 1; a(7) = -2, a(13) = ?",
    "$a_{3} = -1$, $a_{5} = 1$ and $a_{7}(f) = -2$.",
    "a₁ = 1  a₃ = −1  a₅ = 1  a₇ = −2",
    "ap[3] := -1;\nap[5] := 1; # split\nap[7] := -2;",
    "{2: -2, 3: -1, 5: 1, 7: -2, 13: None}",
    ">>> ap\nap = {'3': '-1',\n '5': 1,  \n '7': -2,\n}",
    "# A comment\n{'traces': {3: -1, 5: 1, 7: -2}, 'weight': 2}",
    "\u{1b}[0;34m%3 = \u{1b}[0m[[3, -1], [5, 1], [7, -2]]",
    "%4 = \n[3 -1]\n\n[5  1]\n\n[7 -2]\n",
    "%5 = Map([3, -1; 5, 1; 7, -2])",
    "Out[3]: [(3, -1), (5, 1), (7, -2)]",
    "p    2   3  5\na_p -2  -1  1\n\np 7\na_p -2",
    "\\begin{tabular}{c|c}\n$p$ & $a_p$ \\\\ \\hline\n3 & $-1$ \\\\\n5 & 1 \\\\\n7 & $-2$\n\\end{tabular}",
    r#"{"ap": [-2, -1, 1, "-2", null]}"#,
    r#"{"an": [1, -2, -1, 2, 1, 2, -2], "level": 11}"#,
];

#[test]
fn dicts_and_sessions_give_the_same_table_with_a_level_or_without() {
    for text in OVER_Q {
        assert_eq!([read(text, "S=11"), read(text, "level=11")], [ELEVEN; 2], "{text}");
    }
}

pub const COPIED: [&str; 6] = [
    "a(5, i + 2) = 2, a_{9.1} = -2",
    "Norm\tPrime\tEigenvalue\n$ 5 $\t5.1 = $ \\left(i + 2\\right) $\t$ 2 $\n$9$\t9.1 = $(3)$\t$-2$",
    "5 5.1 = (5, a + 2) 2\n9 9.1 = (3) -2",
    "5\t5.1\t\\( \\phantom{-}2 \\)\n9\t9.1\t\\( -2 \\)",
    "{Fractional ideal (a + 2): 2, (3, 6): -2}",
    "Atkin-Lehner eigenvalues\nNorm Prime Eigenvalue\n13 13.1 = (3i+2) -1\nHecke eigenvalues\n\
     The field is Q. There are 2 here.\nNorm Prime Eigenvalue\n5 5.1 = (i+2) 2\n9 9.1 = (3) -2\nDisplay more",
];

#[test]
fn a_table_from_a_page_is_read_by_its_primes() {
    for text in COPIED {
        assert_eq!(read(text, GAUSSIAN), "5.1:2:5 9.1:-2:9", "{text}");
    }
    assert_eq!(s(&table(COPIED[5], GAUSSIAN).unwrap()), "[2.1, 13.1]");
    assert_refused(&read("norm,prime,trace\n5,3,2", GAUSSIAN), "gives it the norm 5");
    assert_refused(&read("5 5.2 = (5, a + 2) 2", GAUSSIAN), "line 1");
}

#[test]
fn a_bare_list_is_read_only_when_its_meaning_is_given() {
    for text in
        ["[-2, -1, 1, -2]", "-2 -1 1 -2 -", "a_p\n?\n-1\n1\n-2\n", "%1 = [-2, -1,\n 1, -2]~"]
    {
        assert_eq!(read(text, "ap-list"), ELEVEN, "{text}");
        assert_eq!(read(text, "ap-list;level=11"), ELEVEN, "{text}");
    }
    assert_eq!(read("0, 2, ?, -2", "ap-list;field=x^2+1"), "5.1:2:5 9.1:-2:9");
    assert_eq!(read("b\nb + 1\n-b", "ap-list;E=b^2-2"), "3.1:b + 1:3 5.1:-b:5");
    assert_eq!(read("3,-1,3\n5,1,5\n7,-2,7", "ap-list"), ELEVEN);
    let cases = [
        (
            "[-2, -1, 1, -2]",
            "",
            "for the first give the level, and for the second the option `ap-list`",
        ),
        ("[-2, -1, 1, -2]", "level=11", "or a list of a_p alone"),
        (r#"{"traces": [-2, -1]}"#, "", "call it `an` or `ap`"),
        ("[-2, -1, 1, -2, 4]", "ap-list;level=11", "leave out the bad primes"),
        ("-24\n252\n4 830\n1", "ap-list", "line 3: this could be one value or several"),
        ("-24\n252\n\n7\n1", "ap-list", "line 4: the line above"),
        ("-24, 252, 4 830", "ap-list", "both commas and spaces"),
    ];
    for (text, flags, cause) in cases {
        assert_refused(&read(text, flags), cause);
    }
}

#[test]
fn values_are_exact_elements_of_the_coefficient_field() {
    let expected = "3.1:-b + 1:3 5.1:1/3*b:5";
    let files = [
        ("p,a_p\n3,1-b\n5,b/3", "E=b^2-2"),
        ("prime,trace\n3,(-b + 1)\n5,(1/3*b)", "E=b^2-2"),
        ("5.1,1/3*b,5\n3.1,(-b + 1),3", "E=b^2-2"),
        ("3 -b + 1\n5 1/3*b", "E=b^2-2"),
        ("# bbgalois coefficients: b^2 - 2\n3;1-b;3\n5;b^3/6;5", ""),
        (r#"{"coefficients": "b^2 - 2", "traces": {"3": "-b + 1", "5": "b/3"}}"#, ""),
        ("[3, Mod(1 - y, y^2 - 2)]\n[5, Mod(1/3*y, y^2 - 2)]", "E=b^2-2"),
    ];
    for (text, flags) in files {
        assert_eq!(read(text, flags), expected, "{text}");
    }
    assert_eq!(read("3,2e+1", "E=e^2-2"), "3.1:2*e + 1:3");
    assert_eq!(read("3,i,3*i", "E=i^2+1;weight=2"), "3.1:i:3*i");
    assert_refused(&read("3,i,3*i+3", "E=i^2+1;weight=2"), "does not fit the weight 2");
    assert_refused(&read("3,2e+1", "E=b^2-2"), "floating-point");
}

#[test]
fn a_precision_counts_powers_of_lambda() {
    let twice = "7,1\n7,3";
    assert_eq!(read(twice, "E=b^2-2;precision=2"), "7.1:1:7");
    assert_refused(&read(twice, "E=b^2-2;precision=3"), "the prime 7.1 has the trace 3");
    assert_eq!(read("7,1\n7,4", "ell=3;precision=1"), "7.1:1:7");
    assert_refused(&read(twice, "ell=3;precision=1"), "the prime 7.1 has the trace 3");
    assert_refused(&read("7,1", "E=b^2-b-1;precision=1"), "has none");
    let older = "# bbgalois field: x\n# bbgalois precision: 4\nprime,trace,determinant\n7.1,1,\n";
    assert_eq!(read(older, ""), "7.1:1:7");
    assert_refused(&read(older, "ell=3"), "counts powers of (2)");
}

#[test]
fn a_table_may_name_its_own_field_and_level() {
    let text = "# bbgalois field: x^2 + 1\n# bbgalois level: 9.1\n5.1,2\n9.1,1";
    assert_eq!(forms(text)[0].field().unwrap().to_string(), "x^2 + 1");
    assert_eq!(read(text, ""), "5.1:2:5");
    let session =
        "Number Field in a with defining polynomial x^2 + 1\n{Fractional ideal (a + 2): 2}";
    assert!(table(session, GAUSSIAN).unwrap().coefficients().is_rational());
    // A formula above the rows is a title.
    assert_eq!(read("f = q - 2q^2 - q^3 + ...\n3,-1\n5,1\n7,-2", ""), ELEVEN);
}

#[test]
fn a_header_is_taken_at_its_word() {
    assert_eq!(read("p,a_p,chi(p)\n3,0,-1\n5,2,1", "weight=4"), "3.1:0:-27 5.1:2:125");
    assert_eq!(read("p,a_p,chi\n3,i-1,-i", "weight=2;E=i^2+1"), "3.1:i - 1:-3*i");
    assert_eq!(read("p,a_p = p + 1 - N\n3,-1", ""), "3.1:-1:3");
    assert_eq!(read("p,a_p (mod 2^3)\n3,7", "precision=3"), "3.1:7:3");
    assert_refused(&read("p,a_p mod 4\n3,3", "precision=3"), "known modulo 4");
    assert_refused(&read("p,a_p mod 3\n5,1", "precision=1"), "known modulo 3");
    for heading in ["|a_p|", "-a_p", "a_p^2", "p+1-a_p"] {
        assert_refused(&read(&format!("p,{heading}\n3,1\n5,1"), ""), "does not head exact traces");
    }
    assert_eq!(read("2.0.4.1 65.2 a\nprime,trace\n9.1,-2", GAUSSIAN), "9.1:-2:9");
}

#[test]
fn an_error_is_placed_in_the_file() {
    let cases = [
        ("p,a_p\r\n3,-1\r\n5,1.5\r\n", "", (3, 3, "1.5")),
        ("3,b\n5,2*b + c", "E=b^2-2", (2, 9, "c")),
        ("3,1\n  4,1", "", (2, 3, "4")),
        ("3,1\n3,2", "", (2, 1, "3,2")),
        ("a_3 = 1\na_5 = 1\na_7 1\na_11 = 0", "", (3, 1, "a_7 1")),
        ("{3: 1,\n 5: 2x}", "", (2, 5, "2x")),
        ("#\n2.0.4.1 41.1 a (5-4i) 2 0 0 1 1 [1] x [0,2,-2.5]", "", (2, 44, "-2.5")),
        ("level = 11\nweight = 2\naps_data = [[-2], [-1]", "", (3, 12, "[")),
    ];
    for (text, flags, expected) in cases {
        let error = table(text, flags).unwrap_err();
        let place = error.place().unwrap_or_else(|| panic!("{error}"));
        assert_eq!((place.line, place.column, &place.marked[..]), expected, "{error}");
    }
}
