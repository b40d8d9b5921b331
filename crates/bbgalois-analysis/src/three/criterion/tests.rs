//! The criteria on free groups, where words stand for primes and every cocycle exists.
//!
//! The derivatives of the trace in all directions span a lattice. Its saturation, modulo 3, consists
//! of the τ of nearby representations. A set of words is a proof if no such τ vanishes on it.

use bbgalois_arith::{Int, Rng};
use bbgalois_linalg::{Echelon, F2Vec, F3Vec, Vector, monomial_count, quadratic_monomials};
use bbgalois_testsets::QuarticGroup;

use super::self_twists;
use super::summand::sum_of_squares;

type Matrix = [i128; 4];
type Word = Vec<usize>;
/// For each generator and point, its image and a sign.
type Action = Vec<Vec<(usize, u8)>>;

const MODULUS: i128 = 3i128.pow(30);
const RANK: usize = 4;
const ONE: Matrix = [1, 0, 0, 1];
const SWAP: Matrix = [0, 1, 1, 0];
/// The lifts of the double transpositions, which are a basis of the matrices of trace 0.
const QUATERNIONS: [Matrix; 3] = [[0, -1, 1, 0], [1, 1, 1, -1], [-1, 1, 1, 1]];
const ORDER_3: Matrix = [1, 1, 0, 1];
const ORDER_8: Matrix = [1, -1, 1, 1];
const REFLECTION: Matrix = [1, 0, 0, -1];

fn mul(x: Matrix, y: Matrix) -> Matrix {
    [(0, 0), (0, 1), (2, 0), (2, 1)].map(|(i, j)| (x[i] * y[j] + x[i + 1] * y[j + 2]) % MODULUS)
}

fn plus(x: Matrix, c: i128, y: Matrix) -> Matrix {
    std::array::from_fn(|i| (x[i] + c * y[i]) % MODULUS)
}

fn residue(x: Matrix) -> Matrix {
    x.map(|c| c.rem_euclid(3))
}

fn below(rng: &mut Rng, n: usize) -> usize {
    rng.int_below(&Int::from(n)).to_u64().unwrap() as usize
}

fn random(rng: &mut Rng) -> Matrix {
    [(); 4].map(|()| below(rng, 729) as i128)
}

struct Model {
    generators: Vec<Matrix>,
    words: Vec<Word>,
    /// For each word, the values there of a basis of the τ.
    taus: Vec<F3Vec>,
}

impl Model {
    fn new(generators: Vec<Matrix>, rng: &mut Rng) -> Self {
        let word = |_| (0..=below(rng, 12)).map(|_| below(rng, RANK)).collect();
        let words: Vec<Word> = (0..400).map(word).collect();
        let derivative = |word: &Word, generator: usize, direction: Matrix| {
            let (mut value, mut slope) = (ONE, [0; 4]);
            for &i in word {
                (value, slope) = (mul(value, generators[i]), mul(slope, generators[i]));
                slope = plus(slope, i128::from(i == generator), mul(value, direction));
            }
            (slope[0] + slope[3]) % MODULUS
        };
        let row =
            |(i, direction)| words.iter().map(|word| derivative(word, i, direction)).collect();
        let basis =
            saturate((0..RANK).flat_map(|i| QUATERNIONS.map(|q| (i, q))).map(row).collect());
        let taus = (0..words.len()).map(|w| F3Vec::from_entries(basis.iter().map(|tau| tau[w])));
        Model { taus: taus.collect(), generators, words }
    }

    /// Random lifts of these matrices, and of random products of them.
    fn lifting(image: &[Matrix], rng: &mut Rng) -> Self {
        let mut lift = |i: usize| {
            let product = (0..5).fold(ONE, |x, _| mul(x, image[below(rng, image.len())]));
            plus(*image.get(i).unwrap_or(&product), 3, random(rng))
        };
        Model::new((0..RANK).map(&mut lift).collect(), rng)
    }

    fn value(&self, word: &Word) -> Matrix {
        residue(word.iter().fold(ONE, |x, &i| mul(x, self.generators[i])))
    }

    fn is_scalar(&self, word: &Word) -> bool {
        matches!(self.value(word), [a, 0, 0, d] if a == d)
    }

    /// Conjugation on the lines of some of the quaternions.
    fn conjugation(&self, lines: &[Matrix]) -> Action {
        let image = |g: Matrix, x: Matrix| {
            let mut signed = (0..lines.len()).flat_map(|j| [(j, 1), (j, 2)]);
            let fits = |&(j, sign): &(usize, u8)| {
                residue(plus(mul(g, x), -i128::from(sign), mul(lines[j], g))) == [0; 4]
            };
            signed.find(fits).unwrap()
        };
        self.generators.iter().map(|&g| lines.iter().map(|&x| image(g, x)).collect()).collect()
    }

