//! A plan as a table to be filled in.

use bbgalois::document::{Document, counted, generators, hypothesis};
use bbgalois::{Coefficient, Conventions, Plan, Reading};
use bbgalois_sources::text::cell;

use crate::{Answer, Body, Status};

const HEADER: &str =
    "prime,norm,generators,steps,expected_trace,expected_determinant,trace,determinant\n";

impl Answer {
    /// A whole plan, as a table whose last two columns are to be filled in.
    pub fn csv(&self) -> Option<String> {
        let plan = self.whole_plan()?;
        let row = |Reading { prime, frobenius, .. }: &Reading<Coefficient>| {
            let steps = plan.steps.iter().filter(|step| step.primes.contains(prime));
            format!(
                "{prime},{},\"{}\",{},{},{},,\n",
                prime.norm(),
                generators(prime),
                steps.map(|step| step.purpose.to_string()).collect::<Vec<_>>().join(" "),
                cell(&frobenius.trace),
                cell(&frobenius.determinant)
            )
        };
        let heading = match plan.lambda.field() {
            coefficients if coefficients.is_rational() => String::new(),
            coefficients => {
                bbgalois::heading(&plan.field, coefficients, Conventions::default(), None)
            }
        };
        Some(plan.values.iter().map(row).fold(heading + HEADER, |text, row| text + &row))
    }

    /// What to do with [`csv`](Self::csv) on the command line.
    pub fn instructions(&self) -> Option<String> {
        let plan = self.whole_plan()?;
        let mut document = Document::about(&plan.field, &plan.s);
        if !plan.lambda.field().is_rational() {
            document.sentence(format_args!("The proof is at $λ = {}$.", plan.lambda));
        } else if plan.lambda.ell() != 2 {
            document.sentence(format_args!("The proof is at $ℓ = {}$.", plan.lambda.ell()));
        }
        self.notes.iter().for_each(|note| document.sentence(note));
        document.sentence(format_args!(
            "Compute the other side at the {} listed. Put its traces in the column `trace`, and its \
             determinants too unless a weight gives them. Then run this command again with --table FILE.",
            counted(plan.values.len(), "prime", "primes")
        ));
        document
            .sentence("If the other side may ramify outside $S$, add those primes with -S now.");
        let other_side = if self.sides.iter().all(|side| side.curve.is_some()) {
            "The other side"
        } else {
            "Each side"
        };
        document.assumptions(Some(&hypothesis(other_side, &plan.lambda)), &plan.assumes);
        Some(document.text())
    }

    fn whole_plan(&self) -> Option<&Plan> {
        match &self.body {
            Body::Plan(plan) if self.status() == Status::Answered => Some(plan),
            _ => None,
        }
    }
}
