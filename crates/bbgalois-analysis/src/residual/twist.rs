//! The quadratic twist, which the projective image leaves open at 3: the octic, or the two
//! characters (Theorem 2.5).
//!
//! The stabiliser of a line in F₃² belongs to a field F, and acts on the line by the character of
//! some γ in F(S,2)_u. If the image is irreducible, F is a factor of the quartic algebra, and F(√γ)
//! one of the octic algebra. If it is reducible, F is K.

use std::sync::Arc;

use bbgalois_linalg::{F2Vec, Vector, kernel};
use bbgalois_nf::{Control, Element, Error as FieldError, Polynomial, Prime};
use bbgalois_selmer::{Assumption, Discriminant, Discriminants};
use bbgalois_testsets::{Cover, Cycles, Quartic, QuarticGroup, Selection, Solutions, scan};

use super::results::ResidualMod3;
use crate::error::labels;
use crate::reader::{Reader, Value};
use crate::supply::{Selected, Supply, select_after};
use crate::{Error, Options};

/// θ + k gives a generator for some k below this: each of the at most 4 subfields fails for two.
const SHIFTS: i64 = 9;

/// The possible characters on one line.
struct Line {
    cover: Arc<Cover>,
    solutions: Solutions,
    /// The dimension that is left in the end: 1 if γ and γΔ differ, since no value tells them apart.
    ambiguity: usize,
}

pub(crate) struct Twist<'a> {
    group: &'a Discriminants,
    delta: &'a Discriminant,
    /// `None` in the reducible case.
    quartic: Option<&'a Quartic>,
    lines: Vec<Line>,
    /// The primes whose traces fix γ.
    primes: Vec<Prime>,
}

impl<'a> Twist<'a> {
    /// All that the projective image says.
    pub fn new(
        group: &'a Arc<Discriminants>,
        delta: &'a Discriminant,
        quartic: Option<&'a Quartic>,
        options: &Options,
    ) -> Result<Self, Error> {
        let control = &options.control;
        let element = group.element_with(delta, control)?;
        let lines = match quartic {
            None => vec![Line::new(Arc::new(Cover::trivial(group)), &element)?],
            Some(quartic) => Line::of_quartic(quartic, &element, options)?,
        };
        Ok(Twist { group, delta, quartic, lines, primes: Vec::new() })
    }

    /// Whether Frobenius has a double eigenvalue, so that its trace is a condition on γ.
    fn has_double_eigenvalue(&self, prime: &Prime) -> Result<bool, FieldError> {
        Ok(match self.quartic {
            Some(quartic) => matches!(quartic.cycles(prime)?, Cycles::Identity | Cycles::Three),
            None => self.group.symbol(self.delta, prime)? == 0,
        })
    }

    /// Primes whose traces fix γ on a line.
    fn selection<'s>(&'s self, Line { cover, solutions, ambiguity }: &'s Line) -> Selection<'s> {
        let width = solutions.dimension();
        Selection::new(self.group, width, width.saturating_sub(*ambiguity), move |prime| {
            let mut forms = Vec::new();
            if self.has_double_eigenvalue(prime)? {
                for place in cover.primes_above(prime)? {
                    forms.push(solutions.restrict(&cover.group().symbols(&place)?));
                }
            }
            Ok(forms)
        })
    }

    /// Fixes γ, first from the values that the reader has given. Returns the primes still needed.
    pub fn fix(&mut self, reader: &mut Reader, control: &Control) -> Result<Vec<Prime>, Error> {
        let parts = self.lines.iter().map(|line| self.selection(line)).collect();
        let (selection, given) = (Selection::union(self.group, parts), reader.given_primes());
        let Selected { primes, needs } =
            select_after(selection, &given, self.group, reader, control)?;
        self.primes = primes;
        self.observe(&reader.values_at(&self.primes))?;
        Ok(needs)
    }

    /// Takes in values that fit the projective image. Fails if no γ is left.
    pub fn observe(&mut self, values: &[&Value]) -> Result<(), Error> {
        for Value { prime, residues, .. } in values {
            let Some(root) = residues.double_root() else { continue };
            for Line { cover, solutions, .. } in &mut self.lines {
                for place in cover.primes_above(prime)? {
                    solutions.impose(&cover.group().symbols(&place)?, u8::from(root == -1));
                }
                if solutions.point().is_none() {
                    let reason = format!(
                        "over F_3 the sign of the trace at {prime}, with those at {}, fits no \
                         representation unramified outside S that has the projective image found",
                        labels(&self.primes)
                    );
                    return Err(Error::at(prime, &self.primes, reason));
                }
            }
        }
        Ok(())
    }

