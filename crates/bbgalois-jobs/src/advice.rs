//! What to tell a user whose job has failed.
//!
//! Advice is given only where following it removes the cause. That is known from the kind of the
//! error, the stage that the work had reached and the values at hand, never from the message.

use std::time::Duration;

use bbgalois::{BlackBox, CoefficientField, Control, Options, Prime, Proof};

use crate::opened::Opened;
use crate::setup::Setup;
use crate::{Ell, Error, ErrorKind};

/// So many values of a cheap source are searched for proof that it is irreducible mod λ. If it is,
/// at least a quarter of all primes show that.
const SEARCHED_VALUES: usize = 64;
/// That search has at least this long, since the job's own time may be over.
const SEARCH_TIME: Duration = Duration::from_millis(250);

/// For an error whose cause may show in the black boxes that were being read.
pub(crate) fn from_sides(error: Error, sides: &mut [Opened], setup: &Setup) -> Error {
    match error.kind() {
        // A warning often names the mistake behind a contradiction.
        ErrorKind::Contradiction => {
            let warnings = sides.iter_mut().flat_map(Opened::warnings);
            match warnings.map(|warning| warning.message).reduce(|all, next| all + " " + &next) {
                Some(warnings) => error.with_advice(format!("note the warning: {warnings}")),
                None => error,
            }
        }
        ErrorKind::NoLambda => {
            let mut fields = sides.iter_mut().map(|side| side.black_box().coefficients());
            let field = fields.find(|field| !field.is_rational()).unwrap_or_default();
            without_lambda(error, &field, setup).unwrap_or_else(|late| late)
        }
        _ => error,
    }
}

/// For values in a field that has no prime of norm ℓ: the other ℓ if that has one, and `images`.
fn without_lambda(error: Error, field: &CoefficientField, setup: &Setup) -> Result<Error, Error> {
    let degrees = |ell: u32| field.residue_degrees(ell, setup.control());
    let (above_2, above_3) = (degrees(2)?, degrees(3)?);
    let command = if setup.from_flags { "`bbgalois images`" } else { "the task `images`" };
    let images = format!("{command} proves where the image is large, for any residue field");
    let other = match setup.settings.ell {
        Ell::Two => above_3.contains(&1).then_some(3),
        Ell::Three => above_2.contains(&1).then_some(2),
        Ell::Any => {
            let message = format!(
                "the field of {field} has no prime with residue field F_2 or F_3: the residue degrees \
                 are {above_2:?} above 2 and {above_3:?} above 3, and 1 is needed"
            );
            return Ok(Error::new(ErrorKind::NoLambda, message).with_advice(images));
        }
    };
    Ok(error.with_advice(match other {
        Some(ell) => format!("{} {ell} has such a prime, and {images}", setup.key("ell")),
        None => images,
    }))
}

/// For a limit or a timeout that came after the group of K was built, with the black boxes that were being read.
pub(crate) fn in_extensions(
    error: Error,
    setup: &Setup,
    options: &Options,
    sources: &mut [&mut dyn BlackBox],
) -> Error {
    let error = match error.kind() {
        _ if options.assume_reducible => return error,
        ErrorKind::Limit => error.with_kind(ErrorKind::AuxiliaryLimit),
        ErrorKind::TimedOut => error,
        _ => return error,
    };
    let time = options.control.remaining().map(|time| time.max(SEARCH_TIME));
    let mut search = options.clone();
    search.control = time.into_iter().fold(Control::default(), Control::with_timeout);
    if let Some(prime) =
        sources.iter_mut().find_map(|source| irreducible_at(&mut **source, &search))
    {
        return error.with_advice(format!(
            "the value at {prime} already shows that the residual representation is irreducible, so \
             that the isogeny graph is one vertex; only its splitting field was not found"
        ));
    }
    if search.control.check().is_err() {
        return error;
    }
    let assume = setup.key("assume_reducible");
    let is_held_back = !options.many_values && sources.iter().any(|source| source.is_costly());
    error.with_advice(match options.proof {
        _ if sources.is_empty() && options.ell == 2 => format!("{assume} leaves out the cubic fields and T0"),
        _ if sources.is_empty() => "a smaller S has fewer fields".to_owned(),
        Proof::Auto if is_held_back => format!(
            "if the residual representation is reducible, {} proves that under GRH from many values \
             instead of fields, and {assume} takes it for granted",
            setup.key("many_values")
        ),
        _ => format!("if the residual representation is known to be reducible, {assume} spares the auxiliary fields"),
    })
}

/// A prime whose Frobenius polynomial has no root mod λ, among the first values that cost nothing.
fn irreducible_at(source: &mut dyn BlackBox, options: &Options) -> Option<Prime> {
    let lambda = options.lambda_of(&source.coefficients()).ok()?;
    let (field, s, ell) = (source.field().clone(), source.ramified_primes().to_vec(), lambda.ell());
    let free: Vec<Prime> = match source.known_primes() {
        Some(known) => known,
        None if source.is_costly() => source.free_primes(),
        None => field.primes().take(SEARCHED_VALUES + s.len()).collect(),
    };
    let mut is_rootless = |prime: &Prime| {
        let value = source.value(prime, &options.control).ok()??;
        let [t, d] = [&value.trace, &value.determinant].map(|x| lambda.residue(x).map(u32::from));
        let (t, d) = (t?, d?);
        Some((1..ell).all(|x| (x * x + d) % ell != t * x % ell))
    };
    free.into_iter().find(|prime| !s.contains(prime) && is_rootless(prime) == Some(true))
}
