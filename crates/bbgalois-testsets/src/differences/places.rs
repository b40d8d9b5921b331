//! What the places of S show of the relations of the Galois group.

use bbgalois_arith::Rng;
use bbgalois_linalg::{F2Vec, Vector, kernel};
use bbgalois_nf::{Control, Element, Error, Int, Prime};
use bbgalois_selmer::Discriminants;

use super::family::Family;

/// The search for a Hilbert symbol above 2 tries this many elements for each unknown.
const TRIES: usize = 40;

/// The Hilbert symbol at one place, as a symmetric matrix on K(S,2)_u.
#[derive(Clone, Debug)]
pub(super) struct Cup(pub Vec<F2Vec>);

impl Cup {
    /// The linear form y ↦ x∪y.
    pub fn with(&self, x: &F2Vec) -> F2Vec {
        x.pair_with(&self.0)
    }

    /// The linear form y ↦ y∪y.
    pub fn square(&self) -> F2Vec {
        F2Vec::from_entries(self.0.iter().enumerate().map(|(i, row)| row.get(i)))
    }

    /// The pull-back of a bilinear form along the local classes of the basis.
    fn pulled_back(classes: &[F2Vec], symbol: impl Fn(&F2Vec, &F2Vec) -> u8) -> Self {
        let row = |x: &F2Vec| F2Vec::from_entries(classes.iter().map(|y| symbol(x, y)));
        Cup(classes.iter().map(row).collect())
    }
}

/// Each entry is a necessary condition, so a place that is left out only lengthens a proof.
#[derive(Clone, Debug, Default)]
pub(super) struct Places {
    pub cups: Vec<Cup>,
    /// At each odd prime of S, the symbols of a generator of inertia and of a Frobenius element.
    pub tame: Vec<[F2Vec; 2]>,
    /// The symbols of each complex conjugation.
    pub real: Vec<F2Vec>,
}

impl Places {
    pub fn new(group: &Discriminants, control: &Control) -> Result<Self, Error> {
        // By the product formula, the symbols at one place follow from those at the others.
        let wild = group.s().iter().filter(|prime| !prime.characteristic().is_odd());
        let hardest = wild.max_by_key(|prime| local_degree(prime));
        let others: Vec<Prime> =
            group.s().iter().filter(|&p| Some(p) != hardest).cloned().collect();
        Self::at(group, &others, control)
    }

    /// The real places, and these primes of S.
    pub fn at(group: &Discriminants, primes: &[Prime], control: &Control) -> Result<Self, Error> {
        let basis: Vec<Element> = group.basis_elements(control)?;
        let column =
            |classes: &[F2Vec], i: usize| F2Vec::from_entries(classes.iter().map(|x| x.get(i)));
        let mut places = Places::default();
        let signs =
            |x: &Element| group.field().ring().signs(x.coordinates()).into_iter().map(u8::from);
        let signs: Vec<F2Vec> = basis.iter().map(|x| F2Vec::from_entries(signs(x))).collect();
        for i in 0..group.field().signature().0 {
            places.real.push(column(&signs, i));
            places.cups.push(Cup::pulled_back(&signs, |x, y| x.get(i) & y.get(i)));
        }
        for prime in primes {
            let classes: Vec<F2Vec> = basis.iter().map(|x| square_class(prime, x)).collect();
            if prime.characteristic().is_odd() {
                let minus_one = u8::from(prime.norm().mod_u64(4) == 3);
                places.tame.push([column(&classes, 0), column(&classes, 1)]);
                places.cups.push(Cup::pulled_back(&classes, |x, y| {
                    x.get(0) & y.get(1) ^ x.get(1) & y.get(0) ^ minus_one & x.get(0) & y.get(0)
                }));
            } else if let Some(symbol) = wild_symbol(group, prime, control)? {
                places.cups.push(Cup::pulled_back(&classes, |x, y| tensor(x, y).dot(&symbol)));
            }
        }
        Ok(places)
    }

    /// Imposes Lemma 5.9, which holds at the levels from 3 on.
    pub fn constrain(&self, family: &mut Family, half_trace: impl Fn(&F2Vec) -> u8) {
        for conjugation in &self.real {
            family.vanish_at(conjugation);
        }
        for [x, y] in &self.tame {
            family.vanish_at(x);
            let xy = x.plus(y);
            if half_trace(x) == 1 {
                family.agree_at(y, &xy);
                continue;
            }
            for (z, other) in [(y, &xy), (&xy, y)] {
                if half_trace(z) == 1 || half_trace(other) == 0 {
                    family.vanish_at(z);
                }
            }
        }
    }
}

fn local_degree(prime: &Prime) -> usize {
    prime.ramification_index() as usize * prime.residue_degree()
}

/// The class of a non-zero `x` in K_𝔭^× modulo squares: its valuation, and then its unit part.
fn square_class(prime: &Prime, x: &Element) -> F2Vec {
    let (local, x) = (prime.local(), x.integral_modulo_powers(2));
    let unit = local.square_class(&x).into_iter().map(|digit| u8::from(digit.is_odd()));
    let entries: Vec<u8> = [(local.valuation(&x) % 2) as u8].into_iter().chain(unit).collect();
    F2Vec::from_entries(entries)
}

fn tensor(x: &F2Vec, y: &F2Vec) -> F2Vec {
    let n = x.length();
    F2Vec::from_entries((0..n * n).map(|k| x.get(k / n) & y.get(k % n)))
}

/// The matrix of the Hilbert symbol at a prime above 2, on the coordinates of [`square_class`].
///
/// The symbol is a non-zero bilinear form with (x, 1 − x) = (x, −x) = 0. So once these relations leave a
/// single such form, it is that one. `None` if they have not done so in time.
fn wild_symbol(
    group: &Discriminants,
    prime: &Prime,
    control: &Control,
) -> Result<Option<F2Vec>, Error> {
    let (field, size) = (group.field(), local_degree(prime) + 2);
    let (mut forms, mut rng) = (F2Vec::standard_basis(size * size), Rng::new(2));
    let uniformizer = field.with_coordinates(prime.local().uniformizer());
    for _ in 0..TRIES * size * size {
        control.check()?;
        // The classes of units are told apart modulo 4𝔭, so the levels up to there all matter.
        let level = rng.below(2 * prime.ramification_index() as usize + 2) as u32;
        let digits = (0..field.degree()).map(|_| Int::from(rng.below(64)));
        let x = field.with_coordinates(digits.collect()) * uniformizer.pow(level);
        let y = field.integer(1) - &x;
        if !x.is_zero() && !y.is_zero() {
            let [opposite, x, y] = [-&x, x, y].map(|z| square_class(prime, &z));
            for relation in [tensor(&x, &y), tensor(&y, &x), tensor(&x, &opposite)] {
                kernel(&mut forms, &relation);
            }
        }
        if forms.len() <= 1 {
            return forms.pop().map(Some).ok_or(Error::Internal("no Hilbert symbol is left"));
        }
    }
    Ok(None)
}
