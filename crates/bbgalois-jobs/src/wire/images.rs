//! The result of `images`.

use bbgalois::images::{ImageAt, Images, Subgroup, Witness};
use bbgalois::{Assumption, CoefficientField, Element, FieldError};
use serde::Serialize;

use super::values::{Number, Primes, ReadingKeys, RingKeys, Text, texts};

#[derive(Serialize)]
pub(super) struct ImagesKeys<'a> {
    #[serde(flatten)]
    ring: RingKeys<'a>,
    up_to: u32,
    images: Vec<ImageKeys<'a>>,
}

impl<'a> From<&'a Images> for ImagesKeys<'a> {
    fn from(found: &'a Images) -> Self {
        let field = &found.coefficients;
        ImagesKeys {
            ring: RingKeys::new(field, None),
            up_to: found.up_to,
            images: found.images.iter().map(|image| ImageKeys::new(image, field)).collect(),
        }
    }
}

#[derive(Serialize)]
struct ImageKeys<'a> {
    ell: u32,
    lambda: String,
    q: Number,
    large: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    image: Option<String>,
    #[serde(flatten)]
    evidence: EvidenceKeys<'a>,
    assumes: Vec<Text<&'a Assumption>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum EvidenceKeys<'a> {
    Large {
        witnesses: Vec<WitnessKeys<'a>>,
    },
    Other {
        left: Vec<Text<&'a Subgroup>>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        discriminants: Vec<Text<&'a Element>>,
        agreeing: usize,
        queried: Vec<WitnessKeys<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        needs: Option<Primes<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        reason: Option<Text<&'a FieldError>>,
    },
}

#[derive(Serialize)]
struct WitnessKeys<'a> {
    #[serde(flatten)]
    reading: ReadingKeys<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    against: Vec<Text<&'a Subgroup>>,
}

impl<'a> ImageKeys<'a> {
    fn new(image: &'a ImageAt, field: &CoefficientField) -> Self {
        let witness = |witness: &'a Witness| WitnessKeys {
            reading: ReadingKeys::new(&witness.reading, field),
            against: texts(&witness.against),
        };
        let witnesses = image.witnesses.iter().map(witness).collect();
        let evidence = if image.is_large() {
            EvidenceKeys::Large { witnesses }
        } else {
            EvidenceKeys::Other {
                left: texts(&image.left),
                discriminants: texts(&image.discriminants),
                agreeing: image.values_read,
                queried: witnesses,
                needs: (!image.needs.is_empty()).then_some(Primes(&image.needs)),
                reason: image.stopped_by.as_ref().map(Text),
            }
        };
        ImageKeys {
            ell: image.lambda.ell(),
            lambda: image.lambda.to_string(),
            q: Number(image.q().clone()),
            large: image.is_large(),
            image: image.image(),
            evidence,
            assumes: texts(&image.assumes),
        }
    }
}
