//! The reduced lattices of cells. Each starts from a reduced lattice that has one guess fewer, or a
//! shallower one, so that floats are precise enough for the step.

use bbgalois_arith::{Vector, float, matrix};
use bbgalois_nf::engine::{Embedding, Reducer};
use bbgalois_nf::{Control, Int, TimedOut};

use crate::grid::Grid;
use crate::guess::{Guess, Site};
use crate::line::Line;
use crate::local::Congruence;

/// A distance e^−m from an infinite cusp is computed in floats up to this m, and each reduction goes
/// at most this much deeper.
const FLOAT_DEPTH: u32 = 16;

/// Reduces the lattice whose basis is `transform` times the square matrix `images`. That basis is
/// left in `transform`, and its own images in `images`.
pub(crate) fn reducing_transform(
    images: &mut Vec<f64>,
    transform: &mut [Vector],
    control: &Control,
) -> Result<(), TimedOut> {
    let rank: usize = transform.len();
    let embedding = Embedding { rank, real: rank, rows: std::mem::take(images) };
    let mut reducer = Reducer::new(&embedding);
    reducer.reduce(transform, control)?;
    images.extend((0..rank).flat_map(|i| reducer.image(i)));
    Ok(())
}

/// A sublattice of L with a weighted norm, and a reduced basis.
#[derive(Clone)]
pub(crate) struct Lattice {
    /// The basis, in that of L.
    pub rows: Vec<Vector>,
    /// Its weighted images, row after row.
    pub images: Vec<f64>,
    /// The logarithm of the determinant, which is the closeness of the cell.
    pub closeness: f64,
    /// The index in L.
    pub index: Int,
    /// For each infinite place, the cusp and the depth that the norm favours.
    weights: Vec<(usize, u32)>,
    /// The last place with a guess, and the number of that guess.
    last: (usize, u8),
}

impl Lattice {
    fn whole(line: &Line) -> Self {
        let mut lattice = Lattice {
            rows: matrix::identity(line.rank()),
            images: Vec::new(),
            closeness: 0.0,
            index: Int::ONE,
            weights: vec![(0, 0); line.infinite.len()],
            last: (0, 0),
        };
        lattice.embed(line);
        lattice
    }

    fn copy(&mut self, other: &Lattice) {
        self.rows.clone_from(&other.rows);
        self.images.clone_from(&other.images);
        self.weights.clone_from(&other.weights);
        (self.closeness, self.index) = (other.closeness, other.index.clone());
    }

    /// Computes the images from the exact rows.
    fn embed(&mut self, line: &Line) {
        let rank: usize = self.rows.len();
        let floats: Vec<f64> = self.rows.iter().flatten().map(Int::to_f64).collect();
        self.images.resize(rank * rank, 0.0);
        let mut column: usize = 0;
        for (cusps, &(cusp, depth)) in line.infinite.iter().zip(&self.weights) {
            let (forms, weight) = (&cusps[cusp], float::exp(depth.into()));
            for (number, form) in forms.floats.iter().enumerate() {
                let is_distance: bool = 2 * number < forms.floats.len();
                for (i, row) in floats.chunks_exact(rank).enumerate() {
                    let value: f64 = if is_distance && depth > FLOAT_DEPTH {
                        forms.precise_value(number, &self.rows[i])
                    } else {
                        row.iter().zip(form).map(|(x, y)| x * y).sum()
                    };
                    self.images[i * rank + column] =
                        if is_distance { value * weight } else { value };
                }
                column += 1;
            }
        }
    }

    /// Passes to a reduced basis of the sublattice that `transform` spans.
    fn reduce(&mut self, transform: &mut Vec<Vector>, control: &Control) -> Result<(), TimedOut> {
        reducing_transform(&mut self.images, transform, control)?;
        transform.iter_mut().for_each(|row| *row = matrix::combine(row, &self.rows));
        std::mem::swap(&mut self.rows, transform);
        Ok(())
    }

    /// Takes in a guess, in the place of the `shallower` one for the same cusp.
    fn deepen(
        &mut self,
        (site, guess, shallower): (&Site, &Guess, &Guess),
        line: &Line,
        transform: &mut Vec<Vector>,
        control: &Control,
    ) -> Result<(), TimedOut> {
        self.closeness += guess.closeness - shallower.closeness;
        self.index = &self.index * (&guess.norm / &shallower.norm);
        match site {
            Site::Infinite(number) => {
                let mut depth: u32 = shallower.depth;
                while depth < guess.depth {
                    depth = guess.depth.min(depth + FLOAT_DEPTH);
                    self.weights[*number] = (guess.cusp, depth);
                    self.embed(line);
                    set_identity(transform);
                    self.reduce(transform, control)?;
                }
                Ok(())
            }
            Site::Finite(prime) => {
                set_identity(transform);
                for (k, congruence) in guess.congruences.iter().enumerate() {
                    let known: &Int =
                        shallower.congruences.get(k).map_or(&Int::ONE, |old| &old.modulus);
                    impose(congruence, known, prime.characteristic(), &self.rows, transform);
                }
                self.reduce(transform, control)
            }
        }
    }
}

