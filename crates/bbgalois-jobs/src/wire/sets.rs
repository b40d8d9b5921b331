//! The result of `test-sets`.

use std::fmt::Display;

use bbgalois::{
    Cubic, CubicGroup, Element, F2Vec, ListedCubic, ListedQuartic, Polynomial, QuarticGroup,
    QuarticList, SpecialPrime,
};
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
}

impl<'a> From<&'a Sets> for SetsKeys<'a> {
    fn from(sets: &'a Sets) -> Self {
        let special = sets.special.as_ref().map(|(basis, primes)| SpecialKeys {
            special_basis: texts(basis),
            special_t2: each(primes),
        });
        SetsKeys {
            basis: texts(&sets.basis),
            t0: sets.cubics.as_ref().map(|cubics| Primes(cubics.catalogue().t0())),
            t1: Primes(&sets.t1),
            t2: Primes(&sets.t2),
            special,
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

/// A cubic or a quartic field.
#[derive(Serialize)]
#[serde(bound = "")]
pub(super) struct FieldKeys<'a, P: Display, G: Display> {
    polynomial: Text<&'a P>,
    group: Text<G>,
    signature: Text<&'a F2Vec>,
}

pub(super) type CubicKeys<'a> = FieldKeys<'a, Cubic, CubicGroup>;
type QuarticKeys<'a> = FieldKeys<'a, Polynomial, QuarticGroup>;

impl<'a> From<&'a ListedCubic> for CubicKeys<'a> {
    fn from(ListedCubic { polynomial, group, signature, .. }: &'a ListedCubic) -> Self {
        FieldKeys { polynomial: Text(polynomial), group: Text(*group), signature: Text(signature) }
    }
}

impl<'a> From<&'a ListedQuartic> for QuarticKeys<'a> {
    fn from(ListedQuartic { polynomial, group, signature, .. }: &'a ListedQuartic) -> Self {
        FieldKeys { polynomial: Text(polynomial), group: Text(*group), signature: Text(signature) }
    }
}

#[derive(Serialize)]
pub(super) struct QuarticsKeys<'a> {
    ell: u32,
    discriminant: Text<&'a Element>,
    #[serde(rename = "T0")]
    t0: Primes<'a>,
    quartics: Vec<QuarticKeys<'a>>,
    products: Vec<QuarticKeys<'a>>,
}

impl<'a> From<&'a QuarticList> for QuarticsKeys<'a> {
    fn from(list: &'a QuarticList) -> Self {
        QuarticsKeys {
            ell: 3,
            discriminant: Text(&list.discriminant),
            t0: Primes(&list.t0),
            quartics: each(&list.quartics),
            products: each(&list.products),
        }
    }
}
