//! The command `batch`: a file of jobs goes into a stream, and its results to standard output.

use std::io::{self, IsTerminal, Read, stdout};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::task::Poll;
use std::time::Duration;

use bbgalois_jobs::{At, Error, JobFile, Line, Runner, Status, Stream};

use crate::args::Batch;
use crate::files::Files;
use crate::output::{self, diagnose};
use crate::progress::Progress;

/// The longest wait for a result before the progress is shown again.
const TICK: Duration = Duration::from_millis(200);

/// How much of the file has been read.
#[derive(Default)]
struct Tally {
    bytes: AtomicU64,
    jobs: AtomicU64,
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
}

pub fn run(args: &Batch) -> Result<Status, Error> {
    Files::default().reads("the file of jobs", &args.file)?;
    let (stream, tally) = (Arc::new(Stream::default()), Arc::new(Tally::default()));
    let file = Counted(crate::inputs::open(&args.file)?, tally.clone());
    let (for_reader, shard) = (stream.clone(), args.shard.unwrap_or((0, 1)));
    // The reader goes first. It is then done with a short file before the workers need its core.
    let reader = std::thread::spawn(move || {
        let result = feed(file, shard, &for_reader);
        for_reader.close();
        result
    });
    // Results on the terminal show the progress themselves.
    let progress = if stdout().is_terminal() { Progress::hidden() } else { Progress::new(false) };
    let mut runner = progress.attend(Runner::default());
    runner.defaults = args.effort.settings(&args.ring);
    stream.start(&runner, args.effort.threads())?;

    let size = args.file.metadata().map_or(0, |file| file.len());
    let (mut worst, mut done) = (Status::Answered, 0);
    while let Some(lines) = ready(&stream) {
        done += lines.len() as u64;
        worst = lines.iter().map(|line| line.status).fold(worst, Status::max);
        write(lines)?;
        progress.show("jobs", done, tally.estimate(size));
    }
    progress.finish();
    reader
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        .at(args.file.display())?;
    // The process ends next, sooner than the caches could be freed and the threads woken to end.
    std::mem::forget((runner, stream));
    Ok(worst)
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

/// Pushes the jobs of one shard.
fn feed(
    file: Counted<Box<dyn Read + Send>>,
    (index, count): (u64, u64),
    stream: &Stream,
) -> io::Result<()> {
    let tally = file.1.clone();
    for (number, request) in (1u64..).zip(JobFile::new(file)?) {
        let request = request?;
        if number % count == index % count {
            tally.jobs.fetch_add(1, Ordering::Relaxed);
            stream.push(request);
        }
    }
    Ok(())
}

/// The next results that are there, or `None` at the end. They are written at once, for a program
/// that holds a dialogue with us.
fn ready(stream: &Stream) -> Option<Vec<Line>> {
    /// Results that come faster than they can be written must not pile up here.
    const AT_ONCE: usize = 256;
    let mut lines = match stream.pop(TICK) {
        Poll::Ready(line) => vec![line?],
        Poll::Pending => return Some(Vec::new()),
    };
    while lines.len() < AT_ONCE
        && let Poll::Ready(Some(line)) = stream.pop(Duration::ZERO)
    {
        lines.push(line);
    }
    Some(lines)
}
