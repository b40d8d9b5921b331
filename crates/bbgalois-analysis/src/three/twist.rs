//! The quadratic twist, which the projective image leaves open: the octic, or the two characters.
//!
//! The stabiliser of a line in F₃² belongs to a field F, and acts on the line by the character of
//! some γ in F(S,2)_u. If the image is irreducible, F is a factor of the quartic algebra, and F(√γ)
//! one of the octic algebra. If it is reducible, F is K.

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_linalg::Vector;
use bbgalois_nf::{Control, Element, Polynomial, Prime};
use bbgalois_selmer::{Assumption, Discriminant, Discriminants};
use bbgalois_testsets::{Cover, Cycles, Quartic, Solutions, scan};

use crate::error::labels;
use crate::supply::{Residues, Scan, Supply};
use crate::{Error, Options};

/// Before any value is asked, the conditions that need none are taken at this many primes, and as
/// many more as there are unknowns. That nearly always leaves just the twists by characters of K.
const FREE_PRIMES: usize = 20;
/// θ + k gives a generator for some k below this: each of the at most 4 subfields fails for two.
const SHIFTS: i64 = 9;

/// The possible characters on one line.
#[derive(Clone)]
struct Line {
    cover: Arc<Cover>,
    solutions: Solutions,
    /// The dimension that is left in the end: 1 if γ and γΔ differ, since no value tells them apart.
    ambiguity: usize,
}

#[derive(Clone)]
pub(super) struct Twist {
    group: Arc<Discriminants>,
    delta: Discriminant,
    /// `None` in the reducible case.
    quartic: Option<Quartic>,
    /// Small polynomials for the factors of the quartic algebra.
    pub fields: Vec<Polynomial>,
    lines: Vec<Line>,
    /// The primes whose traces ruled something out.
    pub used: BTreeSet<Prime>,
}

impl Twist {
    /// All that the projective image says.
    pub fn new(
        group: &Arc<Discriminants>,
        delta: &Discriminant,
        quartic: Option<Quartic>,
        options: &Options,
    ) -> Result<Self, Error> {
        let control = &options.control;
        let fields = quartic.as_ref().map_or(Ok(Vec::new()), |quartic| quartic.fields(control))?;
        let covers = fields.iter().map(|field| options.covers.get(group, field, 1, control));
        let mut covers: Vec<Arc<Cover>> = covers.collect::<Result<_, _>>()?;
        covers.extend(quartic.is_none().then(|| Arc::new(Cover::trivial(group))));
        let line = |cover: Arc<Cover>| -> Result<Line, Error> {
            let ambiguity =
                usize::from(!cover.class_of(&group.element_with(delta, control)?)?.is_trivial());
            Ok(Line { solutions: Solutions::all(cover.group().rank()), cover, ambiguity })
        };
        let lines: Vec<Line> = covers.into_iter().map(line).collect::<Result<_, _>>()?;
        let free = quartic.as_ref().map_or(0, |_| FREE_PRIMES + lines[0].solutions.dimension());
        let (delta, used) = (delta.clone(), BTreeSet::new());
        let mut twist = Twist { group: group.clone(), delta, quartic, fields, lines, used };
        for prime in scan(group).take(free) {
            control.check()?;
            twist.impose_cycles(&*prime?)?;
        }
        Ok(twist)
    }

    /// The conditions that follow from the Frobenius class in S4 alone.
    fn impose_cycles(&mut self, prime: &Prime) -> Result<(), Error> {
        let Some(quartic) = &self.quartic else { return Ok(()) };
        let cycles = quartic.cycles(prime)?;
        for Line { cover, solutions, .. } in &mut self.lines {
            let places = cover.primes_above(prime)?;
            let first = cover.group().symbols(&places[0])?;
            for place in &places {
                let form = cover.group().symbols(place)?;
                match cycles {
                    // Some power of Frobenius is the first to fix a line, and it is −1.
                    Cycles::Double | Cycles::Four => solutions.impose(&form, 1),
                    // There is one eigenvalue, and the orbits have odd lengths.
                    Cycles::Identity | Cycles::Three => solutions.impose(&form.plus(&first), 0),
                    // The square of Frobenius is 1.
                    Cycles::Transposition => {
                        place.norm() != prime.norm() && solutions.impose(&form, 0)
                    }
                };
            }
        }
        Ok(())
    }

    /// Whether Frobenius has a double eigenvalue, so that its trace is a condition on γ.
    fn has_double_eigenvalue(&self, prime: &Prime) -> Result<bool, Error> {
        Ok(match &self.quartic {
            Some(quartic) => matches!(quartic.cycles(prime)?, Cycles::Identity | Cycles::Three),
            None => self.group.symbol(&self.delta, prime)? == 0,
        })
    }

    fn is_fixed(&self) -> bool {
        self.lines.iter().all(|line| line.solutions.dimension() <= line.ambiguity)
    }

