//! Compiling the engine to WebAssembly.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::tools::{Outcome, cargo, root, run, show};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const INSTALL_TARGET: &str = "this needs `rustup target add wasm32-unknown-unknown`, or else Debian's \
                              packages rustc-web, cargo-web and rust-web-src beside rustup's toolchain";

/// The stack is as large as that of a native main thread.
const STACK_BYTES: u32 = 8 << 20;
/// With this bound the engine fails, and the page can say so, before most systems would end the tab.
const MEMORY_BYTES: u32 = 1 << 30;

/// These handle text, or leave their arithmetic to other crates. They are optimised
/// for size, since the engine would otherwise be over 2 MB compressed.
const SMALL_CRATES: [&str; 8] = [
    "bbgalois",
    "bbgalois-analysis",
    "bbgalois-jobs",
    "bbgalois-referee",
    "bbgalois-sources",
    "bbgalois-syntax",
    "bbgalois-testsets",
    "serde_json",
];

/// Writes the engine and its JavaScript into the folder `site`.
pub fn build(site: &Path) -> Outcome<()> {
    // The compiler may be another than the usual one, so it gets a folder of its own.
    let folder: PathBuf = root().join("target/wasm");
    let mut command: Command = compiler()?;
    command.args(["--package", "bbgalois-web", "--release", "--locked", "--target", TARGET]);
    for name in SMALL_CRATES {
        command.arg(format!("--config=profile.release.package.{name}.opt-level='s'"));
    }
    command.arg("--target-dir").arg(&folder).arg("--");
    command.arg(format!("-Clink-arg=-zstack-size={STACK_BYTES}"));
    command.arg(format!("-Clink-arg=--max-memory={MEMORY_BYTES}"));
    show(&mut command)?;
    let wasm: PathBuf = folder.join(TARGET).join("release/bbgalois_web.wasm");
    show(cargo().args(["run", "--quiet", "--package", "bbgalois-web-bindings"]).args([&wasm, site]))
}

/// `cargo rustc`, of a toolchain that has a standard library for the target, or can build one.
fn compiler() -> Outcome<Command> {
    if printed_path("rustc", &["target-libdir", "--target", TARGET])?.exists() {
        let mut command: Command = cargo();
        command.arg("rustc");
        return Ok(command);
    }
    // Debian has the source of its standard library, and rustup has a linker for WebAssembly.
    let has_source: bool = printed_path(DEBIAN_RUSTC, &["sysroot"])
        .is_ok_and(|sysroot| sysroot.join("lib/rustlib/src/rust/library").exists());
    let linker: PathBuf = printed_path("rustc", &["target-libdir"])?.with_file_name("bin/rust-lld");
    if !has_source || !linker.exists() {
        return Err(INSTALL_TARGET.into());
    }
    let mut command = Command::new(DEBIAN_CARGO);
    command.current_dir(root()).args(["rustc", "-Zbuild-std=std,panic_abort"]);
    command.env("RUSTC", DEBIAN_RUSTC).env("RUSTC_BOOTSTRAP", "1");
    command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    Ok(command)
}

fn printed_path(rustc: &str, what: &[&str]) -> Outcome<PathBuf> {
    Ok(run(Command::new(rustc).arg("--print").args(what))?.trim_end().into())
}
