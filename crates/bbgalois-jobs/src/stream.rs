//! Running jobs on all cores, with the results in order and the memory bounded.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::task::Poll;
use std::time::{Duration, Instant};

use bbgalois::Control;
use bbgalois_arith::parallel::VIGIL;

use crate::spool::Spool;
use crate::{Error, ErrorKind, Request, Runner, Status, Warning};

/// A stream is full while so many jobs, or so many bytes of jobs and results, are in it.
const WINDOW: usize = 1024;
const WINDOW_BYTES: usize = 16 << 20;
/// After its [`VIGIL`], an idle thread looks this often for parts of other threads' jobs to help with.
const NAP: Duration = Duration::from_micros(500);
/// With no job running, it looks this often.
const SLEEP: Duration = Duration::from_secs(1);
/// While more jobs wait, results are collected for this long, so that the caller is not woken for each.
const GATHER: Duration = Duration::from_millis(5);

/// The result of one job of a [`Stream`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Line {
    json: Spool,
    /// How the job ended.
    pub status: Status,
    /// The warnings that the JSON holds.
    pub warnings: Vec<Warning>,
    /// The line of its file on which the job starts.
    pub number: Option<u64>,
}

impl Line {
    /// Writes the JSON, without a line end. A long one has waited in a temporary file, so this
    /// takes little memory.
    ///
    /// # Errors
    /// If `out` fails, or that file cannot be read.
    pub fn write_json(self, out: &mut dyn Write) -> io::Result<()> {
        self.json.copy_to(out)
    }

    /// The same as a string.
    ///
    /// # Errors
    /// If a temporary file cannot be read.
    pub fn into_json(self) -> io::Result<String> {
        let mut bytes: Vec<u8> = Vec::with_capacity(self.json.len());
        self.write_json(&mut bytes)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    }
}

/// A queue of JSON jobs with threads of its own. Results come out in the order in which the jobs
/// went in. Dropping it cancels the jobs that are left.
///
/// ```
/// use std::{task::Poll, time::Duration};
/// use bbgalois_jobs::{Request, Runner, Stream};
///
/// let stream = Stream::default();
/// stream.start(&Runner::default(), None)?;
/// for n in 1..=3 {
///     stream.push(Request::new(format!(r#"{{"id": {n}, "curve": [{n}, 0]}}"#)));
/// }
/// stream.close();
/// for n in 1..=3 {
///     let Poll::Ready(Some(line)) = stream.pop(Duration::from_secs(600)) else { panic!() };
///     assert!(line.into_json()?.starts_with(&format!(r#"{{"id":{n},"#)));
/// }
/// # Ok::<(), bbgalois_jobs::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Stream {
    shared: Arc<Shared>,
    pool: OnceLock<rayon::ThreadPool>,
}

#[derive(Debug, Default)]
struct Shared {
    queue: Mutex<Queue>,
    cancelled: Arc<AtomicBool>,
    has_work: Condvar,
    has_result: Condvar,
    has_room: Condvar,
}

#[derive(Debug, Default)]
struct Queue {
    /// The last jobs of `results`, which no thread has taken.
    waiting: VecDeque<Request>,
    /// For each job in the stream, its result once there is one.
    results: VecDeque<Option<Line>>,
    /// The number of jobs that have left the stream.
    popped: usize,
    bytes: usize,
    is_closed: bool,
    /// Whether a caller of `push` waits for room.
    is_blocked: bool,
}

