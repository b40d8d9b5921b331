//! A black box as a job gives it, before the field is known.

use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use bbgalois::{Control, Conventions, Curve, Form, NumberField, Prime, SourceError, Transcript};

use crate::{At, Error, List};

/// A black box, with what is said about its values.
#[derive(Debug)]
#[non_exhaustive]
pub struct Side {
    /// Where the values come from.
    pub source: Source,
    /// What results call it. By default a newform has its label, and a table the name of its file.
    pub name: Option<String>,
    /// Its field, in a match, whose sides need not share one.
    pub field: Option<String>,
    /// The weight and the precision of the values.
    pub conventions: Conventions,
    /// The level of a newform: an integer, or an ideal of K.
    pub level: Option<String>,
    /// The polynomial of the field in which the values lie.
    pub coefficients: Option<String>,
    /// Whether a bare list holds a_p for the primes in order, rather than a_n.
    pub ap_list: bool,
    /// Further rows of prime, trace and perhaps determinant, which join the values of a file.
    pub more: Option<String>,
}

/// Gives the trace at a prime and perhaps the determinant, as text, or `None` if it cannot. It is
/// called at most once for each prime, on the thread that runs the job.
pub type Function =
    Box<dyn FnMut(&Prime) -> Result<Option<(String, Option<String>)>, SourceError> + Send>;

/// Where values come from. A JSON job can make only the kinds that touch nothing outside it.
#[non_exhaustive]
pub enum Source {
    /// An elliptic curve.
    Curve(List),
    /// The contents of a file of values in any format; among the curves of a match, a file of curves.
    File {
        /// What the file is called in messages.
        name: String,
        /// Its contents.
        bytes: Vec<u8>,
    },
    /// A file of values, after [`Side::forms`] has read it.
    Forms {
        /// What the file is called in messages, unless it stood in the job itself.
        name: Option<String>,
        /// Its forms. A plain table is one form without a label.
        forms: Vec<Form>,
    },
    /// An external program.
    Program(Program),
    /// The caller's own function.
    Function(Function),
}

impl Side {
    /// A side of which nothing more is said.
    pub fn new(source: Source) -> Self {
        Side {
            source,
            name: None,
            field: None,
            conventions: Conventions::default(),
            level: None,
            coefficients: None,
            ap_list: false,
            more: None,
        }
    }

    /// The forms of a file, which is read when they are first asked for. Other sources have none.
    ///
    /// # Errors
    /// If the file has a fault that shows without the field.
    pub fn forms(&mut self, control: &Control) -> Result<&[Form], Error> {
        if let Source::File { name, bytes } = &self.source {
            let forms = Form::read_all(bytes, control).at(name)?;
            self.source = Source::Forms { name: Some(name.clone()), forms };
        }
        Ok(match &self.source {
            Source::Forms { forms, .. } => forms,
            _ => &[],
        })
    }

    /// Keeps only the forms that go by `label`.
    ///
    /// # Errors
    /// If there is none.
    pub fn choose(&mut self, label: &str, control: &Control) -> Result<(), Error> {
        let first = self.forms(control)?.first().and_then(Form::label);
        let (Source::Forms { name, forms }, Some(first)) = (&mut self.source, first) else {
            return Err(Error::usage(
                "a form can be chosen only from a file that labels its forms",
            ));
        };
        forms.retain(|form| form.is_called(label));
        if forms.is_empty() {
            let message = format!("no form has the label `{label}`; the first is {first}");
            return Err(Error::input(message)).at(name.as_deref().unwrap_or("table"));
        }
        Ok(())
    }

    /// The [`forms`](Self::forms), with their twists over `field` if the file lists them only up to
    /// twist and does not name its field.
    pub(crate) fn forms_over(
        &mut self,
        field: &NumberField,
        control: &Control,
    ) -> Result<&[Form], Error> {
        self.forms(control)?;
        let Source::Forms { forms, .. } = &mut self.source else { return Ok(&[]) };
        if forms.iter().any(|form| form.field().is_none() && form.label().is_some()) {
            let twists = forms.iter().map(|form| form.with_twists(field, control));
            *forms = twists.collect::<Result<Vec<_>, _>>()?.concat();
        }
        Ok(forms)
    }

    /// A side for each of the [`forms`](Self::forms), of which the same is said as of this one.
    ///
    /// # Errors
    /// As for that.
    pub fn each_form(&mut self, control: &Control) -> Result<Vec<(Form, Side)>, Error> {
        self.forms(control)?;
        let Source::Forms { name, forms } = &self.source else { return Ok(Vec::new()) };
        let alone = |form: &Form| Side {
            source: Source::Forms { name: name.clone(), forms: vec![form.clone()] },
            name: self.name.clone().filter(|_| forms.len() == 1),
            field: self.field.clone(),
            level: self.level.clone(),
            coefficients: self.coefficients.clone(),
            more: self.more.clone(),
            ..*self
        };
        Ok(forms.iter().map(|form| (form.clone(), alone(form))).collect())
    }

    /// The field that the source itself names, if any.
    pub(crate) fn named_field(&mut self, control: &Control) -> Result<Option<NumberField>, Error> {
        match &self.source {
            Source::Curve(List::Written(text)) => Curve::field_named_in(text, control).at("curve"),
            _ => Ok(self.forms(control)?.first().and_then(Form::field).cloned()),
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Source::Curve(curve) => curve.fmt(f),
            Source::File { name, .. } => name.fmt(f),
            Source::Forms { name, .. } => name.fmt(f),
            Source::Program(program) => program.fmt(f),
            Source::Function(_) => f.write_str("Function"),
        }
    }
}

/// A shell command that serves as an [`Oracle`](bbgalois::Oracle).
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) command: String,
    pub(crate) save: Option<PathBuf>,
    pub(crate) transcript: Arc<OnceLock<Transcript>>,
}

impl Program {
    /// The command, with the file in which its answers are kept, if any.
    pub fn new(command: &str, save: Option<PathBuf>) -> Self {
        Program { command: command.to_owned(), save, transcript: Arc::default() }
    }

    /// The answers so far that are in no file, as the rows of a table. A clone sees them too, from
    /// any thread.
    pub fn unsaved(&self) -> String {
        self.transcript.get().map(Transcript::to_string).unwrap_or_default()
    }
}
