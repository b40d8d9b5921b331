//! What to tell a user whose job met a limit, or ran out of time, in the extensions of K.
//!
//! Advice is given only where following it removes the cause. That is known from the kind of the
//! error, the stage that the work had reached and the values at hand, never from the message.

use bbgalois::{BlackBox, Control, Options, Prime, Proof};

use crate::setup::Setup;
use crate::{Error, ErrorKind};

/// So many values of a cheap source are searched for proof that it is irreducible mod λ. If it is,
/// at least a quarter of all primes show that.
const GLANCE: usize = 64;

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
    if let Some(prime) =
        sources.iter_mut().find_map(|source| irreducible_at(&mut **source, options))
    {
        return error.with_advice(format!(
            "the value at {prime} already shows that the residual representation is irreducible, so \
             that the isogeny graph is one vertex; only its splitting field was not found"
        ));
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
    // The job's own time may be over.
    let mut options = options.clone();
    options.control = Control::default();
    let lambda = options.lambda_of(&source.coefficients()).ok()?;
    let (field, s, ell) = (source.field().clone(), source.ramified_primes().to_vec(), lambda.ell());
    let free: Vec<Prime> = match source.known_primes() {
        Some(known) => known,
        None if source.is_costly() => source.free_primes(),
        None => field.primes().take(GLANCE + s.len()).collect(),
    };
    let mut is_rootless = |prime: &Prime| {
        let value = source.value(prime, &options.control).ok()??;
        let [t, d] = [&value.trace, &value.determinant].map(|x| lambda.residue(x).map(u32::from));
        let (t, d) = (t?, d?);
        Some((1..ell).all(|x| (x * x + d) % ell != t * x % ell))
    };
    free.into_iter().find(|prime| !s.contains(prime) && is_rootless(prime) == Some(true))
}
