//! Many jobs at once.

use std::task::Poll;
use std::time::Duration;

use bbgalois_jobs::{Line, Request};
use pyo3::prelude::*;

/// A queue of jobs, whose results come out in order.
#[pyclass(frozen, module = "bbgalois._native")]
pub struct Stream(pub bbgalois_jobs::Stream);

#[pymethods]
impl Stream {
    fn is_full(&self) -> bool {
        self.0.is_full()
    }

    fn push(&self, py: Python, job: String) {
        py.detach(|| self.0.push(Request::new(job)));
    }

    fn pop(&self, py: Python, milliseconds: u64) -> PyResult<Option<String>> {
        match py.detach(|| self.0.pop(Duration::from_millis(milliseconds))) {
            Poll::Ready(line) => Ok(line.map(Line::into_json).transpose()?),
            Poll::Pending => Ok(None),
        }
    }

    fn cancel(&self) {
        self.0.cancel();
    }
}
