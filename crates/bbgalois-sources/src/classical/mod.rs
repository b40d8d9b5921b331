//! A classical newform: the relations among its a_n, and the determinants that follow from them.

mod character;
mod quadratic;

use std::collections::BTreeMap;

use bbgalois_arith::{Primality, primality, trial_divide};
use bbgalois_nf::{Coefficient, Control, Ideal, Int};

use crate::Error;
use crate::entry::{Entry, Row, Value};
use crate::meaning::Meaning;
use crate::warning::is_beyond_ramanujan;
use character::{Character, complex_conjugation};

/// The values of a Dirichlet character on generators of the units. The trivial one needs none.
pub(crate) type OnGenerators = Vec<(u64, Coefficient)>;

/// χ(p), at the good primes that have an a_p, as far as it is known.
type Symbols = BTreeMap<u64, Coefficient>;

/// How [`Newform::rows`] describes the trivial character.
pub(crate) const TRIVIAL: &str = "trivial character";

const CAUSES: &str = "Likely causes: the level or the weight is wrong; a coefficient is missing, so the \
                      later ones are shifted; the list is of a_p alone, or is the trace form of a newform \
                      that is not rational";

pub(crate) struct Newform<'a> {
    level: Int,
    factored_level: &'a Ideal,
    weight: u32,
    meaning: &'a Meaning,
    /// The a_n that are known, for n > 1.
    a: BTreeMap<u64, Coefficient>,
    /// The primes among those n that do not divide the level.
    good: Vec<u64>,
}

impl<'a> Newform<'a> {
    pub fn new(
        level: &'a Ideal,
        meaning: &'a Meaning,
        entries: Vec<Entry<Coefficient>>,
    ) -> Result<Self, Error> {
        let mut a = BTreeMap::new();
        for Entry { place, key, trace, .. } in entries {
            let n = key.norm().and_then(|n| n.to_u64());
            let (Some(n @ 2..), Some(value)) = (n, trace) else { continue };
            if let Some(other) =
                a.insert(n, value.clone()).filter(|other| !meaning.agree(other, &value))
            {
                return Err(Error::data(format!(
                    "found a_{n} = {value}, but an earlier row has {other}"
                ))
                .at(place));
            }
        }
        if a.is_empty() {
            return Err(Error::data("the file has no list of coefficients a_n"));
        }
        let (norm, weight) =
            (level.norm().unwrap_or(Int::ONE), meaning.conventions.weight_or_default());
        let is_good =
            |&p: &u64| primality(&p.into()) != Primality::Composite && norm.mod_u64(p) != 0;
        let good = a.keys().copied().filter(is_good).collect();
        Ok(Newform { level: norm, factored_level: level, weight, meaning, a, good })
    }

    /// The values at the good primes, and the character in words. A prime is left out if the
    /// coefficients do not fix the character there.
    pub fn rows(
        &self,
        stated: Option<&OnGenerators>,
        control: &Control,
    ) -> Result<(Vec<Row>, &'static str), Error> {
        self.check_products(control)?;
        let symbols = self.symbols(stated, control)?;
        if let Some(reason) = symbols.iter().find_map(|(&p, symbol)| self.objection(p, symbol)) {
            return Err(self.misfit(&reason));
        }
        self.check_sizes()?;
        if stated.is_some() && self.meaning.is_exact() {
            self.check_conjugates(&symbols, control)?;
        }
        let mut rows = Vec::new();
        for (&p, symbol) in &symbols {
            control.check()?;
            let prime = self.meaning.field.primes_above(p)?.swap_remove(0);
            let value = Value {
                prime,
                trace: self.a[&p].clone(),
                determinant: Some(symbol * self.power(p)),
            };
            rows.push(Row { place: format!("a_{p}").into(), value });
        }
        let is_trivial =
            self.weight.is_multiple_of(2) && symbols.values().all(|symbol| *symbol == 1.into());
        let words = match stated {
            _ if is_trivial => TRIVIAL,
            Some(_) => "the character that its file states",
            None => "the character that its coefficients show",
        };
        Ok((rows, words))
    }

