//! The residual representation, at 2 or at 3.

use bbgalois::{Cubic, Element, Image, ImageMod3, Polynomial, Residual, ResidualMod3};
use serde::Serialize;

use super::values::{Primes, Text, texts};

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum ResidualKeys<'a> {
    Two {
        image: Text<Image>,
        #[serde(skip_serializing_if = "Option::is_none")]
        cubic: Option<Text<&'a Cubic>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        discriminant: Option<Text<&'a Element>>,
        primes: Primes<'a>,
        auxiliary_fields: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        norm_bound: Option<u64>,
    },
    Three {
        image: Text<ImageMod3>,
        discriminant: Text<&'a Element>,
        #[serde(skip_serializing_if = "Option::is_none")]
        quartic: Option<Text<&'a Polynomial>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        octic: Option<Text<&'a Polynomial>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        octic_limit: Option<&'a str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        characters: Option<Vec<Text<&'a Element>>>,
        primes: Primes<'a>,
        twist_primes: Primes<'a>,
        auxiliary_fields: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        norm_bound: Option<u64>,
    },
}

impl<'a> ResidualKeys<'a> {
    /// The one that a result has, if any.
    pub fn new(two: &'a Option<Residual>, three: &'a Option<ResidualMod3>) -> Option<Self> {
        let at_two = two.as_ref().map(|residual| ResidualKeys::Two {
            image: Text(residual.image),
            cubic: residual.cubic.as_ref().map(Text),
            discriminant: residual.discriminant.as_ref().map(Text),
            primes: Primes(&residual.primes),
            auxiliary_fields: residual.auxiliary_fields,
            norm_bound: residual.norm_bound,
        });
        let at_three = three.as_ref().map(|residual| ResidualKeys::Three {
            image: Text(residual.image),
            discriminant: Text(&residual.discriminant),
            quartic: residual.quartic.as_ref().map(Text),
            octic: residual.octic.as_ref().map(Text),
            octic_limit: residual.octic_limit.as_deref(),
            characters: residual.characters.as_ref().map(|pair| texts(pair)),
            primes: Primes(&residual.primes),
            twist_primes: Primes(&residual.twist_primes),
            auxiliary_fields: residual.auxiliary_fields,
            norm_bound: residual.norm_bound,
        });
        at_two.or(at_three)
    }
}
