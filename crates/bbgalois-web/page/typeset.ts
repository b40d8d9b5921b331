// Setting a report as a paper would.

import type * as KaTeX from "katex";
import { button, type Child, element } from "./dom.js";
import { copy } from "./share.js";
import type { Block, Span } from "./view.js";

/** From the script that index.html loads. */
declare const katex: typeof KaTeX;

/** The paragraphs with these headings have a style of their own. */
const STYLED = ["Assumed", "Warning", "Note", "References"];

export function typeset(spans: Span[]): Child[] {
  // A line could break after a formula, so the punctuation that follows one is set as part of it.
  const marksAt = (index: number): string => {
    const span = spans[index];
    return index > 0 && span && "text" in span ? (/^[.,;:)]*/.exec(span.text)?.[0] ?? "") : "";
  };
  return spans.map((span, index) =>
    "text" in span
      ? span.text.slice(marksAt(index).length)
      : formula(span.formula, marksAt(index + 1)),
  );
}

function formula(tex: string, marks: string): Child {
  // A long table is mostly integers, and the text has the same font.
  if (/^-?\d+$/.test(tex)) {
    return tex.replace("-", "−") + marks;
  }
  const node = element("span");
  // The engine's TeX uses no package, and so has a bold letter where a paper has a Gothic one.
  const source = tex.replaceAll("\\mathbf{p}", "\\mathfrak{p}").replaceAll(", ", ",\\allowbreak ");
  katex.render(`${source}\\text{${marks}}`, node, { throwOnError: false, strict: false });
  return node;
}

/** A table whose first row is its header. It scrolls if it is too wide. */
export function table(rows: Child[][][], numeric: boolean[] = []): HTMLElement {
  const row = (tag: "th" | "td", cells: Child[][]): HTMLElement =>
    element(
      "tr",
      {},
      cells.map((cell, i) => element(tag, { className: numeric[i] ? "number" : "" }, cell)),
    );
  const [header = [], ...body] = rows;
  const bodyRows = body.map((cells) => row("td", cells));
  const parts = [element("thead", {}, [row("th", header)]), element("tbody", {}, bodyRows)];
  return element("div", { className: "scrolls" }, [element("table", {}, parts)]);
}

function picture(svg: string): HTMLElement {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  drawing.setAttribute("role", "img");
  drawing.setAttribute("aria-label", "The isogeny graph that the text describes");
  return element("figure", {}, [drawing]);
}

/** Lines to paste into other systems, each with a button that copies it. */
function code(lines: [string, string][]): HTMLElement {
  const cells = lines.flatMap(([system, text]) => {
    const copier = button("Copy", () => copy(`code for ${system}`, text), "plain");
    copier.ariaLabel = `Copy the code for ${system}`;
    return [element("span", {}, [system]), element("code", {}, [text]), copier];
  });
  return element("div", { className: "code" }, cells);
}

export function block(block: Block): HTMLElement {
  switch (block.kind) {
    case "paragraph": {
      const className = STYLED.includes(block.heading) ? block.heading.toLowerCase() : "";
      const heading = element("b", {}, [`${block.heading}.`]);
      return element("p", { className }, [heading, "\u2002", ...typeset(block.spans)]);
    }
    case "table":
      return table(
        block.rows.map((cells) => cells.map(typeset)),
        block.numeric,
      );
    case "picture":
      return picture(block.svg);
    case "code":
      return code(block.lines);
    case "verbatim":
      return element("pre", {}, [block.text]);
  }
}
