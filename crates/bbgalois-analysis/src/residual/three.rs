//! The cases at 3 (Theorem 2.4).
//!
//! The determinant mod λ gives Δ. The algebra is quartic, and its resolvent is K × K(√Δ) or a cubic
//! field of discriminant Δ. A prime that splits in K(√Δ) and has no root gives a double transposition,
//! and so splits in the resolvent. One at which Frobenius has a double root and is not scalar gives a
//! 3-cycle, and so is inert in it.

use std::sync::Arc;

use bbgalois_linalg::{Vector, monomial_count};
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Error as FieldError, Prime};
use bbgalois_selmer::{Discriminant, Discriminants};
use bbgalois_testsets::{Resolvent, Selection, check_room_above};

use super::cases::{Cases, Price, Resolvents};
use super::cubics::Cubics;
use super::elimination::{Elimination, Expected, Round};
use super::quartics::Quartics;
use crate::supply::{Residues, Supply, fill, offer};
use crate::{Error, Options};

/// The resolvents are listed, to be ruled out one by one, from this dimension down.
const LISTED_DIMENSION: usize = 12;
/// In a proof, values modulo λ² rule out resolvents that would take more seconds than this.
const SLOW_IN_A_PROOF: f64 = 0.1;
/// So few resolvents have each a large share of the allowance for an unconditional proof.
const FEW_FIELDS: usize = 4;

/// Each resolvent that is built spares primes. So they are built once a guess from sizes gives at most
/// so many seconds for them all.
fn seconds_worth(price: Price) -> f64 {
    match price {
        Price::Free => 0.003,
        Price::Listed => 0.01,
        Price::Precious => 0.3,
        Price::Unobtainable => 20.0,
    }
}

/// Leaves one case with the determinant χ_Δ, or else returns primes that would rule out more.
pub(super) fn eliminate<S: Supply>(
    group: &Arc<Discriminants>,
    delta: &Discriminant,
    supply: &mut S,
    expected: Expected<CubicResolvents>,
    options: &Options,
) -> Result<(Cases<CubicResolvents>, Vec<Prime>), S::Stop> {
    let space = group.cubic_space(delta, &options.control)?;
    let resolvents = CubicResolvents {
        group: group.clone(),
        cubics: Cubics::all(space.clone(), LISTED_DIMENSION),
        uses_nonscalar: false,
        has_three_cycle: false,
    };
    let mut cases = Cases::new(group, resolvents, options);
    cases.evidence.assumes.extend(space.assumes());
    let is_expected = !matches!(expected, Expected::Nothing);
    let mut elimination = Elimination::new(cases, supply, expected, options)?;
    if !is_expected
        && elimination.has_many_resolvents()
        && elimination.is_stuck(Round::Search, supply)?
    {
        let needs = elimination.needs(Round::Search)?;
        return Ok((elimination.cases, needs));
    }
    // Values modulo λ² are used where nothing else thins the resolvents, and in a proof, where they
    // do so with no more primes.
    let is_wanted = if is_expected {
        !elimination.cases.is_built() && elimination.cases.resolvents.seconds() > SLOW_IN_A_PROOF
    } else {
        elimination.looks_reducible() && elimination.has_many_resolvents()
    };
    if is_wanted && space.dimension() <= LISTED_DIMENSION {
        thin_by_nonscalar_primes(&mut elimination, supply, options)?;
    }
    let needs = elimination.finish(supply)?;
    Ok((elimination.cases, needs))
}

/// Rules out the resolvents in which a prime that is not scalar splits (Lemma 2.6).
fn thin_by_nonscalar_primes<S: Supply>(
    elimination: &mut Elimination<CubicResolvents>,
    supply: &mut S,
    options: &Options,
) -> Result<(), S::Stop> {
    let (group, control) = (elimination.cases.group.clone(), &options.control);
    // A reducible case needs a T2 anyway. If its graph is one edge, about half of those primes are
    // not scalar, and they leave only a few resolvents. If it is wider, none is.
    if elimination.looks_reducible() {
        let space = elimination.cases.resolvents.cubics.space.clone();
        options.afford(0.0, monomial_count(space.dimension(), 2))?;
        let mut t2 = Selection::quadratic_on(&group, space);
        offer(&mut t2, &supply.given_primes(), control)?;
        fill(&mut t2, &group, supply, control, |value| value.is_rootless(Ell::Three))?;
    }
    elimination.cases.resolvents.uses_nonscalar = true;
    elimination.cases.observe_given(supply)?;
    if elimination.cases.resolvents.has_three_cycle {
        elimination.play(Round::Thin, supply)?;
    }
    Ok(())
}

