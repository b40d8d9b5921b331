//! Discrete logarithms in a filtered abelian p-group, for p = 2 or 3.

use std::ops::RangeInclusive;

use bbgalois_arith::{Int, Vector, matrix};

/// An abelian group with subgroups U_i, whose successive quotients are F_p^f.
pub trait Filtered {
    /// An element.
    type Unit;
    /// p.
    fn p(&self) -> u64;
    /// The group law.
    fn mul(&self, x: &Self::Unit, y: &Self::Unit) -> Self::Unit;
    /// The image in F_p^f of an element of U_`level`.
    fn digit(&self, x: &Self::Unit, level: usize) -> Vector;
    /// An element of U_`level` whose digit is the `j`-th basis vector.
    fn generator(&self, level: usize, j: usize) -> Self::Unit;
}

/// An element with its exponents on the generators.
#[derive(Clone, Debug)]
struct Word<U> {
    unit: U,
    log: Vector,
}

/// A member of the echelon basis of one level.
#[derive(Clone, Debug)]
struct Step<U> {
    word: Word<U>,
    digit: Vector,
    pivot: usize,
}

/// A minimal set of generators of U_first/U_(last + 1), and all relations among them.
///
/// Each level is spanned by p-th powers from lower levels as far as possible, and then by new
/// generators. A p-th power that sinks through every level is a relation.
#[derive(Clone, Debug)]
pub struct Filtration<U> {
    levels: Vec<(usize, Vec<Step<U>>)>,
    width: usize,
    /// The level of each generator, in increasing order.
    pub generator_levels: Vec<usize>,
    /// Exponent vectors that span the relations.
    pub relations: Vec<Vector>,
}

/// Multiplies `word` by the steps until its digit is 0 at their pivots, and returns that digit.
fn sift<G: Filtered>(
    group: &G,
    level: usize,
    steps: &[Step<G::Unit>],
    word: &mut Word<G::Unit>,
) -> Vector {
    let mut digit = group.digit(&word.unit, level);
    for step in steps {
        while !digit[step.pivot].is_zero() {
            word.unit = group.mul(&word.unit, &step.word.unit);
            matrix::add_multiple(&mut word.log, &Int::ONE, &step.word.log);
            matrix::add_multiple(&mut digit, &Int::ONE, &step.digit);
            matrix::reduce(&mut digit, &Int::from(group.p()));
        }
    }
    digit
}

impl<U> Filtration<U> {
    /// The structure of these levels, each of dimension `f`, which need at most `width` generators.
    pub fn new<G: Filtered<Unit = U>>(
        group: &G,
        range: RangeInclusive<usize>,
        f: usize,
        width: usize,
    ) -> Self {
        let (mut levels, mut generator_levels) = (Vec::new(), Vec::new());
        let mut pending: Vec<Word<U>> = Vec::new();
        for level in range {
            let mut steps: Vec<Step<U>> = Vec::new();
            for mut word in std::mem::take(&mut pending) {
                let digit = sift(group, level, &steps, &mut word);
                match digit.iter().position(|c| !c.is_zero()) {
                    Some(pivot) => steps.push(Step { word, digit, pivot }),
                    None => pending.push(word),
                }
            }
            for pivot in 0..f {
                if steps.iter().all(|step| step.pivot != pivot) {
                    let log = matrix::axis(width, generator_levels.len(), Int::ONE);
                    let word = Word { unit: group.generator(level, pivot), log };
                    steps.push(Step { word, digit: matrix::axis(f, pivot, Int::ONE), pivot });
                    generator_levels.push(level);
                }
            }
            pending.extend(steps.iter().map(|Step { word, .. }| {
                Word {
                    unit: (2..group.p())
                        .fold(group.mul(&word.unit, &word.unit), |x, _| group.mul(&x, &word.unit)),
                    log: matrix::map(&word.log, |c| c * Int::from(group.p())),
                }
            }));
            levels.push((level, steps));
        }
        Filtration {
            levels,
            width,
            generator_levels,
            relations: pending.into_iter().map(|word| word.log).collect(),
        }
    }

    /// The exponents of 1/`unit` on the generators.
    pub fn log<G: Filtered<Unit = U>>(&self, group: &G, unit: U) -> Vector {
        let mut word = Word { unit, log: matrix::zero(self.width) };
        for (level, steps) in &self.levels {
            sift(group, *level, steps, &mut word);
        }
        word.log
    }
}
