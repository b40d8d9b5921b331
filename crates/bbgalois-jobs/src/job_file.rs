//! The jobs of a file, one at a time.

use std::io::{self, BufRead, BufReader, Read};

use bbgalois_sources::limits::FILE_BYTES;
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::Request;

/// The jobs of a file or a pipe, in UTF-8 or UTF-16. Each is given as soon as its end has been read.
pub struct JobFile {
    reader: Box<dyn BufRead + Send>,
    line: u64,
}

impl JobFile {
    /// Waits for the first bytes, which show the encoding.
    ///
    /// # Errors
    /// If they cannot be read.
    pub fn new(source: impl Read + Send + 'static) -> io::Result<Self> {
        let mut raw = BufReader::new(source);
        let reader: Box<dyn BufRead + Send> =
            match bbgalois_sources::text::encoding(raw.fill_buf()?) {
                None => Box::new(raw),
                Some((encoding, _)) => Box::new(BufReader::new(
                    DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(raw),
                )),
            };
        Ok(JobFile { reader, line: 0 })
    }

    fn read(&mut self) -> io::Result<Option<Request>> {
        loop {
            let mut bytes = Vec::new();
            let length =
                self.reader.by_ref().take(FILE_BYTES as u64 + 1).read_until(b'\n', &mut bytes)?;
            if length == 0 {
                return Ok(None);
            }
            if length > FILE_BYTES && bytes.last() != Some(&b'\n') {
                self.reader.skip_until(b'\n')?;
            }
            self.line += 1;
            if !bytes.iter().all(|&c| c.is_ascii_whitespace() || c == 0x1a) {
                return Ok(Some(Request::new(bytes).on_line(self.line)));
            }
        }
    }
}

impl Iterator for JobFile {
    type Item = io::Result<Request>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}
