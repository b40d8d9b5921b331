// The built site on localhost, a headless Chromium, and the native binary.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const SITE = join(ROOT, "target/web");
export const NATIVE = join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug/bbgalois");

/** The site is served from a folder, and its engine with no type of its own, as some hosts do. */
const FOLDER = "/some/folder/";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"];
const PATIENCE_MILLISECONDS = 120_000;

function chromiumPath() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  assert.ok(path, "put chromium on the PATH, or set CHROMIUM");
  return path;
}

async function serve(requests) {
  const server = createServer(async (request, response) => {
    requests.push(`${request.method} ${request.url}`);
    const name = new URL(request.url, "http://localhost").pathname.slice(FOLDER.length);
    const path = join(SITE, name || "index.html");
    const body = await readFile(path).catch(() => undefined);
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "Content-Type": type }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

export async function launch(flags = []) {
  const requests = [];
  const server = await serve(requests);
  const url = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  const args = [...QUIET, ...flags];
  const browser = await chromium.launch({ executablePath: chromiumPath(), args });

  /**
   * Does `work` on a new page. Then it checks that the page threw nothing, broke no rule of its
   * security policy, and asked for nothing but files of the site.
   */
  async function visit(work, options = {}) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ permissions, ...options });
    context.setDefaultTimeout(PATIENCE_MILLISECONDS);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    try {
      const page = await context.newPage();
      await page.goto(url);
      await page.locator("#examples button").first().waitFor();
      await work(page);
    } finally {
      await context.close();
    }
    const isFile = (request) => existsSync(request.replace(`GET ${FOLDER}`, `${SITE}/`));
    faults.push(...requests.splice(0).filter((request) => !isFile(request)));
    assert.deepEqual(faults, []);
  }

  async function close() {
    await browser.close();
    server.close();
  }
  return { url, visit, close };
}

export async function choose(page, task) {
  await page.locator(`[name=task][value=${task}]`).check();
}

/** Fills in these controls of a task, opening the options first. */
export async function enter(page, task, values) {
  await choose(page, task);
  if (["analyze", "images"].includes(task)) {
    await page.locator(`[name=source][value=${values.curve ? "curve" : "table"}]`).check();
  }
  await page.locator("#options").evaluate((options) => options.setAttribute("open", ""));
  for (const [name, value] of Object.entries(values)) {
    const control = page.locator(`#input [name=${name}]`);
    await (value === true ? control.check() : control.fill(value));
  }
}

/** Waits for the work to end, and gives the result's standing and title, or else the error. */
export async function outcome(page) {
  await page.locator("#result h2, #error").waitFor();
  const parts = page.locator("#result .standing, #result h2, #error > p");
  return (await parts.allTextContents()).join(": ");
}

export async function run(page, task, values) {
  await enter(page, task, values);
  await page.locator("#run").click();
  return outcome(page);
}

export async function downloaded(page, name) {
  const click = page.getByRole("button", { name: `as ${name}` }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), click]);
  assert.equal(download.suggestedFilename(), name);
  return readFileSync(await download.path(), "utf8");
}

/** What a click on this button puts on the clipboard. */
export async function copied(page, name) {
  await page.locator("#toast").evaluate((toast) => toast.replaceChildren());
  await page.getByRole("button", { name }).click();
  await page.getByText("is copied").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

export function fixture(name) {
  return readFileSync(join(ROOT, "fixtures", name), "utf8");
}
