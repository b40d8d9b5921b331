//! The command `test-sets`.

use bbgalois_jobs::{Ell, Error, Status, Task, Wanted};
use clap::Args;

use crate::flags::{Effort, Ring, Setting};
use crate::output::Format;
use crate::session::Session;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bbgalois test-sets --field 'x^2-x+2' -S 70
  bbgalois test-sets -S 74 --basis -1,2,37
  bbgalois test-sets --field 'x^2+1' -S '1+a,2+a' --livne
  bbgalois test-sets --field 'x^2+1' -S '6,4+5*a' --ell 3 --discriminant -3")]
pub struct TestSets {
    #[command(flatten)]
    setting: Setting,
    /// Give Livné's non-cubic set alone
    #[arg(long, conflicts_with_all = ["special", "basis"])]
    livne: bool,
    /// Give the special T2 too, for the basis dual to T1
    #[arg(long)]
    special: bool,
    /// Give the special T2 too, for this basis of K(S,2)_u
    #[arg(long, value_name = "ELEMENTS", allow_hyphen_values = true)]
    basis: Option<String>,
    /// 2, or 3 for the quartic fields of one discriminant [default: 2]
    #[arg(long, value_name = "2|3")]
    ell: Option<Ell>,
    /// At 3, the discriminant of the quartic fields [default: -3, as for an elliptic curve]
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true, conflicts_with_all = ["livne", "special", "basis"])]
    discriminant: Option<String>,
    /// List every field, however many there are
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    effort: Effort,
}

pub fn run(args: &TestSets) -> Result<Status, Error> {
    let settings = args.effort.settings(&Ring { ell: args.ell, lambda: None });
    let session = Session::new(&args.setting, settings, &args.effort.limits)?;
    let format = match Format::new(args.setting.json) {
        Format::Text if args.all => Format::WholeText,
        format => format,
    };
    format.print(None, session.run(Task::TestSets(wanted(args))))
}

fn wanted(args: &TestSets) -> Wanted {
    match (&args.basis, &args.discriminant) {
        (Some(list), _) => Wanted::Special(Some(list.as_str().into())),
        (_, Some(discriminant)) => Wanted::Quartics(discriminant.clone()),
        _ if args.special => Wanted::Special(None),
        _ if args.livne => Wanted::Livne,
        _ => Wanted::Usual,
    }
}
