//! The command `analyze`.

use bbgalois_jobs::{Error, Status, Task};
use clap::{ArgMatches, Args};

use super::each_form;
use crate::destination::Destination;
use crate::flags::{Effort, Paper, Pictures, Ring, Setting, Sources};
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois analyze --curve '[0,0,0,-1369,0]' --svg graph.svg
  bbgalois analyze --field 'x^2+1' -S '56+2*a' --table eigenvalues.csv
  bbgalois analyze --table newforms.1 --form 72.1
  bbgalois analyze --level 1 --weight 12 --table delta.txt
  bbgalois analyze --level 29 --coefficients 'b^2-2' --table eigenvalues.csv
  bbgalois analyze --ell 3 --curve 'y^2 + y = x^3 - 7x + 6'
  bbgalois analyze --field 2.0.4.1 -S 10 --oracle 'gp -q my_form.gp' --save values.csv")]
pub struct Analyze {
    #[command(flatten)]
    setting: Setting,
    #[command(flatten)]
    paper: Paper,
    #[command(flatten)]
    pictures: Pictures,
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    ring: Ring,
    #[command(flatten)]
    effort: Effort,
}

pub fn run(args: &Analyze, given: &ArgMatches) -> Result<Status, Error> {
    let destination =
        Destination::new(args.sources.files()?, &args.setting, &args.paper, Some(&args.pictures))?;
    let session =
        Session::new(&args.setting, args.effort.settings(&args.ring), &args.effort.limits)?;
    each_form::run(&args.sources, given, session, &destination, Task::Analyze)
}
