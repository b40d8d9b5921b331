//! Characters of G_K unramified outside S, with values in the units of O/λ^n that are 1 modulo λ.

use bbgalois_arith::{Vector, matrix};
use bbgalois_linalg::{F2Vec, Presentation, Vector as _};
use bbgalois_nf::engine::{Ell, UnitLog};
use bbgalois_nf::{Adic, Control, Error, Int, Lambda, LocalRing, Prime};

use crate::factored::Relation;
use crate::group::check_outside;
use crate::search::{Above, Absolute, Base, Sampler, Setting};
use crate::{Assumption, Discriminants, limits};

/// The search for a prime's class is restarted this many times.
const ATTEMPTS: u64 = 50;

/// The characters of G_K that are unramified outside S and take values in (Z/2^n)^×, or more
/// generally in the units of O/λ^n that are 1 modulo λ. These form an ℓ-group.
///
/// By class field theory they are the characters of a finite group G: the free module on the primes
/// of a generating set B outside S, plus K_𝔭^× for 𝔭 in S and the signs at the real places, modulo
/// the B-units and the exponent of the values. It rests on what the [`Discriminants`] rest on.
///
/// ```
/// use bbgalois_nf::{Control, Int, NumberField};
/// use bbgalois_selmer::{CharacterGroup, Discriminants, Proof};
///
/// let (k, control) = (NumberField::rationals(), Control::default());
/// let discriminants = Discriminants::new(&k, &k.primes_above(2)?, Proof::Auto, &control)?;
/// let group = CharacterGroup::new(&discriminants, 6, &control)?;
/// // The character that sends 3 to 3 and 5 to 5 is the cyclotomic one.
/// let values = [(k.prime("3")?, Int::from(3)), (k.prime("5")?, Int::from(5))];
/// let character = group.character(6, &values, &control)?.expect("it exists");
/// assert_eq!(character.value(&k.prime("101")?, &control)?, Int::from(101 % 64));
/// # Ok::<(), bbgalois_nf::Error>(())
/// ```
pub struct CharacterGroup<'a> {
    discriminants: &'a Discriminants,
    ell: Ell,
    bits: u32,
    /// G is killed by ℓ to this power.
    exponent: u32,
    conditional: bool,
    base: Base<'a>,
    units: Vec<UnitLog>,
    presentation: Presentation,
}

/// One character of a [`CharacterGroup`], with integer values.
pub struct Character<'a> {
    group: &'a CharacterGroup<'a>,
    ring: LocalRing,
    /// The values on the generators of the cyclic summands.
    values: Vec<Adic>,
}

impl<'a> CharacterGroup<'a> {
    /// The characters with values modulo 2^`bits`.
    ///
    /// # Errors
    ///
    /// If `bits` is above [`limits::CHARACTER_BITS`], or the time runs out.
    pub fn new(
        discriminants: &'a Discriminants,
        bits: u32,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::at(discriminants, &Lambda::rational(2)?, bits, control)
    }

