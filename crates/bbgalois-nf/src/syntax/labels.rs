//! Labels of ideals that may mean something else in the LMFDB.

use bbgalois_arith::{Control, Int};
use bbgalois_syntax::{Cursor, is_digits};

use crate::{Ideal, NumberField, Prime};

/// A warning names the generators of so many labels.
const NAMED: usize = 4;

/// Whether the LMFDB labelled the ideals of this field before there was a standard order.
pub(super) fn has_other_lmfdb_order(field: &NumberField) -> bool {
    let is_totally_real = field.degree() > 1 && field.signature().1 == 0;
    is_totally_real || field.degree() == 3 && *field.discriminant() == Int::from(-23)
}

/// The labels in a text that are not set equal to generators, as in `5.1 = (5, a + 2)`.
pub fn bare_labels(text: &str) -> impl Iterator<Item = &str> {
    let mut cursor = Cursor::new(text);
    std::iter::from_fn(move || {
        while !cursor.rest().is_empty() {
            cursor.eat_while(|c| !c.is_ascii_digit());
            let word = cursor.eat_while(|c| c.is_ascii_digit() || c == '.');
            let is_label = word.split_once('.').is_some_and(|(_, position)| is_digits(position));
            if is_label && cursor.peek() != Some('=') {
                return Some(word);
            }
        }
        None
    })
}

impl NumberField {
    /// A warning that names the generators that we take, if any of these `labels` could be another
    /// ideal in the LMFDB. That is so if the field's order is not the standard one there, and another
    /// ideal has the same norm.
    #[doc(hidden)]
    pub fn label_doubt(
        &self,
        labels: impl IntoIterator<Item = impl AsRef<str>>,
        control: &Control,
    ) -> Option<String> {
        if !has_other_lmfdb_order(self) {
            return None;
        }
        let explain = |label: &str| {
            let (norm, _) = label.split_once('.')?;
            self.ideal(&format!("{norm}.2"), control).ok()?;
            Some(format!("{label} = {}", generators(&self.ideal(label, control).ok()?)))
        };
        let mut doubtful = labels.into_iter().filter_map(|label| explain(label.as_ref()));
        let named: Vec<String> = doubtful.by_ref().take(NAMED).collect();
        let more = if doubtful.next().is_some() { ", and so on" } else { "" };
        (!named.is_empty()).then(|| {
            format!(
                "Over this field the LMFDB does not number ideals in the standard order, as we do, so \
                 its labels may mean other ideals. We took {}{more}. To be sure, give ideals by their \
                 generators.",
                named.join(", ")
            )
        })
    }
}

/// The ideal as a product of primes, each by its generators.
fn generators(ideal: &Ideal) -> String {
    let power = |(prime, exponent): &(Prime, i64)| {
        let (p, second) = (prime.characteristic(), prime.generator());
        let base = if second.is_rational() { format!("({p})") } else { format!("({p}, {second})") };
        if *exponent == 1 { base } else { format!("{base}^{exponent}") }
    };
    ideal.factors().iter().map(power).collect::<Vec<_>>().join("*")
}