    /// The first words whose forms raise the rank. It must reach the `target` of the criterion, and
    /// no word may raise it further.
    fn select<I>(&self, target: usize, forms: impl Fn(&Word) -> I) -> Vec<usize>
    where
        I: IntoIterator<Item = F3Vec>,
    {
        let mut echelon = Echelon::new(self.words.iter().flat_map(&forms).next().unwrap().length());
        let helps = |&w: &usize| {
            forms(&self.words[w]).into_iter().filter(|form| echelon.insert(form.clone())).count()
                > 0
        };
        let chosen: Vec<usize> = (0..self.words.len()).filter(helps).collect();
        assert_eq!(echelon.rank(), target);
        chosen
    }

    fn is_proof(&self, words: &[usize]) -> bool {
        let mut echelon = Echelon::new(self.taus[0].length());
        words.iter().for_each(|&w| _ = echelon.insert(self.taus[w].clone()));
        echelon.rank() == self.taus[0].length()
    }
}

/// A basis modulo 3 of the saturation of a lattice, by elimination with pivots of least valuation.
fn saturate(mut rows: Vec<Vec<i128>>) -> Vec<Vec<u8>> {
    let (mut basis, mut scale) = (Vec::new(), 1);
    while scale < 3i128.pow(20) {
        let pivot = |row: &Vec<i128>| row.iter().position(|x| x % (3 * scale) != 0);
        let Some(i) = rows.iter().position(|row| pivot(row).is_some()) else {
            scale *= 3;
            continue;
        };
        let row = rows.remove(i);
        let column = pivot(&row).unwrap();
        for other in &mut rows {
            let (unit, ratio) = (row[column] / scale, other[column] / scale);
            other.iter_mut().zip(&row).for_each(|(x, y)| *x = (*x * unit - ratio * y) % MODULUS);
        }
        basis.push(row.iter().map(|x| (x / scale).rem_euclid(3) as u8).collect());
    }
    basis
}

/// The cubic symbols of a word, shortest orbit first: one for each orbit with the sign 1, as a form
/// on the cocycles of the induced module. A cocycle is its values at the generators.
fn symbols(action: &Action, word: &Word) -> Vec<F3Vec> {
    let (points, mut found) = (action[0].len(), Vec::new());
    for start in 0..points {
        let (mut form, mut point, mut sign) = (F3Vec::zero(RANK * points), start, 1);
        let mut orbit = Vec::new();
        while orbit.is_empty() || point != start {
            orbit.push(point);
            for &i in word.iter().rev() {
                form.add_multiple(sign, &F3Vec::unit(RANK * points, i * points + point));
                (point, sign) = (action[i][point].0, sign * action[i][point].1 % 3);
            }
        }
        if sign == 1 && orbit.iter().all(|&other| other >= start) {
            found.push((orbit.len(), form));
        }
    }
    found.sort_by_key(|(length, _)| *length);
    found.into_iter().map(|(_, form)| form).collect()
}

fn trivial() -> Action {
    vec![vec![(0, 1)]; RANK]
}

/// The actions x ↦ ψx + b on F₃, for the cocycles b that vanish at the first two generators.
fn cubic_fields(psi: &Action) -> Vec<Action> {
    let action = |b: F3Vec| {
        let affine = |i: usize, x: u8| (usize::from((psi[i][0].1 * x + b.get(i)) % 3), 1);
        (0..RANK).map(|i| (0..3).map(|x| affine(i, x)).collect()).collect()
    };
    F3Vec::lines(&F3Vec::standard_basis(RANK)[2..]).into_iter().map(action).collect()
}

#[test]
fn the_primes_for_an_absolutely_irreducible_image_suffice_and_none_is_spare() {
    let ([i, j, _], mut rng) = (QUATERNIONS, Rng::new(1));
    for (projective, image) in [
        (QuarticGroup::S4, [ORDER_3, ORDER_8]),
        (QuarticGroup::A4, [ORDER_3, i]),
        (QuarticGroup::D4, [ORDER_8, j]),
        (QuarticGroup::V4, [i, j]),
        (QuarticGroup::C2xC2, [REFLECTION, SWAP]),
    ] {
        let model = Model::lifting(&image, &mut rng);
        let action = model.conjugation(&QUATERNIONS);
        let form = |word: &Word| (!model.is_scalar(word)).then(|| symbols(&action, word).remove(0));
        let words = model.select(3 * RANK - 3, form);
        assert!(model.is_proof(&words), "{projective}");
        for left_out in 0..words.len() {
            assert!(!model.is_proof(&[&words[..left_out], &words[left_out + 1..]].concat()));
        }
        // A scalar word counts for nothing.
        let mut scalar =
            model.words.iter().zip(&model.taus).filter(|(word, _)| model.is_scalar(word));
        assert!(scalar.clone().count() > 0 && scalar.all(|(_, tau)| tau.is_zero()));

        let mut twists = Echelon::new(RANK);
        for word in &model.words {
            let [a, _, _, d] = model.value(word);
            let count = |i: usize| word.iter().filter(|&&letter| letter == i).count() as u8;
            _ = (a + d) % 3 != 0 && twists.insert(F2Vec::from_entries((0..RANK).map(count)));
        }
        assert_eq!(twists.rank(), RANK - self_twists(projective), "{projective}");
    }
}

