//! The one way from a job to its answer.

use std::sync::Arc;

use bbgalois::{Control, NumberField, Options, Prime};
use bbgalois_arith::sorted_set;

use crate::error::guarded;
use crate::notice::Listener;
use crate::setup::{Fields, Setup, key};
use crate::{Answer, At, Error, ErrorKind, Job, Outcome, Request, Settings, Task, Warning, tasks};

/// Runs jobs. Clones share bounded caches of all that depends only on the field and S, which never
/// change a result.
#[derive(Clone, Debug, Default)]
pub struct Runner {
    /// The settings that a JSON job has unless it says otherwise.
    pub defaults: Settings,
    /// Kept for its caches.
    options: Options,
    fields: Fields,
    listener: Option<Listener>,
}

impl Runner {
    /// Tells `listener`, at the start of work that should take more than about ten seconds, how long
    /// it should take and what would shorten it. It may be called from any thread.
    #[must_use]
    pub fn with_notices(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Runner { listener: Some(Listener(Arc::new(listener))), ..self }
    }

    /// Runs a typed job. `control` can cancel it, and hears of its progress.
    ///
    /// # Errors
    /// For bad input, contradictory values, a limit, or an interruption: see [`ErrorKind`].
    pub fn run(&self, mut job: Job, control: &Control) -> Result<Answer, Error> {
        let is_strict = job.settings.strict;
        let answer = guarded(control, || {
            let setup = self.set_up(&mut job, control)?;
            let doubts = Warning::about_notation(&job, &setup.field, setup.control());
            let mut answer = tasks::run(job.task, &setup)?;
            answer.warnings.extend(doubts);
            Ok(answer)
        })?;
        if is_strict && !answer.warnings.is_empty() {
            let messages: Vec<&str> =
                answer.warnings.iter().map(|warning| &warning.message[..]).collect();
            return Err(Error::new(ErrorKind::Warning, messages.join(" ")));
        }
        Ok(answer)
    }

    /// Runs a JSON job. Whatever goes wrong, a bug included, is an error in the outcome.
    pub fn answer(&self, request: Request, control: &Control) -> Outcome {
        let line = request.line();
        let (id, job) = request.read(&self.defaults, control);
        let result = job.and_then(|job| self.run(job, control));
        let result = result.map_err(|error| line.into_iter().fold(error, Error::on_line));
        if id.is_some() { Outcome { id, result } } else { Outcome::new(None, result) }
    }

    /// Starts the clock, and reads the field and S.
    fn set_up(&self, job: &mut Job, control: &Control) -> Result<Setup, Error> {
        let options = self.options(job, control);
        let (control, from_flags) = (&options.control, job.from_flags);
        control.check()?;
        let field = match (&job.field, named_field(&mut job.task, control)?) {
            (None, Some(named)) => named,
            (text, _) => self
                .fields
                .read(text.as_deref().unwrap_or("x"), control)
                .at(key("field", from_flags))?,
        };
        let lists: Result<Vec<Vec<Prime>>, Error> =
            job.s.iter().map(|list| list.primes(&field, control)).collect();
        let s = sorted_set(lists.at(key("S", from_flags))?.concat());
        Ok(Setup {
            field,
            is_field_given: job.field.is_some(),
            given_s: (!job.s.is_empty()).then_some(s),
            settings: job.settings.clone(),
            options,
            from_flags,
            fields: self.fields.clone(),
        })
    }

    fn options(&self, job: &Job, control: &Control) -> Options {
        let (mut options, settings) = (self.options.clone(), &job.settings);
        options.proof = settings.proof;
        options.assume_reducible = settings.assume_reducible;
        options.max_width = settings.max_width;
        options.checks = settings.checks as usize;
        options.congruence = settings.congruence;
        options.many_values = settings.many_values;
        options.control = match settings.timeout {
            Some(limit) => control.clone().with_timeout(limit),
            None => control.clone(),
        };
        if let Some(listener) = &self.listener {
            options.control = listener.announcing(job, options.control);
        }
        options
    }
}

/// The first field that a side names. The files of values are read on the way.
fn named_field(task: &mut Task, control: &Control) -> Result<Option<NumberField>, Error> {
    let is_comparison = matches!(task, Task::Compare(..));
    let mut named = Vec::new();
    for side in task.sides_naming_the_field() {
        named.extend(side.named_field(control)?);
    }
    // A side over Q is compared with one over a larger field by its base change.
    let larger = named.iter().find(|field| is_comparison && field.degree() > 1);
    Ok(larger.or(named.first()).cloned())
}
