//! Large images of curves, against modular polynomials, CM, and families with small images.

use std::time::Duration;

use bbgalois::images::images;
use bbgalois::{Curve, NumberField, Options};
use bbgalois_arith::Rng;
use bbgalois_referee::{Script, Side};

use super::pari::{Verdict, list};
use super::{Finding, mutations};
use crate::tools::{Outcome, gp};

const UP_TO: u32 = 19;
/// The analyses at 2 and 3 come last, and have suites of their own. This cuts the long ones short.
const TIME: Duration = Duration::from_secs(10);

pub fn judge(seed: u64, mut options: Options) -> Finding {
    options.control = options.control.with_timeout(TIME);
    Finding::of(0, String::new(), |finding| check(seed, &options, finding))
}

fn check(seed: u64, options: &Options, finding: &mut Finding) -> Outcome<Verdict> {
    let case = gp(&["images"], &format!("print_case({seed})\n"))?;
    let [kind, field, curve] = case.lines().collect::<Vec<_>>()[..] else {
        return Err(format!("PARI drew `{case}`").into());
    };
    finding.kind = kind.to_owned();
    finding.description = format!(
        r#"{{"task": "images", "field": "{field}", "curve": "{curve}", "up_to": {UP_TO}}}"#
    );
    let field = NumberField::parse(field)?;
    finding.degree = field.degree();

    let curve = Curve::parse(&field, curve)?;
    let mut found = images(&mut curve.system(), UP_TO, options)?;
    found.images.retain(|image| image.is_large_by_witnesses());
    // These count apart. Only those that happen to have CM should be among them.
    if kind == "random" && found.images.is_empty() {
        finding.kind = "random, never large".to_owned();
    }
    let large = list(found.images.iter().map(|image| image.lambda.ell()));
    let verdict = gp(&["images"], &format!("print_verdict({seed}, {large})\n"))?;
    if verdict.trim() != "ok" {
        return Ok(Verdict::Fault(format!("PARI says: {verdict}")));
    }
    let mut script = Script::new();
    match script.add_images(&found, &Side::new("the curve").with_curve(curve.coefficients())) {
        Ok(()) => mutations::judge(&script, &[], &mut Rng::new(seed), finding),
        Err(_) => Ok(Verdict::Agrees),
    }
}
