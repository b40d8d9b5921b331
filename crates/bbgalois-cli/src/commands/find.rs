//! The command `find`.

use bbgalois_jobs::{Ell, Error, Status, Task};
use clap::{ArgMatches, Args};

use super::each_form;
use crate::destination::Destination;
use crate::flags::{Effort, Paper, Ring, Setting, Sources};
use crate::output::Format;
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois find --field 'Q(i)' -S 10 --table fixtures/bianchi-200.2-a.csv
  bbgalois find --table download.sage --latex --gp check.gp
  bbgalois find --table newforms.23 > curves.23")]
#[command(mut_arg("max_width", |flag| flag.hide(true)))]
#[command(mut_arg("precision", |flag| flag.hide(true)))]
pub struct Find {
    #[command(flatten)]
    setting: Setting,
    /// Search N times as many lattices as usual, before giving up
    #[arg(long, value_name = "N", default_value_t = 1)]
    effort: u32,
    /// With `any`, try a proof at 3 if the values are too few for one at 2 [default: 2]
    #[arg(long, value_name = "2|any")]
    ell: Option<Ell>,
    /// Print only a line that match --curves reads, as for a file of several forms
    #[arg(long, conflicts_with_all = ["json", "latex"])]
    line: bool,
    #[command(flatten)]
    paper: Paper,
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    proof: Effort,
}

pub fn run(args: &Find, given: &ArgMatches) -> Result<Status, Error> {
    let mut destination =
        Destination::new(args.sources.files()?, &args.setting, &args.paper, None)?;
    if destination.format == Format::Text {
        destination.format_of_several = Format::CurveLine;
        if args.line {
            destination.format = Format::CurveLine;
        }
    }
    let settings = args.proof.settings(&Ring { ell: args.ell, lambda: None });
    let session = Session::new(&args.setting, settings, &args.proof.limits)?;
    let task = |side| Task::Find { side, effort: args.effort };
    each_form::run(&args.sources, given, session, &destination, task)
}
