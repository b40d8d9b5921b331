//! Discriminants, and the cubic fields of all of them.
#![allow(missing_docs, reason = "criterion generates an undocumented function")]

use bbgalois_nf::{Control, Error, NumberField};
use bbgalois_selmer::{Discriminants, Proof};
use criterion::{Criterion, criterion_group, criterion_main};

fn run(c: &mut Criterion) {
    for polynomial in ["x", "x^2 - x + 6", "x^4 - x^3 - 3*x^2 + x + 1"] {
        let (field, control) =
            (NumberField::parse(polynomial).expect("it is a field"), Control::default());
        let group = || {
            Discriminants::new(&field, &field.prime_set(&["6"], &control)?, Proof::Auto, &control)
        };
        let spaces = || -> Result<(), Error> {
            let group = group()?;
            group.for_each_cubic_space(&group.basis(), &control, Ok, |_| Ok(()))
        };
        c.bench_function(&format!("K(S,2)_u of {polynomial} outside 6"), |b| {
            b.iter(|| group().expect("it is small"))
        });
        c.bench_function(&format!("cubic spaces of {polynomial} outside 6"), |b| {
            b.iter(|| spaces().expect("they are few"))
        });
    }
}

/// Fields of large discriminant or high degree: the search, and then a small basis.
fn hard_fields(c: &mut Criterion) {
    let (mut benchmarks, control) = (c.benchmark_group("outside 2"), Control::default());
    benchmarks.sample_size(10);
    for polynomial in
        ["x^2 + 10^40 + 121", "x^3 - x - 1000000000039", "x^12 - x - 101", "x^24 - x - 1"]
    {
        let field = NumberField::parse(polynomial).expect("it is a field");
        let group = || Discriminants::new(&field, &field.primes_above(2)?, Proof::Auto, &control);
        let basis = || -> Result<Vec<_>, Error> {
            let group = group()?;
            group.basis().iter().map(|delta| group.element(delta)).collect()
        };
        benchmarks.bench_function(format!("K(S,2)_u of {polynomial}"), |b| {
            b.iter(|| group().expect("it is within the limits"))
        });
        benchmarks.bench_function(format!("and its basis, for {polynomial}"), |b| {
            b.iter(|| basis().expect("it is within the limits"))
        });
    }
}

criterion_group!(benches, run, hard_fields);
criterion_main!(benches);
