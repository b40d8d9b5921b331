//! Signs that the input is not what its owner takes it for.

use bbgalois::{Control, NumberField};
use bbgalois_nf::syntax::bare_labels;

use crate::{Job, List, Source};

/// With fewer checked values than this, a typo or a prime missing from S can go unseen. In trials
/// on tables with such faults, those that got through had at most 6.
pub(crate) const ENOUGH_CHECKS: usize = 10;

/// A likely mistake in the input. The result is proved from the input as it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// Which mistake, such as `ramanujan` or `few_checks`: the value of the JSON key `kind`.
    pub kind: &'static str,
    /// Whole sentences, for a person.
    pub message: String,
}

impl Warning {
    pub(crate) fn new(kind: &'static str, message: impl Into<String>) -> Self {
        Warning { kind, message: message.into() }
    }

    /// The warnings about the way that a job writes its curves and S: a letter that could stand for
    /// either of two generators, and a label that the LMFDB may give to another ideal.
    pub(crate) fn about_notation(job: &Job, field: &NumberField, control: &Control) -> Vec<Self> {
        let curves = job.task.sides().into_iter().filter_map(|side| match &side.source {
            Source::Curve(curve) => Some(curve),
            _ => None,
        });
        let generator =
            curves.chain(&job.s).flat_map(List::texts).find_map(|text| field.doubt(text));
        let labels = job.s.iter().flat_map(List::texts).flat_map(|text| bare_labels(text));
        let label = bbgalois::Warning::about_labels(field, labels, control).map(Warning::from);
        generator
            .map(|message| Warning::new("generator", message))
            .into_iter()
            .chain(label)
            .collect()
    }

    /// The warning for a table with so many values beyond those of the proof, if they are too few.
    pub(crate) fn few_checks(checked: usize, remedy: &str) -> Option<Self> {
        let how_many = match checked {
            0 => "No further value was".to_owned(),
            1 => "Only 1 further value was".to_owned(),
            ENOUGH_CHECKS.. => return None,
            _ => format!("Only {checked} further values were"),
        };
        let message = format!(
            "{how_many} checked against the result, so a wrong value or a prime missing from S \
             could go unseen. {remedy}"
        );
        Some(Warning::new("few_checks", message))
    }
}

impl From<bbgalois::Warning> for Warning {
    fn from(warning: bbgalois::Warning) -> Self {
        Warning::new(warning.kind(), warning.to_string())
    }
}
