//! How many primes prove, under GRH, that a representation is reducible mod ℓ.
//!
//! This is the inequality of Theorem 3.1, with its letters.

use std::f64::consts::{LN_2, PI};

use bbgalois_arith::float::{exp, ln, sinh};
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Control, Error, Int, NumberField, Prime};
use bbgalois_selmer::Discriminants;

/// No bound is sought above this norm.
pub const VALUES_NORM: u64 = 1 << 22;
/// Each bound that is tried is this many times the last.
const GROWTH: f64 = 1.04;
/// The inequality must hold with this much to spare, times T. Rounding errors are below 10⁻⁹·T.
const MARGIN: f64 = 1e-6;
/// log(8π) + γ, the gain at infinity for each degree.
const ARCHIMEDEAN: f64 = 3.801_387_092_430_769;

/// The two test functions, for the primes of norm up to T = e^L.
struct Weights {
    t: f64,
    l: f64,
    kappa: f64,
}

impl Weights {
    fn new(t: f64) -> Self {
        let (l, root) = (ln(t), t.sqrt());
        Weights { t, l, kappa: (2.0 * root + 2.0 + l) / (root + 1.0 / root - 2.0) }
    }

    /// F(x), which favours the large primes.
    fn f(&self, x: f64) -> f64 {
        (self.l - x) * exp(x / 2.0)
    }

    /// κ·G(x), whose Fourier transform is at least the absolute value of that of F.
    fn g(&self, x: f64) -> f64 {
        2.0 * self.kappa * sinh((self.l - x) / 2.0)
    }

    /// The term of a prime with this log norm in the explicit formula of a·F + b·κG, where its m-th
    /// power has the `factors(m)` a and b.
    fn term(&self, log_norm: f64, factors: impl Fn(u32) -> [f64; 2]) -> f64 {
        let powers = (1..).map(|m| (m, f64::from(m) * log_norm)).take_while(|(_, x)| *x < self.l);
        let each = powers.map(|(m, x)| {
            let [a, b] = factors(m);
            (a * self.f(x) + b * self.g(x)) * exp(-x / 2.0)
        });
        2.0 * log_norm * each.sum::<f64>()
    }

    /// The most that the discriminants, the infinite places and the poles can contribute.
    fn budget(&self, field: &NumberField, log_conductor: f64, ell: Ell) -> f64 {
        let (degrees, g) = (f64::from(2 * ell.get() - 1), self.g(0.0));
        let discriminants =
            (degrees * g + self.l) * field.discriminant().ln() + (g + self.l) * log_conductor;
        let integral = 2.0 * LN_2 * g + self.kappa * (self.l + 1.0) / self.t.sqrt();
        let each_degree =
            degrees * (integral - ARCHIMEDEAN * g) + PI * PI / 2.0 - ARCHIMEDEAN * self.l;
        let each_real = LN_2 * g + 1.5 * self.l * self.l;
        let (pole_f, pole_g) = (2.0 * (self.t - 1.0 - self.l) + self.l * self.l, 2.0 * self.l * g);
        // How often ζ_K divides ζ_F/ζ_K and ζ_R/ζ_K, for each irreducible image.
        let orders: &[[f64; 2]] = match ell {
            Ell::Two => &[[0.0, 1.0]],
            Ell::Three => &[[0.0, 1.0], [0.0, 2.0], [1.0, 1.0], [1.0, 2.0]],
        };
        let poles = orders.iter().map(|[m, n]| (m - n) * pole_f + (m + n) * pole_g);
        discriminants
            + field.degree() as f64 * each_degree
            + field.signature().0 as f64 * each_real
            + poles.fold(0.0, f64::max)
    }
}

/// The logarithm of the largest norm that disc(F/K)·disc(R/K) can have.
fn log_conductor(s: &[Prime], ell: Ell) -> f64 {
    let exponent = |prime: &Prime| {
        let e = prime.ramification_index();
        match (ell, prime.characteristic().to_u64()) {
            (Ell::Two, Some(2)) => 2 + 4 * e,
            (Ell::Two, Some(3)) => 3 + 3 * e,
            (Ell::Three, Some(2)) => 4 + 10 * e,
            (Ell::Three, Some(3)) => 4 + 6 * e,
            (Ell::Two, _) => 2,
            (Ell::Three, _) => 4,
        }
    };
    s.iter().map(|prime| f64::from(exponent(prime)) * prime.norm().ln()).sum()
}

/// About what [`reducibility_bound`] will be, from sizes alone. It proves nothing.
#[doc(hidden)]
pub fn rough_reducibility_bound(group: &Discriminants, ell: Ell) -> f64 {
    let size = f64::from(2 * ell.get() - 1) * group.field().discriminant().ln();
    (size + log_conductor(group.s(), ell) + 20.0).powi(2)
}

