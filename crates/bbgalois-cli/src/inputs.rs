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

    /// The files that label their forms take the labels in turn.
    fn tables(&self) -> Result<Vec<Side>, Error> {
        let mut sides: Vec<Side> =
            self.table.iter().map(|path| file(path)).collect::<Result<_, _>>()?;
        let mut labels = self.form.iter();
        for side in &mut sides {
            if is_labelled(side)?
                && let Some(label) = labels.next()
            {
                side.choose(label, &Control::default())?;
            }
        }
        match labels.next() {
            Some(_) => Err(Error::usage("--form needs a --table that is a file of newforms")),
            None => Ok(sides),
        }
    }
}

fn is_labelled(side: &mut Side) -> Result<bool, Error> {
    Ok(side.forms(&Control::default())?.iter().any(|form| form.label().is_some()))
}

impl Said {
    /// Says it of the tables and oracles among these sides.
    pub fn apply(&self, sides: &mut [Side]) -> Result<(), Error> {
        // Each with how much it needs to be told: a bare table most, and a file of newforms least.
        let mut values: Vec<(u8, &mut Side)> = Vec::new();
        for side in sides.iter_mut().filter(|side| !matches!(side.source, Source::Curve(_))) {
            side.conventions = Conventions::new(self.weight, self.precision);
            side.ap_list = self.ap_list;
            let is_oracle = matches!(side.source, Source::Program(_));
            values.push((if is_labelled(side)? { 0 } else { 2 - u8::from(is_oracle) }, side));
        }
        share("--level", &self.level, &mut values, 2, |side| &mut side.level)?;
        share("--coefficients", &self.coefficients, &mut values, 1, |side| &mut side.coefficients)
    }
}

/// Deals out a flag that was given for each side, or once. Given once, it is for the sides that need
/// it most, of which those whose need is `enough` count alike.
fn share(
    flag: &str,
    texts: &[String],
    sides: &mut [(u8, &mut Side)],
    enough: u8,
    slot: fn(&mut Side) -> &mut Option<String>,
) -> Result<(), Error> {
    let least = match texts.len() {
        0 | 1 => sides.iter().map(|(need, _)| *need).max().unwrap_or(0).min(enough),
        count if count == sides.len() => 0,
        _ => {
            return Err(Error::usage(format!(
                "give {flag} once, or once for each table and oracle"
            )));
        }
    };
    let takers = sides.iter_mut().filter(|(need, _)| *need >= least);
    takers.zip(texts.iter().cycle()).for_each(|((_, side), text)| *slot(side) = Some(text.clone()));
    Ok(())
}
