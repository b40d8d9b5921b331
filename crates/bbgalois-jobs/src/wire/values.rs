//! Numbers, formulas and primes in JSON.

use std::fmt::Display;

use bbgalois::{Element, Frobenius, Int, Prime, Reading};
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

/// An array whose items are made as they are written, by the iterator that the function gives.
pub(super) struct Streamed<F>(pub F);

impl<F: Fn() -> I, I: IntoIterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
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

#[derive(Serialize)]
pub(super) struct FrobeniusKeys {
    trace: Number,
    determinant: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    precision: Option<u32>,
}

impl From<&Frobenius> for FrobeniusKeys {
    fn from(value: &Frobenius) -> Self {
        FrobeniusKeys {
            trace: Number(value.trace.clone()),
            determinant: Number(value.determinant.clone()),
            precision: value.precision(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct ReadingKeys {
    #[serde(flatten)]
    prime: PrimeKeys,
    #[serde(flatten)]
    value: FrobeniusKeys,
}

impl From<&Reading> for ReadingKeys {
    fn from(reading: &Reading) -> Self {
        ReadingKeys { prime: (&reading.prime).into(), value: (&reading.frobenius).into() }
    }
}

/// The JSON of each item.
pub(super) fn each<'a, T: 'a, K: From<&'a T>>(items: impl IntoIterator<Item = &'a T>) -> Vec<K> {
    items.into_iter().map(K::from).collect()
}
