//! A child process that answers a line with a line.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use bbgalois_nf::{Control, shorten};

use crate::Error;

/// A line is cut at this many bytes, which no two elements of E within the limits fill.
const LINE_BYTES: u64 = 1 << 21;
/// How long a second line is waited for, before the first is taken as the answer.
const SETTLE: Duration = Duration::from_millis(1);
/// How often a wait for an answer is broken off, to see whether the work should stop.
const POLL: Duration = Duration::from_millis(20);
/// How long the program has to end by itself once its input is closed.
const GRACE: Duration = Duration::from_millis(500);
/// The longest wait for output that no question asked for.
const LAST_WAIT: Duration = Duration::from_secs(30);
/// So many blank lines in a row are no answer.
const BLANK_LINES: usize = 1000;

#[derive(Debug)]
pub(super) struct Process {
    child: Child,
    lines: Receiver<String>,
    /// The longest wait for an answer so far.
    slowest: Duration,
}

impl Process {
    pub fn start(command: &str) -> Result<Self, Error> {
        let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
        let mut child = Command::new(shell)
            .args([flag, command])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(|error| Error::Oracle(format!("cannot start the oracle: {error}")))?;
        let (sender, lines) = sync_channel(1);
        let output = child.stdout.take().map(BufReader::new);
        thread::spawn(move || {
            let (mut output, mut blanks) = (output?, 0);
            loop {
                let mut bytes = Vec::new();
                let length = output.by_ref().take(LINE_BYTES).read_until(b'\n', &mut bytes).ok()?;
                // A last line without its end may be half of a number.
                if bytes.last() != Some(&b'\n') && (length as u64) < LINE_BYTES {
                    return Some(());
                }
                let line = String::from_utf8_lossy(&bytes).trim().to_owned();
                blanks = if line.is_empty() { blanks + 1 } else { 0 };
                if blanks % BLANK_LINES == 0 {
                    sender.send(line).ok()?;
                }
            }
        });
        Ok(Process { child, lines, slowest: Duration::ZERO })
    }

    /// Sends a line and waits for one. A further line would be taken for the next answer, so it is
    /// an error.
    pub fn ask(&mut self, question: &str, control: &Control) -> Result<String, Error> {
        // If this fails the program has gone, and reading says how.
        let _ = self
            .child
            .stdin
            .as_mut()
            .map(|input| input.write_all(format!("{question}\n").as_bytes()));
        let start = Instant::now();
        let answer = match self.next_line(control) {
            Ok(answer) => answer,
            Err(RecvTimeoutError::Timeout) if control.is_cancelled() => {
                return Err(bbgalois_nf::Error::TimedOut.into());
            }
            Err(RecvTimeoutError::Timeout) => {
                return Err(Error::Oracle(format!(
                    "the time limit was reached while the oracle worked on {question}; does it flush \
                     its output after each line?"
                )));
            }
            Err(RecvTimeoutError::Disconnected) => {
                let how = self
                    .finish()
                    .map_or("closed its output".to_owned(), |status| format!("died ({status})"));
                return Err(Error::Oracle(format!(
                    "the oracle {how} before it answered {question}"
                )));
            }
        };
        self.slowest = self.slowest.max(start.elapsed());
        match self.lines.recv_timeout(SETTLE) {
            Ok(extra) if (&*answer, &*extra) != ("?", "?") => Err(Error::Oracle(format!(
                "the oracle answered {question} with more than one line: `{}` and `{}`; other output \
                 belongs on its standard error",
                shorten(&answer),
                shorten(&extra)
            ))),
            _ => Ok(answer),
        }
    }

    /// Waits for a line, until the work is cancelled or its time is up.
    fn next_line(&self, control: &Control) -> Result<String, RecvTimeoutError> {
        loop {
            match self.lines.recv_timeout(POLL) {
                Err(RecvTimeoutError::Timeout) if control.check().is_ok() => {}
                outcome => return outcome,
            }
        }
    }

    /// Closes the program's input, and returns what it still writes in about the time of an answer.
    pub fn last_words(mut self) -> Vec<String> {
        self.child.stdin = None;
        let end = Instant::now() + (GRACE + 2 * self.slowest).min(LAST_WAIT);
        let next = || self.lines.recv_timeout(end.checked_duration_since(Instant::now())?).ok();
        std::iter::from_fn(next).take(BLANK_LINES).collect()
    }

    /// Closes the program's input, and gives it a moment to end.
    fn finish(&mut self) -> Option<ExitStatus> {
        self.child.stdin = None;
        let start = Instant::now();
        while start.elapsed() < GRACE && self.child.try_wait().ok()?.is_none() {
            thread::sleep(SETTLE);
        }
        self.child.try_wait().ok()?
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if self.finish().is_none() {
            // The shell may have started the program as its own child. A failure here leaves nothing more to try.
            let _ = Command::new("pkill").args(["-P", &self.child.id().to_string()]).output();
            let _ = self.child.kill().and_then(|()| self.child.wait());
        }
    }
}
