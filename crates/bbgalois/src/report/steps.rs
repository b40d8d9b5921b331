//! The steps of a proof that two representations agree.

use super::analysis::independence;
use super::document::{Document, primes};
use super::graph::{leaves, shape};
use super::residual::Residuals;
use super::setting::Setting;
use crate::{Graph, Prime, Purpose, Step};

/// What a comparison and a plan have in common.
pub(super) struct Steps<'a> {
    pub setting: &'a Setting<'a>,
    pub steps: &'a [Step],
    pub residuals: Residuals<'a>,
    /// The side whose isogeny graph is used, the primes that gave it, and the graph.
    pub guide: Option<(&'static str, Vec<&'a Prime>, &'a Graph)>,
}

impl Steps<'_> {
    /// The steps that a prime serves, counted from 1.
    pub fn numbers(&self, prime: &Prime) -> String {
        let served = (1..).zip(self.steps).filter(|(_, step)| step.primes.contains(prime));
        served.map(|(number, _): (usize, _)| number.to_string()).collect::<Vec<_>>().join(", ")
    }

    /// Whether a prime is only one of the many that prove reducibility under GRH.
    pub fn is_one_of_many(&self, prime: &Prime) -> bool {
        let mut others = self.steps.iter().filter(|step| step.purpose != Purpose::Residual);
        self.residuals.norm_bound().is_some() && !others.any(|step| step.primes.contains(prime))
    }

    /// Adds a paragraph for each step.
    pub fn write(&self, document: &mut Document) {
        for (number, step) in (1..).zip(self.steps) {
            document.paragraph(&format!("Step {number}"), self.in_words(step));
        }
    }

    fn in_words(&self, step: &Step) -> String {
        let (set, modulus) = (format!("${}$", primes(&step.primes)), self.setting.modulus(1));
        let is_empty = step.primes.is_empty();
        match (step.purpose, self.setting.ell()) {
            (Purpose::Determinant, _) => format!(
                "The set {set} {}. So $det ρ$ and $det ρ′$ agree everywhere as they do there.",
                independence(self.setting)
            ),
            (Purpose::Residual, _) => match self.residuals.in_words(self.setting) {
                Some(text) => format!("{text} The same holds for $ρ′$."),
                None => format!("The traces agree mod {modulus} at {set}."),
            },
            (Purpose::Livne, _) => format!(
                "No non-zero polynomial of degree at most 3 without constant term, in the quadratic \
                 characters unramified outside $S$, vanishes on {set}. So Livné's theorem applies \
                 [B, compare.md, Theorem 1]."
            ),
            (Purpose::Differences, _) => self.differences(&set),
            (Purpose::Inert, _) if is_empty => "Let $F$ be that cubic field. Its discriminant \
                generates the group $K(S,2)_u$ of discriminants unramified outside $S$, so no inert \
                prime is needed."
                .to_owned(),
            (Purpose::Inert, _) => format!(
                "Let $F$ be that cubic field, $Δ$ its discriminant, and $K(S,2)_u$ the group of \
                 discriminants unramified outside $S$. The primes {set} are inert in $F$, and their \
                 quadratic symbols span the dual of $K(S,2)_u/⟨Δ⟩$."
            ),
            (Purpose::Quartic | Purpose::Split, 2) if is_empty => "The norm from $F(S,2)_u$ to \
                $K(S,2)_u$ is injective, so any difference of traces would show at the primes of the \
                previous step [B, compare.md]."
                .to_owned(),
            (Purpose::Twist, _) if is_empty => format!(
                "No quadratic twist unramified outside $S$ changes $ρ$ mod {modulus}, so the traces \
                 agree mod {modulus} everywhere [B, three.md]."
            ),
            (Purpose::Adjoint | Purpose::Split | Purpose::Nonsplit, _) if is_empty => format!(
                "The step that [B, three.md] calls {} needs no prime: its space of cubic fields is 0.",
                step.purpose
            ),
            (Purpose::Quartic, _) => format!(
                "The primes {set} have factors of degrees 1 and 2 in $F$, and the symbols at those of \
                 degree 1 span the dual of the kernel of the norm from $F(S,2)_u$ to $K(S,2)_u$. With \
                 the previous step, this meets every extension in which the method of Faltings and Serre \
                 could find a difference [B, compare.md]."
            ),
            (Purpose::Split, 2) => format!(
                "The primes {set} split in $F$, and the $C3$-invariant quadratic forms on the dual of \
                 the kernel of the norm from $F(S,2)_u$ to $K(S,2)_u$ are independent on them. So any \
                 difference of traces would show there or in the previous step [B, compare.md]."
            ),
            (Purpose::Twist, _) => format!(
                "The trace is not 0 mod {modulus} at the primes {set}, whose quadratic symbols tell \
                 the twists of $ρ$ mod {modulus} apart. So the traces agree mod {modulus} everywhere \
                 [B, three.md]."
            ),
            (Purpose::Adjoint, _) => format!(
                "Frobenius is not scalar mod {modulus} at the primes {set}, and their cubic symbols \
                 over the cubic resolvent span the dual of $H^1$ of the matrices of trace 0. So any \
                 difference of traces would show at one of them [B, three.md]."
            ),
            (Purpose::Split, _) => format!(
                "The two characters of $ρ$ mod {modulus} agree at the primes {set}, on which the \
                 quadratic forms in the cubic symbols of their quotient are independent [B, three.md]."
            ),
            (Purpose::Nonsplit, _) => format!(
                "The two characters differ at the primes {set}, whose cubic symbols span the dual of \
                 the cyclic cubic characters that are left. So any difference of traces would show \
                 there or in the previous step [B, three.md]."
            ),
            (Purpose::Check, _) => format!(
                "The primes {set} are spare. The proof does not need them, but a wrong $S$ would \
                 likely show there."
            ),
            _ => format!("The two agree on {set}."),
        }
    }

    fn differences(&self, set: &str) -> String {
        let given = self.guide.as_ref().map(|(rho, t2, graph)| {
            let leaves =
                graph.is_exact().then(|| leaves(graph, self.setting).replace('ρ', rho) + " ");
            format!(
                "By the values of ${rho}$ at ${}$, its tree of stable lattices {} [B, walk.md]. {}",
                primes(t2.iter().copied()),
                shape(graph),
                leaves.unwrap_or_default()
            )
        });
        format!(
            "{}If the traces differed, the first non-zero digit of their difference would be one of \
             certain polynomials in the quadratic characters [B, compare.md, Theorems 1 and 2]. None \
             of those vanishes on {set}.",
            given.unwrap_or_default()
        )
    }
}
