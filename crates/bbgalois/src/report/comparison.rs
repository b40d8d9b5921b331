//! A comparison, or the plan for one, as a proof.

use bbgalois_nf::syntax::polynomial;

use super::document::{Document, cite, counted, generators, hypothesis, literal, name};
use super::residual::Residuals;
use super::sealed::Written;
use super::setting::{Setting, close};
use super::steps::Steps;
use crate::{
    Assumption, Coefficient, Comparison, Congruence, Context, Graph, Guide, Int, Isomorphism,
    PairedReading, Plan, Prime, Reading, Unproved, Verdict,
};

const BOTH: &str = "Each of $ρ$ and $ρ′$";
const VALUES_ARE_RIGHT: &str = "The values above are those of $ρ$ and $ρ′$";
const ISOMORPHIC: &str = "semisimplifications of $ρ$ and $ρ′$ are isomorphic";

type Pair = PairedReading<Coefficient>;

impl Written for Comparison {
    fn document(&self, context: &Context) -> Document {
        let setting = Setting::new(&self.field, &self.coefficients, self.lambda.as_ref());
        let mut document = setting.open(&self.s, context);
        if let Some(isomorphism) = self.isomorphism.as_ref().filter(|_| self.witnesses.is_empty()) {
            document.sentence(format_args!(
                "The values of $ρ′$ are taken to $E$ by {}.",
                sending(isomorphism, &setting)
            ));
        }
        match &self.verdict {
            Verdict::Isomorphic => {
                let steps = steps(self, &setting, &self.values, &self.assumes);
                write_agreement(&mut document, &steps, &self.values);
                write_proof(&mut document, &steps, self.guide.as_ref());
                document.paragraph("Verdict", format!("The {ISOMORPHIC} {}.", cite("Theorem 5.1")));
            }
            Verdict::Different(prime) => write_difference(&mut document, self, prime, &setting),
            verdict => {
                let steps = steps(self, &setting, &self.values, &self.assumes);
                write_agreement(&mut document, &steps, &self.values);
                document.paragraph("Verdict", "Undetermined: that agreement is no proof.");
                if let Some(reason) = &self.unproved {
                    document
                        .sentence(format_args!("No values would give one here: {}.", why(reason)));
                }
                if let Verdict::Undetermined(needs) = verdict
                    && !needs.is_empty()
                {
                    setting.ask(&mut document, "exact values of both", needs);
                }
            }
        }
        if let Some(congruence) = &self.congruence {
            write_congruence(&mut document, self, congruence, &setting);
        }
        // What holds at every prime needs the hypothesis. A difference needs only its values.
        let congruence = self.congruence.as_ref().filter(|congruence| congruence.exponent > 0);
        match (&self.verdict, congruence, &self.lambda) {
            (Verdict::Isomorphic, _, Some(lambda)) => {
                close(document, &hypothesis(BOTH, lambda), &self.assumes)
            }
            (_, Some(congruence), Some(lambda)) => {
                close(document, &hypothesis(BOTH, lambda), &congruence.assumes)
            }
            (Verdict::Different(_), ..) => close(document, VALUES_ARE_RIGHT, &self.assumes),
            _ => document,
        }
    }
}

impl Written for Plan {
    fn document(&self, context: &Context) -> Document {
        let setting = Setting::at(&self.field, &self.lambda);
        let mut document = setting.open(&self.s, context);
        if let Some(reason) = &self.unproved {
            document
                .paragraph("Undetermined", format!("No proof can be planned: {}.", why(reason)));
            return document;
        }
        if !self.needs.is_empty() {
            document.paragraph("Undetermined", "No proof can be planned yet.");
            setting.ask(&mut document, "exact values of $ρ$", &self.needs);
            return document;
        }
        let values = self.values.iter().map(|reading| (&reading.prime, &reading.frobenius));
        let residuals =
            Residuals::new(&setting, (&self.residual, &self.residual_mod_3), values, &self.assumes);
        let guide = self.guide.as_ref().map(guide_parts);
        let steps = Steps { setting: &setting, steps: &self.steps, residuals, guide };
        let count = counted(self.values.len(), "prime", "primes");
        document.sentence(format_args!("Let $ρ′$ agree with $ρ$ at the following {count}."));
        let rows = self.values.iter().map(|Reading { prime, frobenius, .. }| {
            (prime, setting.cells(frobenius).into_iter().chain([steps.numbers(prime)]).collect())
        });
        document.prime_table(&self.field, &["trace", "determinant", "steps"], rows);
        write_proof(&mut document, &steps, self.guide.as_ref());
        document.paragraph("Conclusion", format!("Then the {ISOMORPHIC} {}.", cite("Theorem 5.1")));
        close(document, &hypothesis(BOTH, &self.lambda), &self.assumes)
    }
}

fn why(reason: &Unproved) -> String {
    reason.to_string().replace("F_3", "$F_3$")
}

fn guide_parts(guide: &Guide) -> (&'static str, Vec<&Prime>, &Graph) {
    let primes = guide.values.iter().map(|reading| &reading.prime).collect();
    (if guide.is_left { "ρ" } else { "ρ′" }, primes, &guide.graph)
}

fn steps<'a>(
    comparison: &'a Comparison,
    setting: &'a Setting,
    values: &'a [Pair],
    assumes: &'a [Assumption],
) -> Steps<'a> {
    let found = (&comparison.residual, &comparison.residual_mod_3);
    let residuals = Residuals::new(
        setting,
        found,
        values.iter().map(|pair| (&pair.prime, &pair.left)),
        assumes,
    );
    let guide = comparison.guide.as_ref().map(guide_parts);
    Steps { setting, steps: &comparison.steps, residuals, guide }
}

