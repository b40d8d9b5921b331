//! Which primes to ask, and when to build the resolvents, until one case is left.

use bbgalois_nf::Prime;
use bbgalois_testsets::scan;

use super::cases::{Algebra, Algebras, Cases, Price, Resolvents};
use super::values::by_values;
use crate::supply::{Scan, Supply};
use crate::{Error, Options};

/// So many primes are asked for one without a root, before many resolvents are built. With an
/// irreducible image at least a quarter of all primes have none.
const SEARCH: usize = 24;
/// A round ends after so many values in a row that rule out nothing, unless they are in a table.
const FRUITLESS: usize = 60;
/// No true representation needs this many values in one round.
const QUESTIONS: usize = 2000;

/// A round of questions.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Round {
    /// Seeks a prime without a root, which shows that the image is irreducible.
    Search,
    /// Rules out resolvents until they are few.
    Thin,
    /// Asks wherever the cases that are built disagree.
    Decide,
}

/// What the values are expected to show. The proof does not rest on it, but it spares primes.
pub(super) enum Expected<'a, R: Resolvents> {
    Nothing,
    Reducible,
    Irreducible(&'a Algebra<R>),
}

pub(super) struct Elimination<'a, R: Resolvents> {
    pub cases: Cases<R>,
    expected: Expected<'a, R>,
    price: Price,
    options: &'a Options,
}

impl<'a, R: Resolvents> Elimination<'a, R> {
    /// Starts from the values that the supply has given.
    pub fn new(
        mut cases: Cases<R>,
        supply: &impl Supply,
        expected: Expected<'a, R>,
        options: &'a Options,
    ) -> Result<Self, Error> {
        cases.observe_given(supply)?;
        // A case is expected only in the proof of a comparison, which should be short.
        let price = if supply.is_costly() || !matches!(expected, Expected::Nothing) {
            Price::Precious
        } else if supply.known().is_some() {
            Price::Listed
        } else {
            Price::Free
        };
        Ok(Elimination { cases, expected, price, options })
    }

    /// Whether the resolvents are still too many to build.
    pub fn has_many_resolvents(&self) -> bool {
        !self.cases.is_built() && !self.cases.resolvents.are_few(self.price)
    }

    /// Whether the reducible case looks likely. No prime without a root will then thin the resolvents.
    pub fn looks_reducible(&self) -> bool {
        self.cases.may_be_reducible && !matches!(self.expected, Expected::Irreducible(_))
    }

    /// Leaves one case. If the values do not suffice, returns primes that would rule out more.
    pub fn finish<S: Supply>(&mut self, supply: &mut S) -> Result<Vec<Prime>, S::Stop> {
        if self.cases.is_built() {
            return Ok(Vec::new());
        }
        if self.looks_reducible() {
            let Cases { group, resolvents, .. } = &self.cases;
            if let Some((bound, primes)) = by_values(group, resolvents, supply, self.options)? {
                self.cases.conclude_reducible(bound, primes);
                return Ok(Vec::new());
            }
            self.cases.observe_given(supply)?;
        }
        if !self.looks_reducible() && self.is_stuck(Round::Thin, supply)? {
            return Ok(self.needs(Round::Thin)?);
        }
        self.cases.build(self.options)?;
        self.play(Round::Decide, supply)?;
        Ok(self.needs(Round::Decide)?)
    }

    /// Plays a round, and says whether the values ran out with too many resolvents left to go on.
    pub fn is_stuck<S: Supply>(&mut self, round: Round, supply: &mut S) -> Result<bool, S::Stop> {
        self.play(round, supply)?;
        let can_build = self.cases.resolvents.are_few(Price::Unobtainable);
        Ok(!self.is_over(round, &self.cases) && !can_build)
    }

    /// Asks for values until the round is over, or they run out.
    pub fn play<S: Supply>(&mut self, round: Round, supply: &mut S) -> Result<(), S::Stop> {
        let (group, is_table) = (self.cases.group.clone(), supply.known().is_some());
        let (mut primes, mut asked, mut fruitless) = (Scan::new(&group, supply), 0, 0);
        while !self.is_over(round, &self.cases)
            && asked < QUESTIONS
            && (is_table || fruitless < FRUITLESS)
            && let Some(prime) = primes.next(supply)
        {
            self.options.control.check().map_err(Error::from)?;
            let prime = prime?;
            if self.wants(round, &self.cases, &prime)?
                && let Some(value) = supply.residues(&prime)?
            {
                asked += 1;
                fruitless = if self.cases.observe(&prime, value)? { 0 } else { fruitless + 1 };
            }
        }
        Ok(())
    }

    /// The primes that would end the round, if their values were as guessed.
    pub fn needs(&self, round: Round) -> Result<Vec<Prime>, Error> {
        let (mut imagined, mut needs) = (self.cases.clone(), Vec::new());
        for prime in scan(&self.cases.group) {
            if self.is_over(round, &imagined) || needs.len() == QUESTIONS {
                break;
            }
            self.options.control.check()?;
            let prime = prime?;
            if self.wants(round, &imagined, &prime)? {
                imagined.suppose(&prime, self.guesses_no_root(round, &prime)?)?;
                needs.push(prime.into_owned());
            }
        }
        Ok(needs)
    }

    fn is_over(&self, round: Round, cases: &Cases<R>) -> bool {
        match round {
            Round::Search => !cases.may_be_reducible || cases.seen.len() >= SEARCH,
            Round::Thin => cases.resolvents.are_few(self.price),
            Round::Decide => cases.is_settled(),
        }
    }

    fn wants(&self, round: Round, cases: &Cases<R>, prime: &Prime) -> Result<bool, Error> {
        if cases.seen.contains_key(prime) {
            return Ok(false);
        }
        Ok(match round {
            Round::Search => true,
            Round::Thin => {
                cases.resolvents.could_thin(prime)? && self.guesses_no_root(round, prime)?
            }
            Round::Decide => cases.is_open(prime)?,
        })
    }

    /// The answer of the case that is expected, or else the one that the round hopes for.
    fn guesses_no_root(&self, round: Round, prime: &Prime) -> Result<bool, Error> {
        match self.expected {
            Expected::Irreducible(algebra) => Ok(R::Algebras::is_rootless(algebra, prime)?),
            Expected::Nothing | Expected::Reducible => Ok(round == Round::Thin),
        }
    }
}