/// A representation that lies in the torus of `axis` modulo 3^`depth`, with `first` as its first
/// generator. If `is_thin`, the cocycles b and c off the diagonal are proportional.
fn near_torus(first: Matrix, axis: Matrix, depth: u32, is_thin: bool, rng: &mut Rng) -> Model {
    let mut generator = |i: usize| {
        let power = (0..if i == 0 { 1 } else { below(rng, 8) }).fold(ONE, |x, _| mul(x, first));
        let [s, t, u, _] = random(rng);
        let torus = plus(plus(power, 3 * s, ONE), 3 * t, axis);
        let off = if is_thin { plus(plus([0; 4], u, SWAP), 3, random(rng)) } else { random(rng) };
        mul(torus, plus(ONE, i128::from(i > 0) * 3i128.pow(depth), off))
    };
    Model::new((0..RANK).map(&mut generator).collect(), rng)
}

#[test]
fn the_primes_for_the_image_c8_suffice_and_each_step_is_needed() {
    let mut rng = Rng::new(2);
    for (depth, is_thin) in [(1, false), (1, true), (2, false), (3, true)] {
        let model = near_torus(ORDER_8, QUATERNIONS[0], depth, is_thin, &mut rng);
        let action = model.conjugation(&QUATERNIONS[1..]);
        let split = model.select((RANK - 1).pow(2), |word| {
            model.is_scalar(word).then(|| sum_of_squares(&symbols(&action, word)).unwrap())
        });
        let nonsplit = model.select(RANK, |word| {
            (!model.is_scalar(word)).then(|| symbols(&trivial(), word).remove(0))
        });
        assert!(model.is_proof(&[&split[..], &nonsplit].concat()));
        assert!(!model.is_proof(&nonsplit));
        assert!(!model.is_proof(&[&split[..], &nonsplit[1..]].concat()));
    }
}

#[test]
fn with_a_quadratic_ratio_the_cubic_fields_suffice_where_the_base_field_does_not() {
    let (mut rng, mut base_fails) = (Rng::new(3), 0);
    for axis in [REFLECTION, QUATERNIONS[0]] {
        for (depth, is_thin) in [1, 2, 3].into_iter().flat_map(|n| [(n, false), (n, true)]) {
            let model = near_torus(axis, axis, depth, is_thin, &mut rng);
            let psi = model.conjugation(&[SWAP]);
            let split = model.select(RANK * (RANK - 1) / 2, |word| {
                model.is_scalar(word).then(|| quadratic_monomials(&symbols(&psi, word)[0]))
            });
            let nonsplit = |action: &Action| {
                model.select(action[0].len() * (RANK - 1) + 1, |word| {
                    (!model.is_scalar(word)).then(|| symbols(action, word).remove(0))
                })
            };
            // The cocycles that vanish at the first generator are V_ψ; at the second too, a hyperplane.
            let mut words = split.clone();
            words.extend(cubic_fields(&psi).iter().flat_map(nonsplit));
            assert!(model.is_proof(&words));
            base_fails += usize::from(!model.is_proof(&[split, nonsplit(&trivial())].concat()));
        }
    }
    assert!(base_fails >= 4, "{base_fails}");
}

#[test]
fn with_equal_characters_the_cubic_fields_suffice_where_the_base_field_does_not() {
    let mut rng = Rng::new(4);
    // How far each entry is from the identity's.
    for depths in
        [[1, 0, 1, 1], [1, 1, 1, 1], [1, 0, 3, 1], [2, 1, 2, 2], [3, 1, 1, 1], [1, 2, 2, 1]]
    {
        let mut generator = |_| {
            let entries = random(&mut rng);
            std::array::from_fn(|i| ONE[i] + 3i128.pow(depths[i]) * entries[i])
        };
        let model = Model::new((0..RANK).map(&mut generator).collect(), &mut rng);
        let split = |action: &Action| {
            let target = monomial_count(action[0].len() * (RANK - 1) + 1, 2);
            model.select(target, |word| {
                symbols(action, word).iter().map(quadratic_monomials).collect::<Vec<_>>()
            })
        };
        let mut words = split(&trivial());
        assert!(!model.is_proof(&words), "{depths:?}");
        words.extend(cubic_fields(&trivial()).iter().flat_map(split));
        assert!(model.is_proof(&words), "{depths:?}");
    }
}
