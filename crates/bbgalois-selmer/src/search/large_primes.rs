//! Elements that are smooth but for one large prime. Two with the same prime make a relation.

use std::collections::HashMap;

use bbgalois_arith::{Int, Primality, Vector, primality, without_deadline};
use bbgalois_nf::Prime;

use super::base::{Base, side};
use super::setting::{Above, Setting};
use crate::factored::Relation;

/// Two elements that factor over the base and one more prime.
#[derive(Clone)]
pub(super) struct Pair {
    pub prime: Prime,
    /// Their valuations over the base, and at the prime, where these are ±1.
    pub halves: [(Relation, i32); 2],
}

/// The elements that wait for a partner, by the norm of their large prime.
#[derive(Default)]
pub(super) struct Partials(HashMap<u64, Vec<Vector>>);

impl Partials {
    /// Takes an element whose cofactor seems to have the rough part `q`, and pairs it if it can.
    pub fn offer(
        &mut self,
        setting: &impl Setting,
        base: &Base,
        x: Vector,
        q: u64,
    ) -> Option<Pair> {
        let waiting: &mut Vec<Vector> = self.0.entry(q).or_default();
        if waiting.contains(&x) {
            return None;
        }
        let pair: Option<Pair> = waiting.first().and_then(|_| pair(setting, base, &x, waiting, q));
        waiting.extend(pair.is_none().then_some(x));
        pair
    }
}

/// The pair of `x` with the first of the `others` that has the same prime of norm `q`.
fn pair(
    setting: &impl Setting,
    base: &Base,
    x: &Vector,
    others: &[Vector],
    q: u64,
) -> Option<Pair> {
    let lies_over = |prime: &Prime, y: &Vector| {
        setting.norm_down(y).is_some_and(|norm| prime.local().contains(&norm))
    };
    let p: Int = Some(q.into()).filter(|p| primality(p) == Primality::Proved)?;
    let primes = without_deadline(|control| setting.base().primes_above_with(&p, 1, control));
    let prime: Prime = primes.into_iter().find(|prime| lies_over(prime, x))?;
    let y: &Vector = others.iter().find(|y| lies_over(&prime, y))?;
    let Above::Split(place, conjugate) = setting.above(&prime) else { return None };
    let half = |z: &Vector| {
        let (relation, _) = base.factor(setting, z.clone()).filter(|(_, rest)| *rest == p)?;
        Some((relation, side(&prime, &place, conjugate.as_ref(), z)?))
    };
    let halves: [(Relation, i32); 2] = [half(x)?, half(y)?];
    Some(Pair { prime, halves })
}
