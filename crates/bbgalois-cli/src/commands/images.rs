//! The command `images`.

use bbgalois_jobs::{Error, Status, Task};
use clap::{ArgMatches, Args};

use super::each_form;
use crate::destination::Destination;
use crate::flags::{Effort, Paper, Ring, Setting, Sources};
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois images --curve '[0,-1,1,-10,-20]'
  bbgalois images --level 1 --weight 12 --table delta.txt --up-to 1000
  bbgalois images --table 23.2.a.a.sage --latex --gp check.gp")]
#[command(mut_arg("ell", |flag| flag.value_name("2|3").help(ELL_OF_A_PRECISION)))]
#[command(mut_arg("lambda", |flag| flag.help(LAMBDA_OF_A_PRECISION)))]
#[command(mut_arg("many_values", |flag| flag.help(MANY_VALUES)))]
#[command(mut_arg("assume_reducible", |flag| flag.hide(true)))]
#[command(mut_arg("max_width", |flag| flag.hide(true)))]
pub struct Images {
    #[command(flatten)]
    setting: Setting,
    /// Take every prime of the field of the values above the prime numbers up to this one
    #[arg(long, value_name = "ELL", default_value_t = Task::IMAGES_UP_TO)]
    up_to: u32,
    #[command(flatten)]
    paper: Paper,
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    ring: Ring,
    #[command(flatten)]
    effort: Effort,
}

const ELL_OF_A_PRECISION: &str =
    "For values with a precision, the prime whose powers it counts [default: 2]";
const LAMBDA_OF_A_PRECISION: &str =
    "For values with a precision, its prime above ell [default: the first of degree 1]";
const MANY_VALUES: &str = "Let an oracle be asked for as many values as a curve is";

pub fn run(args: &Images, given: &ArgMatches) -> Result<Status, Error> {
    let destination = Destination::new(args.sources.files()?, &args.setting, &args.paper, None)?;
    let session =
        Session::new(&args.setting, args.effort.settings(&args.ring), &args.effort.limits)?;
    let task = |side| Task::Images { side, up_to: args.up_to };
    each_form::run(&args.sources, given, session, &destination, task)
}