    fn symbols(&self, stated: Option<&OnGenerators>, control: &Control) -> Result<Symbols, Error> {
        let (field, one) = (&self.meaning.coefficients, Coefficient::from(1));
        let character = match stated {
            Some(values)
                if self.weight.is_multiple_of(2)
                    && values.iter().all(|(_, value)| *value == one) =>
            {
                return Ok(self.good.iter().map(|&p| (p, one.clone())).collect());
            }
            Some(values) if !values.is_empty() => Character::stated(self, values, control)?,
            _ if field.is_rational() => return quadratic::symbols(self, control),
            _ => match complex_conjugation(field, control)? {
                None => return quadratic::symbols(self, control),
                Some(conjugation) => Character::inferred(self, &conjugation, control)?,
            },
        };
        Ok(self.good.iter().filter_map(|&p| Some((p, character.at(p)?))).collect())
    }

    /// p^(k−1).
    fn power(&self, p: u64) -> Coefficient {
        Int::from(p).pow(self.weight - 1).into()
    }

    fn misfit(&self, reason: &str) -> Error {
        let Newform { level, weight, .. } = self;
        Error::data(format!(
            "this is no newform of level {level} and weight {weight}: {reason}. {CAUSES}"
        ))
    }

    /// What speaks against χ(p) = `symbol`, by a_p² − a_(p²) = χ(p)·p^(k−1).
    fn objection(&self, p: u64, symbol: &Coefficient) -> Option<String> {
        let (square, trace) = (p.checked_mul(p)?, &self.a[&p]);
        let (found, expected) = (self.a.get(&square)?, trace * trace - symbol * self.power(p));
        (!self.meaning.agree(found, &expected))
            .then(|| format!("a_{square} = {found}, but a_{p} = {trace} makes it {expected}"))
    }

    /// a_p = χ(p)·ā_p. A character that was found from the coefficients has this by construction.
    fn check_conjugates(&self, symbols: &Symbols, control: &Control) -> Result<(), Error> {
        let is_rational = symbols.keys().all(|p| self.a[p].is_rational());
        let field = &self.meaning.coefficients;
        let conjugation = if is_rational { None } else { complex_conjugation(field, control)? };
        for (p, symbol) in symbols {
            control.check()?;
            let trace = &self.a[p];
            let conjugate = conjugation.as_ref().map_or(trace.clone(), |bar| bar.apply(trace));
            if *trace != symbol * conjugate {
                return Err(Error::data(format!(
                    "the stated character has the value {symbol} at {p}, but a_{p} = {trace} is not \
                     that times its complex conjugate, as a newform's is; is it the character of a \
                     conjugate form?"
                )));
            }
        }
        Ok(())
    }

    /// Ramanujan's bound is a theorem here. Outside Q the test is dear, and is left to the warnings.
    fn check_sizes(&self) -> Result<(), Error> {
        let is_large = |&&p: &&u64| {
            let size = Int::from(p).pow(self.weight - 1);
            self.a[&p].is_rational()
                && is_beyond_ramanujan(&self.meaning.coefficients, &self.a[&p], &size)
        };
        match self.good.iter().find(is_large).filter(|_| self.meaning.is_exact()) {
            Some(p) => {
                Err(self.misfit(&format!("a_{p} = {} is beyond Ramanujan's bound", self.a[p])))
            }
            None => Ok(()),
        }
    }

    /// a_n is multiplicative.
    fn check_products(&self, control: &Control) -> Result<(), Error> {
        for (&n, value) in &self.a {
            control.check()?;
            let factors = trial_divide(&n.into()).0;
            let Some(m) = factors.first().and_then(|(p, e)| p.pow(*e).to_u64()) else { continue };
            if let (Some(x), Some(y)) = (self.a.get(&m), self.a.get(&(n / m)))
                && !self.meaning.agree(value, &(x * y))
            {
                let (other, product) = (n / m, x * y);
                return Err(Error::data(format!(
                    "a_{n} = {value} is not a_{m}·a_{other} = {product}. {CAUSES}"
                )));
            }
        }
        Ok(())
    }
}
