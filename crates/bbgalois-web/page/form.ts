// The controls of the input: which of them apply, and what they hold.

import { byId } from "./dom.js";
import { type Input, isTask, TABLE_KEYS, type Task, type Values } from "./input.js";

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** A browser is slow to lay out more text than this, so only the start of a longer file is shown. */
const SHOWN_CHARACTERS = 200_000;

export const form = byId("input", HTMLFormElement);
const table = byId("table", HTMLTextAreaElement);
const options = byId("options", HTMLDetailsElement);

/** The file whose text is in the box of eigenvalues, until the user edits that. */
let opened: { name: string; text: string } | undefined;

function radios(name: "task" | "source"): RadioNodeList {
  return form.elements.namedItem(name) as RadioNodeList;
}

/** The controls that stand for keys of a job. */
function controls(): Control[] {
  return [...form.querySelectorAll<Control>("[name]:not([type=radio])")];
}

export function control(key: string | undefined): Control | undefined {
  return controls().find(({ name }) => name === key);
}

export function applies(node: Element): boolean {
  return node.closest("[hidden]") === null;
}

export function task(): Task {
  const name = radios("task").value;
  return isTask(name) ? name : "find";
}

/** The kinds of black box that the task takes. */
function sources(): string[] {
  switch (task()) {
    case "find":
      return ["table"];
    case "compare":
      return ["curve", "table"];
    default:
      return [radios("source").value];
  }
}

/** The key without which the task cannot run. A comparison without a table gives a plan. */
export function requiredKey(): "curve" | "table" {
  return sources().includes("curve") ? "curve" : "table";
}

/** Shows what applies to the task and its black boxes, and hides the rest. */
export function refresh(): void {
  for (const node of document.querySelectorAll<HTMLElement>("[data-tasks]")) {
    node.hidden = !node.dataset.tasks?.split(" ").includes(task());
  }
  for (const node of document.querySelectorAll<HTMLElement>("[data-source]")) {
    node.hidden = !sources().includes(node.dataset.source ?? "");
  }
  const more = byId("more", HTMLTextAreaElement);
  byId("more-entry", HTMLElement).hidden ||= more.value === "" && document.activeElement !== more;
  for (const select of form.querySelectorAll("select")) {
    if (select.selectedOptions[0]?.hidden) {
      select.value = "";
    }
  }
  table.readOnly = (opened?.text.length ?? 0) > SHOWN_CHARACTERS;
  const name = opened?.name ?? "";
  byId("file-name", HTMLElement).textContent = table.readOnly ? `the start of ${name}` : name;
}

function isCheckbox(node: Control): node is HTMLInputElement {
  return node.type === "checkbox";
}

function textOf(node: Control): string {
  if (node === table && opened !== undefined) {
    return opened.text;
  }
  return isCheckbox(node) && !node.checked ? "" : node.value;
}

/** All that the controls show, even if it describes a table and there is none yet. */
export function entered(): Input {
  const values: Values = {};
  for (const node of controls().filter(applies)) {
    if (textOf(node).trim() !== "") {
      values[node.name] = textOf(node);
    }
  }
  return { task: task(), values, file: "table" in values ? opened?.name : undefined };
}

/** The input of a job. */
export function read(): Input {
  const input = entered();
  if (!("table" in input.values)) {
    for (const key of TABLE_KEYS) {
      delete input.values[key];
    }
  }
  return input;
}

/** Shows this input and nothing else. Throws if some value has no place, since it could matter. */
export function write({ task, values, file }: Input): void {
  form.reset();
  opened = undefined;
  radios("task").value = task;
  radios("source").value = "curve" in values ? "curve" : "table";
  for (const node of controls()) {
    const text = values[node.name] ?? "";
    if (isCheckbox(node)) {
      node.checked = text === node.value;
    } else {
      node.value = text;
    }
  }
  if (file !== undefined) {
    showFile(file, values.table ?? "");
  }
  refresh();
  // No option takes effect unseen.
  options.open = controls().some((node) => options.contains(node) && node.name in values);
  const shown = entered().values;
  const lost = Object.keys(values).find((key) => values[key]?.trim() && !Object.hasOwn(shown, key));
  if (lost !== undefined) {
    throw new Error(`the page cannot take its value of \`${lost}\``);
  }
}

function showFile(name: string, text: string): void {
  opened = { name, text };
  table.value = text.slice(0, SHOWN_CHARACTERS);
}

/** Takes a file in the place of the eigenvalues, and forgets what belonged to the old ones alone. */
export function openTable(name: string, text: string): void {
  showFile(name, text);
  radios("source").value = "table";
  byId("more", HTMLTextAreaElement).value = "";
  byId("form", HTMLInputElement).value = "";
}

table.addEventListener("input", () => {
  opened = undefined;
});
