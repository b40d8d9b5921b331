//! What a job gives.

use bbgalois::{
    Analysis, Assumption, Comparison, CubicList, Element, NumberField, Plan, Prime, SpecialPrime,
    Verdict,
};
use serde_json::value::RawValue;

use crate::{Error, Warning};

/// The result of a job, before it is put into words or JSON.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// K.
    pub field: NumberField,
    /// S, in label order.
    pub s: Vec<Prime>,
    /// What the result rests on, besides the black boxes.
    pub assumes: Vec<Assumption>,
    /// How the input was completed, in sentences.
    pub notes: Vec<String>,
    /// Likely mistakes in the input.
    pub warnings: Vec<Warning>,
    /// The label of the newform that was analysed.
    pub label: Option<String>,
    /// What was found.
    pub body: Body,
}

/// What each task finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Body {
    /// All that was proved of one black box.
    Analysis(Box<Analysis>),
    /// A verdict on two, with its proof.
    Comparison(Box<Comparison>),
    /// What a second black box must say.
    Plan(Box<Plan>),
    /// Test sets and cubic fields.
    Sets(Box<Sets>),
    /// Livné's non-cubic set.
    Livne(Vec<Prime>),
    /// T1, and what the values on it show.
    Character(Vec<Prime>, Option<Finding>),
    /// The norm up to which primes are listed. They are found as they are written.
    Primes(Option<u64>),
}

/// The test sets of a field and S.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sets {
    /// The basis of K(S,2)_u that is dual to T1.
    pub basis: Vec<Element>,
    /// A linearly independent set.
    pub t1: Vec<Prime>,
    /// A quadratically independent set.
    pub t2: Vec<Prime>,
    /// The cubic fields and T0, unless the reducible case is assumed.
    pub cubics: Option<CubicList>,
    /// A basis, and its special T2.
    pub special: Option<(Vec<Element>, Vec<SpecialPrime>)>,
}

/// What values on T1 show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// The discriminant of the quadratic extension.
    Quadratic(Element),
    /// A prime at which two characters differ, if they do.
    Difference(Option<Prime>),
}

/// How a job ended. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// With an answer, which may be that two black boxes differ.
    #[default]
    Answered,
    /// With all that the values prove, which is not all that was asked.
    Undetermined,
    /// With an error.
    Failed,
}

impl Answer {
    pub(crate) fn new(
        field: &NumberField,
        s: &[Prime],
        assumes: &[Assumption],
        body: Body,
    ) -> Self {
        Answer {
            field: field.clone(),
            s: s.to_vec(),
            assumes: assumes.to_vec(),
            notes: Vec::new(),
            warnings: Vec::new(),
            label: None,
            body,
        }
    }

    /// The primes whose values would let the work go on.
    pub fn needs(&self) -> &[Prime] {
        match &self.body {
            Body::Analysis(analysis) => &analysis.needs,
            Body::Plan(plan) => &plan.needs,
            Body::Comparison(comparison) => match &comparison.verdict {
                Verdict::Undetermined(needs) => needs,
                _ => &[],
            },
            _ => &[],
        }
    }

    /// Whether all that was asked is answered.
    pub fn status(&self) -> Status {
        if self.needs().is_empty() { Status::Answered } else { Status::Undetermined }
    }
}

/// A result with the `id` of its job: one line of JSON.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Any JSON value.
    pub id: Option<Box<RawValue>>,
    /// The answer, or why there is none.
    pub result: Result<Answer, Error>,
}

impl Outcome {
    /// An outcome whose `id` is this text, or else the label of the newform that was analysed.
    pub fn new(id: Option<&str>, result: Result<Answer, Error>) -> Self {
        let id = id.or_else(|| result.as_ref().ok()?.label.as_deref());
        Outcome { id: id.and_then(|id| serde_json::value::to_raw_value(id).ok()), result }
    }

    /// How the job ended.
    pub fn status(&self) -> Status {
        self.result.as_ref().map_or(Status::Failed, Answer::status)
    }
}
