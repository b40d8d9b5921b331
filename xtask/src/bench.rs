//! Whole processes, timed beside PARI/GP. This prints the tables of `docs/performance.md`.

mod cases;
mod three;

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::tools::{self, Outcome, cargo, gp, root};
use cases::Case;

/// A process that takes longer than this, in seconds, is run only once.
const REPEATED_BELOW: f64 = 1.0;
/// A job in the table of the prime 3 is stopped after so many seconds.
const LONGEST_AT_3: &str = "10";
/// The copy of the program that is timed.
const INSTALLED: &str = "bench.bin";
/// The memory of a process is read this often.
const POLL: Duration = Duration::from_millis(2);

#[derive(clap::Args)]
pub struct Settings {
    /// Each time under a second is the median of this many runs
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Prints only the table of the prime 3 beside 2, which needs no PARI/GP
    #[arg(long)]
    three: bool,
}

pub fn run(settings: &Settings) -> Outcome<()> {
    if !settings.three {
        gp(&[], "")?;
    }
    tools::run(cargo().args(["build", "--release"]))?;
    // As `cargo install` does. The file that the linker has just written is slower to load.
    fs::copy(in_target("release/bbgalois"), in_target(INSTALLED))?;
    three_beside_two(settings.runs)?;
    if settings.three {
        return Ok(());
    }
    beside_pari("Test sets", &cases::test_sets(), settings.runs)?;
    beside_pari("Selmer groups", &cases::selmer(), settings.runs)?;
    beside_pari("Batches of curves", &cases::batches()?, settings.runs)?;
    println!("## Size and memory\n\n| Work | Time | One thread | Peak memory |\n|---|---|---|---|");
    for case in cases::sizes()? {
        let mut peak: Option<u64> = None;
        let [all, one] = time_ours(&case, settings.runs, Some(&mut peak))?;
        let memory: String =
            peak.map_or("unknown".to_owned(), |kb| format!("{} MB", kb.div_ceil(1024)));
        println!("| {} | {all:.3} s | {one:.3} s | {memory} |", case.name);
    }
    Ok(())
}

/// Each job is timed on one thread.
fn three_beside_two(runs: u32) -> Outcome<()> {
    let titles: String = three::TASKS.map(|(title, ..)| title).join(" | ");
    println!("## The prime 3\n\n| Degree | Mod 3 | {titles} |\n|---|---|---|---|---|---|---|");
    for row in three::rows() {
        print!("| {} |", row[0].name);
        for case in &row {
            fs::write(in_target("bench.jsonl"), &case.input)?;
            let flags = ["--threads", "1", "--timeout", LONGEST_AT_3];
            let seconds: f64 = median(runs, || batch(&flags, None).map(drop))?;
            let result: Value = serde_json::from_slice(&fs::read(in_target("bench.out"))?)?;
            match (result["status"].as_str(), result["kind"].as_str()) {
                (Some("ok"), _) => print!(" {seconds:.3} s |"),
                (Some("undetermined"), _) => print!(" None, in {seconds:.3} s |"),
                (_, Some("timeout")) => print!(" Over {LONGEST_AT_3} s |"),
                _ => return Err(format!("{}: {result}", case.name).into()),
            }
        }
        println!();
    }
    println!();
    Ok(())
}

fn beside_pari(title: &str, cases: &[Case], runs: u32) -> Outcome<()> {
    println!(
        "## {title}\n\n| Case | bbgalois | One thread | PARI/GP | Ratio | Ratio, one thread |"
    );
    println!("|---|---|---|---|---|---|");
    let mut logs: [f64; 2] = [0.0; 2];
    for case in cases {
        let ([all, one], mut theirs) = (time_ours(case, runs, None)?, String::new());
        let peer: f64 = median(runs, || {
            gp(&["reference", "peer"], &case.script).map(|counts| theirs = counts)
        })?;
        if !theirs.is_empty() {
            let ours: String =
                cases::counts(&serde_json::from_slice(&fs::read(in_target("bench.out"))?)?);
            if ours != theirs.trim() {
                return Err(format!("{}: we count {ours}, and PARI {theirs}", case.name).into());
            }
        }
        let (name, ratio, alone) = (&case.name, peer / all, peer / one);
        println!("| {name} | {all:.3} s | {one:.3} s | {peer:.3} s | {ratio:.1}× | {alone:.1}× |");
        logs = [logs[0] + ratio.ln(), logs[1] + alone.ln()];
    }
    let [ratio, alone] = logs.map(|sum| (sum / cases.len() as f64).exp());
    println!("| Geometric mean | | | | {ratio:.1}× | {alone:.1}× |\n");
    Ok(())
}

fn in_target(name: &str) -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into())).join(name)
}

/// The seconds of `batch` on all threads and on one. `peak` gets the most memory, in kB, on all.
fn time_ours(case: &Case, runs: u32, mut peak: Option<&mut Option<u64>>) -> Outcome<[f64; 2]> {
    fs::write(in_target("bench.jsonl"), &case.input)?;
    let succeed = |flags: &[&str], peak: Option<&mut Option<u64>>| -> Outcome<()> {
        if batch(flags, peak)? {
            Ok(())
        } else {
            Err(format!("{}: a job failed", case.name).into())
        }
    };
    let all: f64 = median(runs, || succeed(&[], peak.as_deref_mut()))?;
    Ok([all, median(runs, || succeed(&["--threads", "1"], None))?])
}

/// Runs the jobs that were written last, and says whether they all succeeded.
fn batch(flags: &[&str], peak: Option<&mut Option<u64>>) -> Outcome<bool> {
    let mut command = Command::new(in_target(INSTALLED));
    command.arg("batch").arg(in_target("bench.jsonl")).args(flags);
    let mut child = command.stdout(File::create(in_target("bench.out"))?).spawn()?;
    if let Some(peak) = peak {
        while child.try_wait()?.is_none() {
            *peak = high_water_mark(child.id()).max(*peak);
            std::thread::sleep(POLL);
        }
    }
    Ok(child.wait()?.success())
}

/// The most resident memory that a process has had, in kB, where Linux tells it.
fn high_water_mark(process: u32) -> Option<u64> {
    let status: String = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

/// The median time of `work`, in seconds.
fn median(runs: u32, mut work: impl FnMut() -> Outcome<()>) -> Outcome<f64> {
    let mut times: Vec<f64> = Vec::new();
    while times.len() < runs as usize && times.iter().all(|&time| time < REPEATED_BELOW) {
        let start = Instant::now();
        work()?;
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    Ok(times[times.len() / 2])
}
