//! From the flags to the sides of a job.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bbgalois::{Control, Conventions};
use bbgalois_jobs::{At, Error, Program, Side, Source};
use bbgalois_sources::limits::FILE_BYTES;
use clap::ArgMatches;

use crate::args::Sources;

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read + Send>, Error> {
    match path.to_str() {
        Some("-") => Ok(Box::new(io::stdin())),
        _ => Ok(Box::new(File::open(path).at(path.display())?)),
    }
}

/// The contents of a file, cut one byte past the limit.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes).at(path.display())?;
    Ok(bytes)
}

impl Sources {
    pub fn count(&self) -> usize {
        self.curve.len() + self.table.len() + self.oracle.len()
    }

    /// The sides, in the order of the command line.
    pub fn sides(&self, given: &ArgMatches) -> Result<Vec<Side>, Error> {
        if self.save.len() > self.oracle.len()
            || self.save.len() == 2 && self.save[0] == self.save[1]
        {
            return Err(Error::usage("give --save once for each oracle, each with its own file"));
        }
        let curves = self.curve.iter().map(|text| Side::new(Source::Curve(text.as_str().into())));
        let mut saves = self.save.iter().cloned();
        let programs = self.oracle.iter().map(|command| Program::new(command, saves.next()));
        let oracles = programs.map(|program| self.side(Source::Program(program)));
        let places = |flag: &str| given.indices_of(flag).into_iter().flatten();
        let mut sides: Vec<(usize, Side)> = places("curve").zip(curves).collect();
        sides.extend(places("oracle").zip(oracles));
        sides.extend(places("table").zip(self.tables()?));
        sides.sort_by_key(|(place, _)| *place);
        Ok(sides.into_iter().map(|(_, side)| side).collect())
    }

    pub fn side(&self, source: Source) -> Side {
        let mut side = Side::new(source);
        side.conventions = Conventions::new(self.weight, self.precision);
        side
    }

    /// The files of newforms take the labels in turn, and the other files the levels.
    fn tables(&self) -> Result<Vec<Side>, Error> {
        let (mut labels, mut levels) = (self.form.iter(), self.level.iter().cycle());
        let mut sides = Vec::new();
        for path in &self.table {
            let name = path.display().to_string();
            let mut side = self.side(Source::file(&name, read(path)?, &Control::default())?);
            match side.source {
                Source::Forms { .. } => {
                    labels.next().map_or(Ok(()), |label| side.source.choose(label))?
                }
                _ => side.level = levels.next().cloned(),
            }
            sides.push(side);
        }
        if labels.next().is_some() {
            return Err(Error::usage("--form needs a --table that is a file of newforms"));
        }
        if self.level.len() > sides.iter().filter(|side| side.level.is_some()).count() {
            return Err(Error::usage(
                "give --level at most once for each classical newform; a file of newforms states its levels",
            ));
        }
        Ok(sides)
    }
}
