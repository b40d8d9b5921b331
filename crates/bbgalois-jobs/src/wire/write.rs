//! Writing a result. A list that can be too long to hold is its last key, and is made on the way.

use std::io::{self, Write};

use bbgalois::ListedCubic;
use bbgalois::search::MinimalModel;
use serde::Serialize;

use super::result::{AnswerKeys, Envelope, ErrorKeys, MatchKeys};
use super::search::TwistKeys;
use super::sets::CubicKeys;
use super::values::PrimeKeys;
use crate::report::curves;
use crate::{Answer, Body, Error, Match, Outcome, Sets, Status};

/// Most results fit in this, so that their buffer need not grow.
const USUAL_BYTES: usize = 4096;

impl Outcome {
    /// The JSON result, on one line and without its end.
    ///
    /// If the job is interrupted while a long list is made, this is the JSON of that error.
    pub fn json(&self) -> String {
        String::from_utf8(self.whole_json().0).expect("JSON is UTF-8")
    }

    /// The JSON in a new buffer, and the status that it states.
    pub(crate) fn whole_json<W: Write + Default>(&self) -> (W, Status) {
        let mut buffer = W::default();
        match self.write_json(&mut buffer) {
            Ok(()) => (buffer, self.status()),
            Err(error) => Outcome { id: self.id.clone(), result: Err(error) }.whole_json(),
        }
    }

    /// Writes [`json`](Self::json) piece by piece, so that a long list takes little memory.
    ///
    /// # Errors
    /// If `out` fails, or the job is interrupted while a long list is made. The JSON is then unfinished.
    pub fn write_json(&self, out: &mut dyn Write) -> Result<(), Error> {
        let (id, status) = (self.id.as_deref(), self.status());
        let answer = match &self.result {
            Ok(answer) => answer,
            Err(error) => {
                return Ok(out.write_all(&json(&Envelope {
                    id,
                    status,
                    rest: ErrorKeys::from(error),
                }))?);
            }
        };
        let object =
            json_within(&Envelope { id, status, rest: AnswerKeys::from(answer) }, USUAL_BYTES);
        write_with_list(&object, answer, out).map_err(|error| error.under(&answer.control))
    }
}

impl Match {
    /// The JSON of this curve, on one line and without its end.
    pub fn json(&self) -> String {
        String::from_utf8(json(&MatchKeys::from(self))).expect("JSON is UTF-8")
    }
}

fn json(value: &impl Serialize) -> Vec<u8> {
    json_within(value, 128)
}

/// The JSON of a value that should take about so many `bytes`.
fn json_within(value: &impl Serialize, bytes: usize) -> Vec<u8> {
    let mut json = Vec::with_capacity(bytes);
    serde_json::to_writer(&mut json, value).expect("all keys are strings");
    json
}

fn write_with_list(object: &[u8], answer: &Answer, out: &mut dyn Write) -> Result<(), Error> {
    match &answer.body {
        Body::Primes(Some(norm)) => {
            let mut list = LastList::open(object, "primes", out)?;
            for prime in answer.field.primes_up_to(*norm) {
                answer.control.check()?;
                list.push(&json(&PrimeKeys::from(&prime)))?;
            }
            Ok(list.close()?)
        }
        Body::Curves { list: found, all: true } => {
            let mut list = LastList::open(object, "curves", out)?;
            let item =
                |family: usize, _, curve: &MinimalModel| json(&TwistKeys::new(family, curve));
            curves::stream(found, &answer.control, item, |item| Ok(list.push(&item)?))?;
            Ok(list.close()?)
        }
        Body::Sets(sets) => {
            let Sets { cubics: Some(cubics), .. } = &**sets else {
                return Ok(out.write_all(object)?);
            };
            let mut list = LastList::open(object, "cubics", out)?;
            let item = |cubic: &ListedCubic| json(&CubicKeys::from(cubic));
            cubics.stream(&answer.control, item, |item| Ok(list.push(&item)?))?;
            Ok(list.close()?)
        }
        _ => Ok(out.write_all(object)?),
    }
}

/// An array that is being written as one more key of an object.
struct LastList<'a> {
    out: &'a mut dyn Write,
    separator: &'static [u8],
}

impl<'a> LastList<'a> {
    fn open(object: &[u8], key: &str, out: &'a mut dyn Write) -> io::Result<Self> {
        out.write_all(object.strip_suffix(b"}").expect("a result is an object"))?;
        write!(out, ",\"{key}\":[")?;
        Ok(LastList { out, separator: b"" })
    }

    fn push(&mut self, item: &[u8]) -> io::Result<()> {
        self.out.write_all(std::mem::replace(&mut self.separator, b","))?;
        self.out.write_all(item)
    }

    fn close(self) -> io::Result<()> {
        self.out.write_all(b"]}")
    }
}
