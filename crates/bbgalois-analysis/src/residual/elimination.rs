//! Ruling out cases until one is left: the reducible case, or a single cubic field.

use std::collections::BTreeSet;

use bbgalois_linalg::{F2Vec, F3Vec, Vector, kernel};
use bbgalois_nf::{Control, Prime};
use bbgalois_selmer::{Assumption, CubicField, Discriminant, Discriminants};
use bbgalois_testsets::scan;

use super::by_values;
use super::candidates::Candidates;
use crate::error::labels;
use crate::supply::{Scan, Supply};
use crate::{Error, Options};

/// Odd traces are sought until the possible resolvents form a space of this dimension.
const FEW_RESOLVENTS: usize = 2;
/// Or of one less, if the norm of S has so many bits that each field is slow to build.
const LARGE_S: u64 = 80;
/// The same for a source that computes any value at once, which is quicker than all but a small field.
const LARGE_S_FOR_FREE_VALUES: u64 = 24;
/// If values run out before that, the fields are still built up to this dimension.
const MANY_RESOLVENTS: usize = 10;
/// The search for another odd trace ends after this many even ones in a row. About every third
/// prime asked has one.
const EVEN_STREAK: usize = 60;
/// No true representation needs this many values to choose among the fields that are left.
const QUESTIONS: usize = 2000;

#[derive(Clone)]
pub(super) struct Elimination {
    /// The primes with an odd trace. The reducible case is possible while there is none.
    odd: Vec<Prime>,
    /// Whether too many resolvents are possible for their fields to be computed.
    is_wide_open: bool,
    candidates: Vec<Candidates>,
    /// The primes that ruled something out.
    pub used: BTreeSet<Prime>,
    pub assumes: BTreeSet<Assumption>,
    pub built: usize,
    /// The norm up to which all traces are even, if that proves the reducible case.
    pub norm_bound: Option<u64>,
}

/// Returns the cases left, and primes that would rule out more if these are several.
pub(super) fn run<S: Supply>(
    group: &Discriminants,
    supply: &mut S,
    options: &Options,
) -> Result<(Elimination, Vec<Prime>), S::Stop> {
    let mut state = Elimination {
        odd: Vec::new(),
        is_wide_open: false,
        candidates: Vec::new(),
        used: BTreeSet::new(),
        assumes: group.assumes().iter().copied().collect(),
        built: 0,
        norm_bound: None,
    };
    if options.assume_reducible {
        state.assumes.insert(Assumption::Reducible);
        parities(supply).iter().try_for_each(|(prime, odd)| state.check(group, prime, *odd))?;
        return Ok((state, Vec::new()));
    }
    let seconds = group.seconds_for_fields(2f64.powi(group.rank() as i32), 2);
    if let Some((bound, primes)) = by_values(group, 2, seconds, supply, options)? {
        (state.norm_bound, state.used) = (Some(bound), primes.into_iter().collect());
        state.assumes.insert(Assumption::Grh);
        return Ok((state, Vec::new()));
    }
    let resolvents = state.narrow(group, supply, &options.control)?;
    if !state.odd.is_empty() && resolvents.len() > MANY_RESOLVENTS {
        state.is_wide_open = true;
        return Ok((state, needs_for_resolvents(group, resolvents, supply)?));
    }
    state.build(group, resolvents, &parities(supply), &options.control)?;
    let mut questions = 0;
    let mut primes = Scan::new(group, supply);
    while let Some(prime) = primes.next(supply) {
        if state.is_settled() {
            break;
        }
        options.control.check().map_err(Error::from)?;
        let prime = prime?;
        if let Some(forms) = state.open_question(group, &prime)?
            && let Some(value) = supply.residues(&prime)?
        {
            state.observe(&prime, forms, value.trace == 1)?;
            questions += 1;
            if questions > QUESTIONS {
                break;
            }
        }
    }
    let needs = state.needs(group, &options.control)?;
    Ok((state, needs))
}

/// The primes that have given a value, with whether the trace is odd.
fn parities(supply: &impl Supply) -> Vec<(Prime, bool)> {
    supply.given().into_iter().map(|(prime, value)| (prime, value.trace == 1)).collect()
}

