//! What users stored with release 0.1.0. The files in `stored/` were written by that release, and
//! must never be written again by a later one.

mod common;

use std::fs;

use bbgalois_jobs::bbgalois::NumberField;
use common::*;
use serde_json::Value;

fn stored(name: &str) -> String {
    format!("{}/tests/stored/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// Whether `new` has every key of `old`, with the same value.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

/// A result, with the discriminant of its cubic, which is one only modulo squares, as its symbols.
fn read_result(line: &str) -> Value {
    let mut result: Value = serde_json::from_str(line).unwrap();
    let field = result["field"].as_str().map(|text| NumberField::parse(text).unwrap());
    if let (Some(field), Some(delta)) = (field, result.pointer_mut("/residual/discriminant")) {
        let element = field.element(delta.as_str().unwrap()).unwrap();
        *delta = field.primes().skip(10).take(40).map(|p| p.quadratic_symbol(&element)).collect();
    }
    result
}

#[test]
fn jobs_give_the_results_that_they_gave() {
    // The one number that the tests' parser cannot hold is an id.
    let parse = |text: String| -> Vec<Value> {
        text.replace("1e400", "0").lines().map(read_result).collect()
    };
    let old = parse(fs::read_to_string(stored("results.jsonl")).unwrap());
    let new = parse(run(&["batch", &stored("jobs.jsonl")]).out);
    assert_eq!(old.len(), new.len());
    for (old, new) in old.iter().zip(&new) {
        // Wording may change, and a proof of isomorphism may take fewer primes.
        let free: &[&str] = match old.get("steps") {
            Some(_) if old["verdict"] != "different" => &["notes", "steps", "queried", "expected"],
            _ => &["notes", "error"],
        };
        for (key, value) in old.as_object().unwrap() {
            let is_kept =
                new.get(key).is_some_and(|new| free.contains(&&key[..]) || extends(new, value));
            assert!(is_kept, "{}: {key} was {value}, and is {}", old["id"], new[key]);
        }
    }
}

#[test]
fn filled_plans_prove_what_they_proved() {
    let plans = [
        ("reducible", "x", "[1,0,1,4,-6]", "reducible"),
        ("c3", "x", "[0,-1,0,-2,1]", "C3"),
        ("s3", "x", "[0,-1,1,-10,-20]", "S3"),
        ("gaussian", "x^2+1", GAUSSIAN_CURVE, "reducible"),
        ("s3-quadratic", "x^2-x+6", "[0,1,1,a,0]", "S3"),
    ];
    for (name, field, curve, image) in plans {
        let table = stored(&format!("plan-{name}.csv"));
        let result =
            run(&["compare", "--json", "--field", field, "--curve", curve, "--table", &table])
                .json(0);
        assert_eq!(
            (&result["verdict"], &result["residual"]["image"]),
            (&"isomorphic".into(), &image.into())
        );
    }
}

/// The oracle fails if it is asked anything.
#[test]
fn saved_answers_are_enough_and_stay_as_they_are() {
    let cases: [(&str, &[&str], &str, Value); 3] = [
        ("tau", &["analyze", "--weight", "12"], "/graph/vertices", 18.into()),
        (
            "precision",
            &["analyze", "--weight", "12", "--precision", "20"],
            "/graph/vertices",
            18.into(),
        ),
        (
            "gaussian",
            &["compare", "--field", "x^2+1", "--curve", GAUSSIAN_CURVE],
            "/verdict",
            "isomorphic".into(),
        ),
    ];
    for (name, args, key, value) in cases {
        let name = format!("save-{name}.csv");
        let (original, copy) = (stored(&name), scratch(&name));
        fs::copy(&original, &copy).unwrap();
        for source in [&["--oracle", "exit 1", "--save", &copy][..], &["--table", &copy]] {
            let result = run(&[args, source, &["--json"]].concat()).json(0);
            assert_eq!(result.pointer(key), Some(&value), "{name} {source:?}");
        }
        assert_eq!(fs::read(original).unwrap(), fs::read(copy).unwrap());
    }
}
