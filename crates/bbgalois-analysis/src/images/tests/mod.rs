//! The criterion, on every subgroup of GL₂(F_q) for q up to 13.

mod groups;

use bbgalois_arith::{FiniteField, Int};
use bbgalois_linalg::{F2Vec, Vector};

use super::criterion::{Sieve, Subgroup};
use groups::{GeneralLinear, Group, Matrix};

fn field(p: i32, polynomial: &[i32]) -> FiniteField {
    let polynomial: Vec<Int> = polynomial.iter().map(|&c| c.into()).collect();
    FiniteField::extension(p.into(), &polynomial).unwrap()
}

/// The rank of G modulo squares, and each element with its coordinates there as bits.
fn modulo_squares(gl: &GeneralLinear, group: &Group) -> (usize, Vec<(Matrix, u32)>) {
    let mut seen = gl.generated(group.elements.iter().map(|&g| gl.mul(g, g)));
    let (mut rank, mut labelled): (usize, Vec<(Matrix, u32)>) =
        (0, seen.elements.iter().map(|&g| (g, 0)).collect());
    for &g in &group.generators {
        if !seen.contains(g) {
            labelled
                .extend(labelled.clone().iter().map(|&(h, bits)| (gl.mul(h, g), bits | 1 << rank)));
            (seen, rank) = (gl.join(&seen, g), rank + 1);
        }
    }
    assert_eq!(labelled.len(), group.elements.len());
    (rank, labelled)
}

/// What is left once the sieve has seen every element, which is the most that values can show.
fn left(gl: &GeneralLinear, field: &FiniteField, group: &Group) -> Vec<Subgroup> {
    let (rank, elements) = modulo_squares(gl, group);
    let mut shown: Vec<(u8, u8, u32)> =
        elements.iter().map(|&(g, bits)| (gl.trace(g), gl.determinant(g), bits)).collect();
    shown.sort_unstable();
    shown.dedup();
    let mut sieve = Sieve::new(field, rank);
    for (t, d, bits) in shown {
        let symbols = F2Vec::from_entries((0..rank).map(|i| (bits >> i & 1) as u8));
        sieve.take(gl.residue(t), gl.residue(d), &symbols);
    }
    sieve.left
}

/// No small group is called large, and every large one is, but for those that the proof names.
/// Returns the number of conjugacy classes of subgroups.
fn check(field: &FiniteField) -> usize {
    let (gl, q) = (GeneralLinear::new(field), field.order().to_u64().unwrap() as usize);
    let classes = gl.subgroups();
    for group in &classes {
        let special = group.elements.iter().filter(|&&g| gl.determinant(g) == 1).count();
        let is_large = special == q * (q * q - 1);
        let has_square_determinants =
            group.generators.iter().all(|&g| field.is_square(gl.residue(gl.determinant(g))));
        let left = left(&gl, field, group);
        let expected: &[Subgroup] = match q {
            _ if !is_large => {
                assert!(!left.is_empty(), "q = {q}: {:x?} is called large", group.generators);
                continue;
            }
            2 => &[Subgroup::NonSplitCartan],
            3 if has_square_determinants => &[Subgroup::NonSplitCartan],
            5 if has_square_determinants => &[Subgroup::A4, Subgroup::S4],
            7 if has_square_determinants => &[Subgroup::S4],
            _ => &[],
        };
        assert_eq!(left, expected, "q = {q}: {:x?}", group.generators);
    }
    classes.len()
}

/// The numbers of classes are known, which checks the enumeration.
#[test]
fn the_criterion_is_sound_and_sharp_over_prime_fields() {
    for (p, classes) in [(2, 4), (3, 16), (5, 48), (7, 84), (11, 114), (13, 217)] {
        assert_eq!(check(&field(p, &[0, 1])), classes, "p = {p}");
    }
}

#[test]
fn the_criterion_is_sound_and_sharp_over_f4_f8_and_f9() {
    // GL₂(F₄) is C3 × A5.
    assert_eq!(check(&field(2, &[1, 1, 1])), 21);
    check(&field(2, &[1, 1, 0, 1]));
    check(&field(3, &[1, 0, 1]));
}

/// Over F₆₄ no single value need generate the field.
#[test]
fn values_in_two_subfields_rule_out_both() {
    let field = field(2, &[1, 1, 0, 0, 0, 0, 1]);
    let generator = field.element(|i| u8::from(i == 1).into());
    let (in_f4, in_f8) = (field.pow(&generator, &21.into()), field.pow(&generator, &9.into()));
    let mut sieve = Sieve::new(&field, 0);
    for (trace, is_left) in [(&in_f4, true), (&in_f4, true), (&in_f8, false)] {
        sieve.take(trace, &field.one(), &F2Vec::zero(0));
        assert_eq!(sieve.left.contains(&Subgroup::Subfield), is_left);
    }
}