/// A norm T with this property under GRH: a representation unramified outside S is reducible over
/// F_`ell` if its Frobenius polynomial has a root there at each prime outside S of norm up to T.
/// `None` if the least such T that can be proved is above [`VALUES_NORM`].
///
/// ```
/// use bbgalois_testsets::nf::{Control, NumberField};
/// use bbgalois_testsets::selmer::{Discriminants, Proof};
///
/// let (q, control) = (NumberField::rationals(), Control::default());
/// let group = Discriminants::new(&q, &q.prime_set(&["74"], &control)?, Proof::Auto, &control)?;
/// assert!(bbgalois_testsets::reducibility_bound(&group, 2, &control)?.unwrap() < 1000);
/// # Ok::<(), bbgalois_testsets::nf::Error>(())
/// ```
///
/// # Errors
///
/// If `ell` is not 2 or 3, or the deadline passes.
pub fn reducibility_bound(
    group: &Discriminants,
    ell: u32,
    control: &Control,
) -> Result<Option<u64>, Error> {
    let ell = Ell::try_from(ell)?;
    let (field, log_conductor) = (group.field(), log_conductor(group.s(), ell));
    let mut primes = field.primes_below(VALUES_NORM + 1).filter(|p| !group.is_in_s(p)).peekable();
    let mut log_norms: Vec<f64> = Vec::new();
    let mut bound = (rough_reducibility_bound(group, ell) / 4.0) as u64;
    while bound <= VALUES_NORM {
        while let Some(prime) = primes.next_if(|prime| *prime.norm() <= Int::from(bound)) {
            control.check()?;
            log_norms.push(prime.norm().ln());
        }
        let weights = Weights::new(bound as f64);
        let outside: f64 = log_norms.iter().map(|&x| weights.term(x, |_| [1.0, -1.0])).sum();
        let worst = [-f64::from(ell.get()), -2.0];
        let inside: f64 = group.s().iter().map(|p| weights.term(p.norm().ln(), |_| worst)).sum();
        if outside + inside > weights.budget(field, log_conductor, ell) + MARGIN * weights.t {
            return Ok(Some(bound));
        }
        bound = (bound as f64 * GROWTH) as u64;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many prime ideals of a product of fields have a degree that divides m, with their degrees.
    fn fixed_points(primes: &[Prime], m: u32) -> f64 {
        let degrees = primes.iter().map(Prime::residue_degree);
        degrees.filter(|&f| (m as usize).is_multiple_of(f)).sum::<usize>() as f64
    }

    /// With the true splitting of the primes and the true discriminants, the budget exceeds the sum
    /// over the primes by sums over zeros, which are positive. So a sign or a factor that is wrong
    /// in either direction shows.
    #[test]
    fn the_explicit_formula_leaves_a_small_positive_sum_over_the_zeros() {
        let q = NumberField::rationals();
        for (ell, top, resolvent) in [
            (Ell::Two, "x^3 - x - 1", "x^2 + 23"),
            (Ell::Two, "x^3 - 4*x + 1", "x^2 - 229"),
            (Ell::Two, "x^3 - 1000003", "x^2 + 3"),
            (Ell::Three, "x^4 - x - 1", "x^3 + 4*x - 1"),
            (Ell::Three, "x^4 - 1001*x + 1", "x^3 - 4*x - 1002001"),
        ] {
            let fields = [top, resolvent].map(|f| NumberField::parse(f).unwrap());
            let log_conductor = fields.iter().map(|f| f.discriminant().ln()).sum();
            let weights = Weights::new(3000.0);
            let sum: f64 = (q.primes_below(3000))
                .map(|p| {
                    let above =
                        fields.each_ref().map(|f| f.primes_above(p.norm().clone()).unwrap());
                    weights.term(p.norm().ln(), |m| {
                        let [plus, minus] =
                            above.each_ref().map(|primes| fixed_points(primes, m) - 1.0);
                        [plus - minus, plus + minus]
                    })
                })
                .sum();
            let poles = if ell == Ell::Three { 4.0 * weights.l } else { 0.0 };
            let zeros = (weights.budget(&q, log_conductor, ell) - sum) / weights.g(0.0) - poles;
            assert!(0.0 < zeros && zeros < log_conductor + 6.0, "{top}: {zeros}");
        }
    }

    #[test]
    fn the_bound_grows_as_the_square_of_the_logarithm() {
        let (q, control) = (NumberField::rationals(), Control::default());
        let bound = |count: usize| {
            let s: Vec<Prime> = q.primes().take(count).collect();
            let group = Discriminants::new(&q, &s, Default::default(), &control).unwrap();
            let bound = reducibility_bound(&group, 2, &control).unwrap().unwrap() as f64;
            bound / log_conductor(&s, Ell::Two).powi(2)
        };
        assert!((1.0..4.0).contains(&bound(10)) && (1.0..2.0).contains(&bound(25)));
    }
}
