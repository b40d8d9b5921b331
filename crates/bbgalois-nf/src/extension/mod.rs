//! Extensions of a number field, as number fields in their own right.

mod polynomial;

use std::sync::OnceLock;

use bbgalois_arith::{Control, Int, Vector, matrix, poly_z};

use crate::engine::{Ring, Table};
use crate::maximal::Order;
use crate::{Element, Error, NumberField, Prime};
pub use polynomial::Polynomial;

/// The polynomials of so many short integers are compared. Up to degree 8 these are all there are.
const COMPARED: usize = 65;

/// The field F = K(θ), for a root θ of an irreducible polynomial, with its links to K.
///
/// A method that takes an element or a prime fails with [`Error::Invalid`] for one of the wrong field.
///
/// ```
/// use bbgalois_nf::{Control, Extension, NumberField, Polynomial};
///
/// let (k, control) = (NumberField::parse("x^2 + 1")?, Control::default());
/// let polynomial = Polynomial::new(&k, vec![k.integer(-1875), k.integer(0)])?;
/// let f = Extension::new(&k, &polynomial, &[], &control)?;
/// assert_eq!(f.field().discriminant().to_string(), "144");
/// assert_eq!(f.primes_above(&k.prime("13.1")?)?.len(), 2);
/// assert_eq!(f.norm(&f.include(&k.generator())?)?, k.integer(-1));
/// assert_eq!(f.small_polynomial(&control)?.coefficients()[0].norm().0, 1.into());
/// # Ok::<(), bbgalois_nf::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Extension {
    base: NumberField,
    field: NumberField,
    /// θ, in the integral basis of F.
    root: Vector,
    /// The integral basis of K, in that of F.
    inclusion: Vec<Vector>,
    /// The traces to K of the integral basis of F.
    traces: OnceLock<Vec<Vector>>,
}

impl Extension {
    /// Adjoins a root of `polynomial`. The primes in `ramified` only spare the factoring of a
    /// discriminant, so the list may be too short or too long.
    ///
    /// # Errors
    ///
    /// If the polynomial is reducible, not integral or over another field, or at a limit.
    pub fn new(
        base: &NumberField,
        polynomial: &Polynomial,
        ramified: &[Prime],
        control: &Control,
    ) -> Result<Self, Error> {
        base.check_element(&polynomial.coefficients()[0])?;
        let refuse = |why: &str| Error::Invalid(format!("{polynomial} {why}"));
        if polynomial.coefficients().iter().any(|c| !c.denominator().is_one()) {
            return Err(refuse("does not have integral coefficients"));
        }
        let (n, table) = (base.degree(), tower(&base.ring().table, polynomial));
        let root = match polynomial.coefficients() {
            [constant] => (-constant).coordinates().clone(),
            _ => matrix::axis(table.rank(), n, Int::ONE),
        };
        let a: &Vector = base.ring().generator.theta();
        let (generator, monic) =
            primitive_element(&table, &root, a, control)?.ok_or_else(|| refuse("is reducible"))?;
        if poly_z::proper_factor(&monic, control)?.is_some() {
            return Err(refuse("is reducible"));
        }
        let basis = matrix::identity(table.rank()).into_iter().take(n);
        let order = Order {
            table,
            excess: Int::ZERO,
            marked: [generator, root].into_iter().chain(basis).collect(),
            hints: ramified.iter().map(|prime| prime.characteristic().clone()).collect(),
        };
        let divisor: Int = base.discriminant().pow(polynomial.degree() as u32);
        let (mut ring, mut inclusion) = Ring::new(order, &divisor, monic.clone(), &monic, control)?;
        ring.proved &= base.ring().proved;
        Ok(Extension {
            base: base.clone(),
            field: NumberField::from_ring(ring, "x"),
            root: inclusion.remove(0),
            inclusion,
            traces: OnceLock::new(),
        })
    }

    /// K.
    pub fn base(&self) -> &NumberField {
        &self.base
    }

    /// F, as an extension of Q.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The degree of F over K.
    pub fn degree(&self) -> usize {
        self.field.degree() / self.base.degree()
    }

    /// θ.
    pub fn root(&self) -> Element {
        self.field.with_coordinates(self.root.clone())
    }

    /// The primes of F above a prime of K, in label order, and so by increasing degree.
    pub fn primes_above(&self, prime: &Prime) -> Result<Vec<Prime>, Error> {
        self.base.check_prime(prime)?;
        let generator = matrix::combine(&prime.local().generator, &self.inclusion);
        let (p, max_degree) = (prime.characteristic(), self.degree() * prime.residue_degree());
        let mut primes = self.field.primes_above_with(p, max_degree, &Control::default())?;
        primes.retain(|above| above.local().contains(&generator));
        Ok(primes)
    }

    /// An element of K, in F.
    pub fn include(&self, x: &Element) -> Result<Element, Error> {
        self.base.check_element(x)?;
        let numerator = matrix::combine(x.coordinates(), &self.inclusion);
        Ok(Element::new(self.field.ring(), numerator, x.denominator().clone()))
    }

    /// The norm to K of an element of F.
    pub fn norm(&self, x: &Element) -> Result<Element, Error> {
        let sign = if self.degree().is_multiple_of(2) { 1 } else { -1 };
        Ok(&self.characteristic_polynomial(x)?.coefficients()[0] * sign)
    }

