//! Counting the steps that several threads finish.

use std::sync::Mutex;

use bbgalois_arith::parallel::lock;
use bbgalois_nf::Control;

use crate::Error;

pub(super) struct Progress<'a> {
    stage: &'static str,
    total: u64,
    /// Held during a report, so that the observer never sees the count go back.
    done: Mutex<u64>,
    control: &'a Control,
}

impl<'a> Progress<'a> {
    pub fn new(stage: &'static str, total: usize, control: &'a Control) -> Self {
        control.report(stage, 0, total as u64);
        Progress { stage, total: total as u64, done: Mutex::new(0), control }
    }

    /// Counts one step. Fails if the work is cancelled or out of time, which may have spoilt that step.
    pub fn advance(&self) -> Result<(), Error> {
        self.control.check()?;
        let mut done = lock(&self.done);
        *done += 1;
        self.control.report(self.stage, *done, self.total);
        Ok(())
    }
}