    /// The characters with values modulo λ^`bits` that are trivial modulo λ.
    #[doc(hidden)]
    pub fn at(
        discriminants: &'a Discriminants,
        lambda: &Lambda,
        bits: u32,
        control: &Control,
    ) -> Result<Self, Error> {
        if bits > limits::CHARACTER_BITS {
            let (name, limit) = (lambda.name(), limits::CHARACTER_BITS);
            return Err(Error::Limit(format!(
                "characters modulo {name}^{bits} are beyond {name}^{limit}"
            )));
        }
        let (ell, exponent) = (lambda.characteristic(), LocalRing::unit_exponent(lambda, bits));
        // A basis of the B-units modulo ℓ-th powers generates them modulo every power of ℓ.
        let (primes, b_units, conditional): (&[Prime], &[Relation], bool) = match ell {
            Ell::Two => {
                let factored = &discriminants.factored;
                (&factored.primes[..discriminants.base_size], &factored.factors, false)
            }
            Ell::Three => {
                let units = discriminants.cubic_units(control)?;
                (&units.selmer.primes, &units.selmer.factors, units.conditional)
            }
        };
        let log = |prime: &Prime| UnitLog::at(prime.local(), ell, exponent);
        let mut group = CharacterGroup {
            discriminants,
            ell,
            bits,
            exponent,
            conditional,
            base: Base::new(
                &Absolute { field: discriminants.field(), roots_of_unity: true },
                primes.iter(),
            ),
            units: discriminants.s().iter().map(log).collect(),
            presentation: Presentation::new(0, 0, &[] as &[Vector]),
        };
        let mut relations: Vec<Vector> = Vec::new();
        for unit in b_units {
            control.check()?;
            relations.push(group.image(unit));
        }
        relations.extend(group.local_relations());
        group.presentation = Presentation::at(ell.get(), exponent, group.width(), &relations);
        let square = discriminants.discriminant(F2Vec::zero(discriminants.rank()))?;
        let kummer_rank: usize = match ell {
            Ell::Two => discriminants.rank(),
            Ell::Three => discriminants.cubic_space(&square, control)?.dimension(),
        };
        if group.invariants().len() != kummer_rank {
            return Err(Error::Internal(
                "class field theory and Kummer theory disagree on the rank",
            ));
        }
        Ok(group)
    }

    fn width(&self) -> usize {
        let units: usize = self.units.iter().map(|log| log.width).sum();
        self.base.entries.len() + units + self.discriminants.field().signature().0
    }

    /// The relations among the local units at each prime of S, and that each sign has the order 2.
    fn local_relations(&self) -> Vec<Vector> {
        let (width, mut offset) = (self.width(), self.base.entries.len());
        let mut relations: Vec<Vector> = Vec::new();
        for log in &self.units {
            for relation in &log.relations {
                let mut row = matrix::zero(width);
                row[offset..offset + log.width].clone_from_slice(relation);
                relations.push(row);
            }
            offset += log.width;
        }
        relations.extend((offset..width).map(|sign| matrix::axis(width, sign, Int::from(2))));
        relations
    }

    /// The components at B and at infinity of a principal idele.
    fn image(&self, relation: &Relation) -> Vector {
        let mut image = matrix::zero(self.base.entries.len());
        relation.valuations.iter().for_each(|&(i, v)| image[i as usize] = v.into());
        for (prime, log) in self.discriminants.s().iter().zip(&self.units) {
            image.extend(log.log(prime.local(), &prime.local().split(&relation.element).1));
        }
        let signs = self.discriminants.field().ring().signs(&relation.element);
        image.extend(signs.into_iter().map(|negative| Int::from(u8::from(negative))));
        image
    }

    /// The n of (Z/2^n)^×.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// The d, in increasing order, for which G is the sum of the Z/2^d. There are r of them.
    pub fn invariants(&self) -> Vec<u32> {
        self.presentation.invariants()
    }

