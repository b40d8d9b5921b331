//! Choosing test primes among those at which there are values.

use std::borrow::Cow;
use std::sync::Arc;

use bbgalois_arith::sorted_set;
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Control, Prime};
use bbgalois_selmer::Discriminants;
use bbgalois_testsets::{Selection, scan};

use crate::Error;

/// A search for primes ends after so many refusals.
const REFUSALS: usize = 200;

/// A Frobenius polynomial modulo λ, with entries in `0..ℓ`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Residues {
    pub trace: u8,
    pub determinant: u8,
    /// At 3, whether the polynomial has a double root ε mod λ, and is known not to vanish there mod λ².
    /// Frobenius is then not scalar mod λ on any lattice (Lemma 2.6).
    pub is_nonscalar: bool,
}

impl Residues {
    /// Whether x² − trace·x + determinant is irreducible over F_ℓ.
    pub fn is_rootless(self, ell: Ell) -> bool {
        match ell {
            Ell::Two => self.trace == 1,
            Ell::Three => (self.trace == 0) == (self.determinant == 1),
        }
    }

    /// At 3, the double root ±1, if there is one. It is half the trace.
    pub fn double_root(self) -> Option<i32> {
        match (self.trace, self.determinant) {
            (2, 1) => Some(1),
            (1, 1) => Some(-1),
            _ => None,
        }
    }
}

/// Where a proof gets its values: one black box, or two that must agree.
pub(crate) trait Supply {
    type Stop: From<Error> + From<bbgalois_nf::Error>;

    /// The only primes that can have a value, in label order, if they are finitely many.
    fn known(&self) -> Option<Arc<[Prime]>>;
    /// The residues at a prime outside S, on which the proof then rests.
    fn residues(&mut self, prime: &Prime) -> Result<Option<Residues>, Self::Stop>;
    /// Whether a value costs so much that it should be asked only if a proof needs it.
    fn is_costly(&self) -> bool;
    /// How often a value was wanted and there was none.
    fn refusals(&self) -> usize;
    /// The primes that have given a value, in label order.
    fn given(&self) -> Vec<(Prime, Residues)>;

    /// The same primes alone.
    fn given_primes(&self) -> Vec<Prime> {
        self.given().into_iter().map(|(prime, _)| prime).collect()
    }
}

/// The primes that a supply may be asked, in label order.
pub(crate) struct Scan<'a> {
    primes: Box<dyn Iterator<Item = Result<Cow<'a, Prime>, bbgalois_nf::Error>> + 'a>,
    /// For a supply without a list, its refusals before this scan.
    earlier_refusals: Option<usize>,
}

impl<'a> Scan<'a> {
    pub fn new(group: &'a Discriminants, supply: &impl Supply) -> Self {
        match supply.known() {
            Some(known) => Scan {
                primes: Box::new((0..known.len()).map(move |i| Ok(Cow::Owned(known[i].clone())))),
                earlier_refusals: None,
            },
            None => {
                Scan { primes: Box::new(scan(group)), earlier_refusals: Some(supply.refusals()) }
            }
        }
    }

    /// The next prime, unless the supply has refused too many.
    pub fn next(
        &mut self,
        supply: &impl Supply,
    ) -> Option<Result<Cow<'a, Prime>, bbgalois_nf::Error>> {
        let has_given_up =
            self.earlier_refusals.is_some_and(|earlier| supply.refusals() - earlier >= REFUSALS);
        if has_given_up { None } else { self.primes.next() }
    }
}

/// Fills a selection with primes at which the supply has a value, stopping early after a value
/// that is `enough`.
pub(crate) fn fill<S: Supply>(
    selection: &mut Selection,
    group: &Discriminants,
    supply: &mut S,
    control: &Control,
    enough: impl Fn(Residues) -> bool,
) -> Result<(), S::Stop> {
    let mut primes = Scan::new(group, supply);
    while !selection.is_complete()
        && let Some(prime) = primes.next(supply)
    {
        control.check().map_err(Error::from)?;
        let prime = prime?;
        if selection.helps(&prime)?
            && let Some(value) = supply.residues(&prime)?
        {
            selection.offer(&prime)?;
            if enough(value) {
                break;
            }
        }
    }
    Ok(())
}

/// A test set, as the primes that have a value and the first ones that would complete it.
pub(crate) struct Selected {
    pub primes: Vec<Prime>,
    pub needs: Vec<Prime>,
}

impl Selected {
    pub fn union(self, other: Selected) -> Selected {
        let join = |a: Vec<Prime>, b: Vec<Prime>| sorted_set(a.into_iter().chain(b));
        Selected { primes: join(self.primes, other.primes), needs: join(self.needs, other.needs) }
    }
}

/// Offers primes until the selection is complete.
pub(crate) fn offer<'p>(
    selection: &mut Selection,
    primes: impl IntoIterator<Item = &'p Prime>,
    control: &Control,
) -> Result<(), Error> {
    control.check()?;
    for prime in primes {
        if selection.is_complete() {
            break;
        }
        selection.offer(prime)?;
    }
    Ok(())
}

/// As [`select`], but first offers the primes that have `already` given a value.
pub(crate) fn select_after<S: Supply>(
    mut selection: Selection,
    already: &[Prime],
    group: &Discriminants,
    supply: &mut S,
    control: &Control,
) -> Result<Selected, S::Stop> {
    offer(&mut selection, already, control)?;
    select(selection, group, supply, control)
}

/// Completes a selection as far as the supply allows.
pub(crate) fn select<S: Supply>(
    mut selection: Selection,
    group: &Discriminants,
    supply: &mut S,
    control: &Control,
) -> Result<Selected, S::Stop> {
    fill(&mut selection, group, supply, control, |_| false)?;
    let count = selection.primes().len();
    let mut primes = selection.finish(control)?;
    let needs = primes.split_off(count);
    primes.sort();
    Ok(Selected { primes, needs })
}
