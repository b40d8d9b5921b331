//! Why the values give a residual representation.

use super::document::{cite, literal, primes};
use super::setting::Setting;
use crate::{Assumption, Coefficient, Element, Frobenius, Image, Prime, Residual, ResidualMod3};

/// What a result holds of ρ mod λ.
pub(super) struct Residuals<'a> {
    pub at_two: Option<&'a Residual>,
    pub at_three: Option<&'a ResidualMod3>,
    /// The primes read whose trace is a unit at λ.
    units: Vec<&'a Prime>,
    assumes: &'a [Assumption],
}

impl<'a> Residuals<'a> {
    pub fn new(
        setting: &Setting,
        (at_two, at_three): (&'a Option<Residual>, &'a Option<ResidualMod3>),
        values: impl Iterator<Item = (&'a Prime, &'a Frobenius<Coefficient>)>,
        assumes: &'a [Assumption],
    ) -> Self {
        let units = values.filter(|(_, value)| setting.is_unit(&value.trace));
        let units = units.map(|(prime, _)| prime).collect();
        Residuals { at_two: at_two.as_ref(), at_three: at_three.as_ref(), units, assumes }
    }

    /// T, if the proof reads every prime of norm up to T. There are then too many to list.
    pub fn norm_bound(&self) -> Option<u64> {
        self.at_two.and_then(|found| found.norm_bound).or_else(|| self.at_three?.norm_bound)
    }

    /// The argument and its conclusion, if there is one.
    pub fn in_words(&self, setting: &Setting) -> Option<String> {
        let rho = format!("$ρ$ mod {}", setting.modulus(1));
        match (self.at_two, self.at_three, self.norm_bound()) {
            (None, None, _) => None,
            _ if self.assumes.contains(&Assumption::Reducible) => {
                Some(format!("It is assumed that {rho} is reducible."))
            }
            (.., Some(bound)) => Some(format!(
                "The polynomial of Frobenius has a root mod {} at every prime outside $S$ of norm \
                 up to {bound}; these values are not listed. Under GRH no irreducible \
                 representation has that property {}, so {rho} is reducible.",
                setting.modulus(1),
                cite("Theorem 3.1")
            )),
            (Some(found), ..) => Some(self.by_cubics(found, setting, &rho)),
            (_, Some(found), _) => Some(by_quartics(found, setting, &rho)),
        }
    }

    fn by_cubics(&self, found: &Residual, setting: &Setting, rho: &str) -> String {
        let (is_odd, is_even) =
            if setting.is_rational() { ("odd", "even") } else { ("1 mod $λ$", "0 mod $λ$") };
        let (odd, even): (Vec<&Prime>, Vec<&Prime>) =
            found.primes.iter().partition(|prime| self.units.contains(prime));
        let fields = "cubic field unramified outside $S$";
        let theorem = setting.cite("4.6", "Theorem 2.1");
        let Some((cubic, delta)) = found.cubic.as_ref().zip(found.discriminant.as_ref()) else {
            if even.is_empty() {
                return format!("There is no {fields}, so {rho} is reducible {theorem}.");
            }
            return format!(
                "The trace is {is_even} at ${}$, and in each {fields} one of these primes is inert. \
                 So {rho} is reducible {theorem}.",
                primes(even)
            );
        };
        let also = (!even.is_empty()).then(|| format!(" and {is_even} at ${}$", primes(even)));
        let discriminant = (found.image == Image::S3)
            .then(|| format!(" Its discriminant is ${delta}$ up to squares."));
        format!(
            "The trace is {is_odd} at ${}${}. It is {is_odd} just at the primes inert in the cubic \
             field of {rho}, and only one {fields} fits {theorem}. So the image mod {} is ${}$, \
             with the splitting field of ${cubic}$.{}",
            primes(odd),
            also.unwrap_or_default(),
            setting.modulus(1),
            found.image,
            discriminant.unwrap_or_default()
        )
    }
}

fn by_quartics(found: &ResidualMod3, setting: &Setting, rho: &str) -> String {
    let (modulus, delta) = (setting.modulus(1), &found.discriminant);
    let opening = format!(
        "The determinant mod {modulus} is {}, so the projective image belongs to a quartic algebra \
         of discriminant ${delta}$, unramified outside $S$. That has a prime of degree 1 just where \
         the polynomial of Frobenius has a root mod {modulus} {}.",
        character(delta),
        cite("Theorem 2.4")
    );
    let evidence = if found.primes.is_empty() {
        "Whatever the values,".to_owned()
    } else {
        format!("By the values at ${}$,", primes(&found.primes))
    };
    match (&found.quartic, found.image.order(), found.image.projective()) {
        (Some(quartic), Some(order), Some(projective)) => format!(
            "{opening} {evidence} it is that of ${quartic}$, with the group ${}$. So the image of \
             {rho} is ${}$, of order {order}.",
            projective.to_string().replace('x', "×"),
            found.image
        ),
        _ => format!("{opening} {evidence} it has the factor $K$. So {rho} is reducible."),
    }
}

/// What further values say at 3: the octic, or the two characters.
pub(super) fn twist_in_words(found: &ResidualMod3) -> Option<String> {
    if let Some(limit) = &found.octic_limit {
        return Some(format!("Its octic was not computed: {}.", literal(limit)));
    }
    let what = match (&found.octic, &found.characters) {
        (Some(octic), _) => format!("it cuts out the splitting field of ${octic}$"),
        (_, Some([first, second])) if first == second => {
            format!("both its characters are {}", character(first))
        }
        (_, Some([first, second])) => {
            format!("its two characters are {} and {}", character(first), character(second))
        }
        _ => return None,
    };
    let evidence = if found.twist_primes.is_empty() {
        "It has no other quadratic twist unramified outside $S$".to_owned()
    } else {
        format!("The traces at ${}$ fix its quadratic twist", primes(&found.twist_primes))
    };
    Some(format!("{evidence} {}: {what}.", cite("Theorem 2.5")))
}

/// Whether a discriminant is the trivial one.
pub(super) fn is_one(delta: &Element) -> bool {
    delta.as_integer().is_some_and(|n| n.is_one())
}

/// The quadratic character of a discriminant.
fn character(delta: &Element) -> String {
    if is_one(delta) {
        "the trivial character".to_owned()
    } else {
        format!("the character of $K(√({delta}))$")
    }
}
