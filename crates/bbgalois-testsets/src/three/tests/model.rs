//! Representations of free groups, where words stand for primes and every cocycle exists.
//!
//! The derivatives of the trace in all directions span a lattice. Its saturation, modulo 3, consists
//! of the τ of nearby representations. A set of words is a proof if no such τ vanishes on it.

use bbgalois_arith::Rng;
use bbgalois_linalg::{Echelon, F3Vec, Vector};

use crate::free_group::random_words;

pub type Matrix = [i128; 4];
pub type Word = Vec<usize>;
/// For each generator and point, its image and a sign.
pub type Action = Vec<Vec<(usize, u8)>>;

const MODULUS: i128 = 3i128.pow(30);
pub const RANK: usize = 4;
pub const ONE: Matrix = [1, 0, 0, 1];
pub const SWAP: Matrix = [0, 1, 1, 0];
/// The lifts of the double transpositions, which are a basis of the matrices of trace 0.
pub const QUATERNIONS: [Matrix; 3] = [[0, -1, 1, 0], [1, 1, 1, -1], [-1, 1, 1, 1]];
pub const ORDER_3: Matrix = [1, 1, 0, 1];
pub const ORDER_8: Matrix = [1, -1, 1, 1];
pub const REFLECTION: Matrix = [1, 0, 0, -1];

fn mul(x: Matrix, y: Matrix) -> Matrix {
    [(0, 0), (0, 1), (2, 0), (2, 1)].map(|(i, j)| (x[i] * y[j] + x[i + 1] * y[j + 2]) % MODULUS)
}

fn plus(x: Matrix, c: i128, y: Matrix) -> Matrix {
    std::array::from_fn(|i| (x[i] + c * y[i]) % MODULUS)
}

fn residue(x: Matrix) -> Matrix {
    x.map(|c| c.rem_euclid(3))
}

pub fn random(rng: &mut Rng) -> Matrix {
    [(); 4].map(|()| rng.below(729) as i128)
}

pub struct Model {
    generators: Vec<Matrix>,
    pub words: Vec<Word>,
    /// For each word, the values there of a basis of the τ.
    pub taus: Vec<F3Vec>,
}

impl Model {
    pub fn new(generators: Vec<Matrix>, rng: &mut Rng) -> Self {
        let words: Vec<Word> = random_words(rng, RANK, 400);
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
    pub fn lifting(image: &[Matrix], rng: &mut Rng) -> Self {
        let mut lift = |i: usize| {
            let product = (0..5).fold(ONE, |x, _| mul(x, image[rng.below(image.len())]));
            plus(*image.get(i).unwrap_or(&product), 3, random(rng))
        };
        Model::new((0..RANK).map(&mut lift).collect(), rng)
    }

    pub fn value(&self, word: &Word) -> Matrix {
        residue(word.iter().fold(ONE, |x, &i| mul(x, self.generators[i])))
    }

    pub fn is_scalar(&self, word: &Word) -> bool {
        matches!(self.value(word), [a, 0, 0, d] if a == d)
    }

    /// Conjugation on the lines of some of the quaternions.
    pub fn conjugation(&self, lines: &[Matrix]) -> Action {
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
    pub fn select(&self, target: usize, form: impl Fn(&Word) -> Option<F3Vec>) -> Vec<usize> {
        let mut echelon = Echelon::new(self.words.iter().find_map(&form).unwrap().length());
        let helps = |&w: &usize| form(&self.words[w]).is_some_and(|form| echelon.insert(form));
        let chosen: Vec<usize> = (0..self.words.len()).filter(helps).collect();
        assert_eq!(echelon.rank(), target);
        chosen
    }

    pub fn all_taus(&self) -> Vec<F3Vec> {
        F3Vec::standard_basis(self.taus[0].length())
    }

    /// Whether τ is a linear function of the `form`, up to the sign of the first row of ρ, on the
    /// words that have one.
    pub fn explains(&self, tau: &F3Vec, form: impl Fn(&Word) -> Option<F3Vec>) -> bool {
        let width = self.words.iter().find_map(&form).unwrap().length();
        let mut echelon = Echelon::new(width + 1);
        for (word, values) in self.words.iter().zip(&self.taus) {
            let sign = self.value(word).into_iter().find(|&x| x != 0).unwrap() as u8;
            if let Some(form) = form(word) {
                let row: Vec<u8> = (0..width).map(|i| form.get(i)).collect();
                echelon.insert(F3Vec::from_entries([row, vec![sign * values.dot(tau)]].concat()));
            }
        }
        echelon.row(width).is_none()
    }

    pub fn is_proof(&self, words: &[usize]) -> bool {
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
pub fn symbols(action: &Action, word: &Word) -> Vec<F3Vec> {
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

pub fn combinations(basis: &[F3Vec], rng: &mut Rng) -> Vec<F3Vec> {
    let mut coefficients = || F3Vec::from_entries(basis.iter().map(|_| rng.below(3) as u8));
    (0..8).map(|_| coefficients().combine(basis, basis[0].length())).collect()
}

pub fn trivial() -> Action {
    vec![vec![(0, 1)]; RANK]
}

/// The actions x ↦ ψx + b on F₃, for the cocycles b that vanish at the first two generators.
pub fn cubic_fields(psi: &Action) -> Vec<Action> {
    F3Vec::lines(&F3Vec::standard_basis(RANK)[2..]).iter().map(|b| cubic_field(psi, b)).collect()
}

/// The same for the cocycle with these values at the generators.
pub fn cubic_field(psi: &Action, b: &F3Vec) -> Action {
    let affine = |i: usize, x: u8| (usize::from((psi[i][0].1 * x + b.get(i)) % 3), 1);
    (0..RANK).map(|i| (0..3).map(|x| affine(i, x)).collect()).collect()
}

/// A representation with the characters 1 and ψ, whose graph is one edge with these leaves.
pub fn edge(psi: &Action, [b, c]: [&F3Vec; 2], rng: &mut Rng) -> Model {
    let generator = |i: usize| {
        let (sign, [w, x, y, z]) = (i128::from(psi[i][0].1), random(rng));
        let (upper, lower) = (sign * i128::from(b.get(i)), i128::from(c.get(i)));
        [1 + 3 * w, upper + 3 * x, 3 * lower + 9 * y, sign + 3 * z]
    };
    let generators = (0..RANK).map(generator).collect();
    Model::new(generators, rng)
}

/// A representation that lies in the torus of `axis` modulo 3^`depth`, with `first` as its first
/// generator. If `is_thin`, the cocycles b and c off the diagonal are proportional.
pub fn near_torus(first: Matrix, axis: Matrix, depth: u32, is_thin: bool, rng: &mut Rng) -> Model {
    let mut generator = |i: usize| {
        let power = (0..if i == 0 { 1 } else { rng.below(8) }).fold(ONE, |x, _| mul(x, first));
        let [s, t, u, _] = random(rng);
        let torus = plus(plus(power, 3 * s, ONE), 3 * t, axis);
        let off = if is_thin { plus(plus([0; 4], u, SWAP), 3, random(rng)) } else { random(rng) };
        mul(torus, plus(ONE, i128::from(i > 0) * 3i128.pow(depth), off))
    };
    Model::new((0..RANK).map(&mut generator).collect(), rng)
}
