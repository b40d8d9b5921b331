//! All that bbgalois does, as jobs: a typed [`Job`], its [`Answer`], their JSON, and the one
//! [`Runner`] behind the command line and the Python package.
//!
//! ```
//! use bbgalois_jobs::{Control, Job, Request, Runner, Side, Source, Status, Task};
//!
//! let (runner, control) = (Runner::default(), Control::default());
//! let curve = Side::new(Source::Curve("[0, 0, 0, -1, 0]".into()));
//! let answer = runner.run(Job::new(Task::Analyze(curve)), &control)?;
//! assert!(answer.text().contains("width 2"));
//!
//! let outcome = runner.answer(Request::new(r#"{"id": 7, "curve": [-1, 0]}"#), &control);
//! assert_eq!(outcome.status(), Status::Answered);
//! assert!(outcome.json().starts_with(r#"{"id":7,"status":"ok""#));
//! # Ok::<(), bbgalois_jobs::Error>(())
//! ```

mod advice;
mod answer;
mod error;
mod job;
mod job_file;
mod list;
mod notice;
mod opened;
mod report;
mod runner;
mod sets;
mod setup;
mod side;
mod spool;
mod stream;
mod tasks;
mod warning;
mod wire;

pub use answer::{Answer, Body, Finding, Match, Matches, Outcome, Pairing, Status};
pub use bbgalois;
pub use bbgalois::Control;
pub use bbgalois_nf::Place;
pub use error::{At, Error, ErrorKind};
pub use job::{Ell, Job, Question, Settings, Task, Wanted};
pub use job_file::JobFile;
pub use list::List;
pub use report::script;
pub use runner::Runner;
pub use sets::{Cubics, Sets};
pub use side::{Function, Program, Side, Source};
pub use stream::{Line, Stream};
pub use warning::Warning;
pub use wire::Request;
