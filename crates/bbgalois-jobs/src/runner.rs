//! The one way from a job to its answer.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};

use bbgalois::{Control, NumberField, Options};

use crate::tasks::{self, Setting, key};
use crate::{Answer, At, Error, ErrorKind, Job, Outcome, Request, Settings, Source, Task};

/// So many fields are kept, with their primes.
const KEPT_FIELDS: usize = 32;

/// Runs jobs. Clones share bounded caches of all that depends only on the field and S, which never
/// change a result.
#[derive(Clone, Debug, Default)]
pub struct Runner {
    /// The settings that a JSON job has unless it says otherwise.
    pub defaults: Settings,
    /// Kept for its cache.
    options: Options,
    fields: Arc<Mutex<VecDeque<(String, NumberField)>>>,
}

impl Runner {
    /// Runs a typed job. `control` can cancel it, and hears of its progress.
    ///
    /// # Errors
    /// For bad input, contradictory values, a limit, or an interruption: see [`ErrorKind`].
    pub fn run(&self, job: Job, control: &Control) -> Result<Answer, Error> {
        let is_strict = job.settings.strict;
        let result = self.setting(&job, control).and_then(|setting| tasks::run(job.task, &setting));
        match result {
            Err(_) if control.is_cancelled() => {
                Err(Error::new(ErrorKind::Cancelled, "the work was cancelled"))
            }
            Ok(answer) if is_strict && !answer.warnings.is_empty() => {
                let messages: Vec<&str> = answer.warnings.iter().map(|w| &w.message[..]).collect();
                Err(Error::new(ErrorKind::Warning, messages.join(" ")))
            }
            result => result,
        }
    }

    /// Runs a JSON job. Whatever goes wrong, a bug included, is an error in the outcome.
    pub fn answer(&self, request: Request, control: &Control) -> Outcome {
        let line = request.line();
        let (id, job) = request.read(&self.defaults, control);
        let result = job.and_then(|job| {
            catch_unwind(AssertUnwindSafe(|| self.run(job, control))).unwrap_or_else(|_| {
                let message = "internal error, please report it with the input";
                Err(Error::new(ErrorKind::Internal, message))
            })
        });
        let result = match line {
            Some(line) => result.at(format_args!("line {line}")),
            None => result,
        };
        if id.is_some() { Outcome { id, result } } else { Outcome::new(None, result) }
    }

    /// Starts the clock, and reads the field and S.
    fn setting(&self, job: &Job, control: &Control) -> Result<Setting, Error> {
        let options = self.options(&job.settings, control);
        let (control, from_flags) = (&options.control, job.from_flags);
        let field = match (&job.field, named_field(&job.task)) {
            (None, Some(field)) => field,
            (text, _) => {
                self.field(text.as_deref().unwrap_or("x"), control).at(key("field", from_flags))?
            }
        };
        let ideals: Vec<&str> = job.s.iter().flat_map(|list| list.entries()).collect();
        let given_s = (!job.s.is_empty()).then(|| field.prime_set(&ideals, control));
        let given_s = given_s.transpose().at(key("S", from_flags))?;
        Ok(Setting { field, given_s, options, from_flags })
    }

    fn options(&self, settings: &Settings, control: &Control) -> Options {
        let mut options = self.options.clone();
        options.proof = settings.proof;
        options.assume_reducible = settings.assume_reducible;
        options.max_width = settings.max_width;
        options.control = match settings.timeout {
            Some(limit) => control.clone().with_timeout(limit),
            None => control.clone(),
        };
        options
    }

    fn field(&self, text: &str, control: &Control) -> Result<NumberField, Error> {
        let fields = || self.fields.lock().unwrap_or_else(PoisonError::into_inner);
        let promote = |fields: &mut VecDeque<(String, NumberField)>| {
            let found = fields.iter().position(|(known, _)| known == text)?;
            fields.make_contiguous()[..=found].rotate_right(1);
            Some(fields[0].1.clone())
        };
        if let Some(field) = promote(&mut fields()) {
            return Ok(field);
        }
        let (field, mut fields) = (NumberField::parse_with(text, control)?, fields());
        Ok(promote(&mut fields).unwrap_or_else(|| {
            fields.push_front((text.to_owned(), field.clone()));
            fields.truncate(KEPT_FIELDS);
            field
        }))
    }
}

/// The first field that a side names.
fn named_field(task: &Task) -> Option<NumberField> {
    let sides = match task {
        Task::Analyze(side) | Task::Plan(side) => vec![side],
        Task::Compare(left, right) => vec![left, right],
        _ => Vec::new(),
    };
    sides.into_iter().find_map(|side| match &side.source {
        Source::Forms { forms, .. } => Some(forms.first()?.field().clone()),
        _ => None,
    })
}
