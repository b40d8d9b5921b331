//! Deadlines, cancellation and progress reports for long computations.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use web_time::Instant;

type Observer = Arc<dyn Fn(&str, u64, u64) + Send + Sync>;
type Forecaster = Arc<dyn Fn(&Forecast) + Send + Sync>;

/// A kind of work that can be long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Work {
    /// The search for relations in one field.
    Relations,
    /// The check of all primes up to Minkowski's bound, which an unconditional proof needs.
    MinkowskiBound,
    /// The searches in the auxiliary fields of many discriminants.
    AuxiliaryFields,
    /// Finding a small polynomial for each cubic field.
    Cubics,
}

/// A guess at the time that some work will take, made from sizes before it starts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// The kind of work.
    pub work: Work,
    /// What is to be done, such as `4096 auxiliary fields of degree 4`.
    pub subject: String,
    /// The time on one core. It can be out by a factor of several.
    pub time: Duration,
}

/// Shorter work is not forecast.
const NOTABLE_SECONDS: f64 = 1.0;

/// A deadline, a way to cancel and a progress observer. None changes a result; the default has none.
///
/// ```
/// use std::time::Duration;
/// use bbgalois_arith::{Control, TimedOut};
///
/// assert_eq!(Control::default().with_timeout(Duration::ZERO).check(), Err(TimedOut));
/// ```
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    cancelled: Option<Arc<AtomicBool>>,
    observer: Option<Observer>,
    forecaster: Option<Forecaster>,
}

/// The deadline of a [`Control`] has passed, or its work was cancelled.
/// [`Control::is_cancelled`] tells the two apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the time limit was reached")]
pub struct TimedOut;

impl Control {
    /// Gives up once `limit` has passed, counted from now.
    #[must_use]
    pub fn with_timeout(mut self, limit: Duration) -> Self {
        self.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Gives up once `flag` is set, which any thread may do.
    #[must_use]
    pub fn with_cancellation(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancelled = Some(flag);
        self
    }

    /// Whether the flag of [`with_cancellation`](Self::with_cancellation) is set.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Calls `observer(stage, done, total)` as work goes on, possibly from several threads.
    #[must_use]
    pub fn with_progress(
        mut self,
        observer: impl Fn(&str, u64, u64) + Send + Sync + 'static,
    ) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Calls `observer` at the start of work that should take a second or more, possibly from
    /// several threads.
    #[must_use]
    pub fn with_forecasts(mut self, observer: impl Fn(&Forecast) + Send + Sync + 'static) -> Self {
        self.forecaster = Some(Arc::new(observer));
        self
    }

    /// The same deadline and cancellation with no observers, for a part of some larger work that
    /// reports for it.
    #[doc(hidden)]
    #[must_use]
    pub fn silent(&self) -> Self {
        Control { deadline: self.deadline, cancelled: self.cancelled.clone(), ..Control::default() }
    }

    /// The same but for the observer of progress.
    #[doc(hidden)]
    #[must_use]
    pub fn without_progress(&self) -> Self {
        Control { observer: None, ..self.clone() }
    }

    /// Tells the observer of forecasts that work of about so many `seconds` is starting.
    #[doc(hidden)]
    pub fn forecast(&self, work: Work, seconds: f64, subject: impl FnOnce() -> String) {
        if let Some(observer) = self.forecaster.as_ref().filter(|_| seconds >= NOTABLE_SECONDS) {
            let time: Duration = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
            observer(&Forecast { work, subject: subject(), time });
        }
    }

    /// The time left, if there is a deadline.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Fails once the deadline has passed, or the work is cancelled.
    ///
    /// # Errors
    ///
    /// [`TimedOut`], in both cases.
    #[inline]
    pub fn check(&self) -> Result<(), TimedOut> {
        match self.deadline {
            _ if self.is_cancelled() => Err(TimedOut),
            Some(deadline) if Instant::now() >= deadline => Err(TimedOut),
            _ => Ok(()),
        }
    }

    /// Tells the observer that `done` of `total` steps of `stage` are finished.
    #[inline]
    pub fn report(&self, stage: &str, done: u64, total: u64) {
        if let Some(observer) = &self.observer {
            observer(stage, done, total);
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}
