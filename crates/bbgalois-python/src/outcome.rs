//! A finished job.

use bbgalois_jobs::Answer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// A finished job, which can be written in several formats.
#[pyclass(frozen, module = "bbgalois._native")]
pub struct Outcome {
    outcome: bbgalois_jobs::Outcome,
    #[pyo3(get)]
    json: String,
    text: Option<String>,
}

impl From<bbgalois_jobs::Outcome> for Outcome {
    fn from(outcome: bbgalois_jobs::Outcome) -> Self {
        // Long lists are computed as they are written, so the job must still be running for these.
        let (json, text) = (outcome.json(), outcome.result.as_ref().ok().map(Answer::text));
        Outcome { outcome, json, text }
    }
}

#[pymethods]
impl Outcome {
    fn write(&self, py: Python, format: &str) -> PyResult<Option<String>> {
        let write: fn(&Answer) -> Option<String> = match format {
            "text" => return Ok(self.text.clone()),
            "markdown" => Answer::markdown,
            "latex" => Answer::latex,
            "svg" => |answer| answer.svg(""),
            "dot" => |answer| answer.dot(""),
            "csv" => Answer::csv,
            "gp" => Answer::gp,
            _ => return Err(PyValueError::new_err(format!("unknown format {format}"))),
        };
        Ok(py.detach(|| write(self.outcome.result.as_ref().ok()?)))
    }
}
