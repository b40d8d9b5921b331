#!/usr/bin/env node
// `batch.js batch FILE` answers as `bbgalois batch FILE` does, but by the engine of the page.
// Run `cargo xtask web` first.

import { readFileSync } from "node:fs";
import { Batch, Engine, initSync } from "../../target/web/engine.js";

const [command, file, ...others] = process.argv.slice(2);
if (command !== "batch" || file === undefined || others.length > 0) {
  console.error("usage: batch.js batch FILE, with - for standard input");
  process.exit(2);
}

initSync({ module: readFileSync(new URL("../../target/web/engine_bg.wasm", import.meta.url)) });
const engine = new Engine({ progress() {}, notice: console.error, panic: console.error });
const batch = new Batch(readFileSync(file === "-" ? 0 : file));
for (let line = engine.next(batch); line !== undefined; line = engine.next(batch)) {
  process.stdout.write(`${line}\n`);
}
process.exitCode = batch.exitStatus();
