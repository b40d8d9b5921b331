//! The characters of G_K that are unramified outside S, as seen at a list of primes.

use std::ops::Range;

use bbgalois_arith::{Vector, matrix};
use bbgalois_linalg::{F3Vec, Vector as _};
use bbgalois_nf::{Adic, Control, Error, Int, LocalRing};
use bbgalois_selmer::{Assumption, CharacterGroup, Discriminants};

use crate::reader::Value;
use crate::walk::Lifts;

/// The group of characters is first built to this precision, and then to twice as much each time.
const FIRST_DIGITS: u32 = 8;

/// The characters with values in O that are trivial modulo λ. The points are the Frobenius elements
/// of the primes of some values.
pub(crate) struct GaloisLifts<'a> {
    group: &'a Discriminants,
    ring: &'a LocalRing,
    values: &'a [&'a Value],
    control: &'a Control,
    known: Option<Known<'a>>,
}

/// The characters to some precision, and the points as they see them.
type Known<'a> = (CharacterGroup<'a>, Vec<Vec<Int>>);

impl<'a> GaloisLifts<'a> {
    pub fn new(
        group: &'a Discriminants,
        ring: &'a LocalRing,
        values: &'a [&'a Value],
        control: &'a Control,
    ) -> Self {
        GaloisLifts { group, ring, values, control, known: None }
    }

    fn known_to(&mut self, digits: u32) -> Result<&Known<'a>, Error> {
        let known = match self.known.take().filter(|(characters, _)| characters.bits() >= digits) {
            Some(known) => known,
            None => {
                let (digits, control) =
                    (digits.next_power_of_two().max(FIRST_DIGITS), self.control);
                let characters =
                    CharacterGroup::at(self.group, self.ring.lambda(), digits, control)?;
                let elements = self.values.iter().map(|Value { prime, .. }| {
                    control.check()?;
                    characters.frobenius(prime, control)
                });
                let elements: Vec<Vec<Int>> = elements.collect::<Result<_, _>>()?;
                (characters, elements)
            }
        };
        Ok(self.known.insert(known))
    }

    /// At each point, the values of one basis of the cubic characters. λ is above 3.
    pub fn cubic_symbols(&mut self) -> Result<Vec<F3Vec>, Error> {
        let reduce =
            |element: &Vec<Int>| F3Vec::from_entries(element.iter().map(|x| x.mod_u64(3) as u8));
        Ok(self.known_to(1)?.1.iter().map(reduce).collect())
    }

    /// What the characters that were used rest on.
    pub fn assumes(&self) -> &'static [Assumption] {
        self.known.as_ref().map_or(&[], |(characters, _)| characters.assumes())
    }
}

impl Lifts for GaloisLifts<'_> {
    fn extend(
        &mut self,
        psi: &[Adic],
        among: Range<usize>,
        digits: u32,
    ) -> Result<Option<Vec<Adic>>, Error> {
        let (ring, control) = (self.ring, self.control);
        let (characters, elements) = self.known_to(digits)?;
        // Elements generate an abelian ℓ-group if they do so modulo ℓ.
        let column = |j: usize| elements[among.clone()].iter().map(|x| x[j].clone()).collect();
        let mut columns: Vec<Vector> = (0..characters.invariants().len()).map(column).collect();
        let pivots = matrix::echelon_mod(&mut columns, among.len(), &ring.lambda().ell().into());
        let pivots = pivots.map_err(|_| Error::Internal("ℓ is not prime"))?;
        let chosen = pivots.into_iter().map(|i| among.start + i);
        let (generators, values): (Vec<Vec<Int>>, Vec<Adic>) =
            chosen.map(|i| (elements[i].clone(), psi[i].clone())).unzip();
        let Some(images) = characters.on_summands(ring, digits, &generators, &values)? else {
            return Ok(None);
        };
        let value = |element: &Vec<Int>| {
            Ok(control.check().map(|()| ring.power_product(&images, element))?)
        };
        elements.iter().map(value).collect::<Result<_, Error>>().map(Some)
    }
}
