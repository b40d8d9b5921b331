//! Fields that go by a name or a label. Each gets the LMFDB's polynomial.

use std::fmt;

use bbgalois_arith::{Control, Int, factor};
use bbgalois_syntax::{is_digits, shorten};

use super::cyclotomic::{cyclotomic, real_part, with_lmfdb_sign};
use super::write::polynomial;
use super::written::{Written, pure, quadratic};
use crate::{Error, NumberField, limits};

/// The LMFDB's label of a field: its degree, real places, absolute discriminant and index.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label([Int; 4]);

impl Label {
    /// The label, if the text has the shape of one.
    pub fn parse(text: &str) -> Option<Self> {
        let number = |part: &str| {
            let is_number = is_digits(part) && part.len() as u64 <= limits::FIELD_DIGITS;
            is_number.then(|| part.parse().ok()).flatten()
        };
        let parts: Option<Vec<Int>> = text.trim().split('.').map(number).collect();
        parts?.try_into().ok().map(Label)
    }

    /// Whether the label alone gives the polynomial.
    pub fn is_resolvable(&self) -> bool {
        self.0[0] <= Int::from(2)
    }

    /// Whether the field has the degree, signature and discriminant that the label states.
    pub fn fits(&self, field: &NumberField) -> bool {
        let found = [field.degree().into(), field.signature().0.into(), field.discriminant().abs()];
        self.0[..3] == found
    }

    /// The field, in the LMFDB's polynomial.
    pub fn resolve(&self) -> Result<Written, Error> {
        let size = &self.0[2];
        match self.0.each_ref().map(|part| part.to_u64().unwrap_or(u64::MAX)) {
            [1, 1, 1, 1] => Ok(Written::rationals()),
            [2, real @ (0 | 2), (3..), 1] => {
                let d = if real == 0 { -size } else { size.clone() };
                Ok(Written { discriminant: Some(d.clone()), ..quadratic(&d)? })
            }
            _ if self.is_resolvable() => {
                Err(Error::Invalid(format!("no field has the label `{self}`")))
            }
            _ => Err(Error::Invalid(format!(
                "the label `{self}` is not of Q or a quadratic field, so it does not give the \
                 polynomial; copy the defining polynomial from its page in the LMFDB"
            ))),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.each_ref().map(Int::to_string).join("."))
    }
}

/// `n` without its square factors.
pub(super) fn squarefree_part(n: &Int, control: &Control) -> Result<Int, Error> {
    let factors =
        factor(n, control).map_err(|e| Error::factoring("the number under the root", &e))?;
    let size: Int = factors.into_iter().filter(|(_, e)| e % 2 == 1).map(|(p, _)| p).product();
    Ok(if n.is_negative() { -size } else { size })
}

/// The field, if the plain `text` is a name such as `Q`, `Qi`, `Q(sqrt(-7))` or `Qzeta7+`.
/// `is_lmfdbs` says that it was typeset, as on the LMFDB's pages.
pub(super) fn named(
    text: &str,
    is_lmfdbs: bool,
    control: &Control,
) -> Result<Option<Written>, Error> {
    let squeezed = text.to_lowercase().replace(|c: char| c.is_whitespace() || c == '_', "");
    let squeezed = squeezed.replace("sqrt[3]{", "cbrt{");
    let Some(adjoined) = squeezed.strip_prefix("qq").or_else(|| squeezed.strip_prefix('q')) else {
        return Ok(None);
    };
    let is_bracketed = adjoined.starts_with(['(', '[']);
    let core = adjoined.replace("]{", "?").replace(['(', ')', '[', ']', '{', '}'], "");
    let (core, is_real) = match ["^+", "+", "plus"].iter().find_map(|end| core.strip_suffix(end)) {
        Some(core) => (core, true),
        None => (core.as_str(), false),
    };
    let (kind, number) =
        core.split_at(core.find(|c: char| !c.is_alphabetic()).unwrap_or(core.len()));
    let n = (number.len() as u64 <= limits::FIELD_DIGITS).then(|| number.parse::<Int>().ok());
    // The field, and the polynomial of the element that its name shows.
    let (written, evident) = match (kind, n.flatten(), is_real) {
        ("", _, false) if adjoined.is_empty() => return Ok(Some(Written::rationals())),
        ("i", _, false) if number.is_empty() => return quadratic(&Int::from(-4)).map(Some),
        ("phi", _, false) if number.is_empty() => return quadratic(&Int::from(5)).map(Some),
        ("sqrt" | "root", Some(n), false) => {
            let d = squarefree_part(&n, control)?;
            if d.is_one() {
                return Ok(Some(Written::rationals()));
            }
            (quadratic(&if d.mod_u64(4) == 1 { d } else { d * 4 })?, pure(2, &n)?.polynomial)
        }
        ("cbrt", Some(n), false) => return pure(3, &n).map(Some),
        ("zeta", Some(n), _) => {
            let phi = cyclotomic(&n)?;
            if phi.len() <= 2 + usize::from(is_real) {
                return Ok(Some(Written::rationals()));
            }
            let evident = if is_real { real_part(&phi) } else { phi };
            (Written::new(&with_lmfdb_sign(evident.clone()), "x")?, evident)
        }
        _ if is_bracketed || text.starts_with('Q') && !kind.is_empty() => {
            return Err(Error::Invalid(format!(
                "`{}` is not a name that is known, such as Q(i), Q(sqrt(-7)) or Q(zeta5); give the \
                 field's polynomial",
                shorten(text)
            )));
        }
        _ => return Ok(None),
    };
    let is_doubtful = is_bracketed && !is_lmfdbs && written.polynomial != evident;
    let rival = is_doubtful.then(|| polynomial(&evident, &Int::ONE, "x"));
    Ok(Some(Written { rival, ..written }))
}
