//! Real roots, isolated exactly, and exact signs at them.

use crate::{Control, Int, TimedOut, Vector, poly_z};

/// Roots are first located to this many bits after the point.
const START_BITS: u32 = 24;

/// The only root of a monic irreducible polynomial between `low`/2^`shift` and (`low` + 1)/2^`shift`.
#[derive(Clone, Debug)]
pub struct RealRoot {
    low: Int,
    shift: u32,
}

/// f(x/2^shift) · 2^(shift·degree).
fn scaled_value(f: &[Int], x: &Int, shift: u32) -> Int {
    (0..).zip(f.iter().rev()).fold(Int::ZERO, |sum, (i, c)| sum * x + (c << (shift * i)))
}

/// The number of real roots of a monic squarefree polynomial (Sturm).
pub fn count(f: &[Int], control: &Control) -> Result<usize, TimedOut> {
    let sequence: Vec<Vector> = poly_z::sturm_sequence(f, control)?;
    let changes = |is_negative: fn(&Vector) -> bool| {
        sequence.windows(2).filter(|pair| is_negative(&pair[0]) != is_negative(&pair[1])).count()
    };
    let at_minus_infinity = changes(|g| g[g.len() - 1].is_negative() == (g.len() % 2 == 1));
    Ok(at_minus_infinity - changes(|g| g[g.len() - 1].is_negative()))
}

impl RealRoot {
    /// The root of x − `n`.
    pub fn integer(n: Int) -> Self {
        RealRoot { low: n, shift: 0 }
    }

    /// The real roots of `f`, from increasing `approximations` to all of them, with `precision` bits
    /// after the point. `None` if these are too rough to give disjoint intervals in which f changes sign.
    pub fn isolate(f: &[Int], approximations: &[Int], precision: u32) -> Option<Vec<RealRoot>> {
        let isolated = |shift: u32| -> Option<Vec<RealRoot>> {
            let is_negative = |x: &Int| scaled_value(f, x, shift).is_negative();
            let near = |x: &Int| {
                let nearest: Int = ((x >> (precision - shift - 1)) + 1) >> 1;
                let sign: bool = is_negative(&nearest);
                let other =
                    [&nearest - 1, &nearest + 1].into_iter().find(|y| is_negative(y) != sign)?;
                Some(RealRoot { low: other.min(nearest), shift })
            };
            let roots: Vec<RealRoot> = approximations.iter().map(near).collect::<Option<_>>()?;
            roots.is_sorted_by(|a, b| a.low < b.low).then_some(roots)
        };
        let shifts = std::iter::successors(Some(START_BITS), |shift| Some(2 * shift));
        shifts.take_while(|&shift| shift < precision).find_map(isolated)
    }

    /// Halves the interval until it has this `shift`.
    fn refine(&mut self, f: &[Int], shift: u32) {
        let on_the_left: bool = scaled_value(f, &self.low, self.shift).is_negative();
        while self.shift < shift {
            *self = RealRoot { low: &self.low * 2 + 1, shift: self.shift + 1 };
            if scaled_value(f, &self.low, self.shift).is_negative() != on_the_left {
                self.low -= 1;
            }
        }
    }

    /// Whether `g` is negative at this root of `f`. It is not 0, and has a smaller degree than f.
    pub fn is_negative(&self, f: &[Int], g: &[Int]) -> bool {
        // On the interval, g moves by at most its length times this polynomial at the largest |x|.
        let slope: Vec<Int> =
            g.iter().enumerate().skip(1).map(|(i, c)| c.abs() * Int::from(i)).collect();
        let mut root = self.clone();
        loop {
            let value = scaled_value(g, &root.low, root.shift);
            if value.abs() > scaled_value(&slope, &(root.low.abs() + 1), root.shift) {
                return value.is_negative();
            }
            root.refine(f, 2 * root.shift);
        }
    }
}
