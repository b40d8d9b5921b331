//! Running jobs on all cores, with the results in order and the memory bounded.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use bbgalois::Control;
use bbgalois_arith::parallel::{self, SPIN_TIME, lock};

use crate::error::guarded;
use crate::spool::Spool;
use crate::{Error, Request, Runner, Status, Warning};

/// No more jobs are read while so many, or so many bytes of jobs and results, are under way.
/// And none is started while so many bytes of results wait for their turn.
const WINDOW: usize = 1024;
const WINDOW_BYTES: usize = 16 << 20;
/// After its [`SPIN_TIME`], an idle thread looks this often for parts of other jobs to help with.
const BUSY_POLL: Duration = Duration::from_micros(500);
/// With no job running, it looks this often.
const IDLE_POLL: Duration = Duration::from_secs(1);
/// While many jobs wait, results are collected for this long, so that they are written in few pieces.
const GATHERING_TIME: Duration = Duration::from_millis(5);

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

type Sink = dyn FnMut(Vec<Line>) -> Result<(), Error> + Send;

/// What the reader of the jobs and the workers share.
struct Shared {
    queue: Mutex<Queue>,
    has_work: Condvar,
    /// Signalled after each delivery.
    has_room: Condvar,
    sink: Mutex<Box<Sink>>,
}

#[derive(Default)]
struct Queue {
    /// The last jobs of `results`, which no thread has taken.
    waiting: VecDeque<Request>,
    /// For each job under way, its result once there is one.
    results: VecDeque<Option<Line>>,
    /// The number of results that have gone to the sink.
    delivered: usize,
    job_bytes: usize,
    result_bytes: usize,
    /// Whether no more jobs will come.
    is_closed: bool,
    /// Whether the reader cannot read, and so delivers the results every [`GATHERING_TIME`].
    is_gathering: bool,
    /// Whether some thread is giving results to the sink.
    is_delivering: bool,
    has_sink_failed: bool,
    /// The first error of the reader or the sink.
    failure: Option<Error>,
}

/// JSON jobs that come from an iterator, and whose results go to a sink in the same order.
///
/// Each result is passed on as soon as those before it are, so the iterator may wait for one. Jobs
/// are read at most about a thousand ahead. A stream needs threads and temporary files; where there
/// are none, as in a browser, call [`Runner::answer`] on each job in turn.
///
/// ```
/// use bbgalois_jobs::{Control, Request, Runner, Stream};
///
/// let jobs = (1..=3).map(|n| Ok(Request::new(format!(r#"{{"id": {n}, "curve": [{n}, 0]}}"#))));
/// let (sender, results) = std::sync::mpsc::channel();
/// let sink = move |lines| Ok(sender.send(lines).expect("the channel is open"));
/// Stream::open(jobs, sink).run(&Runner::default(), &Control::default())?;
/// let last = results.try_iter().flatten().nth(2).expect("each job has a result");
/// assert!(last.into_json()?.starts_with(r#"{"id":3,"#));
/// # Ok::<(), bbgalois_jobs::Error>(())
/// ```
#[must_use]
pub struct Stream(Arc<Shared>);

impl Stream {
    /// Waits for the first job. The others are read on a thread of their own, since each may be
    /// long in coming.
    pub fn open(
        mut requests: impl Iterator<Item = Result<Request, Error>> + Send + 'static,
        sink: impl FnMut(Vec<Line>) -> Result<(), Error> + Send + 'static,
    ) -> Self {
        let (queue, has_work, has_room) = Default::default();
        let sink: Mutex<Box<Sink>> = Mutex::new(Box::new(sink));
        let stream = Stream(Arc::new(Shared { queue, has_work, has_room, sink }));
        let shared: Arc<Shared> = stream.0.clone();
        if shared.read_one(&mut requests) {
            let read_all = move || {
                while shared.read_one(&mut requests) {}
                drop(shared.gather_while(|queue| !queue.waiting.is_empty()));
            };
            if let Err(error) = std::thread::Builder::new().spawn(read_all) {
                stream.0.close(Some(error.into()));
            }
        }
        stream
    }

    /// Runs the jobs on all the threads of the current rayon pool, which it holds until it returns.
    ///
    /// # Errors
    /// The first of the iterator, once the jobs before it are answered; or the first of the sink,
    /// once the jobs that have started have ended.
    pub fn run(self, runner: &Runner, control: &Control) -> Result<(), Error> {
        rayon::broadcast(|_| {
            // A thread that waits within one job must not start another.
            if !parallel::is_within_task() {
                self.0.work(runner, control);
            }
        });
        // That may have been so for every thread.
        self.0.work(runner, control);
        let queue = self.0.has_room.wait_while(lock(&self.0.queue), |queue| queue.is_delivering);
        let mut queue = self.0.deliver(queue.unwrap_or_else(PoisonError::into_inner));
        queue.failure.take().map_or(Ok(()), Err)
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.0.close(None);
        lock(&self.0.queue).waiting.clear();
    }
}

