//! Sets of primes chosen one at a time, each raising the rank of some linear forms.

use std::borrow::Cow;
use std::sync::Arc;

use bbgalois_linalg::{Echelon, Vector, monomial_count, monomials, quadratic_monomials};
use bbgalois_nf::{Control, Error, Prime};
use bbgalois_selmer::{CubicField, CubicSpace, Discriminants, limits};

/// The largest rank for which a Livné set is sought. It has 10,700 members then.
pub const LIVNE_RANK: usize = 40;

/// The primes outside S in label order, and then an error for having gone too far.
#[doc(hidden)]
pub fn scan(group: &Discriminants) -> impl Iterator<Item = Result<Cow<'_, Prime>, Error>> {
    let limit = limits::PRIME_NORM;
    let too_far =
        move || Error::Limit(format!("the primes that are needed have norms above {limit}"));
    let primes = group.field().primes_below(limit).filter(|prime| !group.is_in_s(prime));
    primes.map(Ok).chain(std::iter::once_with(move || Err(too_far())))
}

/// What a test set must achieve.
pub(crate) trait Criterion {
    fn is_met(&self) -> bool;
    /// Whether [`take`](Self::take) would bring it nearer.
    fn helps(&self, prime: &Prime) -> Result<bool, Error>;
    /// Takes in a prime, and says whether that helped.
    fn take(&mut self, prime: &Prime) -> Result<bool, Error>;
}

/// The linear forms of the primes must reach a rank.
struct Span<V, F> {
    forms: F,
    echelon: Echelon<V>,
    target: usize,
}

impl<V: Vector, F: Fn(&Prime) -> Result<Vec<V>, Error>> Criterion for Span<V, F> {
    fn is_met(&self) -> bool {
        self.echelon.rank() >= self.target
    }

    fn helps(&self, prime: &Prime) -> Result<bool, Error> {
        Ok((self.forms)(prime)?.iter().any(|form| !self.echelon.contains(form)))
    }

    fn take(&mut self, prime: &Prime) -> Result<bool, Error> {
        let before = self.echelon.rank();
        for form in (self.forms)(prime)? {
            self.echelon.insert(form);
        }
        Ok(self.echelon.rank() > before)
    }
}

/// Each of several selections must be complete.
impl Criterion for Vec<Selection<'_>> {
    fn is_met(&self) -> bool {
        self.iter().all(Selection::is_complete)
    }

    fn helps(&self, prime: &Prime) -> Result<bool, Error> {
        for part in self.iter().filter(|part| !part.is_complete()) {
            if part.helps(prime)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn take(&mut self, prime: &Prime) -> Result<bool, Error> {
        let mut open = self.iter_mut().filter(|part| !part.is_complete());
        open.try_fold(false, |helped, part| Ok(part.offer(prime)? | helped))
    }
}

/// A test set under construction. Offer it primes until it is complete.
///
/// Whether a prime helps does not depend on any basis. So if primes are offered in order of norm,
/// the largest one kept is as small as it can be among those offered.
pub struct Selection<'a> {
    group: &'a Discriminants,
    criterion: Box<dyn Criterion + 'a>,
    chosen: Vec<Prime>,
}

/// The number of primes' worth of conditions in a Livné set.
pub(crate) fn livne_size(r: usize) -> Result<usize, Error> {
    if r > LIVNE_RANK {
        let limit =
            format!("a Livné set is needed for the rank r = {r}; the limit is {LIVNE_RANK}");
        return Err(Error::Limit(limit));
    }
    Ok(monomial_count(r, 3))
}

impl<'a> Selection<'a> {
    pub(crate) fn meeting(group: &'a Discriminants, criterion: impl Criterion + 'a) -> Self {
        Selection { group, criterion: Box::new(criterion), chosen: Vec::new() }
    }

