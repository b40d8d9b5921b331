//! How the numbers that a user gives become Frobenius polynomials.

use bbgalois_analysis::Frobenius;
use bbgalois_nf::{Coefficient, CoefficientField, Control, Lambda, NumberField, Prime};

use crate::entry::Value;
use crate::{Conventions, Error, Given};

/// The order of a root of unity in E is at most this many times the degree, since n < 6·φ(n) for
/// every n below 2·10^8.
const ORDER_PER_DEGREE: usize = 6;

/// The fields and conventions under which some values are read, all settled.
#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    pub field: NumberField,
    pub coefficients: CoefficientField,
    pub conventions: Conventions,
    /// λ, if there is a precision. Exact values mean the same at every prime.
    pub lambda: Option<Lambda>,
}

impl Meaning {
    /// What is `given`, with Q for a field that is not.
    pub fn new(given: &Given, control: &Control) -> Result<Self, Error> {
        let (coefficients, ell) =
            (given.coefficients.clone().unwrap_or_default(), given.ell_or_default());
        let first = || {
            coefficients.lambdas(ell, control)?.into_iter().next().ok_or_else(|| {
                Error::data(format!(
                    "a precision counts powers of a prime of norm {ell}, and {coefficients} has none"
                ))
            })
        };
        let lambda = match (given.conventions.check()?.precision, &given.lambda) {
            (None, _) => None,
            (Some(_), Some(text)) => Some(coefficients.lambda(text, ell, control)?),
            (Some(_), None) => Some(first()?),
        };
        let field = given.field.clone().unwrap_or_else(NumberField::rationals);
        Ok(Meaning { field, coefficients, conventions: given.conventions, lambda })
    }

    pub fn is_exact(&self) -> bool {
        self.lambda.is_none()
    }

    /// Whether two numbers agree to the precision.
    pub fn agree(&self, x: &Coefficient, y: &Coefficient) -> bool {
        match &self.lambda {
            Some(lambda) => lambda.congruent(x, y, self.conventions.precision),
            None => x == y,
        }
    }

    /// Whether `x` is ±`y`, to the precision.
    pub fn agree_up_to_sign(&self, x: &Coefficient, y: &Coefficient) -> bool {
        self.agree(x, y) || self.agree(&-x, y)
    }

    /// N(𝔭)^(w−1), the determinant where none is given.
    pub fn usual_determinant(&self, prime: &Prime) -> Coefficient {
        Frobenius::<Coefficient>::of_weight(0, prime, self.conventions.weight_or_default())
            .determinant
    }

    /// The weight, if it stands in for the determinant of any of these values.
    pub fn implied_weight<'a>(&self, mut values: impl Iterator<Item = &'a Value>) -> Option<u32> {
        let is_implied = values.any(|value| value.determinant.is_none());
        is_implied.then(|| self.conventions.weight_or_default())
    }

    /// Fails unless the value is of these fields, and a determinant given with a weight w is
    /// N(𝔭)^(w−1) times a root of unity.
    pub fn check(&self, Value { prime, trace, determinant }: &Value) -> Result<(), Error> {
        self.field.check_prime(prime)?;
        if let Some(x) = determinant.iter().chain([trace]).find(|x| !self.coefficients.contains(x))
        {
            let field = self.coefficients.in_words();
            return Err(Error::data(format!("{x} is not in {field}, where the values should lie")));
        }
        let (Some(weight), Some(determinant)) = (self.conventions.weight, determinant) else {
            return Ok(());
        };
        let usual = self.usual_determinant(prime);
        let is_other_root = || {
            let ratio = usual.inverse().map(|inverse| determinant * inverse);
            // A residue does not show whether it is that of a root of unity of E.
            !self.coefficients.is_rational()
                && (!self.is_exact() || ratio.is_some_and(|ratio| self.cycle(&ratio).is_some()))
        };
        if self.agree_up_to_sign(determinant, &usual) || is_other_root() {
            return Ok(());
        }
        Err(Error::data(format!(
            "the determinant {determinant} at {prime} does not fit the weight {weight}"
        )))
    }

    /// The distinct powers of `root`, from 1 on, if it is a root of unity.
    pub fn cycle(&self, root: &Coefficient) -> Option<Vec<Coefficient>> {
        let (one, degree) = (Coefficient::from(1), self.coefficients.degree());
        let (mut powers, mut power) = (vec![one.clone()], root.clone());
        while power != one {
            // A sum of conjugates of a root of unity is a small integer. This stops the others early.
            let trace = self.coefficients.trace(&power).as_integer()?.abs();
            if trace > degree.into() || powers.len() >= ORDER_PER_DEGREE * degree {
                return None;
            }
            let next = &power * root;
            powers.push(std::mem::replace(&mut power, next));
        }
        Some(powers)
    }
}
