//! The files that a command writes, none of which may be one that it reads.

use std::fs;
use std::path::{Path, PathBuf};

use bbgalois_jobs::Error;

use crate::output::Format;

/// Endings that promise a format. A picture is refused a name that promises another than its own.
const PICTURE_ENDINGS: [&str; 13] =
    ["svg", "dot", "gv", "png", "pdf", "jpg", "jpeg", "gif", "eps", "ps", "tif", "tiff", "webp"];
/// A chain of symbolic links is followed this far.
const LINKS: usize = 40;

pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What is the same for all the names of one file.
#[derive(PartialEq)]
enum Identity {
    /// The device and the inode.
    #[cfg(unix)]
    Node(u64, u64),
    Path(PathBuf),
}

impl Identity {
    /// `None` for a terminal, a pipe or a device, which writing does not destroy.
    fn of(path: &Path) -> Option<Self> {
        match fs::metadata(path) {
            Ok(file) if !file.is_file() => None,
            #[cfg(unix)]
            Ok(file) => {
                use std::os::unix::fs::MetadataExt;
                Some(Identity::Node(file.dev(), file.ino()))
            }
            _ => resolve(path).map(Identity::Path),
        }
    }

    /// The file to which the shell has redirected a stream, where the system tells.
    fn of_stream(name: &str) -> Option<Self> {
        let path = Path::new("/dev").join(name);
        path.exists().then(|| Self::of(&path))?
    }
}

/// The place where a file is, or would be created.
fn resolve(path: &Path) -> Option<PathBuf> {
    let mut path = std::path::absolute(path).ok()?;
    for _ in 0..LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path = path.parent()?.join(target);
    }
    Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
}

/// The files of one command. Inputs are named first, and each output is checked against all before it.
#[derive(Default)]
pub struct Files {
    /// Each with how the user named it.
    taken: Vec<(Identity, String)>,
    /// The flag that has taken standard input, and the one that has taken standard output.
    stdin: Option<&'static str>,
    stdout: Option<&'static str>,
}

impl Files {
    pub fn reads(&mut self, flag: &'static str, path: &Path) -> Result<(), Error> {
        let identity = if is_standard(path) {
            take_stream(&mut self.stdin, flag, "input")?;
            Identity::of_stream("stdin")
        } else {
            Identity::of(path)
        };
        self.keep(identity, format!("{flag} {}", path.display()))
    }

    /// The files that a shell command names, such as its script.
    pub fn runs(&mut self, command: &str) {
        let quoted = command.split(['\'', '"']).skip(1).step_by(2);
        let words = command.split(|c: char| c.is_whitespace() || "'\"<>|;&()=".contains(c));
        let files = words.chain(quoted).map(Path::new).filter(|path| path.is_file());
        self.taken.extend(files.filter_map(|path| {
            Some((Identity::of(path)?, format!("{}, which --oracle uses", path.display())))
        }));
    }

    /// A file that is read and then added to.
    pub fn appends(&mut self, flag: &'static str, path: &Path) -> Result<(), Error> {
        if is_standard(path) {
            return Err(Error::usage(format!("{flag} needs a file, since it is read again")));
        }
        let identity = self.check_free(flag, path)?;
        self.keep(identity, format!("{flag} {}", path.display()))
    }

    /// What is left for standard output, once the outputs have been named.
    pub fn format(mut self, json: bool, latex: bool) -> Result<Format, Error> {
        if json {
            take_stream(&mut self.stdout, "--json", "output").map(|()| Format::Json)
        } else if latex {
            take_stream(&mut self.stdout, "--latex", "output").map(|()| Format::Latex)
        } else {
            Ok(if self.stdout.is_some() { Format::Nothing } else { Format::Text })
        }
    }

    pub fn writes(&mut self, flag: &'static str, path: Option<&Path>) -> Result<(), Error> {
        let Some(path) = path else { return Ok(()) };
        if is_standard(path) {
            return take_stream(&mut self.stdout, flag, "output");
        }
        let identity = self.check_free(flag, path)?;
        self.taken
            .extend(identity.map(|identity| (identity, format!("{flag} {}", path.display()))));
        Ok(())
    }

    /// A picture, whose name must not promise another format than its `own` endings.
    pub fn draws(
        &mut self,
        flag: &'static str,
        path: Option<&Path>,
        own: &[&str],
    ) -> Result<(), Error> {
        let Some(path) = path else { return Ok(()) };
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if PICTURE_ENDINGS.contains(&&*ending) && !own.contains(&&*ending) {
            let name = path.with_extension(own[0]);
            return Err(Error::usage(format!(
                "{flag} does not write {}; name the file {}, and convert it afterwards",
                ending.to_uppercase(),
                name.display()
            )));
        }
        self.writes(flag, Some(path))
    }

    fn check_free(&self, flag: &str, path: &Path) -> Result<Option<Identity>, Error> {
        let identity = Identity::of(path);
        match self.taken.iter().find(|(taken, _)| Some(taken) == identity.as_ref()) {
            Some((_, other)) => Err(Error::usage(format!(
                "{flag} {} would write to the same file as {other}; give it its own file",
                path.display()
            ))),
            None => Ok(identity),
        }
    }

    /// Keeps an input from all outputs, standard output included.
    fn keep(&mut self, identity: Option<Identity>, name: String) -> Result<(), Error> {
        let Some(identity) = identity else { return Ok(()) };
        if Identity::of_stream("stdout").as_ref() == Some(&identity) {
            return Err(Error::usage(format!("standard output goes to the same file as {name}")));
        }
        self.taken.push((identity, name));
        Ok(())
    }
}

fn take_stream(
    user: &mut Option<&'static str>,
    flag: &'static str,
    stream: &str,
) -> Result<(), Error> {
    match user.replace(flag) {
        Some(other) => {
            Err(Error::usage(format!("{other} and {flag} cannot both use standard {stream}")))
        }
        None => Ok(()),
    }
}
