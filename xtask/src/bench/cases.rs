//! What is timed.

use std::fs;

use serde_json::{Value, json};

use crate::tools::{Outcome, root};

/// A polynomial, and an ideal whose primes are S.
const TEST_SETS: [(&str, &str); 11] = [
    ("x", "2310"),
    ("x", "510510"),
    ("x", "223092870"),
    ("x", "6*1000003"),
    ("x^2+1", "390"),
    ("x^2-x+2", "70"),
    ("x^2-x+6", "6"),
    ("x^2-79", "6"),
    ("x^3-x^2+1", "6"),
    ("x^4-x^3-3*x^2+x+1", "2*(a+3)"),
    ("x^6-x^5-7*x^4+2*x^3+7*x^2-2*x-1", "2"),
];
/// Fields of large discriminant or high degree.
const SELMER: [&str; 8] = [
    "x^3-x-1000000000039",
    "x^4-x-1000000007",
    "x^6-x-100003",
    "x^8-2*x^7+34*x^6-50*x^5-10*x^4+x^3-7*x^2-55*x-83",
    "x^12-x-101",
    "x^16-x-3",
    "x^24-x-1",
    "x^24-x^23+x^19-x^18+x^17-x^16+x^14-x^13+x^12-x^11+x^10-x^8+x^7-x^6+x^5-x+1",
];
/// What is hard about a job, its field and its curve.
const CURVES: [(&str, &str, &str); 5] = [
    ("12 primes in S, image S3", "x", "[2219352135,862646785]"),
    ("Two bad primes of about 20 digits", "x", "[5165832619858,-70966993020683290661]"),
    ("A discriminant of 58 digits", "x", "[12345678901234567891,98765432109876543211]"),
    ("16 primes in S, reducible", "x", "[-(3*5*7*11*13*17*19*23*29*31*37*41*43*47*53)^2,0]"),
    (
        "Reducible over a field of discriminant 8·10^13",
        "x^2-84131656042917",
        "[-5482707841/48,-244634179112639/864]",
    ),
];
/// A longer polynomial is cut short in a table.
const LONGEST_NAME: usize = 36;

pub struct Case {
    pub name: String,
    /// The jobs, one to a line.
    pub input: String,
    /// What PARI runs beside them, if anything. It prints what [`counts`] gives, or nothing.
    pub script: String,
}

impl Case {
    pub fn new(name: String, jobs: &[Value], script: String) -> Self {
        Case { name, input: jobs.iter().map(|job| format!("{job}\n")).collect(), script }
    }
}

/// The rank and, if they are listed, the numbers of C3 and S3 fields in a result of `test-sets`.
pub fn counts(result: &Value) -> String {
    let items = |key: &str| result[key].as_array().into_iter().flatten();
    let fields = |group: &str| items("cubics").filter(|cubic| cubic["group"] == group).count();
    if result["cubics"].is_array() {
        format!("{:?}", [items("basis").count(), fields("C3"), fields("S3")])
    } else {
        items("basis").count().to_string()
    }
}

fn start(field: &str) -> String {
    format!("K = bnfinit(subst({field}, x, a), 1);")
}

fn test_sets_job(field: &str, s: &str) -> Value {
    json!({"task": "test-sets", "field": field, "S": [s]})
}

pub fn test_sets() -> Vec<Case> {
    let case = |(field, s): (&str, &str)| {
        let script: String = format!("{} print(field_counts(K, support(K, {s})))\n", start(field));
        Case::new(format!("`{field}` outside `{s}`"), &[test_sets_job(field, s)], script)
    };
    TEST_SETS.map(case).into()
}

pub fn selmer() -> Vec<Case> {
    let case = |field: &str| {
        let job = json!({"task": "test-sets", "field": field, "S": [2], "assume_reducible": true});
        let script: String =
            format!("{} print(character_rank(K, support(K, 2), 2))\n", start(field));
        let name: String = if field.len() <= LONGEST_NAME {
            format!("`{field}`")
        } else {
            format!("`{}…`", &field[..LONGEST_NAME])
        };
        Case::new(name, &[job], script)
    };
    SELMER.map(case).into()
}

/// The curves of the fixture over Q, and over quadratic fields. PARI counts the fields of each
/// distinct (K, S) once.
pub fn batches() -> Outcome<Vec<Case>> {
    let text: String = fs::read_to_string(root().join("fixtures/curves.tsv"))?;
    let case = |over: &str, is_wanted: fn(&str) -> bool| {
        let (mut jobs, mut script, mut last) = (Vec::new(), String::new(), "");
        for (field, curve) in rows(&text).filter(|(field, _)| is_wanted(field)) {
            if std::mem::replace(&mut last, field) != field {
                script += &format!("{} done = Map();\n", start(field));
            }
            script += &format!(
                "S = ramified(K, ellinit({curve}, K)); if (!mapisdefined(done, S), mapput(done, S, field_counts(K, S)));\n"
            );
            jobs.push(json!({"field": field, "curve": curve}));
        }
        Case::new(
            format!("The {} curves of `fixtures/curves.tsv` over {over}", jobs.len()),
            &jobs,
            script,
        )
    };
    Ok(vec![
        case("Q", |field| field == "x"),
        case("quadratic fields", |field| field.starts_with("x^2")),
    ])
}

/// The fields and curves of a fixture.
fn rows(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let columns = text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t'));
    columns.filter_map(|mut columns| columns.next().zip(columns.next()))
}

/// Work that has no counterpart in PARI.
pub fn sizes() -> Outcome<Vec<Case>> {
    let alone = |name: &str, jobs: &[Value]| Case::new(name.to_owned(), jobs, String::new());
    // A fixed scattering of the coefficients a4 and a6 over ±1000.
    let scattered = |i: i64| json!({"curve": [i % 2, i % 3 - 1, i / 2 % 2, i * 619 % 2001 - 1000, i * i * 397 % 1999 - 999]});
    let text: String = fs::read_to_string(root().join("fixtures/classes-74.tsv"))?;
    let classes: Vec<Value> =
        rows(&text).map(|(field, curve)| json!({"field": field, "curve": curve})).collect();
    let repeated: Vec<Value> = classes.iter().cycle().take(100_000).cloned().collect();
    let mut cases: Vec<Case> = vec![
        alone(
            "1,000 small curves over Q, each with its own S",
            &(1..=1000).map(scattered).collect::<Vec<_>>(),
        ),
        alone("100,000 lines: the curves of `fixtures/classes-74.tsv`, repeated", &repeated),
        alone("`test-sets` over Q for the first 10 primes", &[test_sets_job("x", "6469693230")]),
        alone("`test-sets` over Q for the first 11 primes", &[test_sets_job("x", "200560490130")]),
    ];
    for (name, field, curve) in CURVES {
        cases
            .push(alone(&format!("{name}: `{curve}`"), &[json!({"field": field, "curve": curve})]));
    }
    Ok(cases)
}
