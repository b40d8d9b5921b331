//! The jobs of a file, one at a time.

use std::io::{self, BufRead, BufReader, Read};

use bbgalois_nf::syntax::Nesting;
use bbgalois_sources::limits::FILE_BYTES;
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::{Error, Request};

/// The jobs of a file or a pipe, in UTF-8 or UTF-16, with any line ends.
///
/// A job is a line, or an item of a JSON array, or an object whose `{` stands alone on its line. The
/// comments `#`, `//` and `/* */` are skipped. Each job is given as soon as its end has been read,
/// and a fault in one line does not reach the next.
pub struct JobFile {
    text: Text,
    is_in_array: bool,
}

impl JobFile {
    /// Waits for the first bytes, which show the encoding.
    ///
    /// # Errors
    /// If they cannot be read.
    pub fn new(source: impl Read + Send + 'static) -> io::Result<Self> {
        let mut raw = BufReader::new(source);
        let decoded: Box<dyn Read + Send> = match bbgalois_sources::text::encoding(raw.fill_buf()?)
        {
            None => Box::new(raw),
            Some((encoding, _)) => {
                Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(raw))
            }
        };
        Ok(JobFile { text: Text::new(decoded), is_in_array: false })
    }

    fn read(&mut self) -> io::Result<Option<Request>> {
        loop {
            let Some(first) = self.text.next_visible()? else { return Ok(self.unclosed()) };
            let line = self.text.line;
            let json = match first {
                b',' if self.is_in_array => continue,
                // The fence of a block that was copied from Markdown.
                b'`' => {
                    self.text.skip_line()?;
                    continue;
                }
                b']' if self.is_in_array => {
                    self.is_in_array = false;
                    continue;
                }
                b'[' if !self.is_in_array && self.opens_array()? => {
                    self.is_in_array = true;
                    continue;
                }
                _ => self.rest_of_job(first)?,
            };
            return Ok(Some(Request::new(json).on_line(line)));
        }
    }

    /// After a `[`, whether jobs follow. If not, the line is one faulty job.
    fn opens_array(&mut self) -> io::Result<bool> {
        let line = self.text.line;
        let next = self.text.next_visible()?;
        self.text.returned = next;
        Ok(matches!(next, Some(b'{' | b']')) || self.text.line > line)
    }

    /// The text of the job that starts with `first`, cut one byte past the limit on a job.
    fn rest_of_job(&mut self, first: u8) -> io::Result<Vec<u8>> {
        let (mut json, mut nesting, mut is_spread) =
            (Vec::new(), Nesting::default(), self.is_in_array);
        let mut next = Some(first);
        while let Some(byte) = next {
            let is_outside = nesting.depth() == 0 && !nesting.is_in_string();
            nesting.take(byte);
            match byte {
                b',' | b']' if self.is_in_array && is_outside => {
                    self.text.returned = next;
                    break;
                }
                b'\n' => {
                    is_spread = is_spread || json.trim_ascii() == b"{";
                    if !is_spread || nesting.depth() == 0 {
                        break;
                    }
                }
                _ => {}
            }
            if json.len() <= FILE_BYTES {
                json.push(byte);
            }
            next = self.text.next()?;
        }
        // A line that was cut out of an array keeps its comma.
        if let Some(object) = json.trim_ascii_end().strip_suffix(b"},") {
            json.truncate(object.len() + 1);
        }
        Ok(json)
    }

    /// At the end of the file, a failed job if that came too early: jobs may have been lost.
    fn unclosed(&mut self) -> Option<Request> {
        let was_in_array = std::mem::take(&mut self.is_in_array);
        let what = if std::mem::take(&mut self.text.is_in_comment) {
            "a comment"
        } else {
            was_in_array.then_some("an array of jobs")?
        };
        let error = Error::input(format!("the file ends inside {what}"));
        Some(Request::failed(error).on_line(self.text.line))
    }
}

impl Iterator for JobFile {
    type Item = io::Result<Request>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}

/// The bytes of JSON text, with `\n` for every line end and without comments.
struct Text {
    reader: BufReader<Box<dyn Read + Send>>,
    /// The line of the next byte, from 1.
    line: u64,
    /// A byte that was read too early.
    returned: Option<u8>,
    is_after_cr: bool,
    /// Tells a comment from the same characters in a string.
    nesting: Nesting,
    is_in_comment: bool,
}

impl Text {
    fn new(source: Box<dyn Read + Send>) -> Self {
        Text {
            reader: BufReader::new(source),
            line: 1,
            returned: None,
            is_after_cr: false,
            nesting: Nesting::default(),
            is_in_comment: false,
        }
    }

    fn peek(&mut self) -> io::Result<Option<u8>> {
        Ok(self.reader.fill_buf()?.first().copied())
    }

    /// The next byte, comments included. A CR is a line end at once, so that a dialogue does not stall.
    fn raw(&mut self) -> io::Result<Option<u8>> {
        while let Some(byte) = self.peek()? {
            self.reader.consume(1);
            let was_after_cr = std::mem::replace(&mut self.is_after_cr, byte == b'\r');
            match byte {
                b'\n' if was_after_cr => {}
                b'\r' | b'\n' => {
                    self.line += 1;
                    return Ok(Some(b'\n'));
                }
                _ => return Ok(Some(byte)),
            }
        }
        Ok(None)
    }

    fn next(&mut self) -> io::Result<Option<u8>> {
        if self.returned.is_some() {
            return Ok(self.returned.take());
        }
        let Some(byte) = self.raw()? else { return Ok(None) };
        self.nesting.take(byte);
        match byte {
            _ if self.nesting.is_in_string() => Ok(Some(byte)),
            b'#' => self.skip_line(),
            b'/' if self.peek()? == Some(b'/') => self.skip_line(),
            b'/' if self.peek()? == Some(b'*') => self.skip_block(),
            _ => Ok(Some(byte)),
        }
    }

    /// The next byte that is neither white space nor the end-of-file mark of DOS.
    fn next_visible(&mut self) -> io::Result<Option<u8>> {
        loop {
            match self.next()? {
                Some(byte) if byte.is_ascii_whitespace() || byte == 0x1a => {}
                other => return Ok(other),
            }
        }
    }

    fn skip_line(&mut self) -> io::Result<Option<u8>> {
        while self.raw()?.is_some_and(|byte| byte != b'\n') {}
        Ok(Some(b'\n'))
    }

    /// Skips from the `*` of `/*`, and gives a space for the comment.
    fn skip_block(&mut self) -> io::Result<Option<u8>> {
        self.raw()?;
        while let Some(byte) = self.raw()? {
            if byte == b'*' && self.peek()? == Some(b'/') {
                self.raw()?;
                return Ok(Some(b' '));
            }
        }
        self.is_in_comment = true;
        Ok(None)
    }
}
