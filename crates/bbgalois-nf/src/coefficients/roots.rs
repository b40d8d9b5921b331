//! The roots of a polynomial f in the field of another, g, of the same degree.
//!
//! A root is lifted p-adically at a prime of degree 1, and recognised by lattice reduction within a
//! proved bound.

use bbgalois_arith::poly_mod::PolyRing;
use bbgalois_arith::poly_z::derivative;
use bbgalois_arith::{Control, Int, Primality, TimedOut, Vector, matrix, primality};

use super::{Coefficient, CoefficientField};
use crate::Error;
use crate::engine::{Embedding, Reducer};

/// The search for a prime with few roots looks at so many that have one.
const PRIMES_TRIED: usize = 6;
/// The index of the lattice grows by about so many bits between two reductions, which floats can follow.
const STEP_BITS: u64 = 24;

fn evaluate(f: &[Int], x: &Int, modulus: &Int) -> Int {
    f.iter().rev().fold(Int::ZERO, |sum, c| (sum * x + c).modulo(modulus))
}

/// The root of `f` modulo a power of p that lifts a simple one modulo p, by Newton's method.
fn lift(f: &[Int], root: &Int, p: &Int, modulus: &Int, control: &Control) -> Result<Int, TimedOut> {
    let (slope, mut root, mut reached) = (derivative(f), root.clone(), p.clone());
    let mut inverse: Int = evaluate(&slope, &root, p).inv_mod(p).unwrap_or_default();
    while reached < *modulus {
        control.check()?;
        // The inverse of the slope is lifted along with the root.
        let error: Int = evaluate(&slope, &root, &reached) * &inverse - 1;
        inverse = (&inverse - error * &inverse).modulo(&reached);
        reached = reached.pow(2).min(modulus.clone());
        root = (&root - evaluate(f, &root, &reached) * &inverse).modulo(&reached);
    }
    Ok(root)
}

/// A prime p modulo which f and g are squarefree and have roots.
pub(super) struct Split {
    p: Int,
    /// Those of f.
    pub roots: Vec<Int>,
    /// One of g, which gives a prime 𝔭 of degree 1 in its field.
    place: Int,
}

impl Split {
    /// One with few roots; `None` if some prime shows that the two fields are not isomorphic.
    pub fn find(f: &[Int], g: &[Int], control: &Control) -> Result<Option<Split>, Error> {
        let (mut p, mut found) = (Int::ONE, Vec::<Split>::new());
        while found.len() < PRIMES_TRIED && found.iter().all(|split| split.roots.len() > 1) {
            control.check()?;
            p += 1;
            let ring = PolyRing(&p);
            let roots = |f: &[Int]| -> Option<Vec<Int>> {
                let is_squarefree = primality(&p) == Primality::Proved && ring.is_squarefree(f);
                is_squarefree.then(|| ring.factor(f, 1).iter().map(|(h, _)| -&h[0]).collect())
            };
            let (Some(roots), Some(places)) = (roots(f), roots(g)) else { continue };
            if f.len() != g.len() || roots.len() != places.len() {
                return Ok(None);
            }
            found.extend(places.into_iter().next().map(|place| Split {
                p: p.clone(),
                roots,
                place,
            }));
        }
        Ok(found.into_iter().min_by_key(|split| split.roots.len()))
    }

    /// The roots of the monic `f` in the field of g.
    ///
    /// For a root α, the coefficients of g′(θ)·α are integers below [`coefficient_bound`]. They are
    /// the one vector of that size with their value modulo a high power of 𝔭.
    pub fn roots_in(
        &self,
        f: &[Int],
        field: &CoefficientField,
        control: &Control,
    ) -> Result<Vec<Coefficient>, Error> {
        let (g, bound) = (field.monic(), coefficient_bound(f, field.monic()));
        let power = self.wide_power(g, &bound, control)?;
        let place: Int = lift(g, &self.place, &self.p, &power.index, control)?;
        let slope: Int = evaluate(&derivative(g), &place, &power.index);
        let inverse = Coefficient::new(field, &derivative(g), Int::ONE).inverse_with(control)?;
        let inverse = inverse.ok_or(Error::Internal("a field's polynomial has a repeated root"))?;
        let mut roots = Vec::new();
        for root in &self.roots {
            control.check()?;
            let small = power.reduce(lift(f, root, &self.p, &power.index, control)? * &slope);
            if small.iter().all(|c| c.abs() <= bound) {
                let candidate = Coefficient::new(field, &small, Int::ONE) * &inverse;
                roots.extend(candidate.substitute_in(f, control)?.is_zero().then_some(candidate));
            }
        }
        Ok(roots)
    }

