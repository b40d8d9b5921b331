//! The quadratic twists of a curve that have good reduction outside S (Proposition 8.4).

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use bbgalois_arith::parallel::lock;
use bbgalois_arith::sorted_set;
use bbgalois_linalg::{F2Vec, Vector, kernel};
use bbgalois_nf::{Control, Element, Error, Int, NumberField, Prime};
use bbgalois_selmer::{Discriminant, Discriminants, SelmerGroup};
use bbgalois_weierstrass::Model;

use crate::MinimalModel;
use crate::line::support;

/// At a prime outside S, the ramified twists are tried if they have at most this dimension. It is at
/// most 1 more than the degree of the field.
const MOST_CLASSES: usize = 13;
/// At a prime of S, they are tried for a smaller conductor up to this dimension.
const FEW_CLASSES: usize = 5;

/// Finds twists with good reduction outside one set S, and keeps the groups that it needs for that.
#[derive(Debug)]
pub struct Twister {
    group: Arc<Discriminants>,
    /// By the primes outside S at which a twist may have to ramify.
    stages: Mutex<HashMap<Vec<Prime>, Arc<Vec<Stage>>>>,
}

/// The twists that ramify at one prime, independently, and at none of the earlier stages.
#[derive(Debug)]
struct Stage {
    prime: Prime,
    twists: Vec<Element>,
}

impl Twister {
    /// For the field and the set S of this group.
    pub fn new(group: Arc<Discriminants>) -> Self {
        Twister { group, stages: Mutex::default() }
    }

    /// A quadratic twist that is good outside S, if there is one. All others are its twists by the
    /// elements of K(S,2)_u.
    ///
    /// # Errors
    ///
    /// If the curve is over another field, a limit is passed, or `control` stops the work.
    pub fn good_twist(&self, curve: &Model, control: &Control) -> Result<Option<Model>, Error> {
        self.best_twist(curve, 0, control)
    }

    /// The family of those twists, if there are any.
    ///
    /// # Errors
    ///
    /// As for [`good_twist`](Self::good_twist).
    pub fn family(&self, curve: &Model, control: &Control) -> Result<Option<Family>, Error> {
        let Some(twist) = self.best_twist(curve, FEW_CLASSES, control)? else { return Ok(None) };
        let mut basis: Vec<F2Vec> = F2Vec::standard_basis(self.group.rank());
        if twist.c6().is_zero() {
            // At j = 1728, the twist by −1 is the curve itself.
            let minus_one = self.group.class_of(&curve.field().integer(-1), control)?;
            if let Some(position) = minus_one.coordinates().next_nonzero(0) {
                basis.remove(position);
            }
        }
        let curve = MinimalModel::new(&twist, self.group.s(), control)?;
        if curve.conductor.factors().iter().any(|(prime, _)| !self.group.is_in_s(prime)) {
            return Err(Error::Internal("a good twist is bad outside S"));
        }
        Ok(Some(Family { curve, group: self.group.clone(), basis }))
    }

    /// Makes the curve good outside S, and then as good as it can at each prime of S whose ramified
    /// twists have at most the dimension `tried_in_s`.
    fn best_twist(
        &self,
        curve: &Model,
        tried_in_s: usize,
        control: &Control,
    ) -> Result<Option<Model>, Error> {
        let (field, s) = (self.group.field(), self.group.s());
        field.check_element(curve.discriminant())?;
        let known: Vec<Prime> = [s, &field.primes_above(2)?].concat();
        let poles: Element = field.integer(curve.j().denominator().clone());
        // A twist by a unit keeps the curve good at an odd prime, but not above 2.
        let mut doubtful: Vec<Prime> = Vec::new();
        for prime in support(field, &[curve.discriminant(), &poles], &known, control)? {
            let is_even: bool = !prime.characteristic().is_odd();
            if !self.group.is_in_s(&prime)
                && (is_even || curve.reduction(&prime, control)?.conductor_exponent > 0)
            {
                doubtful.push(prime);
            }
        }

        let mut best: Model = curve.clone();
        for Stage { prime, twists } in self.stages(doubtful, control)?.iter() {
            if !self.group.is_in_s(prime) {
                let (twist, exponent) = least_ramified(best, prime, twists, control)?;
                if exponent > 0 {
                    return Ok(None);
                }
                best = twist;
            } else if (1..=tried_in_s).contains(&twists.len()) {
                best = least_ramified(best, prime, twists, control)?.0;
            }
        }
        Ok(Some(best))
    }

