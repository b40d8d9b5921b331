// What each action of the user does.

import { button, byId, type Child, element, messageOf } from "./dom.js";
import { clearError, showError } from "./error.js";
import { EXAMPLES } from "./examples.js";
import * as form from "./form.js";
import { type Input, job } from "./input.js";
import { inputOf, linkTo } from "./link.js";
import { needsForm } from "./needs.js";
import * as paper from "./paper.js";
import { commandButton, header, report } from "./result.js";
import * as runner from "./runner.js";
import { copy, say } from "./share.js";
import type { Failure, Result } from "./view.js";

/** An error offers so many of a file's forms. The control `form` suggests all of them. */
const OFFERED_FORMS = 12;

/** The job of the result that is shown, or on its way. */
let latestJob = "";

async function run(): Promise<void> {
  const [entered, input] = [form.entered(), form.read()];
  const required = form.requiredKey();
  reset();
  if (!(required in input.values)) {
    const what = required === "curve" ? "a curve" : "some eigenvalues";
    showError({ error: `Give ${what}, or run an example.`, input: required });
    return;
  }
  latestJob = job(input);
  paper.showWork();
  try {
    const view = await runner.view(latestJob, paper.hear);
    const result: Result = JSON.parse(view.json);
    if (result.status === "error") {
      await fail(result, entered);
      return;
    }
    const needs = view.needs.length > 0 ? [needsForm(view.needs, entered, runOn)] : [];
    paper.showResult([header(input, result, view), ...needs, report(view)]);
    paper.markStale(job(form.read()) !== latestJob);
  } catch (error) {
    if (!(error instanceof runner.Stopped)) {
      paper.showIntroduction();
      showError({ error: messageOf(error) }, [commandButton(input, "plain")]);
    }
  }
}

function runOn(input: Input): void {
  form.write(input);
  changed();
  run();
}

/** Shows the error of a job. If its file holds several forms, one click chooses among them. */
async function fail(failure: Failure, input: Input): Promise<void> {
  const { table } = input.values;
  const labels = table === undefined ? [] : await runner.labels(table);
  const suggestions = labels.map((value) => element("option", { value }));
  byId("labels", HTMLElement).replaceWith(element("datalist", { id: "labels" }, suggestions));
  const choose = (label: string): Child =>
    button(label, () => runOn({ ...input, values: { ...input.values, form: label } }), "plain");
  paper.showIntroduction();
  showError(failure, labels.length > 1 ? labels.slice(0, OFFERED_FORMS).map(choose) : []);
}

/** Ends any work, and removes its result or its error. */
function reset(): void {
  runner.stop();
  clearError();
  paper.showIntroduction();
}

/** Follows any change to the input. */
function changed(): void {
  form.refresh();
  paper.markStale(job(form.read()) !== latestJob);
  // The address no longer describes the input.
  if (location.hash !== "") {
    history.replaceState(null, "", location.pathname + location.search);
  }
}

function showTask(): void {
  reset();
  form.refresh();
  const task = form.task();
  const items = EXAMPLES[task].map(({ title, values }) =>
    element("li", {}, [button(title, () => runOn({ task, values }), "plain")]),
  );
  byId("examples", HTMLElement).replaceChildren(...items);
}

/** Puts the text of a file among the eigenvalues, or in the box of the curve. */
async function open(file: File, key: "curve" | "table"): Promise<void> {
  reset();
  try {
    const text = await runner.decode(new Uint8Array(await file.arrayBuffer()));
    if (key === "curve") {
      byId("curve", HTMLTextAreaElement).value = text;
    } else {
      form.openTable(file.name, text);
    }
    changed();
  } catch (error) {
    if (!(error instanceof runner.Stopped)) {
      showError({ error: `The file ${file.name} cannot be read: ${messageOf(error)}`, input: key });
    }
  }
}

/** Shows the input of a link. It is not run, since a link may come from anyone. */
async function restore(): Promise<void> {
  if (location.hash === "") {
    return;
  }
  try {
    form.write(await inputOf(location.hash));
    showTask();
    byId("run", HTMLElement).focus();
  } catch (error) {
    clear();
    showError({ error: `This link is damaged or cut short: ${messageOf(error)}` });
  }
}

function clear(): void {
  form.write({ task: form.task(), values: {} });
  showTask();
  changed();
}

function listenToForm(): void {
  form.form.onsubmit = (event) => {
    event.preventDefault();
    run();
  };
  form.form.oninput = changed;
  form.form.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      run();
    }
  };
  for (const radio of document.querySelectorAll("[name=task]")) {
    radio.addEventListener("change", () => {
      showTask();
      changed();
    });
  }
  byId("clear", HTMLElement).onclick = clear;
  byId("link", HTMLElement).onclick = () =>
    linkTo(form.entered()).then(
      (link) => copy("link", link),
      (error) => showError({ error: messageOf(error) }),
    );
  byId("stop", HTMLElement).onclick = () => {
    reset();
    say("Stopped.");
    byId("run", HTMLElement).focus();
  };
}

function listenForFiles(): void {
  const chooser = byId("file", HTMLInputElement);
  byId("open", HTMLElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    // The same file can then be chosen again.
    chooser.value = "";
    if (file !== undefined) {
      open(file, "table");
    }
  };
  document.ondragover = (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      document.body.classList.add("dragging");
    }
  };
  document.ondragleave = () => document.body.classList.remove("dragging");
  document.ondrop = (event) => {
    document.body.classList.remove("dragging");
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (file === undefined) {
      return;
    }
    event.preventDefault();
    if (others.length > 0) {
      showError({ error: "Drop one file at a time." });
    } else {
      open(file, event.target === form.control("curve") ? "curve" : "table");
    }
  };
}

if ("WebAssembly" in globalThis) {
  byId("not-started", HTMLElement).remove();
}
listenToForm();
listenForFiles();
showTask();
addEventListener("hashchange", restore);
await restore();
