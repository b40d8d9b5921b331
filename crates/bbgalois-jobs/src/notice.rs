//! Saying at the start of long work how long it should take, and what would shorten it.

use std::fmt;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use bbgalois::{Control, Forecast, Proof, Work};
use bbgalois_arith::parallel::lock;

use crate::setup::key;
use crate::{Ell, Job, Side, Source, Task};

/// Work that should take this long is announced.
const LONG: Duration = Duration::from_secs(8);

/// Whoever hears the notices.
#[derive(Clone)]
pub(crate) struct Listener(pub Arc<dyn Fn(&str) + Send + Sync>);

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Listener")
    }
}

impl Listener {
    /// The control for a job, which announces each kind of long work once.
    pub fn announcing(&self, job: &Job, control: Control) -> Control {
        let (listener, choices) = (self.clone(), Choices::of(job));
        let announced: Mutex<Vec<Work>> = Mutex::default();
        control.with_forecasts(move |Forecast { work, subject, time, .. }| {
            let is_parallel = matches!(work, Work::AuxiliaryFields | Work::Cubics);
            let time =
                time.div_f64(if is_parallel { rayon::current_num_threads() as f64 } else { 1.0 });
            let mut announced = lock(&announced);
            if time >= LONG && !announced.contains(work) {
                announced.push(*work);
                let remedies = choices.remedies(*work).join("; ");
                (listener.0)(&format!("{subject} will take roughly {}; {remedies}", roughly(time)));
            }
        })
    }
}

/// What a job could have done otherwise.
struct Choices {
    from_flags: bool,
    is_unconditional: bool,
    may_take_many_values: bool,
    /// What it would mean to assume the residual representation reducible, if that is open.
    if_reducible: Option<&'static str>,
}

impl Choices {
    fn of(Job { task, settings, from_flags, .. }: &Job) -> Self {
        let is_costly =
            |side: &&Side| matches!(side.source, Source::Program(_) | Source::Function(_));
        Choices {
            from_flags: *from_flags,
            is_unconditional: settings.proof == Proof::Unconditional,
            may_take_many_values: !settings.many_values && task.sides().iter().any(is_costly),
            if_reducible: match (task, settings.ell) {
                _ if settings.assume_reducible => None,
                (Task::TestSets(_), Ell::Two) => Some("leaves out the cubic fields and T0"),
                (Task::TestSets(_), _) | (_, Ell::Any) => None,
                _ => Some("spares them, if the residual representation is reducible"),
            },
        }
    }

    fn remedies(&self, work: Work) -> Vec<String> {
        let is_fields = work == Work::AuxiliaryFields;
        let remedies = [
            (
                "proof",
                Some("auto is quicker, under GRH")
                    .filter(|_| self.is_unconditional && work != Work::Cubics),
            ),
            (
                "many_values",
                Some("asks for many values instead, under GRH")
                    .filter(|_| is_fields && self.may_take_many_values),
            ),
            ("assume_reducible", self.if_reducible.filter(|_| is_fields || work == Work::Cubics)),
            ("timeout", Some("bounds the run")),
        ];
        let say = |(name, effect): (&str, Option<&str>)| {
            Some(format!("{} {}", key(name, self.from_flags), effect?))
        };
        remedies.into_iter().filter_map(say).collect()
    }
}

/// In the largest unit of which there are at least two.
fn roughly(time: Duration) -> String {
    let units = [("days", 86_400), ("hours", 3600), ("minutes", 60)];
    let fitting = units.into_iter().find(|(_, length)| time.as_secs() >= 2 * length);
    let (unit, length) = fitting.unwrap_or(("seconds", 1));
    format!("{} {unit}", time.as_secs() / length)
}
