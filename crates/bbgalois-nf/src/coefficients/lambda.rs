//! The primes of a field of coefficients whose residue field is F₂ or F₃.

use std::fmt;
use std::sync::{Arc, OnceLock};

use bbgalois_arith::{Control, Int, Rng, Vector, matrix, poly_z};

use super::factor::{Factor, Term, truncate};
use super::field::divide;
use super::{Coefficient, CoefficientField};
use crate::Error;
use crate::decompose::residue_fields;
use crate::engine::Table;
use crate::maximal::Order;
use crate::syntax::{shorten, split_list};

/// A factor is kept to this many more ℓ-adic digits than a residue needs, so that few valuations
/// have to refine it.
const SPARE_DIGITS: u64 = 24;
/// So many combinations of an ideal's generators are tried, to show that no other prime divides it.
/// A combination avoids a given prime at least half the time.
const COMBINATIONS: usize = 64;

/// A prime λ of a [`CoefficientField`] with residue field F_ℓ, where ℓ is 2 or 3. Cloning is cheap.
///
/// # Panics
///
/// The methods that take a [`Coefficient`] panic if it is of another field.
#[derive(Clone)]
pub struct Lambda(Arc<Place>);

struct Place {
    field: CoefficientField,
    ell: u32,
    /// The position among the primes of norm ℓ, from 1.
    position: usize,
    factor: Factor,
    generator: OnceLock<Coefficient>,
}

fn check_ell(ell: u32) -> Result<Int, Error> {
    match ell {
        2 | 3 => Ok(ell.into()),
        _ => Err(Error::Invalid(format!("the prime ell must be 2 or 3, not {ell}"))),
    }
}

impl CoefficientField {
    /// The primes with residue field F_ℓ, in the order of their LMFDB labels.
    ///
    /// # Errors
    ///
    /// If `ell` is not 2 or 3, or the time runs out.
    pub fn lambdas(&self, ell: u32, control: &Control) -> Result<Vec<Lambda>, Error> {
        let (f, p) = (self.monic(), check_ell(ell)?);
        let mut factors = Factor::all(f, &p, control)?;
        // Two factors differ in a digit before either is told from all the others.
        let isolated = |factor: &Factor| factor.accuracy / factor.key.degree() as u64;
        let digits = factors
            .iter()
            .filter(|factor| factor.accuracy < u64::MAX)
            .map(isolated)
            .max()
            .unwrap_or(0)
            + 1;
        for factor in &mut factors {
            control.check()?;
            let spare = (digits + SPARE_DIGITS) * factor.key.degree() as u64;
            *factor =
                factor.refined(f, factor.separation + 3 * factor.depth() + spare).into_owned();
        }
        factors.sort_by_cached_key(|Factor { key, .. }| {
            let digit =
                |k: u64| matrix::map(&key.polynomial, |c| c.div_floor(&p.pow(k as u32)).modulo(&p));
            (key.degree(), (0..digits).flat_map(digit).collect::<Vector>())
        });
        let lambda = |(position, factor): (usize, Factor)| {
            let (field, generator) = (self.clone(), OnceLock::new());
            Lambda(Arc::new(Place { field, ell, position, factor, generator }))
        };
        Ok((1..).zip(factors).map(lambda).collect())
    }

    /// The prime with these generators, such as `(2, b + 1)` or `b`, or this label, such as `2.1`.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, or names no prime with residue field F_ℓ.
    pub fn lambda(&self, text: &str, ell: u32, control: &Control) -> Result<Lambda, Error> {
        let (text, lambdas) = (text.trim(), self.lambdas(ell, control)?);
        let is_label = text.contains('.') && text.chars().all(|c| c == '.' || c.is_ascii_digit());
        let found = if is_label {
            lambdas.iter().find(|lambda| lambda.label() == text)
        } else {
            let inside = text.strip_prefix(['(', '[']).and_then(|t| t.strip_suffix([')', ']']));
            let parts =
                inside.map(split_list).filter(|parts| parts.len() > 1).unwrap_or(vec![text]);
            let generators: Vec<Coefficient> =
                parts.iter().map(|part| self.element(part)).collect::<Result<_, _>>()?;
            self.generated_by(&generators, &lambdas, control)?
        };
        found.cloned().ok_or_else(|| {
            let names: Vec<String> = lambdas.iter().map(|l| format!("{} = {l}", l.label())).collect();
            let names = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            Error::Invalid(format!(
                "`{}` is not a prime with residue field F_{ell} in the field of {self}, which has {names}",
                shorten(text)
            ))
        })
    }

