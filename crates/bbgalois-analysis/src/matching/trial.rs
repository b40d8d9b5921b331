//! Comparing one curve with the forms that the index leaves it.

use std::collections::BTreeSet;

use bbgalois_nf::{Control, Prime};

use super::screen::Screen;
use crate::{BlackBox, Comparison, Error, Verdict};

/// What was proved of one curve. Forms are named by their positions.
#[derive(Debug)]
pub enum MatchOutcome {
    /// The curve is isomorphic to a form.
    #[non_exhaustive]
    Isomorphic {
        /// That form.
        form: usize,
        /// The proof, with the curve on the left.
        comparison: Box<Comparison>,
        /// Further forms that are not proved different from it, such as copies and short tables.
        others: Vec<usize>,
    },
    /// The curve is different from each form over its field.
    Different,
    /// No form is proved isomorphic to the curve, and some are not proved different.
    #[non_exhaustive]
    Undetermined {
        /// Those forms, the likeliest first.
        candidates: Vec<usize>,
        /// Values at these primes would let the comparisons with them go on.
        needs: Vec<Prime>,
    },
    /// The comparison with the likeliest form failed, the curve or an internal check did, or the forms
    /// have another polynomial for K.
    #[non_exhaustive]
    Failed {
        /// That form.
        form: Option<usize>,
        /// The failure.
        error: Error,
    },
}

/// What the comparisons of one curve have shown.
#[derive(Default)]
pub(super) struct Trial {
    /// The forms proved isomorphic to it.
    pub proved: Vec<usize>,
    /// The proof for the first of them.
    proof: Option<Box<Comparison>>,
    /// The forms proved neither isomorphic nor different, the likeliest first.
    open: Vec<usize>,
    needs: BTreeSet<Prime>,
    /// The failure to report, with the form whose comparison met it.
    failure: Option<(Option<usize>, Error)>,
}

impl Trial {
    /// `prove` compares the curve with the form at a position.
    pub fn run(
        curve: &(impl BlackBox + Clone),
        forms: &[impl BlackBox],
        screen: &Screen,
        control: &Control,
        prove: impl Fn(usize) -> Result<Comparison, Error>,
    ) -> Self {
        let mut trial = Trial::default();
        let mut candidates = match screen.candidates(&mut curve.clone(), control) {
            Ok(candidates) => candidates,
            Err(error) => return Trial { failure: Some((None, error)), ..trial },
        };
        let s: BTreeSet<&Prime> = curve.ramified_primes().iter().collect();
        let distance = |form: &usize| {
            s.symmetric_difference(&forms[*form].ramified_primes().iter().collect()).count()
        };
        candidates.sort_by_cached_key(distance);
        for form in candidates {
            // Once the curve has its form, a short table with another S is not worth new fields.
            if control.check().is_err() || (trial.proof.is_some() && distance(&form) > 0) {
                trial.open.push(form);
            } else {
                match prove(form) {
                    // A bug casts doubt on whatever the other forms give.
                    Err(error @ Error::Field(bbgalois_nf::Error::Internal(_))) => {
                        return Trial { failure: Some((Some(form), error)), ..Trial::default() };
                    }
                    result => trial.record(form, result),
                }
            }
        }
        if trial.proof.is_none() && trial.open.is_empty() {
            trial.failure =
                screen.check_polynomials(curve.field()).err().map(|error| (None, error));
        }
        trial
    }

    fn record(&mut self, form: usize, result: Result<Comparison, Error>) {
        match result {
            Ok(comparison) if comparison.verdict == Verdict::Isomorphic => {
                self.proved.push(form);
                self.proof.get_or_insert(Box::new(comparison));
            }
            Ok(Comparison { verdict: Verdict::Different(_), .. }) => {}
            Ok(Comparison { verdict, .. }) => {
                self.open.push(form);
                if let Verdict::Undetermined(needs) = verdict {
                    self.needs.extend(needs);
                }
            }
            Err(error) => {
                if self.open.is_empty() {
                    self.failure = Some((Some(form), error));
                }
                self.open.push(form);
            }
        }
    }

    pub fn outcome(self) -> MatchOutcome {
        let Trial { proved, proof, open, needs, failure } = self;
        match (proof, failure) {
            (Some(comparison), _) => MatchOutcome::Isomorphic {
                form: proved[0],
                comparison,
                others: [&proved[1..], &open].concat(),
            },
            (None, Some((form, error))) => MatchOutcome::Failed { form, error },
            (None, None) if open.is_empty() => MatchOutcome::Different,
            (None, None) => {
                MatchOutcome::Undetermined { candidates: open, needs: needs.into_iter().collect() }
            }
        }
    }
}
