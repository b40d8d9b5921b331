//! From the flags to the sides of a job.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bbgalois_jobs::bbgalois::Conventions;
use bbgalois_jobs::{At, Control, Error, Program, Side, Source};
use bbgalois_sources::limits::FILE_BYTES;
use clap::ArgMatches;

use crate::args::{Said, Sources};
use crate::files::{Files, is_standard};

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read + Send>, Error> {
    match is_standard(path) {
        true => Ok(Box::new(io::stdin())),
        false => Ok(Box::new(File::open(path).at(path.display())?)),
    }
}

/// The contents of a file as a side, cut one byte past the limit.
pub fn file(path: &Path) -> Result<Side, Error> {
    let mut bytes = Vec::new();
    open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes).at(path.display())?;
    Ok(Side::new(Source::File { name: path.display().to_string(), bytes }))
}

impl Sources {
    pub fn count(&self) -> usize {
        self.curve.len() + self.table.len() + self.oracle.len()
    }

    /// The files that must not be replaced.
    pub fn files(&self) -> Result<Files, Error> {
        if self.save.len() > self.oracle.len() {
            return Err(Error::usage("give --save once for each oracle, each with its own file"));
        }
        let mut files = Files::default();
        self.table.iter().try_for_each(|path| files.reads("--table", path))?;
        self.oracle.iter().for_each(|command| files.runs(command));
        self.save.iter().try_for_each(|path| files.appends("--save", path))?;
        Ok(files)
    }

    /// The sides, in the order of the command line.
    pub fn sides(&self, given: &ArgMatches) -> Result<Vec<Side>, Error> {
        let curves = self.curve.iter().map(|text| Side::new(Source::Curve(text.as_str().into())));
        let mut saves = self.save.iter().cloned();
        let oracle =
            |command: &String| Side::new(Source::Program(Program::new(command, saves.next())));
        let places = |flag: &str| given.indices_of(flag).into_iter().flatten();
        let mut sides: Vec<(usize, Side)> = places("curve").zip(curves).collect();
        sides.extend(places("oracle").zip(self.oracle.iter().map(oracle)));
        sides.extend(places("table").zip(self.tables()?));
        sides.sort_by_key(|(place, _)| *place);
        let mut sides: Vec<Side> = sides.into_iter().map(|(_, side)| side).collect();
        self.said.apply(&mut sides)?;
        Ok(sides)
    }

    /// The files that label their forms take the labels in turn. With fewer labels than tables, a
    /// file of one form passes on a label that is not its own.
    fn tables(&self) -> Result<Vec<Side>, Error> {
        let (control, mut labels) = (Control::default(), self.form.iter().peekable());
        let mut sides = Vec::new();
        for path in &self.table {
            let mut side = file(path)?;
            let is_labelled = Kind::of(&mut side)? == Kind::Labelled;
            let forms = side.forms(&control)?;
            let may_pass = self.form.len() < self.table.len() && forms.len() == 1;
            if let Some(label) =
                labels.next_if(|label| is_labelled && (!may_pass || forms[0].is_called(label)))
            {
                side.choose(label, &control)?;
            }
            sides.push(side);
        }
        match labels.next() {
            Some(label) => Err(Error::usage(format!(
                "--form {label} needs a --table that is a file of newforms with that label"
            ))),
            None => Ok(sides),
        }
    }
}

/// The kinds of side that have values.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// A file of forms with labels, which says most things itself.
    Labelled,
    Table,
    Oracle,
}

impl Kind {
    fn of(side: &mut Side) -> Result<Self, Error> {
        Ok(match side.forms(&Control::default())? {
            [] => Kind::Oracle,
            forms if forms.iter().any(|form| form.label().is_some()) => Kind::Labelled,
            _ => Kind::Table,
        })
    }
}

impl Said {
    /// Says it of the tables and oracles among these sides.
    pub fn apply(&self, sides: &mut [Side]) -> Result<(), Error> {
        use Kind::{Labelled, Oracle, Table};
        let is_curve = |side: &&mut Side| matches!(side.source, Source::Curve(_));
        let mut sides: Vec<&mut Side> = sides.iter_mut().filter(|side| !is_curve(side)).collect();
        let kinds: Vec<Kind> =
            sides.iter_mut().map(|side| Kind::of(side)).collect::<Result<_, _>>()?;
        let levels = deal("--level", &self.level, &kinds, &[&[Table], &[Oracle], &[Labelled]])?;
        let fields =
            deal("--coefficients", &self.coefficients, &kinds, &[&[Table, Oracle], &[Labelled]])?;
        for ((side, level), coefficients) in sides.into_iter().zip(levels).zip(fields) {
            side.conventions = Conventions::new(self.weight, self.precision);
            (side.level, side.coefficients, side.ap_list) = (level, coefficients, self.ap_list);
        }
        Ok(())
    }
}

/// The value of a flag for each side. Given once, it is for the first of the `groups` that has a side.
fn deal(
    flag: &str,
    texts: &[String],
    kinds: &[Kind],
    groups: &[&[Kind]],
) -> Result<Vec<Option<String>>, Error> {
    match texts {
        [] => Ok(vec![None; kinds.len()]),
        [text] => {
            let takers = groups.iter().find(|group| kinds.iter().any(|kind| group.contains(kind)));
            Ok(kinds.iter().map(|kind| takers?.contains(kind).then(|| text.clone())).collect())
        }
        _ if texts.len() == kinds.len() => Ok(texts.iter().cloned().map(Some).collect()),
        _ => Err(Error::usage(format!("give {flag} once, or once for each table and oracle"))),
    }
}