    /// The characteristic polynomial over K of an element of F.
    pub fn characteristic_polynomial(&self, x: &Element) -> Result<Polynomial, Error> {
        self.field.check_element(x)?;
        let powers = std::iter::successors(Some(x.clone()), |power| Some(power * x));
        let sums: Vec<Element> = powers.take(self.degree()).map(|y| self.trace(&y)).collect();
        // Newton's identities give the coefficients, highest first, from the power sums.
        let mut coefficients: Vec<Element> = Vec::new();
        for (k, sum) in sums.iter().enumerate() {
            let terms = coefficients.iter().zip(sums[..k].iter().rev()).map(|(c, sum)| c * sum);
            let total = -terms.fold(sum.clone(), |total, term| total + term);
            let denominator = total.denominator() * Int::from(k + 1);
            coefficients.push(Element::new(&total.ring, total.coordinates().clone(), denominator));
        }
        coefficients.reverse();
        Ok(Polynomial::monic(coefficients))
    }

    /// The trace to K, which Tr_K(Tr(x)·b) = Tr_F(x·b) for all b in K determines.
    fn trace(&self, x: &Element) -> Element {
        let traces = self.traces.get_or_init(|| {
            let pairings =
                |row: &Vector| self.inclusion.iter().map(|b| matrix::dot(row, b)).collect();
            let targets: Vec<Vector> =
                self.field.ring().table.trace_form().iter().map(pairings).collect();
            let (rows, scale) = matrix::solve(&self.base.ring().table.trace_form(), &targets)
                .expect("the trace form of a field is not degenerate");
            rows.iter().map(|row| matrix::map(row, |c| c / &scale)).collect()
        });
        let numerator = matrix::combine(x.coordinates(), traces);
        Element::new(self.base.ring(), numerator, x.denominator().clone())
    }

    /// A polynomial over K with small integral coefficients that defines F.
    pub fn small_polynomial(&self, control: &Control) -> Result<Polynomial, Error> {
        let mut integers: Vec<Element> = self.short_integers();
        integers.push(self.root());
        if integers.len() > COMPARED {
            let embedding = &self.field.ring().embedding;
            let length = |x: &Element| embedding.image(x.coordinates()).iter().map(|c| c * c).sum();
            // Floats that are not negative are in the order of their bits.
            integers.sort_by_cached_key(|x| f64::to_bits(length(x)));
        }
        for shortest in integers.chunks(COMPARED) {
            if let Some(polynomial) = self.smallest_polynomial(shortest.iter().cloned(), control)? {
                return Ok(polynomial.signed());
            }
        }
        Err(Error::Internal("θ does not generate K(θ)"))
    }

    /// The reduced integral basis of F, and the sums and differences of its pairs.
    #[doc(hidden)]
    pub fn short_integers(&self) -> Vec<Element> {
        let basis = self.field.integral_basis();
        let pairs = (0..basis.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let combined = pairs.flat_map(|(i, j)| [&basis[i] + &basis[j], &basis[i] - &basis[j]]);
        basis.iter().cloned().chain(combined).collect()
    }

    /// The smallest polynomial of those `elements` that generate F over K, if any does.
    #[doc(hidden)]
    pub fn smallest_polynomial(
        &self,
        elements: impl IntoIterator<Item = Element>,
        control: &Control,
    ) -> Result<Option<Polynomial>, Error> {
        let mut best: Option<Polynomial> = None;
        for x in elements {
            control.check()?;
            let polynomial = self.characteristic_polynomial(&x)?;
            if best.as_ref().is_none_or(|best| polynomial.height() < best.height())
                && self.is_simple_root(&x, &polynomial)?
            {
                best = Some(polynomial);
            }
        }
        Ok(best)
    }

    /// Whether the derivative is not 0 at `x`. The generators of F over K are the elements that are
    /// simple roots of their characteristic polynomials.
    fn is_simple_root(&self, x: &Element, polynomial: &Polynomial) -> Result<bool, Error> {
        let mut derivative = self.field.integer(polynomial.degree());
        for (k, c) in polynomial.coefficients().iter().enumerate().skip(1).rev() {
            derivative = derivative * x + self.include(c)? * self.field.integer(k);
        }
        Ok(!derivative.is_zero())
    }
}

/// The table of O_K\[θ\], in the basis b_i·θ^k at position k·n + i.
fn tower(base: &Table, polynomial: &Polynomial) -> Table {
    let (n, degree) = (base.rank(), polynomial.degree());
    Table::new(degree * n, |i, j| {
        let mut terms = vec![matrix::zero(n); 2 * degree - 1];
        terms[i / n + j / n] = base.product(i % n, j % n).clone();
        for top in (degree..=i / n + j / n).rev() {
            for (k, c) in polynomial.coefficients().iter().enumerate() {
                let product = base.mul(&terms[top], c.coordinates());
                matrix::add_multiple(&mut terms[top - degree + k], &Int::from(-1), &product);
            }
        }
        terms.into_iter().take(degree).flatten().collect()
    })
}

/// The first θ + k·a that generates the algebra over Q, with its polynomial. Unless θ is a repeated
/// root there is one, as each pair of embeddings rules out a single k.
fn primitive_element(
    table: &Table,
    root: &Vector,
    a: &[Int],
    control: &Control,
) -> Result<Option<(Vector, Vector)>, Error> {
    let (rank, traces) = (table.rank(), table.traces());
    for k in 0..=rank * rank {
        let mut generator = root.clone();
        matrix::add_multiple(&mut generator, &Int::from(k), a);
        let powers: Vec<Vector> = table.powers(&generator, rank, control)?;
        let sums: Vector = powers[1..].iter().map(|power| matrix::dot(power, &traces)).collect();
        let monic: Vector = poly_z::from_power_sums(&sums);
        if poly_z::repeated_factor(&monic, control)?.is_none() {
            return Ok(Some((generator, monic)));
        } else if k == 1 && matrix::determinant_with(&mut table.trace_form(), control)?.is_zero() {
            break;
        }
    }
    Ok(None)
}
