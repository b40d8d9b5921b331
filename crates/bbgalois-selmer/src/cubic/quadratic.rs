//! A quadratic extension M = K(√d), kept relative to K so that it shares K's primes.

use std::sync::OnceLock;

use bbgalois_arith::{Control, Int, QuadraticRoots, Residue, Vector, matrix, word};
use bbgalois_nf::engine::{Embedding, Lattice, Reducer, Shape, Table};
use bbgalois_nf::{Error, NumberField, Prime};
use smallvec::SmallVec;

use super::embedding::embed;
use crate::class::Class;
use crate::search::{Above, Place, Setting};

/// The maximal order of M. Its basis is that of K, followed by the ω_j = (X_j + Y_j√d)/D.
#[derive(Debug)]
pub(super) struct Quadratic {
    field: NumberField,
    pub d: Vector,
    pub denominator: Int,
    pub xs: Vec<Vector>,
    pub ys: Vec<Vector>,
    discriminant: Int,
    embedding: Embedding,
    order: OnceLock<Table>,
    /// Whether the cube roots of unity are in M but not in K.
    roots_of_unity: bool,
}

/// `(t, J)` with O_M = O_K + J·(t + √d). That holds with t = 0 and the class's own J away from 2.
fn maximal_order(field: &NumberField, d: &Class) -> Result<(Vector, Lattice), Error> {
    let (table, two) = (&field.ring().table, field.primes_above(2)?);
    let (mut t, mut lattice, mut odd) =
        (matrix::zero(field.degree()), d.lattice.clone(), d.lattice.denominator.clone());
    odd.remove(&Int::from(2));
    let excess = |t: &[Int]| {
        let mut excess = table.mul(t, t);
        matrix::add_multiple(&mut excess, &Int::from(-1), &d.value);
        excess
    };
    // g lies in 1/J, and generates it at each prime above 2.
    let mut g = table.integer(odd);
    for prime in &two {
        (0..prime.local().valuation(&d.value) / 2)
            .for_each(|_| g = table.mul(&g, &prime.local().uniformizer()));
    }
    for prime in two.iter().map(Prime::local) {
        let mut k = prime.valuation(&d.value) / 2;
        while k < prime.valuation(&t).saturating_add(prime.e) {
            let root = prime.field.sqrt(&prime.ratio(&excess(&t), &table.mul(&g, &g)));
            let mut next = table.mul(
                &g,
                &prime.lift(&root.ok_or(Error::Internal("squaring is onto in characteristic 2"))?),
            );
            matrix::add_multiple(&mut next, &Int::ONE, &t);
            if prime.valuation(&excess(&next)) < 2 * k + 2 {
                break;
            }
            (t, k, g) = (next, k + 1, table.mul(&g, &prime.uniformizer()));
            lattice = lattice.enlarged(table, prime.tau());
        }
    }
    Ok((t, lattice))
}

impl Quadratic {
    /// M for a `d` that is not a square.
    pub fn new(
        field: &NumberField,
        d: Class,
        roots_of_unity: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        let (ring, (t, lattice)) = (field.ring(), maximal_order(field, &d)?);
        let relative = (ring.table.norm(&d.value).abs() << (2 * field.degree() as u32))
            / lattice.index().pow(2);
        let Lattice { rows: mut ys, denominator } = lattice;
        if ring.table.shape() != Shape::Rational {
            let mut reducer = Reducer::new(&ring.embedding);
            reducer.set_weights(&ring.embedding.log_sizes(&d.value), 0.5);
            reducer.reduce(&mut ys, control)?;
        }
        let xs: Vec<Vector> = ys
            .iter()
            .map(|y| matrix::map(&ring.table.mul(&t, y), |c| c.centered(&denominator)))
            .collect();
        Ok(Quadratic {
            embedding: embed(field, &d.value, &xs, &ys, denominator.to_f64()),
            discriminant: ring.discriminant.pow(2) * relative,
            order: OnceLock::new(),
            field: field.clone(),
            d: d.value,
            denominator,
            xs,
            ys,
            roots_of_unity,
        })
    }

    pub fn table(&self) -> &Table {
        &self.field.ring().table
    }

    /// `[X, Y]` with x = (X + Y√d)/D.
    pub fn pair(&self, x: &[Int]) -> [Vector; 2] {
        let (lower, upper) = x.split_at(self.xs.len());
        let mut first = matrix::combine(upper, &self.xs);
        matrix::add_multiple(&mut first, &self.denominator, lower);
        [first, matrix::combine(upper, &self.ys)]
    }

    /// The coordinates of the integer (X + Y√d)/D, given those of Y in the Y_j.
    fn coordinates(&self, mut x: Vector, upper: Vector) -> Vector {
        matrix::add_multiple(&mut x, &Int::from(-1), &matrix::combine(&upper, &self.xs));
        x.iter().map(|c| c / &self.denominator).chain(upper).collect()
    }

    /// The table of M over Q, where ω² = Tr(ω)·ω − N(ω).
    fn table_over_rationals(&self) -> Table {
        let (x, y, d): (&Int, &Int, &Int) = (&self.xs[0][0], &self.ys[0][0], &self.d[0]);
        let square: [Int; 2] =
            [(d * y * y - x * x) / self.denominator.pow(2), x * 2 / &self.denominator];
        Table::new(2, |i, j| if j == 0 { matrix::axis(2, i, Int::ONE) } else { square[..].into() })
    }

