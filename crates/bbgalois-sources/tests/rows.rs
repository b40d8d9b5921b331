//! Files of rows, as people and programs write them.

mod common;

use bbgalois_analysis::BlackBox;
use bbgalois_arith::Rng;
use bbgalois_nf::{Control, NumberField};
use bbgalois_sources::{Conventions, Error, Table};
use common::{assert_refused, show};

const CLEAN: &str = "5.1:2:5 9.1:-2:9 17.2:-6:17";

fn table(bytes: &[u8], weight: Option<u32>) -> Result<Table, Error> {
    let k = NumberField::parse("x^2 + 1").unwrap();
    Table::read(&k, &[], bytes, Conventions::new(weight, None), &Control::default())
}

fn read(text: &str) -> String {
    show(table(text.as_bytes(), None))
}

const FILES: &[&str] = &[
    "5.1,2\n9.1,-2\n17.2,-6\n",
    "prime,trace\r\n17.2,-6\r\n\r\n5.1,2\r\n,\r\n9.1,-2",
    "5.1\t2\t5\r9.1\t-2\t9\r17.2\t-6\t17\r",
    "  5.1   2\n  9.1  -2  # inert\n 17.2  -6\n",
    "Hecke eigenvalues for a form of level 65\n\nPRIME;TRACE\n5,1;2\n9,1;-2,00\n17,2;−6\n",
    "Table 1\n5.1 2\n9.1 -2\n17.2 -6\n",
    "2024 export,,\nP,N(P),a_P\n2+i,5,+2\n3,9,-2.0\n1+4I,17,-6\n",
    "sep=;\n\"Prime\";\"Eigenvalue\";\"Notes\"\n\"(5, a + 2)\";\"2\";\"split; small\"\n\"(3)\";\"-2\";\n\"(17, a-4)\";\"-6\";\n",
    "2 + i  2\n3  -2\n1 + 4*i  -6\n",
    "[5, 5, w + 2], 2\n[9,3,3], -2\n[17, 17, w - 4], -6\n",
    "det,trace,label\n5,2,5.1\n9,-2,9.1\ndet,trace,label\n17,-6,17.2\n",
    "5.1,2\n9.1,-2\nprime,trace\n17.2,-6\n5.1,2\n2.1,-1\n13.1,?\n13.2,\n",
    ",,prime,trace\n,,5.1,2\n,,9.1,-2\n,,17.2,-6\n",
    "| prime | trace |\n|---|---|\n| 5.1 | 2 |\n| 9.1 | -2 |\n| 17.2 | -6 |\n",
    "```csv\nprime,note,trace\n5.1E+00,\"two\nlines\",2E+00\n9.1,a; b [c,-2.000e0\n17.2,d\te,-6\n```\n",
    "[2+i, 2]\n[3, -2]\n[(17, a-4), -6]\n",
    "[ <2+i, 2>, <3, -2>,\n  <1+4*i, -6> ]\n",
    "[5.1, 2; 9.1, -2; 17.2, -6]",
    "5 [5, 5, w + 2] 2\n9 [9, 3, 3] -2\n17 [17, 17, w - 4] -6",
    "# trace prime\n2 5.1\n-2 9.1\n-6 17.2\n",
    "idéal premier;trace\n=\"5.1\";2\n'9.1;-2\n17.2;\u{a0}-6\n",
    r#"{"traces": {"5.1": 2, "3": "-2", "1+4*a": -6, "13.1": null}}"#,
    r#"{"traces": {"5.1": 2, "9.1": -2, "17.2": -6}, "determinants": {"2+i": 5, "3": 9, "17.2": 17}}"#,
];

#[test]
fn every_layout_gives_the_same_table() {
    for file in FILES {
        assert_eq!(read(file), CLEAN, "{file}");
    }
}

#[test]
fn every_encoding_gives_the_same_table() {
    let text = "Valeurs propres à vérifier\nprime;trace\n5.1;2\n9.1;–2\n17.2;-6\n";
    let marked = format!("\u{feff}{text}");
    let files = [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
    ];
    for bytes in files {
        assert_eq!(show(table(&bytes, None)), CLEAN);
    }
}

#[test]
fn thousands_are_read_where_they_are_not_ambiguous() {
    assert_eq!(read("5.1;4.830\n9.1;-1.234.567"), "5.1:4830:5 9.1:-1234567:9");
    assert_eq!(read("5.1;4 830\n9.1;\"1,234.00\""), "5.1:4830:5 9.1:1234:9");
    assert_eq!(read("5.1,123456789012345678901234567890"), "5.1:123456789012345678901234567890:5");
}

