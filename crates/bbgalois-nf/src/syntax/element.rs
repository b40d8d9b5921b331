//! Reading elements.

use bbgalois_arith::Int;
use bbgalois_syntax::{Algebra, plain, shorten};

use super::cyclotomic::cyclotomic;
use super::evaluate;
use super::polynomial::from_polynomial;
use crate::{Element, Error, NumberField};

/// The names that are the generator of any field, in either case.
const GENERIC: [&str; 3] = ["a", "w", "t"];

/// Whether the text has one of the names that say nothing of which generator is meant.
pub(super) fn uses_generator(text: &str) -> bool {
    let text = plain(text).to_lowercase();
    let mut words = text.split(|c: char| !c.is_alphabetic());
    words.any(|word| GENERIC.contains(&word.trim_end_matches(['x', 'y', 'z'])))
}

/// Reads the elements of one input, such as the coefficients of a curve. They must agree on the
/// name of the generator, since a second name would likely be meant as something else.
pub struct Elements<'a> {
    field: &'a NumberField,
    /// Names that the input itself has given to the generator.
    declared: Vec<String>,
    /// The first of the [`GENERIC`] names that the input has used.
    generic: Option<String>,
    /// The first name of any kind in the present expression.
    first: Option<String>,
}

impl<'a> Elements<'a> {
    /// For a new input, which may have `declared` a name for the generator.
    pub fn new(field: &'a NumberField, declared: Option<&str>) -> Self {
        let declared = [field.variable()].into_iter().chain(declared).map(str::to_owned).collect();
        Elements { field, declared, generic: None, first: None }
    }

    /// The field.
    pub fn field(&self) -> &'a NumberField {
        self.field
    }

    /// Whether the input or the field's polynomial has given this name to the generator.
    pub fn is_declared(&self, name: &str) -> bool {
        self.declared.iter().any(|declared| declared == name)
    }

    /// The value of one expression.
    pub fn read(&mut self, text: &str) -> Result<Element, Error> {
        self.first = None;
        evaluate(text, self)
    }

    fn has_polynomial(&self, f: &[i32]) -> bool {
        self.field.polynomial().iter().cloned().eq(f.iter().map(|&c| Int::from(c)))
    }

    /// `zeta5` or `zeta_5`, if the generator is a root of unity of that order or twice that.
    fn root_of_unity(&self, name: &str) -> Option<Element> {
        let order: u32 = name.strip_prefix("zeta")?.trim_start_matches('_').parse().ok()?;
        let fits = |power: &u32| {
            cyclotomic(&(Int::from(order) * Int::from(*power)))
                .is_ok_and(|phi| phi[..] == *self.field.polynomial())
        };
        [1, 2].into_iter().find(fits).map(|power| self.field.generator().pow(power))
    }
}

/// Records the first name, and refuses another.
fn agree(first: &mut Option<String>, name: &str) -> Result<(), String> {
    match first.get_or_insert_with(|| name.to_owned()) {
        first if first == name => Ok(()),
        first => Err(format!("the generator is called both `{first}` and `{name}`")),
    }
}

impl Algebra for Elements<'_> {
    type Value = Element;

    fn integer(&self, n: Int) -> Element {
        self.field.integer(n)
    }

    fn name(&mut self, name: &str) -> Result<Element, String> {
        let (field, lower) = (self.field, name.to_lowercase());
        if self.has_polynomial(&[0, 1]) {
            return Err(format!(
                "`{}` has no meaning over Q; is the field missing?",
                shorten(name)
            ));
        }
        let value = match lower.as_str() {
            generic if GENERIC.contains(&generic) => {
                agree(&mut self.generic, generic)?;
                Some(field.generator())
            }
            _ if self.is_declared(name) => Some(field.generator()),
            "i" => self.has_polynomial(&[1, 0, 1]).then(|| field.generator()),
            "phi" => self.has_polynomial(&[-1, -1, 1]).then(|| field.generator()),
            other => self.root_of_unity(other),
        };
        let value = value.ok_or_else(|| {
            format!("unknown name `{}`; the root of {field} is called `a`", shorten(name))
        })?;
        agree(&mut self.first, name).map(|()| value)
    }

    fn add(&self, x: &Element, y: &Element) -> Element {
        x + y
    }

    fn mul(&self, x: &Element, y: &Element) -> Element {
        x * y
    }

    fn inverse(&self, x: &Element) -> Result<Element, String> {
        x.inverse().ok_or_else(|| "division by zero".to_owned())
    }

    fn parts<'a>(&self, x: &'a Element) -> (&'a [Int], &'a Int) {
        (x.coordinates(), x.denominator())
    }

    fn base_of_list(&mut self, length: usize, is_full: bool) -> Result<Element, String> {
        match self.field.degree() {
            n if length == n || length < n && !is_full => Ok(self.field.generator()),
            1 => {
                Err(format!("{length} coefficients have no meaning over Q; is the field missing?"))
            }
            n => Err(format!("{length} coefficients do not fit a field of degree {n}")),
        }
    }

    /// In a quadratic field, a is the root (−b + √D)/2c of cx² + bx + ….
    fn square_root(&mut self, n: &Int) -> Result<Element, String> {
        let field = self.field;
        let exact = |n: &Int| Some(n.abs().root(2)).filter(|root| root * root == *n);
        let irrational = || {
            let [constant, b, c] = field.polynomial() else { return None };
            let d = b * b - constant * c * 4;
            let root = field.from_powers(&[b.clone(), c * 2], &d.abs()).ok()?;
            Some(root * field.integer(exact(&(n * &d))?))
        };
        exact(n).map(|root| field.integer(root)).or_else(irrational).ok_or_else(|| {
            match field.degree() {
                1 => format!("sqrt({n}) has no meaning over Q; is the field missing?"),
                2 => format!("sqrt({n}) is not in the field of {field}"),
                _ => format!("beyond degree 2, write sqrt({n}) in terms of the generator `a`"),
            }
        })
    }

    fn enter_modulus(&mut self, modulus: &str) -> Result<(), String> {
        let written = from_polynomial(modulus).map_err(|_| {
            format!("the modulus `{}` is not a field's polynomial", shorten(modulus))
        })?;
        if written.polynomial[..] != *self.field.polynomial() {
            return Err(format!(
                "this lies in the field of {written}, not in {}",
                self.field.in_words()
            ));
        }
        if !self.is_declared(&written.variable) {
            self.declared.push(written.variable);
        }
        Ok(())
    }
}
