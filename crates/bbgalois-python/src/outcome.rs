//! A finished job.

use bbgalois_jobs::Answer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// A finished job, which can be written in several formats.
#[pyclass(frozen, module = "bbgalois._native")]
pub struct Outcome {
    answer: Option<Box<Answer>>,
    #[pyo3(get)]
    json: String,
    text: Option<String>,
}

impl From<bbgalois_jobs::Outcome> for Outcome {
    fn from(outcome: bbgalois_jobs::Outcome) -> Self {
        // Long lists are computed as they are written, so the job must still be running for these.
        let (json, answer) = (outcome.json(), outcome.result.ok().map(Box::new));
        Outcome { text: answer.as_deref().map(Answer::text), answer, json }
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
        Ok(py.detach(|| write(self.answer.as_deref()?)))
    }
}
