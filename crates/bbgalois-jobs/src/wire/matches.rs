//! The result of `match`.

use bbgalois::NumberField;
use serde::Serialize;

use super::result::{AnswerKeys, ErrorKeys};
use super::values::{Primes, Text, each};
use crate::{Match, Matches, Pairing, Status};

#[derive(Serialize)]
pub(super) struct MatchesKeys<'a> {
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
