//! An elliptic curve over a finite field: its points, its twist and its group law.

use std::collections::HashMap;

use bbgalois_arith::power;
use bbgalois_nf::{Control, Int};

use super::arithmetic::Arithmetic;
use crate::Error;

/// The deadline is read once in this many additions of points, since a clock costs as much as one.
const STEPS_BETWEEN_CHECKS: u64 = 256;

/// An affine point, or the point at infinity.
pub(super) type Point<A> = Option<[<A as Arithmetic>::Value; 2]>;

/// y² + h(x)·y = f(x), where h = 0 unless the characteristic is 2.
pub(super) struct Group<'a, A: Arithmetic> {
    pub k: &'a A,
    /// `[a3, a1]`, in characteristic 2.
    h: Option<[A::Value; 2]>,
    /// `[a6, a4, a2]`.
    pub f: [A::Value; 3],
}

impl<'a, A: Arithmetic> Group<'a, A> {
    pub fn new(k: &'a A, [a1, a2, a3, a4, a6]: [A::Value; 5]) -> Self {
        if !k.field().characteristic().is_odd() {
            return Group { k, h: Some([a3, a1]), f: [a6, a4, a2] };
        }
        // y² = x³ + b₂x² + 8b₄x + 16b₆.
        let doubled = |a: A::Value, times: u32| (0..times).fold(a, |a, _| k.add(&a, &a));
        let b2 = k.add(&k.mul(&a1, &a1), &doubled(a2, 2));
        let b4 = k.add(&k.mul(&a1, &a3), &doubled(a4, 1));
        let b6 = k.add(&k.mul(&a3, &a3), &doubled(a6, 2));
        Group { k, h: None, f: [doubled(b6, 4), doubled(b4, 3), b2] }
    }

    fn f_at(&self, x: &A::Value) -> A::Value {
        let (k, [a6, a4, a2]) = (self.k, &self.f);
        k.add(&k.mul(&k.add(&k.mul(&k.add(x, a2), x), a4), x), a6)
    }

    /// `y + h(x)`.
    fn plus_h(&self, y: A::Value, x: &A::Value) -> A::Value {
        let Some([a3, a1]) = &self.h else { return y };
        self.k.add(&y, &self.k.add(&self.k.mul(a1, x), a3))
    }

    /// The d for which the points above x are the roots of z² = d, or in characteristic 2 of
    /// z² + z = d, and 1 or −1 as there are two or none. `None` if there is just one point.
    pub fn fibre(&self, x: &A::Value) -> Option<(A::Value, i64)> {
        let (k, zero, f) = (self.k, self.k.numbered(0), self.f_at(x));
        let (splits, d) = if self.h.is_some() {
            let h = self.plus_h(zero.clone(), x);
            let d = k.div(&f, &k.mul(&h, &h))?;
            let trace = (1..k.field().degree()).fold(d.clone(), |t, _| k.add(&k.mul(&t, &t), &d));
            (trace == zero, d)
        } else {
            ((f != zero).then(|| k.is_square(&f))?, f)
        };
        Some((d, if splits { 1 } else { -1 }))
    }

    /// The twist by the d of the fibre above x, and the point that it gains there.
    pub fn twist_through(&self, x: A::Value, d: &A::Value) -> (Self, Point<A>) {
        let (k, [a6, a4, a2]) = (self.k, &self.f);
        let (f, point) = match &self.h {
            Some([a3, a1]) => {
                let shifted = |a: &A::Value, b: &A::Value| k.add(a, &k.mul(d, &k.mul(b, b)));
                ([shifted(a6, a3), a4.clone(), shifted(a2, a1)], [x, k.numbered(0)])
            }
            None => {
                let square = k.mul(d, d);
                let f = [k.mul(a6, &k.mul(d, &square)), k.mul(a4, &square), k.mul(a2, d)];
                (f, [k.mul(d, &x), square])
            }
        };
        (Group { k, h: self.h.clone(), f }, Some(point))
    }

    fn negate(&self, point: Point<A>) -> Point<A> {
        let [x, y] = point?;
        let y = self.k.sub(&self.k.numbered(0), &self.plus_h(y, &x));
        Some([x, y])
    }

    fn add(&self, p: &Point<A>, q: &Point<A>) -> Point<A> {
        let (Some([x1, y1]), Some([x2, y2])) = (p, q) else { return p.clone().or(q.clone()) };
        let (k, [_, a4, a2]) = (self.k, &self.f);
        // `sum + a1·b`. The sign does not matter, as a1 = 0 or the characteristic is 2.
        let plus_a1 = |sum: A::Value, b: &A::Value| match &self.h {
            Some([_, a1]) => k.add(&sum, &k.mul(a1, b)),
            None => sum,
        };
        let slope = if x1 == x2 {
            let shifted = k.add(x1, a2);
            let derivative = k.add(&k.mul(&k.add(&k.add(&shifted, &shifted), x1), x1), a4);
            k.div(&plus_a1(derivative, y1), &self.plus_h(k.add(y1, y2), x1))?
        } else {
            k.div(&k.sub(y2, y1), &k.sub(x2, x1))?
        };
        let x = k.sub(&plus_a1(k.mul(&slope, &slope), &slope), &k.add(&k.add(x1, x2), a2));
        let y = self.plus_h(k.sub(&k.mul(&slope, &k.sub(x1, &x)), y1), &x);
        Some([x, y])
    }

    pub fn times(&self, n: &Int, p: &Point<A>) -> Point<A> {
        let multiple = power(p, &n.abs(), None, |p, q| self.add(p, q));
        if n.is_negative() { self.negate(multiple) } else { multiple }
    }

    /// The first two n in `0..count` with n·`step` = `target`, by baby steps and giant steps.
    pub fn logs(
        &self,
        step: &Point<A>,
        mut target: Point<A>,
        count: u64,
        control: &Control,
    ) -> Result<Vec<u64>, Error> {
        let check =
            |i: u64| if i.is_multiple_of(STEPS_BETWEEN_CHECKS) { control.check() } else { Ok(()) };
        let stride = count.isqrt() + 1;
        let (mut babies, mut point) = (HashMap::with_capacity(stride as usize), None);
        for j in 0..stride {
            check(j)?;
            if j > 0 && point.is_none() {
                let first = babies.get(&target).into_iter();
                return Ok(first.flat_map(|&n| [n, n + j]).filter(|&n| n < count).collect());
            }
            let next = self.add(&point, step);
            babies.insert(std::mem::replace(&mut point, next), j);
        }
        let (back, mut logs) = (self.negate(point), Vec::new());
        for giant in 0..count.div_ceil(stride) {
            check(giant)?;
            logs.extend(babies.get(&target).map(|j| giant * stride + j).filter(|&n| n < count));
            if logs.len() == 2 {
                break;
            }
            target = self.add(&target, &back);
        }
        Ok(logs)
    }
}