fn set_identity(transform: &mut [Vector]) {
    for (i, row) in transform.iter_mut().enumerate() {
        row.iter_mut().enumerate().for_each(|(j, entry)| *entry = Int::from(i64::from(i == j)));
    }
}

/// u·v modulo m, in `0..m`.
pub(crate) fn dot_modulo(u: &[Int], v: &[Int], m: &Int) -> Int {
    let add = |sum: i128, (x, y): (&Int, &Int)| {
        sum.checked_add(i128::from(x.to_i64()?) * i128::from(y.to_i64()?))
    };
    match (u.iter().zip(v).try_fold(0, add), m.to_i64()) {
        (Some(sum), Some(m)) => match i64::try_from(sum) {
            Ok(word) => word.rem_euclid(m).into(),
            Err(_) => (sum.rem_euclid(m.into()) as i64).into(),
        },
        _ => matrix::dot(u, v).modulo(m),
    }
}

/// Restricts the lattice `transform`·`rows` to the vectors that satisfy a congruence modulo a power of
/// `p`. The `rows` satisfy it modulo the `known` power.
fn impose(
    congruence: &Congruence,
    known: &Int,
    p: &Int,
    rows: &[Vector],
    transform: &mut [Vector],
) {
    let mut modulus: Int = &congruence.modulus / known;
    if modulus.is_one() {
        return;
    }
    let on_rows = |row: &Vector| dot_modulo(&congruence.form, row, &congruence.modulus) / known;
    let on_rows: Vector = rows.iter().map(on_rows).collect();
    let mut values: Vector =
        transform.iter().map(|row| dot_modulo(row, &on_rows, &modulus)).collect();
    while !modulus.is_one() {
        if let Some(pivot) = values.iter().position(|value| !(value % p).is_zero()) {
            let inverse: Int = -values[pivot].inv_mod(&modulus).expect("it is a unit at p");
            for (i, value) in values.iter().enumerate().filter(|&(i, _)| i != pivot) {
                matrix::add_row(transform, i, &value.mul_mod(&inverse, &modulus), pivot);
            }
            return transform[pivot].iter_mut().for_each(|entry| *entry *= &modulus);
        }
        values.iter_mut().chain([&mut modulus]).for_each(|x| *x = &*x / p);
    }
}

/// Finds the lattices of successive cells, and keeps those of the first guesses of the last one.
pub(crate) struct Walk<'a> {
    line: &'a Line,
    grid: &'a Grid,
    /// L, and then one lattice for each guess of the last cell.
    lattices: Vec<Lattice>,
    /// How many of those are up to date.
    valid: usize,
    /// The number of guesses in the last cell.
    level: usize,
    transform: Vec<Vector>,
}

impl<'a> Walk<'a> {
    pub fn new(line: &'a Line, grid: &'a Grid) -> Self {
        let (lattices, transform) = (vec![Lattice::whole(line)], matrix::identity(line.rank()));
        Walk { line, grid, lattices, valid: 1, level: 0, transform }
    }

    /// The lattice of the last cell.
    pub fn lattice(&self) -> &Lattice {
        &self.lattices[self.level]
    }

    /// Finds the lattice of a cell.
    pub fn go_to(&mut self, cell: &[u8], control: &Control) -> Result<(), TimedOut> {
        let mut level: usize = 0;
        for (place, &number) in cell.iter().enumerate().filter(|&(_, &number)| number != 0) {
            level += 1;
            if level == self.lattices.len() {
                self.lattices.push(self.lattices[0].clone());
            }
            let (earlier, later) = self.lattices.split_at_mut(level);
            let (lattice, is_valid) = (&mut later[0], level < self.valid);
            if is_valid && lattice.last == (place, number) {
                continue;
            }
            let guesses: &[Guess] = &self.grid.places[place].guesses;
            let guess: &Guess = &guesses[usize::from(number)];
            let held = (is_valid && lattice.last.0 == place)
                .then(|| &guesses[usize::from(lattice.last.1)]);
            let shallower = held.filter(|held| held.cusp == guess.cusp && held.depth < guess.depth);
            if shallower.is_none() {
                lattice.copy(&earlier[level - 1]);
            }
            let step = (&self.grid.places[place].site, guess, shallower.unwrap_or(&guesses[0]));
            lattice.deepen(step, self.line, &mut self.transform, control)?;
            (lattice.last, self.valid) = ((place, number), level + 1);
        }
        self.level = level;
        Ok(())
    }
}
