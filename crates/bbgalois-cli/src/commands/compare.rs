//! The commands `compare` and `match`.

use std::path::{Path, PathBuf};

use bbgalois_jobs::{Answer, Error, Side, Status, Task};
use clap::ArgMatches;

use super::session::Session;
use crate::args::{Compare, Match};
use crate::files::{self, Files};
use crate::inputs;
use crate::output::Format;

pub fn compare(args: &Compare, given: &ArgMatches) -> Result<Status, Error> {
    if args.sources.count() > 2 {
        return Err(Error::usage("compare takes one or two of --curve, --table and --oracle"));
    }
    let mut files = args.sources.files()?;
    files.writes("--gp", args.paper.gp.as_deref())?;
    let format = files.format(args.setting.json, args.paper.latex)?;
    let mut session = Session::new(&args.setting, &args.ring, &args.effort)?;
    (session.settings.checks, session.settings.congruence) = (args.checks, args.congruence);
    let task = args.sources.sides(given).map(|mut sides| match (sides.remove(0), sides.pop()) {
        (left, Some(right)) => Task::Compare(left, right),
        (left, None) => Task::Plan(left),
    });
    conclude(task.and_then(|task| session.run(task)), format, args.paper.gp.as_deref())
}

pub fn match_files(args: &Match) -> Result<Status, Error> {
    let mut files = Files::default();
    args.curves.iter().try_for_each(|path| files.reads("--curves", path))?;
    args.forms.iter().try_for_each(|path| files.reads("--forms", path))?;
    files.writes("--gp", args.gp.as_deref())?;
    let format = files.format(args.setting.json, false)?;
    let session = Session::new(&args.setting, &args.ring, &args.effort)?;
    let read = |paths: &[PathBuf]| {
        paths.iter().map(|path| inputs::file(path)).collect::<Result<Vec<Side>, _>>()
    };
    let task = || {
        let (curves, mut forms) = (read(&args.curves)?, read(&args.forms)?);
        args.said.apply(&mut forms)?;
        Ok(Task::Match { curves, forms })
    };
    conclude(task().and_then(|task| session.run(task)), format, args.gp.as_deref())
}

/// Prints the result, even if its script cannot be written.
fn conclude(
    result: Result<Answer, Error>,
    format: Format,
    gp: Option<&Path>,
) -> Result<Status, Error> {
    let written = result.as_ref().map_or(Ok(()), |answer| files::write_script(gp, || answer.gp()));
    let status = format.print(None, result)?;
    written.map(|()| status)
}
