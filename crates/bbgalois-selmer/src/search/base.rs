//! The factor base, and factoring over it.

use bbgalois_arith::{Int, Vector};
use bbgalois_nf::Prime;
use smallvec::SmallVec;

use super::setting::{Above, Place, Setting};
use super::smooth::{Divisor, rough_part, strip_word};
use crate::factored::Relation;

/// A prime of K in the base.
pub(crate) struct Entry<'a> {
    pub prime: &'a Prime,
    /// The primes above it, unless it ramifies.
    pub places: Option<(Place, Option<Place>)>,
}

/// The entries above one prime number.
struct Family<'a> {
    p: &'a Int,
    /// For a small odd p.
    divisor: Option<Divisor>,
    members: SmallVec<[u32; 4]>,
    /// Whether no other prime of K lies above p.
    is_complete: bool,
}

/// Primes of K that are not inert, in the order in which they were given.
pub(crate) struct Base<'a> {
    pub entries: Vec<Entry<'a>>,
    /// By increasing p.
    families: Vec<Family<'a>>,
    divisors: Vec<Divisor>,
    /// The largest of the divisors, leaving out any of S that are far beyond the rest.
    pub largest: u64,
}

/// Larger primes, which are there because they are in S, are not looked for in passing.
pub(super) const LARGEST_DIVISOR: u64 = 1 << 16;

/// Small primes of the base are seldom further apart than this.
const WIDEST_GAP: u64 = 60;

impl<'a> Base<'a> {
    pub fn new(setting: &impl Setting, primes: impl Iterator<Item = &'a Prime>) -> Self {
        let entry = |prime: &'a Prime| match setting.above(prime) {
            Above::Inert => None,
            Above::Ramified(_) => Some(Entry { prime, places: None }),
            Above::Split(place, conjugate) => {
                Some(Entry { prime, places: Some((place, conjugate)) })
            }
        };
        let entries: Vec<Entry> = primes.filter_map(entry).collect();
        let prime = |i: u32| -> &'a Prime { entries[i as usize].prime };
        let mut order: Vec<u32> = (0..entries.len() as u32).collect();
        order.sort_by_key(|&i| prime(i).characteristic());
        let family = |members: &[u32]| {
            let p: &Int = prime(members[0]).characteristic();
            let small: Option<u64> = p.to_u64().filter(|p| (3..LARGEST_DIVISOR).contains(p));
            let degree =
                |&i: &u32| prime(i).ramification_index() as usize * prime(i).residue_degree();
            let is_complete = members.iter().map(degree).sum::<usize>() == setting.base().degree();
            Family { p, divisor: small.map(Divisor::new), members: members.into(), is_complete }
        };
        let same = |&i: &u32, &j: &u32| prime(i).characteristic() == prime(j).characteristic();
        let families: Vec<Family> = order.chunk_by(same).map(family).collect();
        let divisors: Vec<Divisor> = families.iter().filter_map(|family| family.divisor).collect();
        let sizes = families.iter().filter_map(|family| family.p.to_u64());
        let is_near = |last: u64, p: u64| p < LARGEST_DIVISOR.min(last + WIDEST_GAP.max(last / 2));
        let largest: u64 = sizes.fold(2, |last, p| if is_near(last, p) { p } else { last });
        Base { entries, families, divisors, largest }
    }

    /// The entries that are not ramified and have a norm below `bound`.
    pub fn split_below(&self, bound: u64) -> impl Iterator<Item = usize> {
        let counts =
            move |entry: &Entry| entry.places.is_some() && *entry.prime.norm() < bound.into();
        (0..self.entries.len()).filter(move |&i| counts(&self.entries[i]))
    }

    /// The prime numbers all of whose factors in K are in the base.
    pub fn smooth_numbers(&self) -> impl Iterator<Item = &Int> {
        self.families.iter().filter(|family| family.is_complete).map(|family| family.p)
    }

    /// The [`rough_part`] of a norm over the base. This only picks out candidates.
    #[inline]
    pub fn rough_part(&self, norm: u128, enough: u64, typical: Option<u128>) -> Option<u64> {
        (norm != 0 && norm >> 127 == 0)
            .then(|| rough_part(norm, &self.divisors, enough, typical))?
    }

    /// The same for a positive word.
    #[inline]
    pub fn rough_word(&self, norm: u64, enough: u64) -> u64 {
        let rest: u64 = strip_word(norm >> norm.trailing_zeros(), &self.divisors, enough);
        if rest <= enough { 1 } else { rest }
    }

    /// The exact factorisation of `x` over the base, and the norm of what is left.
    pub fn factor(&self, setting: &impl Setting, x: Vector) -> Option<(Relation, Int)> {
        let below: Vector = setting.norm_down(&x)?;
        let mut unseen: Int = setting.base().ring().table.norm(&below).abs();
        let word_of = |n: &Int| n.to_u128().filter(|n| n >> 127 == 0);
        let (mut word, mut rest) = (word_of(&unseen), Int::ONE);
        let mut relation = Relation { element: x, valuations: SmallVec::new() };
        for family in &self.families {
            let may_divide: bool = match (word, &family.divisor) {
                (Some(1), _) => break,
                (Some(word), Some(divisor)) => divisor.divides(word),
                (None, Some(_)) => family.p.to_u64().is_some_and(|p| unseen.mod_u64(p) == 0),
                (_, None) => true,
            };
            let power: u32 = if may_divide { unseen.remove(family.p) } else { 0 };
            if power > 0 {
                let explained: u32 = self.record(family, power, &below, &mut relation)?;
                rest *= family.p.pow(power - explained);
                word = word_of(&unseen);
            }
        }
        Some((relation, rest * unseen))
    }

    /// Records the valuations of a relation at a family, given its norm `below` to K and the `power`
    /// of p in its absolute norm. Returns how much of that power they explain, or `None` if the
    /// element lies in both a prime and its conjugate.
    fn record(
        &self,
        family: &Family,
        power: u32,
        below: &[Int],
        relation: &mut Relation,
    ) -> Option<u32> {
        let entry = |i: u32| &self.entries[i as usize];
        let degree = |i: u32| entry(i).prime.residue_degree() as u32;
        let mut dividing: SmallVec<[u32; 4]> = family.members.clone();
        if dividing.len() > 1 || !family.is_complete {
            dividing.retain(|i| entry(*i).prime.local().contains(below));
        }
        let least: u32 = dividing.iter().map(|&i| degree(i)).sum();
        let mut explained: u32 = 0;
        for &i in &dividing {
            let Entry { prime, places } = entry(i);
            // The power is the sum of degree times valuation over all the primes above p.
            let valuation: u32 = match dividing.len() {
                _ if least == power => 1,
                1 if family.is_complete => power / least,
                _ => prime.local().valuation(below),
            };
            let sign: i32 = match places {
                Some((place, conjugate)) => {
                    side(prime, place, conjugate.as_ref(), &relation.element)?
                }
                None => 1,
            };
            relation.valuations.push((i, sign * i32::try_from(valuation).ok()?));
            explained += degree(i) * valuation;
        }
        Some(explained)
    }
}

/// For an `x` whose norm lies in `prime`: 1 if it lies in the place alone, and −1 if in the
/// conjugate alone.
pub(super) fn side(
    prime: &Prime,
    place: &Place,
    conjugate: Option<&Place>,
    x: &[Int],
) -> Option<i32> {
    match conjugate.map(|conjugate| conjugate.contains(prime, x)) {
        Some(true) => (!place.contains(prime, x)).then_some(-1),
        _ => Some(1),
    }
}
