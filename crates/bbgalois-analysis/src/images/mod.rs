//! Proving that the image modulo λ contains SL₂(F_λ), at any prime λ of the field of the values.

mod criterion;
mod results;
mod system;
#[cfg(test)]
mod tests;

use bbgalois_arith::{primes_between, sorted_set};
use bbgalois_nf::{Coefficient, Error as FieldError, Lambda, Prime, Residue};

use crate::{BlackBox, Error, Frobenius, Options, Reading, analyze};
pub use bbgalois_nf::CoefficientPrime;
use criterion::Sieve;
pub use criterion::Subgroup;
pub use results::{ImageAt, Images, Witness};
use system::System;

/// The largest bound on ℓ.
pub const MAX_ELL: u32 = 100_000;
/// So many primes are tried at a λ before the types that are left are reported.
const TRIES: usize = 500;
/// The same where values are costly, with two more for each dimension of K(S,2)_u. If the image is
/// large, each type has witnesses at about a sixth of the primes or more, so a miss is rare.
const COSTLY_TRIES: usize = 40;

/// For each prime λ of the field of the values above an ℓ ≤ `up_to`, proves that the image modulo λ
/// contains SL₂(F_λ), or says which types of subgroup are not ruled out (Theorem 7.1).
///
/// Exact values must be those of a compatible system, whose member at λ is unramified outside
/// [`BlackBox::ramified_primes`] and the primes above ℓ. Values with a precision serve only the λ of
/// [`Options::ell`] and [`Options::lambda`]. No prime is asked twice.
///
/// Where F_λ has 2 or 3 elements and the witnesses do not settle the matter, [`analyze`] finds the
/// image. A limit or a timeout there is kept in [`ImageAt::stopped_by`], and is no error.
///
/// ```
/// use bbgalois_analysis::images::{Subgroup, images};
/// use bbgalois_analysis::nf::{Control, NumberField, Prime};
/// use bbgalois_analysis::{BlackBox, Frobenius, Options, SourceError};
///
/// /// Ramanujan's τ at the first primes.
/// struct Delta(NumberField);
/// const TAU: [(i32, i32); 5] = [(2, -24), (3, 252), (5, 4830), (7, -16744), (11, 534612)];
///
/// impl BlackBox for Delta {
///     fn field(&self) -> &NumberField { &self.0 }
///     fn ramified_primes(&self) -> &[Prime] { &[] }
///     fn frobenius(&mut self, p: &Prime, _: &Control) -> Result<Option<Frobenius>, SourceError> {
///         let entry = TAU.iter().find(|(prime, _)| *p.norm() == (*prime).into());
///         Ok(entry.map(|&(_, tau)| Frobenius::of_weight(tau, p, 12)))
///     }
/// }
///
/// let found = images(&mut Delta(NumberField::rationals()), 23, &Options::default())?;
/// let at = |ell: u32| found.images.iter().find(|image| image.lambda.ell() == ell).unwrap();
/// assert!(at(17).is_large());
/// assert!(at(23).left.contains(&Subgroup::Dihedral));
/// assert_eq!(at(23).discriminants[0].to_string(), "-23");
/// # Ok::<(), bbgalois_analysis::Error>(())
/// ```
///
/// # Errors
///
/// - [`Error::Field`] if `up_to` is not between 2 and [`MAX_ELL`], a value is not integral or a
///   determinant no unit at some λ, K(S,2)_u meets a limit, or the time ends.
/// - [`Error::Contradiction`] if an analysis shows that no representation has the values.
/// - [`Error::Source`] if the black box fails.
pub fn images(source: &mut dyn BlackBox, up_to: u32, options: &Options) -> Result<Images, Error> {
    if !(2..=MAX_ELL).contains(&up_to) {
        let reason = format!("the bound {up_to} on ell is not between 2 and {MAX_ELL}");
        return Err(FieldError::Limit(reason).into());
    }
    let (coefficients, control) = (source.coefficients(), &options.control);
    let s = sorted_set(source.ramified_primes().iter().cloned());
    let mut system = System::new(source, control)?;
    let own: Option<Lambda> =
        (!system.is_exact).then(|| options.lambda_of(&coefficients)).transpose()?;
    let ells: Vec<u32> = primes_between(2, u64::from(up_to) + 1)
        .into_iter()
        .map(|ell| ell as u32)
        .filter(|&ell| own.as_ref().is_none_or(|own| own.ell() == ell))
        .collect();

    // F₂ and F₃ come last, so that they find the values that the larger fields have paid for.
    let mut images = Vec::new();
    for (done, &ell) in ells.iter().rev().enumerate() {
        control.report("primes ell", done as u64, ells.len() as u64);
        system.move_to(ell)?;
        for lambda in coefficients.primes_above(ell, control)?.into_iter().rev() {
            if own.as_ref().is_none_or(|own| is_same(own, &lambda)) {
                images.push(seek_witnesses(lambda, &mut system, options)?);
            }
        }
    }
    images.reverse();
    for image in images.iter_mut().filter(|image| is_tiny(&image.lambda) && !image.is_large()) {
        find_by_analysis(image, &mut system, options)?;
    }

    let assumes = sorted_set(images.iter().flat_map(|image| image.assumes.iter().copied()));
    let (field, is_exact) = (system.field().clone(), system.is_exact);
    Ok(Images { field, s, coefficients, up_to, is_exact, images, assumes })
}

