//! The command `compare`.

use bbgalois_jobs::{Error, Status, Task};
use clap::{ArgMatches, Args};

use crate::destination::Destination;
use crate::flags::{Effort, Paper, Ring, Setting, Sources};
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois compare --field 'x^2+1' --curve '[a+1,a-1,a+1,-5*a,2*a]' > form.csv
      (fill in the column `trace`, and then)
  bbgalois compare --field 'x^2+1' --curve '[a+1,a-1,a+1,-5*a,2*a]' --table form.csv --latex
  bbgalois compare --curve '[0,-1,1,-10,-20]' --curve '[0,-1,1,0,0]' --gp check.gp")]
pub struct Compare {
    #[command(flatten)]
    setting: Setting,
    #[command(flatten)]
    paper: Paper,
    /// Take N spare primes beyond those of the proof, which catch a wrong level or a wrong form
    #[arg(long, value_name = "N", default_value_t = 0)]
    checks: u32,
    /// If the sides differ, find the exact power of ell or lambda that divides all differences of traces, even if that takes more values
    #[arg(long)]
    congruence: bool,
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    ring: Ring,
    #[command(flatten)]
    effort: Effort,
}

pub fn run(args: &Compare, given: &ArgMatches) -> Result<Status, Error> {
    if args.sources.count() > 2 {
        return Err(Error::usage("compare takes one or two of --curve, --table and --oracle"));
    }
    let destination = Destination::new(args.sources.files()?, &args.setting, &args.paper, None)?;
    let mut settings = args.effort.settings(&args.ring);
    (settings.checks, settings.congruence) = (args.checks, args.congruence);
    let session = Session::new(&args.setting, settings, &args.effort.limits)?;
    let sides = args.sources.sides(given, session.clock());
    let task = sides.map(|mut sides| match (sides.remove(0), sides.pop()) {
        (left, Some(right)) => Task::Compare(left, right),
        (left, None) => Task::Plan(left),
    });
    destination.deliver(None, task.and_then(|task| session.run(task)))
}
