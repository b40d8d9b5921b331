//! Showing the progress of long work on standard error.

use std::io::{IsTerminal, stderr};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use bbgalois_arith::parallel::lock;
use bbgalois_jobs::{Control, Runner};
use indicatif::{ProgressBar, ProgressStyle};

use crate::output::diagnose;

/// Work that ends sooner shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(400);
/// The time between two lines in a log.
const LOG_INTERVAL: Duration = Duration::from_secs(2);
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
        let without_terminal = if log { Style::Log } else { Style::Hidden };
        Self::styled(if stderr().is_terminal() { Style::Bar } else { without_terminal })
    }

    pub fn hidden() -> Self {
        Self::styled(Style::Hidden)
    }

    fn styled(style: Style) -> Self {
        let (since, position) = (Instant::now(), Position::default());
        Progress(Arc::new(Mutex::new(Display { style, since, bar: None, position })))
    }

    /// A control that reports here.
    pub fn control(&self) -> Control {
        let progress = self.clone();
        Control::default()
            .with_progress(move |stage, done, total| progress.show(stage, done, total))
    }

    /// The runner, with its notices shown here.
    pub fn show_notices(&self, runner: Runner) -> Runner {
        let progress = self.clone();
        runner.with_notices(move |text| progress.note(text))
    }

    /// `done` of `total` steps are finished; a total of 0 is unknown.
    pub fn show(&self, stage: &str, done: u64, total: u64) {
        let Ok(mut display) = self.0.try_lock() else { return };
        let steps = display.position.advance(stage, done, total);
        match display.style {
            Style::Bar if display.since.elapsed() >= BAR_DELAY => {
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

    /// Writes a line above the bar.
    fn note(&self, text: &str) {
        let say = || diagnose(format_args!("note: {text}"));
        lock(&self.0).bar.as_ref().map_or_else(say, |bar| bar.suspend(say));
    }

    /// Clears the bar, and shows no more.
    pub fn finish(&self) {
        let mut display = lock(&self.0);
        display.style = Style::Hidden;
        if let Some(bar) = display.bar.take() {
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
