// An answer: what it amounts to, the files that it gives, and its proof.

import { button, element } from "./dom.js";
import { command, type Input, type Task } from "./input.js";
import { copy, download } from "./share.js";
import { block } from "./typeset.js";
import type { Answer, View } from "./view.js";

/** How far an answer goes, in a word, and what it says. */
interface Summary {
  standing: "Proved" | "Answered" | "Undetermined" | "Not yet a proof";
  title: string;
}

/** The entries of the key `assumes`, in words. */
const ASSUMPTIONS: Record<string, string> = {
  GRH: "GRH",
  BPSW: "the primality of some large probable primes",
  reducible: "residual reducibility",
  compatible: "compatible systems",
};

function summary(task: Task, answer: Answer): Summary {
  if (answer.status !== "ok") {
    return { standing: "Undetermined", title: titleIfUndetermined(task, answer) };
  }
  if (answer.expected !== undefined) {
    return { standing: "Not yet a proof", title: "The eigenvalues that a proof needs" };
  }
  if (answer.verdict === "isomorphic") {
    const title =
      task === "find"
        ? "The form has an elliptic curve"
        : "The curve and the form agree at every prime outside S";
    return { standing: "Proved", title };
  }
  if (answer.verdict === "different") {
    return { standing: "Proved", title: "The curve and the form are different" };
  }
  if (answer.form === null) {
    return { standing: "Proved", title: "The curve is different from each form" };
  }
  if (task === "analyze") {
    const graph = answer.graph?.exact ? "the isogeny graph" : "part of the isogeny graph";
    return { standing: "Proved", title: `The determinant, the image and ${graph}` };
  }
  return { standing: "Answered", title: task === "images" ? "Large images" : "The result" };
}

function titleIfUndetermined(task: Task, answer: Answer): string {
  if (task !== "find") {
    return "These values do not settle the question";
  }
  return answer.curve === undefined ? "No curve was found" : "A curve fits, but is not proved";
}

export function header(input: Input, whole: Answer, view: View): HTMLElement {
  // A curve against a file of several forms gives a match with one line.
  const line = whole.matches?.[0];
  const answer = line === undefined || line.status === "error" ? whole : line;
  const { standing, title } = summary(input.task, answer);
  const label = element("p", { className: "standing" }, [standing]);
  label.dataset.standing = standing;
  return element("header", {}, [
    label,
    element("h2", { tabIndex: -1 }, [title]),
    element("p", { className: "hint" }, [caveat(answer, view)]),
    exports(input, view),
  ]);
}

function caveat({ assumes = [] }: Answer, { blocks }: View): string {
  const grounds = assumes.map((name) => ASSUMPTIONS[name] ?? name);
  if (blocks.some((block) => block.kind === "paragraph" && block.heading === "Assumed")) {
    grounds.push("the hypotheses stated below");
  }
  return grounds.length > 0 ? `This rests on ${new Intl.ListFormat("en").format(grounds)}.` : "";
}

function exports(input: Input, { latex, gp, plan, json, blocks }: View): HTMLElement {
  const svg = blocks.find((block) => block.kind === "picture")?.svg ?? null;
  const files: [label: string, name: string, text: string | null][] = [
    ["LaTeX", "proof.tex", latex],
    ["GP script", "check.gp", gp],
    ["Plan", "plan.csv", plan],
    ["Picture", "graph.svg", svg],
    ["JSON", "result.json", `${json}\n`],
  ];
  const downloads = files.flatMap(([label, name, text]) => {
    if (text === null) {
      return [];
    }
    const node = button(`↓ ${label}`, () => download(name, text));
    node.ariaLabel = node.title = `Download ${label} as ${name}`;
    return [node];
  });
  return element("div", { className: "exports" }, [...downloads, commandButton(input)]);
}

export function commandButton(input: Input, className = ""): HTMLElement {
  return button("Copy the command", () => copy("command", command(input)), className);
}

export function report({ blocks }: View): HTMLElement {
  return element("div", { className: "report" }, blocks.map(block));
}
