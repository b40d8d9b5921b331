//! Cubics with small coefficients for the lines of a space.

use bbgalois_arith::{Int, Vector as Coordinates, matrix};
use bbgalois_linalg::{F3Vec, Vector};
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Control, Cubic, Error, NumberField, Prime};

use super::kummer::Kummer;
use super::order::Order;
use crate::class::{Class, Classes, height};
use crate::factored::{Factored, Relation};
use crate::integers::Integers;
use crate::search::Setting;

/// How many short multipliers are tried for a root that can be divided by 3.
const TRIES: usize = 4;

/// Finds the cubics of a space's lines.
pub struct Polynomials<'a> {
    kummer: &'a Kummer,
    ambient: Ambient<'a>,
    /// The reduced classes of all the vectors in each half of the coordinates. Any line is the
    /// product of one from each.
    halves: [Vec<Class>; 2],
}

/// Where the Kummer generators lie.
enum Ambient<'a> {
    Base(Integers<'a>),
    Extension(Order<'a>),
}

impl<'a> Ambient<'a> {
    fn new(kummer: &'a Kummer, control: &'a Control) -> Self {
        let primes: &[Prime] = &kummer.factored.primes;
        match &kummer.extension {
            Some(extension) => Ambient::Extension(Order::new(extension, primes, control)),
            None => {
                Ambient::Base(Integers { field: &kummer.field, primes, ell: Ell::Three, control })
            }
        }
    }
}

/// The cubic of one line.
pub(super) fn one(kummer: &Kummer, line: &F3Vec, control: &Control) -> Result<Cubic, Error> {
    let factors = &kummer.factored.factors;
    let row = line.combine(&kummer.factored.rows, factors.len());
    match Ambient::new(kummer, control) {
        Ambient::Extension(order) => order.cubic(&order.expand(factors, &row)?),
        Ambient::Base(integers) => pure_cubic(&integers, &integers.expand(factors, &row)?),
    }
}

impl<'a> Polynomials<'a> {
    pub(super) fn new(kummer: &'a Kummer, control: &'a Control) -> Result<Self, Error> {
        let (ambient, Factored { factors, rows, .. }) =
            (Ambient::new(kummer, control), &kummer.factored);
        let span = |rows: &[F3Vec], is_upper: bool| match &ambient {
            Ambient::Extension(order) => span(order, factors, rows, is_upper),
            Ambient::Base(integers) => span(integers, factors, rows, is_upper),
        };
        let (low, high) = rows.split_at(rows.len() / 2);
        let halves: [Vec<Class>; 2] = [span(low, false)?, span(high, true)?];
        Ok(Polynomials { kummer, ambient, halves })
    }

    /// The cubic of one of the space's [`lines`](super::CubicSpace::lines).
    pub fn of(&self, line: &F3Vec) -> Result<Cubic, Error> {
        let dimension: usize = self.kummer.factored.rows.len();
        let index = |range: std::ops::Range<usize>| {
            range.rev().fold(0, |sum, i| 3 * sum + usize::from(line.get(i)))
        };
        let x: &Class = &self.halves[0][index(0..dimension / 2)];
        let y: &Class = &self.halves[1][index(dimension / 2..dimension)];
        match &self.ambient {
            Ambient::Extension(order) => order.cubic(&order.product(x, y)),
            Ambient::Base(integers) => pure_cubic(integers, &integers.product(x, y)),
        }
    }
}

/// The reduced classes of all combinations of the `rows`, with the coefficients as digits in base 3.
/// A line's last coefficient is 1, so the upper half needs none where that of the last row is 2.
fn span(
    order: &impl Classes,
    factors: &[Relation],
    rows: &[F3Vec],
    is_upper: bool,
) -> Result<Vec<Class>, Error> {
    let mut span: Vec<Class> = vec![order.one()];
    for (k, row) in rows.iter().enumerate() {
        let (class, size) = (order.expand(factors, row)?, span.len());
        span.push(class);
        for i in 1..if is_upper && k + 1 == rows.len() { size } else { 2 * size } {
            order.control().check()?;
            span.push(order.reduced(order.product(&span[i], &span[size]))?);
        }
    }
    Ok(span)
}

/// The cubic with these coefficients, or that of the opposite root, whichever has a positive trace,
/// or else a negative constant term.
fn signed_cubic(field: &NumberField, mut coefficients: [Coordinates; 3]) -> Result<Cubic, Error> {
    let leading = [2, 0].iter().find_map(|&k| coefficients[k].iter().rfind(|c| !c.is_zero()));
    if !leading.is_some_and(Int::is_negative) {
        [0, 2].into_iter().for_each(|k| coefficients[k].iter_mut().for_each(|c| *c = -&*c));
    }
    Cubic::new(field, coefficients.map(|c| field.with_coordinates(c)))
}

/// x³ − α, with the smaller of α and α².
fn pure_cubic(integers: &Integers, class: &Class) -> Result<Cubic, Error> {
    let [a, b] = [class, &integers.product(class, class)].map(|class| integers.smallest(class));
    let a = a?;
    let zero = matrix::zero(a.len());
    signed_cubic(integers.field, [std::cmp::min_by_key(a, b?, |x| height(x)), zero.clone(), zero])
}

impl Order<'_> {
    /// From a root y of y³ − 3by − t, the polynomial of (y + c)/3, if a c makes that integral.
    fn divided(&self, b: &[Int], t: &[Int]) -> Option<[Coordinates; 3]> {
        let (table, three) = (self.extension.table(), Int::from(3));
        let c = match &self.cube_roots {
            Some(roots) => matrix::map(&matrix::combine(t, roots), |x| (-x).centered(&three)),
            None => matrix::zero(t.len()),
        };
        let square = table.mul(&c, &c);
        let linear: Coordinates =
            square.iter().zip(b).map(|(x, y)| (x - y).div_exact(&three)).collect::<Option<_>>()?;
        let gap: Coordinates = square.iter().zip(b).map(|(x, y)| y * 3 - x).collect();
        let constant = table
            .mul(&c, &gap)
            .iter()
            .zip(t)
            .map(|(x, y)| (x - y).div_exact(&Int::from(27)))
            .collect::<Option<_>>()?;
        Some([constant, linear, matrix::map(&c, |x| -x)])
    }

    fn cubic(&self, class: &Class) -> Result<Cubic, Error> {
        let mut multipliers = self.multipliers(class)?.take(TRIES).peekable();
        let (shortest, mut depressed) =
            (multipliers.peek().map_or(0.0, |(length, _)| *length), None);
        // A root that is divided by 3 is worth being up to three times as long.
        for (_, numerator) in multipliers.take_while(|(length, _)| *length <= 9.0 * shortest) {
            let (value, b) = self.moved(class, &numerator);
            let t = self.extension.trace(&value);
            if let Some(coefficients) = self.divided(&b, &t) {
                return signed_cubic(self.extension.base(), coefficients);
            }
            depressed.get_or_insert_with(|| {
                [matrix::map(&t, |x| -x), matrix::map(&b, |x| x * -3), matrix::zero(t.len())]
            });
        }
        signed_cubic(
            self.extension.base(),
            depressed.ok_or(Error::Internal("a reduced lattice has no short vector"))?,
        )
    }
}