/// The steps, and the values that only the guide was asked for.
fn write_proof(document: &mut Document, steps: &Steps, guide: Option<&Guide>) {
    steps.write(document);
    let values = guide.iter().flat_map(|guide| &guide.values);
    let rows: Vec<(&Prime, Vec<String>)> = values
        .filter(|reading| {
            steps.numbers(&reading.prime).is_empty() || steps.is_one_of_many(&reading.prime)
        })
        .map(|reading| (&reading.prime, steps.setting.cells(&reading.frobenius).into()))
        .collect();
    if let Some((rho, ..)) = steps.guide.as_ref().filter(|_| !rows.is_empty()) {
        document.paragraph("Further values", format!("These are of ${rho}$ alone, for its tree."));
        document.prime_table(steps.setting.field, &["trace", "determinant"], rows);
    }
}

fn write_agreement(document: &mut Document, steps: &Steps, values: &[Pair]) {
    let count = counted(values.len(), "prime", "primes");
    document.sentence(format_args!("The representations $ρ$ and $ρ′$ agree at {count}."));
    write_pairs(document, steps, values);
}

/// A table with one value where the sides agree, and both where they do not.
fn write_pairs(document: &mut Document, steps: &Steps, values: &[Pair]) {
    let setting = steps.setting;
    let both = |(left, right): (String, String)| {
        if left == right { left } else { format!("{left}; {right}") }
    };
    let rows = values.iter().filter(|pair| !steps.is_one_of_many(&pair.prime)).map(|pair| {
        let cells = setting.cells(&pair.left).into_iter().zip(setting.cells(&pair.right));
        (&pair.prime, cells.map(both).chain([steps.numbers(&pair.prime)]).collect())
    });
    document.prime_table(setting.field, &["trace", "determinant", "steps"], rows);
}

/// How a map of the second side's field acts on its generator.
fn sending(isomorphism: &Isomorphism, setting: &Setting) -> String {
    format!(
        "sending their root of ${}$ to ${}$",
        polynomial(isomorphism.source().polynomial(), &Int::ONE, "x"),
        setting.element(isomorphism.image())
    )
}

fn write_difference(
    document: &mut Document,
    comparison: &Comparison,
    prime: &Prime,
    setting: &Setting,
) {
    let witness = |pair: &Pair| {
        let ideal = (setting.field.degree() > 1).then(|| format!(" = {}", generators(&pair.prime)));
        let [[trace, determinant], [other_trace, other_determinant]] =
            [&pair.left, &pair.right].map(|side| setting.cells(side));
        format!(
            "the prime ${}{}$, the first has trace {trace} and determinant {determinant}, and the \
             second has trace {other_trace} and determinant {other_determinant}.",
            name(&pair.prime),
            ideal.unwrap_or_default()
        )
    };
    document.paragraph("Verdict", "The representations are different.");
    for (isomorphism, pair) in &comparison.witnesses {
        let map = sending(isomorphism, setting);
        document.sentence(format_args!(
            "Take the values of $ρ′$ to $E$ by {map}. Then at {}",
            witness(pair)
        ));
    }
    let only = comparison.values.iter().find(|pair| pair.prime == *prime);
    if let Some(pair) = only.filter(|_| comparison.witnesses.is_empty()) {
        document.sentence(format_args!("At {}", witness(pair)));
        if ![&pair.right.trace, &pair.right.determinant]
            .iter()
            .all(|x| comparison.coefficients.contains(x))
        {
            document.sentence(format_args!(
                "The latter lie in the field of {}, which is not isomorphic to $E$, and the minimal \
                 polynomials differ.",
                literal(&comparison.right_coefficients.to_string())
            ));
        }
    }
    if let Some((automorphism, is_proved)) = &comparison.conjugate {
        let fits = if *is_proved {
            "is isomorphic to $ρ$: compare those two for the proof, and for what it assumes"
        } else {
            "agrees with $ρ$ at the values at hand"
        };
        let map = sending(automorphism, setting);
        document.paragraph(
            "Conjugate",
            format!("Change the values of $ρ′$ by {map}. The result {fits}."),
        );
    }
}

fn write_congruence(
    document: &mut Document,
    comparison: &Comparison,
    Congruence { exponent, is_exact, values, assumes, .. }: &Congruence,
    setting: &Setting,
) {
    let (modulus, next) = (setting.modulus(*exponent), setting.modulus(exponent + 1));
    if *exponent == 0 {
        let text = if *is_exact {
            format!("The traces differ even mod {next}.")
        } else {
            "None is proved.".into()
        };
        document.paragraph("Congruence", text);
        return;
    }
    let end =
        if *is_exact { format!(", but not all traces agree mod {next}") } else { String::new() };
    document.paragraph(
        "Congruence",
        format!(
            "The traces and determinants agree mod {modulus} at every prime outside $S${end}. By \
             the steps below, no difference has a smaller valuation than those at their primes {}.",
            cite("Theorem 5.1")
        ),
    );
    let steps = steps(comparison, setting, values, assumes);
    if values != &comparison.values {
        document.sentence("Where the sides differ, the table has both values.");
        write_pairs(document, &steps, values);
    }
    write_proof(document, &steps, comparison.guide.as_ref());
}
