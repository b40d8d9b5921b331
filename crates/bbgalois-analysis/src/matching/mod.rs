//! Pairing many black boxes with many others, by their values.
//!
//! The two lists are called curves and forms after their usual contents. One exact value at which
//! two sides differ proves them different, so an index of the forms' first values leaves each curve
//! few candidates. Only [`compare`] ever proves a pair isomorphic.

mod fingerprint;
mod index;
mod progress;
mod screen;
mod trial;

use std::collections::BTreeSet;

use bbgalois_arith::parallel;

use crate::{BlackBox, Comparison, Error, Options, compare};
use progress::Progress;
use screen::Screen;
pub use trial::MatchOutcome;
use trial::Trial;

/// A thread takes up to this many curves with the same S at once. They share their number fields,
/// which two threads would each build; a bound keeps all threads busy when S never changes.
const SHARE: usize = 16;

/// The result of [`match_all`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Matching {
    /// One outcome for each curve, in their order. Several may share a form.
    pub outcomes: Vec<MatchOutcome>,
    /// The forms that no curve is proved isomorphic to.
    pub unmatched: Vec<usize>,
}

/// Finds the form of each curve by its values, and proves each pair with [`compare`].
///
/// The sides may be over several fields. They should be cheap, since each task works on a clone.
/// The work runs on the current rayon pool, whose size does not change the result.
///
/// ```
/// use bbgalois_analysis::nf::{Control, NumberField, Prime};
/// use bbgalois_analysis::{BlackBox, Frobenius, MatchOutcome, Options, SourceError, match_all};
///
/// /// The sum of the trivial character and a power of the cyclotomic one.
/// #[derive(Clone)]
/// struct Eisenstein(NumberField, Vec<Prime>, u32);
///
/// impl BlackBox for Eisenstein {
///     fn field(&self) -> &NumberField { &self.0 }
///     fn ramified_primes(&self) -> &[Prime] { &self.1 }
///     fn frobenius(&mut self, p: &Prime, _: &Control) -> Result<Option<Frobenius>, SourceError> {
///         let power = p.norm().pow(self.2);
///         Ok(Some(Frobenius::new(&power + 1, power)))
///     }
/// }
///
/// let k = NumberField::rationals();
/// let s = k.primes_above(2)?;
/// let series = |power| Eisenstein(k.clone(), s.clone(), power);
/// let matching = match_all(&[3, 5].map(series), &[1, 3].map(series), &Options::default())?;
/// assert!(matches!(matching.outcomes[0], MatchOutcome::Isomorphic { form: 1, .. }));
/// assert!(matches!(matching.outcomes[1], MatchOutcome::Different));
/// assert_eq!(matching.unmatched, [0]);
/// # Ok::<(), bbgalois_analysis::Error>(())
/// ```
///
/// # Errors
///
/// Only if the work is cancelled or out of time. Any other failure is one curve's outcome.
pub fn match_all<L, R>(curves: &[L], forms: &[R], options: &Options) -> Result<Matching, Error>
where
    L: BlackBox + Clone + Sync,
    R: BlackBox + Clone + Sync,
{
    match_all_with(curves, forms, options, |curve, form, options| {
        compare(&mut curves[curve].clone(), &mut forms[form].clone(), options)
    })
}

/// As [`match_all`], where `prove(curve, form, options)` compares the sides at these positions.
///
/// The index does not depend on ℓ or λ, so `prove` may choose them for each pair.
///
/// # Errors
///
/// Only if the work is cancelled or out of time.
pub fn match_all_with<L, R>(
    curves: &[L],
    forms: &[R],
    options: &Options,
    prove: impl Fn(usize, usize, &Options) -> Result<Comparison, Error> + Sync,
) -> Result<Matching, Error>
where
    L: BlackBox + Clone + Sync,
    R: BlackBox + Clone + Sync,
{
    let screen = Screen::new(forms, &options.control)?;
    let progress = Progress::new("proofs", curves.len(), &options.control);
    let mut quiet = options.clone();
    quiet.control = options.control.silent();
    let settle = |&curve: &usize| {
        let prove = |form| prove(curve, form, &quiet);
        let trial = Trial::run(&curves[curve], forms, &screen, &quiet.control, prove);
        progress.advance().map(|()| (curve, trial))
    };

    let s = |curve: &usize| curves[*curve].ramified_primes();
    let mut order: Vec<usize> = (0..curves.len()).collect();
    order.sort_by_key(s);
    let tasks = order.chunk_by(|a, b| s(a) == s(b)).flat_map(|run| run.chunks(SHARE));
    let settle_all = |task: &[usize]| task.iter().map(settle).collect::<Result<Vec<_>, Error>>();
    let mut trials: Vec<(usize, Trial)> =
        parallel::try_map(tasks, settle_all)?.into_iter().flatten().collect();
    trials.sort_by_key(|(curve, _)| *curve);

    let matched: BTreeSet<usize> =
        trials.iter().flat_map(|(_, trial)| trial.proved.clone()).collect();
    Ok(Matching {
        outcomes: trials.into_iter().map(|(_, trial)| trial.outcome()).collect(),
        unmatched: (0..forms.len()).filter(|form| !matched.contains(form)).collect(),
    })
}
