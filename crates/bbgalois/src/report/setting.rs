//! What all reports share: the opening, the words for the ring of values, and the end.

use bbgalois_nf::engine::Ell;
use bbgalois_nf::syntax::polynomial;

use super::citations::{cite, cite_paper};
use super::document::{Document, literal, power, primes};
use crate::{
    Assumption, Coefficient, CoefficientField, Context, Frobenius, Int, Lambda, NumberField, Prime,
};

/// The fields of a result, and its prime λ.
pub(super) struct Setting<'a> {
    pub field: &'a NumberField,
    coefficients: &'a CoefficientField,
    /// There is none if a difference was found where no prime of E serves.
    lambda: Option<&'a Lambda>,
    /// The name of the generator of E.
    variable: &'a str,
}

impl<'a> Setting<'a> {
    pub fn new(
        field: &'a NumberField,
        coefficients: &'a CoefficientField,
        lambda: Option<&'a Lambda>,
    ) -> Self {
        // The user's name stays, unless it has another meaning here or cannot stand in a formula.
        let name = coefficients.variable();
        let is_taken = ["x", "p"].contains(&name) || name == "a" && field.degree() > 1;
        let is_plain = name.bytes().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
        Setting {
            field,
            coefficients,
            lambda,
            variable: if is_plain && !is_taken { name } else { "b" },
        }
    }

    pub fn at(field: &'a NumberField, lambda: &'a Lambda) -> Self {
        Self::new(field, lambda.field(), Some(lambda))
    }

    /// Whether the values are integers, so that λ is just ℓ.
    pub fn is_rational(&self) -> bool {
        self.coefficients.is_rational()
    }

    /// Whether the ring of the representation is Z_ℓ.
    pub fn is_unramified(&self) -> bool {
        self.lambda.is_none_or(|lambda| lambda.ramification_index() == 1)
    }

    /// The prime under λ. A report without a λ has no step that depends on it.
    pub fn ell(&self) -> Ell {
        self.lambda.map_or(Ell::Two, Lambda::characteristic)
    }

    /// `$2^n$`, `$3^n$` or `$λ^n$`.
    pub fn modulus(&self, n: u32) -> String {
        format!("${}$", power(self.lambda.map_or("λ", Lambda::name), n))
    }

    /// The ring of the representation, as a formula.
    pub fn ring(&self) -> String {
        if self.is_rational() { format!("ℤ_{}", self.ell()) } else { "O_λ".to_owned() }
    }

    /// Whether the traces are integers and ℓ is 2, so that the paper's theorems apply.
    pub fn is_that_of_the_paper(&self) -> bool {
        self.is_rational() && self.ell() == Ell::Two
    }

    /// Cites the paper's theorem with this `number` where it applies, and otherwise the
    /// `statement` that extends it.
    pub fn cite(&self, number: &str, statement: &str) -> String {
        if self.is_that_of_the_paper() { cite_paper(number) } else { cite(statement) }
    }

    /// An element of E, as a formula.
    pub fn element(&self, x: &Coefficient) -> String {
        let (coefficients, denominator) = x.coefficients();
        polynomial(&coefficients, &denominator, self.variable)
    }

    /// A number that may be known only modulo λ^`precision`, or lie in the other side's field.
    pub fn value(&self, x: &Coefficient, precision: Option<u32>) -> String {
        let value = if self.coefficients.contains(x) {
            format!("${}$", self.element(x))
        } else {
            literal(&x.to_string())
        };
        precision.map_or(value.clone(), |n| format!("{value} mod {}", self.modulus(n)))
    }

    /// The trace and the determinant.
    pub fn cells(&self, value: &Frobenius<Coefficient>) -> [String; 2] {
        [
            self.value(&value.trace, value.trace_precision),
            self.value(&value.determinant, value.determinant_precision),
        ]
    }

    pub fn is_unit(&self, x: &Coefficient) -> bool {
        self.lambda.is_some_and(|lambda| lambda.residue(x).is_some_and(|residue| residue != 0))
    }

    /// A report that starts with the warnings, K, S, the subjects and E.
    pub fn open(&self, s: &[Prime], context: &Context) -> Document {
        let mut document = Document::about(self.field, s);
        document.introduce(context);
        for (subject, rho) in context.subjects.iter().zip(["ρ", "ρ′"]) {
            document.sentence(subject.sentences(rho, self.field, self.lambda.map(Lambda::ell)));
        }
        if !self.is_rational() {
            let f = polynomial(self.coefficients.polynomial(), &Int::ONE, self.variable);
            document.sentence(format_args!(
                "The values lie in $E = ℚ({})$, with ${f} = 0$.",
                self.variable
            ));
        }
        if let Some(lambda) = self.lambda.filter(|_| !self.is_rational()) {
            let generators: Vec<String> =
                lambda.generators().iter().map(|x| self.element(x)).collect();
            document.sentence(format_args!(
                "We work in its completion $E_λ$, with the ring of integers $O_λ$, at the prime \
                 $λ = ({})$, which has norm {} and ramification index {}.",
                generators.join(", "),
                lambda.ell(),
                lambda.ramification_index()
            ));
        }
        document
    }

    /// Asks for `what` at these primes, with their generators unless K is Q.
    pub fn ask(&self, document: &mut Document, what: &str, needs: &[Prime]) {
        document.sentence(format_args!("To go on, give {what} at ${}$.", primes(needs)));
        if self.field.degree() > 1 {
            document.prime_table(self.field, &[], needs.iter().map(|prime| (prime, Vec::new())));
        }
    }
}

/// Ends a report with what it takes for granted, and the works that it has cited.
pub(super) fn close(mut document: Document, claim: &str, assumes: &[Assumption]) -> Document {
    document.assumptions(Some(claim), assumes);
    document.references();
    document
}
