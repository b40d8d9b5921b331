//! An analysis as a proof.

use super::block::Block;
use super::document::{Document, cite, counted, power, primes, set};
use super::graph;
use super::hypotheses::hypothesis_of_analysis;
use super::residual::{Residuals, twist_in_words};
use super::sealed::Written;
use super::setting::{Setting, close};
use super::steps::independence;
use crate::drawing::terminal;
use crate::{Analysis, Context, Determinant, Extent, FirstOrder, Prime, Triviality};

impl Written for Analysis {
    fn document(&self, context: &Context) -> Document {
        let setting = Setting::at(&self.field, &self.lambda);
        let values = self.values.iter().map(|reading| (&reading.prime, &reading.frobenius));
        let residuals =
            Residuals::new(&setting, (&self.residual, &self.residual_mod_3), values, &self.assumes);
        let mut document = setting.open(&self.s, context);
        write_values(&mut document, self, &setting, residuals.norm_bound().is_some());
        if let Some(found) = &self.determinant {
            document.paragraph("Determinant", determinant(found, &setting));
        }
        if let Some(text) = residuals.in_words(&setting) {
            document.paragraph("Residual image", text);
            if let Some(twist) = self.residual_mod_3.as_ref().and_then(twist_in_words) {
                document.sentence(twist);
            }
        }
        write_lattices(&mut document, self, &setting);
        if !self.is_determined() {
            let what = match self.graph.as_ref().map(|graph| graph.extent) {
                Some(Extent::Precision(n)) => {
                    format!("values modulo {} or better", setting.modulus(n))
                }
                _ => "values".to_owned(),
            };
            document.paragraph("Undetermined", "These values prove no more.");
            setting.ask(&mut document, &what, &self.needs);
        }
        close(document, &hypothesis_of_analysis(&self.lambda), &self.assumes)
    }
}

/// The table of values. If there are `many`, it leaves out those that only prove reducibility.
fn write_values(document: &mut Document, analysis: &Analysis, setting: &Setting, many: bool) {
    document.sentence(format_args!(
        "The group $K(S,2)_u$ of the discriminants of quadratic extensions unramified outside $S$ \
         has rank {}. The proof reads $ρ$ at {}.",
        analysis.rank,
        counted(analysis.values.len(), "prime", "primes")
    ));
    if analysis.checked > 0 {
        let values = counted(analysis.checked, "further value agrees", "further values agree");
        document.sentence(format_args!("{values} with its conclusions."));
    }
    let named = [
        analysis.determinant.as_ref().map(|found| &found.primes),
        analysis.residual_mod_3.as_ref().map(|found| &found.twist_primes),
        analysis.t2.as_ref(),
    ];
    let is_listed = |prime: &Prime| !many || named.iter().flatten().any(|set| set.contains(prime));
    let listed = analysis.values.iter().filter(|reading| is_listed(&reading.prime));
    let rows = listed.map(|reading| (&reading.prime, setting.cells(&reading.frobenius).into()));
    document.prime_table(&analysis.field, &["trace", "determinant"], rows);
}

fn write_lattices(document: &mut Document, analysis: &Analysis, setting: &Setting) {
    if let Some(found) = &analysis.graph {
        document.paragraph("Isogeny graph", graph::paragraph(analysis, found, setting));
        if found.is_exact() && found.width() > 0 {
            document.blocks.push(Block::Picture(terminal(found)));
        }
        if !setting.is_rational() {
            document
                .paragraph("Eisenstein congruence", graph::eisenstein_congruence(found, setting));
        }
    }
    if let Some(found) = analysis.triviality.as_ref().filter(|found| found.level > 0) {
        document.paragraph("Triviality", triviality(found, setting));
    }
    if analysis.trivial_semisimplification == Some(true) {
        let text = format!(
            "The trace is 2 and the determinant is 1 at all those primes, so $ρ$ has trivial \
             semisimplification {}.",
            setting.cite("7.3", "Theorem 4.7")
        );
        document.paragraph("Semisimplification", text);
    }
}

fn determinant(found: &Determinant, setting: &Setting) -> String {
    let opening = format!("The set $T1 = {}$ {}.", primes(&found.primes), independence(setting));
    // The power of the cyclotomic character, and the other factor with what it is.
    let (exponent, twist) = match (&found.form, &found.finite_twist) {
        (Some(form), _) => (
            form.power,
            form.twist.as_ref().map(|delta| ("χ", format!("the character of $K(√({delta}))$"))),
        ),
        (_, Some(form)) => {
            (form.power, Some(("ε", format!("a character of order {}", form.order))))
        }
        _ => return format!("{opening} So $det ρ$ is the only one with its values there."),
    };
    let cyclotomic = (exponent > 0).then(|| ("N", "the cyclotomic character".to_owned()));
    let formula = match &twist {
        Some((letter, _)) if exponent == 0 => (*letter).to_owned(),
        Some((letter, _)) => format!("{letter}·{}", power("N", exponent)),
        None => power("N", exponent),
    };
    let meanings: Vec<String> = twist
        .iter()
        .chain(&cyclotomic)
        .map(|(letter, what)| format!("${letter}$ is {what}"))
        .collect();
    let clause = (!meanings.is_empty()).then(|| format!(", where {}", meanings.join(" and ")));
    let (clause, proposition) = (clause.unwrap_or_default(), cite("Proposition 1.9"));
    format!("{opening} So $det ρ = {formula}${clause} {proposition}.")
}

fn triviality(found: &Triviality, setting: &Setting) -> String {
    let (k, next) = (found.level, setting.modulus(found.level + 1));
    let mut text = format!("On some stable lattice $ρ$ is trivial mod {}", setting.modulus(k));
    text += &if found.is_exact { format!(", and on none mod {next}.") } else { ".".to_owned() };
    let Some(FirstOrder { diagonal, b, c, abcd, determinant, image_order, kernel_field, .. }) =
        &found.next
    else {
        return text;
    };
    let roots: Vec<String> = kernel_field.iter().map(|delta| format!("√({delta})")).collect();
    let (uniformiser, clause) =
        if setting.is_rational() { ("2", "") } else { ("π", ", for a uniformiser $π$,") };
    format!(
        "{text} On one of them{clause} the entries of $(ρ - 1)/{}$ mod {} are quadratic characters {}. \
         Their discriminants are ${}$ on the diagonal, and $Δ_b = {b}$ and $Δ_c = {c}$ off it. The \
         diagonal has the product $Δ_det = {determinant}$, and all four have $Δ_abcd = {abcd}$. The \
         image mod {next} has order {image_order}, and cuts out $K({})$.",
        power(uniformiser, k),
        setting.modulus(1),
        setting.cite("6.4", "Theorem 4.7"),
        set(diagonal),
        roots.join(", ")
    )
}
