//! The keys that all results have, and those of a match, which holds a result for each curve.

use bbgalois::{Assumption, Element, NumberField};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::analysis::AnalysisKeys;
use super::comparison::{ComparisonKeys, PlanKeys};
use super::images::ImagesKeys;
use super::search::{CurveListKeys, FoundKeys};
use super::sets::{QuarticsKeys, SetsKeys};
use super::values::{PrimeKeys, Primes, Text, each, texts};
use crate::{Answer, Body, Error, Finding, Match, Matches, Pairing, Place, Status, Warning};

impl Serialize for Status {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(match self {
            Status::Answered => "ok",
            Status::Undetermined => "undetermined",
            Status::Failed => "error",
        })
    }
}

#[derive(Serialize)]
pub(super) struct Envelope<'a, T> {
    pub id: Option<&'a RawValue>,
    pub status: Status,
    #[serde(flatten)]
    pub rest: T,
}

#[derive(Serialize)]
pub(super) struct ErrorKeys<'a> {
    error: Text<&'a Error>,
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<PlaceKeys<'a>>,
}

#[derive(Serialize)]
struct PlaceKeys<'a> {
    line: usize,
    column: usize,
    width: usize,
    before: &'a str,
    marked: &'a str,
    after: &'a str,
}

impl<'a> From<&'a Place> for PlaceKeys<'a> {
    fn from(Place { line, column, width, before, marked, after, .. }: &'a Place) -> Self {
        PlaceKeys { line: *line, column: *column, width: *width, before, marked, after }
    }
}

impl<'a> From<&'a Error> for ErrorKeys<'a> {
    fn from(error: &'a Error) -> Self {
        ErrorKeys {
            error: Text(error),
            kind: error.kind().name(),
            input: error.input_name(),
            place: error.place().map(Into::into),
        }
    }
}

#[derive(Serialize)]
struct WarningKeys<'a> {
    kind: &'static str,
    message: &'a str,
}

impl<'a> From<&'a Warning> for WarningKeys<'a> {
    fn from(warning: &'a Warning) -> Self {
        WarningKeys { kind: warning.kind, message: &warning.message }
    }
}

#[derive(Serialize)]
pub(super) struct AnswerKeys<'a> {
    field: Text<&'a NumberField>,
    #[serde(rename = "S")]
    s: Primes<'a>,
    assumes: Vec<Text<&'a Assumption>>,
    notes: &'a [String],
    warnings: Vec<WarningKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    needs: Option<Primes<'a>>,
    #[serde(flatten)]
    body: BodyKeys<'a>,
}

impl<'a> From<&'a Answer> for AnswerKeys<'a> {
    fn from(answer: &'a Answer) -> Self {
        AnswerKeys {
            field: Text(&answer.field),
            s: Primes(&answer.s),
            assumes: texts(&answer.assumes),
            notes: &answer.notes,
            warnings: each(&answer.warnings),
            needs: Some(answer.needs()).filter(|needs| !needs.is_empty()).map(Primes),
            body: BodyKeys(answer),
        }
    }
}

/// The keys that depend on the task, but for the long lists of cubics, primes and curves.
struct BodyKeys<'a>(&'a Answer);

impl Serialize for BodyKeys<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0.body {
            Body::Analysis(found) => AnalysisKeys::from(&**found).serialize(serializer),
            Body::Comparison(found) => ComparisonKeys::from(&**found).serialize(serializer),
            Body::Plan(found) => PlanKeys::from(&**found).serialize(serializer),
            Body::Sets(found) => SetsKeys::from(&**found).serialize(serializer),
            Body::Quartics(found) => QuarticsKeys::from(&**found).serialize(serializer),
            Body::Matches(found) => MatchesKeys::from(&**found).serialize(serializer),
            Body::Images(found) => ImagesKeys::from(&**found).serialize(serializer),
            Body::Found(found) => FoundKeys::from(&**found).serialize(serializer),
            Body::Curves { list, .. } => CurveListKeys::from(&**list).serialize(serializer),
            Body::Livne(set) => serializer.collect_map([("livne", Primes(set))]),
            Body::Character(t1, finding) => {
                let finding = finding.as_ref().map(FindingKeys::from);
                CharacterKeys { t1: Primes(t1), finding }.serialize(serializer)
            }
            Body::Primes(_) => serializer.serialize_unit(),
        }
    }
}

#[derive(Serialize)]
struct CharacterKeys<'a> {
    #[serde(rename = "T1")]
    t1: Primes<'a>,
    #[serde(flatten)]
    finding: Option<FindingKeys<'a>>,
}

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
enum FindingKeys<'a> {
    Equal,
    Different {
        witness: PrimeKeys,
    },
    #[serde(untagged)]
    Quadratic {
        discriminant: Text<&'a Element>,
    },
}

impl<'a> From<&'a Finding> for FindingKeys<'a> {
    fn from(finding: &'a Finding) -> Self {
        match finding {
            Finding::Quadratic(delta) => FindingKeys::Quadratic { discriminant: Text(delta) },
            Finding::Difference(Some(prime)) => FindingKeys::Different { witness: prime.into() },
            Finding::Difference(None) => FindingKeys::Equal,
        }
    }
}

#[derive(Serialize)]
struct MatchesKeys<'a> {
    totals: TotalsKeys,
    unmatched: &'a [String],
    matches: Vec<MatchKeys<'a>>,
}

#[derive(Serialize)]
struct TotalsKeys {
    curves: usize,
    proved: usize,
    no_form: usize,
    undetermined: usize,
    errors: usize,
    forms: usize,
}

impl<'a> From<&'a Matches> for MatchesKeys<'a> {
    fn from(found: &'a Matches) -> Self {
        let [proved, no_form, undetermined, errors] = found.totals();
        let (curves, forms) = (found.curves.len(), found.forms);
        MatchesKeys {
            totals: TotalsKeys { curves, proved, no_form, undetermined, errors, forms },
            unmatched: &found.unmatched,
            matches: each(&found.curves),
        }
    }
}

#[derive(Serialize)]
pub(super) struct MatchKeys<'a> {
    id: &'a str,
    status: Status,
    #[serde(flatten)]
    pairing: PairingKeys<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum PairingKeys<'a> {
    Proved {
        form: &'a str,
        #[serde(skip_serializing_if = "<[String]>::is_empty")]
        others: &'a [String],
        #[serde(flatten)]
        proof: AnswerKeys<'a>,
    },
    NoForm {
        form: (),
        field: Text<&'a NumberField>,
    },
    Undetermined {
        field: Text<&'a NumberField>,
        candidates: &'a [String],
        needs: Primes<'a>,
    },
    Failed(ErrorKeys<'a>),
}

impl<'a> From<&'a Match> for MatchKeys<'a> {
    fn from(line: &'a Match) -> Self {
        let field = Text(&line.field);
        let pairing = match &line.pairing {
            Pairing::Proved { form, proof, others } => {
                PairingKeys::Proved { form, others, proof: (&**proof).into() }
            }
            Pairing::NoForm => PairingKeys::NoForm { form: (), field },
            Pairing::Undetermined { candidates, needs } => {
                PairingKeys::Undetermined { field, candidates, needs: Primes(needs) }
            }
            Pairing::Failed(error) => PairingKeys::Failed(error.into()),
        };
        MatchKeys { id: &line.id, status: line.status(), pairing }
    }
}
