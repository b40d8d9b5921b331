//! The group elements that the walk reads, and the character ψ on them.

use std::ops::Range;

use bbgalois_linalg::{Echelon, Interpolation, QuadraticForm, Vector, dual_basis, monomial_count};
use bbgalois_nf::{Adic, Control, Error, LocalRing};

use crate::Frobenius;

/// A group element. ρ is twisted so that one of its characters mod π is trivial.
#[derive(Clone)]
pub(crate) struct Point<V> {
    /// The values of a basis of the characters of order ℓ; `None` where ρ mod π has two eigenvalues.
    pub symbols: Option<V>,
    pub value: Frobenius<Adic>,
}

/// The characters of the group.
pub(crate) trait Lifts {
    /// The values at all the points of the character mod π^`digits` that agrees with `psi` on the first
    /// minimal set of generators `among` some points, if there is such a character.
    fn extend(
        &mut self,
        psi: &[Adic],
        among: Range<usize>,
        digits: u32,
    ) -> Result<Option<Vec<Adic>>, Error>;
}

/// Why the walk cannot go on.
#[derive(Debug)]
pub(crate) enum Halt {
    /// Modulo π^`digits` the data are those of no representation: at this point, or else at those
    /// on which the walk rests.
    Contradiction { point: Option<usize>, digits: u32 },
    /// A limit was met, or the time ran out.
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Halt::Failed(error)
    }
}

/// The first r(r + 1)/2 points are quadratically independent. For a path, some generators with two
/// eigenvalues follow. The walk rests on these, and the others are checks.
pub(crate) struct Points<'a, V> {
    ring: &'a LocalRing,
    points: &'a [Point<V>],
    lifts: &'a mut dyn Lifts,
    control: &'a Control,
    independent: usize,
    /// Their number, if the graph is a path.
    generators: Option<usize>,
    interpolation: Interpolation<V>,
    /// The positions of r linearly independent points, and the basis of characters dual to them.
    linear: (Vec<usize>, Vec<V>),
    /// The values of ψ, which is a character modulo π^digits.
    psi: Vec<Adic>,
    digits: u32,
}

impl<'a, V: Vector> Points<'a, V> {
    /// The points with ψ = 1; `None` if the first ones are not quadratically independent.
    pub fn new(
        ring: &'a LocalRing,
        r: usize,
        points: &'a [Point<V>],
        generators: Option<usize>,
        lifts: &'a mut dyn Lifts,
        control: &'a Control,
    ) -> Option<Self> {
        let independent = monomial_count(r, 2);
        let symbols = points.get(..independent)?.iter().map(|point| point.symbols.as_ref());
        let symbols: Vec<&V> = symbols.collect::<Option<_>>()?;
        let mut span: Echelon<V> = Echelon::new(r);
        let positions: Vec<usize> =
            (0..independent).filter(|&i| span.insert(symbols[i].clone())).collect();
        let forms: Vec<V> = positions.iter().map(|&i| symbols[i].clone()).collect();
        Some(Points {
            ring,
            points,
            lifts,
            control,
            independent,
            generators,
            interpolation: Interpolation::new(r, symbols)?,
            linear: (positions, dual_basis(V::standard_basis(r), &forms)?),
            psi: vec![ring.one(); points.len()],
            digits: 1,
        })
    }

    /// Whether the two characters of ρ mod π differ.
    pub fn is_path(&self) -> bool {
        self.generators.is_some()
    }

    /// The end of the points on which the walk rests.
    fn needed(&self) -> usize {
        self.independent + self.generators.unwrap_or(0)
    }

    pub fn are_known_to(&self, digits: u32) -> bool {
        self.points[..self.needed()].iter().all(|point| point.value.is_known_to(digits))
    }

    /// F(ψ) = ψ² − ψ·tr ρ + det ρ.
    fn polynomial(
        &self,
        Frobenius { trace, determinant, .. }: &Frobenius<Adic>,
        psi: &Adic,
    ) -> Adic {
        let ring = self.ring;
        ring.add_multiple(&ring.mul(&ring.sub(psi, trace), psi), 1, determinant)
    }

    /// The quadratic form F(ψ)/π^`shift` mod π.
    pub fn test_form(&self, shift: u32) -> Result<QuadraticForm<V>, Halt> {
        let digits = self.read(shift, |value, psi| self.polynomial(value, psi))?;
        let form =
            self.interpolation.form(&V::from_entries(digits[..self.independent].iter().copied()));
        self.check(shift, &digits, |symbols| form.value(symbols))?;
        Ok(form)
    }

