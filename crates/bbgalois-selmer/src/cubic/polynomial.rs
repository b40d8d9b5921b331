//! Cubics with small coefficients for the lines of a space.

use std::cell::OnceCell;

use bbgalois_arith::{Int, Vector as Coordinates, matrix};
use bbgalois_linalg::{F3Vec, Vector};
use bbgalois_nf::engine::{Embedding, Fraction, Table};
use bbgalois_nf::{Control, Cubic, Error, NumberField, Prime};

use super::kummer::Kummer;
use super::quadratic::Quadratic;
use crate::class::{Arena, Class, Integers, height};
use crate::search::{Above, Relation, Setting};

/// How many short multipliers are tried for a root that can be divided by 3.
const TRIES: usize = 4;

/// The cubic of one line.
pub(super) fn one(kummer: &Kummer, line: &F3Vec, control: &Control) -> Result<Cubic, Error> {
    let factors = &kummer.factored.factors;
    let row = line.combine(&kummer.factored.rows, factors.len());
    match &kummer.extension {
        Some(extension) => {
            let order = Order::new(extension, &kummer.factored.primes, control)?;
            order.cubic(&order.expand(factors, &row)?)
        }
        None => {
            let integers = integers(kummer, control);
            pure_cubic(&integers, &integers.expand(factors, &row)?)
        }
    }
}

/// The cubics of many lines.
pub(super) fn all(
    kummer: &Kummer,
    lines: &[F3Vec],
    control: &Control,
) -> Result<Vec<Cubic>, Error> {
    match &kummer.extension {
        Some(extension) => {
            let order = Order::new(extension, &kummer.factored.primes, control)?;
            map_lines(&order, kummer, lines, |class| order.cubic(class))
        }
        None => {
            let integers = integers(kummer, control);
            map_lines(&integers, kummer, lines, |class| pure_cubic(&integers, class))
        }
    }
}

fn integers<'a>(kummer: &'a Kummer, control: &'a Control) -> Integers<'a> {
    Integers { field: &kummer.field, primes: &kummer.factored.primes, ell: 3, control }
}

/// Writes each line as the product of two reduced classes, one from each half of the coordinates.
fn map_lines(
    arena: &impl Arena,
    kummer: &Kummer,
    lines: &[F3Vec],
    cubic: impl Fn(&Class) -> Result<Cubic, Error>,
) -> Result<Vec<Cubic>, Error> {
    let span = |rows: &[F3Vec]| -> Result<Vec<Class>, Error> {
        let mut span = vec![arena.one()];
        for row in rows {
            let (class, size) = (arena.expand(&kummer.factored.factors, row)?, span.len());
            for i in 0..2 * size {
                span.push(if i == 0 {
                    class.clone()
                } else {
                    arena.reduced(arena.product(&span[i], &class))?
                });
            }
        }
        Ok(span)
    };
    let rows = &kummer.factored.rows;
    let half = rows.len() / 2;
    let (low, high) = (span(&rows[..half])?, span(&rows[half..])?);
    let each = |line: &F3Vec| {
        arena.control().check()?;
        let index = |range: std::ops::Range<usize>| {
            range.rev().fold(0, |sum, i| 3 * sum + usize::from(line.get(i)))
        };
        cubic(&arena.product(&low[index(0..half)], &high[index(half..rows.len())]))
    };
    lines.iter().map(each).collect()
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

/// The maximal order of M with its multiplication. Key 2i is the first prime above the i-th prime
/// of K, and 2i + 1 its conjugate.
struct Order<'a> {
    extension: &'a Quadratic,
    primes: &'a [Prime],
    control: &'a Control,
    table: Table,
    /// For each prime of K, τ at the one or two primes above it.
    taus: Vec<OnceCell<Vec<Fraction>>>,
    /// Cube roots modulo 3 of the basis of K, if 3 is unramified.
    cube_roots: Option<Vec<Coordinates>>,
}