/// Primes without a value, at which odd traces would leave few resolvents.
fn needs_for_resolvents(
    group: &Discriminants,
    mut resolvents: Vec<F2Vec>,
    supply: &impl Supply,
) -> Result<Vec<Prime>, Error> {
    let (asked, mut needs) = (parities(supply), Vec::new());
    for prime in scan(group) {
        let prime = prime?;
        if resolvents.len() <= FEW_RESOLVENTS {
            break;
        }
        if asked.iter().all(|(other, _)| *other != *prime)
            && kernel(&mut resolvents, &group.symbols(&prime)?)
        {
            needs.push(prime.into_owned());
        }
    }
    Ok(needs)
}

impl Elimination {
    /// A basis of the possible resolvents: an odd trace at 𝔭 forces [Δ | 𝔭] = 0.
    fn narrow<S: Supply>(
        &mut self,
        group: &Discriminants,
        supply: &mut S,
        control: &Control,
    ) -> Result<Vec<F2Vec>, S::Stop> {
        let mut resolvents = F2Vec::standard_basis(group.rank());
        self.odd =
            parities(supply).into_iter().filter_map(|(prime, odd)| odd.then_some(prime)).collect();
        for prime in &self.odd {
            if kernel(&mut resolvents, &group.symbols(prime)?) || self.used.is_empty() {
                self.used.insert(prime.clone());
            }
        }
        let is_free = !supply.is_costly() && supply.known().is_none();
        let bits: u64 = group.s().iter().map(|prime| prime.norm().bits()).sum();
        let is_large = bits > if is_free { LARGE_S_FOR_FREE_VALUES } else { LARGE_S };
        let mut streak = 0;
        let mut primes = Scan::new(group, supply);
        while let Some(prime) = primes.next(supply) {
            if self.odd.is_empty()
                || resolvents.len() + usize::from(is_large) <= FEW_RESOLVENTS
                || streak == EVEN_STREAK
            {
                break;
            }
            control.check().map_err(Error::from)?;
            let prime = prime?;
            let symbols = group.symbols(&prime)?;
            if !symbols.pair_with(&resolvents).is_zero()
                && let Some(value) = supply.residues(&prime)?
            {
                streak = if value.trace == 1 {
                    0
                } else {
                    streak + usize::from(supply.known().is_none())
                };
                if value.trace == 1 {
                    kernel(&mut resolvents, &symbols);
                    self.used.insert(prime.clone().into_owned());
                    self.odd.push(prime.into_owned());
                }
            }
        }
        Ok(resolvents)
    }

    /// Computes the fields of these resolvents, and keeps those that fit the parities.
    fn build(
        &mut self,
        group: &Discriminants,
        resolvents: Vec<F2Vec>,
        parities: &[(Prime, bool)],
        control: &Control,
    ) -> Result<(), Error> {
        let symbols: Vec<F2Vec> =
            parities.iter().map(|(prime, _)| group.symbols(prime)).collect::<Result<_, _>>()?;
        let filter = |space: std::sync::Arc<bbgalois_selmer::CubicSpace>| {
            let (assumes, mut left, mut used) =
                (space.assumes(), Candidates::new(space), F2Vec::zero(parities.len()));
            for (i, (prime, odd)) in parities.iter().enumerate() {
                if !left.is_empty() {
                    used.set(i, u8::from(left.observe(left.form(prime, &symbols[i])?, *odd)));
                }
            }
            Ok((assumes, (!left.is_empty()).then_some(left), used))
        };
        let basis: Vec<Discriminant> = resolvents.into_iter().map(Discriminant::new).collect();
        let mut is_used = vec![false; parities.len()];
        group.for_each_cubic_space(&basis, control, filter, |(assumes, left, used)| {
            self.assumes.extend(assumes);
            self.candidates.extend(left);
            used.support().for_each(|i| is_used[i] = true);
            self.built += 1;
            Ok(())
        })?;
        self.used.extend(
            parities
                .iter()
                .zip(is_used)
                .filter(|(_, used)| *used)
                .map(|((prime, _), _)| prime.clone()),
        );
        match self.odd.last() {
            Some(prime) if self.candidates.is_empty() => Err(self.contradiction(prime, true)),
            _ => Ok(()),
        }
    }

