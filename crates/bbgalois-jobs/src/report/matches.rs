//! The report of `match`.

use bbgalois::document::{Document, counted, literal, primes};

use crate::{Answer, Body, Match, Matches, Pairing};

/// A cell names at most so many forms or primes.
const NAMED: usize = 6;

pub(super) fn text(answer: &Answer, found: &Matches) -> String {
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
            format!("No curve is proved to fit {count}: {}.", literal(&labels)),
        );
    }
    if let [only] = &found.curves[..]
        && let Some(proof) = only.pairing.proof()
    {
        return format!("{}\n{}", document.text(), proof.text());
    }
    document.introduce(&answer.context());
    let claim = "The values of each form are those of a representation unramified outside its level, the \
                 bad primes of its curve, $S$ and $ℓ$";
    document.assumptions(Some(claim), &answer.assumes);
    document.text()
}

fn row(line: &Match) -> Vec<String> {
    let (form, result) = match &line.pairing {
        Pairing::Proved { form, proof, others } => {
            let others = if others.is_empty() {
                String::new()
            } else {
                format!("; it also fits {}", some(others))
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
            (format!("{}?", some(candidates)), format!("undetermined{needs}"))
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

fn some(labels: &[String]) -> String {
    match labels.len() {
        ..=NAMED => labels.join(", "),
        count => format!("{} and {} more", labels[..NAMED].join(", "), count - NAMED),
    }
}
