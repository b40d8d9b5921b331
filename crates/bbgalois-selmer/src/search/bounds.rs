//! Bounds T such that the primes of norm below T generate the class group.
//!
//! They are evaluated in floating point, and then moved outwards by [`MARGIN`], which is far more
//! than the rounding error.

use std::f64::consts::PI;

use bbgalois_arith::float::{exp, ln, pow};
use bbgalois_arith::{Control, TimedOut};

use super::setting::{Above, Setting};

const MARGIN: f64 = 1e-6;
/// Euler's constant plus log 8π.
const GAMMA_LOG_8PI: f64 = 3.801_387_092_430_769;
/// Four times Catalan's constant.
const FOUR_CATALAN: f64 = 3.663_862_376_708_876;

/// Minkowski's bound n!/n^n·(4/π)^r2·√|D|, which holds unconditionally. It saturates.
pub(super) fn minkowski(setting: &impl Setting, log_discriminant: f64) -> u64 {
    let embedding = setting.embedding();
    let n = embedding.rank as f64;
    let volume: f64 = (1..=embedding.rank).map(|k| k as f64 / n).product();
    let complex = pow(4.0 / PI, (embedding.places() - embedding.real) as f64);
    ((volume * complex * exp(0.5 * log_discriminant + MARGIN)) as u64).saturating_add(1)
}

/// Zimmert's bound 11.5·√|D|/(3.56^r1·8.09^r2), which also holds unconditionally (Theorem 1.10).
/// It is the smaller in degree 5 and above.
pub(super) fn zimmert(setting: &impl Setting, log_discriminant: f64) -> u64 {
    let (real, places) = (setting.embedding().real as f64, setting.embedding().places() as f64);
    let divisor: f64 = pow(3.56, real) * pow(8.09, places - real);
    ((11.5 * exp(0.5 * log_discriminant + MARGIN) / divisor) as u64).saturating_add(1)
}

/// Under GRH: the criterion of Belabas, Diaz y Diaz and Friedman (*Small generators of the ideal
/// class group*), or Bach's bound 12·log²|D| if that comes first.
pub(super) fn under_grh(
    setting: &impl Setting,
    log_discriminant: f64,
    control: &Control,
) -> Result<u64, TimedOut> {
    let (n, real) = (setting.embedding().rank as f64, setting.embedding().real as f64);
    let bach = (12.0 * log_discriminant.powi(2) + MARGIN) as u64 + 1;
    let mut primes = setting.base().primes_below(bach).peekable();
    // The logarithm of the norm of each prime above those taken.
    let (mut logs, mut bound): (Vec<f64>, u64) = (Vec::new(), 8);
    while bound < bach {
        while let Some(prime) = primes.next_if(|prime| prime.norm().to_u64() < Some(bound)) {
            control.check()?;
            let log = prime.norm().ln();
            match setting.above(&prime) {
                Above::Inert => logs.push(2.0 * log),
                Above::Split(_, Some(_)) => logs.extend([log, log]),
                _ => logs.push(log),
            }
        }
        let limit = ln(bound as f64);
        let powers = |&log: &f64| {
            let powers = (1..).map(move |m| f64::from(m) * log).take_while(|&power| power < limit);
            powers.map(|power| log * exp(-0.5 * power) * (1.0 - power / limit)).sum::<f64>()
        };
        let archimedean =
            n * (GAMMA_LOG_8PI - 0.5 * PI * PI / limit) + real * (0.5 * PI - FOUR_CATALAN / limit);
        if 2.0 * logs.iter().map(powers).sum::<f64>() > log_discriminant - archimedean + MARGIN {
            return Ok(bound);
        }
        bound += bound / 4;
    }
    Ok(bach)
}
