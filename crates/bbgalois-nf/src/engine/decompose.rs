//! The primes above a prime number p, in an order O that is maximal at p.
//!
//! Each lies over one irreducible factor g modulo p of the polynomial f of the generator θ. Over a
//! simple factor there is just the prime (p, g(θ)), even if p divides the index. Over a repeated one,
//! the algebra O/(p, g(θ)) is split as by Buchmann and Lenstra.

use bbgalois_arith::poly_mod::PolyRing;
use bbgalois_arith::{Control, FiniteField, Int, Rng, TimedOut, Vector, matrix, poly_z};

use super::generator::Generator;
use super::table::Table;

/// A prime ideal (p, π).
pub(crate) struct Component {
    pub field: FiniteField,
    /// The ramification index.
    pub e: u32,
    /// The residues of the basis, one coordinate to a row.
    pub functionals: Vec<Vector>,
    /// π, which is p if that is inert.
    pub generator: Vector,
    /// The p-adic factor of f that belongs to the prime, modulo p. It is a power of g.
    pub factor: Vector,
}

/// The primes above `p` of residue degree at most `max_degree`.
pub(crate) fn decompose(
    table: &Table,
    generator: &Generator,
    p: &Int,
    max_degree: usize,
    control: &Control,
) -> Result<Vec<Component>, TimedOut> {
    let (algebra, mut components) = (Algebra { table, generator, p, control }, Vec::new());
    let (mut numerators, mut radical): (Option<Vec<Vector>>, Option<Vec<Vector>>) = (None, None);
    for (g, multiplicity) in PolyRing(p).factor_with(&generator.monic, max_degree, control)? {
        if multiplicity == 1 {
            let reduced = |row: &Vector| matrix::map(row, |c| c.modulo(p));
            let numerators = numerators
                .get_or_insert_with(|| generator.numerators.iter().map(reduced).collect());
            components.push(algebra.over_simple_factor(g, numerators));
        } else {
            let radical = radical.get_or_insert_with(|| table.radical(p).expect("p is prime"));
            components.extend(algebra.over_repeated_factor(&g, multiplicity as usize, radical)?);
        }
    }
    components.retain(|prime| prime.field.degree() <= max_degree);
    for inert in components.iter_mut().filter(|prime| prime.field.degree() == table.rank()) {
        inert.generator = table.integer(p.clone());
    }
    Ok(components)
}

/// The residues modulo p and `g` of `first`·x^j for j below `count`, one coordinate to a row.
pub(crate) fn power_residues(p: &Int, g: &[Int], mut first: Vector, count: usize) -> Vec<Vector> {
    let degree: usize = g.len() - 1;
    let mut rows: Vec<Vector> = vec![matrix::zero(count); degree];
    first.resize(degree, Int::ZERO);
    for j in 0..count {
        rows.iter_mut().zip(&first).for_each(|(row, c)| row[j] = c.clone());
        first = poly_z::times_x(&first, g);
        matrix::reduce(&mut first, p);
    }
    rows
}

/// A quotient of O/pO that is a field.
struct Quotient {
    /// The polynomial of its generator.
    modulus: Vector,
    /// The residues of the basis of O, one to a row.
    residues: Vec<Vector>,
}

/// O/pO.
struct Algebra<'a> {
    table: &'a Table,
    generator: &'a Generator,
    p: &'a Int,
    control: &'a Control,
}

