//! Signs that the input is not what its owner takes it for.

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