impl Stream {
    /// Gives the stream so many threads, or one for each core. Jobs may be pushed before, and wait.
    ///
    /// # Errors
    /// If the system gives no threads, or the stream has been started.
    pub fn start(&self, runner: &Runner, threads: Option<NonZeroUsize>) -> Result<(), Error> {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from)).build();
        let pool = pool.map_err(|error| Error::new(ErrorKind::Io, error.to_string()))?;
        self.pool.set(pool).map_err(|_| Error::usage("the stream has been started"))?;
        let (runner, shared) = (runner.clone(), self.shared.clone());
        // A job is no task of the pool: a thread that waits within one job must not start another.
        self.pool.wait().spawn_broadcast(move |_| shared.work(&runner));
        Ok(())
    }

    /// Whether [`push`](Self::push) would wait for results to be taken.
    pub fn is_full(&self) -> bool {
        self.shared.lock().holds(WINDOW)
    }

    /// Adds a job, after waiting for room. A closed stream drops it.
    pub fn push(&self, request: Request) {
        let mut queue = self.shared.lock();
        while queue.holds(WINDOW) && !queue.is_closed {
            queue.is_blocked = true;
            queue = self.shared.has_room.wait(queue).unwrap_or_else(PoisonError::into_inner);
        }
        if queue.is_closed {
            return;
        }
        queue.bytes += request.size();
        queue.results.push_back(None);
        queue.waiting.push_back(request);
        if queue.waiting.len() == 1 {
            self.shared.has_work.notify_all();
        }
        if queue.results.len() == 1 {
            // A caller of `pop` sleeps long only while the stream is empty.
            self.shared.has_result.notify_all();
        }
    }

    /// Says that no more jobs will come.
    pub fn close(&self) {
        self.shared.lock().is_closed = true;
        for waiters in [&self.shared.has_work, &self.shared.has_result, &self.shared.has_room] {
            waiters.notify_all();
        }
    }

    /// Closes the stream, and ends the jobs that are left with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
        self.close();
    }

    /// The next result, if it comes within about `patience`. It is `None` once the stream is closed
    /// and empty.
    pub fn pop(&self, patience: Duration) -> Poll<Option<Line>> {
        let (start, mut queue) = (Instant::now(), self.shared.lock());
        loop {
            if let Some(line) = queue.results.front_mut().and_then(Option::take) {
                queue.results.pop_front();
                queue.popped += 1;
                queue.bytes -= line.json.len();
                // Room is announced late, so that jobs come in long runs.
                if queue.is_blocked && !queue.holds(WINDOW * 3 / 4) {
                    queue.is_blocked = false;
                    self.shared.has_room.notify_all();
                }
                return Poll::Ready(Some(line));
            }
            if queue.is_closed && queue.results.is_empty() {
                return Poll::Ready(None);
            }
            let left = patience.saturating_sub(start.elapsed());
            if left.is_zero() {
                return Poll::Pending;
            }
            let pause = left.min(if queue.results.is_empty() { SLEEP } else { GATHER });
            let woken = self.shared.has_result.wait_timeout(queue, pause);
            queue = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl Queue {
    /// Whether there are so many jobs, or too many bytes.
    fn holds(&self, jobs: usize) -> bool {
        self.results.len() >= jobs || self.bytes >= WINDOW_BYTES
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The life of one thread.
    fn work(&self, runner: &Runner) {
        let control = Control::default().with_cancellation(self.cancelled.clone());
        while let Some((place, request)) = self.take() {
            let (size, number) = (request.size(), request.line());
            let outcome = runner.answer(request, &control);
            let (json, status): (Spool, Status) = outcome.whole_json();
            let warnings = outcome.result.map(|answer| answer.warnings).unwrap_or_default();
            let mut queue = self.lock();
            queue.bytes = queue.bytes + json.len() - size;
            let slot = place - queue.popped;
            queue.results[slot] = Some(Line { json, status, warnings, number });
            if queue.waiting.is_empty() {
                self.has_result.notify_all();
            }
        }
    }

    /// The next job with its place in the order, or `None` when there will be no more.
    fn take(&self) -> Option<(usize, Request)> {
        let mut idle_since = Instant::now();
        loop {
            let mut queue = self.lock();
            let place = queue.popped + queue.results.len() - queue.waiting.len();
            if let Some(request) = queue.waiting.pop_front() {
                return Some((place, request));
            }
            let is_running = queue.results.iter().any(Option::is_none);
            if is_running && idle_since.elapsed() < VIGIL {
                drop(queue);
                std::thread::yield_now();
            } else if queue.is_closed {
                return None;
            } else {
                drop(self.has_work.wait_timeout(queue, if is_running { NAP } else { SLEEP }));
            }
            while rayon::yield_now() == Some(rayon::Yield::Executed) {
                idle_since = Instant::now();
            }
        }
    }
}