    /// The one of `lambdas`, which are all the primes of norm ℓ, that these elements generate.
    fn generated_by<'a>(
        &self,
        generators: &[Coefficient],
        lambdas: &'a [Lambda],
        control: &Control,
    ) -> Result<Option<&'a Lambda>, Error> {
        let exponent =
            |lambda: &Lambda| generators.iter().filter_map(|x| lambda.valuation(x)).min();
        let mut divisors = lambdas.iter().filter(|lambda| exponent(lambda) != Some(0));
        let (Some(lambda), None) = (divisors.next(), divisors.next()) else { return Ok(None) };
        if exponent(lambda) != Some(1) {
            return Ok(None);
        }
        // What the other primes contribute to the norm of the ideal divides what they do to each member's.
        let (mut rng, mut others) = (Rng::new(1), Int::ZERO);
        let random = (0..COMBINATIONS).map(|_| {
            let coordinates: Vector = generators.iter().map(|_| rng.below(1 << 8).into()).collect();
            Coefficient::combination(&coordinates, generators)
        });
        for x in generators.iter().cloned().chain(random).filter(|x| !x.is_zero()) {
            control.check()?;
            let known: i64 = lambdas.iter().filter_map(|lambda| lambda.valuation(&x)).sum();
            let scale =
                x.denominator().pow(self.degree() as u32) * lambda.prime().pow(known as u32);
            let Some(rest) = self.norm_of_numerator(&x).div_exact(&scale) else { break };
            others = others.gcd(&rest);
            if others.is_one() {
                return Ok(Some(lambda));
            }
        }
        Ok(None)
    }

    /// The residue degrees of all the primes above ℓ, in increasing order.
    ///
    /// # Errors
    ///
    /// If `ell` is not 2 or 3, or the time runs out.
    pub fn residue_degrees(&self, ell: u32, control: &Control) -> Result<Vec<usize>, Error> {
        let (f, p) = (self.monic(), check_ell(ell)?);
        // Newton polygons over F_ℓ do not follow the other primes, so this takes an ℓ-maximal order.
        let product = |i: usize, j: usize| divide(&matrix::axis(i + j + 1, i + j, Int::ONE), f).1;
        let mut order = Order::new(Table::new(self.degree(), product), Vec::new());
        order.maximise_at(&p, control)?;
        let mut degrees: Vec<usize> =
            residue_fields(&order.table, &p).iter().map(|(g, _)| g.len() - 1).collect();
        degrees.sort_unstable();
        Ok(degrees)
    }
}

impl Lambda {
    /// The prime ℓ of Q.
    ///
    /// # Errors
    ///
    /// If `ell` is not 2 or 3.
    pub fn rational(ell: u32) -> Result<Lambda, Error> {
        Ok(CoefficientField::rationals().lambdas(ell, &Control::default())?.remove(0))
    }

    /// ℓ.
    #[inline]
    pub fn ell(&self) -> u32 {
        self.0.ell
    }

    pub(super) fn prime(&self) -> &Int {
        &self.0.factor.key.ell
    }

    pub(super) fn factor(&self) -> &Factor {
        &self.0.factor
    }

    /// E.
    pub fn field(&self) -> &CoefficientField {
        &self.0.field
    }

    /// The valuation of ℓ.
    pub fn ramification_index(&self) -> u32 {
        self.factor().key.degree() as u32
    }

    /// The LMFDB's label, such as `2.1`.
    pub fn label(&self) -> String {
        format!("{}.{}", self.ell(), self.0.position)
    }

