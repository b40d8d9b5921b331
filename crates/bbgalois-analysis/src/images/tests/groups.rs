//! The subgroups of GL₂(F_q) up to conjugacy, for q ≤ 16, found without Dickson's classification.

use bbgalois_arith::{FiniteField, Int, Residue};

/// The entries a, b, c and d, as four hexadecimal digits. A digit is a number of an element of F.
pub type Matrix = u16;

const IDENTITY: Matrix = 0x1001;

#[derive(Clone)]
pub struct Group {
    pub generators: Vec<Matrix>,
    pub elements: Vec<Matrix>,
    is_member: Vec<bool>,
}

impl Group {
    pub fn contains(&self, g: Matrix) -> bool {
        self.is_member[g as usize]
    }
}

pub struct GeneralLinear {
    residues: Vec<Residue>,
    /// a·c + b·d, at the place with the digits a, b, c, d.
    dot: Vec<u8>,
    negative: Vec<u16>,
    inverse: Vec<Matrix>,
    elements: Vec<Matrix>,
}

impl GeneralLinear {
    pub fn new(field: &FiniteField) -> Self {
        let [p, q] = [field.characteristic(), field.order()].map(|n| n.to_u64().unwrap());
        let residues: Vec<Residue> =
            (0..q).map(|n| field.element(|i| Int::from(n / p.pow(i as u32) % p))).collect();
        let number = |x: Residue| residues.iter().position(|y| *y == x).unwrap() as u16;
        let (mut dot, mut inverse, mut elements) = (vec![0; 1 << 16], vec![0; 1 << 16], Vec::new());
        for g in 0..=Matrix::MAX {
            let digits = [12, 8, 4, 0].map(|shift| residues.get(usize::from(g >> shift & 15)));
            let [Some(a), Some(b), Some(c), Some(d)] = digits else { continue };
            dot[g as usize] = number(field.add(&field.mul(a, c), &field.mul(b, d))) as u8;
            let determinant = field.sub(&field.mul(a, d), &field.mul(b, c));
            if let Some(scale) = field.div(&field.one(), &determinant) {
                let adjugate = [d.clone(), field.neg(b), field.neg(c), a.clone()];
                inverse[g as usize] =
                    adjugate.iter().fold(0, |m, x| m << 4 | number(field.mul(x, &scale)));
                elements.push(g);
            }
        }
        let negative = residues.iter().map(|x| number(field.neg(x))).collect();
        GeneralLinear { residues, dot, negative, inverse, elements }
    }

    pub fn residue(&self, digit: u8) -> &Residue {
        &self.residues[usize::from(digit)]
    }

    /// The product of two vectors, each of two digits.
    fn dot(&self, x: u16, y: u16) -> u16 {
        self.dot[usize::from(x << 8 | y)].into()
    }

    pub fn trace(&self, g: Matrix) -> u8 {
        self.dot(g >> 8 & 0xf0 | g & 0xf, 0x11) as u8
    }

    pub fn determinant(&self, g: Matrix) -> u8 {
        self.dot(g >> 8, (g & 0xf) << 4 | self.negative[usize::from(g >> 4 & 0xf)]) as u8
    }

    pub fn mul(&self, g: Matrix, h: Matrix) -> Matrix {
        let (top, bottom) = (g >> 8, g & 0xff);
        let (left, right) = (h >> 8 & 0xf0 | h >> 4 & 0xf, h >> 4 & 0xf0 | h & 0xf);
        self.dot(top, left) << 12
            | self.dot(top, right) << 8
            | self.dot(bottom, left) << 4
            | self.dot(bottom, right)
    }

    fn conjugate(&self, g: Matrix, by: Matrix) -> Matrix {
        self.mul(self.mul(by, g), self.inverse[by as usize])
    }

    /// Whether the conjugate of one group by `g` lies in another.
    fn maps_into(&self, g: Matrix, from: &Group, to: &Group) -> bool {
        from.generators.iter().all(|&h| to.contains(self.conjugate(h, g)))
    }

    /// The group that H and `g` generate, coset by coset (Dimino's algorithm).
    pub fn join(&self, h: &Group, g: Matrix) -> Group {
        let mut group = h.clone();
        group.generators.push(g);
        let mut cosets = vec![IDENTITY];
        while let Some(coset) = cosets.pop() {
            for &generator in &group.generators {
                let next = self.mul(coset, generator);
                if !group.is_member[next as usize] {
                    cosets.push(next);
                    for &x in &h.elements {
                        let product = self.mul(x, next);
                        group.is_member[product as usize] = true;
                        group.elements.push(product);
                    }
                }
            }
        }
        group
    }

    pub fn generated(&self, generators: impl IntoIterator<Item = Matrix>) -> Group {
        let mut trivial = Group {
            generators: Vec::new(),
            elements: vec![IDENTITY],
            is_member: vec![false; 1 << 16],
        };
        trivial.is_member[IDENTITY as usize] = true;
        let add =
            |group: Group, g: Matrix| if group.contains(g) { group } else { self.join(&group, g) };
        generators.into_iter().fold(trivial, add)
    }

    /// Whether the first power of `g` that lies in H has a prime exponent. Any larger group has such a g.
    fn is_prime_step(&self, h: &Group, g: Matrix) -> bool {
        let powers = std::iter::successors(Some(g), |&power| Some(self.mul(power, g)));
        let exponent = 1 + powers.take_while(|&power| !h.contains(power)).count();
        exponent > 1 && (2..exponent).all(|k| exponent % k != 0)
    }

    /// Elements g such that, up to conjugacy, each group larger than H holds H and one of them.
    /// Multiplying g by H, or conjugating it by the normaliser of H, gives nothing new.
    fn steps(&self, h: &Group) -> Vec<Matrix> {
        let normaliser =
            self.generated(self.elements.iter().copied().filter(|&g| self.maps_into(g, h, h)));
        let (mut is_seen, mut steps) = (h.is_member.clone(), Vec::new());
        for &g in &self.elements {
            if is_seen[g as usize] || !self.is_prime_step(h, g) {
                continue;
            }
            steps.push(g);
            let mut orbit = vec![g];
            while let Some(x) = orbit.pop() {
                if !std::mem::replace(&mut is_seen[x as usize], true) {
                    orbit.extend(h.generators.iter().map(|&y| self.mul(y, x)));
                    orbit.extend(normaliser.generators.iter().map(|&y| self.conjugate(x, y)));
                }
            }
        }
        steps
    }

    /// A number that conjugate groups share, and others seldom do.
    fn fingerprint(&self, group: &Group) -> (usize, u64) {
        let mixed =
            |&g: &Matrix| (u64::from(self.trace(g)) * 17 + u64::from(self.determinant(g))).pow(5);
        (group.elements.len(), group.elements.iter().map(mixed).sum())
    }

    /// One subgroup of each conjugacy class.
    pub fn subgroups(&self) -> Vec<Group> {
        let trivial = self.generated([]);
        let (mut fingerprints, mut classes) = (vec![self.fingerprint(&trivial)], vec![trivial]);
        let mut done = 0;
        while let Some(h) = classes.get(done).cloned() {
            for group in self.steps(&h).into_iter().map(|g| self.join(&h, g)) {
                let fingerprint = self.fingerprint(&group);
                let is_known = classes.iter().zip(&fingerprints).any(|(class, known)| {
                    *known == fingerprint
                        && self.elements.iter().any(|&g| self.maps_into(g, &group, class))
                });
                if !is_known {
                    classes.push(group);
                    fingerprints.push(fingerprint);
                }
            }
            done += 1;
        }
        classes
    }
}