impl Algebra<'_> {
    /// g(θ), with the coefficients of g taken between −p/2 and p/2.
    fn evaluate(&self, g: &[Int]) -> Vector {
        self.generator.evaluate(&matrix::map(g, |c| c.centered(self.p)))
    }

    fn kernel(&self, rows: &[Vector]) -> Vec<Vector> {
        matrix::kernel_mod(rows, self.p).expect("p is prime")
    }

    /// The dimension of O/(p, x).
    fn codimension(&self, x: &[Int]) -> usize {
        self.kernel(&self.table.matrix_mod(x, self.p)).len()
    }

    /// Here f′(θ) is a unit, so the `numerators` of the generator give the residues of the basis.
    fn over_simple_factor(&self, g: Vector, numerators: &[Vector]) -> Component {
        let (p, inverse) = (self.p, PolyRing(self.p).inverse(&numerators[0], &g));
        let functional =
            |row: &Vector| numerators.iter().map(|x| matrix::dot(x, row).modulo(p)).collect();
        Component {
            functionals: power_residues(p, &g, inverse, numerators.len())
                .iter()
                .map(functional)
                .collect(),
            field: FiniteField::new(p.clone(), g.clone()),
            e: 1,
            generator: self.evaluate(&g),
            factor: g,
        }
    }

    fn over_repeated_factor(
        &self,
        g: &[Int],
        multiplicity: usize,
        radical: &[Vector],
    ) -> Result<Vec<Component>, TimedOut> {
        let (table, p, ring) = (self.table, self.p, PolyRing(self.p));
        let power = |k: usize| (1..k).fold(Vector::from(g), |power, _| ring.mul(&power, g));
        let g_theta: Vector = self.evaluate(g);
        let quotients =
            self.split(radical.iter().cloned().chain(table.matrix_mod(&g_theta, p)).collect())?;
        // The cofactor of the power of g vanishes at all the primes that do not lie over g.
        let cofactor: Vector =
            self.evaluate(&ring.quotient(&self.generator.monic, &power(multiplicity)));
        let degrees: Vec<usize> = quotients.iter().map(|field| field.modulus.len() - 1).collect();
        // This is the sum of the e·f.
        let total: usize = multiplicity * (g.len() - 1);
        let mut components: Vec<Component> = Vec::new();
        for (k, (Quotient { modulus, residues }, &f)) in quotients.iter().zip(&degrees).enumerate()
        {
            self.control.check()?;
            // π vanishes at this prime, and at no other above p.
            let (mut pi, mut e): (Vector, usize) = (g_theta.clone(), total / f);
            if quotients.len() > 1 {
                matrix::reduce(&mut pi, p);
                let cofactor: Vector = matrix::map(&cofactor, |c| c.modulo(p));
                matrix::add_multiple(
                    &mut pi,
                    &Int::ONE,
                    &table.mul(&self.vanishing_at(&quotients, k), &cofactor),
                );
                pi = matrix::map(&pi, |c| c.centered(p));
                let is_unramified: bool = degrees.iter().sum::<usize>() == total;
                e = if is_unramified {
                    1
                } else {
                    self.codimension(&table.pow_mod(&pi, &total.into(), p)) / f
                };
            }
            components.push(Component {
                field: FiniteField::new(p.clone(), modulus.clone()),
                e: e as u32,
                functionals: matrix::transpose(residues.iter(), f),
                generator: if e == 1 { pi } else { self.uniformizer(pi, f, radical) },
                factor: power(e * f / (g.len() - 1)),
            });
        }
        Ok(components)
    }

    /// An element that is 0 in the `k`-th of the `quotients`, and 1 in the others.
    fn vanishing_at(&self, quotients: &[Quotient], k: usize) -> Vector {
        let side_by_side = |i: usize| {
            quotients.iter().flat_map(|field| field.residues[i].iter().cloned()).collect()
        };
        let rows: Vec<Vector> = (0..self.table.rank()).map(side_by_side).collect();
        let value = |(j, field): (usize, &Quotient)| {
            matrix::axis(field.modulus.len() - 1, 0, u8::from(j != k).into())
        };
        let target: Vector = quotients.iter().enumerate().flat_map(value).collect();
        matrix::solve_mod(&rows, &[target], self.p).expect("the primes are coprime").remove(0)
    }

    /// Gives `pi` the valuation 1 at the one prime above p where it vanishes, which is ramified and
    /// has the residue degree `f`. If it has not, it is enough to add an element of the radical that has.
    fn uniformizer(&self, pi: Vector, f: usize, radical: &[Vector]) -> Vector {
        let sum = |x: &Vector| x.iter().zip(&pi).map(|(a, b)| (a + b).centered(self.p)).collect();
        let mut candidates = [pi.clone()].into_iter().chain(radical.iter().map(sum));
        candidates.find(|x| self.codimension(x) == f).expect("a prime is not its own square")
    }

    /// The fields whose product is the quotient by an `ideal` that contains the radical. It is split
    /// along the minimal polynomials of θ, and then of random elements.
    fn split(&self, ideal: Vec<Vector>) -> Result<Vec<Quotient>, TimedOut> {
        let (table, p, n, mut rng) = (self.table, self.p, self.table.rank(), Rng::new(3));
        let mut x: Vector = matrix::map(self.generator.theta(), |c| c.modulo(p));
        let (mut pending, mut fields) = (vec![ideal], Vec::new());
        while let Some(ideal) = pending.pop() {
            let functionals = self.kernel(&matrix::transpose(ideal.iter(), n));
            let (dimension, projection) =
                (functionals.len(), matrix::transpose(functionals.iter(), n));
            let powers = std::iter::successors(Some(table.integer(Int::ONE)), |y| {
                Some(table.mul_mod(y, &x, p))
            });
            let powers: Vec<Vector> = powers.take(dimension + 1).collect();
            let images: Vec<Vector> =
                powers.iter().map(|y| matrix::combine(y, &projection)).collect();
            let modulus: Vector = PolyRing(p).reduce(&self.kernel(&images)[0]);
            let factors = PolyRing(p).factor_with(&modulus, n, self.control)?;
            if factors.len() > 1 {
                for (g, _) in factors {
                    let multiples: Vec<Vector> = table.matrix_mod(&matrix::combine(&g, &powers), p);
                    pending.push(ideal.iter().cloned().chain(multiples).collect());
                }
            } else if modulus.len() <= dimension {
                pending.push(ideal);
            } else {
                let residues = matrix::solve_mod(&images[..dimension], &projection, p);
                fields
                    .push(Quotient { modulus, residues: residues.expect("x generates the field") });
            }
            x = (0..n).map(|_| rng.int_below(p)).collect();
        }
        Ok(fields)
    }
}
