//! The command `curves`.

use bbgalois_jobs::{Error, Status, Task};
use clap::Args;

use crate::flags::{Effort, Ring, Setting};
use crate::output::Format;
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois curves -S 2,3
  bbgalois curves --field 'Q(sqrt(29))'
  bbgalois curves -S 2,3,5 --all > curves.txt")]
#[command(mut_arg("assume_reducible", |flag| flag.hide(true)))]
#[command(mut_arg("many_values", |flag| flag.hide(true)))]
#[command(mut_arg("max_width", |flag| flag.hide(true)))]
pub struct Curves {
    #[command(flatten)]
    setting: Setting,
    /// How far to search: over Q, about half the logarithm of the height of j [default: from the field and S]
    #[arg(long, value_name = "R")]
    reach: Option<u32>,
    /// Write every curve, in lines that match --curves reads, and not only one of each family of twists
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    effort: Effort,
}

pub fn run(args: &Curves) -> Result<Status, Error> {
    let session =
        Session::new(&args.setting, args.effort.settings(&Ring::default()), &args.effort.limits)?;
    let task = Task::Curves { reach: args.reach, all: args.all };
    Format::new(args.setting.json).print(None, session.run(task))
}
