//! The work of each task.

mod black_boxes;
mod character;
mod sets;

use std::sync::Arc;

use bbgalois::{Control, Discriminants, NumberField, Options, Prime};

use crate::{Answer, Body, Error, Task, advice};

/// Primes are listed up to this norm.
const LISTED_NORM: u64 = 10_000_000;

/// What all tasks share, once it is read.
pub(crate) struct Setting {
    pub field: NumberField,
    pub given_s: Option<Vec<Prime>>,
    pub options: Options,
    pub from_flags: bool,
}

/// What the user calls a JSON key: that, or the flag of the same meaning.
pub(crate) fn key(name: &str, from_flags: bool) -> String {
    match (from_flags, name) {
        (false, _) => name.to_owned(),
        (true, "S") => "-S".to_owned(),
        (true, _) => format!("--{}", name.replace('_', "-")),
    }
}

impl Setting {
    pub fn s(&self) -> &[Prime] {
        self.given_s.as_deref().unwrap_or_default()
    }

    pub fn control(&self) -> &Control {
        &self.options.control
    }

    pub fn key(&self, name: &str) -> String {
        key(name, self.from_flags)
    }

    /// K(S,2)_u. A task builds it first, so that a limit here is told from one in the extensions of K.
    pub fn group(&self, s: &[Prime]) -> Result<Arc<Discriminants>, Error> {
        let group = self.options.discriminants(&self.field, s);
        group.map_err(|error| advice::in_base_field(error.into(), self))
    }
}

pub(crate) fn run(task: Task, setting: &Setting) -> Result<Answer, Error> {
    match task {
        Task::Analyze(side) => black_boxes::analyze(side, setting),
        Task::Compare(left, right) => black_boxes::compare(left, right, setting),
        Task::Plan(side) => black_boxes::plan(side, setting),
        Task::TestSets(wanted) => sets::test_sets(&wanted, setting),
        Task::Character(question) => character::character(question.as_ref(), setting),
        Task::Primes(up_to) if up_to > Some(LISTED_NORM) => {
            Err(Error::limit(format!("primes are listed up to the norm {LISTED_NORM}")))
        }
        Task::Primes(up_to) => {
            Ok(Answer::new(&setting.field, setting.s(), &[], Body::Primes(up_to)))
        }
    }
}
