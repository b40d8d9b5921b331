//! The command `character`.

use bbgalois_jobs::{Error, List, Question, Status, Task};
use clap::{ArgGroup, Args, value_parser};

use crate::flags::{Effort, Ring, Setting};
use crate::output::Format;
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois character -S 74                              (prints T1)
  bbgalois character -S 74 --inert 3,7
  bbgalois character -S 74 --values 27,125,343 --power 3")]
#[command(group(ArgGroup::new("second").requires("values")))]
pub struct Character {
    #[command(flatten)]
    setting: Setting,
    /// The primes of T1 that are inert in a quadratic extension; the others split
    #[arg(long, value_name = "PRIMES", conflicts_with = "values", allow_hyphen_values = true)]
    inert: Option<String>,
    /// The values of a character on T1, in order
    #[arg(long, value_name = "INTEGERS", requires = "second", allow_hyphen_values = true)]
    values: Option<String>,
    /// Compare it with the character that has these values on T1
    #[arg(long, value_name = "INTEGERS", group = "second", allow_hyphen_values = true)]
    against: Option<String>,
    /// Compare it with this power of the cyclotomic character
    #[arg(long, value_name = "K", allow_hyphen_values = true, group = "second", value_parser = value_parser!(u32).range(0..1000))]
    power: Option<u32>,
    #[command(flatten)]
    effort: Effort,
}

pub fn run(args: &Character) -> Result<Status, Error> {
    let settings = args.effort.settings(&Ring::default());
    let session = Session::new(&args.setting, settings, &args.effort.limits)?;
    Format::new(args.setting.json).print(None, session.run(Task::Character(question(args))))
}

fn question(args: &Character) -> Option<Question> {
    let list = |flag: &Option<String>| flag.clone().map(List::Written);
    match (list(&args.inert), list(&args.values), list(&args.against)) {
        (Some(inert), ..) => Some(Question::Inert(inert)),
        (_, Some(first), Some(second)) => Some(Question::Against(first, second)),
        (_, Some(values), None) => Some(Question::Power(values, args.power.unwrap_or(0))),
        _ => None,
    }
}
