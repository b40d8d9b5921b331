//! Each command, from its flags to a job and on to its output.

mod analyze;
mod batch;
mod compare;
mod manual;
mod session;

use bbgalois_jobs::{Control, Error, List, Question, Runner, Status, Task, Wanted};
use clap::{ArgMatches, CommandFactory};

use crate::args::{self, Cli, Command, Ring};
use crate::output::{self, Format};
use session::Session;

pub fn run(command: &Command, given: &ArgMatches) -> Result<Status, Error> {
    match command {
        Command::Analyze(args) => analyze::run(args, given),
        Command::Compare(args) => compare::compare(args, given),
        Command::Match(args) => compare::match_files(args),
        Command::TestSets(args) => {
            let session =
                Session::new(&args.setting, &Ring { ell: args.ell, lambda: None }, &args.effort)?;
            let format = if args.all && !args.setting.json {
                Format::WholeText
            } else {
                Format::new(args.setting.json)
            };
            format.print(None, session.run(Task::TestSets(wanted(args))))
        }
        Command::Character(args) => {
            let session = Session::new(&args.setting, &Ring::default(), &args.effort)?;
            Format::new(args.setting.json).print(None, session.run(Task::Character(question(args))))
        }
        Command::Primes(args::Primes { setting, up_to }) => {
            let job = session::job(Task::Primes(*up_to), setting);
            Format::new(setting.json).print(None, Runner::default().run(job, &Control::default()))
        }
        Command::Batch(args) => batch::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "bbgalois", &mut script);
            output::write(&String::from_utf8_lossy(&script)).map(|()| Status::Answered)
        }
        Command::Man => output::write_with(|out| Ok(manual::write(Cli::command(), out)?))
            .map(|()| Status::Answered),
    }
}

fn wanted(args: &args::TestSets) -> Wanted {
    match (&args.basis, &args.discriminant) {
        (Some(list), _) => Wanted::Special(Some(list.as_str().into())),
        (_, Some(discriminant)) => Wanted::Quartics(discriminant.clone()),
        _ if args.special => Wanted::Special(None),
        _ if args.livne => Wanted::Livne,
        _ => Wanted::Usual,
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
