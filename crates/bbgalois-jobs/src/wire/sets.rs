//! The result of `test-sets`.

use bbgalois::{Cubic, CubicGroup, Element, F2Vec, ListedCubic, SpecialPrime};
use serde::Serialize;

use super::values::{PrimeKeys, Primes, Text, each, texts};
use crate::Sets;

#[derive(Serialize)]
pub(super) struct SetsKeys<'a> {
    basis: Vec<Text<&'a Element>>,
    #[serde(rename = "T0", skip_serializing_if = "Option::is_none")]
    t0: Option<Primes<'a>>,
    #[serde(rename = "T1")]
    t1: Primes<'a>,
    #[serde(rename = "T2")]
    t2: Primes<'a>,
    #[serde(flatten)]
    special: Option<SpecialKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cubics: Option<Vec<CubicKeys<'a>>>,
}

impl<'a> From<&'a Sets> for SetsKeys<'a> {
    fn from(sets: &'a Sets) -> Self {
        let special = sets.special.as_ref().map(|(basis, primes)| SpecialKeys {
            special_basis: texts(basis),
            special_t2: each(primes),
        });
        SetsKeys {
            basis: texts(&sets.basis),
            t0: sets.cubics.as_ref().map(|list| Primes(&list.t0)),
            t1: Primes(&sets.t1),
            t2: Primes(&sets.t2),
            special,
            cubics: sets.cubics.as_ref().map(|list| each(&list.cubics)),
        }
    }
}

#[derive(Serialize)]
struct SpecialKeys<'a> {
    special_basis: Vec<Text<&'a Element>>,
    #[serde(rename = "special_T2")]
    special_t2: Vec<SpecialPrimeKeys<'a>>,
}

#[derive(Serialize)]
struct SpecialPrimeKeys<'a> {
    #[serde(flatten)]
    prime: PrimeKeys,
    indices: &'a [usize],
}

impl<'a> From<&'a SpecialPrime> for SpecialPrimeKeys<'a> {
    fn from(special: &'a SpecialPrime) -> Self {
        SpecialPrimeKeys { prime: (&special.prime).into(), indices: &special.indices }
    }
}

#[derive(Serialize)]
struct CubicKeys<'a> {
    polynomial: Text<&'a Cubic>,
    group: Text<CubicGroup>,
    signature: Text<&'a F2Vec>,
}

impl<'a> From<&'a ListedCubic> for CubicKeys<'a> {
    fn from(cubic: &'a ListedCubic) -> Self {
        CubicKeys {
            polynomial: Text(&cubic.polynomial),
            group: Text(cubic.group),
            signature: Text(&cubic.signature),
        }
    }
}
