//! What to tell a user whose job met a limit or ran out of time.
//!
//! Advice is given only where following it removes the cause. That is known from the kind of the
//! error and from the stage that the work had reached, never from the message.

use bbgalois::{BlackBox, Control, Prime, Proof};

use crate::tasks::Setting;
use crate::{Error, ErrorKind};

/// So many free values are searched for an odd trace. A third of the primes or more have one if the
/// residual representation is irreducible.
const GLANCE: usize = 64;

/// For an error in building the group of K itself.
pub(crate) fn in_base_field(error: Error, setting: &Setting) -> Error {
    let is_stuck = matches!(error.kind(), ErrorKind::Limit | ErrorKind::TimedOut);
    match is_stuck && setting.options.proof == Proof::Unconditional {
        true => error.with_advice("an unconditional proof takes far longer than one under GRH"),
        false => error,
    }
}

/// For an error after the group of K was built. `odd_trace` is a prime that has one, if any is known.
pub(crate) fn in_extensions(
    error: Error,
    setting: &Setting,
    odd_trace: impl FnOnce() -> Option<Prime>,
) -> Error {
    let error = match error.kind() {
        _ if setting.options.assume_reducible => return error,
        ErrorKind::Limit => error.with_kind(ErrorKind::AuxiliaryLimit),
        ErrorKind::TimedOut => error,
        _ => return error,
    };
    error.with_advice(match odd_trace() {
        Some(prime) => format!(
            "the trace at {prime} is odd, so the residual representation is irreducible and the \
             isogeny graph is one vertex; only its cubic field is out of reach"
        ),
        None => format!(
            "if the residual representation is known to be reducible, {} spares the cubic fields",
            setting.key("assume_reducible")
        ),
    })
}

/// A prime with an odd trace, among the first values that cost nothing.
pub(crate) fn odd_trace(source: &mut dyn BlackBox) -> Option<Prime> {
    let (field, s) = (source.field().clone(), source.ramified_primes().to_vec());
    let free: Vec<Prime> = match source.known_primes() {
        Some(known) => known,
        None if source.is_costly() => source.free_primes(),
        None => field.primes().filter(|prime| !s.contains(prime)).take(GLANCE).collect(),
    };
    free.into_iter().filter(|prime| !s.contains(prime)).find(|prime| {
        let value = source.frobenius(prime, &Control::default()).ok().flatten();
        value.is_some_and(|value| value.trace.is_odd())
    })
}
