//! The command `analyze`.

use bbgalois_jobs::{Answer, Control, Error, ErrorKind, Side, Status, Task, script};
use clap::ArgMatches;

use super::session::Session;
use crate::args::Analyze;
use crate::files;
use crate::output::{self, Format, diagnose};

pub fn run(args: &Analyze, given: &ArgMatches) -> Result<Status, Error> {
    if args.sources.count() > 1 {
        return Err(Error::usage(
            "analyze takes one of --curve, --table and --oracle; compare takes two",
        ));
    }
    let mut files = args.sources.files()?;
    files.draws("--svg", args.svg.as_deref(), &["svg"])?;
    files.draws("--dot", args.dot.as_deref(), &["dot", "gv"])?;
    files.writes("--gp", args.paper.gp.as_deref())?;
    let format = files.format(args.setting.json, args.paper.latex)?;
    let session = Session::new(&args.setting, &args.ring, &args.effort)?;
    let mut side = match args.sources.sides(given) {
        Ok(mut sides) => sides.swap_remove(0),
        Err(error) => return format.print(None, Err(error)),
    };
    let label = match side.forms(&Control::default())? {
        [] => None,
        [form] => form.label(),
        _ => return each_form(args, side, format, &session),
    };
    let result = session.run(Task::Analyze(side));
    // A result that took hours is printed even if its files cannot be written.
    let written = result.as_ref().map_or(Ok(()), |answer| write_files(args, answer));
    let status = format.print(label.as_deref(), result)?;
    written.map(|()| status)
}

fn write_files(args: &Analyze, answer: &Answer) -> Result<(), Error> {
    let (title, no_graph) = (args.title.as_deref().unwrap_or(""), "the graph is undetermined");
    let svg = files::write(args.svg.as_deref(), || answer.svg(title), no_graph);
    let dot = files::write(args.dot.as_deref(), || answer.dot(title), no_graph);
    files::write_script(args.paper.gp.as_deref(), || answer.gp()).and(svg).and(dot)
}

/// Analyses each form of a file. One that fails does not stop the others.
fn each_form(
    args: &Analyze,
    mut file: Side,
    format: Format,
    session: &Session,
) -> Result<Status, Error> {
    let forms = file.each_form(&Control::default())?;
    if args.svg.is_some() || args.dot.is_some() || args.paper.latex {
        let example = forms[0].0.label().unwrap_or_default();
        return Err(Error::usage(format!(
            "--svg, --dot and --latex take one form; choose it, as in --form {example}"
        )));
    }
    let (mut worst, mut answers): (Option<Status>, Vec<Answer>) = (None, Vec::new());
    for (number, (form, side)) in (1..).zip(forms) {
        let label = form.label().unwrap_or_else(|| format!("form {number}"));
        let result = match form.obstacle() {
            None => session.run(Task::Analyze(side)),
            Some(obstacle) => Err(Error::new(ErrorKind::NoLambda, obstacle)),
        };
        match &result {
            Err(error) if error.kind() == ErrorKind::NoLambda => {
                diagnose(format_args!("skipped {label}: {error}"));
                continue;
            }
            Ok(answer) if args.paper.gp.is_some() => answers.push(answer.clone()),
            _ => {}
        }
        if worst.is_some() && format == Format::Text {
            output::write("\n")?;
        }
        let status = match format.print(Some(&label), result) {
            Err(error) if !matches!(error.kind(), ErrorKind::Usage | ErrorKind::Io) => {
                diagnose(format_args!("error: {label}: {error}"));
                Status::Failed
            }
            other => other?,
        };
        worst = worst.max(Some(status));
    }
    files::write_script(args.paper.gp.as_deref(), || script(&answers))?;
    worst.ok_or_else(|| Error::new(ErrorKind::Input, "every form of the file was skipped"))
}
