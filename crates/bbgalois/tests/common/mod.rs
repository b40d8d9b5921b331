//! What the tests of the facade share. No one test file uses all of it.
#![allow(dead_code)]

use bbgalois::{
    BlackBox, Control, Conventions, Curve, Frobenius, Int, NumberField, Prime, SourceError, Table,
};

pub const CLASSES_74: &str = include_str!("../../../../fixtures/classes-74.tsv");
pub const CURVES: &str = include_str!("../../../../fixtures/curves.tsv");

pub fn rows(fixture: &str) -> impl Iterator<Item = Vec<&str>> {
    fixture.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

pub fn field(polynomial: &str) -> NumberField {
    NumberField::parse(polynomial).unwrap()
}

pub fn primes(field: &NumberField, ideal: &str) -> Vec<Prime> {
    field.prime_set(&[ideal], &Control::default()).unwrap()
}

pub fn curve(polynomial: &str, coefficients: &str) -> Curve {
    Curve::parse(&field(polynomial), coefficients).unwrap()
}

/// The curve, with these primes in S too.
pub fn curve_with(field: &NumberField, coefficients: &str, s: &[Prime]) -> Curve {
    Curve::new(
        field,
        &Curve::read_coefficients(field, coefficients).unwrap(),
        s,
        &Control::default(),
    )
    .unwrap()
}

/// The traces at the first `count` primes outside S.
pub fn traces(curve: &Curve, count: usize) -> Vec<(Prime, Int)> {
    let good = curve.field().primes().filter(|prime| !curve.ramified_primes().contains(prime));
    good.take(count)
        .map(|prime| (prime.clone(), curve.trace(&prime, &Control::default()).unwrap()))
        .collect()
}

/// A table with the field and S of the curve.
pub fn table(curve: &Curve, traces: &[(Prime, Int)], precision: Option<u32>) -> Table {
    let values = traces.iter().map(|(prime, trace)| (prime.clone(), trace.clone(), None));
    Table::new(curve.field(), curve.ramified_primes(), values, Conventions::new(None, precision))
        .unwrap()
}

/// A classical newform of the fixtures.
pub fn newform(level: u32, weight: u32, precision: Option<u32>) -> Table {
    let mut all = rows(include_str!("../../../../fixtures/newforms.tsv"));
    let row = all.find(|row| row[..2] == [level.to_string(), weight.to_string()]).unwrap();
    let conventions = Conventions::new(Some(weight), precision);
    Table::read_classical(&level.into(), &[], row[3].as_bytes(), conventions, &Control::default())
        .unwrap()
}

/// A curve whose values are dear, which records what it is asked.
pub struct Costly(pub Curve, pub Vec<Prime>);

impl BlackBox for Costly {
    fn field(&self) -> &NumberField {
        self.0.field()
    }

    fn ramified_primes(&self) -> &[Prime] {
        self.0.ramified_primes()
    }

    fn frobenius(
        &mut self,
        p: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius>, SourceError> {
        assert!(!self.1.contains(p), "{p} is asked twice");
        self.1.push(p.clone());
        self.0.frobenius(p, control)
    }
}
