//! Lists in a job.

use bbgalois::{Control, Element, NumberField, Prime};
use bbgalois_nf::syntax::{inside, split_list};

use crate::Error;

/// Several ideals, elements or numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum List {
    /// All in one text, as a person writes them.
    Written(String),
    /// One text for each.
    Items(Vec<String>),
}

impl From<&str> for List {
    fn from(text: &str) -> Self {
        List::Written(text.to_owned())
    }
}

impl List {
    /// The entries. Written ones may stand in brackets or braces, and are separated by commas, or by
    /// spaces if all are plain numbers or labels.
    pub(crate) fn entries(&self) -> Vec<&str> {
        let text = match self {
            List::Items(items) => return items.iter().map(String::as_str).collect(),
            List::Written(text) => text.trim(),
        };
        let text = inside(text, "{[").unwrap_or(text);
        let is_plain = |word: &str| {
            let digits = word.strip_prefix('-').unwrap_or(word);
            !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit() || c == '.')
        };
        let words: Vec<&str> = text.split_whitespace().collect();
        if words.iter().copied().all(is_plain) { words } else { split_list(text) }
    }

    /// The texts as they were given.
    pub(crate) fn texts(&self) -> &[String] {
        match self {
            List::Written(text) => std::slice::from_ref(text),
            List::Items(items) => items,
        }
    }

    /// All the primes that divide one of these ideals. An item is one ideal if it can be a proper one,
    /// so that `(6, 9)` is 3 there, though in a written list it could as well be two entries.
    pub(crate) fn primes(
        &self,
        field: &NumberField,
        control: &Control,
    ) -> Result<Vec<Prime>, Error> {
        let is_one_ideal =
            |text: &str| matches!(self, List::Items(_)) && text.trim().starts_with('(');
        let read = |text: &String| -> Result<Vec<Prime>, Error> {
            let ideal = is_one_ideal(text).then(|| field.ideal(text, control).ok()).flatten();
            match ideal.filter(|ideal| !ideal.factors().is_empty()) {
                Some(ideal) => Ok(ideal.factors().iter().map(|(prime, _)| prime.clone()).collect()),
                None => Ok(field.prime_set(&[text], control)?),
            }
        };
        let lists: Result<Vec<Vec<Prime>>, Error> = self.texts().iter().map(read).collect();
        Ok(bbgalois_arith::sorted_set(lists?.concat()))
    }

    pub(crate) fn elements(&self, field: &NumberField) -> Result<Vec<Element>, Error> {
        self.entries().into_iter().map(|text| Ok(field.element(text)?)).collect()
    }
}
