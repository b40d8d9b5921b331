// The primes that a proof still needs, as a table to fill in.

import { type Child, element } from "./dom.js";
import type { Input } from "./input.js";
import { table, typeset } from "./typeset.js";
import type { Need } from "./view.js";

const HEADER = "prime,trace,determinant";

interface Row {
  need: Need;
  trace: HTMLInputElement;
  determinant: HTMLInputElement;
}

/** The table, whose button calls `goOn` with the input and the values that were filled in. */
export function needsForm(needs: Need[], input: Input, goOn: (input: Input) => void): HTMLElement {
  const rows = needs.map((need) => ({
    need,
    trace: element("input", { ariaLabel: `Trace at ${need.name}` }),
    determinant: element("input", { ariaLabel: `Determinant at ${need.name}` }),
  }));
  const hasGenerators = needs.some(({ generators }) => generators !== null);
  const header = ["prime", ...(hasGenerators ? ["generators"] : []), "trace", "determinant"];
  const cells = ({ need, trace, determinant }: Row): Child[][] => [
    [need.name],
    ...(need.generators === null ? [] : [typeset(need.generators)]),
    [trace],
    [determinant],
  ];
  const form = element("form", { className: "needs", autocomplete: "off", spellcheck: false }, [
    element("p", {}, [
      element("b", {}, ["Values needed."]),
      "\u2002Fill in the eigenvalues that you can compute. Leave the determinant empty if the weight gives it.",
    ]),
    table([header.map((name) => [name]), ...rows.map(cells)], [true]),
    element("button", { className: "primary" }, ["Go on with these values"]),
  ]);
  form.setAttribute("autocapitalize", "off");
  form.onsubmit = (event) => {
    event.preventDefault();
    const filled = rows.filter(({ trace, determinant }) => trace.value || determinant.value);
    if (filled.length === 0) {
      rows[0]?.trace.focus();
    } else {
      goOn(withRows(input, filled.map(line)));
    }
  };
  return form;
}

/** A row of CSV. Quotes keep each cell in its column, whatever was typed there. */
function line({ need, trace, determinant }: Row): string {
  const cell = (text: string): string =>
    /^-?[\d.]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
  return [need.name, trace.value.trim(), determinant.value.trim()].map(cell).join(",");
}

/** The rows become the table if there is none. A table may be in any format, so it is left alone. */
function withRows(input: Input, lines: string[]): Input {
  const key = "table" in input.values ? "more" : "table";
  const earlier = input.values[key]?.trimEnd() ?? HEADER;
  return { ...input, values: { ...input.values, [key]: [earlier, ...lines].join("\n") } };
}