    /// What to call it in a phrase such as "mod 2^3": ℓ over Q, and otherwise `λ`.
    pub fn name(&self) -> &'static str {
        match self.ell() {
            _ if !self.field().is_rational() => "λ",
            2 => "2",
            _ => "3",
        }
    }

    /// ℓ and, unless E is Q, an algebraic integer that generates λ with it.
    pub fn generators(&self) -> Vec<Coefficient> {
        let second = || self.0.generator.get_or_init(|| self.second_generator()).clone();
        [self.ell().into()].into_iter().chain((!self.field().is_rational()).then(second)).collect()
    }

    /// α = 1 + h·u, where the cofactor h of φ vanishes at the other primes, and h·u = π − 1 here.
    fn second_generator(&self) -> Coefficient {
        let (field, Factor { key, separation, .. }) = (self.field(), self.factor());
        let linear = |c: i32| Coefficient::new(field, &[c.into(), Int::ONE], Int::ONE);
        if *separation == 0
            && let Some(x) = [0, 1, -1].map(linear).into_iter().find(|x| match self.valuation(x) {
                Some(v) => v == 1 || v > 0 && key.degree() == 1,
                None => false,
            })
        {
            return x;
        }
        let (mut pi, scale) = self.uniformizer();
        pi[0] -= &scale;
        let cofactor = divide(field.monic(), &key.polynomial).0;
        let (u, k) = key.quotient(&pi, &matrix::map(&cofactor, |c| c * &scale), 1);
        let (mut alpha, denominator) = (poly_z::mul(&cofactor, &u), key.ell.pow(k));
        alpha[0] += &denominator;
        let (alpha, k) = truncate(&alpha, &denominator, &key.ell, 1);
        Coefficient::new(field, &alpha, key.ell.pow(k))
    }

    /// An element of valuation 1, as a polynomial in θ and a power of ℓ to divide it by.
    pub(super) fn uniformizer(&self) -> (Vector, Int) {
        let key = &self.factor().key;
        match (key.degree() as u64, key.position(1)) {
            (1, _) => (matrix::axis(1, 0, key.ell.clone()), Int::ONE),
            (e, i) => (key.basis[i].clone(), key.ell.pow((key.weights[i] / e) as u32)),
        }
    }

    /// The valuation of `x` and, for a unit, its residue; `None` for 0.
    fn leading(&self, x: &Coefficient) -> Option<(i64, u8)> {
        assert!(self.field().contains(x), "the valuation of an element of another field");
        let (key, mut accuracy) = (&self.factor().key, self.factor().accuracy);
        let of_integer = |n: &Int| Term::dominant(std::slice::from_ref(n), &key.weights, &key.ell);
        let top = match x.numerator() {
            [n] => of_integer(n)?,
            // The remainder by φ differs from the numerator by a multiple of φ(θ).
            numerator => loop {
                let factor = self.factor().refined(self.field().monic(), accuracy);
                match factor.key.term(numerator) {
                    Some(term) if term.valuation < factor.accuracy => break term,
                    _ => accuracy = factor.accuracy.saturating_mul(2),
                }
            },
        };
        let bottom = of_integer(x.denominator())?;
        let valuation = top.valuation as i64 - bottom.valuation as i64;
        Some((valuation, top.digit * bottom.digit % self.ell() as u8))
    }

    /// The exponent of λ in `x`; `None` for 0.
    pub fn valuation(&self, x: &Coefficient) -> Option<i64> {
        self.leading(x).map(|(valuation, _)| valuation)
    }

    /// `x` modulo λ, in `0..ℓ`; `None` if it is not integral here.
    #[inline]
    pub fn residue(&self, x: &Coefficient) -> Option<u8> {
        if let Some(n) = x.as_integer() {
            return Some(n.mod_u64(self.ell().into()) as u8);
        }
        match self.leading(x)? {
            (0, residue) => Some(residue),
            (valuation, _) => (valuation > 0).then_some(0),
        }
    }

    /// Whether `x` ≡ `y` modulo λ^`precision`, where `None` means exactly.
    pub fn congruent(&self, x: &Coefficient, y: &Coefficient, precision: Option<u32>) -> bool {
        x == y || precision.is_some_and(|n| self.valuation(&(x - y)).is_none_or(|v| v >= n.into()))
    }
}

impl PartialEq for Lambda {
    fn eq(&self, other: &Self) -> bool {
        (self.ell(), self.0.position, self.field())
            == (other.ell(), other.0.position, other.field())
    }
}

impl Eq for Lambda {}

impl fmt::Display for Lambda {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators: Vec<String> = self.generators().iter().map(ToString::to_string).collect();
        f.pad(&format!("({})", generators.join(", ")))
    }
}

impl fmt::Debug for Lambda {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
