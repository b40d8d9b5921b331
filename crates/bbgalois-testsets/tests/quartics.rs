//! The lists of quartic fields, against published counts and PARI.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use bbgalois_linalg::Vector;
use bbgalois_testsets::nf::{Control, Extension, NumberField, Polynomial};
use bbgalois_testsets::selmer::{Discriminants, Proof};
use bbgalois_testsets::{ListedQuartic, QuarticList};

fn list(field: &NumberField, s: &[&str], delta: &str) -> QuarticList {
    let control = Control::default();
    let s = field.prime_set(s, &control).unwrap();
    let group = Arc::new(Discriminants::new(field, &s, Proof::Auto, &control).unwrap());
    let delta = group.class_of(&field.element(delta).unwrap(), &control).unwrap();
    QuarticList::new(&group, &delta, &control).unwrap()
}

fn counts(quartics: &[ListedQuartic]) -> String {
    let mut counts = BTreeMap::new();
    quartics.iter().for_each(|quartic| *counts.entry(quartic.group).or_insert(0) += 1);
    format!("{counts:?}")
}

/// At each prime of T0, 1 if no prime of degree 1 lies above it.
fn signature(field: &NumberField, polynomial: &Polynomial, list: &QuarticList) -> Vec<u8> {
    let extension = Extension::new(field, polynomial, &[], &Control::default()).unwrap();
    let rootless = |prime| extension.primes_above(prime).unwrap()[0].norm() != prime.norm();
    list.t0.iter().map(|prime| u8::from(rootless(prime))).collect()
}

fn bits(quartic: &ListedQuartic) -> Vec<u8> {
    (0..quartic.signature.length()).map(|i| quartic.signature.get(i)).collect()
}

#[test]
fn the_counts_of_cremona_and_pacetti_over_the_gaussian_field() {
    let k = NumberField::parse("x^2 + 1").unwrap();
    let list = list(&k, &["1+i", "3", "4+5*i"], "-3");
    assert_eq!(counts(&list.quartics), "{C4: 8, D4: 8, S4: 79}");
    assert_eq!(counts(&list.products), "{C2xC2: 7}");

    let all: HashSet<Vec<u8>> = list.quartics.iter().chain(&list.products).map(bits).collect();
    assert!(all.len() == 102 && all.iter().all(|signature| signature.contains(&1)));
    for quartic in &list.quartics {
        assert_eq!(signature(&k, &quartic.polynomial, &list), bits(quartic));
    }
    // The field of the 3-torsion of the curve [i+1, i−1, i+1, −5i, 2i].
    let coefficients = ["i-1", "4", "0", "i-1"].map(|c| k.element(c).unwrap());
    let theirs = Polynomial::new(&k, coefficients.to_vec()).unwrap();
    let wanted = signature(&k, &theirs, &list);
    let ours = list.quartics.iter().find(|quartic| bits(quartic) == wanted).unwrap();
    let discriminant = |f| Extension::new(&k, f, &[], &Control::default()).unwrap();
    assert_eq!(
        discriminant(&ours.polynomial).field().discriminant(),
        discriminant(&theirs).field().discriminant()
    );
    assert!(ours.polynomial.height() <= theirs.height());
}

/// Each row is S, Δ, and the group and discriminant of each quartic field, from `nflist`.
#[test]
fn the_fields_over_q_are_those_of_pari() {
    let q = NumberField::rationals();
    let rows = include_str!("../../../fixtures/quartic-fields.tsv").lines();
    for row in rows.filter(|row| !row.starts_with('#')) {
        let [s, delta, fields] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let describe = |quartic: &ListedQuartic| {
            let field = Extension::new(&q, &quartic.polynomial, &[], &Control::default()).unwrap();
            format!("{}:{}", quartic.group, field.field().discriminant())
        };
        let mut ours: Vec<String> = list(&q, &[s], delta).quartics.iter().map(describe).collect();
        let mut theirs: Vec<&str> = fields.split_whitespace().collect();
        ours.sort();
        theirs.sort();
        assert_eq!(ours, theirs, "outside {s} with the discriminant {delta}");
    }
}