#[test]
fn what_is_wrong_or_ambiguous_is_refused_with_its_line() {
    let cases = [
        ("5.1,2\n9.1,1.2E+17", "line 2: `1.2E+17` is a floating-point number"),
        ("5.1,123456789012345000", "line 1: `123456789012345000` and every other long number"),
        (r#"{"traces": {"5.1": 1.2e17}}"#, "traces[\"5.1\"]: `1.2e17` is a floating-point number"),
        ("5.1;1,414", "line 1: `1,414` is ambiguous"),
        ("5.1,1E+01", "floating-point"),
        ("5.1,2\n#N/A,2", "line 2: cannot read `#N/A`"),
        ("prime,note,trace\n5.1,see #3,2", "line 2: there are 2 cells"),
        ("p,#E(Fp)\n5.1,4", "does not head exact traces"),
        ("p,a_p mod 4\n5.1,2", "give the precision"),
        ("prime,trace,det,weight\n5.1,2,,4", "the column `weight` holds numbers"),
        (
            "label,generator,trace\n5.2,2+i,2",
            "line 2: one column names the prime 5.2 and another 5.1",
        ),
        ("NaN,2\n9.1,2", "line 1: cannot read `NaN`"),
        ("5.1,(2)", "`(2)` could be positive, or negative"),
        ("5.1,2.5", "`2.5` is not an integer"),
        ("5.1,two\n9.1,2", "line 1: `two` is not an integer"),
        ("2+j,2\n9.1,2", "line 1: cannot read `2+j`"),
        ("5.1,2\nTotal,2", "line 2: cannot read `Total`"),
        ("5,2", "line 1: `5` is not a prime: it is 5.1 * 5.2"),
        (
            "5.1,2\n2+i,4",
            "line 2: the prime 5.1 has the trace 4 and determinant 5, but 2 and 5 at line 1",
        ),
        (r#"{"traces": {"5.1": 2, "5.1": 4}}"#, "the prime 5.1 has the trace 4"),
        ("5.1,2,25\n9.1,2", "line 2: 9.1 has no determinant"),
        ("5.1,5,2,5", "other columns need a header"),
        ("5.1\n9.1", "line 1: expected a prime, a trace"),
        ("prime,trace\n5.1,4,830", "line 2: there are 3 cells, but the header has 2"),
        ("prime,trace,chi\n5.1,2,-5", "line 1: the column `chi` holds numbers"),
        ("prime,a_p,trace\n5.1,2,4", "both `a_p` and `trace`"),
        ("prime,trace\n5.1,2\ntrace,prime\n2,9.1", "line 3: this header differs"),
        (r#"{"traces": {}, "precison": 3}"#, "unknown key `precison`"),
        (r#"{"traces": {}, "weight": 0}"#, "the weight 0 is not between 1 and 1000"),
        ("# bbgalois field: x^2 + 2\n9.1,2", "the file is for the field of x^2 + 2"),
        ("# bbgalois field: x\n3,2", "the file is for Q, not for the field of x^2 + 1"),
        ("", "no row"),
        ("PK\u{3}\u{4}\0\0xl", "not a text file"),
    ];
    for (file, cause) in cases {
        assert_refused(&read(file), cause);
    }
    assert_refused(&read(&format!("5.1,{}", "7".repeat(10_001))), "more than 10000 digits");
    assert_refused(&show(table(b"5.1,2,5", Some(3))), "does not fit the weight 3");
}

#[test]
fn the_primes_above_2_join_s_just_when_the_determinant_ramifies() {
    let s = |bytes: &[u8], weight| table(bytes, weight).unwrap().ramified_primes().len();
    assert_eq!(
        [s(b"5.1,2", None), s(b"5.1,2", Some(1)), s(b"5.1,2,-1", None), s(b"5.1,2,25", None)],
        [1, 0, 0, 1]
    );
    assert_eq!(show(table(b"2.1,1\n5.1,2", Some(1))), "2.1:1:1 5.1:2:1");
}

#[test]
fn damaged_files_never_panic() {
    let (mut rng, mut outcomes) = (Rng::new(11), [0, 0]);
    let (k, noise) =
        (NumberField::parse("x^2 + 1").unwrap(), b"0159,;.\t\n \"([{}])-+eE#?ai\xff\x96\0");
    for _ in 0..20_000 {
        let mut bytes = FILES[rng.below(FILES.len())].as_bytes().to_vec();
        for _ in 0..1 + rng.below(4) {
            let (at, length) = (rng.below(bytes.len()), rng.below(2));
            bytes.splice(
                at..at + length,
                (0..rng.below(3)).map(|_| noise[rng.below(noise.len())]).collect::<Vec<_>>(),
            );
        }
        let (conventions, control) = (Conventions::default(), Control::default());
        outcomes[usize::from(Table::read(&k, &[], &bytes, conventions, &control).is_ok())] += 1;
        assert!(
            !show(Table::read_classical(&11.into(), &[], &bytes, conventions, &control))
                .contains("internal")
        );
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}