    pub fn single(&self) -> Option<CubicField> {
        match &self.candidates[..] {
            [only] if !self.odd.is_empty() => only.single(),
            _ => None,
        }
    }

    fn is_settled(&self) -> bool {
        self.candidates.is_empty() || self.single().is_some()
    }

    fn forms(&self, group: &Discriminants, prime: &Prime) -> Result<Vec<F3Vec>, Error> {
        let symbols = group.symbols(prime)?;
        Ok(self
            .candidates
            .iter()
            .map(|left| left.form(prime, &symbols))
            .collect::<Result<_, _>>()?)
    }

    /// Whether the trace might be `[even, odd]` at a prime with these forms.
    fn outcomes(&self, forms: &[F3Vec]) -> [bool; 2] {
        let each = self.candidates.iter().zip(forms).map(|(left, form)| left.outcomes(form));
        each.fold([self.odd.is_empty(), false], |[even, odd], more| {
            [even || more[0], odd || more[1]]
        })
    }

    /// The forms of a prime, if its parity cannot be foretold.
    fn open_question(
        &self,
        group: &Discriminants,
        prime: &Prime,
    ) -> Result<Option<Vec<F3Vec>>, Error> {
        Ok(Some(self.forms(group, prime)?).filter(|forms| self.outcomes(forms) == [true, true]))
    }

    fn observe(&mut self, prime: &Prime, forms: Vec<F3Vec>, is_odd: bool) -> Result<(), Error> {
        for (left, form) in self.candidates.iter_mut().zip(forms) {
            left.observe(form, is_odd);
        }
        self.candidates.retain(|left| !left.is_empty());
        if self.candidates.is_empty() && (is_odd || !self.odd.is_empty()) {
            return Err(self.contradiction(prime, is_odd));
        }
        self.used.insert(prime.clone());
        self.odd.extend(is_odd.then(|| prime.clone()));
        Ok(())
    }

    /// Fails if no case that is left has this parity.
    pub fn check(&self, group: &Discriminants, prime: &Prime, is_odd: bool) -> Result<(), Error> {
        let possible = self.is_wide_open
            || (self.odd.is_empty() && !is_odd)
            || self.outcomes(&self.forms(group, prime)?)[usize::from(is_odd)];
        if possible { Ok(()) } else { Err(self.contradiction(prime, is_odd)) }
    }

    fn contradiction(&self, prime: &Prime, is_odd: bool) -> Error {
        let others: Vec<Prime> = self
            .used
            .iter()
            .chain(&self.odd)
            .filter(|other| *other != prime)
            .cloned()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect();
        let (odd, even): (Vec<&Prime>, Vec<&Prime>) =
            others.iter().partition(|other| self.odd.contains(other));
        let reason = match (&odd[..], &even[..]) {
            _ if self.assumes.contains(&Assumption::Reducible) => {
                "the representation was assumed to be reducible mod 2".to_owned()
            }
            _ if self.norm_bound.is_some() => format!(
                "under GRH the even traces at the {} smallest primes make them all even",
                even.len()
            ),
            ([], []) => "that fits no cubic field unramified outside S".to_owned(),
            ([], _) if is_odd => format!(
                "with the even traces at {} that fits no cubic field unramified outside S",
                labels(even)
            ),
            _ => format!(
                "with the odd traces at {} and the even ones at {} that fits no cubic field unramified outside S",
                labels(odd),
                labels(even)
            ),
        };
        Error::at(
            prime,
            &others,
            format!(
                "the trace at {prime} is {}, but {reason}",
                if is_odd { "odd" } else { "even" }
            ),
        )
    }

    /// The primes that would be asked next, were their traces all even.
    fn needs(&self, group: &Discriminants, control: &Control) -> Result<Vec<Prime>, Error> {
        let mut needs = Vec::new();
        if self.is_settled() {
            return Ok(needs);
        }
        let mut state = self.clone();
        for prime in scan(group) {
            if state.is_settled() {
                break;
            }
            control.check()?;
            let prime = prime?;
            if !self.used.contains(&prime)
                && let Some(forms) = state.open_question(group, &prime)?
            {
                needs.push(prime.clone().into_owned());
                if state.observe(&prime, forms, false).is_err() {
                    break;
                }
            }
        }
        Ok(needs)
    }
}
