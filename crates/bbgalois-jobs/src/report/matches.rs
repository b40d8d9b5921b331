//! The report of `match`.

use bbgalois::document::{Document, counted, literal, primes};

use crate::{Answer, Body, Match, Matches, Pairing};

/// A cell names at most so many forms or primes.
const NAMED: usize = 6;

/// For a terminal: the table, and for a single curve its proof.
pub(super) fn text(answer: &Answer, found: &Matches) -> String {
    match only_proof(found) {
        Some(proof) => format!("{}\n{}", table(found).text(), proof.text()),
        None => summary(answer, found).text(),
    }
}

/// For a paper: the table and then each proof. A single curve that has a form needs no table.
pub(super) fn with_proofs(answer: &Answer, found: &Matches) -> Document {
    if let Some(proof) = only_proof(found).and_then(Answer::document) {
        return proof;
    }
    let mut document = summary(answer, found);
    for Match { id, pairing, .. } in &found.curves {
        if let Pairing::Proved { form, proof, .. } = pairing {
            let (curve, form) = (literal(id), literal(form));
            document.paragraph("Pair", format!("The curve {curve} and the form {form}."));
            document.append(proof.document().unwrap_or_default());
        }
    }
    document
}

fn only_proof(found: &Matches) -> Option<&Answer> {
    let [only] = &found.curves[..] else { return None };
    only.pairing.proof()
}

/// The table, with the warnings and what is assumed.
fn summary(answer: &Answer, found: &Matches) -> Document {
    let mut document = table(found);
    document.introduce(&answer.context());
    let claim = "The values of each form are those of a continuous 2-dimensional representation, unramified \
                 outside its level, the bad primes of its curve, $S$ and $ℓ$. Every one of its traces and \
                 determinants lies in the completion $E_λ$ of the field of its values, not only those that were read";
    document.assumptions(Some(claim), &answer.assumes);
    document
}

fn table(found: &Matches) -> Document {
    let mut document = Document::default();
    let header = ["curve", "form", "result"].map(str::to_owned);
    document.table(header.to_vec(), found.curves.iter().map(row));
    let [proved, no_form, undetermined, errors] = found.totals();
    let errors = if errors > 0 { format!(", and {errors} failed") } else { String::new() };
    let totals = format!(
        "{} and {}: {proved} proved isomorphic to a form, {no_form} proved different from every form, \
         {undetermined} undetermined{errors}.",
        counted(found.curves.len(), "curve", "curves"),
        counted(found.forms, "form", "forms")
    );
    document.paragraph("Totals", totals);
    // Of the forms of a whole file, a single curve is expected to leave all but one.
    if !found.unmatched.is_empty() && found.curves.len() > 1 {
        let (count, labels) =
            (counted(found.unmatched.len(), "form", "forms"), found.unmatched.join(", "));
        document.paragraph(
            "Forms left",
            format!("No curve is proved to fit {count}: {}. The command find searches for the curve of a form.", literal(&labels)),
        );
    }
    document
}

fn row(line: &Match) -> Vec<String> {
    let (form, result) = match &line.pairing {
        Pairing::Proved { form, proof, others } => {
            let others = if others.is_empty() {
                String::new()
            } else {
                format!("; it also fits {}", first_few(others))
            };
            (form.clone(), format!("isomorphic{}{others}", cost(proof)))
        }
        Pairing::NoForm => ("none".to_owned(), "different from every form".to_owned()),
        Pairing::Undetermined { candidates, needs } => {
            let needs = match needs.len() {
                0 => String::new(),
                1..=NAMED => format!("; needs {}", primes(needs)),
                count => {
                    format!("; needs {count} primes, up to the norm {}", needs[count - 1].norm())
                }
            };
            (format!("{}?", first_few(candidates)), format!("undetermined{needs}"))
        }
        Pairing::Failed(error) => (String::new(), format!("error: {error}")),
    };
    [&line.id, &form, &result].map(|cell| literal(cell)).to_vec()
}

/// What a proof took.
fn cost(proof: &Answer) -> String {
    let Body::Comparison(comparison) = &proof.body else { return String::new() };
    let ell = comparison.lambda.as_ref().map_or(2, |lambda| lambda.ell());
    let largest = comparison
        .values
        .last()
        .map(|reading| format!(" of norm at most {}", reading.prime.norm()));
    format!(
        " at {ell}, by {}{}",
        counted(comparison.values.len(), "prime", "primes"),
        largest.unwrap_or_default()
    )
}

fn first_few(labels: &[String]) -> String {
    match labels.len() {
        ..=NAMED => labels.join(", "),
        count => format!("{} and {} more", labels[..NAMED].join(", "), count - NAMED),
    }
}