    /// A power of 𝔭 for which rounding recovers every vector with entries up to `bound`.
    fn wide_power(&self, g: &[Int], bound: &Int, control: &Control) -> Result<Power, Error> {
        let n = g.len() - 1;
        let rows = (0..n * n).map(|i| if i % (n + 1) == 0 { 1.0 } else { 0.0 }).collect();
        let embedding = Embedding { rank: n, real: n, rows };
        let mut reducer = Reducer::new(&embedding);
        let step = self.p.pow(STEP_BITS.div_ceil(self.p.bits()) as u32);
        let (mut rows, mut index, mut bits) = (matrix::identity(n), Int::ONE, bound.bits());
        loop {
            // The vectors of a reduced basis have about the n-th root of the index as their size.
            bits += n as u64;
            let modulus = step.pow((n as u64 * bits).div_ceil(step.bits() - 1) as u32);
            let place = lift(g, &self.place, &self.p, &modulus, control)?;
            let powers =
                std::iter::successors(Some(Int::ONE), |x| Some(x.mul_mod(&place, &modulus)));
            let powers: Vector = powers.take(n).collect();
            while index < modulus {
                control.check()?;
                let value = |row: &Vector| (matrix::dot(row, &powers) / &index).modulo(&step);
                restrict(&rows.iter().map(value).collect::<Vector>(), &step, &mut rows)?;
                index *= &step;
                reducer.reduce(&mut rows, control)?;
            }
            let (inverse, _) = matrix::solve_with(&rows, &matrix::identity(n), control)?
                .ok_or(Error::Internal("a lattice is singular"))?;
            let rounds =
                |j: usize| inverse.iter().map(|row| row[j].abs()).sum::<Int>() * bound * 2 < index;
            if (0..n).all(rounds) {
                return Ok(Power { one: inverse[0].clone(), rows, index });
            }
        }
    }
}

/// Passes to the sublattice on which a linear form with these `values` vanishes modulo a prime power.
fn restrict(values: &[Int], modulus: &Int, rows: &mut [Vector]) -> Result<(), Error> {
    let unit = |(i, value): (usize, &Int)| Some((i, value.inv_mod(modulus)?));
    let (pivot, inverse) = values
        .iter()
        .enumerate()
        .find_map(unit)
        .ok_or(Error::Internal("a residue map is not onto"))?;
    for (i, value) in values.iter().enumerate().filter(|(i, _)| *i != pivot) {
        matrix::add_row(rows, i, &(-value * &inverse).centered(modulus), pivot);
    }
    rows[pivot] = matrix::map(&rows[pivot], |c| c * modulus);
    Ok(())
}

/// A power of 𝔭, as a reduced lattice of polynomials in θ.
struct Power {
    rows: Vec<Vector>,
    index: Int,
    /// The coordinates of 1, times the index.
    one: Vector,
}

impl Power {
    /// The vector congruent to the integer `n` whose coordinates lie between −1/2 and 1/2.
    fn reduce(&self, n: Int) -> Vector {
        let coordinates = matrix::map(&self.one, |c| (c * &n).centered(&self.index));
        matrix::map(&matrix::combine(&coordinates, &self.rows), |c| c / &self.index)
    }
}

/// g′(θ)·α is Σ α_i·g(x)/(x − θ_i) at θ. Fujiwara bounds the roots α_i of f, and Mignotte the
/// coefficients of these factors of g.
fn coefficient_bound(f: &[Int], g: &[Int]) -> Int {
    let n = g.len() - 1;
    let root = (1..=n).map(|k| f[n - k].root(k as u32) + 1).max().unwrap_or_default() * 2;
    (g.iter().map(Int::abs).sum::<Int>() * root * Int::from(n)) << n as u32
}
