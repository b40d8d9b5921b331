//! The runner, as another front end uses it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use bbgalois_jobs::bbgalois::{Curve, NumberField, Prime};
use bbgalois_jobs::{Control, Error, ErrorKind, Line, Outcome, Request, Runner, Source, Stream};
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
fn a_cancelled_batch_ends_each_of_its_jobs() {
    let flag = Arc::new(AtomicBool::new(false));
    let control = Control::default().with_cancellation(flag.clone());
    let jobs = (0..5).map(move |i| {
        flag.store(i == 4, Ordering::Relaxed);
        Ok(Request::new(ENDLESS))
    });
    let lines = answer_all(2, jobs, &control, |_| Ok(())).0;
    assert_eq!(lines.iter().filter(|line| line.contains(r#""kind":"cancelled""#)).count(), 5);
    assert!(lines.len() == 5 && lines.iter().all(|line| line.contains(r#""status":"error""#)));
}

/// The lines that reach a sink which then does as `react` does with their number so far.
fn answer_all(
    threads: usize,
    jobs: impl Iterator<Item = Result<Request, Error>> + Send + 'static,
    control: &Control,
    react: impl Fn(usize) -> Result<(), Error> + Send + 'static,
) -> (Vec<String>, Result<(), Error>) {
    let kept = Arc::new(Mutex::new(Vec::new()));
    let all = kept.clone();
    let sink = move |lines: Vec<Line>| {
        let mut all = all.lock().unwrap();
        all.extend(lines.into_iter().map(|line| line.into_json().unwrap()));
        react(all.len())
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let result = pool.install(|| Stream::open(jobs, sink).run(&Runner::default(), control));
    (std::mem::take(&mut kept.lock().unwrap()), result)
}

#[test]
fn a_batch_ends_at_a_failure_of_its_source_or_its_sink() {
    let job = |i: usize| Ok(Request::new(format!(r#"{{"id": {i}, "task": "primes", "S": [2]}}"#)));
    let fault = |text: &str| Error::new(ErrorKind::Io, text);
    for threads in [1, 3] {
        let jobs = (0..).map(move |i| if i == 3000 { Err(fault("source")) } else { job(i) });
        let (lines, result) = answer_all(threads, jobs, &Control::default(), |_| Ok(()));
        assert_eq!((lines.len(), result.unwrap_err().to_string().as_str()), (3000, "source"));
        assert!((0..).zip(lines).all(|(i, line)| line.starts_with(&format!(r#"{{"id":{i},"#))));

        let react = move |count| if count < 10 { Ok(()) } else { Err(fault("sink")) };
        let (_, result) = answer_all(threads, (0..).map(job), &Control::default(), react);
        assert_eq!(result.unwrap_err().to_string(), "sink");
    }
}

/// Holds jobs back until it is opened, or until a minute shows that it never will be.
#[derive(Default)]
struct Gate {
    is_open: Mutex<bool>,
    opened: Condvar,
    was_forced: AtomicBool,
}

impl Gate {
    fn open(&self) {
        *self.is_open.lock().unwrap() = true;
        self.opened.notify_all();
    }

    fn job(self: &Arc<Self>, padding: usize) -> Request {
        let gate = self.clone();
        let function = move |_: &Prime| {
            let (lock, minute) = (gate.is_open.lock().unwrap(), Duration::from_secs(60));
            let (mut is_open, wait) =
                gate.opened.wait_timeout_while(lock, minute, |x| !*x).unwrap();
            gate.was_forced.fetch_or(wait.timed_out(), Ordering::Relaxed);
            *is_open = true;
            Ok(None)
        };
        let job = format!(r#"{{"attached": 0, "S": [2]{}}}"#, " ".repeat(padding));
        Request::new(job).attach(Source::Function(Box::new(function)))
    }
}

#[test]
fn a_result_is_not_withheld_after_large_jobs_have_filled_the_window() {
    // The second job ends while the reader waits for room, and the first once all is read.
    let [first, second, others]: [Arc<Gate>; 3] = Default::default();
    let mut jobs = vec![first.job(0), second.job(9 << 20)];
    jobs.extend((0..600).map(|_| others.job(0)));
    jobs.push(others.job(9 << 20));
    let last = others.job(0);
    let last = std::iter::once_with(move || {
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(100));
            second.open();
        });
        last
    });
    let end = std::iter::from_fn(move || {
        first.open();
        None
    });
    let gate = others.clone();
    let react = move |_| {
        gate.open();
        Ok(())
    };
    let jobs = jobs.into_iter().chain(last).chain(end).map(Ok);
    let lines = answer_all(2, jobs, &Control::default(), react).0;
    assert_eq!(lines.iter().filter(|line| line.contains(r#""undetermined""#)).count(), 604);
    assert!(!others.was_forced.load(Ordering::Relaxed));
}

#[test]
fn a_long_result_of_a_batch_is_that_of_the_job_alone() {
    let job = || Request::new(r#"{"task": "primes", "up_to": 200000}"#);
    let lines = answer_all(2, (0..2).map(move |_| Ok(job())), &Control::default(), |_| Ok(())).0;
    let alone = answer(job()).json();
    assert!(alone.len() > 1 << 20 && lines == [&alone[..]; 2]);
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
