//! The command `batch`: a file of jobs, and their results on standard output.

use std::io::{self, IsTerminal, Read, stderr, stdout};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use bbgalois_arith::parallel::lock;
use bbgalois_jobs::{At, Control, Error, JobFile, Line, Request, Runner, Status, Stream};
use clap::Args;

use crate::files::Files;
use crate::flags::{Effort, Ring};
use crate::output::{self, diagnose};
use crate::progress::Progress;
use crate::session::start_threads;

/// The progress is shown this often.
const TICK: Duration = Duration::from_millis(200);

#[derive(Args)]
#[command(after_help = "\
Examples:
  echo '{\"id\": 1, \"curve\": [0,0,0,-1369,0]}' | bbgalois batch -
  bbgalois batch jobs.jsonl --timeout 60 --shard 3/8 > results.3")]
pub struct Batch {
    /// The file of jobs, or - for standard input
    file: PathBuf,
    /// Run only every N-th job, starting with the I-th; I may run from 1 to N, or from 0 to N-1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(u64, u64)>,
    #[command(flatten)]
    ring: Ring,
    #[command(flatten)]
    effort: Effort,
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let parts = text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
    parts
        .filter(|&(i, n)| n > 0 && i <= n)
        .ok_or_else(|| "expected I/N with I at most N, such as 3/8".to_owned())
}

/// How much of the file has been read, and answered.
#[derive(Default)]
struct Tally {
    bytes: AtomicU64,
    jobs: AtomicU64,
    results: AtomicU64,
    worst: Mutex<Option<Status>>,
    /// This cancels the jobs that run.
    cannot_write: Arc<AtomicBool>,
}

struct Counted<R>(R, Arc<Tally>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.bytes.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

impl Tally {
    /// The number of jobs in a file of this size, as far as it can be foreseen; 0 for a pipe.
    fn estimate(&self, size: u64) -> u64 {
        let (bytes, jobs) = (self.bytes.load(Ordering::Relaxed), self.jobs.load(Ordering::Relaxed));
        jobs.saturating_mul(size) / bytes.max(1)
    }

    /// Counts some results, and writes them.
    fn write(&self, lines: Vec<Line>) -> Result<(), Error> {
        self.results.fetch_add(lines.len() as u64, Ordering::Relaxed);
        let mut worst = lock(&self.worst);
        *worst = lines.iter().map(|line| line.status).max().max(*worst);
        write(lines).inspect_err(|_| self.cannot_write.store(true, Ordering::Relaxed))
    }
}

pub fn run(args: &Batch) -> Result<Status, Error> {
    Files::default().reads("the file of jobs", &args.file)?;
    let tally = Arc::new(Tally::default());
    let counts = tally.clone();
    let stream = Stream::open(requests(args, tally.clone())?, move |lines| counts.write(lines));
    start_threads(&args.effort.limits)?;
    let progress = show_progress(args, tally.clone())?;
    let mut runner = progress.show_notices(Runner::default());
    runner.defaults = args.effort.settings(&args.ring);
    let result =
        stream.run(&runner, &Control::default().with_cancellation(tally.cannot_write.clone()));
    progress.finish();
    // The process ends next, sooner than the caches could be freed.
    std::mem::forget(runner);
    result.map(|()| lock(&tally.worst).unwrap_or(Status::Answered))
}

/// Keeps a bar moving, unless results on the terminal show the progress themselves.
fn show_progress(args: &Batch, tally: Arc<Tally>) -> Result<Progress, Error> {
    if stdout().is_terminal() || !stderr().is_terminal() {
        return Ok(Progress::hidden());
    }
    let progress = Progress::new(false);
    let (bar, size) = (progress.clone(), args.file.metadata().map_or(0, |file| file.len()));
    std::thread::Builder::new().spawn(move || {
        loop {
            bar.show("jobs", tally.results.load(Ordering::Relaxed), tally.estimate(size));
            std::thread::sleep(TICK);
        }
    })?;
    Ok(progress)
}

/// Writes some results, and then their warnings.
fn write(lines: Vec<Line>) -> Result<(), Error> {
    let mut warnings: Vec<(u64, String)> = Vec::new();
    output::write_with(|out| {
        for mut line in lines {
            let number = line.number.unwrap_or(0);
            warnings.extend(line.warnings.drain(..).map(|warning| (number, warning.message)));
            line.write_json(out)?;
            writeln!(out)?;
        }
        Ok(())
    })?;
    for (number, message) in warnings {
        diagnose(format_args!("warning: line {number}: {message}"));
    }
    Ok(())
}

/// The jobs of one shard.
fn requests(
    args: &Batch,
    tally: Arc<Tally>,
) -> Result<impl Iterator<Item = Result<Request, Error>> + Send + use<>, Error> {
    let (name, (index, count)) = (args.file.display().to_string(), args.shard.unwrap_or((0, 1)));
    let file = JobFile::new(Counted(crate::inputs::open(&args.file)?, tally.clone())).at(&name)?;
    Ok((1u64..).zip(file).filter_map(move |(number, request)| {
        let is_ours = number % count == index % count;
        tally.jobs.fetch_add(is_ours.into(), Ordering::Relaxed);
        (is_ours || request.is_err()).then(|| request.at(&name))
    }))
}
