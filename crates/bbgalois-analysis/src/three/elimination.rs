//! Which primes to ask, and when to build the resolvents, until one case is left.

use bbgalois_nf::{Control, Prime};
use bbgalois_testsets::{Quartic, scan};

use super::cases::Cases;
use crate::residual::by_values;
use crate::supply::{Scan, Supply};
use crate::{Error, Options};

/// Each resolvent that is built spares primes. So they are all built at once if that takes at most
/// so many seconds, by the guess from sizes: for cheap values, and for precious ones.
const BUILT_FOR_CHEAP_VALUES: f64 = 0.01;
const BUILT_FOR_PRECIOUS_VALUES: f64 = 0.5;
/// If the values run out, the resolvents are still built up to so many seconds.
const BUILT_AT_A_PINCH: f64 = 20.0;
/// So many primes are asked for one without a root, before many resolvents are built. With an
/// irreducible image at least a quarter of all primes have none.
const SEARCH: usize = 24;
/// No true representation needs this many values to thin out the resolvents, nor to choose among
/// the algebras that are left.
const QUESTIONS: usize = 1000;

/// A round of questions.
#[derive(Clone, Copy)]
enum Round<'a> {
    /// Seeks a prime without a root, which shows that the image is irreducible.
    Search,
    /// Seeks double transpositions, until the resolvents take at most so many seconds to build. With
    /// a guide, only primes that give one are asked.
    Thin(f64, Option<&'a Quartic>),
    /// Asks wherever the cases that are built disagree.
    Decide(Option<&'a Quartic>),
}

impl Round<'_> {
    fn is_over(self, cases: &Cases) -> bool {
        match self {
            Round::Search => !cases.may_be_reducible || cases.seen_count() >= SEARCH,
            Round::Thin(seconds, _) => is_quick(cases, seconds),
            Round::Decide(_) => cases.is_settled(),
        }
    }

    fn wants(self, cases: &Cases, prime: &Prime) -> Result<bool, Error> {
        Ok(!cases.has_seen(prime)
            && match self {
                Round::Search => true,
                Round::Thin(..) => cases.could_thin(prime)? && self.guess(prime)?,
                Round::Decide(_) => cases.is_open(prime)?,
            })
    }

    /// Whether to suppose that there is no root at a prime without a value.
    fn guess(self, prime: &Prime) -> Result<bool, Error> {
        Ok(match self {
            Round::Thin(_, Some(guide)) | Round::Decide(Some(guide)) => {
                guide.cycles(prime)?.is_rootless()
            }
            Round::Thin(..) => true,
            _ => false,
        })
    }

    /// Plays the round, and says whether the supply had enough values for it.
    fn play<S: Supply>(
        self,
        cases: &mut Cases,
        supply: &mut S,
        control: &Control,
    ) -> Result<bool, S::Stop> {
        let (group, limit) = (cases.group.clone(), cases.seen_count() + QUESTIONS);
        let mut primes = Scan::new(&group, supply);
        while !self.is_over(cases)
            && cases.seen_count() < limit
            && let Some(prime) = primes.next(supply)
        {
            control.check().map_err(Error::from)?;
            let prime = prime?;
            if self.wants(cases, &prime)?
                && let Some(value) = supply.residues(&prime)?
            {
                cases.observe(&prime, value)?;
            }
        }
        Ok(self.is_over(cases))
    }

    /// The primes that would end the round, if their values were as guessed.
    fn needs(self, cases: &Cases, control: &Control) -> Result<Vec<Prime>, Error> {
        let (mut imagined, mut needs) = (cases.clone(), Vec::new());
        for prime in scan(&cases.group) {
            if self.is_over(&imagined) || needs.len() == QUESTIONS {
                break;
            }
            control.check()?;
            let prime = prime?;
            if self.wants(&imagined, &prime)? {
                imagined.suppose(&prime, self.guess(&prime)?)?;
                needs.push(prime.into_owned());
            }
        }
        Ok(needs)
    }
}

/// Whether the resolvents take at most so long to build. One field may be the true one.
fn is_quick(cases: &Cases, seconds: f64) -> bool {
    cases.unbuilt_dimension() <= 1 || cases.seconds_to_build() <= seconds
}

/// How an elimination ended.
pub(super) struct Ending {
    /// Empty if one case is left, and otherwise primes that would rule out more.
    pub needs: Vec<Prime>,
    /// The norm up to which all primes were asked, if that proves the reducible case.
    pub norm_bound: Option<u64>,
}

/// Rules out cases, first by the values that the supply has given. One case may be `expected`.
pub(super) fn run<S: Supply>(
    cases: &mut Cases,
    supply: &mut S,
    expected: Option<&Cases>,
    options: &Options,
) -> Result<Ending, S::Stop> {
    let (control, guide) = (&options.control, expected.and_then(Cases::quartic));
    let seconds = match expected.is_some() || supply.is_costly() {
        true => BUILT_FOR_PRECIOUS_VALUES,
        false => BUILT_FOR_CHEAP_VALUES,
    };
    let needing = |round: Round, cases: &Cases| -> Result<Ending, S::Stop> {
        Ok(Ending { needs: round.needs(cases, control)?, norm_bound: None })
    };
    // Whether the values run out in a round, with too many resolvents left to do without it.
    let is_stuck = |round: Round, cases: &mut Cases, supply: &mut S| -> Result<bool, S::Stop> {
        Ok(!round.play(cases, supply, control)? && !is_quick(cases, BUILT_AT_A_PINCH))
    };
    cases.observe_given(supply)?;

    // Spare resolvents: all of them if the image is reducible, and all but a few if it is not.
    if expected.is_none() && !is_quick(cases, seconds) && is_stuck(Round::Search, cases, supply)? {
        return needing(Round::Search, cases);
    }
    if cases.may_be_reducible && guide.is_none() && !is_quick(cases, seconds) {
        let proof = by_values(&cases.group, 3, cases.seconds_to_build(), supply, options)?;
        cases.observe_given(supply)?;
        if let Some((bound, primes)) = proof {
            cases.conclude_reducible(primes);
            return Ok(Ending { needs: Vec::new(), norm_bound: Some(bound) });
        }
    }
    let thin = Round::Thin(seconds, guide.as_ref());
    if (!cases.may_be_reducible || guide.is_some()) && is_stuck(thin, cases, supply)? {
        return needing(thin, cases);
    }

    cases.build(options)?;
    let decide = Round::Decide(guide.as_ref());
    decide.play(cases, supply, control)?;
    needing(decide, cases)
}