    /// The stages for the primes `outside` S, and then for those of S from the largest down.
    fn stages(&self, outside: Vec<Prime>, control: &Control) -> Result<Arc<Vec<Stage>>, Error> {
        if let Some(known) = lock(&self.stages).get(&outside) {
            return Ok(known.clone());
        }
        let (field, s) = (self.group.field(), self.group.s());
        let basis: Vec<Element> = if outside.is_empty() {
            self.group.basis_elements(control)?
        } else {
            let primes: Vec<Prime> = sorted_set(s.iter().chain(&outside).cloned());
            let larger = SelmerGroup::two(field, &primes, self.group.proof(), control)?;
            let units: Vec<F2Vec> = F2Vec::standard_basis(larger.dimension());
            units.iter().map(|unit| larger.element(unit, control)).collect::<Result<_, _>>()?
        };
        let mut free: Vec<F2Vec> = F2Vec::standard_basis(basis.len());
        let mut stages: Vec<Stage> = Vec::new();
        for prime in outside.iter().chain(s.iter().rev()) {
            let mut twists: Vec<Element> = Vec::new();
            for form in ramification(&basis, prime) {
                let moved = free.iter().find(|row| row.dot(&form) != 0);
                twists.extend(moved.map(|row| product(field, &basis, row)));
                kernel(&mut free, &form);
            }
            stages.push(Stage { prime: prime.clone(), twists });
        }
        Ok(lock(&self.stages).entry(outside).or_insert(Arc::new(stages)).clone())
    }
}

fn product(field: &NumberField, basis: &[Element], exponents: &F2Vec) -> Element {
    exponents.support().fold(field.integer(1), |product, i| product * &basis[i])
}

/// Linear forms on the span of the `basis`. They all vanish at d exactly when K(√d) is unramified at
/// the prime.
fn ramification(basis: &[Element], prime: &Prime) -> Vec<F2Vec> {
    let class = |d: &Element| -> Vec<u8> {
        let mut obstructions = prime.local().square_class(&d.integral_modulo_powers(2));
        obstructions.pop();
        let valuation = Int::from(prime.valuation(d).unwrap_or(0));
        [valuation].iter().chain(&obstructions).map(|x| u8::from(x.is_odd())).collect()
    };
    let classes: Vec<Vec<u8>> = basis.iter().map(class).collect();
    let form = |k: usize| F2Vec::from_entries(classes.iter().map(|class| class[k]));
    (0..classes.first().map_or(0, Vec::len)).map(form).collect()
}

/// The twist by a product of the `twists` with the least conductor at the prime, and then the least
/// discriminant; and the exponent of that conductor.
fn least_ramified(
    curve: Model,
    prime: &Prime,
    twists: &[Element],
    control: &Control,
) -> Result<(Model, u32), Error> {
    if twists.len() > MOST_CLASSES {
        return Err(Error::Limit(format!(
            "a curve has 2^{} twists that ramify at {prime}, and the limit is 2^{MOST_CLASSES}; add that \
             prime to S",
            twists.len()
        )));
    }
    let exponents = |model: &Model| {
        model.reduction(prime, control).map(|r| (r.conductor_exponent, r.discriminant_exponent))
    };
    let mut best: ((u32, u32), Model) = (exponents(&curve)?, curve.clone());
    for choice in 1..1usize << twists.len() {
        // Good or multiplicative reduction turns additive under every ramified twist.
        if best.0.0 <= 1 {
            break;
        }
        let chosen = F2Vec::from_entries((0..twists.len()).map(|i| (choice >> i & 1) as u8));
        let twist: Model = curve.twist(&product(curve.field(), twists, &chosen))?;
        let own: (u32, u32) = exponents(&twist)?;
        if own < best.0 {
            best = (own, twist);
        }
    }
    Ok((best.1, best.0.0))
}

/// The curves with good reduction outside S that are quadratic twists of one another.
#[derive(Clone, Debug)]
pub struct Family {
    curve: MinimalModel,
    group: Arc<Discriminants>,
    /// Its span in K(S,2)_u gives each of the curves once.
    basis: Vec<F2Vec>,
}

impl Family {
    /// One of them, with a small conductor.
    pub fn curve(&self) -> &MinimalModel {
        &self.curve
    }

    /// Their number, up to isomorphism over K.
    pub fn twist_count(&self) -> Int {
        Int::ONE << self.basis.len() as u32
    }

    /// All of them, each computed when it is asked for. The first is [`curve`](Self::curve).
    pub fn twists<'a>(
        &'a self,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<MinimalModel, Error>> + 'a {
        let last: u64 = u64::MAX.checked_shr(64 - self.basis.len() as u32).unwrap_or(0);
        (0..=last).map(|choice| self.twist(choice, control))
    }

    /// The one with this number, from 0 and modulo their count.
    ///
    /// # Errors
    ///
    /// If `control` stops the work.
    pub fn twist(&self, choice: u64, control: &Control) -> Result<MinimalModel, Error> {
        if choice == 0 {
            return Ok(self.curve.clone());
        }
        let chosen = F2Vec::from_entries((0..self.basis.len()).map(|i| (choice >> i & 1) as u8));
        let delta = Discriminant::new(chosen.combine(&self.basis, self.group.rank()));
        let twist: Model = self.curve.model.twist(&self.group.element_with(&delta, control)?)?;
        MinimalModel::new(&twist, self.group.s(), control)
    }
}
