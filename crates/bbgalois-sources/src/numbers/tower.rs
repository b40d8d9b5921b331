//! A coefficient field as GP and Sage give it: perhaps as an extension of the field of a character.

use bbgalois_arith::{Vector, matrix};
use bbgalois_nf::syntax::{cleared, read_polynomial};
use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, limits};
use bbgalois_syntax::{names, shorten};

use super::fields::cyclotomic;
use crate::Error;

/// E = Q(t)(y), written on one generator.
pub(super) struct Tower {
    /// E.
    pub field: CoefficientField,
    /// The file's names for t and y, and those two in E. None if it has just the generator of E.
    generators: Vec<(String, Coefficient)>,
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
        let root = |name: &str| {
            cyclotomic(name.trim_start_matches(|c: char| !c.is_ascii_digit()), name, control)
        };
        let simple = |field: CoefficientField| Ok(Some(Tower { field, generators: Vec::new() }));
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
        let (modulus, name) = read_polynomial(top, &[(base.variable(), base.generator())])?;
        let name = name.ok_or_else(several_fields)?;
        let d = modulus.len().saturating_sub(1);
        let n = d * base.degree();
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
                if k == 0 { &name } else { "b" },
                control,
            )?;
            let t = field.from_powers(&t.0, &t.1)?;
            let y = field.generator() - &t * Coefficient::from(Int::from(k));
            let generators = vec![(base.variable().to_owned(), t), (name, y)];
            return Ok(Tower { field, generators });
        }
        Err(misfit())
    }

    /// Reads an expression in the file's own generators.
    pub fn element(&self, text: &str) -> Result<Coefficient, Error> {
        if self.generators.is_empty() {
            return Ok(self.field.element(text)?);
        }
        let known: Vec<_> =
            self.generators.iter().map(|(name, x)| (&name[..], x.clone())).collect();
        match read_polynomial(text, &known)? {
            (_, Some(name)) => Err(Error::data(format!("unknown name `{}`", shorten(&name)))),
            (mut constant, None) => Ok(constant.pop().unwrap_or_else(|| 0.into())),
        }
    }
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