    /// The character (tr ρ − 2ψ)/π^`shift` mod π.
    pub fn trace_character(&self, shift: u32) -> Result<V, Halt> {
        let digits =
            self.read(shift, |value, psi| self.ring.add_multiple(&value.trace, -2, psi))?;
        let (positions, dual) = &self.linear;
        let t = V::from_entries(positions.iter().map(|&i| digits[i])).combine(dual, dual.len());
        self.check(shift, &digits, |symbols| t.dot(symbols))?;
        Ok(t)
    }

    /// `quantity`/π^`shift` mod π at each point, or 0 where the value is not known so far.
    fn read(
        &self,
        shift: u32,
        quantity: impl Fn(&Frobenius<Adic>, &Adic) -> Adic,
    ) -> Result<Vec<u8>, Halt> {
        self.control.check().map_err(Error::from)?;
        let digit = self.ring.digit(shift);
        let at = |(i, (Point { value, .. }, psi)): (usize, (&Point<V>, &Adic))| {
            let digit =
                if value.is_known_to(shift + 1) { digit(&quantity(value, psi)) } else { Some(0) };
            digit.ok_or(Halt::Contradiction { point: Some(i), digits: shift + 1 })
        };
        self.points.iter().zip(&self.psi).enumerate().map(at).collect()
    }

    fn check(&self, shift: u32, digits: &[u8], expected: impl Fn(&V) -> u8) -> Result<(), Halt> {
        let is_misfit = |(Point { symbols, value }, &digit): (&Point<V>, &u8)| {
            value.is_known_to(shift + 1) && symbols.as_ref().is_some_and(|x| expected(x) != digit)
        };
        match self.points.iter().zip(digits).position(is_misfit) {
            None => Ok(()),
            point => Err(Halt::Contradiction { point, digits: shift + 1 }),
        }
    }

    /// Multiplies ψ, a character mod π^(`shift` + 1), by 1 + π^`shift`·a.
    pub fn twist(&mut self, a: &V, shift: u32) {
        let power = self.ring.pi_power(shift);
        for (psi, point) in self.psi.iter_mut().zip(self.points) {
            let digit = point.symbols.as_ref().map_or(0, |symbols| a.dot(symbols));
            *psi = self.ring.add_multiple(psi, digit.into(), &power);
        }
        self.digits = shift + 1;
    }

    /// Lifts ψ to a character mod π^`digits`, at most one digit more than it has, if it can.
    ///
    /// Two lifts differ by 1 + π^n·a, for any character a of order ℓ. So if there is a lift, there is
    /// one that keeps the very same elements of O as its values on a minimal set of generators.
    pub fn lift(&mut self, digits: u32) -> Result<bool, Halt> {
        Ok(digits <= self.digits || self.extend(0..self.independent, self.digits, digits)?)
    }

    /// For a path, makes ψ the character mod π^`digits` that is an eigenvalue at each generator, if
    /// there is one.
    pub fn follow_eigenvalue(&mut self, digits: u32) -> Result<bool, Halt> {
        // This is Newton's step, as F′(ψ) = 2ψ − tr ρ is −1 there.
        for i in self.independent..self.needed() {
            let step = self.polynomial(&self.points[i].value, &self.psi[i]);
            self.psi[i] = self.ring.add_multiple(&self.psi[i], 1, &step);
        }
        self.extend(self.independent..self.needed(), digits, digits)
    }

    /// From the values `among` some points, of which `known` digits must stay.
    fn extend(&mut self, among: Range<usize>, known: u32, digits: u32) -> Result<bool, Halt> {
        // A character with the values ±1 is its own lift. Over Z₂ that covers every lift to mod 8.
        let signs = [1, -1].map(|sign: i32| self.ring.integer(&sign.into()));
        let sign =
            |psi: &Adic| signs.iter().find(|sign| self.ring.congruent(psi, sign, known)).cloned();
        let psi: Option<Vec<Adic>> = match self.psi.iter().map(sign).collect() {
            None => self.lifts.extend(&self.psi, among, digits)?,
            signs => signs,
        };
        let Some(psi) = psi else { return Ok(false) };
        (self.psi, self.digits) = (psi, digits);
        Ok(true)
    }
}
