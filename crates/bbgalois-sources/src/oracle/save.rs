//! The file to which an oracle's answers are appended.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use bbgalois_nf::{Control, shorten};

use crate::entry::{Value, rows};
use crate::form::Listing;
use crate::formats::statements::{self, SAVED_HEADER};
use crate::meaning::Meaning;
use crate::numbers::Numbers;
use crate::sheet::Sheet;
use crate::table::merged;
use crate::{Error, Form, Given, heading, limits, text};

#[derive(Debug)]
pub(super) struct SaveFile {
    file: File,
    path: PathBuf,
}

impl SaveFile {
    /// Opens or creates the file, and returns the values in it.
    pub fn open(
        path: &Path,
        meaning: &Meaning,
        control: &Control,
    ) -> Result<(Self, Vec<Value>), Error> {
        let failed = |error: io::Error| Error::Oracle(format!("cannot keep answers here: {error}"));
        let file =
            OpenOptions::new().read(true).append(true).create(true).open(path).map_err(failed)?;
        let mut bytes = Vec::new();
        (&file).take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
        let mut save = SaveFile { file, path: path.to_owned() };
        if bytes.is_empty() {
            let Meaning { field, coefficients, conventions, lambda } = meaning;
            save.append(
                &(heading(field, coefficients, *conventions, lambda.as_ref()) + SAVED_HEADER),
            )?;
            return Ok((save, Vec::new()));
        }
        Ok((save, read(&bytes, meaning, control)?))
    }

    /// Writes whole lines through to the disk.
    pub fn append(&mut self, lines: &str) -> Result<(), Error> {
        self.file.write_all(lines.as_bytes()).map_err(|error| {
            Error::Oracle(format!("cannot write to {}: {error}", self.path.display()))
        })?;
        // Not every kind of file can be synchronised, and the system has the lines either way.
        let _ = self.file.sync_data();
        Ok(())
    }
}

/// The values of a file, if answers with this meaning can be added to it.
fn read(bytes: &[u8], meaning: &Meaning, control: &Control) -> Result<Vec<Value>, Error> {
    let (text, mut stated, conventions) =
        (text::decode(bytes)?, Form::default(), meaning.conventions);
    statements::take(&text, &mut stated, control)?;
    let (field, merged_given) = stated.complete(&Given::over(&meaning.field, &[], conventions))?;
    let sheet = Sheet::read(&field, &text, conventions, false, control)?;
    let has_header = text.lines().any(|line| line.starts_with("prime,trace"));
    let refusal = if bytes.contains(&0) || !sheet.is_plain || sheet.is_blank && !has_header {
        "answers can be added only to a UTF-8 table of prime, trace and determinant".to_owned()
    } else if !text.ends_with('\n') {
        format!(
            "the last line, `{}`, has no end, so it may have been cut short; delete it, or end it if it is whole",
            shorten(text.lines().last().unwrap_or(""))
        )
    } else if merged_given.conventions != conventions {
        "the file states a weight or a precision; give the same again".to_owned()
    } else if conventions.precision != stated.conventions.precision {
        "the file holds exact values, so values with a precision cannot be added to it".to_owned()
    } else if stated.coefficients.clone().unwrap_or_default() != meaning.coefficients {
        let kept = stated.coefficients.unwrap_or_default().in_words();
        format!("the file holds values in {kept}; give the same coefficients again")
    } else {
        stated.check_lambda(meaning, control)?;
        let listing = Listing::from(sheet);
        let coefficients = stated.coefficients.unwrap_or_default();
        let numbers = Numbers::of(listing.cells(), None, Some(&coefficients), control)?;
        return merged(meaning, rows(&field, listing.read(&numbers, control)?)?, control);
    };
    Err(Error::Oracle(refusal))
}
