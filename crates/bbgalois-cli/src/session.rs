//! Running the jobs of one command, with their progress shown and an oracle's answers kept safe.

use bbgalois_jobs::bbgalois::Proof;
use bbgalois_jobs::{
    Answer, Control, Error, ErrorKind, Job, List, Program, Runner, Settings, Side, Source, Task,
};

use crate::flags::{Limits, Setting};
use crate::output::diagnose;
use crate::progress::Progress;

pub struct Session<'a> {
    runner: Runner,
    setting: &'a Setting,
    settings: Settings,
    /// It holds the deadline, for the reading of the input and for the job together.
    clock: Control,
}

/// Makes this thread the first of a pool that lasts as long as the process. Unlike the global pool,
/// it does not wait for the others to start.
pub fn start_threads(limits: &Limits) -> Result<(), Error> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(limits.threads().map_or(0, usize::from));
    let result = pool.use_current_thread().build().map(std::mem::forget);
    result.map_err(|error| Error::new(ErrorKind::Io, error.to_string()))
}

impl<'a> Session<'a> {
    /// Starts the threads and the clock.
    pub fn new(setting: &'a Setting, settings: Settings, limits: &Limits) -> Result<Self, Error> {
        start_threads(limits)?;
        let mut session =
            Session { runner: Runner::default(), setting, settings, clock: Control::default() };
        session.restart_clock();
        Ok(session)
    }

    pub fn clock(&self) -> &Control {
        &self.clock
    }

    /// Gives the next job the whole of `--timeout`.
    pub fn restart_clock(&mut self) {
        if let Some(limit) = self.settings.timeout {
            self.clock = Control::default().with_timeout(limit);
        }
    }

    /// However the job ends, the answers of its oracles that are in no file are shown.
    pub fn run(&self, task: Task) -> Result<Answer, Error> {
        let programs = programs(&task);
        let logs =
            self.settings.proof == Proof::Unconditional || matches!(task, Task::Match { .. });
        let progress = Progress::new(logs);
        if !programs.is_empty() {
            show_on_interrupt(programs.clone())?;
        }
        let mut job = Job::new(task);
        job.field = self.setting.field.clone();
        job.s = self.setting.s.iter().cloned().map(List::Written).collect();
        job.from_flags = true;
        job.settings = self.settings.clone();
        job.settings.timeout = self.clock.remaining();
        let result = progress.show_notices(self.runner.clone()).run(job, &progress.control());
        progress.finish();
        result.map_err(|error| error.followed_by(&unsaved(&programs)))
    }
}

fn programs(task: &Task) -> Vec<Program> {
    let program = |side: &Side| match &side.source {
        Source::Program(program) => Some(program.clone()),
        _ => None,
    };
    task.sides().into_iter().filter_map(program).collect()
}

fn unsaved(programs: &[Program]) -> String {
    let heading = "\nThe oracle's answers so far, which --save FILE keeps and reads:\nprime,trace,determinant";
    let rows = programs.iter().map(Program::unsaved).filter(|rows| !rows.is_empty());
    rows.map(|rows| format!("{heading}\n{}", rows.trim_end())).collect()
}

fn show_on_interrupt(programs: Vec<Program>) -> Result<(), Error> {
    let result = ctrlc::set_handler(move || {
        diagnose(format_args!(
            "error: interrupted while the oracle was in use{}",
            unsaved(&programs)
        ));
        std::process::exit(130);
    });
    result.map_err(|error| Error::new(ErrorKind::Io, error.to_string()))
}
