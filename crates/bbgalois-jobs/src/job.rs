//! What can be asked. Mathematics stands here as text, since it can be read only once K is known.

use std::time::Duration;

use bbgalois::Proof;

use crate::{Error, List, Side};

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
    /// Prove two black boxes isomorphic, or different. If a side holds several forms, this is a match.
    Compare(Side, Side),
    /// List the values that would prove another black box isomorphic to this one.
    Plan(Side),
    /// Find for each curve the form that is isomorphic to it.
    Match {
        /// Curves, or files of them.
        curves: Vec<Side>,
        /// Tables, or files of forms.
        forms: Vec<Side>,
    },
    /// Search for the elliptic curve of a black box, and prove it.
    Find {
        /// A black box of weight 2 with integer traces.
        side: Side,
        /// How many times the usual number of lattices may be searched.
        effort: u32,
    },
    /// List the elliptic curves with good reduction outside S.
    Curves {
        /// The reach of the search, unless it is the usual one.
        reach: Option<u32>,
        /// Whether every curve is written, and not only one of each family.
        all: bool,
    },
    /// Prove the residual image large, at each prime of the field of the values up to a bound.
    Images {
        /// A compatible system, or values with a precision.
        side: Side,
        /// The bound on ℓ.
        up_to: u32,
    },
    /// List test primes and fields.
    TestSets(Wanted),
    /// List T1, and answer a question about values there.
    Character(Option<Question>),
    /// Label the primes of S, and all those up to this norm.
    Primes(Option<u64>),
}

impl Task {
    /// The bound of [`Task::Images`] where a user gives none.
    pub const IMAGES_UP_TO: u32 = 100;

    /// The black boxes, in order.
    pub fn sides(&self) -> Vec<&Side> {
        match self {
            Task::Analyze(side)
            | Task::Plan(side)
            | Task::Images { side, .. }
            | Task::Find { side, .. } => vec![side],
            Task::Compare(left, right) => vec![left, right],
            Task::Match { curves, forms } => curves.iter().chain(forms).collect(),
            Task::TestSets(_) | Task::Character(_) | Task::Primes(_) | Task::Curves { .. } => {
                Vec::new()
            }
        }
    }

    /// The black boxes that may name the job's field. Each curve of a match has a field of its own.
    pub(crate) fn sides_naming_the_field(&mut self) -> Vec<&mut Side> {
        match self {
            Task::Analyze(side)
            | Task::Plan(side)
            | Task::Images { side, .. }
            | Task::Find { side, .. } => vec![side],
            Task::Compare(left, right) => vec![left, right],
            Task::Match { forms, .. } => forms.iter_mut().collect(),
            Task::TestSets(_) | Task::Character(_) | Task::Primes(_) | Task::Curves { .. } => {
                Vec::new()
            }
        }
    }
}

/// Which test sets are wanted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Wanted {
    /// At 2, the sets T0, T1 and T2 and the cubic fields. At 3, the quartic fields of discriminant −3.
    Usual,
    /// Livné's set alone.
    Livne,
    /// The special T2 too: for this basis of K(S,2)_u, or for the one dual to T1.
    Special(Option<List>),
    /// At 3, the quartic fields of this discriminant.
    Quartics(String),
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

/// The prime ℓ at which black boxes are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ell {
    /// 2.
    #[default]
    Two,
    /// 3.
    Three,
    /// Whichever of them gives a proof. The values must be those of a compatible system.
    Any,
}

impl Ell {
    /// The primes to try, in order.
    pub(crate) fn primes(self) -> &'static [u32] {
        match self {
            Ell::Two => &[2],
            Ell::Three => &[3],
            Ell::Any => &[2, 3],
        }
    }
}

impl std::str::FromStr for Ell {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.trim().to_lowercase().as_str() {
            "2" => Ok(Ell::Two),
            "3" => Ok(Ell::Three),
            "any" => Ok(Ell::Any),
            _ => Err(Error::input("expected 2, 3 or any")),
        }
    }
}

/// How to go about a task.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// ℓ.
    pub ell: Ell,
    /// A prime above ℓ of the field of the values. By default, the first whose residue field is F_ℓ.
    pub lambda: Option<String>,
    /// The number of spare primes that a plan or a comparison takes, as checks.
    pub checks: u32,
    /// After a difference, finds the exact power of λ that divides all differences of traces.
    pub congruence: bool,
    /// Lets a program or a function be asked for many values, where under GRH that spares many fields.
    pub many_values: bool,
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

impl Settings {
    /// Reads a positive number of seconds.
    ///
    /// # Errors
    /// If the text is anything else.
    pub fn read_timeout(text: &str) -> Result<Duration, Error> {
        let time = text.parse().ok().and_then(|time| Duration::try_from_secs_f64(time).ok());
        time.filter(|time| !time.is_zero())
            .ok_or_else(|| Error::input("expected a positive number of seconds"))
    }
}

impl Default for Settings {
    fn default() -> Self {
        let options = bbgalois::Options::default();
        Settings {
            ell: Ell::Two,
            lambda: None,
            checks: 0,
            congruence: false,
            many_values: false,
            proof: options.proof,
            assume_reducible: options.assume_reducible,
            max_width: options.max_width,
            timeout: None,
            strict: false,
        }
    }
}
