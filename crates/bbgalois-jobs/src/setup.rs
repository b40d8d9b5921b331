//! What all tasks share, once the field and S are read.

use std::sync::Arc;

use bbgalois::{Control, Discriminants, NumberField, Options, Prime, Proof};
use bbgalois_arith::Recent;

use crate::{Error, ErrorKind, Settings};

/// So many fields are kept, with their primes.
const KEPT_FIELDS: usize = 32;

/// The fields of recent jobs, by their text.
#[derive(Clone, Debug)]
pub(crate) struct Fields(Arc<Recent<String, NumberField>>);

impl Default for Fields {
    fn default() -> Self {
        Fields(Arc::new(Recent::new(KEPT_FIELDS)))
    }
}

impl Fields {
    pub fn read(&self, text: &str, control: &Control) -> Result<NumberField, Error> {
        Ok(self.0.get_or_build(text.to_owned(), |text| NumberField::parse_with(text, control))?)
    }
}

#[derive(Clone)]
pub(crate) struct Setup {
    pub field: NumberField,
    /// Whether the job itself names the field.
    pub is_field_given: bool,
    pub given_s: Option<Vec<Prime>>,
    pub settings: Settings,
    /// The settings as the library takes them, but for ℓ and λ, which can depend on the black boxes.
    pub options: Options,
    pub from_flags: bool,
    pub fields: Fields,
}

/// What the user calls a JSON key: that, or the flag of the same meaning.
pub(crate) fn key(name: &str, from_flags: bool) -> String {
    match name {
        _ if !from_flags => name.to_owned(),
        "S" => "-S".to_owned(),
        _ => format!("--{}", name.replace('_', "-")),
    }
}

impl Setup {
    pub fn s(&self) -> &[Prime] {
        self.given_s.as_deref().unwrap_or_default()
    }

    pub fn control(&self) -> &Control {
        &self.options.control
    }

    /// The first ℓ to try.
    pub fn ell(&self) -> u32 {
        self.settings.ell.primes()[0]
    }

    pub fn key(&self, name: &str) -> String {
        key(name, self.from_flags)
    }

    /// K(S,2)_u. A task builds it first, so that a limit here is told from one in the extensions of K.
    pub fn group(&self, s: &[Prime]) -> Result<Arc<Discriminants>, Error> {
        let group = self.options.discriminants(&self.field, s).map_err(Error::from);
        group.map_err(|error| match (error.kind(), self.settings.proof) {
            (ErrorKind::TimedOut, Proof::Unconditional) => {
                error.with_advice("a proof under GRH can be far quicker than an unconditional one")
            }
            _ => error,
        })
    }
}
