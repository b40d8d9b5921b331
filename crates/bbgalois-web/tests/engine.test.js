// The engine under Node.js, beside the native binary.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { EXAMPLES } from "../../../target/web/examples.js";
import { job } from "../../../target/web/input.js";
import { NATIVE, ROOT, SITE } from "./support.js";

const BATCH = join(ROOT, "crates/bbgalois-web/batch.js");

/** Numbers on each side of 2^31, 2^32, 2^63 and 2^64. All are prime. */
const LARGE_PRIMES = [
  "2147483647",
  "4294967291",
  "4294967311",
  "9223372036854775783",
  "18446744073709551629",
];
const FIELDS = ["x", "x^2+1", "x^2-x+6", "x^2-10", "x^3-x^2-2*x-8", "x^4-x-1", "x^5-x-1"];

function batch(program, jobs) {
  const options = { input: jobs.join("\n"), encoding: "utf8", maxBuffer: 1 << 28 };
  const { stdout, status, error } = spawnSync(program, ["batch", "-"], options);
  assert.ifError(error);
  return { lines: stdout.trimEnd().split("\n"), status };
}

/** Checks that the two agree on every byte and on the exit status, and gives the results. */
function agreed(jobs) {
  const texts = jobs.map((job) => (typeof job === "string" ? job : JSON.stringify(job)));
  const native = batch(NATIVE, texts);
  assert.deepEqual(batch(BATCH, texts), native);
  assert.equal(native.lines.length, jobs.length);
  return native.lines.map((line) => JSON.parse(line));
}

function assertAnswered(results) {
  assert.deepEqual(
    results.filter(({ status }) => status !== "ok"),
    [],
  );
}

test("the examples give the native results", () => {
  const jobs = Object.entries(EXAMPLES).flatMap(([task, examples]) =>
    examples.map(({ values }) => job({ task, values })),
  );
  assertAnswered(agreed(jobs));
});

test("fields of each degree give the native results", () => {
  const jobs = FIELDS.flatMap((field) => [
    { task: "test-sets", field, S: [6] },
    { field, curve: [0, -1, 1, 0, 0] },
    { task: "compare", field, left: { curve: [-1, 0] } },
  ]);
  const at3 = FIELDS.slice(0, 4).map((field) => ({ field, curve: [-7, 6], ell: 3 }));
  assertAnswered(agreed([...jobs, ...at3]));
});

test("primes beyond a word give the native results", () => {
  const jobs = LARGE_PRIMES.flatMap((p) => [
    { curve: [`-${p}^2`, 0] },
    { task: "primes", field: "x^3-2", S: [p] },
    { task: "character", field: "x^2+1", S: [2, p] },
  ]);
  assertAnswered(agreed(jobs));
});

test("errors are the native ones, and a job may have a time limit", () => {
  const results = agreed([
    "{not JSON",
    { curve: "[0, 0]" },
    { curve: [-1, 0], max_width: 2 ** 32 + 4 },
    { S: [2], table: "3,0" },
    { curve: [-1, 0], timeout: 1000 },
  ]);
  const statuses = results.map(({ status }) => status);
  assert.deepEqual(statuses, ["error", "error", "error", "undetermined", "ok"]);
  const endless = { task: "test-sets", field: "x^8-x-1", S: [2, 3, 5, 7], timeout: 0.2 };
  assert.equal(JSON.parse(batch(BATCH, [JSON.stringify(endless)]).lines[0]).kind, "timeout");
});

test("the engine is under 2 MB compressed", (context) => {
  const { length } = gzipSync(readFileSync(join(SITE, "engine_bg.wasm")));
  context.diagnostic(`the engine has ${length} bytes after gzip`);
  assert.ok(length < 2_000_000);
});
