//! Numbers, formulas and primes in JSON.

use std::fmt::Display;

use bbgalois::{Coefficient, CoefficientField, Element, Frobenius, Int, Lambda, Prime, Reading};
use serde::ser::Error;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

/// A JSON number of any size.
pub(super) struct Number(pub Int);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_i64() {
            Some(small) => serializer.serialize_i64(small),
            None => RawValue::from_string(self.0.to_string())
                .map_err(S::Error::custom)?
                .serialize(serializer),
        }
    }
}

/// The string that displays a value.
pub(super) struct Text<T>(pub T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

pub(super) fn texts<T>(items: &[T]) -> Vec<Text<&T>> {
    items.iter().map(Text).collect()
}

#[derive(Serialize)]
pub(super) struct PrimeKeys {
    label: Text<Prime>,
    norm: Number,
    generators: (Text<Int>, Text<Element>),
}

impl From<&Prime> for PrimeKeys {
    fn from(prime: &Prime) -> Self {
        PrimeKeys {
            label: Text(prime.clone()),
            norm: Number(prime.norm().clone()),
            generators: (Text(prime.characteristic().clone()), Text(prime.generator())),
        }
    }
}

/// An array of primes.
pub(super) struct Primes<'a>(pub &'a [Prime]);

impl Serialize for Primes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(PrimeKeys::from))
    }
}

/// The ring in which values lie. A user of integer traces meets only `ell`.
#[derive(Serialize)]
pub(super) struct RingKeys<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    ell: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    coefficients: Option<Text<&'a CoefficientField>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lambda: Option<Text<&'a Lambda>>,
}

impl<'a> RingKeys<'a> {
    pub fn new(field: &'a CoefficientField, lambda: Option<&'a Lambda>) -> Self {
        RingKeys {
            ell: lambda.map(Lambda::ell),
            coefficients: (!field.is_rational()).then_some(Text(field)),
            lambda: lambda.filter(|_| !field.is_rational()).map(Text),
        }
    }
}

/// A trace or a determinant: a number if it is an integer and its field is Q, and otherwise a formula.
#[derive(Serialize)]
#[serde(untagged)]
enum Value<'a> {
    Integer(Number),
    Formula(Text<&'a Coefficient>),
}

#[derive(Serialize)]
pub(super) struct FrobeniusKeys<'a> {
    trace: Value<'a>,
    determinant: Value<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    precision: Option<u32>,
}

impl<'a> FrobeniusKeys<'a> {
    pub fn new(frobenius: &'a Frobenius<Coefficient>, field: &CoefficientField) -> Self {
        let value = |x: &'a Coefficient| match x.as_integer().filter(|_| field.is_rational()) {
            Some(integer) => Value::Integer(Number(integer.clone())),
            None => Value::Formula(Text(x)),
        };
        FrobeniusKeys {
            trace: value(&frobenius.trace),
            determinant: value(&frobenius.determinant),
            precision: frobenius.precision(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct ReadingKeys<'a> {
    #[serde(flatten)]
    prime: PrimeKeys,
    #[serde(flatten)]
    value: FrobeniusKeys<'a>,
}

impl<'a> ReadingKeys<'a> {
    pub fn new(reading: &'a Reading<Coefficient>, field: &CoefficientField) -> Self {
        ReadingKeys {
            prime: (&reading.prime).into(),
            value: FrobeniusKeys::new(&reading.frobenius, field),
        }
    }

    pub fn all(readings: &'a [Reading<Coefficient>], field: &CoefficientField) -> Vec<Self> {
        readings.iter().map(|reading| Self::new(reading, field)).collect()
    }
}

/// The JSON of each item.
pub(super) fn each<'a, T: 'a, K: From<&'a T>>(items: impl IntoIterator<Item = &'a T>) -> Vec<K> {
    items.into_iter().map(K::from).collect()
}
