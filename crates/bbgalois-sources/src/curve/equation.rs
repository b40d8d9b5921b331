//! Reading a Weierstrass equation.

use std::collections::BTreeMap;

use bbgalois_nf::syntax::{Algebra, Elements, evaluate, shorten};
use bbgalois_nf::{Element, Int};

use crate::Error;

/// The exponents of x, y and z.
type Monomial = [u32; 3];
/// A polynomial in the coordinates. It has a constant term, perhaps 0, and no other term that is 0.
type Terms = BTreeMap<Monomial, Element>;

const CONSTANT: Monomial = [0; 3];

/// `[a1, a2, a3, a4, a6]` of the curve `left` = `right`.
///
/// The equation may be homogeneous, and y² and x³ may have coefficients, which are scaled away.
pub(super) fn read_equation(
    elements: &mut Elements,
    left: &str,
    right: &str,
) -> Result<Vec<Element>, Error> {
    let (field, mut ring) = (elements.field(), Coordinates(elements));
    let (first, second) = (evaluate(left, &mut ring)?, evaluate(right, &mut ring)?);
    let mut terms = ring.add(&first, &ring.mul(&second, &ring.integer(Int::from(-1))));
    terms.retain(|_, c| !c.is_zero());
    let is_homogeneous = terms.keys().any(|&[_, _, z]| z > 0);
    let mut take = |x: u32, y: u32| {
        let z = if is_homogeneous { 3 - x - y } else { 0 };
        terms.remove(&[x, y, z]).unwrap_or_else(|| field.integer(0))
    };
    let (square, cube) = (take(0, 2), -take(3, 0));
    let lower = [take(1, 1), -take(2, 0), take(0, 1), -take(1, 0), -take(0, 0)];
    if !terms.is_empty() || square.is_zero() || cube.is_zero() {
        return Err(Error::Data(format!(
            "`{} = {}` is not a Weierstrass equation y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6",
            shorten(left),
            shorten(right)
        )));
    }
    // With y² = d·x³ + …, the coordinates dx and dy give a monic equation.
    let d = cube / &square;
    Ok(lower.iter().zip([0, 0, 1, 1, 2]).map(|(c, power)| c / &square * d.pow(power)).collect())
}

/// The polynomials in x, y and z over a field.
struct Coordinates<'a, 'b>(&'a mut Elements<'b>);

impl Coordinates<'_, '_> {
    /// x and y are always coordinates, and z is one unless it names the generator.
    fn position(&self, c: char) -> Option<usize> {
        let is_generator = c == 'z' && self.0.is_declared("z");
        "xyz".find(c.to_ascii_lowercase()).filter(|_| !is_generator)
    }

    fn sum(&self, terms: impl IntoIterator<Item = (Monomial, Element)>) -> Terms {
        let mut sum = constant(self.0.integer(Int::ZERO));
        for (monomial, c) in terms {
            sum.entry(monomial).and_modify(|old| *old = &*old + &c).or_insert(c);
        }
        sum.retain(|monomial, c| *monomial == CONSTANT || !c.is_zero());
        sum
    }
}

fn constant(c: Element) -> Terms {
    Terms::from([(CONSTANT, c)])
}

impl Algebra for Coordinates<'_, '_> {
    type Value = Terms;

    fn integer(&self, n: Int) -> Terms {
        constant(self.0.integer(n))
    }

    fn name(&mut self, name: &str) -> Result<Terms, String> {
        match name.parse().ok().and_then(|c| self.position(c)) {
            Some(i) => {
                let monomial = std::array::from_fn(|j| u32::from(i == j));
                Ok(self.sum([(monomial, self.0.integer(Int::ONE))]))
            }
            None => self.0.name(name).map(constant),
        }
    }

    fn add(&self, f: &Terms, g: &Terms) -> Terms {
        self.sum(f.clone().into_iter().chain(g.clone()))
    }

    fn mul(&self, f: &Terms, g: &Terms) -> Terms {
        let pairs = f.iter().flat_map(|left| g.iter().map(move |right| (left, right)));
        self.sum(pairs.map(|((m, c), (n, d))| (std::array::from_fn(|i| m[i] + n[i]), c * d)))
    }

    fn inverse(&self, f: &Terms) -> Result<Terms, String> {
        match f.len() {
            1 => self.0.inverse(&f[&CONSTANT]).map(constant),
            _ => Err("an equation can be divided only by a number".to_owned()),
        }
    }

    /// Those of the largest coefficient.
    fn parts<'a>(&self, f: &'a Terms) -> (&'a [Int], &'a Int) {
        let bits =
            |c: &&Element| c.coordinates().iter().chain([c.denominator()]).map(Int::bits).max();
        self.0.parts(f.values().max_by_key(bits).unwrap_or(&f[&CONSTANT]))
    }

    fn check(&self, f: &Terms) -> Result<(), String> {
        if f.keys().any(|monomial| monomial.iter().sum::<u32>() > 3) {
            return Err("a Weierstrass equation has degree 3".to_owned());
        }
        Ok(())
    }

    fn first_name<'a>(&self, word: &'a str) -> &'a str {
        let is_whole = self.0.is_declared(word) || word.starts_with("zeta");
        let end = word.find(|c: char| self.position(c).is_some()).filter(|_| !is_whole);
        end.map_or(word, |end| &word[..end.max(1)])
    }

    fn base_of_list(&mut self, length: usize, is_full: bool) -> Result<Terms, String> {
        self.0.base_of_list(length, is_full).map(constant)
    }

    fn square_root(&mut self, n: &Int) -> Result<Terms, String> {
        self.0.square_root(n).map(constant)
    }
}