    fn multiplication_table(&self) -> Table {
        let (base, n) = (self.table(), self.ys.len());
        if base.shape() == Shape::Rational {
            return self.table_over_rationals();
        }
        let (inverse, index) =
            matrix::solve(&self.ys, &matrix::identity(n)).expect("the Y_j are a basis");
        let pairs: Vec<[Vector; 2]> =
            matrix::identity(2 * n).iter().map(|x| self.pair(x)).collect();
        let sum = |u: Vector, v: Vector| -> Vector {
            u.iter().zip(&v).map(|(s, t)| (s + t) / &self.denominator).collect()
        };
        Table::new(2 * n, |i, j| {
            if i < n {
                return base.product(i, j).iter().cloned().chain(matrix::zero(n)).collect();
            }
            let ([a, b], [x, y]) = (&pairs[i], &pairs[j]);
            let upper: Vector = matrix::combine(&sum(base.mul(a, y), base.mul(b, x)), &inverse);
            let lower: Vector = sum(base.mul(a, x), base.mul(&self.d, &base.mul(b, y)));
            self.coordinates(lower, matrix::map(&upper, |c| c / &index))
        })
    }

    /// What lies above an odd prime of degree 1 that does not divide D, in words.
    fn above_in_words(&self, prime: &Prime) -> Option<Above> {
        let p: u64 = prime.residue_field().word_prime().filter(|p| (3..1 << 31).contains(p))?;
        let (functional, n) = (&prime.local().functionals[0], self.ys.len());
        let residue = |x: &[Int]| matrix::dot(functional, x).mod_u64(p);
        let denominator: u64 = Some(self.denominator.mod_u64(p)).filter(|&d| d != 0)?;
        let Some(root) = word::sqrt_mod(residue(&self.d), p) else { return Some(Above::Inert) };
        let inverse: u64 = word::inv_mod(denominator as u32, p as u32)?.into();
        let mut sides: [Vector; 2] = [(); 2].map(|()| matrix::zero(2 * n));
        for (j, (x, y)) in self.xs.iter().zip(&self.ys).enumerate() {
            let (x, y): (u64, u64) = (residue(x), word::mul_mod(residue(y), root, p));
            for (side, image) in sides.iter_mut().zip([x + y, x + p - y]) {
                (side[j], side[n + j]) = (functional[j].clone(), (image * inverse % p).into());
            }
        }
        let [place, conjugate] = sides.map(Place);
        Some(if root == 0 { Above::Ramified(place) } else { Above::Split(place, Some(conjugate)) })
    }

    /// The norm to K.
    pub fn norm(&self, x: &[Int]) -> Vector {
        if self.table().shape() == Shape::Rational {
            return self.table().integer(self.order().norm(x));
        }
        let ([x, y], table) = (self.pair(x), self.table());
        let (mut norm, square) = (table.mul(&x, &x), self.denominator.pow(2));
        for (c, other) in norm.iter_mut().zip(&table.mul(&table.mul(&y, &self.d), &y)) {
            *c = (&*c - other) / &square;
        }
        norm
    }

    /// The trace to K.
    pub fn trace(&self, x: &[Int]) -> Vector {
        let (lower, upper) = x.split_at(self.xs.len());
        let mut trace: Vector = matrix::combine(upper, &self.xs);
        trace.iter_mut().zip(lower).for_each(|(c, x)| *c = &*c * 2 / &self.denominator + x * 2);
        trace
    }
}

/// The residue map that sends the basis of K to its residues times `keep`, and the ω_j to `images`.
pub(super) fn place(
    prime: &Prime,
    keep: bool,
    images: impl Iterator<Item = Residue> + Clone,
) -> Place {
    let mut coordinates = Vector::new();
    for (k, functional) in prime.local().functionals.iter().enumerate() {
        functional.iter().for_each(|c| coordinates.push(if keep { c.clone() } else { Int::ZERO }));
        images.clone().for_each(|image| coordinates.push(image.coordinate(k)));
    }
    Place(coordinates)
}

impl Setting for Quadratic {
    fn base(&self) -> &NumberField {
        &self.field
    }

    fn embedding(&self) -> &Embedding {
        &self.embedding
    }

    fn order(&self) -> &Table {
        self.order.get_or_init(|| self.multiplication_table())
    }

    fn discriminant(&self) -> Int {
        self.discriminant.clone()
    }

    fn unit_dimension(&self) -> usize {
        self.embedding.places() - self.field.ring().embedding.places()
            + usize::from(self.roots_of_unity)
    }

    fn norm_down(&self, x: &[Int]) -> Option<Vector> {
        (!matrix::is_zero(&x[self.ys.len()..])).then(|| self.norm(x))
    }

    fn above(&self, prime: &Prime) -> Above {
        if let Some(above) = self.above_in_words(prime) {
            return above;
        }
        let (field, fibre) = (prime.residue_field(), self.fibre(prime));
        let roots = field.quadratic_roots(&fibre.trace, &fibre.norm);
        let basis = if roots == QuadraticRoots::None {
            SmallVec::new()
        } else {
            self.fibre_basis(prime, &fibre)
        };
        let at = |root: Residue| {
            place(prime, true, basis.iter().map(|[a, b]| field.add(a, &field.mul(b, &root))))
        };
        match roots {
            QuadraticRoots::None => Above::Inert,
            QuadraticRoots::Double(root) => Above::Ramified(at(root)),
            QuadraticRoots::Distinct(root, other) => Above::Split(at(root), Some(at(other))),
        }
    }
}
