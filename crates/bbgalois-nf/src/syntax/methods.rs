//! The methods by which a field reads its elements and ideals.

use bbgalois_arith::{Control, Int, sorted_set};

use super::element::{Elements, uses_generator};
use super::ideal::read_ideal;
use super::set::read_set;
use crate::{Element, Error, Ideal, NumberField, Prime};

impl NumberField {
    /// Reads an expression in the generator, such as `(1 + a)/2` or `4+7i`. It may be LaTeX, or as
    /// Sage, Magma or GP write it.
    ///
    /// The generator is `a`, `w`, `t` or the polynomial's own variable; also `i` for x² + 1 and
    /// `phi` for x² − x − 1.
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`] has the column of what cannot be read, or could be read in two ways.
    pub fn element(&self, text: &str) -> Result<Element, Error> {
        Elements::new(self, None).read(text)
    }

    /// "Q" or "the field of x^2 + 1", for a message.
    #[doc(hidden)]
    pub fn in_words(&self) -> String {
        if *self.polynomial() == [Int::ZERO, Int::ONE] {
            return "Q".to_owned();
        }
        format!("the field of {self}")
    }

    /// A warning, if `text` uses the generator although the field was given by a name that leaves
    /// two candidates for it, as `Q(sqrt(-7))` does.
    pub fn doubt(&self, text: &str) -> Option<String> {
        let rival = self.rival.as_ref().filter(|_| uses_generator(text))?;
        Some(format!(
            "The generator is taken to be a root of {self}, and not of {rival}. To be sure of it, \
             give the field by its polynomial."
        ))
    }

    /// Reads and factors an ideal: an LMFDB label `5.2`, an element `1+2*a`, generators `(2, a+1)`,
    /// the LMFDB's `[norm, n, alpha]`, or a product of powers of these.
    ///
    /// Labels follow the standard order of Cremona, Page and Sutherland. The LMFDB's own do not, over
    /// totally real fields and over the cubic field of discriminant −23.
    ///
    /// # Errors
    ///
    /// If the text is no ideal of this field, or the ideal is 0 or too hard to factor.
    pub fn ideal(&self, text: &str, control: &Control) -> Result<Ideal, Error> {
        read_ideal(self, text, control).map_err(|error| error.within(text))
    }

    /// Reads an ideal that must be prime.
    ///
    /// # Errors
    ///
    /// Those of [`ideal`](Self::ideal), and if it is not prime.
    pub fn prime(&self, text: &str) -> Result<Prime, Error> {
        self.ideal(text, &Control::default())?.into_prime(text)
    }

    /// The primes that divide any of these ideals, in label order. Each text may be a whole list.
    ///
    /// ```
    /// use bbgalois_nf::{Control, NumberField};
    ///
    /// let (k, control) = (NumberField::parse("Q(i)")?, Control::default());
    /// let s = k.prime_set(&["[2, 3]", "(5, i + 2)"], &control)?;
    /// assert_eq!(format!("{s:?}"), "[2.1, 5.1, 9.1]");
    /// assert!(k.prime_set(&["(2, 3)"], &control).is_err());
    /// # Ok::<(), bbgalois_nf::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`ideal`](Self::ideal), and if a text could be either one ideal or a list.
    pub fn prime_set(
        &self,
        ideals: &[impl AsRef<str>],
        control: &Control,
    ) -> Result<Vec<Prime>, Error> {
        let read = |text| read_set(self, text, control).map_err(|error| error.within(text));
        let sets = ideals.iter().map(|text| read(text.as_ref()));
        Ok(sorted_set(sets.collect::<Result<Vec<_>, _>>()?.concat()))
    }
}
