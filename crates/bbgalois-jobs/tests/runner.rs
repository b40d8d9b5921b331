//! The runner, as another front end uses it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::task::Poll;
use std::time::Duration;

use bbgalois_jobs::bbgalois::{Curve, NumberField, Prime};
use bbgalois_jobs::{Control, ErrorKind, Outcome, Request, Runner, Source, Status, Stream};
use serde_json::{Value, json};

const ENDLESS: &str = r#"{"task": "test-sets", "field": "x^2+10^19+51", "proof": "unconditional"}"#;

fn answer(request: Request) -> Outcome {
    Runner::default().answer(request, &Control::default())
}

fn result(job: Value) -> Value {
    serde_json::from_str(&answer(Request::new(job.to_string())).json()).unwrap()
}

/// The traces of a curve as a function, and the norms at which it has been called.
fn traces_of(curve: &str) -> (Source, Arc<Mutex<Vec<i64>>>) {
    let curve = Curve::parse(&NumberField::rationals(), curve).unwrap();
    let asked = Arc::new(Mutex::new(Vec::new()));
    let log = asked.clone();
    let function = move |prime: &Prime| {
        log.lock().unwrap().push(prime.norm().to_i64().unwrap());
        Ok(Some((curve.trace(prime, &Control::default())?.to_string(), None)))
    };
    (Source::Function(Box::new(function)), asked)
}

#[test]
fn each_error_has_its_kind() {
    let cases = [
        (json!({"curve": [0, 0]}), "input"),
        (json!({"curve": [1, 0], "weight": 4}), "usage"),
        (json!({"curve": [1, 0], "ell": "any"}), "usage"),
        (json!({"attached": 0}), "usage"),
        (json!({"curve": [1, 0], "max_width": 1}), "limit"),
        (json!({"table": {"traces": {"3": 1, "5": 0, "7": 0}}}), "contradiction"),
        (json!({"table": {"coefficients": "b^2-b-1", "traces": {"3": "b"}}}), "no_lambda"),
        (json!({"table": {"traces": {"3": 0, "5": -2, "7": 0}}, "strict": true}), "warning"),
    ];
    for (job, kind) in cases {
        let result = result(job);
        assert_eq!(
            (&result["status"], &result["kind"]),
            (&json!("error"), &json!(kind)),
            "{result}"
        );
    }
}

#[test]
fn a_job_cannot_name_a_file_or_a_command() {
    for key in ["oracle", "save", "file", "svg", "gp"] {
        assert!(
            result(json!({key: "Cargo.toml"}))["error"].as_str().unwrap().contains("unknown key")
        );
    }
    assert_eq!(result(json!({"table": "Cargo.toml"}))["kind"], "input");
}

#[test]
fn advice_is_given_only_where_it_works() {
    let in_k = result(json!({"field": "x^2+10^100+267", "curve": [1, 0], "timeout": 60}));
    assert_eq!(in_k["kind"], "limit");
    assert!(!in_k["error"].as_str().unwrap().contains("assume"), "{in_k}");

    let s = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];
    let mut job = json!({"task": "test-sets", "S": s});
    let beyond_k = result(job.clone());
    assert_eq!(beyond_k["kind"], "auxiliary_limit");
    assert!(beyond_k["error"].as_str().unwrap().contains("assume_reducible"), "{beyond_k}");
    job["assume_reducible"] = true.into();
    assert_eq!(result(job)["status"], "ok");

    // The cubic field of this curve is out of reach, but to take it for reducible would be false.
    let irreducible = result(json!({"curve": [1, "10^45+313"], "timeout": 60}));
    assert_eq!(irreducible["kind"], "auxiliary_limit");
    assert!(!irreducible["error"].as_str().unwrap().contains("assume"), "{irreducible}");
    let slow = json!({"curve": ["12345678901234567891", "98765432109876543211"], "timeout": 1});
    let slow = result(slow).to_string();
    assert!(!slow.contains("assume_reducible"), "{slow}");
}

