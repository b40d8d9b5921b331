//! A coefficient field as GP and Sage give it: perhaps as an extension of the field of a character.

use bbgalois_arith::{Vector, matrix};
use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, limits, shorten};

use super::polynomial::{cleared, cyclotomic, monomial, powers, summands};
use crate::Error;
use crate::literal::{bare, names};

/// E = Q(t)(y), written on one generator.
pub(super) struct Tower {
    /// E.
    pub field: CoefficientField,
    /// Absent if the file has only one generator, which is then that of E.
    steps: Option<Steps>,
}

struct Steps {
    /// Q(t).
    base: CoefficientField,
    /// The powers of t in E.
    base_powers: Vec<Coefficient>,
    /// The name of y, and y in E.
    top: (String, Coefficient),
}

/// A polynomial in y over Q(t), with the constant first.
type Relative = Vec<Coefficient>;

pub(super) fn several_fields() -> Error {
    Error::data("the values lie in several different fields")
}

impl Tower {
    /// The field of these polynomials and of the `roots` of unity, such as `zeta6`, if there are any.
    pub fn new(
        moduli: &[String],
        roots: &[&str],
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let absolute = |text: &str| CoefficientField::parse(text, control);
        let root = |name: &str| cyclotomic(name.trim_start_matches("zeta"), name, control);
        let simple = |field: CoefficientField| Ok(Some(Tower { field, steps: None }));
        match (moduli, roots) {
            ([], []) => Ok(None),
            ([modulus], []) => simple(absolute(modulus)?),
            ([], [name]) => simple(root(name)?),
            ([top], [name]) => Self::relative(root(name)?, top, control).map(Some),
            ([first, second], []) => {
                // GP orders its variables, so that y is always above t.
                let is_top = |text: &str| names(text).any(|(_, name)| name == "y");
                let (base, top) = if is_top(first) { (second, first) } else { (first, second) };
                Self::relative(absolute(base)?, top, control).map(Some)
            }
            _ => Err(several_fields()),
        }
    }

    /// Finds a generator y + kt, by trying k = 0, 1, 2, …. It is called y if k = 0, and else b.
    fn relative(base: CoefficientField, top: &str, control: &Control) -> Result<Self, Error> {
        let name = names(top).map(|(_, name)| name).find(|name| *name != base.variable());
        let name = name.ok_or_else(several_fields)?;
        let modulus = relative_polynomial(&base, top, name)?;
        let (d, n) = (modulus.len() - 1, (modulus.len() - 1) * base.degree());
        if n > limits::DEGREE {
            return Err(Error::limit(format!(
                "the coefficients have a degree above {}",
                limits::DEGREE
            )));
        }
        let misfit = || {
            Error::data(format!(
                "`{}` is not monic and irreducible over the field of {base}",
                shorten(top)
            ))
        };
        if d == 0 || modulus[d] != 1.into() {
            return Err(misfit());
        }
        // Each pair of embeddings of E rules out one k at most.
        for k in 0..n * n {
            control.check()?;
            let shift = base.generator() * Coefficient::from(Int::from(k));
            let Some([top_power, t]) = in_powers(&base, &modulus, &shift) else { continue };
            let polynomial: Vec<Int> =
                top_power.0.iter().map(|c| -c).chain([top_power.1]).collect();
            let field = CoefficientField::from_coefficients(
                &polynomial,
                if k == 0 { name } else { "b" },
                control,
            )?;
            let t = field.from_powers(&t.0, &t.1)?;
            let y = field.generator() - &t * Coefficient::from(Int::from(k));
            let base_powers = powers(&t, base.degree());
            let steps = Steps { base, base_powers, top: (name.to_owned(), y) };
            return Ok(Tower { field, steps: Some(steps) });
        }
        Err(misfit())
    }

    /// Reads an expression in the file's own generators.
    pub fn element(&self, text: &str) -> Result<Coefficient, Error> {
        let Some(Steps { base, base_powers, top: (name, y) }) = &self.steps else {
            return Ok(self.field.element(text)?);
        };
        relative_polynomial(base, text, name)?.iter().try_rfold(Coefficient::from(0), |sum, c| {
            let (numerator, denominator) = c.coefficients();
            let scale = base.from_powers(&[Int::ONE], &denominator)?;
            Ok(sum * y
                + Coefficient::combination(&numerator, &base_powers[..numerator.len()]) * scale)
        })
    }
}

fn relative_polynomial(base: &CoefficientField, text: &str, name: &str) -> Result<Relative, Error> {
    // A series puts a sign and brackets of its own around a `Mod`, which has left brackets too.
    let (is_negated, text) = match summands(text)[..] {
        [only] if only.starts_with('-') => (true, &only[1..]),
        _ => (false, text),
    };
    let mut polynomial = Relative::new();
    for term in summands(bare(bare(text))) {
        let (exponent, factor) = monomial(term, name)?;
        let exponent = usize::try_from(exponent).ok().filter(|&e| e <= limits::DEGREE);
        let exponent = exponent
            .ok_or_else(|| Error::limit(format!("a degree is above {}", limits::DEGREE)))?;
        polynomial.resize(polynomial.len().max(exponent + 1), 0.into());
        let c = base.element(&factor)?;
        polynomial[exponent] = &polynomial[exponent] + if is_negated { -c } else { c };
    }
    Ok(polynomial)
}

/// θ^n and t as combinations of 1, θ, …, θ^(n−1), each over a denominator, for θ = y + `shift`. There
/// are none if θ does not generate E.
fn in_powers(
    base: &CoefficientField,
    modulus: &Relative,
    shift: &Coefficient,
) -> Option<[(Vector, Int); 2]> {
    let (d, zero) = (modulus.len() - 1, Coefficient::from(0));
    let constant =
        |c: Coefficient| -> Relative { [c].into_iter().chain(vec![zero.clone(); d - 1]).collect() };
    let times_theta = |x: &Relative| -> Option<Relative> {
        let lower = |i: usize| i.checked_sub(1).map_or(&zero, |i| &x[i]);
        Some((0..d).map(|i| lower(i) + &x[i] * shift - &x[d - 1] * &modulus[i]).collect())
    };
    let n = d * base.degree();
    let thetas = std::iter::successors(Some(constant(1.into())), times_theta).take(n + 1);
    let elements: Vec<Relative> = thetas.chain([constant(base.generator())]).collect();

    // One denominator clears them all, and leaves their relations as they are.
    let coordinates = cleared(&elements.concat(), base.degree());
    let rows: Vec<Vector> =
        coordinates.chunks(n).map(|row| row.iter().cloned().collect()).collect();
    let (solutions, denominator) = matrix::solve(&rows[..n], &rows[n..])?;
    Some([0, 1].map(|i| (solutions[i].clone(), denominator.clone())))
}