impl Queue {
    fn is_full(&self) -> bool {
        self.results.len() >= WINDOW || self.job_bytes + self.result_bytes >= WINDOW_BYTES
    }

    /// Takes the results whose turn has come.
    fn take_ready(&mut self) -> Vec<Line> {
        let lines: Vec<Line> = self.results.iter_mut().map_while(Option::take).collect();
        self.results.drain(..lines.len());
        self.delivered += lines.len();
        self.result_bytes -= lines.iter().map(|line| line.json.len()).sum::<usize>();
        lines
    }
}

impl Shared {
    /// Reads a job, or closes the stream. Says whether there may be more.
    fn read_one(&self, requests: &mut impl Iterator<Item = Result<Request, Error>>) -> bool {
        match guarded(&Control::default(), || requests.next().transpose()) {
            Ok(Some(request)) => self.push(request),
            end => {
                self.close(end.err());
                false
            }
        }
    }

    /// The reader's wait, during which it delivers the results that gather.
    fn gather_while(&self, must_wait: impl Fn(&Queue) -> bool) -> MutexGuard<'_, Queue> {
        let mut queue = lock(&self.queue);
        while must_wait(&queue) {
            queue.is_gathering = true;
            let woken = self.has_room.wait_timeout(queue, GATHERING_TIME);
            queue = woken.unwrap_or_else(PoisonError::into_inner).0;
            queue = self.deliver(queue);
            queue.is_gathering = false;
        }
        queue
    }

    /// Adds a job after waiting for room, and says whether the stream was still open.
    fn push(&self, request: Request) -> bool {
        let mut queue = self.gather_while(|queue| queue.is_full() && !queue.is_closed);
        let is_open: bool = !queue.is_closed;
        if is_open {
            queue.job_bytes += request.size();
            queue.results.push_back(None);
            queue.waiting.push_back(request);
            if queue.waiting.len() == 1 {
                self.has_work.notify_all();
            }
        }
        is_open
    }

    fn close(&self, failure: Option<Error>) {
        let mut queue = lock(&self.queue);
        (queue.is_closed, queue.failure) = (true, queue.failure.take().or(failure));
        self.has_work.notify_all();
        self.has_room.notify_all();
    }

    /// Answers jobs until there are no more. Each thread of the pool runs this.
    fn work(&self, runner: &Runner, control: &Control) {
        while let Some((place, request)) = self.take() {
            let (size, number) = (request.size(), request.line());
            let outcome = runner.answer(request, control);
            let (json, status): (Spool, Status) = outcome.whole_json();
            let warnings = outcome.result.map(|answer| answer.warnings).unwrap_or_default();
            let mut queue = lock(&self.queue);
            queue.job_bytes -= size;
            queue.result_bytes += json.len();
            let slot = place - queue.delivered;
            queue.results[slot] = Some(Line { json, status, warnings, number });
            // The reader must hear of room before the jobs run out.
            let few: usize = if queue.is_closed { 1 } else { WINDOW / 2 };
            if !queue.is_gathering || queue.waiting.len() < few {
                drop(self.deliver(queue));
            }
        }
    }

    /// Gives the sink all the results that are ready, unless another thread is doing so.
    fn deliver<'a>(&'a self, mut queue: MutexGuard<'a, Queue>) -> MutexGuard<'a, Queue> {
        while !queue.is_delivering && !queue.has_sink_failed {
            let lines: Vec<Line> = queue.take_ready();
            if lines.is_empty() {
                break;
            }
            queue.is_delivering = true;
            drop(queue);
            let result = guarded(&Control::default(), || lock(&self.sink)(lines));
            let has_failed: bool = result.map_err(|error| self.close(Some(error))).is_err();
            queue = lock(&self.queue);
            (queue.is_delivering, queue.has_sink_failed) = (false, has_failed);
            if has_failed {
                queue.waiting.clear();
            }
            self.has_room.notify_all();
        }
        queue
    }

    /// The next job with its place in the order, or `None` when there will be no more.
    fn take(&self) -> Option<(usize, Request)> {
        let mut idle_since = Instant::now();
        loop {
            let mut queue = lock(&self.queue);
            let place = queue.delivered + queue.results.len() - queue.waiting.len();
            if queue.result_bytes < WINDOW_BYTES
                && let Some(request) = queue.waiting.pop_front()
            {
                return Some((place, request));
            }
            let is_running = queue.results.iter().any(Option::is_none);
            if is_running && idle_since.elapsed() < SPIN_TIME {
                drop(queue);
                std::thread::yield_now();
            } else if queue.is_closed && queue.waiting.is_empty() {
                return None;
            } else {
                let pause: Duration = if is_running { BUSY_POLL } else { IDLE_POLL };
                drop(self.has_work.wait_timeout(queue, pause));
            }
            while rayon::yield_now() == Some(rayon::Yield::Executed) {
                idle_since = Instant::now();
            }
        }
    }
}
