//! The manual page, made from the help of every command.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

/// Writes one page in roff, with a section for each command.
pub fn write(program: Command, out: &mut dyn Write) -> io::Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let page = Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    writeln!(out, ".SH DESCRIPTION")?;
    write_verbatim(&program, out)?;
    for command in program.get_subcommands() {
        writeln!(out, ".SH \"BBGALOIS {}\"", command.get_name().to_uppercase())?;
        let (page, mut roff) = (Man::new(command.clone()), Vec::new());
        page.render_description_section(&mut roff)?;
        page.render_options_section(&mut roff)?;
        // The sections of a command's own page become subsections.
        let roff = String::from_utf8_lossy(&roff)
            .replace(".SH DESCRIPTION\n", "")
            .replace("\n.SH ", "\n.SS ");
        out.write_all(roff.as_bytes())?;
        write_verbatim(command, out)?;
    }
    Ok(())
}

/// The examples, line for line, and in characters that can be pasted into a shell.
fn write_verbatim(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let Some(text) = command.get_after_help() else { return Ok(()) };
    let escapes = [("\\", "\\e"), ("-", "\\-"), ("'", "\\(aq"), ("^", "\\(ha")];
    let text =
        escapes.iter().fold(text.to_string(), |text, (plain, roff)| text.replace(plain, roff));
    writeln!(out, ".PP\n.nf\n{text}\n.fi")
}
