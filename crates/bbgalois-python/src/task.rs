//! One job, running on threads of its own.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use bbgalois_arith::parallel::lock;
use bbgalois_jobs::{Control, Request, Runner, Source};
use bbgalois_nf::Prime;
use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::outcome::Outcome;

/// What the main thread of the command line has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// A file's name and contents, or `None` in their place for a function.
pub type Attachment = (String, Option<PyBackedBytes>);
/// A trace and perhaps a determinant, if the function knows them.
type Value = Option<(String, Option<String>)>;

/// What the job has to say to Python.
#[derive(IntoPyObject)]
enum Event {
    /// That some work will be long.
    Announces(String),
    Asks(Question),
    Ends(Outcome),
}

/// The job waits for the value of an attached function at a prime. Dropping this fails the job.
#[pyclass(frozen, module = "bbgalois._native")]
pub struct Question {
    #[pyo3(get)]
    attachment: usize,
    prime: Prime,
    reply: Sender<Value>,
}

#[pymethods]
impl Question {
    fn prime(&self) -> (String, String, [String; 2]) {
        let prime = &self.prime;
        let generators = [prime.characteristic().to_string(), prime.generator().to_string()];
        (prime.label(), prime.norm().to_string(), generators)
    }

    fn field(&self) -> Vec<String> {
        crate::decimals(&self.prime.local().ring.polynomial)
    }

    fn reply(&self, value: Value) {
        // The job may have ended meanwhile, and then nobody needs the value.
        self.reply.send(value).ok();
    }
}

/// A running job.
#[pyclass(frozen, module = "bbgalois._native")]
pub struct Task {
    events: Mutex<Receiver<Event>>,
    cancelled: Arc<AtomicBool>,
    progress: Arc<Mutex<Option<(String, u64, u64)>>>,
}

impl Task {
    pub fn start(
        runner: Runner,
        job: String,
        attachments: Vec<Attachment>,
        threads: Option<NonZeroUsize>,
    ) -> PyResult<Self> {
        let (sender, events) = mpsc::channel();
        let task = Task {
            events: Mutex::new(events),
            cancelled: Arc::default(),
            progress: Arc::default(),
        };
        let progress = task.progress.clone();
        let control = Control::default().with_cancellation(task.cancelled.clone()).with_progress(
            move |stage, done, total| *lock(&progress) = Some((stage.to_owned(), done, total)),
        );
        let notices = sender.clone();
        let runner =
            runner.with_notices(move |text| drop(notices.send(Event::Announces(text.to_owned()))));
        let mut request = Request::new(job);
        for (position, (name, bytes)) in attachments.into_iter().enumerate() {
            request = request.attach(match bytes {
                Some(bytes) => Source::File { name, bytes: bytes.to_vec() },
                None => function(position, sender.clone()),
            });
        }
        spawn(threads, move || {
            let outcome = runner.answer(request, &control);
            // Python may have stopped waiting.
            sender.send(Event::Ends(outcome.into())).ok();
        })?;
        Ok(task)
    }
}

/// Starts `work` in a new pool. A shared one would have no threads after a fork, and could run out
/// of them when a user's function starts jobs itself.
pub fn spawn(threads: Option<NonZeroUsize>, work: impl FnOnce() + Send + 'static) -> PyResult<()> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads.map_or(0, usize::from))
        .stack_size(STACK_BYTES)
        // Without a handler a panic would abort Python. This way `receive` reports it.
        .panic_handler(drop);
    pool.build().map_err(|error| PyOSError::new_err(error.to_string()))?.spawn(work);
    Ok(())
}

/// The next message of some work, if it comes in time.
pub fn receive<T: Send>(
    py: Python,
    channel: &Mutex<Receiver<T>>,
    milliseconds: u64,
) -> PyResult<Option<T>> {
    match py.detach(|| lock(channel).recv_timeout(Duration::from_millis(milliseconds))) {
        Ok(message) => Ok(Some(message)),
        Err(RecvTimeoutError::Timeout) => Ok(None),
        Err(RecvTimeoutError::Disconnected) => {
            Err(PyRuntimeError::new_err("internal error, please report it with the input"))
        }
    }
}

#[pymethods]
impl Task {
    fn wait(&self, py: Python, milliseconds: u64) -> PyResult<Option<Event>> {
        receive(py, &self.events, milliseconds)
    }

    fn progress(&self) -> Option<(String, u64, u64)> {
        lock(&self.progress).take()
    }

    fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
        // With the receiver go the questions that nobody will answer.
        *lock(&self.events) = mpsc::channel().1;
    }
}

/// A source that asks Python for each value, and waits.
fn function(attachment: usize, events: Sender<Event>) -> Source {
    Source::Function(Box::new(move |prime| {
        let (reply, answer) = mpsc::channel();
        // If the question cannot be sent it is dropped, and `recv` fails.
        events.send(Event::Asks(Question { attachment, prime: prime.clone(), reply })).ok();
        Ok(answer.recv()?)
    }))
}
