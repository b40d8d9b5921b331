//! Streams of jobs.

mod common;

use std::io::{BufRead, BufReader, Write};

use common::*;

fn jobs(count: usize) -> String {
    (1..=count)
        .map(|n| {
            format!("{{\"id\": {n}, \"curve\": [0, {}, 0, {}, {}]}}\n", n % 7, n % 11 + 13, n % 2)
        })
        .collect()
}

/// Every key of a job and of a result. Released keys keep their meaning, so this only grows.
#[test]
fn the_wire_format() {
    let jobs = r#"{"id": "curve", "curve": [0, 0, 0, -1, 0], "proof": "unconditional"}
{"id": ["any", 1e400], "task": "analyze", "field": "2.0.4.1", "curve": "[0, 2]", "comment": "S3"}
{"id": "table", "S": [2], "table": {"traces": {"3": 252, "5": "4830", "7": -16744}, "weight": 12, "precision": 4}}
{"id": "reducible", "S": "2", "table": {"traces": {"3": 2, "5": 2, "7": 2}, "determinants": {"3": 1, "5": 1, "7": 1}}, "max_width": 3, "assume_reducible": true}
{"id": "sets", "task": "test-sets", "S": [3], "basis": [-3]}
{"id": "livne", "task": "test-sets", "S": [2], "livne": true}
{"id": "same", "task": "compare", "left": {"curve": [-1, 0]}, "right": {"curve": [4, 0]}}
{"id": "other", "task": "compare", "left": {"curve": [-1, 0]}, "right": {"table": {"traces": {"5": 2}}}}
{"id": "plan", "task": "compare", "left": {"curve": [-1, 0]}}
{"id": "primes", "task": "primes", "field": "x^2+1", "S": [100000000000000000039, "2+i"], "up_to": 2}
{"id": "error", "curve": [0, 0]}"#;
    insta::assert_snapshot!(feed(&["batch", "-"], jobs).out);
}

#[test]
fn a_bad_job_does_not_stop_the_others() {
    let bad = [
        ("not json", "line 1: not JSON"),
        ("[1]", "expected an object"),
        (r#"{"feild": "x^2+1", "curve": [1, 0]}"#, "unknown key `feild`"),
        (r#"{"oracle": "echo 2"}"#, "unknown key `oracle`"),
        (r#"{"task": "solve"}"#, "unknown task"),
        (r#"{"task": "primes", "curve": [1, 0]}"#, "belongs to the task analyze"),
        (r#"{"curve": [1, 0], "curve": [2, 0]}"#, "appears twice"),
        (r#"{"curve": [1.5, 0]}"#, "curve: cannot read `1.5`"),
        (r#"{"task": "compare", "left": {}}"#, "left: expected exactly one"),
        (&"[".repeat(100_000), "not JSON"),
    ];
    let input: String = bad.iter().map(|(job, _)| format!("{job}\n")).collect();
    let run = feed(&["batch", "-"], input + "\n" + &jobs(1));
    let results = run.results();
    for ((job, cause), result) in bad.iter().zip(&results) {
        assert!(result["error"].as_str().unwrap().contains(cause), "{job}: {result}");
    }
    assert_eq!(
        (run.code, results.len(), &results[bad.len()]["status"]),
        (1, bad.len() + 1, &"ok".into())
    );
}

#[test]
fn threads_shards_and_encodings_change_no_result() {
    let (jobs, run) = (jobs(1500), |flags: &[&str], input: &[u8]| {
        feed(&[&["batch", "-"], flags].concat(), input).out
    });
    let whole = run(&["--threads", "1"], jobs.as_bytes());
    assert_eq!(whole.lines().count(), 1500);
    assert!(run(&["--threads", "5"], jobs.as_bytes()) == whole);
    let utf16: Vec<u8> = format!("\u{feff}{}", jobs.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for (shard, first) in [("1/30", 0), ("2/30", 1), ("30/30", 29), ("0/30", 29)] {
        assert!(run(&["--shard", shard], &utf16).lines().eq(whole.lines().skip(first).step_by(30)));
    }
}

#[test]
fn results_stream_and_a_closed_pipe_ends_the_batch_quietly() {
    let mut child = start(BINARY, &["batch", "-"]);
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let mut line = String::new();
    input.write_all(jobs(1).as_bytes()).unwrap();
    output.read_line(&mut line).unwrap();
    assert!(line.starts_with("{\"id\":1,\"status\":\"ok\""));
    drop(output);
    input.write_all(jobs(1).as_bytes()).unwrap();
    let run = Run::of(child);
    assert_eq!((run.code, run.err.as_str()), (0, ""));
}

#[test]
fn a_timeout_ends_only_its_own_job() {
    let endless = r#"{"task": "test-sets", "field": "x^2+10^19+51", "proof": "unconditional"}"#;
    let results = feed(
        &["batch", "-", "--timeout", "1", "--threads", "1"],
        format!("{endless}\n{}", jobs(1)),
    )
    .results();
    assert_eq!((&results[0]["kind"], &results[1]["status"]), (&"timeout".into(), &"ok".into()));
}