impl<'a> Order<'a> {
    fn new(
        extension: &'a Quadratic,
        primes: &'a [Prime],
        control: &'a Control,
    ) -> Result<Self, Error> {
        let (base, n, three) = (extension.table(), extension.ys.len(), Int::from(3));
        let (inverse, index) = matrix::solve(&extension.ys, &matrix::identity(n))
            .ok_or(Error::Internal("a basis is dependent"))?;
        let pairs: Vec<[Coordinates; 2]> =
            matrix::identity(2 * n).iter().map(|x| extension.pair(x)).collect();
        let table = Table::new(2 * n, |i, j| {
            let ([a, b], [x, y]) = (&pairs[i], &pairs[j]);
            let sum = |u: Coordinates, v: Coordinates| -> Coordinates {
                u.iter().zip(&v).map(|(s, t)| (s + t) / &extension.denominator).collect()
            };
            let upper = matrix::combine(&sum(base.mul(a, y), base.mul(b, x)), &inverse);
            extension.coordinates(
                sum(base.mul(a, x), base.mul(&extension.d, &base.mul(b, y))),
                matrix::map(&upper, |c| c / &index),
            )
        });
        let cubes: Vec<Coordinates> =
            matrix::identity(n).iter().map(|x| base.pow_mod(x, &three, &three)).collect();
        let cube_roots = matrix::solve_mod(&cubes, &matrix::identity(n), &three);
        Ok(Order {
            extension,
            primes,
            control,
            table,
            taus: vec![OnceCell::new(); primes.len()],
            cube_roots,
        })
    }

    /// An element of K, in M.
    fn lift(&self, mut x: Coordinates) -> Coordinates {
        x.resize(self.table.rank(), Int::ZERO);
        x
    }

    fn taus(&self, index: u32) -> &[Fraction] {
        self.taus[index as usize].get_or_init(|| {
            let (prime, n) = (&self.primes[index as usize], self.extension.ys.len());
            let opposite = match self.extension.above(prime) {
                Above::Split(place, conjugate) => conjugate.into_iter().chain([place]).collect(),
                Above::Ramified(place) => vec![place],
                Above::Inert => Vec::new(),
            };
            // θ − (its residue at the opposite prime) lies in that prime, but not in 𝔭·O_M.
            let (theta, below) = (
                matrix::axis(2 * n, n + self.extension.local_generator(prime), Int::ONE),
                prime.local().tau(),
            );
            let tau = |place: &crate::search::Place| {
                let mut x = theta.clone();
                matrix::add_multiple(
                    &mut x,
                    &Int::from(-1),
                    &prime.local().lift(&place.residue(prime, &theta)),
                );
                Fraction {
                    numerator: self.table.mul(&x, &self.lift(below.numerator.clone())),
                    denominator: below.denominator.clone(),
                }
            };
            opposite.iter().map(tau).collect()
        })
    }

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
        let multipliers = self.multipliers(class)?;
        let mut depressed = None;
        // A root that is divided by 3 is worth being up to three times as long.
        for (_, numerator) in multipliers
            .iter()
            .take(TRIES)
            .take_while(|(length, _)| *length <= 9.0 * multipliers[0].0)
        {
            let (value, b) = self.moved(class, numerator);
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

impl Arena for Order<'_> {
    fn control(&self) -> &Control {
        self.control
    }

    fn ell(&self) -> u32 {
        3
    }

    fn table(&self) -> &Table {
        &self.table
    }

    fn embedding(&self) -> &Embedding {
        self.extension.embedding()
    }

    fn tau(&self, key: u32) -> &Fraction {
        &self.taus(key / 2)[key as usize % 2]
    }

    /// α·ᾱ², which is α/ᾱ modulo cubes, and whose norm is the cube of that of α.
    fn relation(&self, relation: &Relation) -> Class {
        let norm = self.extension.norm(&relation.element);
        let mut conjugate = self.lift(self.extension.trace(&relation.element));
        matrix::add_multiple(&mut conjugate, &Int::from(-1), &relation.element);
        let valuations = relation.valuations.iter().flat_map(|&(i, v)| {
            let (own, size) = (2 * i + u32::from(v < 0), v.unsigned_abs());
            [(own, size), (if self.taus(i).len() == 2 { own ^ 1 } else { own }, 2 * size)]
        });
        self.class(self.table.mul(&self.lift(norm.clone()), &conjugate), norm, valuations)
    }

    fn mul_roots(&self, x: &[Int], y: &[Int]) -> Coordinates {
        self.extension.table().mul(x, y)
    }

    fn root_of_cube(&self, x: &[Int]) -> Coordinates {
        self.extension.norm(x)
    }
}
