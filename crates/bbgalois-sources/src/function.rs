//! A function as a black box, and what it shares with an external program.

use std::collections::BTreeSet;

use bbgalois_analysis::{BlackBox, Frobenius, SourceError};
use bbgalois_nf::syntax::bare_labels;
use bbgalois_nf::{Coefficient, Control, Prime};

use crate::entry::Value;
use crate::error::Location;
use crate::meaning::Meaning;
use crate::numbers::Numbers;
use crate::values::{Values, shared_methods};
use crate::{Error, Given, Supplied, Warning};

/// A trace and perhaps a determinant, as text: integers, or expressions in the generator of E.
pub type Answer = (String, Option<String>);

/// An [`Answer`] that has been read.
type Pair = (Coefficient, Option<Coefficient>);

/// The answers of something that is asked for one prime at a time.
#[derive(Debug)]
pub(crate) struct Answers {
    pub values: Values,
    /// The primes for which there was none.
    refused: BTreeSet<Prime>,
}

impl Answers {
    pub fn new(given: &Given) -> Result<Self, Error> {
        let control = Control::default();
        let meaning = Meaning::new(given, &control)?;
        let (s, ramifies) =
            (given.claimed(&meaning.field, &control)?, given.conventions.weight_or_default() > 1);
        let labels = given.level.iter().flat_map(|level| bare_labels(level));
        let doubt = Warning::about_labels(&meaning.field, labels, &control);
        let mut values = Values::new(meaning, &s, ramifies, given.ell_or_default())?;
        values.doubts.extend(doubt);
        Ok(Answers { values, refused: BTreeSet::new() })
    }

    /// Whether this prime has yet to be asked.
    pub fn is_new(&self, prime: &Prime) -> Result<bool, Error> {
        self.values.meaning.field.check_prime(prime)?;
        Ok(!self.refused.contains(prime) && self.values.get(prime).is_none())
    }

    pub fn read(&self, (trace, determinant): &Answer, control: &Control) -> Result<Pair, Error> {
        let place = Location::from("the answer");
        let cells = determinant.iter().chain([trace]).map(|cell| (&place, cell.trim()));
        let numbers = Numbers::of_answers(cells, &self.values.meaning.coefficients, control)?;
        let determinant =
            determinant.as_deref().map(|cell| numbers.read(cell.trim())).transpose()?;
        Ok((numbers.read(trace.trim())?, determinant))
    }

    /// Keeps the value at a new prime, or that there is none.
    pub fn keep(&mut self, prime: &Prime, pair: Option<Pair>) -> Result<(), Error> {
        let Some((trace, determinant)) = pair else {
            self.refused.insert(prime.clone());
            return Ok(());
        };
        let value = Value { prime: prime.clone(), trace, determinant };
        self.values.meaning.check(&value)?;
        self.values.insert(value);
        Ok(())
    }
}

/// A function that computes values. It is called at most once for each prime, and may return `None`.
/// The weight, the precision and S are as for an [`Oracle`](crate::Oracle).
///
/// ```
/// use bbgalois_sources::analysis::{Options, analyze};
/// use bbgalois_sources::nf::Prime;
/// use bbgalois_sources::{Function, Given};
///
/// // The Eisenstein series, with the trace 1 + p.
/// let trace = |prime: &Prime| Ok(Some(((prime.norm() + 1).to_string(), None)));
/// let mut source = Function::new(&Given::default(), trace)?;
/// assert!(analyze(&mut source, &Options::default())?.graph.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Function<F> {
    answers: Answers,
    function: F,
}

impl<F: FnMut(&Prime) -> Result<Option<Answer>, SourceError>> Function<F> {
    /// A black box that calls `function`, and passes its errors on as they are.
    ///
    /// # Errors
    ///
    /// If what is given is out of range, or does not fit together.
    pub fn new(given: &Given, function: F) -> Result<Self, Error> {
        Ok(Function { answers: Answers::new(given)?, function })
    }
}

impl<F: FnMut(&Prime) -> Result<Option<Answer>, SourceError>> Supplied for Function<F> {
    fn values(&self) -> &Values {
        &self.answers.values
    }

    fn values_mut(&mut self) -> &mut Values {
        &mut self.answers.values
    }
}

impl<F: FnMut(&Prime) -> Result<Option<Answer>, SourceError>> BlackBox for Function<F> {
    shared_methods!();

    fn value(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        if self.answers.is_new(prime)? {
            let value = (self.function)(prime)?.map(|answer| self.answers.read(&answer, control));
            let kept = value.transpose().and_then(|value| self.answers.keep(prime, value));
            kept.map_err(|error| error.at(format!("the function's value at {prime}")))?;
        }
        Ok(self.answers.values.get(prime))
    }

    fn free_primes(&self) -> Vec<Prime> {
        self.answers.values.primes()
    }
}