    fn is_fixed(&self) -> bool {
        self.lines.iter().all(|line| line.solutions.dimension() <= line.ambiguity)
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

    /// Adds the octic or the two characters, if they are fixed. A projective image need not have any.
    pub fn describe(&self, residual: &mut ResidualMod3, control: &Control) -> Result<(), Error> {
        if self.lines.iter().any(|line| line.solutions.point().is_none()) {
            let reason = format!(
                "over F_3 the values at {} leave one projective representation, and it has no lift \
                 that is unramified outside S",
                labels(&residual.primes)
            );
            return Err(Error::Contradiction { primes: residual.primes.clone(), reason });
        }
        residual.twist_primes.clone_from(&self.primes);
        if let Some([first, second]) = self.characters() {
            let element = |class: &Discriminant| self.group.element_with(class, control);
            residual.characters = Some([element(&first)?, element(&second)?]);
        } else if self.is_fixed() {
            let factors = self.lines.iter().map(|line| line.polynomial(control));
            residual.octic = Some(Quartic::product(&factors.collect::<Result<Vec<_>, _>>()?));
        }
        Ok(())
    }
}

impl Line {
    /// Every γ in the group of a field. `delta` is Δ.
    fn new(cover: Arc<Cover>, delta: &Element) -> Result<Self, Error> {
        let ambiguity = usize::from(!cover.class_of(delta)?.is_trivial());
        Ok(Line { solutions: Solutions::all(cover.group().rank()), cover, ambiguity })
    }

    /// For each field of a quartic algebra, the γ that its Frobenius classes allow.
    fn of_quartic(
        quartic: &Quartic,
        delta: &Element,
        options: &Options,
    ) -> Result<Vec<Self>, Error> {
        let (group, control) = (quartic.resolvent.base(), &options.control);
        let classes = telling_classes(quartic, control)?;
        let line = |cover: Arc<Cover>| -> Result<Line, Error> {
            let mut line = Line::new(cover, delta)?;
            classes.iter().try_for_each(|(prime, cycles)| line.impose(prime, *cycles))?;
            Ok(line)
        };
        // In a quartic field the solutions are twists of the true γ. So a subgroup that holds as many
        // as there are twists holds them all, and nothing need be proved of it (Proposition 2.7).
        if let Some(field) = quartic.field(control)? {
            let found = line(Arc::new(Cover::unproved(group, field.clone(), control)?))?;
            let twists = group.rank() - quadratic_subfields(quartic.group());
            if found.solutions.point().is_some() && found.solutions.dimension() == twists {
                return Ok(vec![found]);
            }
        }
        let factors = quartic.factors(control)?;
        factors.iter().map(|factor| line(options.covers.get(group, factor, 1, control)?)).collect()
    }

    /// Imposes the conditions that follow from the Frobenius class in S4 alone.
    fn impose(&mut self, prime: &Prime, cycles: Cycles) -> Result<(), Error> {
        let places = self.cover.primes_above(prime)?;
        let first = self.cover.group().symbols(&places[0])?;
        for (i, place) in places.iter().enumerate() {
            let form = self.cover.group().symbols(place)?;
            match cycles {
                // Some power of Frobenius is the first to fix a line, and it is −1.
                Cycles::Double | Cycles::Four => self.solutions.impose(&form, 1),
                // There is one eigenvalue, and the orbits have odd lengths.
                Cycles::Identity | Cycles::Three => self.solutions.impose(&form.plus(&first), 0),
                // The square of Frobenius is 1.
                Cycles::Transposition if place.norm() != prime.norm() => {
                    self.solutions.impose(&form, 0)
                }
                // Its eigenvalues are 1 and −1.
                Cycles::Transposition => self.solutions.impose(&form.plus(&first), i as u8),
            };
        }
        Ok(())
    }

    /// A small polynomial for F(√γ), from a γ·β² that generates F.
    fn polynomial(&self, control: &Control) -> Result<Polynomial, FieldError> {
        let fault = || FieldError::Internal("no generator of an octic field was found");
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

/// The set T of Proposition 2.7, with the Frobenius classes: T1, and primes at which the symbols that
/// vanish at δ leave nothing else of W_R.
fn telling_classes(quartic: &Quartic, control: &Control) -> Result<Vec<(Prime, Cycles)>, Error> {
    let (resolvent, group) = (&quartic.resolvent, quartic.resolvent.base());
    let (mut left, mut classes) = (F2Vec::standard_basis(resolvent.dimension()), Vec::new());
    for prime in scan(group) {
        control.check()?;
        let prime = prime?;
        if left.len() == 1 && group.t1().iter().all(|other| *other < *prime) {
            break;
        }
        let mut is_telling = group.t1().contains(&prime);
        for form in resolvent.symbols(&prime)?.0 {
            is_telling |= form.dot(&quartic.class) == 0 && kernel(&mut left, &form);
        }
        if is_telling {
            let cycles = quartic.cycles(&prime)?;
            classes.push((prime.into_owned(), cycles));
        }
    }
    Ok(classes)
}

/// The dimension of the classes of K that become squares in a quartic field with this group.
fn quadratic_subfields(group: QuarticGroup) -> usize {
    match group {
        QuarticGroup::V4 => 2,
        QuarticGroup::D4 | QuarticGroup::C4 => 1,
        _ => 0,
    }
}