#[test]
fn a_function_is_asked_once_for_each_prime_at_either_ell() {
    for ell in [json!(2), json!(3), json!("any")] {
        let (function, asked) = traces_of("[0,-1,1,-10,-20]");
        let job = json!({"task": "compare", "ell": ell, "left": {"curve": [0,-1,1,0,0]}, "right": {"attached": 0, "level": 11}});
        let outcome = answer(Request::new(job.to_string()).attach(function));
        assert!(outcome.json().contains(r#""verdict":"isomorphic""#), "{}", outcome.json());
        let mut asked = asked.lock().unwrap().clone();
        asked.sort();
        assert!(!asked.is_empty() && asked.windows(2).all(|pair| pair[0] < pair[1]), "{asked:?}");
    }
}

#[test]
fn a_function_that_fails_or_panics_fails_only_its_job() {
    let kind = |function| {
        answer(Request::new(r#"{"attached": 0}"#).attach(Source::Function(function)))
            .result
            .unwrap_err()
            .kind()
    };
    assert_eq!(kind(Box::new(|_| Err("no".into()))), ErrorKind::Oracle);
    assert_eq!(kind(Box::new(|_| panic!("a bug"))), ErrorKind::Internal);
}

#[test]
fn the_bytes_of_a_file_are_a_side() {
    let file = Source::File { name: "f.csv".into(), bytes: b"3,0\r5,-2\r7,0\r".to_vec() };
    let answer = answer(Request::new(r#"{"attached": 0}"#).attach(file)).result.unwrap();
    assert!(
        answer.text().contains("f.csv") && answer.latex().is_some() && answer.svg("").is_some()
    );
}

#[test]
fn cancelling_is_not_a_timeout() {
    let flag = Arc::new(AtomicBool::new(false));
    let setter = flag.clone();
    let control = Control::default()
        .with_cancellation(flag)
        .with_progress(move |_, _, _| setter.store(true, Ordering::Relaxed));
    let outcome = Runner::default().answer(Request::new(ENDLESS), &control);
    assert_eq!(outcome.result.unwrap_err().kind(), ErrorKind::Cancelled);
    let timed = answer(Request::new(ENDLESS.replace('}', r#", "timeout": 0.05}"#)));
    assert_eq!(timed.result.unwrap_err().kind(), ErrorKind::TimedOut);
}

#[test]
fn a_cancelled_stream_ends_each_of_its_jobs() {
    let stream = Stream::default();
    stream.start(&Runner::default(), None).unwrap();
    (0..5).for_each(|_| stream.push(Request::new(ENDLESS)));
    assert!(stream.pop(Duration::from_millis(20)).is_pending());
    stream.cancel();
    for _ in 0..5 {
        let Poll::Ready(Some(line)) = stream.pop(Duration::MAX) else { panic!("a job was lost") };
        assert!(
            line.status == Status::Failed
                && line.into_json().unwrap().contains(r#""kind":"cancelled""#)
        );
    }
    assert!(matches!(stream.pop(Duration::MAX), Poll::Ready(None)));
}

#[test]
fn character_is_a_task() {
    let character = |mut job: Value| {
        (job["task"], job["S"]) = (json!("character"), json!([74]));
        result(job)
    };
    assert_eq!(character(json!({"inert": [3, 7]}))["discriminant"], "-1");
    assert_eq!(character(json!({"values": "[27 125 343]", "power": 3}))["verdict"], "equal");
    assert_eq!(
        character(json!({"values": [-1, 1, -1], "against": [-1, 1, 1]}))["witness"]["norm"],
        7
    );
    assert_eq!(character(json!({"values": [1, 1, 1]}))["kind"], "usage");
}

#[test]
fn integers_of_any_size_are_json_numbers() {
    let trace = "123456789012345678901234567890";
    let job = format!(r#"{{"table": {{"weight": 200, "traces": {{"3": {trace}}}}}}}"#);
    assert!(answer(Request::new(job)).json().contains(&format!(r#""trace":{trace},"#)));
}

#[test]
fn long_work_is_announced_before_it_starts() {
    let (notice, flag) = (Arc::new(Mutex::new(String::new())), Arc::new(AtomicBool::new(false)));
    let (heard, stop) = (notice.clone(), flag.clone());
    let runner = Runner::default().with_notices(move |text| {
        *heard.lock().unwrap() = text.to_owned();
        stop.store(true, Ordering::Relaxed);
    });
    let s = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59];
    let job = json!({"S": s, "attached": 0, "timeout": 20});
    let request = Request::new(job.to_string()).attach(traces_of("[-1,0]").0);
    let outcome = runner.answer(request, &Control::default().with_cancellation(flag));
    assert_eq!(outcome.result.unwrap_err().kind(), ErrorKind::Cancelled);
    let notice = notice.lock().unwrap();
    assert!(
        ["roughly", "many_values", "assume_reducible"].iter().all(|word| notice.contains(word)),
        "{notice}"
    );

    let job = json!({"S": s, "attached": 0, "many_values": true});
    let outcome = answer(Request::new(job.to_string()).attach(traces_of("[-1,0]").0));
    assert!(outcome.json().contains(r#""assumes":["GRH"]"#), "{}", outcome.json());
}