    /// What G rests on, besides what the [`Discriminants`] rest on.
    #[doc(hidden)]
    pub fn assumes(&self) -> &'static [Assumption] {
        if self.conditional { &[Assumption::Grh] } else { &[] }
    }

    /// The Frobenius of a prime outside S, in those summands.
    ///
    /// # Errors
    ///
    /// If the prime is in S or of another field, or the search for its class meets a limit.
    pub fn frobenius(&self, prime: &Prime, control: &Control) -> Result<Vec<Int>, Error> {
        let field = self.discriminants.field();
        check_outside(field, self.discriminants.s(), prime)?;
        if let Some(i) = self.base.entries.iter().position(|entry| entry.prime == prime) {
            return Ok(self.presentation.project(&matrix::axis(self.width(), i, Int::ONE)));
        }
        let setting = Absolute { field, roots_of_unity: true };
        if let Above::Split(place, _) = setting.above(prime) {
            for seed in 0..ATTEMPTS {
                if let Some(relation) = Sampler::new(&setting, &self.base, seed, control)
                    .express(prime, &place, 1, 0)?
                {
                    return Ok(self
                        .presentation
                        .project(&matrix::map(&self.image(&relation), |x| -x)));
                }
            }
        }
        Err(Error::Limit(format!(
            "the search for the ideal class of {prime} stalled {ATTEMPTS} times"
        )))
    }

    /// The character modulo 2^`bits` with these values on a linearly independent set of r primes,
    /// or `None` if there is none. There is at most one, as their Frobenius elements generate G.
    ///
    /// # Errors
    ///
    /// If the primes are no such set, or `bits` is above [`bits`](Self::bits).
    pub fn character(
        &self,
        bits: u32,
        values: &[(Prime, Int)],
        control: &Control,
    ) -> Result<Option<Character<'_>>, Error> {
        let rows: Vec<Vec<Int>> = values
            .iter()
            .map(|(prime, _)| self.frobenius(prime, control))
            .collect::<Result<_, _>>()?;
        let values: Vec<Int> = values.iter().map(|(_, value)| value.clone()).collect();
        self.character_on(bits, &rows, &values)
    }

    /// As [`character`](Self::character), with the primes given by their [`frobenius`](Self::frobenius).
    ///
    /// # Errors
    ///
    /// As for [`character`](Self::character).
    pub fn character_on(
        &self,
        bits: u32,
        elements: &[Vec<Int>],
        values: &[Int],
    ) -> Result<Option<Character<'_>>, Error> {
        self.check_precision(bits)?;
        let ring = LocalRing::new(&Lambda::rational(self.ell.get())?, bits);
        let values: Vec<Adic> = values.iter().map(|value| ring.integer(value)).collect();
        let on_summands = self.on_summands(&ring, bits, elements, &values)?;
        Ok(on_summands.map(|values| Character { group: self, ring, values }))
    }

    fn check_precision(&self, bits: u32) -> Result<(), Error> {
        if bits > self.bits {
            return Err(Error::Invalid(format!(
                "a group of characters to the precision {} has none to the precision {bits}",
                self.bits
            )));
        }
        Ok(())
    }

    /// The values on the generators of the summands, of the character modulo λ^`bits` that has these
    /// `values` at a minimal set of generators of G; `None` if there is no such character.
    #[doc(hidden)]
    pub fn on_summands(
        &self,
        ring: &LocalRing,
        bits: u32,
        elements: &[Vec<Int>],
        values: &[Adic],
    ) -> Result<Option<Vec<Adic>>, Error> {
        self.check_precision(bits)?;
        let (invariants, ell) = (self.invariants(), Int::from(self.ell));
        let r = invariants.len();
        let rows: Vec<Vector> = elements.iter().map(|row| row.iter().cloned().collect()).collect();
        let square = rows.len() == r && values.len() == r && rows.iter().all(|row| row.len() == r);
        let inverse = match r {
            _ if !square => None,
            0 => Some(Vec::new()),
            _ => matrix::solve_mod(&rows, &matrix::identity(r), &ell.pow(self.exponent)),
        };
        let inverse = inverse.ok_or_else(|| {
            Error::Invalid(format!(
                "a character is given by its values at {r} linearly independent primes"
            ))
        })?;
        let images: Vec<Adic> = inverse.iter().map(|row| ring.power_product(values, row)).collect();
        let is_one = |x: &Adic, n: u32| ring.congruent(x, &ring.one(), n);
        let has_order = |(x, d): (&Adic, u32)| is_one(&ring.pow(x, &ell.pow(d)), bits);
        let exists =
            values.iter().all(|x| is_one(x, 1)) && images.iter().zip(invariants).all(has_order);
        Ok(exists.then_some(images))
    }
}

impl Character<'_> {
    /// The value, in `0..2^n`, at the Frobenius of a prime outside S.
    ///
    /// # Errors
    ///
    /// As for [`CharacterGroup::frobenius`].
    pub fn value(&self, prime: &Prime, control: &Control) -> Result<Int, Error> {
        Ok(self.value_on(&self.group.frobenius(prime, control)?))
    }

    /// The value at an element from [`CharacterGroup::frobenius`].
    pub fn value_on(&self, element: &[Int]) -> Int {
        self.ring.power_product(&self.values, element).coordinates()[0].clone()
    }
}
