// The page, end to end.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { EXAMPLES } from "../../../target/web/examples.js";
import { command } from "../../../target/web/input.js";
import {
  choose,
  copied,
  downloaded,
  enter,
  fixture,
  launch,
  NATIVE,
  outcome,
  run,
} from "./support.js";

const { url, visit, close } = await launch();
after(close);

const AGREE = "Proved: The curve and the form agree at every prime outside S";
const DIFFER = "Proved: The curve and the form are different";
const PLAN = "Not yet a proof: The eigenvalues that a proof needs";
const ANALYSED = "Proved: The determinant, the image and the isogeny graph";
const FOUND = "Proved: The form has an elliptic curve";
const IMAGES = "Answered: Large images";
const UNDETERMINED = "Undetermined: These values do not settle the question";

const BIANCHI = { table: fixture("bianchi-200.2-a.csv"), field: "Q(i)", S: "10" };
const CURVE_11 = "[0, -1, 1, 0, 0]";
/** The traces of that curve. */
const TRACES_11 = { 3: -1, 5: 1, 7: -2, 13: 4, 17: -2, 19: 0, 23: -1, 29: 0, 31: 7, 37: 3 };
/** A job that takes many minutes, and much memory. */
const LONG = { curve: "[-(3*5*7*11*13*17*19*23*29*31*37*41*43*47)^2, 1]", field: "x^8-x-1" };
const MARKUP = `<img src="injected" onerror="window.injected = 1"> $\\href{injected}{x}$ </text>&amp;`;

/** Runs a copied command in a shell, in a folder with these files. It must make no others. */
function inShell(line, files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "bbgalois-web-"));
  try {
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(cwd, name), text);
    }
    const env = { PATH: dirname(NATIVE) };
    const { stdout } = spawnSync("/bin/sh", ["-c", line], { cwd, env, encoding: "utf8" });
    assert.deepEqual(readdirSync(cwd), Object.keys(files));
    return stdout;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** What the page's own command prints with one more flag. */
async function printed(page, flag, files) {
  const line = await copied(page, "Copy the command");
  return inShell(line.replace(/^bbgalois \w+/, `$& ${flag}`), files);
}

async function assertSameJson(page, files) {
  // Advice names a flag on the command line, and the key of the same name in a job.
  const withKeys = (json) => json.replace(/--checks/g, "checks");
  const [own, native] = [
    await downloaded(page, "result.json"),
    await printed(page, "--json", files),
  ];
  assert.equal(withKeys(own), withKeys(native));
}

async function drop(page, selector, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent(selector, "drop", { dataTransfer });
}

function selection(page) {
  return page.evaluate(() => {
    const { name, value, selectionStart, selectionEnd } = document.activeElement;
    return [name, value.slice(selectionStart, selectionEnd)];
  });
}

test("each example runs with one click, is typeset, and has an equivalent command", () =>
  visit(async (page) => {
    const expected = {
      find: [FOUND, FOUND, FOUND],
      compare: [AGREE, AGREE, DIFFER, PLAN],
      analyze: [ANALYSED, ANALYSED, ANALYSED, ANALYSED],
      images: [IMAGES, IMAGES, IMAGES],
    };
    for (const [task, examples] of Object.entries(EXAMPLES)) {
      await choose(page, task);
      for (const [index, { title }] of examples.entries()) {
        await page.getByRole("button", { name: title }).click();
        assert.equal(await outcome(page), expected[task][index], title);
        assert.ok((await page.locator(".report .katex").count()) > 0, title);
        assert.equal(await page.locator(".katex-error, .katex [mathcolor]").count(), 0, title);
        await assertSameJson(page);
      }
    }
  }));

