//! Bytes that wait for their turn: in memory while they are few, and then in a file with no name.

use std::fs::File;
use std::io::{self, Read, Seek, Write};

/// At most about so many bytes stay in memory.
const HELD: usize = 1 << 18;

#[derive(Debug, Default)]
pub(crate) struct Spool {
    /// The first `filed` bytes.
    file: Option<File>,
    filed: usize,
    rest: Vec<u8>,
    /// Whether a file could not be made or written, so that the rest stays in memory.
    has_no_room: bool,
}

impl Spool {
    pub fn len(&self) -> usize {
        self.filed + self.rest.len()
    }

    pub fn copy_to(self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(mut file) = self.file {
            file.rewind()?;
            io::copy(&mut file.take(self.filed as u64), out)?;
        }
        out.write_all(&self.rest)
    }

    fn spill(&mut self) -> io::Result<()> {
        let file: &mut File = match &mut self.file {
            Some(file) => file,
            empty => empty.insert(tempfile::tempfile()?),
        };
        file.write_all(&self.rest)?;
        self.filed += self.rest.len();
        self.rest.clear();
        Ok(())
    }
}

impl Write for Spool {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.rest.len() >= HELD && !self.has_no_room {
            self.has_no_room = self.spill().is_err();
        }
        self.rest.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_bytes_come_back_whether_or_not_the_file_takes_them() {
        let bytes: Vec<u8> = (0..5 * HELD).map(|i| (i % 251) as u8).collect();
        let read_only = File::open(std::env::current_exe().unwrap()).unwrap();
        for (file, is_held) in [(None, false), (Some(read_only), true)] {
            let (mut spool, mut copy) = (Spool { file, ..Spool::default() }, Vec::new());
            bytes.chunks(1000).for_each(|chunk| spool.write_all(chunk).unwrap());
            assert_eq!((spool.len(), spool.rest.len() > 2 * HELD), (bytes.len(), is_held));
            spool.copy_to(&mut copy).unwrap();
            assert!(copy == bytes);
        }
    }
}
