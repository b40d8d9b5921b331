//! The results of `find` and of `curves`.

use bbgalois::search::{CurveList, Family, Found, MinimalModel};
use bbgalois::{Element, Prime};
use serde::Serialize;

use super::comparison::ComparisonKeys;
use super::values::{Number, PrimeKeys, Primes, Text, each, texts};

#[derive(Serialize)]
struct CurveKeys<'a> {
    curve: Vec<Text<&'a Element>>,
    j: Text<Element>,
    conductor: ConductorKeys,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_minimal_at: Option<Primes<'a>>,
}

#[derive(Serialize)]
struct ConductorKeys {
    norm: Number,
    factors: Vec<FactorKeys>,
}

#[derive(Serialize)]
struct FactorKeys {
    #[serde(flatten)]
    prime: PrimeKeys,
    exponent: i64,
}

impl<'a> From<&'a MinimalModel> for CurveKeys<'a> {
    fn from(MinimalModel { model, conductor, not_minimal_at, .. }: &'a MinimalModel) -> Self {
        let factor = |(prime, exponent): &(Prime, i64)| FactorKeys {
            prime: prime.into(),
            exponent: *exponent,
        };
        CurveKeys {
            curve: texts(model.coefficients()),
            j: Text(model.j()),
            conductor: ConductorKeys {
                norm: Number(conductor.norm().unwrap_or_default()),
                factors: conductor.factors().iter().map(factor).collect(),
            },
            not_minimal_at: (!not_minimal_at.is_empty()).then_some(Primes(not_minimal_at)),
        }
    }
}

#[derive(Serialize)]
pub(super) struct FoundKeys<'a> {
    #[serde(flatten)]
    curve: Option<CurveKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    twists: Option<Number>,
    #[serde(flatten)]
    extent: ExtentKeys,
    #[serde(flatten)]
    comparison: Option<ComparisonKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a String>,
}

#[derive(Serialize)]
struct ExtentKeys {
    reach: u64,
    algebras: usize,
    lattices: u64,
}

impl<'a> From<&'a Found> for FoundKeys<'a> {
    fn from(found: &'a Found) -> Self {
        let curve = found.curve.as_ref();
        FoundKeys {
            curve: curve.map(|curve| (&curve.minimal).into()),
            twists: curve.filter(|_| !found.is_proved()).map(|curve| Number(curve.twists.clone())),
            extent: ExtentKeys {
                reach: found.reach as u64,
                algebras: found.algebras,
                lattices: found.lattices,
            },
            comparison: found.comparison().map(ComparisonKeys::from),
            reason: curve.and_then(|curve| curve.comparison.as_ref().err()),
        }
    }
}

#[derive(Serialize)]
pub(super) struct CurveListKeys<'a> {
    count: Number,
    #[serde(flatten)]
    extent: ExtentKeys,
    families: Vec<FamilyKeys<'a>>,
}

#[derive(Serialize)]
struct FamilyKeys<'a> {
    #[serde(flatten)]
    curve: CurveKeys<'a>,
    twists: Number,
}

impl<'a> From<&'a Family> for FamilyKeys<'a> {
    fn from(family: &'a Family) -> Self {
        FamilyKeys { curve: family.curve().into(), twists: Number(family.twist_count()) }
    }
}

impl<'a> From<&'a CurveList> for CurveListKeys<'a> {
    fn from(list: &'a CurveList) -> Self {
        CurveListKeys {
            count: Number(list.count()),
            extent: ExtentKeys {
                reach: list.reach as u64,
                algebras: list.algebras,
                lattices: list.lattices,
            },
            families: each(&list.families),
        }
    }
}

/// One of all the curves of a list.
#[derive(Serialize)]
pub(super) struct TwistKeys<'a> {
    family: usize,
    curve: Vec<Text<&'a Element>>,
    conductor_norm: Number,
}

impl<'a> TwistKeys<'a> {
    pub fn new(family: usize, MinimalModel { model, conductor, .. }: &'a MinimalModel) -> Self {
        let conductor_norm = Number(conductor.norm().unwrap_or_default());
        TwistKeys { family, curve: texts(model.coefficients()), conductor_norm }
    }
}
