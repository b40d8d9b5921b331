//! What can be asked. Mathematics stands here as text, since it can be read only once K is known.

use std::time::Duration;

use bbgalois::{Element, NumberField, Proof};
use bbgalois_nf::split_list;

use crate::{Error, Side};

/// A task, with its field and its settings.
#[derive(Debug)]
#[non_exhaustive]
pub struct Job {
    /// What to do.
    pub task: Task,
    /// K. By default it is the field that a side names, or else Q.
    pub field: Option<String>,
    /// Lists of ideals. S is all the primes that divide one of them.
    pub s: Vec<List>,
    /// How to go about it.
    pub settings: Settings,
    /// Whether errors name their place by a flag, such as `--field`, rather than by a JSON key.
    pub from_flags: bool,
}

impl Job {
    /// The task over Q, with no prime given and the default settings.
    pub fn new(task: Task) -> Self {
        Job { task, field: None, s: Vec::new(), settings: Settings::default(), from_flags: false }
    }
}

/// What to do.
#[derive(Debug)]
#[non_exhaustive]
pub enum Task {
    /// Find the determinant, the residual image and the isogeny graph.
    Analyze(Side),
    /// Prove two black boxes isomorphic, or different.
    Compare(Side, Side),
    /// List the values that would prove another black box isomorphic to this one.
    Plan(Side),
    /// List test primes and fields.
    TestSets(Wanted),
    /// List T1, and answer a question about values there.
    Character(Option<Question>),
    /// Label the primes of S, and all those up to this norm.
    Primes(Option<u64>),
}

/// Which test sets are wanted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Wanted {
    /// T0, T1, T2 and the cubic fields.
    Usual,
    /// Livné's set alone.
    Livne,
    /// The special T2 too: for this basis of K(S,2)_u, or for the one dual to T1.
    Special(Option<List>),
}

/// What is asked about T1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Question {
    /// In which quadratic extension are just these primes of T1 inert?
    Inert(List),
    /// Are the characters with these values on T1 equal?
    Against(List, List),
    /// Is the character with these values this power of the cyclotomic character?
    Power(List, u32),
}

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
    /// The entries. Written ones are parted by commas, and may stand in braces.
    pub(crate) fn entries(&self) -> Vec<&str> {
        match self {
            List::Items(items) => items.iter().map(String::as_str).collect(),
            List::Written(text) => {
                let text = text.trim();
                let inside = text.strip_prefix('{').and_then(|text| text.strip_suffix('}'));
                split_list(inside.unwrap_or(text))
            }
        }
    }

    pub(crate) fn elements(&self, field: &NumberField) -> Result<Vec<Element>, Error> {
        self.entries().into_iter().map(|text| Ok(field.element(text)?)).collect()
    }
}

/// How to go about a task.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Whether GRH may be assumed.
    pub proof: Proof,
    /// Takes the residual representation to be reducible.
    pub assume_reducible: bool,
    /// The walk stops at this width.
    pub max_width: u32,
    /// Gives up after this long, counted from the start of the job.
    pub timeout: Option<Duration>,
    /// Makes a warning an error.
    pub strict: bool,
}

impl Default for Settings {
    fn default() -> Self {
        let options = bbgalois::Options::default();
        Settings {
            proof: options.proof,
            assume_reducible: options.assume_reducible,
            max_width: options.max_width,
            timeout: None,
            strict: false,
        }
    }
}