    /// Whether the trace at a prime would rule something out.
    fn wants(&mut self, prime: &Prime) -> Result<bool, Error> {
        if !self.has_double_eigenvalue(prime)? {
            return Ok(false);
        }
        self.impose_cycles(prime)?;
        for Line { cover, solutions, .. } in &self.lines {
            if solutions.is_free(&cover.group().symbols(&cover.primes_above(prime)?[0])?) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes in that the double eigenvalue at a prime is (−1)^`symbol`.
    fn suppose(&mut self, prime: &Prime, symbol: u8) -> Result<(), Error> {
        for Line { cover, solutions, .. } in &mut self.lines {
            for place in cover.primes_above(prime)? {
                if solutions.impose(&cover.group().symbols(&place)?, symbol) {
                    self.used.insert(prime.clone());
                }
            }
        }
        Ok(())
    }

    /// Takes in a value that fits the projective image. Fails if no γ is left.
    pub fn observe(&mut self, prime: &Prime, value: Residues) -> Result<(), Error> {
        // The eigenvalue is half the trace, so it is −1 if the trace is 1.
        if value.determinant == 1 && value.trace != 0 {
            self.suppose(prime, u8::from(value.trace == 1))?;
        }
        if self.is_possible() {
            return Ok(());
        }
        let others: Vec<Prime> =
            self.used.iter().filter(|other| *other != prime).cloned().collect();
        let reason = format!(
            "over F_3 the sign of the trace at {prime}, with those at {}, fits no representation \
             unramified outside S that has the projective image found",
            labels(&others)
        );
        Err(Error::at(prime, &others, reason))
    }

    /// Whether any γ is left. A projective representation need not lift.
    pub fn is_possible(&self) -> bool {
        self.lines.iter().all(|line| line.solutions.point().is_some())
    }

    /// Fixes γ, first from the values that the supply has given. Returns the primes still needed.
    /// Each value that is asked goes to `check` as well.
    pub fn fix<S: Supply>(
        &mut self,
        supply: &mut S,
        control: &Control,
        mut check: impl FnMut(&Prime, Residues) -> Result<(), Error>,
    ) -> Result<Vec<Prime>, S::Stop> {
        for (prime, value) in supply.given() {
            check(&prime, value)?;
            self.observe(&prime, value)?;
        }
        let group = self.group.clone();
        let mut primes = Scan::new(&group, supply);
        while !self.is_fixed()
            && let Some(prime) = primes.next(supply)
        {
            control.check().map_err(Error::from)?;
            let prime = prime?;
            if self.wants(&prime)?
                && let Some(value) = supply.residues(&prime)?
            {
                check(&prime, value)?;
                self.observe(&prime, value)?;
            }
        }
        Ok(self.clone().needs(control)?)
    }

    /// The first primes that would fix γ. They do not depend on the values.
    fn needs(mut self, control: &Control) -> Result<Vec<Prime>, Error> {
        let (group, mut needs) = (self.group.clone(), Vec::new());
        for prime in scan(&group) {
            if self.is_fixed() {
                break;
            }
            control.check()?;
            let prime = prime?;
            if self.wants(&prime)? {
                self.suppose(&prime, 0)?;
                needs.push(prime.into_owned());
            }
        }
        Ok(needs)
    }

    /// What it rests on that no γ was missed.
    pub fn assumes(&self) -> impl Iterator<Item = Assumption> {
        self.lines.iter().flat_map(|line| line.cover.group().assumes()).copied()
    }

    /// In the reducible case, the two characters, if they are fixed.
    pub fn characters(&self) -> Option<[Discriminant; 2]> {
        let first = self.lines[0]
            .solutions
            .point()
            .filter(|_| self.quartic.is_none() && self.is_fixed())?;
        let mut pair = [first.clone(), first.plus(self.delta.coordinates())].map(Discriminant::new);
        pair.sort_by_key(|character| !character.is_trivial());
        Some(pair)
    }

    /// In the irreducible case, the octic, if it is fixed.
    pub fn octic(&self, control: &Control) -> Result<Option<Polynomial>, Error> {
        if self.quartic.is_none() || !self.is_fixed() {
            return Ok(None);
        }
        let factors = self.lines.iter().map(|line| line.polynomial(control));
        Ok(Some(Quartic::product(&factors.collect::<Result<Vec<_>, _>>()?)))
    }
}

impl Line {
    /// A small polynomial for F(√γ), from a γ·β² that generates F.
    fn polynomial(&self, control: &Control) -> Result<Polynomial, bbgalois_nf::Error> {
        let fault = || bbgalois_nf::Error::Internal("no generator of an octic field was found");
        let extension = self.cover.extension().ok_or_else(fault)?;
        let shifts = (0..SHIFTS).map(|k| extension.root() + extension.field().integer(k));
        let multipliers: Vec<Element> =
            extension.field().integral_basis().into_iter().chain(shifts).collect();
        let mut elements: Vec<Element> = Vec::new();
        for class in self.solutions.points() {
            let gamma = self.cover.group().element_with(&Discriminant::new(class), control)?;
            elements.extend(multipliers.iter().map(|beta| &gamma * beta.pow(2)));
        }
        Ok(extension.smallest_polynomial(elements, control)?.ok_or_else(fault)?.of_square())
    }
}
