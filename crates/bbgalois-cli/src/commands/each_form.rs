//! What the commands on one black box share: a file of several forms gives a result for each.

use bbgalois_jobs::bbgalois::Form;
use bbgalois_jobs::{Answer, Error, ErrorKind, Side, Status, Task, script};
use clap::ArgMatches;

use crate::destination::Destination;
use crate::flags::Sources;
use crate::output::{self, Format, diagnose};
use crate::session::Session;

/// Runs the `task` of the one black box, or of each form of its file.
pub fn run(
    sources: &Sources,
    given: &ArgMatches,
    session: Session,
    destination: &Destination,
    task: impl Fn(Side) -> Task,
) -> Result<Status, Error> {
    if sources.count() > 1 {
        return Err(Error::usage("give one of --curve, --table and --oracle; compare takes two"));
    }
    let mut side = match sources.sides(given, session.clock()) {
        Ok(mut sides) => sides.swap_remove(0),
        Err(error) => return destination.deliver(None, Err(error)),
    };
    let label = match side.forms(session.clock())? {
        [] => None,
        [form] => form.label(),
        _ => return run_all(side.each_form(session.clock())?, session, destination, task),
    };
    destination.deliver(label.as_deref(), session.run(task(side)))
}

/// A form that fails does not stop the others.
fn run_all(
    forms: Vec<(Form, Side)>,
    mut session: Session,
    destination: &Destination,
    task: impl Fn(Side) -> Task,
) -> Result<Status, Error> {
    if let Some(flag) = destination.flag_for_one_result() {
        let example = forms[0].0.label().unwrap_or_default();
        return Err(Error::usage(format!(
            "{flag} takes one form; choose it, as in --form {example}"
        )));
    }
    let (mut worst, mut answers): (Option<Status>, Vec<Answer>) = (None, Vec::new());
    for (number, (form, side)) in (1..).zip(forms) {
        let label = form.label().unwrap_or_else(|| format!("form {number}"));
        session.restart_clock();
        let result = match form.obstacle() {
            None => session.run(task(side)),
            Some(obstacle) => Err(Error::new(ErrorKind::NoLambda, obstacle)),
        };
        match &result {
            Err(error) if error.kind() == ErrorKind::NoLambda => {
                diagnose(format_args!("skipped {label}: {error}"));
                continue;
            }
            Ok(answer) if destination.wants_script() => answers.push(answer.clone()),
            _ => {}
        }
        if worst.is_some() && destination.format_of_several == Format::Text {
            output::write("\n")?;
        }
        let status = match destination.format_of_several.print(Some(&label), result) {
            Err(error) if !matches!(error.kind(), ErrorKind::Usage | ErrorKind::Io) => {
                output::show_error(Some(&label), &error);
                Status::Failed
            }
            other => other?,
        };
        worst = worst.max(Some(status));
    }
    destination.write_script(|| script(&answers))?;
    worst.ok_or_else(|| Error::new(ErrorKind::Input, "every form of the file was skipped"))
}
