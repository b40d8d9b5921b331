//! `bbgalois._native`: JSON jobs in, JSON results out.
//!
//! No thread started here ever touches Python. The package waits for them in short steps, and
//! between those it handles signals and calls the user's functions, on the user's own thread.
//! `_native.pyi` documents the methods.

mod outcome;
mod stream;
mod task;

use std::num::NonZeroUsize;

use bbgalois_jobs::{Control, Error};
use bbgalois_nf::{CoefficientField, Int};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use stream::Stream;
use task::{Attachment, Task};

/// The caches that jobs share.
#[pyclass(frozen, module = "bbgalois._native")]
struct Runner(bbgalois_jobs::Runner);

#[pymethods]
impl Runner {
    #[new]
    fn new() -> Self {
        Runner(bbgalois_jobs::Runner::default())
    }

    fn start(
        &self,
        job: String,
        attachments: Vec<Attachment>,
        threads: Option<NonZeroUsize>,
    ) -> PyResult<Task> {
        Task::start(self.0.clone(), job, attachments, threads)
    }

    fn stream(&self, threads: Option<NonZeroUsize>) -> PyResult<Stream> {
        Stream::start(self.0.clone(), threads)
    }
}

/// The polynomial of a field in any notation, with the constant first, and its variable.
#[pyfunction]
fn read_field(py: Python, text: &str) -> PyResult<(Vec<String>, String)> {
    // Unlike a `NumberField`, this needs no factorisation of the discriminant.
    let field = py.detach(|| CoefficientField::parse(text, &Control::default()));
    let field = field.map_err(|error| PyValueError::new_err(Error::from(error).to_string()))?;
    Ok((decimals(field.polynomial()), field.variable().to_owned()))
}

fn decimals(integers: &[Int]) -> Vec<String> {
    integers.iter().map(Int::to_string).collect()
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Runner>()?;
    module.add_class::<Stream>()?;
    module.add_class::<Task>()?;
    module.add_class::<task::Question>()?;
    module.add_class::<outcome::Outcome>()?;
    module.add_function(wrap_pyfunction!(read_field, module)?)
}