    /// Primes whose `forms`, of this `width` over F₂ or F₃, reach the rank `target`.
    #[doc(hidden)]
    pub fn new<V: Vector + 'a>(
        group: &'a Discriminants,
        width: usize,
        target: usize,
        forms: impl Fn(&Prime) -> Result<Vec<V>, Error> + 'a,
    ) -> Self {
        Self::meeting(group, Span { forms, echelon: Echelon::new(width), target })
    }

    /// Primes that complete each of the `parts`.
    #[doc(hidden)]
    pub fn union(group: &'a Discriminants, parts: Vec<Selection<'a>>) -> Self {
        Self::meeting(group, parts)
    }

    /// Primes that are `allowed`, whose symbols span the dual of K(S,2)_u modulo the characters that
    /// are 1 at all such primes. Those have the dimension `self_twists`.
    pub(crate) fn twist(
        group: &'a Discriminants,
        self_twists: usize,
        allowed: impl Fn(&Prime) -> Result<bool, Error> + 'a,
    ) -> Self {
        Self::new(group, group.rank(), group.rank() - self_twists, move |prime| {
            allowed(prime)?.then(|| group.symbols(prime)).into_iter().collect()
        })
    }

    /// The T2 of a space of cubic fields: the quadratic forms in its symbols are independent there.
    #[doc(hidden)]
    pub fn quadratic_on(group: &'a Discriminants, space: Arc<CubicSpace>) -> Self {
        let size = monomial_count(space.dimension(), 2);
        Self::new(group, size, size, move |prime| {
            Ok(vec![quadratic_monomials(&space.form(prime)?)])
        })
    }

    fn of_degree(group: &'a Discriminants, degree: usize) -> Self {
        let size = monomial_count(group.rank(), degree);
        Self::new(group, size, size, move |prime| {
            Ok(vec![monomials(&group.symbols(prime)?, degree)])
        })
    }

    /// A linearly independent set T1 of r primes (the paper's Algorithm 1).
    pub fn linear(group: &'a Discriminants) -> Self {
        Self::of_degree(group, 1)
    }

    /// A quadratically independent set T2 of r(r + 1)/2 primes (the paper's Algorithm 4).
    pub fn quadratic(group: &'a Discriminants) -> Self {
        Self::of_degree(group, 2)
    }

    /// Livné's non-cubic set: r + C(r,2) + C(r,3) primes, on which the monomials of degree at most 3
    /// in the quadratic symbols are independent.
    ///
    /// # Errors
    ///
    /// If r is above [`LIVNE_RANK`].
    pub fn livne(group: &'a Discriminants) -> Result<Self, Error> {
        livne_size(group.rank()).map(|_| Self::of_degree(group, 3))
    }

    /// Primes inert in a cubic field of discriminant Δ, whose symbols span the dual of K(S,2)_u/⟨Δ⟩.
    pub fn inert(group: &'a Discriminants, cubic: &'a CubicField) -> Self {
        // A field of another group is refused by the first prime that is offered.
        let target = match group.check_cubic(cubic) {
            Ok(()) => group.rank() - usize::from(!cubic.discriminant().is_trivial()),
            Err(_) => 1,
        };
        Self::new(group, group.rank(), target, |prime| {
            group.check_cubic(cubic)?;
            let symbols = group.symbols(prime)?;
            let inert =
                symbols.dot(cubic.discriminant().coordinates()) == 0 && cubic.is_inert(prime)?;
            Ok(inert.then_some(symbols).into_iter().collect())
        })
    }

    /// Whether no more primes are needed.
    pub fn is_complete(&self) -> bool {
        self.criterion.is_met()
    }

    /// Whether [`offer`](Self::offer) would keep this prime, which is outside S.
    ///
    /// # Errors
    ///
    /// Those of [`offer`](Self::offer).
    pub fn helps(&self, prime: &Prime) -> Result<bool, Error> {
        self.criterion.helps(prime)
    }

    /// Keeps a prime outside S if it raises the rank, and says whether it did.
    ///
    /// # Errors
    ///
    /// If the prime is in S or of another field, or the set is for a cubic field of another group.
    pub fn offer(&mut self, prime: &Prime) -> Result<bool, Error> {
        let kept = self.criterion.take(prime)?;
        self.chosen.extend(kept.then(|| prime.clone()));
        Ok(kept)
    }

    /// The primes kept, in the order in which they were offered.
    pub fn primes(&self) -> &[Prime] {
        &self.chosen
    }

    /// Offers all the primes in label order until the set is complete, and returns it.
    ///
    /// # Errors
    ///
    /// If the norms pass their limit, or the deadline passes.
    pub fn finish(mut self, control: &Control) -> Result<Vec<Prime>, Error> {
        for prime in scan(self.group) {
            if self.is_complete() {
                break;
            }
            control.check()?;
            self.offer(&*prime?)?;
        }
        Ok(self.chosen)
    }
}
