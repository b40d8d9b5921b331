//! A comparison, or the plan for one, as a proof.

use super::document::{Document, counted, generators, name, primes};
use super::residual::Residuals;
use super::sealed::Written;
use super::setting::Setting;
use super::steps::Steps;
use crate::{
    Assumption, Comparison, Frobenius, PairedReading, Plan, Prime, Residual, Step, Verdict,
};

const CLAIM: Option<&str> =
    Some("Both representations are unramified outside $S$, with the traces and determinants above");

impl Written for Comparison {
    fn document(&self, context: &crate::Context) -> Document {
        let lambda = crate::Lambda::rational(2).expect("2 is a prime");
        let setting = Setting::at(&self.field, &lambda);
        let mut document = setting.open(&self.s, context);
        let both = |left: String, right: String| {
            if left == right { left } else { format!("{left}; {right}") }
        };
        let trace = |side: &Frobenius| value(&side.trace, side.trace_precision);
        let determinant = |side: &Frobenius| value(&side.determinant, side.determinant_precision);
        if let (Verdict::Different(prime), [PairedReading { left, right, .. }]) =
            (&self.verdict, &self.queried[..])
        {
            let ideal = if self.field.degree() > 1 {
                format!(" = {}", generators(prime))
            } else {
                String::new()
            };
            let text = format!(
                "The representations are different. At the prime ${}{ideal}$, the first has trace {} and \
                 determinant {}, and the second has trace {} and determinant {}.",
                name(prime),
                trace(left),
                determinant(left),
                trace(right),
                determinant(right)
            );
            document.paragraph("Verdict", text);
            return document;
        }
        let count = counted(self.queried.len(), "prime", "primes");
        document.sentence(format_args!("The representations $ρ$ and $ρ′$ agree at {count}."));
        let rows = self.queried.iter().map(|PairedReading { prime, left, right, .. }| {
            let values =
                [both(trace(left), trace(right)), both(determinant(left), determinant(right))];
            (prime, values.into_iter().chain([step_numbers(&self.steps, prime)]).collect())
        });
        document.prime_table(&self.field, &["trace", "determinant", "steps"], rows);
        if let Verdict::Undetermined(needs) = &self.verdict {
            let text = format!(
                "Undetermined: that agreement is no proof. To go on, give exact values of both at ${}$.",
                primes(needs)
            );
            document.paragraph("Verdict", text);
            if self.field.degree() > 1 {
                document.prime_table(
                    &self.field,
                    &[],
                    needs.iter().map(|prime| (prime, Vec::new())),
                );
            }
            return document;
        }
        let odd = self.queried.iter().filter(|reading| reading.left.trace.is_odd());
        let odd: Vec<&Prime> = odd.map(|reading| &reading.prime).collect();
        write_steps(
            &mut document,
            &setting,
            &self.steps,
            self.residual.as_ref(),
            &odd,
            &self.assumes,
        );
        document.paragraph("Verdict", "The semisimplifications of $ρ$ and $ρ′$ are isomorphic.");
        document.assumptions(CLAIM, &self.assumes);
        document
    }
}

impl Written for Plan {
    fn document(&self, context: &crate::Context) -> Document {
        let lambda = crate::Lambda::rational(2).expect("2 is a prime");
        let setting = Setting::at(&self.field, &lambda);
        let mut document = setting.open(&self.s, context);
        if !self.needs.is_empty() {
            let text =
                format!("To plan a proof, give exact values of $ρ$ at ${}$.", primes(&self.needs));
            document.paragraph("Undetermined", text);
            return document;
        }
        document.sentence(format_args!(
            "Let $ρ′$ agree with $ρ$ at the following {}.",
            counted(self.expected.len(), "prime", "primes")
        ));
        let rows = self.expected.iter().map(|reading| {
            (
                &reading.prime,
                [cells(reading), vec![step_numbers(&self.steps, &reading.prime)]].concat(),
            )
        });
        document.prime_table(&self.field, &["trace", "determinant", "steps"], rows);
        let odd = self.expected.iter().filter(|reading| reading.frobenius.trace.is_odd());
        let odd: Vec<&Prime> = odd.map(|reading| &reading.prime).collect();
        write_steps(
            &mut document,
            &setting,
            &self.steps,
            self.residual.as_ref(),
            &odd,
            &self.assumes,
        );
        document.paragraph(
            "Conclusion",
            "Then the semisimplifications of $ρ$ and $ρ′$ are isomorphic.",
        );
        document.assumptions(CLAIM, &self.assumes);
        document
    }
}

fn step_numbers(steps: &[Step], prime: &Prime) -> String {
    let served = (1..).zip(steps).filter(|(_, step)| step.primes.contains(prime));
    served.map(|(number, _): (usize, _)| number.to_string()).collect::<Vec<_>>().join(", ")
}

fn value(n: &crate::Int, precision: Option<u32>) -> String {
    precision.map_or_else(|| format!("${n}$"), |bits| format!("${n}$ mod $2^{bits}$"))
}

fn cells(crate::Reading { frobenius, .. }: &crate::Reading) -> Vec<String> {
    vec![
        value(&frobenius.trace, frobenius.trace_precision),
        value(&frobenius.determinant, frobenius.determinant_precision),
    ]
}

fn write_steps(
    document: &mut Document,
    setting: &Setting,
    steps: &[Step],
    found: Option<&Residual>,
    odd: &[&Prime],
    assumes: &[Assumption],
) {
    let residuals = Residuals { at_two: found, at_three: None, units: odd.to_vec(), assumes };
    Steps { setting, steps, residuals, guide: None }.write(document);
}
