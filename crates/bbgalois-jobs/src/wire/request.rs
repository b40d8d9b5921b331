//! A job as JSON.

use bbgalois::Control;
use bbgalois_sources::json::Json;
use bbgalois_sources::limits::FILE_BYTES;
use serde_json::value::RawValue;

use crate::error::guarded;
use crate::{Error, Job, Settings, Source};

/// A job as JSON, not yet read. It can name no file and no command, so it is safe to take from others.
#[derive(Debug)]
pub struct Request {
    json: Result<Vec<u8>, Error>,
    line: Option<u64>,
    attached: Vec<Option<Source>>,
}

impl Request {
    /// The job with this text, in UTF-8.
    pub fn new(json: impl Into<Vec<u8>>) -> Self {
        Request { json: Ok(json.into()), line: None, attached: Vec::new() }
    }

    /// What stands for a job that could not be had.
    pub(crate) fn failed(error: Error) -> Self {
        Request { json: Err(error), line: None, attached: Vec::new() }
    }

    /// Lends the job what JSON cannot hold. A side with `"attached": i` is the i-th source, from 0.
    #[must_use]
    pub fn attach(mut self, source: Source) -> Self {
        self.attached.push(Some(source));
        self
    }

    /// Says where the job starts in its file, which its errors then name.
    pub(crate) fn on_line(self, line: u64) -> Self {
        Request { line: Some(line), ..self }
    }

    pub(crate) fn line(&self) -> Option<u64> {
        self.line
    }

    pub(crate) fn size(&self) -> usize {
        self.json.as_ref().map_or(0, Vec::len)
    }

    /// The job's `id`, which even a faulty one may have, and the job.
    pub(crate) fn read(
        self,
        defaults: &Settings,
        control: &Control,
    ) -> (Option<Box<RawValue>>, Result<Job, Error>) {
        let json = self.json.as_deref().map_err(Error::clone).and_then(parse);
        let members = match json.and_then(|json| Ok(json.members()?)) {
            Ok(members) => members,
            Err(error) => return (None, Err(error)),
        };
        let id = members
            .iter()
            .find(|(key, _)| key.eq_ignore_ascii_case("id"))
            .map(|(_, id)| id.0.to_owned());
        (id, guarded(control, || super::job::read(members, self.attached, defaults, control)))
    }
}

fn parse(bytes: &[u8]) -> Result<Json<'_>, Error> {
    if bytes.len() > FILE_BYTES {
        return Err(Error::limit(format!("the job has more than {} MiB", FILE_BYTES >> 20)));
    }
    let text = str::from_utf8(bytes)
        .map_err(|error| Error::input(format!("not UTF-8: {error}; save the file as UTF-8")))?;
    Ok(Json::parse(text.trim_start_matches('\u{feff}').trim_end())?)
}
