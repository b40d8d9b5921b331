//! The steps of a proof that two representations agree.

use bbgalois_nf::engine::Ell;

use super::document::{Document, cite, primes};
use super::graph::{leaves, shape};
use super::residual::{Residuals, is_one};
use super::setting::Setting;
use crate::{Graph, Image, ImageMod3, Prime, Purpose, Step};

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
        let set = format!("${}$", primes(&step.primes));
        let text = match (step.purpose, self.setting.ell()) {
            (Purpose::Determinant, _) => Some(format!(
                "The set {set} {}. So $det ρ$ and $det ρ′$ agree everywhere as they do there.",
                independence(self.setting)
            )),
            (Purpose::Residual, _) => (self.residuals.in_words(self.setting))
                .map(|text| format!("{text} The same holds for $ρ′$.")),
            (Purpose::Check, _) => Some(format!(
                "The primes {set} are spare. The proof does not need them, but a wrong $S$ would \
                 likely show there."
            )),
            (_, Ell::Two) => self.at_two(step, &set),
            (_, Ell::Three) => self.at_three(step, &set),
        };
        text.unwrap_or_else(|| format!("The two are compared at {set}."))
    }

    /// The steps of chapter 5.
    fn at_two(&self, step: &Step, set: &str) -> Option<String> {
        let is_cyclic = self.residuals.at_two.is_some_and(|found| found.image == Image::C3);
        let theorem = cite(if is_cyclic { "Theorem 5.4" } else { "Theorem 5.3" });
        let is_empty = step.primes.is_empty();
        Some(match step.purpose {
            Purpose::Livne => format!(
                "No non-zero polynomial of degree at most 3 without constant term, in the quadratic \
                 characters unramified outside $S$, vanishes on {set}. So Livné's theorem applies {}.",
                cite("Theorem 5.5")
            ),
            Purpose::Differences => self.differences(set),
            Purpose::Inert if is_empty => {
                "Let $F$ be that cubic field. Its discriminant generates \
                the group $K(S,2)_u$ of discriminants unramified outside $S$, so no inert prime is \
                needed."
                    .to_owned()
            }
            Purpose::Inert => format!(
                "Let $F$ be that cubic field, $Δ$ its discriminant, and $K(S,2)_u$ the group of \
                 discriminants unramified outside $S$. The primes {set} are inert in $F$, and their \
                 quadratic symbols span the dual of $K(S,2)_u/⟨Δ⟩$."
            ),
            Purpose::Quartic | Purpose::Split if is_empty => format!(
                "The norm from $F(S,2)_u$ to $K(S,2)_u$ is injective, so any difference of traces \
                 would show at the primes of the previous step {theorem}."
            ),
            Purpose::Quartic => format!(
                "The primes {set} have factors of degrees 1 and 2 in $F$, and the symbols at those of \
                 degree 1 span the dual of the kernel of the norm from $F(S,2)_u$ to $K(S,2)_u$. By \
                 the method of Faltings and Serre, any difference of traces would show there or in the \
                 previous step {theorem}."
            ),
            Purpose::Split => format!(
                "The primes {set} split in $F$, and the $C3$-invariant quadratic forms on the dual of \
                 the kernel of the norm from $F(S,2)_u$ to $K(S,2)_u$ are independent on them. So any \
                 difference of traces would show there or in the previous step {theorem}."
            ),
            _ => return None,
        })
    }

    fn differences(&self, set: &str) -> String {
        let given = self.guide.as_ref().map(|(rho, t2, graph)| {
            let leaves =
                graph.is_exact().then(|| leaves(graph, self.setting).replace('ρ', rho) + " ");
            format!(
                "By the values of ${rho}$ at ${}$, its tree of stable lattices {} {}. {}",
                primes(t2.iter().copied()),
                shape(graph),
                cite("Theorem 4.4"),
                leaves.unwrap_or_default()
            )
        });
        format!(
            "{}If the traces differed, the first non-zero digit of their difference would be one of \
             certain polynomials in the quadratic characters {}. None of those vanishes on {set}.",
            given.unwrap_or_default(),
            cite(if self.setting.is_unramified() { "Theorem 5.8" } else { "Theorem 5.5" })
        )
    }

    /// The steps of chapter 6.
    fn at_three(&self, step: &Step, set: &str) -> Option<String> {
        let (found, modulus) = (self.residuals.at_three?, self.setting.modulus(1));
        let has_equal_characters =
            found.image == ImageMod3::Reducible && is_one(&found.discriminant);
        let theorem = cite(match (step.purpose, found.image) {
            (Purpose::Twist, _) => "Proposition 6.1",
            (Purpose::Adjoint, _) => "Theorem 6.2",
            (_, ImageMod3::C8) => "Theorem 6.4",
            _ if has_equal_characters => "Theorem 6.6",
            _ => "Theorem 6.5",
        });
        let fewer = if found.image == ImageMod3::Reducible {
            format!(" One cubic field may be enough {}.", cite("Theorem 6.7"))
        } else {
            String::new()
        };
        Some(match step.purpose {
            Purpose::Twist if step.primes.is_empty() => format!(
                "No quadratic twist unramified outside $S$ changes $ρ$ mod {modulus}, so the traces \
                 agree mod {modulus} everywhere {theorem}."
            ),
            Purpose::Twist => format!(
                "The trace is not 0 mod {modulus} at the primes {set}, whose quadratic symbols tell \
                 the twists of $ρ$ mod {modulus} apart. So the traces agree mod {modulus} everywhere \
                 {theorem}."
            ),
            Purpose::Adjoint | Purpose::Split | Purpose::Nonsplit if step.primes.is_empty() => {
                format!(
                    "The step called {} needs no prime, as its space of cubic fields is 0 {theorem}.",
                    step.purpose
                )
            }
            Purpose::Adjoint => format!(
                "Frobenius is not scalar mod {modulus} at the primes {set}, and their cubic symbols \
                 over the cubic resolvent span the dual of $H^1$ of the matrices of trace 0. So any \
                 difference of traces would show at one of them {theorem}."
            ),
            Purpose::Split if has_equal_characters => format!(
                "The quadratic forms in the cubic characters unramified outside $S$ are independent \
                 on the primes {set}. The same holds above these primes in each cyclic cubic field \
                 that the criterion needs. So any difference of traces would show there {theorem}.{fewer}"
            ),
            Purpose::Split => format!(
                "The two characters of $ρ$ mod {modulus} agree at the primes {set}, on which the \
                 {} forms in the cubic symbols of their quotient are independent {theorem}.",
                if found.image == ImageMod3::C8 { "Hermitian" } else { "quadratic" }
            ),
            Purpose::Nonsplit => format!(
                "The two characters differ at the primes {set}, whose cubic symbols span the dual of \
                 the cubic characters of each field that the criterion needs. So any difference of \
                 traces would show there or in the previous step {theorem}.{fewer}"
            ),
            _ => return None,
        })
    }
}

/// That a set is linearly independent, and what that means.
pub(super) fn independence(setting: &Setting) -> String {
    let characters = match setting.ell() {
        Ell::Two => "the quadratic characters",
        Ell::Three => "the quadratic and the cubic characters",
    };
    format!(
        "is linearly independent: its primes tell apart {characters} unramified outside $S$, and so \
         all those with values in ${}$ {}",
        setting.ring(),
        setting.cite("3.4", "Theorem 1.3")
    )
}
