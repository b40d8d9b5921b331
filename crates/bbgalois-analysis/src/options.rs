//! Settings, and the work that is shared between analyses with the same field and S.

use std::sync::Arc;

use bbgalois_arith::{Recent, sorted_set};
use bbgalois_nf::{CoefficientField, Control, Error, Lambda, NumberField, Prime};
use bbgalois_selmer::{Discriminants, Proof};

/// The largest value of [`Options::max_width`].
pub const MAX_WIDTH: u32 = 1000;
/// The cache holds groups with about this many auxiliary fields in all.
const KEPT_FIELDS: usize = 16_384;

type Cache = Recent<(NumberField, Vec<Prime>, Proof), Arc<Discriminants>>;

/// A group keeps up to 2^10 of its 2^r auxiliary fields, and is itself about as large as 2^5.
fn weight(group: &Arc<Discriminants>) -> usize {
    1 << group.rank().clamp(5, 10)
}

/// Settings for an analysis or a comparison.
///
/// Clones share a bounded cache of all that depends only on the field and S. It never changes a result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The residue characteristic ℓ of the representation: 2, the default, or 3.
    pub ell: u32,
    /// For values in a field E other than Q, the prime above ℓ at which to work; in a comparison, of
    /// the left side's field. By default it is the first with residue field F_ℓ.
    pub lambda: Option<Lambda>,
    /// Whether GRH may be assumed.
    pub proof: Proof,
    /// Takes the residual representation to be reducible, and builds no cubic field.
    pub assume_reducible: bool,
    /// The walk stops at this width, from 2 to [`MAX_WIDTH`]. The default is 32.
    pub max_width: u32,
    /// A comparison takes in so many spare primes, which may expose a wrong level. The default is 0.
    pub checks: usize,
    /// After a difference, a comparison goes on to its exact [`Congruence`](crate::Congruence) even
    /// if that costs values or time.
    pub congruence: bool,
    /// A costly black box may be asked for thousands of values, where under GRH that proves it
    /// residually reducible sooner than its auxiliary fields would.
    pub many_values: bool,
    /// A deadline and a progress observer.
    pub control: Control,
    /// If a plan at 2 is already at hand, what one at 3 may cost.
    budget: Option<Budget>,
    /// Whether the residual image is sought for a proof of isomorphism, whose limits then count.
    pub(crate) is_for_proof: bool,
    /// Whether an analysis ends with the residual image, before any twist or isogeny graph.
    pub(crate) image_only: bool,
    cache: Arc<Cache>,
    pub(crate) covers: Arc<bbgalois_testsets::Covers>,
}

/// The most that a plan at 3 may cost. Sizes show when it would cost more, and it then ends at a limit.
#[derive(Clone, Copy, Debug)]
struct Budget {
    /// For the fields of any one stage, by a guess from their sizes.
    seconds: f64,
    /// The number of its primes.
    primes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            ell: 2,
            lambda: None,
            proof: Proof::Auto,
            assume_reducible: false,
            max_width: 32,
            checks: 0,
            congruence: false,
            many_values: false,
            control: Control::default(),
            budget: None,
            is_for_proof: false,
            image_only: false,
            cache: Arc::new(Cache::weighted(KEPT_FIELDS, weight)),
            covers: Arc::default(),
        }
    }
}

impl Options {
    /// The prime at which values in `field` are read under these settings.
    ///
    /// # Errors
    ///
    /// [`NoLambda`](crate::Error::NoLambda) if no prime serves. Also if [`ell`](Self::ell) is not 2 or
    /// 3, or [`lambda`](Self::lambda) is not a prime of this field above it.
    pub fn lambda_of(&self, field: &CoefficientField) -> Result<Lambda, crate::Error> {
        let (ell, control) = (self.ell, &self.control);
        match &self.lambda {
            Some(lambda) if lambda.field() == field && lambda.ell() == ell => Ok(lambda.clone()),
            Some(lambda) => Err(Error::Invalid(format!(
                "{lambda} is not a prime above {ell} in {}",
                field.in_words()
            ))
            .into()),
            None => match field.lambdas(ell, control)?.into_iter().next() {
                Some(first) => Ok(first),
                None => {
                    let residue_degrees = field.residue_degrees(ell, control)?;
                    Err(crate::Error::NoLambda { field: field.clone(), ell, residue_degrees })
                }
            },
        }
    }

    /// The same for a plan at 3 that is of use only if it is quick, and has at most so many `primes`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_budget(&self, seconds: f64, primes: usize) -> Self {
        Options { budget: Some(Budget { seconds, primes }), ..self.clone() }
    }

    /// Fails if work of so many `seconds`, or a plan of so many `primes`, is over the budget.
    pub(crate) fn afford(&self, seconds: f64, primes: usize) -> Result<(), Error> {
        if self.budget.is_some_and(|budget| seconds > budget.seconds || primes > budget.primes) {
            return Err(Error::Limit("a plan at 3 would cost more than that at 2".to_owned()));
        }
        Ok(())
    }

    /// K(S,2)_u under these settings, from the cache if it is there.
    ///
    /// # Errors
    ///
    /// Those of [`Discriminants::new`].
    pub fn discriminants(
        &self,
        field: &NumberField,
        s: &[Prime],
    ) -> Result<Arc<Discriminants>, Error> {
        let key = (field.clone(), sorted_set(s.iter().cloned()), self.proof);
        self.cache.get_or_build(key, |(field, s, proof)| {
            Discriminants::new(field, s, *proof, &self.control).map(Arc::new)
        })
    }
}
