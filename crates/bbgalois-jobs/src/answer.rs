//! What a job gives.

use bbgalois::images::Images;
use bbgalois::search::{CurveList, Found};
use bbgalois::{
    Analysis, Assumption, Comparison, Control, Element, FieldError, NumberField, Plan, Prime,
    QuarticList, Verdict,
};
use serde_json::value::RawValue;

use crate::opened::Profile;
use crate::setup::Setup;
use crate::{Error, Sets, Warning};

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
    /// What was found.
    pub body: Body,
    /// The black boxes, in order.
    pub(crate) sides: Vec<Profile>,
    /// The job's, for the lists that are made as they are written.
    pub(crate) control: Control,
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
    /// The form of each curve.
    Matches(Box<Matches>),
    /// The curve of a black box, if one was found.
    Found(Box<Found>),
    /// The curves with good reduction outside S.
    #[non_exhaustive]
    Curves {
        /// Their families.
        list: Box<CurveList>,
        /// Whether every curve is written. They are computed on the way.
        all: bool,
    },
    /// Where the residual image is large.
    Images(Box<Images>),
    /// Test sets and cubic fields.
    Sets(Box<Sets>),
    /// The quartic fields of one discriminant, with primes that tell them apart.
    Quartics(Box<QuarticList>),
    /// Livné's non-cubic set.
    Livne(Vec<Prime>),
    /// T1, and what the values on it show.
    Character(Vec<Prime>, Option<Finding>),
    /// The norm up to which primes are listed. They are found as they are written.
    Primes(Option<u64>),
}

/// What a match finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Matches {
    /// One for each curve, in their order.
    pub curves: Vec<Match>,
    /// The number of forms.
    pub forms: usize,
    /// The labels of the forms that are proved isomorphic to no curve.
    pub unmatched: Vec<String>,
}

/// What a match finds for one curve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Match {
    /// The curve's label, or else its place in the input, from 1.
    pub id: String,
    /// The curve's field.
    pub field: NumberField,
    /// Its form.
    pub pairing: Pairing,
}

/// Whether a curve has a form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Pairing {
    /// It is isomorphic to one.
    #[non_exhaustive]
    Proved {
        /// The form's label.
        form: String,
        /// The comparison of the two.
        proof: Box<Answer>,
        /// Further forms that are not proved different, such as copies of that one.
        others: Vec<String>,
    },
    /// It is different from each.
    NoForm,
    /// Neither is proved.
    #[non_exhaustive]
    Undetermined {
        /// The forms that are not proved different.
        candidates: Vec<String>,
        /// Primes whose values would let the work go on.
        needs: Vec<Prime>,
    },
    /// The curve cannot be used, or its comparison failed.
    Failed(Error),
}

impl Matches {
    /// The numbers of curves with a form, with none, undetermined, and failed.
    pub(crate) fn totals(&self) -> [usize; 4] {
        let mut totals = [0; 4];
        for line in &self.curves {
            totals[match line.pairing {
                Pairing::Proved { .. } => 0,
                Pairing::NoForm => 1,
                Pairing::Undetermined { .. } => 2,
                Pairing::Failed(_) => 3,
            }] += 1;
        }
        totals
    }
}

impl Pairing {
    /// The comparison that proves the curve isomorphic to its form.
    pub fn proof(&self) -> Option<&Answer> {
        match self {
            Pairing::Proved { proof, .. } => Some(proof),
            _ => None,
        }
    }
}

impl Match {
    /// Whether the curve is settled.
    pub fn status(&self) -> Status {
        match self.pairing {
            Pairing::Proved { .. } | Pairing::NoForm => Status::Answered,
            Pairing::Undetermined { .. } => Status::Undetermined,
            Pairing::Failed(_) => Status::Failed,
        }
    }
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
    pub(crate) fn new(setup: &Setup, s: &[Prime], assumes: &[Assumption], body: Body) -> Self {
        Answer {
            field: setup.field.clone(),
            s: s.to_vec(),
            assumes: assumes.to_vec(),
            notes: Vec::new(),
            warnings: Vec::new(),
            body,
            sides: Vec::new(),
            control: setup.control().clone(),
        }
    }

    /// The primes whose values would let the work go on.
    pub fn needs(&self) -> &[Prime] {
        match &self.body {
            Body::Analysis(analysis) => &analysis.needs,
            Body::Plan(plan) => &plan.needs,
            Body::Found(found) => &found.needs,
            Body::Comparison(comparison) => match &comparison.verdict {
                Verdict::Undetermined(needs) => needs,
                _ => &[],
            },
            _ => &[],
        }
    }

    /// Whether all that was asked is answered.
    pub fn status(&self) -> Status {
        let is_whole = match &self.body {
            Body::Comparison(found) => !matches!(found.verdict, Verdict::Undetermined(_)),
            Body::Plan(plan) => plan.needs.is_empty() && plan.unproved.is_none(),
            Body::Found(found) => found.is_proved(),
            // A curve that fails has its own line, and does not make the whole an error.
            Body::Matches(found) => {
                found.curves.iter().all(|line| line.status() == Status::Answered)
            }
            // A λ that stays open is part of the answer, unless the clock cut its work short.
            Body::Images(found) => {
                found.images.iter().all(|image| image.stopped_by != Some(FieldError::TimedOut))
            }
            _ => self.needs().is_empty(),
        };
        if is_whole { Status::Answered } else { Status::Undetermined }
    }

    /// The label of the newform, for a task that has one black box and is no plan.
    pub fn label(&self) -> Option<&str> {
        let is_about_one =
            matches!(self.body, Body::Analysis(_) | Body::Images(_) | Body::Found(_));
        self.sides.first().filter(|_| is_about_one)?.label.as_deref()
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
        let id = id.or_else(|| result.as_ref().ok()?.label());
        Outcome { id: id.and_then(|id| serde_json::value::to_raw_value(id).ok()), result }
    }

    /// How the job ended.
    pub fn status(&self) -> Status {
        self.result.as_ref().map_or(Status::Failed, Answer::status)
    }
}