/// The possible resolvents. The one that is no field is always among them.
#[derive(Clone)]
pub(super) struct CubicResolvents {
    group: Arc<Discriminants>,
    cubics: Cubics,
    /// Whether primes that are not scalar rule out fields. That reads the values modulo λ², so a proof
    /// that does without it says more about two representations that are congruent mod λ alone.
    uses_nonscalar: bool,
    /// Whether some prime is not scalar.
    has_three_cycle: bool,
}

impl CubicResolvents {
    /// Δ.
    pub fn discriminant(&self) -> &Discriminant {
        self.cubics.space.discriminant()
    }
}

impl Resolvents for CubicResolvents {
    const ELL: Ell = Ell::Three;
    type Algebras = Quartics;

    /// The form is 0 unless the prime splits in K(√Δ).
    fn thin(&mut self, prime: &Prime) -> Result<bool, FieldError> {
        Ok(self.cubics.require(self.cubics.space.form(prime)?, false))
    }

    fn observe(&mut self, prime: &Prime, value: Residues) -> Result<bool, Error> {
        if self.group.symbol(self.discriminant(), prime)? + 1 != value.determinant {
            let reason = format!(
                "the determinant at {prime} and the others are not the residues of one quadratic \
                 character unramified outside S"
            );
            return Err(Error::at(prime, &[], reason));
        }
        self.has_three_cycle |= value.is_nonscalar;
        let is_inert = self.uses_nonscalar && value.is_nonscalar;
        Ok(is_inert && self.cubics.require(self.cubics.space.form(prime)?, true))
    }

    fn could_thin(&self, prime: &Prime) -> Result<bool, FieldError> {
        let form = self.cubics.space.form(prime)?;
        Ok(!form.is_zero() && self.cubics.splittings(&form) == [true, true])
    }

    fn seconds(&self) -> f64 {
        self.group.seconds_for_fields(self.cubics.count() as f64, 3)
    }

    /// No value rules out the true field, nor those of the two ends of an edge. But until a 3-cycle is
    /// seen there may be no such field, and free values are then worth trying.
    fn are_few(&self, price: Price) -> bool {
        let may_stay = self.cubics.count() <= 2 && (self.has_three_cycle || price != Price::Free);
        may_stay || self.seconds() <= seconds_worth(price)
    }

    fn may_be_unconditional(&self) -> bool {
        self.group.field().degree() == 1 || self.cubics.count() <= FEW_FIELDS
    }

    fn build<T: Send>(
        &self,
        options: &Options,
        map: impl Fn(Quartics) -> Result<T, FieldError> + Sync,
        mut collect: impl FnMut(T) -> Result<(), FieldError>,
    ) -> Result<(), FieldError> {
        let (group, covers, control) = (&self.group, &*options.covers, &options.control);
        Resolvent::check_count(self.cubics.count())?;
        options.afford(self.seconds(), 0)?;
        // This is then the true resolvent, over which a proof needs a field of twice its degree.
        if let Some(field) = self.cubics.field().filter(|_| self.has_three_cycle)
            && options.is_for_proof
            && !self.uses_nonscalar
        {
            check_room_above(group, &field, control)?;
        }
        let map = |resolvent: Resolvent| map(Quartics::new(resolvent));
        collect(map(Resolvent::split(group, self.discriminant(), covers, control)?)?)?;
        let fields = (&self.cubics.space, &self.cubics.lines()[..]);
        Resolvent::for_each_field(group, fields, (covers, control), map, collect)
    }
}
