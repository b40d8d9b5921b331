// The sheet beside the form. It shows the introduction, the work in progress, or a result.

import { byId, type Child } from "./dom.js";
import type { News } from "./worker.js";

const PANES = ["introduction", "work", "result"] as const;

const paper = byId("paper", HTMLElement);
const stage = byId("stage", HTMLElement);
const bar = byId("progress", HTMLProgressElement);
const notice = byId("notice", HTMLElement);
const result = byId("result", HTMLElement);

let clockTimer: number | undefined;

function show(shown: (typeof PANES)[number]): void {
  clearInterval(clockTimer);
  for (const pane of PANES) {
    byId(pane, HTMLElement).hidden = pane !== shown;
  }
  result.replaceChildren();
  markStale(false);
}

/** Moves the focus to a node near the top of the sheet, and scrolls there if that is out of sight. */
function goTo(node: HTMLElement | null): void {
  node?.focus({ preventScroll: true });
  const { top } = paper.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) {
    paper.scrollIntoView();
  }
}

export function showIntroduction(): void {
  show("introduction");
}

export function showWork(): void {
  show("work");
  hear({ kind: "progress", stage: "working", done: 0, total: 0 });
  hear({ kind: "notice", text: "" });
  const [clock, start] = [byId("clock", HTMLElement), performance.now()];
  clock.textContent = "";
  clockTimer = setInterval(() => {
    clock.textContent = `${Math.round((performance.now() - start) / 1000)} s`;
  }, 1000);
  goTo(byId("stop", HTMLElement));
}

export function hear(news: News): void {
  if (news.kind === "notice") {
    notice.textContent = news.text;
    return;
  }
  stage.textContent = `${news.stage}…`;
  if (news.total > 0) {
    bar.value = news.done / news.total;
  } else {
    bar.removeAttribute("value");
  }
}

export function showResult(parts: Child[]): void {
  show("result");
  result.append(...parts);
  goTo(result.querySelector("h2"));
}

/** Says whether the form now holds other input than the result was made from. */
export function markStale(isStale: boolean): void {
  byId("stale", HTMLElement).hidden = !isStale || result.hidden === true;
}
