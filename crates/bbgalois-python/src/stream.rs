//! Many jobs at once.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};

use bbgalois_arith::parallel::lock;
use bbgalois_jobs::{Control, Line, Request, Runner};
use pyo3::prelude::*;

use crate::task::{receive, spawn};

/// So many results wait for Python at most. A long one holds an open file.
const UNREAD: usize = 64;

/// A queue of jobs, whose results come out in order.
#[pyclass(frozen, module = "bbgalois._native")]
pub struct Stream {
    /// `None` once the stream is cancelled.
    jobs: Mutex<Option<Sender<Request>>>,
    lines: Mutex<Receiver<Line>>,
    cancelled: Arc<AtomicBool>,
}

impl Stream {
    pub fn start(runner: Runner, threads: Option<NonZeroUsize>) -> PyResult<Self> {
        let ((jobs, requests), (results, lines)) = (mpsc::channel(), mpsc::sync_channel(UNREAD));
        let cancelled: Arc<AtomicBool> = Arc::default();
        let control = Control::default().with_cancellation(cancelled.clone());
        spawn(threads, move || {
            let sink = move |lines: Vec<Line>| {
                // Python may have stopped waiting.
                lines.into_iter().for_each(|line| drop(results.send(line)));
                Ok(())
            };
            // After a failure the channel is closed, which `pop` reports.
            let stream = bbgalois_jobs::Stream::open(requests.into_iter().map(Ok), sink);
            drop(stream.run(&runner, &control));
        })?;
        Ok(Stream { jobs: Mutex::new(Some(jobs)), lines: Mutex::new(lines), cancelled })
    }
}

#[pymethods]
impl Stream {
    fn push(&self, job: String) {
        if let Some(jobs) = &*lock(&self.jobs) {
            drop(jobs.send(Request::new(job)));
        }
    }

    fn pop(&self, py: Python, milliseconds: u64) -> PyResult<Option<String>> {
        Ok(receive(py, &self.lines, milliseconds)?.map(Line::into_json).transpose()?)
    }

    fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
        *lock(&self.jobs) = None;
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.cancel();
    }
}
