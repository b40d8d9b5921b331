//! Reading a polynomial in one variable of any name, and the field that one over Q defines.

use bbgalois_arith::Int;
use bbgalois_syntax::{Algebra, Call, inside, shorten, split_list, unquote};

use super::cyclotomic::cyclotomic;
use super::evaluate;
use super::written::{Written, quadratic};
use crate::{Coefficient, Error};

/// The coefficients, the constant first, with no zero on top.
type Polynomial = Vec<Coefficient>;

/// The polynomial in `text`, and its variable if it has one. That is any name but those of the
/// `constants`, which lie in one field.
pub fn read_polynomial(
    text: &str,
    constants: &[(&str, Coefficient)],
) -> Result<(Polynomial, Option<String>), Error> {
    let mut algebra = Polynomials { constants, variable: None };
    Ok((evaluate(text, &mut algebra)?, algebra.variable))
}

/// These numbers times the least positive integer that clears their denominators, each by its first
/// `width` coefficients.
pub fn cleared(numbers: &[Coefficient], width: usize) -> Vec<Int> {
    let fractions: Vec<(Vec<Int>, Int)> = numbers.iter().map(Coefficient::coefficients).collect();
    let common = fractions.iter().fold(Int::ONE, |lcm, (_, d)| &lcm / lcm.gcd(d) * d);
    let scaled = |(mut numerator, denominator): (Vec<Int>, Int)| {
        numerator.resize(width, Int::ZERO);
        let factor = &common / denominator;
        numerator.into_iter().map(move |c| c * &factor)
    };
    fractions.into_iter().flat_map(scaled).collect()
}

struct Polynomials<'a> {
    constants: &'a [(&'a str, Coefficient)],
    variable: Option<String>,
}

fn trimmed(mut f: Polynomial) -> Polynomial {
    while f.pop_if(|top| top.is_zero()).is_some() {}
    f
}

fn terms(f: &Polynomial) -> impl Iterator<Item = (usize, &Coefficient)> {
    f.iter().enumerate().filter(|(_, c)| !c.is_zero())
}

impl Algebra for Polynomials<'_> {
    type Value = Polynomial;

    fn integer(&self, n: Int) -> Polynomial {
        trimmed(vec![n.into()])
    }

    fn name(&mut self, name: &str) -> Result<Polynomial, String> {
        if let Some((_, value)) = self.constants.iter().find(|(known, _)| *known == name) {
            return Ok(trimmed(vec![value.clone()]));
        }
        match self.variable.get_or_insert_with(|| name.to_owned()) {
            first if first == name => Ok(vec![0.into(), 1.into()]),
            first => Err(format!(
                "a field's polynomial has one variable, not `{}` and `{}`; write powers with `^`",
                shorten(first),
                shorten(name)
            )),
        }
    }

    fn add(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let mut sum = f.clone();
        sum.resize(f.len().max(g.len()), 0.into());
        terms(g).for_each(|(i, c)| sum[i] = &sum[i] + c);
        trimmed(sum)
    }

    fn mul(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let mut product: Polynomial = vec![0.into(); f.len() + g.len()];
        for (i, c) in terms(f) {
            terms(g).for_each(|(j, d)| product[i + j] = &product[i + j] + c * d);
        }
        trimmed(product)
    }

    fn inverse(&self, f: &Polynomial) -> Result<Polynomial, String> {
        if f.len() > 1 {
            return Err("a polynomial can be divided only by a number".to_owned());
        }
        Ok(vec![f.first().and_then(Coefficient::inverse).ok_or("division by zero")?])
    }

    /// Those of the largest coefficient.
    fn parts<'a>(&self, f: &'a Polynomial) -> (&'a [Int], &'a Int) {
        static ONE: Int = Int::ONE;
        let bits =
            |(top, bottom): &(&[Int], &Int)| top.iter().chain([*bottom]).map(Int::bits).max();
        f.iter().map(|c| (c.numerator(), c.denominator())).max_by_key(bits).unwrap_or((&[], &ONE))
    }

    fn degree(&self, f: &Polynomial) -> usize {
        f.len().saturating_sub(1)
    }

    fn base_of_list(&mut self, _: usize, _: bool) -> Result<Polynomial, String> {
        Ok(vec![0.into(), 1.into()])
    }
}

/// The value of an expression that must be an integer.
pub(super) fn integer(text: &str) -> Result<Int, Error> {
    let value = match &read_polynomial(text, &[])?.0[..] {
        [] => Some(Int::ZERO),
        [constant] => constant.as_integer().cloned(),
        _ => None,
    };
    value.ok_or_else(|| Error::Invalid(format!("`{}` should be an integer", shorten(text))))
}

pub(super) fn of_discriminant(text: &str) -> Result<Written, Error> {
    match integer(text)? {
        d if d.mod_u64(4) < 2 => quadratic(&d),
        d => Err(Error::Invalid(format!("{d} is not a discriminant"))),
    }
}

/// The field of a polynomial: an expression, a list of coefficients, or a call that makes one.
pub(super) fn from_polynomial(text: &str) -> Result<Written, Error> {
    if inside(text, "[").is_some() {
        return from_list(text);
    }
    if let Some(Call { name, arguments, .. }) = Call::whole(text)
        && let [first, others @ ..] = &arguments[..]
    {
        let variable = others.first().map_or("x", |name| unquote(name));
        match name {
            "polcyclo" | "cyclotomic_polynomial" | "CyclotomicPolynomial" => {
                return Written::new(&cyclotomic(&integer(first)?)?, variable);
            }
            "quadpoly" => return Written::new(&of_discriminant(first)?.polynomial, variable),
            _ => {}
        }
    }
    let (coefficients, variable) = read_polynomial(text, &[])?;
    let variable = variable.as_deref().unwrap_or("x");
    if coefficients.len() == 2 && !is_indeterminate(variable) {
        return Err(Error::Invalid(format!(
            "`{}` is no field that is known, and as a polynomial in `{}` it would define Q; write a \
             polynomial as x^2+1, a name as Q(i) or Q(sqrt(5)), or Q itself",
            shorten(text),
            shorten(variable)
        )));
    }
    Written::new(&cleared(&coefficients, 1), variable)
}

/// Whether a linear polynomial in this name is plainly a polynomial, and not a misspelt field.
fn is_indeterminate(name: &str) -> bool {
    match name.as_bytes() {
        [b'i'] => false,
        [b'a'..=b'z' | b'T' | b'X' | b'Y'] => true,
        _ => ["alpha", "beta", "theta", "α", "β", "θ"].contains(&name),
    }
}

/// `[c₀, c₁, …]`. One that is monic only when read from the other end is refused.
fn from_list(text: &str) -> Result<Written, Error> {
    let bare = text.replace(['"', '\''], "");
    let (coefficients, _) = read_polynomial(&format!("Polrev({bare})"), &[])?;
    let written = Written::new(&cleared(&coefficients, 1), "x")?;
    let entries = split_list(inside(&bare, "[").unwrap_or_default());
    if entries.first() == Some(&"1") && entries.last() != Some(&"1") {
        let reversed = from_polynomial(&format!("Pol({bare})"))?;
        if written.polynomial != reversed.polynomial {
            return Err(Error::Invalid(format!(
                "`{}` could be {written}, with the constant first, or {reversed}; write the polynomial",
                shorten(text)
            )));
        }
    }
    Ok(written)
}
