//! What the degree and the discriminant decide before a search starts.

use bbgalois_arith::{Control, Work, float};
use bbgalois_nf::Error;

use super::base::LARGEST_DIVISOR;
use super::setting::Setting;
use super::{bounds, estimate};
use crate::limits;

/// The sizes of one search.
pub(super) struct Sizes {
    /// The first base holds the primes of norm below this.
    pub first_bound: u64,
    /// With fewer split primes to multiply at random, the same few ideals would be drawn again and again.
    pub least_split: usize,
    /// The primes of norm below this are checked, as they generate the class group.
    pub generating: u64,
    /// Whether that needs GRH.
    pub conditional: bool,
}

impl Sizes {
    /// For the `allowance` of a [`Budget`](crate::proof::Budget). Also refuses a search that is beyond
    /// the limits, and forecasts a long one.
    pub fn new(
        setting: &impl Setting,
        allowance: Option<u64>,
        control: &Control,
    ) -> Result<Self, Error> {
        let (degree, discriminant) = (setting.degree(), setting.discriminant());
        limits::check_discriminant(degree, &discriminant)?;
        let (log_discriminant, field) =
            (discriminant.ln(), || limits::describe(degree, &discriminant));
        let minkowski: u64 = bounds::minkowski(setting, log_discriminant);
        let proved: u64 = bounds::zimmert(setting, log_discriminant).min(minkowski);
        let first_bound: u64 = first_bound(degree, log_discriminant, minkowski);
        let is_free: bool = proved <= free_bound(degree, log_discriminant).max(first_bound);
        let generating: u64 = match allowance {
            None => 0,
            Some(allowance) if is_free || minkowski <= allowance => proved,
            Some(_) => bounds::under_grh(setting, log_discriminant, control)?.min(proved),
        };
        if generating > limits::MINKOWSKI_BOUND {
            return Err(Error::Limit(format!(
                "an unconditional proof for {} needs the primes beyond norm {}",
                field(),
                limits::MINKOWSKI_BOUND
            )));
        }
        control.forecast(Work::Relations, estimate::relations(degree, log_discriminant), || {
            format!("relations in {}", field())
        });
        if generating == proved {
            let seconds: f64 = estimate::certification(degree, generating as f64);
            control.forecast(Work::MinkowskiBound, seconds, || {
                format!("the primes up to norm {generating} in {}", field())
            });
        }
        Ok(Sizes {
            first_bound,
            least_split: (log_discriminant / if degree <= 4 { 2.0 } else { 3.0 }) as usize,
            generating,
            conditional: allowance.is_some() && generating < proved,
        })
    }
}

/// An unconditional bound up to this is checked whatever the allowance, since GRH would save little.
fn free_bound(degree: usize, log_discriminant: f64) -> u64 {
    ((0.25 * log_discriminant.powi(2)) as u64).max(2 + 4 * (degree as u64 - 1).pow(2))
}

/// A base of this size usually generates, and makes enough candidates smooth.
fn first_bound(degree: usize, log_discriminant: f64, minkowski: u64) -> u64 {
    // The sieve tests candidates cheaply. In a high degree, primes are dear and cofactors smaller than the formula says.
    let exponent: f64 = match degree {
        2 => 0.65,
        3..=8 => 0.8,
        _ => 0.68,
    };
    let smooth: f64 = float::exp(exponent * estimate::difficulty(degree, log_discriminant));
    // Primes outside the base need a relation each too, but no column and no symbols.
    let generating: f64 =
        log_discriminant.powi(2) / if degree == 2 { 3 } else { degree.max(4) } as f64;
    (generating.max(smooth) as u64)
        .min(minkowski)
        .clamp(2 + 4 * (degree as u64 - 1), LARGEST_DIVISOR)
}
