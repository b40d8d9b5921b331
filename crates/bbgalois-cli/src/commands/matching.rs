//! The command `match`.

use std::path::PathBuf;

use bbgalois_jobs::{Error, Side, Status, Task};
use clap::{ArgGroup, Args};

use crate::destination::Destination;
use crate::files::Files;
use crate::flags::{Effort, Paper, Ring, Said, Setting};
use crate::inputs;
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois match --curves curves.2.0.23.1 --forms newforms.23
  bbgalois match --curves curves.2.0.23.1 --forms newforms.23 --ell any --json --gp check.gp")]
#[command(group(ArgGroup::new("values").multiple(true)))]
pub struct Match {
    /// A file of curves, one a line (- for standard input); the flag may be repeated
    #[arg(long, value_name = "FILE", required = true, num_args = 1..)]
    curves: Vec<PathBuf>,
    /// A file of newforms (- for standard input); the flag may be repeated
    #[arg(long, value_name = "FILE", required = true, num_args = 1.., group = "values")]
    forms: Vec<PathBuf>,
    #[command(flatten)]
    setting: Setting,
    #[command(flatten)]
    paper: Paper,
    #[command(flatten)]
    said: Said,
    #[command(flatten)]
    ring: Ring,
    #[command(flatten)]
    effort: Effort,
}

pub fn run(args: &Match) -> Result<Status, Error> {
    let mut files = Files::default();
    args.curves.iter().try_for_each(|path| files.reads("--curves", path))?;
    args.forms.iter().try_for_each(|path| files.reads("--forms", path))?;
    let destination = Destination::new(files, &args.setting, &args.paper, None)?;
    let session =
        Session::new(&args.setting, args.effort.settings(&args.ring), &args.effort.limits)?;
    let read = |paths: &[PathBuf]| -> Result<Vec<Side>, Error> {
        paths.iter().map(|path| inputs::file(path, session.clock())).collect()
    };
    let task = || {
        let (curves, mut forms) = (read(&args.curves)?, read(&args.forms)?);
        args.said.apply(&mut forms, session.clock())?;
        Ok(Task::Match { curves, forms })
    };
    destination.deliver(None, task().and_then(|task| session.run(task)))
}
