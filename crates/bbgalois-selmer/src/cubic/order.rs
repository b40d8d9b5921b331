//! Classes modulo cubes in the maximal order of M.

use std::sync::OnceLock;

use bbgalois_arith::{Int, Vector as Coordinates, matrix};
use bbgalois_nf::engine::{Embedding, Fraction, Table};
use bbgalois_nf::{Control, Prime};

use super::quadratic::Quadratic;
use crate::class::{Arena, Class, Factor};
use crate::search::{Above, Place, Relation, Setting};

/// The maximal order of M with its multiplication. Key 2i is the first prime above the i-th prime
/// of K, and 2i + 1 its conjugate.
pub(super) struct Order<'a> {
    pub extension: &'a Quadratic,
    primes: &'a [Prime],
    control: &'a Control,
    table: &'a Table,
    /// For each prime of K, the one or two primes above it, each with its τ.
    above: Vec<OnceLock<Vec<(Place, Fraction)>>>,
    /// Cube roots modulo 3 of the basis of K, if 3 is unramified.
    pub cube_roots: Option<Vec<Coordinates>>,
}

impl<'a> Order<'a> {
    pub fn new(extension: &'a Quadratic, primes: &'a [Prime], control: &'a Control) -> Self {
        let (base, n, three) = (extension.table(), extension.ys.len(), Int::from(3));
        let cubes: Vec<Coordinates> =
            matrix::identity(n).iter().map(|x| base.pow_mod(x, &three, &three)).collect();
        let cube_roots = matrix::solve_mod(&cubes, &matrix::identity(n), &three);
        Order {
            extension,
            primes,
            control,
            table: extension.order(),
            above: vec![OnceLock::new(); primes.len()],
            cube_roots,
        }
    }

    /// An element of K, in M.
    fn lift(&self, mut x: Coordinates) -> Coordinates {
        x.resize(self.table.rank(), Int::ZERO);
        x
    }

    fn conjugate(&self, x: &[Int]) -> Coordinates {
        let mut conjugate: Coordinates = self.lift(self.extension.trace(x));
        matrix::add_multiple(&mut conjugate, &Int::from(-1), x);
        conjugate
    }

    fn above(&self, index: u32) -> &[(Place, Fraction)] {
        self.above[index as usize].get_or_init(|| {
            let (prime, n) = (&self.primes[index as usize], self.extension.ys.len());
            let places: Vec<Place> = match self.extension.above(prime) {
                Above::Split(place, conjugate) => [place].into_iter().chain(conjugate).collect(),
                Above::Ramified(place) => vec![place],
                Above::Inert => Vec::new(),
            };
            // θ − (its residue at the opposite prime) lies in that prime, but not in 𝔭·O_M.
            let (theta, below) = (
                matrix::axis(2 * n, n + self.extension.local_generator(prime), Int::ONE),
                prime.local().tau(),
            );
            let tau = |place: &Place| {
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
            places.iter().cloned().zip(places.iter().rev().map(tau)).collect()
        })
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
        self.table
    }

    fn embedding(&self) -> &Embedding {
        self.extension.embedding()
    }

    fn tau(&self, key: u32) -> &Fraction {
        &self.above(key / 2)[key as usize % 2].1
    }

    fn key_count(&self) -> usize {
        2 * self.primes.len()
    }

    fn below(&self, key: u32) -> &Prime {
        &self.primes[key as usize / 2]
    }

    fn place(&self, key: u32) -> Option<Place> {
        self.above(key / 2).get(key as usize % 2).map(|(place, _)| place.clone())
    }

    /// α/ᾱ, which has no valuation at a ramified prime.
    fn factor(&self, relation: &Relation) -> Factor {
        let split = relation.valuations.iter().filter(|&&(i, _)| self.above(i).len() == 2);
        Factor {
            numerator: relation.element.clone(),
            denominator: Some(self.conjugate(&relation.element)),
            valuations: split.flat_map(|&(i, v)| [(2 * i, v), (2 * i + 1, -v)]).collect(),
        }
    }

    /// α·ᾱ², which is α/ᾱ modulo cubes, and whose norm is the cube of that of α.
    fn relation(&self, relation: &Relation) -> Class {
        let norm = self.extension.norm(&relation.element);
        let conjugate: Coordinates = self.conjugate(&relation.element);
        let valuations = relation.valuations.iter().flat_map(|&(i, v)| {
            let (own, size) = (2 * i + u32::from(v < 0), v.unsigned_abs());
            [(own, size), (if self.above(i).len() == 2 { own ^ 1 } else { own }, 2 * size)]
        });
        self.class(self.table.mul(&self.lift(norm.clone()), &conjugate), norm, valuations)
    }

    fn root_table(&self) -> Option<&Table> {
        Some(self.extension.table())
    }

    fn root_of_cube(&self, x: &[Int]) -> Coordinates {
        self.extension.norm(x)
    }
}
