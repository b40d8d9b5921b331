//! Each command, from its flags to a job and on to its output.

use std::fs;

use bbgalois::{BianchiForm, Control, Proof};
use bbgalois_jobs::{
    Answer, At, Error, ErrorKind, Job, List, Program, Question, Runner, Side, Source, Status, Task,
    Wanted,
};
use clap::{ArgMatches, CommandFactory};

use crate::args::{self, Cli, Command, Effort, Setting};
use crate::batch;
use crate::output::{self, Format, diagnose};
use crate::progress::Progress;

pub fn run(command: &Command, given: &ArgMatches) -> Result<Status, Error> {
    let print = |setting: &Setting, result: Result<Answer, Error>| {
        Format::new(setting.json, false).print(None, result)
    };
    match command {
        Command::Analyze(args) => analyze(args, given),
        Command::Compare(args) => {
            Format::new(args.setting.json, args.latex).print(None, compare(args, given))
        }
        Command::TestSets(args) => {
            print(&args.setting, perform(Task::TestSets(wanted(args)), &args.setting, &args.effort))
        }
        Command::Character(args) => print(
            &args.setting,
            perform(Task::Character(question(args)), &args.setting, &args.effort),
        ),
        Command::Primes(args::Primes { setting, up_to }) => print(
            setting,
            Runner::default().run(job(Task::Primes(*up_to), setting), &Control::default()),
        ),
        Command::Batch(args) => batch::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "bbgalois", &mut script);
            output::write_with(|out| out.write_all(&script)).map(|()| Status::Answered)
        }
    }
}

fn job(task: Task, setting: &Setting) -> Job {
    let mut job = Job::new(task);
    job.field = setting.field.clone();
    job.s = setting.s.iter().cloned().map(List::Written).collect();
    job.from_flags = true;
    job
}

/// Runs a task, with its progress shown.
fn perform(task: Task, setting: &Setting, effort: &Effort) -> Result<Answer, Error> {
    if let Some(threads) = effort.threads() {
        // This fails only when the pool has been built already, with the same number.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global();
    }
    let mut job = job(task, setting);
    job.settings = effort.settings();
    let progress = Progress::new(job.settings.proof == Proof::Unconditional);
    let result = Runner::default().run(job, &progress.control());
    progress.finish();
    result
}

fn programs(sides: &[Side]) -> Vec<Program> {
    let program = |side: &Side| match &side.source {
        Source::Program(program) => Some(program.clone()),
        _ => None,
    };
    sides.iter().filter_map(program).collect()
}

/// Runs work that may ask oracles. However it ends, the answers that are in no file are shown.
fn guarding<T>(
    programs: Vec<Program>,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    if programs.is_empty() {
        return work();
    }
    let unsaved = move || -> String {
        let rows = programs.iter().map(Program::unsaved).filter(|rows| !rows.is_empty());
        rows.map(|rows| format!("\nThe oracle's answers so far, which --save FILE keeps and reads:\nprime,trace,determinant\n{}", rows.trim_end()))
            .collect()
    };
    let on_signal = unsaved.clone();
    let handler = ctrlc::set_handler(move || {
        diagnose(format_args!("error: interrupted while the oracle was in use{}", on_signal()));
        std::process::exit(130);
    });
    handler.map_err(|error| Error::new(ErrorKind::Io, error.to_string()))?;
    work().map_err(|error| Error::new(error.kind(), format!("{error}{}", unsaved())))
}

