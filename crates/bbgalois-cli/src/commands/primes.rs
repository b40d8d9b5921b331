//! The command `primes`.

use bbgalois_jobs::{Error, Status, Task};
use clap::{ArgGroup, Args};

use crate::flags::{Limits, Setting};
use crate::output::Format;
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois primes --field 'x^2+5' --up-to 100
  bbgalois primes --field 'x^2+1' -S '56+2*a'")]
#[command(group(ArgGroup::new("wanted").required(true).multiple(true).args(["up_to", "s"])))]
pub struct Primes {
    #[command(flatten)]
    setting: Setting,
    /// List all the primes of at most this norm
    #[arg(long, value_name = "NORM")]
    up_to: Option<u64>,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: &Primes) -> Result<Status, Error> {
    let session = Session::new(&args.setting, args.limits.settings(), &args.limits)?;
    Format::new(args.setting.json).print(None, session.run(Task::Primes(args.up_to)))
}