test("an analysis has its picture and its hypotheses, and downloads the native files", () =>
  visit(async (page) => {
    assert.equal(await run(page, "analyze", BIANCHI), ANALYSED);
    assert.equal(await page.locator("figure circle").count(), 10);
    assert.match(await page.locator(".assumed").textContent(), /unramified outside/);
    assert.match(await page.locator(".warning").textContent(), /could go unseen/);
    assert.equal(await downloaded(page, "proof.tex"), await printed(page, "--latex"));
    assert.equal(await downloaded(page, "check.gp"), await printed(page, "--gp -"));
    assert.equal(await downloaded(page, "graph.svg"), await printed(page, "--svg -"));
  }));

test("a curve that is found can be copied for another system", () =>
  visit(async (page) => {
    assert.equal(
      await run(page, "find", { table: EXAMPLES.compare[1].values.table, level: "11" }),
      FOUND,
    );
    assert.match(await copied(page, "Copy the code for GP"), /^E = ellinit\(\[0, -1, 1, /);
  }));

test("an assumption stands under the title", () =>
  visit(async (page) => {
    await run(page, "analyze", { curve: "[-1, 0]", assume_reducible: true });
    assert.match(await page.locator("#result header").textContent(), /residual reducibility/);
    await assertSameJson(page);
  }));

/** Fills in the first `count` rows of the table of needs, or all, and goes on. */
async function fillIn(page, traces, count) {
  const cells = await page.getByLabel(/^Trace at/).all();
  for (const cell of cells.slice(0, count)) {
    const prime = (await cell.getAttribute("aria-label")).replace("Trace at ", "");
    await cell.fill(String(traces[prime]));
  }
  await page.getByRole("button", { name: "Go on" }).click();
  return outcome(page);
}

test("a plan is filled in bit by bit, until it is a proof", () =>
  visit(async (page) => {
    assert.equal(await run(page, "compare", { curve: CURVE_11 }), PLAN);
    assert.equal(await downloaded(page, "plan.csv"), await printed(page, ""));
    await page.getByRole("button", { name: "Go on" }).click();
    assert.equal(await outcome(page), PLAN);
    assert.equal(await fillIn(page, TRACES_11, 1), UNDETERMINED);
    assert.equal(await fillIn(page, TRACES_11), AGREE);
    await assertSameJson(page);
  }));

test("a short q-expansion is completed, and a wrong value is no proof", () =>
  visit(async (page) => {
    const short = { curve: CURVE_11, table: "q - 2*q^2 - q^3 + 2*q^4 + O(q^5)", level: "11" };
    assert.equal(await run(page, "compare", short), UNDETERMINED);
    assert.equal(await fillIn(page, TRACES_11), AGREE);
    assert.equal(await page.locator("#table").inputValue(), short.table);
    await assertSameJson(page);
    await page.getByRole("button", { name: "Clear" }).click();
    await run(page, "compare", short);
    assert.equal(await fillIn(page, { ...TRACES_11, 5: 3 }), DIFFER);
  }));

test("a result says when the input has changed", () =>
  visit(async (page) => {
    await run(page, "analyze", { curve: CURVE_11 });
    assert.ok(await page.locator("#stale").isHidden());
    await page.locator("#field").fill("x^2+1");
    assert.ok(await page.locator("#stale").isVisible());
    await page.locator("#field").fill("");
    assert.ok(await page.locator("#stale").isHidden());
  }));

test("an error selects its place in the input", () =>
  visit(async (page) => {
    const table = "# 𝔭 and a_𝔭\nprime,trace\n3,-1\n5,1.2E+17\n7,-2";
    await run(page, "compare", { curve: CURVE_11, table });
    assert.deepEqual(await selection(page), ["table", "1.2E+17"]);
    assert.equal(await page.locator("#error mark").textContent(), "1.2E+17");
    await run(page, "compare", { curve: "[0, -1, 1, zz, 0]", table: "" });
    assert.deepEqual(await selection(page), ["curve", "zz"]);
    await run(page, "compare", { curve: CURVE_11, field: "x^2 - 4" });
    assert.equal(await page.locator("[aria-invalid]").getAttribute("name"), "field");
    assert.match(await run(page, "find", { table: " " }), /^Give some eigenvalues/);
  }));

test("a dropped file may be in UTF-16, and one that is no text is refused", () =>
  visit(async (page) => {
    const bytes = Buffer.from(`\ufeff${BIANCHI.table.replaceAll("\n", "\r\n")}`, "utf16le");
    await enter(page, "analyze", { field: "Q(i)", S: "10" });
    await drop(page, "body", "my form's.csv", bytes);
    await page.getByText("my form's.csv").waitFor();
    assert.equal(await page.locator("#table").inputValue(), BIANCHI.table);
    await page.locator("#run").click();
    assert.equal(await outcome(page), ANALYSED);
    await assertSameJson(page, { "my form's.csv": bytes });
    await drop(page, "body", "forms.zip", [80, 75, 3, 4, 0, 0, 0, 9, 200, 0, 1]);
    assert.match(await outcome(page), /forms.zip cannot be read: this is not a text file/);
  }));

test("all of a long file is read, though only its start is shown", () =>
  visit(async (page) => {
    const text = `${"# a long remark\n".repeat(20_000)}${BIANCHI.table}`;
    await enter(page, "analyze", { field: "Q(i)", S: "10" });
    const file = { name: "long.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
    await page.locator("#file").setInputFiles(file);
    await page.getByText("the start of long.csv").waitFor();
    await page.locator("#run").click();
    assert.equal(await outcome(page), ANALYSED);
  }));

test("a file of several forms offers a choice, and is matched with a curve", () =>
  visit(async (page) => {
    const table = [
      "11 a -2 -1 1 -2 - 4 -2 0 -1 0 7 3 -8 -6 8 -6 5 12 -7 -3 4 -10 -6 15 -7",
      "37 a -2 -3 -2 -1 -5 -2 0 0 2 6 -4 + -9 2 -9 1 8 -8 8 9 -1 4 -15 4 4",
    ].join("\n");
    assert.match(await run(page, "analyze", { table }), /holds 2/);
    await page.getByRole("button", { name: "37a", exact: true }).click();
    assert.equal(await outcome(page), ANALYSED);
    assert.equal(await run(page, "compare", { curve: CURVE_11, form: "" }), AGREE);
    const none = "Proved: The curve is different from each form";
    assert.equal(await run(page, "compare", { curve: "[-1, 0]" }), none);
  }));

test("long work shows progress and can be stopped, and the page goes on", () =>
  visit(async (page) => {
    await enter(page, "analyze", LONG);
    await page.locator("#run").click();
    await page.locator("#progress[value]").waitFor();
    const [worker] = page.workers();
    const closed = new Promise((resolve) => worker.on("close", resolve));
    await page.getByRole("button", { name: "Stop" }).click();
    await closed;
    assert.ok(await page.locator("#work").isHidden());
    assert.equal(await run(page, "analyze", { curve: CURVE_11, field: "" }), ANALYSED);
  }));

test("running out of memory gives a message, and the page goes on", async () => {
  // The browser gives the engine 16 MB, of which its stack takes half.
  const small = await launch(["--js-flags=--wasm-max-mem-pages=256"]);
  try {
    await small.visit(async (page) => {
      await enter(page, "analyze", { S: "2" });
      const buffer = Buffer.from("3,0\n".repeat(200_000));
      await page.locator("#file").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
      await page.getByText("the start of a.csv").waitFor();
      await page.locator("#run").click();
      assert.match(await outcome(page), /ran out of memory/);
      assert.equal(await run(page, "analyze", { curve: CURVE_11, S: "" }), ANALYSED);
    });
  } finally {
    await small.close();
  }
});

test("a link restores the input, short or long, and shows the options that it sets", async () => {
  for (const remark of ["", "# ρ, 100% & more\n".repeat(500)]) {
    const values = { ...BIANCHI, table: remark + BIANCHI.table, weight: "2" };
    let link;
    await visit(async (page) => {
      await enter(page, "analyze", { ...values, assume_reducible: true });
      link = await copied(page, "Copy a link");
    });
    assert.ok(link.startsWith(`${url}#`) && link.length < 1000, link);
    await visit(async (page) => {
      await page.goto("about:blank");
      await page.goto(link);
      await page.locator("#run:focus").waitFor();
      for (const [name, value] of Object.entries(values)) {
        assert.equal(await page.locator(`[name=${name}]`).inputValue(), value);
      }
      assert.ok(await page.locator("[name=assume_reducible]:checked").isVisible());
      await page.keyboard.press("Enter");
      assert.equal(await outcome(page), ANALYSED);
      if (remark !== "") {
        await page.goto(link.slice(0, -8));
        await page.getByText("This link is damaged").waitFor();
        assert.equal(await page.locator("#table").inputValue(), "");
      }
    });
  }
});

test("a link with a value that the page would lose is refused", async () => {
  for (const hash of ["task=eat", "task=analyze&curve=1&wieght=4", "task=find&proof=maybe"]) {
    await visit(async (page) => {
      await page.goto(`${url}#${hash}`);
      assert.match(await outcome(page), /^This link is damaged/);
    });
  }
});

test("markup stays text, in the input, in a file's name and in a link", () =>
  visit(async (page) => {
    const assertInert = async () => {
      assert.equal(await page.locator("img, [href=injected]").count(), 0);
      assert.equal(await page.evaluate(() => window.injected), undefined);
    };
    await page.goto(`${url}#${new URLSearchParams({ task: "analyze", curve: MARKUP })}`);
    await page.locator("#run:focus").waitFor();
    assert.equal(await page.locator("#curve").inputValue(), MARKUP);
    await page.keyboard.press("Enter");
    await outcome(page);
    assert.match(await page.locator("#error").textContent(), /<img src="injected"/);
    await assertInert();
    await page.goto(`${url}#${new URLSearchParams({ task: "find", [MARKUP]: "1" })}`);
    await page.getByText("This link is damaged").waitFor();
    assert.ok((await outcome(page)).includes(MARKUP));
    await drop(page, "body", MARKUP, Buffer.from(BIANCHI.table));
    await page.locator("#file-name", { hasText: MARKUP }).waitFor();
    await assertInert();
  }));

test("the shell takes the input in a command as text", () =>
  visit(async (page) => {
    const remarks = "# ' $(: > made) `: > made` \\\nEND\n: > made\n";
    const line = command({ task: "analyze", values: { curve: remarks } });
    assert.equal(inShell(`bbgalois() { printf %s "$3"; }\n${line}`), remarks);
    assert.equal(
      await run(page, "analyze", { ...BIANCHI, table: remarks + BIANCHI.table }),
      ANALYSED,
    );
    await assertSameJson(page);
  }));

test("it works by keyboard alone", () =>
  visit(async (page) => {
    const tabTo = async (selector) => {
      for (let step = 0; (await page.locator(`${selector}:focus`).count()) === 0; step++) {
        assert.ok(step < 30, `Tab does not reach ${selector}`);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo("[name=task]");
    await page.keyboard.press("ArrowRight");
    await tabTo("#curve");
    await page.keyboard.type(CURVE_11);
    await page.keyboard.press("Control+Enter");
    assert.equal(await outcome(page), PLAN);
    assert.equal(await page.locator("#result h2:focus").count(), 1);
    await tabTo("[aria-label='Trace at 3']");
    await page.keyboard.type("1");
    await page.keyboard.press("Enter");
    assert.equal(await outcome(page), DIFFER);
  }));

test("it fits a phone, and follows the dark mode", () =>
  visit(
    async (page) => {
      const width = () => page.evaluate(() => document.documentElement.scrollWidth);
      await run(page, "analyze", BIANCHI);
      assert.equal(await width(), 360);
      await run(page, "compare", { curve: `[-7*10^40, 6*10^60]`, table: "", S: "" });
      assert.equal(await width(), 360);
      const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      assert.ok(background.match(/\d+/g).every((channel) => channel < 64));
    },
    { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, colorScheme: "dark" },
  ));
