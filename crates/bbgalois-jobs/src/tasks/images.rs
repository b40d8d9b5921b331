//! The task `images`.

use bbgalois::images::ImageAt;
use bbgalois::{BlackBox, Supplied, Table};

use super::black_boxes::{describe, finish};
use crate::opened::{Opened, Values};
use crate::setup::Setup;
use crate::{Answer, At, Body, Error, Side, Warning};

/// Among at least so many traces, a share of zeros means something.
const COUNTED_TRACES: usize = 20;
/// About half the traces of a form with CM are 0, and few of any other's. This is in per cent.
const SHARE_OF_ZEROS: usize = 40;

pub(super) fn images(side: Side, up_to: u32, setup: &Setup) -> Result<Answer, Error> {
    if setup.settings.assume_reducible {
        return Err(Error::usage(format!("images takes no {}", setup.key("assume_reducible"))));
    }
    let has_level = side.level.is_some();
    let mut side = Opened::new(side, setup, false)?;
    if is_level_known(&side.values, has_level) {
        side.forget_ell();
    }
    let mut options = setup.options.clone();
    options.ell = setup.ell();
    if let Some(text) = &setup.settings.lambda {
        let lambda = side.black_box().coefficients().lambda(text, options.ell, setup.control());
        options.lambda = Some(lambda.at(setup.key("lambda"))?);
    }
    let result = bbgalois::images::images(side.black_box(), up_to, &options);
    let sides = std::slice::from_mut(&mut side);
    let found = finish(result.map_err(Error::from), sides, setup)?;

    let claims_large = found.is_exact && found.images.iter().any(ImageAt::is_large_by_witnesses);
    let (s, assumes) = (found.s.clone(), found.assumes.clone());
    let mut answer = describe(Answer::new(setup, &s, &assumes, Body::Images(found)), sides);
    if let Values::Table(table) = &mut side.values
        && claims_large
    {
        answer.warnings.extend(signs_of_cm(table, setup));
    }
    Ok(answer)
}

/// Whether the primes above 2 that were not given are known to be good. The other tasks add them to
/// S, so a user may well leave them out of it when they divide the level.
fn is_level_known(values: &Values, has_level: bool) -> bool {
    match values {
        Values::Curve(_) => true,
        Values::Table(table) => {
            let mut system = table.clone();
            system.forget_ell();
            let known = system.known_primes().unwrap_or_default();
            has_level || table.added_primes().iter().all(|prime| known.contains(prime))
        }
        _ => has_level,
    }
}

/// An induced representation has no large image. It is taken for one that has only if S misses a
/// prime that ramifies in its quadratic field.
fn signs_of_cm(table: &mut Table, setup: &Setup) -> Option<Warning> {
    let primes = table.known_primes()?;
    let values = primes.iter().filter_map(|prime| table.value(prime, setup.control()).ok()?);
    let (zeros, all) = (values.filter(|value| value.trace.is_zero()).count(), primes.len());
    let message = format!(
        "Of the {all} traces, {zeros} are 0, as for a form with complex multiplication, whose images are \
         never large. Is a prime missing from S?"
    );
    (all >= COUNTED_TRACES && 100 * zeros >= SHARE_OF_ZEROS * all)
        .then(|| Warning::new("many_zeros", message))
}
