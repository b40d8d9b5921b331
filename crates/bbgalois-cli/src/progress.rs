//! Telling of long work on standard error: an estimate at its start, and then its progress.

use std::io::{IsTerminal, stderr};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use bbgalois_jobs::bbgalois::{Forecast, Proof, Work};
use bbgalois_jobs::{Control, Settings};
use indicatif::{ProgressBar, ProgressStyle};

use crate::output::diagnose;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);
/// The time between two lines in a log.
const LOG_INTERVAL: Duration = Duration::from_secs(2);
/// Work that should take this long is announced.
const LONG: Duration = Duration::from_secs(8);
/// The steps of the bar.
const STEPS: u64 = 1000;

#[derive(Clone)]
pub struct Progress(Arc<Mutex<Display>>);

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Hidden,
    Bar,
    /// A line now and then.
    Log,
}

struct Display {
    style: Style,
    /// The start, or the last line logged.
    since: Instant,
    bar: Option<ProgressBar>,
    position: Position,
    announced: Vec<Work>,
}

/// How far a stage is. It never goes back, though a stage may revise its total or start again.
#[derive(Default)]
struct Position {
    stage: String,
    steps: u64,
}

impl Position {
    fn advance(&mut self, stage: &str, done: u64, total: u64) -> u64 {
        if self.stage != stage {
            *self = Position { stage: stage.to_owned(), steps: 0 };
        }
        let steps = u128::from(done.min(total)) * u128::from(STEPS) / u128::from(total.max(1));
        self.steps = self.steps.max(steps as u64);
        self.steps
    }
}

impl Progress {
    /// A bar on a terminal. Elsewhere nothing, or a line now and then if it is to `log`.
    pub fn new(log: bool) -> Self {
        Self::styled(match (stderr().is_terminal(), log) {
            (true, _) => Style::Bar,
            (false, true) => Style::Log,
            (false, false) => Style::Hidden,
        })
    }

    pub fn hidden() -> Self {
        Self::styled(Style::Hidden)
    }

    fn styled(style: Style) -> Self {
        let (since, position) = (Instant::now(), Position::default());
        Progress(Arc::new(Mutex::new(Display {
            style,
            since,
            bar: None,
            position,
            announced: Vec::new(),
        })))
    }

    fn lock(&self) -> MutexGuard<'_, Display> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A control that reports here, for a job with these settings.
    pub fn control(&self, settings: &Settings, has_oracle: bool) -> Control {
        let (progress, announcer, settings) = (self.clone(), self.clone(), settings.clone());
        Control::default()
            .with_progress(move |stage, done, total| progress.show(stage, done, total))
            .with_forecasts(move |forecast| announcer.announce(forecast, &settings, has_oracle))
    }

    /// `done` of `total` steps are finished; a total of 0 is unknown.
    pub fn show(&self, stage: &str, done: u64, total: u64) {
        let Ok(mut display) = self.0.try_lock() else { return };
        let steps = display.position.advance(stage, done, total);
        match display.style {
            Style::Bar if display.since.elapsed() >= PATIENCE => {
                let bar = display.bar.get_or_insert_with(|| new_bar(total > 0));
                bar.set_message(if total > 0 {
                    stage.to_owned()
                } else {
                    format!("{done} {stage}")
                });
                bar.set_position(steps);
            }
            Style::Log if display.since.elapsed() >= LOG_INTERVAL => {
                display.since = Instant::now();
                diagnose(format_args!("{stage}: {done} of {total}"));
            }
            _ => {}
        }
    }

    /// Says once for each kind of work that it will be long, and what would shorten it.
    fn announce(&self, forecast: &Forecast, settings: &Settings, has_oracle: bool) {
        let is_parallel = matches!(forecast.work, Work::AuxiliaryFields | Work::Cubics);
        let threads = if is_parallel { rayon::current_num_threads() } else { 1 };
        let (time, mut display) = (forecast.time.div_f64(threads as f64), self.lock());
        if time < LONG || display.announced.contains(&forecast.work) {
            return;
        }
        display.announced.push(forecast.work);
        let remedies = remedies(forecast.work, settings, has_oracle).join("; ");
        let say = || {
            diagnose(format_args!(
                "note: {} will take roughly {}. {remedies}.",
                forecast.subject,
                roughly(time)
            ))
        };
        display.bar.as_ref().map_or_else(say, |bar| bar.suspend(say));
    }

    pub fn finish(&self) {
        if let Some(bar) = self.lock().bar.take() {
            bar.finish_and_clear();
        }
    }
}

fn new_bar(has_total: bool) -> ProgressBar {
    let template =
        if has_total { "{msg} [{bar:30}] {percent}% {elapsed}" } else { "{msg} {elapsed}" };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(STEPS).with_style(style.progress_chars("=> "))
}

/// The flags that would shorten this work.
fn remedies(work: Work, settings: &Settings, has_oracle: bool) -> Vec<&'static str> {
    let (is_fields, is_unconditional) =
        (work == Work::AuxiliaryFields, settings.proof == Proof::Unconditional);
    let remedies = [
        (is_unconditional && work != Work::Cubics, "--proof auto is quicker, under GRH"),
        (
            is_fields && has_oracle && !settings.many_values,
            "--many-values asks the oracle for many values instead, under GRH",
        ),
        (
            is_fields && !settings.assume_reducible,
            "--assume-reducible spares them, if the residual representation is reducible",
        ),
        (work == Work::Cubics, "without --all and --json they are only counted"),
        (true, "--timeout SECONDS bounds the run"),
    ];
    remedies.into_iter().filter_map(|(applies, remedy)| applies.then_some(remedy)).collect()
}

/// In the largest unit of which there are at least two.
fn roughly(time: Duration) -> String {
    let units = [("days", 86_400), ("hours", 3600), ("minutes", 60)];
    let (unit, length) = units
        .into_iter()
        .find(|(_, length)| time.as_secs() >= 2 * length)
        .unwrap_or(("seconds", 1));
    format!("{} {unit}", time.as_secs() / length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bar_never_goes_back_within_a_stage() {
        let mut position = Position::default();
        let reports = [
            ("relations", 5, 10),
            ("relations", 1, 10),
            ("relations", 6, 20),
            ("relations", 16, 20),
            ("fields", 1, 4),
        ];
        let steps = reports.map(|(stage, done, total)| position.advance(stage, done, total));
        assert_eq!(steps, [500, 500, 500, 800, 250]);
    }
}