/// Whether the residue field is F₂ or F₃, where [`analyze`] can find the image.
fn is_tiny(lambda: &CoefficientPrime) -> bool {
    *lambda.residue_field().order() <= 3.into()
}

fn is_same(one: &Lambda, other: &CoefficientPrime) -> bool {
    one.generators().iter().all(|x| other.reduce(x).is_some_and(|residue| residue.is_zero()))
}

/// Reads values in label order until no type is left, or enough have been tried. The system must be
/// at the ℓ of `lambda`.
fn seek_witnesses(
    lambda: CoefficientPrime,
    system: &mut System,
    options: &Options,
) -> Result<ImageAt, Error> {
    let control = &options.control;
    let group = options.discriminants(system.field(), system.ramified_primes())?;
    let is_sparing = is_tiny(&lambda) || system.is_costly() && !options.many_values;
    let tries = if is_sparing { COSTLY_TRIES + 2 * group.rank() } else { TRIES };

    let mut sieve = Sieve::new(lambda.residue_field(), group.rank());
    let (mut witnesses, mut values_read) = (Vec::new(), 0);
    for prime in system.first_primes(tries) {
        control.check()?;
        // An analysis asks for fewer values than a search that may be in vain.
        if sieve.left.is_empty() || is_tiny(&lambda) && !system.is_free(&prime) {
            break;
        }
        let Some(frobenius) = system.value(&prime, control).map_err(Error::Source)? else {
            continue;
        };
        let (trace, determinant) = reduce(&frobenius, &prime, &lambda, system)?;
        let against = sieve.take(&trace, &determinant, &group.symbols(&prime)?);
        if !against.is_empty() {
            witnesses.push(Witness { reading: Reading { prime, frobenius }, against });
        }
        values_read += 1;
    }

    let Sieve { left, mut characters, .. } = sieve;
    characters.retain(|_| left.contains(&Subgroup::Dihedral));
    let element = |character| group.element_with(&group.discriminant(character)?, control);
    Ok(ImageAt {
        lambda,
        left,
        discriminants: characters.into_iter().map(element).collect::<Result<_, _>>()?,
        witnesses,
        values_read,
        analysis: None,
        needs: Vec::new(),
        stopped_by: None,
        assumes: group.assumes().to_vec(),
    })
}

/// The trace and the determinant modulo λ. They must be integral there, and the determinant a unit.
fn reduce(
    Frobenius { trace, determinant, .. }: &Frobenius<Coefficient>,
    prime: &Prime,
    lambda: &CoefficientPrime,
    system: &System,
) -> Result<(Residue, Residue), FieldError> {
    let field = system.coefficients();
    let fault = if field.contains(trace) && field.contains(determinant) {
        match (lambda.reduce(trace), lambda.reduce(determinant)) {
            (Some(t), Some(d)) if !d.is_zero() => return Ok((t, d)),
            (None, _) => format!("the trace {trace} at {prime} is not integral at {lambda}"),
            _ => format!("the determinant {determinant} at {prime} is not a unit at {lambda}"),
        }
    } else {
        format!("the values at {prime} are not in the field of the coefficients")
    };
    Err(FieldError::Invalid(format!("{fault}, so these are not the values of a compatible system")))
}

/// Lets [`analyze`] decide at a prime with residue field F₂ or F₃.
fn find_by_analysis(
    image: &mut ImageAt,
    system: &mut System,
    options: &Options,
) -> Result<(), Error> {
    let (ell, control) = (image.lambda.ell(), &options.control);
    let mut options = options.clone();
    (options.ell, options.assume_reducible, options.image_only) = (ell, false, true);
    system.move_to(ell)?;
    let result =
        system.coefficients().lambdas(ell, control).map_err(Error::from).and_then(|lambdas| {
            let lambda = lambdas.into_iter().find(|lambda| is_same(lambda, &image.lambda));
            options.lambda =
                Some(lambda.ok_or(FieldError::Internal("two lists of primes differ"))?);
            analyze(system, &options)
        });
    match result {
        Ok(analysis) => image.decide_by(analysis),
        Err(Error::Field(limit @ FieldError::Limit(_))) => image.stopped_by = Some(limit),
        Err(Error::Field(FieldError::TimedOut) | Error::Source(_))
            if control.check().is_err() && !control.is_cancelled() =>
        {
            image.stopped_by = Some(FieldError::TimedOut);
        }
        Err(error) => return Err(error),
    }
    Ok(())
}
