//! From the flags to the sides of a job.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc;

use bbgalois_jobs::bbgalois::Conventions;
use bbgalois_jobs::{At, Control, Error, ErrorKind, Program, Side, Source};
use bbgalois_sources::limits::FILE_BYTES;
use bbgalois_sources::text::decode;
use clap::ArgMatches;

use crate::files::{Files, is_standard};
use crate::flags::{Said, Sources};

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read + Send>, Error> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).at(path.display())?))
}

/// The contents of a file, cut one byte past the limit.
fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes).at(path.display())?;
    Ok(bytes)
}

/// The same before the deadline. A pipe can stall for ever, so it is left to a thread of its own.
fn read_in_time(path: &Path, clock: &Control) -> Result<Vec<u8>, Error> {
    let Some(time) = clock.remaining() else { return read(path) };
    let ((sender, contents), own_path) = (mpsc::channel(), path.to_owned());
    std::thread::Builder::new().spawn(move || sender.send(read(&own_path)))?;
    let late = Error::new(ErrorKind::TimedOut, "the time limit was reached before the input ended");
    contents.recv_timeout(time).map_err(|_| late).at(path.display())?
}

/// The contents of a file as a side.
pub fn file(path: &Path, clock: &Control) -> Result<Side, Error> {
    let bytes = read_in_time(path, clock)?;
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
        if self.more.is_some() && self.table.len() > 1 {
            return Err(Error::usage("--more adds to one table, and there are two"));
        }
        let mut files = Files::default();
        self.more.iter().try_for_each(|path| files.reads("--more", path))?;
        self.table.iter().try_for_each(|path| files.reads("--table", path))?;
        self.oracle.iter().for_each(|command| files.runs(command));
        self.save.iter().try_for_each(|path| files.appends("--save", path))?;
        Ok(files)
    }

    /// The sides, in the order of the command line.
    pub fn sides(&self, given: &ArgMatches, clock: &Control) -> Result<Vec<Side>, Error> {
        let curves = self.curve.iter().map(|text| Side::new(Source::Curve(text.as_str().into())));
        let mut saves = self.save.iter().cloned();
        let oracle =
            |command: &String| Side::new(Source::Program(Program::new(command, saves.next())));
        let places = |flag: &str| given.indices_of(flag).into_iter().flatten();
        let mut sides: Vec<(usize, Side)> = places("curve").zip(curves).collect();
        sides.extend(places("oracle").zip(self.oracle.iter().map(oracle)));
        sides.extend(places("table").zip(self.tables(clock)?));
        sides.sort_by_key(|(place, _)| *place);
        let mut sides: Vec<Side> = sides.into_iter().map(|(_, side)| side).collect();
        self.said.apply(&mut sides, clock)?;
        Ok(sides)
    }

    /// The files that label their forms take the labels in turn. With fewer labels than tables, a
    /// file of one form passes on a label that is not its own.
    fn tables(&self, clock: &Control) -> Result<Vec<Side>, Error> {
        let mut labels = self.form.iter().peekable();
        let mut sides = Vec::new();
        for path in &self.table {
            let mut side = file(path, clock)?;
            if let Some(more) = &self.more {
                side.more = Some(decode(&read_in_time(more, clock)?).at(more.display())?);
            }
            let is_labelled = Kind::of(&mut side, clock)? == Kind::Labelled;
            let forms = side.forms(clock)?;
            let may_pass = self.form.len() < self.table.len() && forms.len() == 1;
            if let Some(label) =
                labels.next_if(|label| is_labelled && (!may_pass || forms[0].is_called(label)))
            {
                side.choose(label, clock)?;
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
    fn of(side: &mut Side, clock: &Control) -> Result<Self, Error> {
        Ok(match side.forms(clock)? {
            [] => Kind::Oracle,
            forms if forms.iter().any(|form| form.label().is_some()) => Kind::Labelled,
            _ => Kind::Table,
        })
    }
}

impl Said {
    /// Says it of the tables and oracles among these sides.
    pub fn apply(&self, sides: &mut [Side], clock: &Control) -> Result<(), Error> {
        use Kind::{Labelled, Oracle, Table};
        let is_curve = |side: &&mut Side| matches!(side.source, Source::Curve(_));
        let mut sides: Vec<&mut Side> = sides.iter_mut().filter(|side| !is_curve(side)).collect();
        let kinds: Vec<Kind> =
            sides.iter_mut().map(|side| Kind::of(side, clock)).collect::<Result<_, _>>()?;
        let levels =
            distribute("--level", &self.level, &kinds, &[&[Table], &[Oracle], &[Labelled]])?;
        let fields = distribute(
            "--coefficients",
            &self.coefficients,
            &kinds,
            &[&[Table, Oracle], &[Labelled]],
        )?;
        for ((side, level), coefficients) in sides.into_iter().zip(levels).zip(fields) {
            side.conventions = Conventions::new(self.weight, self.precision);
            (side.level, side.coefficients, side.ap_list) = (level, coefficients, self.ap_list);
        }
        Ok(())
    }
}

/// The value of a flag for each side. Given once, it is for the first of the `groups` that has a side.
fn distribute(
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
