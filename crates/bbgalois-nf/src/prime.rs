//! Prime ideals.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use bbgalois_arith::{FiniteField, Int, Residue};

use crate::Element;
use crate::engine::Local;

/// A non-zero prime ideal of the ring of integers. Cloning is cheap.
///
/// Primes are ordered, and displayed, by their LMFDB labels. A method that takes an element
/// returns `None` for one of another field.
#[derive(Clone)]
pub struct Prime(Arc<Local>);

impl Prime {
    pub(crate) fn new(local: Local) -> Self {
        Prime(Arc::new(local))
    }

    #[doc(hidden)]
    #[inline]
    pub fn local(&self) -> &Local {
        &self.0
    }

    /// The LMFDB label `N.i`: this is the i-th prime of norm N.
    pub fn label(&self) -> String {
        self.to_string()
    }

    /// The absolute norm.
    #[inline]
    pub fn norm(&self) -> &Int {
        self.0.field.order()
    }

    /// The prime number p below.
    #[inline]
    pub fn characteristic(&self) -> &Int {
        self.0.p()
    }

    /// The valuation of p.
    pub fn ramification_index(&self) -> u32 {
        self.0.e
    }

    /// The degree of the residue field over F_p.
    #[inline]
    pub fn residue_degree(&self) -> usize {
        self.0.field.degree()
    }

    /// The residue field.
    #[inline]
    pub fn residue_field(&self) -> &FiniteField {
        &self.0.field
    }

    /// An element that generates the ideal together with p.
    pub fn generator(&self) -> Element {
        Element::new(&self.0.ring, self.0.generator.clone(), Int::ONE)
    }

    /// An element of valuation −1 here that is integral at every other prime.
    pub fn inverse_uniformizer(&self) -> Element {
        let tau = self.0.tau();
        Element::new(&self.0.ring, tau.numerator.clone(), tau.denominator.clone())
    }

    /// The valuation of `x`; `None` for 0.
    pub fn valuation(&self, x: &Element) -> Option<i64> {
        (x.ring.is(&self.0.ring) && !x.is_zero()).then(|| {
            let below = x.denominator().clone().remove(self.0.p());
            i64::from(self.0.valuation(x.coordinates())) - i64::from(below) * i64::from(self.0.e)
        })
    }

    /// The residue of `x`, if it is integral here.
    pub fn reduce(&self, x: &Element) -> Option<Residue> {
        let (local, field) = (self.local(), self.residue_field());
        if !x.ring.is(&local.ring) {
            return None;
        }
        field.div(&local.residue(x.coordinates()), &field.integer(x.denominator())).or_else(|| {
            let denominator = local.ring.table.integer(x.denominator().clone());
            self.valuation(x)
                .is_none_or(|v| v >= 0)
                .then(|| local.ratio(x.coordinates(), &denominator))
        })
    }

    /// An algebraic integer with this residue.
    pub fn lift(&self, residue: &Residue) -> Element {
        Element::new(&self.0.ring, self.0.lift(residue), Int::ONE)
    }

    /// The paper's \[x | 𝔭\]: 0 if this prime splits in K(√x) or x is a square, 1 if it is inert,
    /// and `None` if it ramifies or x = 0. Primes above 2 are included.
    pub fn quadratic_symbol(&self, x: &Element) -> Option<u8> {
        self.valuation(x).filter(|v| v % 2 == 0)?;
        let class = self.0.square_class(&x.integral_modulo_powers(2));
        let (symbol, obstructions) = class.split_last()?;
        (!obstructions.iter().any(Int::is_odd)).then_some(u8::from(symbol.is_odd()))
    }

    /// The cubic residue symbol, as an exponent of a fixed cube root of unity; 0 means a local cube.
    /// `None` above 3, or if the valuation of `x` is not a multiple of 3.
    pub fn cubic_symbol(&self, x: &Element) -> Option<u8> {
        self.valuation(x).filter(|v| v % 3 == 0 && *self.characteristic() != Int::from(3))?;
        Some(self.0.field.cubic_character(&self.0.unit_residue(&x.integral_modulo_powers(3))))
    }
}

impl PartialEq for Prime {
    fn eq(&self, other: &Prime) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.cmp(other).is_eq()
    }
}

impl Eq for Prime {}

impl Ord for Prime {
    #[inline]
    fn cmp(&self, other: &Prime) -> Ordering {
        (self.norm(), self.0.position).cmp(&(other.norm(), other.0.position)).then_with(|| {
            if Arc::ptr_eq(&self.0.ring, &other.0.ring) {
                Ordering::Equal
            } else {
                self.0.ring.polynomial.cmp(&other.0.ring.polynomial)
            }
        })
    }
}

impl PartialOrd for Prime {
    fn partial_cmp(&self, other: &Prime) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Prime {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.norm(), self.0.position).hash(state);
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.norm(), self.0.position)
    }
}

impl fmt::Debug for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
