// Showing an error beside the control that it concerns.

import { byId, type Child, element } from "./dom.js";
import { applies, type Control, control } from "./form.js";
import type { Place } from "./view.js";

export interface Complaint {
  error: string;
  /** The key of the control. */
  input?: string;
  place?: Place;
}

export function clearError(): void {
  document.getElementById("error")?.remove();
  for (const node of document.querySelectorAll("[aria-invalid]")) {
    node.removeAttribute("aria-invalid");
    node.removeAttribute("aria-errormessage");
  }
}

/** Shows the error, followed by any `remedies`, and takes the cursor to its place. */
export function showError({ error, input, place }: Complaint, remedies: Child[] = []): void {
  clearError();
  const box = element("div", { id: "error", className: "error", role: "alert" }, [
    element("p", {}, [sentence(error, input)]),
    ...(place === undefined ? [] : [excerpt(place)]),
    ...remedies,
  ]);
  const culprit = control(input);
  if (culprit === undefined || !applies(culprit)) {
    byId("actions", HTMLElement).after(box);
    byId("run", HTMLElement).focus();
  } else {
    (culprit.closest(".row") ?? culprit.parentElement)?.append(box);
    culprit.closest("details")?.setAttribute("open", "");
    culprit.setAttribute("aria-invalid", "true");
    culprit.setAttribute("aria-errormessage", box.id);
    culprit.focus();
    if (place !== undefined) {
      select(culprit, place);
    }
  }
  box.scrollIntoView({ block: "nearest" });
}

/** A message starts with the keys of the job that lead to the fault. Here its position says that. */
function sentence(message: string, input: string | undefined): string {
  let rest = message;
  for (const key of ["left", "right", input]) {
    rest = rest.startsWith(`${key}: `) ? rest.slice(`${key}: `.length) : rest;
  }
  // A first word such as `a_2` is a name, and keeps its case.
  return rest.replace(/^[a-z](?=[a-z]*[ :])/, (letter) => letter.toUpperCase());
}

function excerpt({ before, marked, after }: Place): HTMLElement {
  return element("pre", {}, [before, element("mark", {}, [marked || "\u00a0"]), after]);
}

function select(node: Control, { line, column, width }: Place): void {
  const lines = node.value.split("\n");
  const own = lines[line - 1];
  if (node instanceof HTMLSelectElement || own === undefined) {
    return;
  }
  const lineStart = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  // A selection counts UTF-16 units, of which a character such as 𝔭 has two.
  const offset = (characters: number): number =>
    lineStart + Array.from(own).slice(0, characters).join("").length;
  const start = offset(column - 1);
  node.setSelectionRange(start, offset(column - 1 + width));
  // A browser does not scroll to a selection. The height of the text before it says how far to go.
  const probe = node.cloneNode() as typeof node;
  probe.value = node.value.slice(0, start);
  node.after(probe);
  const isBelow = probe.scrollHeight > node.clientHeight;
  node.scrollTop = isBelow ? probe.scrollHeight - node.clientHeight / 2 : 0;
  probe.remove();
}