fn analyze(args: &args::Analyze, given: &ArgMatches) -> Result<Status, Error> {
    let format = Format::new(args.setting.json, args.latex);
    if args.sources.count() > 1 {
        return Err(Error::usage(
            "analyze takes one of --curve, --table and --oracle; compare takes two",
        ));
    }
    let mut sides = match args.sources.sides(given) {
        Ok(sides) => sides,
        Err(error) => return format.print(None, Err(error)),
    };
    let (programs, side) = (programs(&sides), sides.swap_remove(0));
    let (id, title) = match &side.source {
        Source::Forms { name, forms } if forms.len() > 1 => {
            return analyze_forms(args, name, forms);
        }
        Source::Forms { forms, .. } => (Some(forms[0].label()), forms[0].label()),
        Source::Curve(List::Written(text)) => (None, text.clone()),
        Source::Table { name, .. } if name != "-" => (None, name.clone()),
        _ => (None, String::new()),
    };
    let result = guarding(programs, || perform(Task::Analyze(side), &args.setting, &args.effort));
    // A result that took hours is printed even if its picture cannot be written.
    let title = args.title.as_ref().unwrap_or(&title);
    let drawn = result.as_ref().map_or(Ok(()), |answer| draw(args, answer, title));
    let status = format.print(id.as_deref(), result)?;
    drawn.map(|()| status)
}

fn analyze_forms(args: &args::Analyze, name: &str, forms: &[BianchiForm]) -> Result<Status, Error> {
    if args.svg.is_some() || args.dot.is_some() || args.latex {
        let example = forms[0].label();
        return Err(Error::usage(format!(
            "--svg, --dot and --latex take one form; choose it, as in --form {example}"
        )));
    }
    let mut worst: Option<Status> = None;
    for form in forms {
        if let Some(obstacle) = form.obstacle() {
            diagnose(format_args!("skipped {}: {obstacle}", form.label()));
            continue;
        }
        if worst.is_some() && !args.setting.json {
            output::write("\n")?;
        }
        let side =
            args.sources.side(Source::Forms { name: name.to_owned(), forms: vec![form.clone()] });
        let result = perform(Task::Analyze(side), &args.setting, &args.effort);
        let status = match Format::new(args.setting.json, false).print(Some(&form.label()), result)
        {
            Err(error) if error.kind() != ErrorKind::Usage => {
                diagnose(format_args!("error: {}: {error}", form.label()));
                Status::Failed
            }
            other => other?,
        };
        worst = worst.max(Some(status));
    }
    worst.ok_or_else(|| Error::new(ErrorKind::Input, format!("{name}: no form is rational")))
}

fn draw(args: &args::Analyze, answer: &Answer, title: &str) -> Result<(), Error> {
    type Render = fn(&Answer, &str) -> Option<String>;
    let formats: [(_, Render); 2] = [(&args.svg, Answer::svg), (&args.dot, Answer::dot)];
    for (path, render) in formats {
        let Some(path) = path else { continue };
        match render(answer, title) {
            Some(picture) => fs::write(path, picture).at(path.display())?,
            None => diagnose(format_args!(
                "{} was not written: the graph is undetermined",
                path.display()
            )),
        }
    }
    Ok(())
}

fn compare(args: &args::Compare, given: &ArgMatches) -> Result<Answer, Error> {
    if args.sources.count() > 2 {
        return Err(Error::usage("compare takes one or two of --curve, --table and --oracle"));
    }
    let mut sides = args.sources.sides(given)?;
    let (programs, left) = (programs(&sides), sides.remove(0));
    let task = match sides.pop() {
        Some(right) => Task::Compare(left, right),
        None => Task::Plan(left),
    };
    guarding(programs, || perform(task, &args.setting, &args.effort))
}

fn wanted(args: &args::TestSets) -> Wanted {
    match &args.basis {
        Some(list) => Wanted::Special(Some(list.as_str().into())),
        None if args.special => Wanted::Special(None),
        None if args.livne => Wanted::Livne,
        None => Wanted::Usual,
    }
}

fn question(args: &args::Character) -> Option<Question> {
    let list = |flag: &Option<String>| flag.clone().map(List::Written);
    match (list(&args.inert), list(&args.values), list(&args.against)) {
        (Some(inert), ..) => Some(Question::Inert(inert)),
        (_, Some(first), Some(second)) => Some(Question::Against(first, second)),
        (_, Some(values), None) => Some(Question::Power(values, args.power.unwrap_or(0))),
        _ => None,
    }
}
