//! The reports of a search: the curve of a black box, and the curves that are good outside S.

use super::block::Block;
use super::context::{Context, Subject};
use super::document::{Document, counted, literal, name, primes};
use super::sealed::Written;
use super::setting::Setting;
use crate::search::{CurveList, Family, Found, FoundCurve, MinimalModel, System, code};
use crate::{CoefficientField, Ideal, Int, Prime};

impl Written for Found {
    fn document(&self, context: &Context) -> Document {
        let Some(found) = &self.curve else { return nothing_found(self, context) };
        let mut document = Document::default();
        write_curve(&mut document, found, self.is_proved());
        let mut context: Context = context.clone();
        context.subjects.insert(0, Subject::curve(&found.curve));
        match &found.comparison {
            Ok(comparison) => document.append(comparison.document(&context)),
            Err(limit) => {
                document.append(
                    Setting::new(&self.field, &CoefficientField::rationals(), None)
                        .open(&self.s, &context),
                );
                let limit: String = literal(limit);
                document.paragraph(
                    "Verdict",
                    format!("Undetermined: the proof passed a limit, as {limit}."),
                );
            }
        }
        document
    }
}

fn write_curve(document: &mut Document, found: &FoundCurve, is_proved: bool) {
    let MinimalModel { model, conductor, not_minimal_at, .. } = &found.minimal;
    let equation: String = found.curve.equation();
    if is_proved {
        document.paragraph(
            "Curve",
            format!("The black box has the traces of the elliptic curve ${equation}$."),
        );
    } else {
        let text = format!(
            "The elliptic curve ${equation}$ fits all the values, but is not proved to be the right one."
        );
        document.paragraph("Candidate", text);
        if !found.twists.is_one() {
            document.sentence(format_args!("Of its quadratic twists, {} fit them.", found.twists));
        }
    }
    document.sentence(format_args!(
        "Its conductor is {}, and $j = {}$.",
        factored(conductor, model.field().degree()),
        model.j()
    ));
    document.sentence(match &not_minimal_at[..] {
        [] => "The model is globally minimal.".to_owned(),
        others => format!(
            "The model is minimal outside ${}$; no global minimal model was found.",
            primes(others)
        ),
    });
    let line = |system: System| (system.to_string(), code(model, system));
    document.blocks.push(Block::Code([System::Sage, System::Magma, System::Gp].map(line).into()));
}

/// A conductor, as a product of primes and with its norm.
fn factored(conductor: &Ideal, degree: usize) -> String {
    let norm: Int = conductor.norm().unwrap_or_default();
    let power = |(prime, exponent): &(Prime, i64)| {
        let base: String = if degree == 1 { name(prime) } else { format!("({})", name(prime)) };
        if *exponent == 1 { base } else { format!("{base}^{exponent}") }
    };
    let product: String = conductor.factors().iter().map(power).collect::<Vec<_>>().join("·");
    match conductor.factors() {
        [] => "trivial".to_owned(),
        [(_, 1)] if degree == 1 => format!("${norm}$"),
        _ if degree == 1 => format!("${norm} = {product}$"),
        _ => format!("${product}$, of norm ${norm}$"),
    }
}

fn nothing_found(found: &Found, context: &Context) -> Document {
    let rationals = CoefficientField::rationals();
    let setting = Setting::new(&found.field, &rationals, None);
    let mut document: Document = setting.open(&found.s, context);
    let text = format!(
        "No curve was found. From {}, the search tried {} in {}, with a reach of {}. That proves nothing: \
         a curve may lie beyond them.",
        counted(found.values, "value", "values"),
        counted(found.lattices, "lattice", "lattices"),
        counted(found.algebras, "cubic algebra", "cubic algebras"),
        found.reach
    );
    document.paragraph("Undetermined", text);
    if !found.needs.is_empty() {
        document.sentence("The values allow more algebras than could be tried.");
        setting.ask(&mut document, "values", &found.needs);
    }
    document
}

impl Written for CurveList {
    fn document(&self, context: &Context) -> Document {
        let mut document = Document::about(&self.field, &self.s);
        document.introduce(context);
        let text = format!(
            "The search found {} with good reduction outside $S$, in {} up to quadratic twist.",
            counted(self.count(), "elliptic curve", "elliptic curves"),
            counted(self.families.len(), "family", "families")
        );
        document.paragraph("Curves", text);
        let row = |family: &Family| {
            let MinimalModel { model, conductor, .. } = family.curve();
            let norm: Int = conductor.norm().unwrap_or_default();
            vec![
                norm.to_string(),
                family.twist_count().to_string(),
                format!("${model}$"),
                format!("${}$", model.j()),
            ]
        };
        let conductor: &str =
            if self.field.degree() == 1 { "conductor" } else { "norm of conductor" };
        let header = [conductor, "twists", "curve", "$j$"].map(str::to_owned);
        document.table(header.into(), self.families.iter().map(row));
        let text = format!(
            "{} in {}, which are all those unramified outside $S$ and 2, with a reach of {}. Each curve is \
             checked, but the list is not proved to be complete.",
            counted(self.lattices, "lattice", "lattices"),
            counted(self.algebras, "cubic algebra", "cubic algebras"),
            self.reach
        );
        document.paragraph("Searched", text);
        if !self.assumes.is_empty() {
            document.assumptions(None, &self.assumes);
        }
        document
    }
}
