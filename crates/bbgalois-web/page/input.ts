// What the user entered, and the same as a JSON job and as a command line.

const TASKS = ["find", "compare", "analyze", "images"] as const;
export type Task = (typeof TASKS)[number];

/** Texts by the key that they have in a job. A box that is ticked has the text `on`. */
export type Values = Record<string, string>;

export interface Input {
  task: Task;
  /** None is blank. Those that describe a table come only with a table. */
  values: Values;
  /** The name of the file that holds `values.table`, unless that was typed or pasted. */
  file?: string;
}

/** The keys that belong to a table, which a comparison has on its right side. */
export const TABLE_KEYS = [
  "table",
  "more",
  "level",
  "weight",
  "precision",
  "coefficients",
  "ap_list",
  "form",
];
/** The keys that are true or absent. */
const SWITCHES = ["ap_list", "assume_reducible", "congruence"];

export function isTask(name: unknown): name is Task {
  return TASKS.some((task) => task === name);
}

export function job({ task, values }: Input): string {
  const table: Record<string, unknown> = {};
  const others: Record<string, unknown> = {};
  for (const [key, text] of Object.entries(values)) {
    (TABLE_KEYS.includes(key) ? table : others)[key] = SWITCHES.includes(key) ? true : text;
  }
  if (task !== "compare") {
    return JSON.stringify({ task, ...others, ...table });
  }
  const { curve, ...settings } = others;
  const right = "table" in table ? table : undefined;
  return JSON.stringify({ task, ...settings, left: { curve }, right });
}

/** The command that gives the same result, for a POSIX shell. Pasted tables follow it. */
export function command({ task, values, file }: Input): string {
  const { table, more, ...others } = values;
  const words = ["bbgalois", task];
  const documents: string[] = [];
  const hereDocument = (text: string): string => {
    const end = endMarker(text);
    documents.push(text.replace(/\n$/, ""), end);
    return `<<'${end}'`;
  };
  for (const [key, text] of Object.entries(others)) {
    const flag = key === "S" ? "-S" : `--${key.replaceAll("_", "-")}`;
    words.push(SWITCHES.includes(key) ? flag : `${flag} ${quoted(text)}`);
  }
  if (file !== undefined) {
    words.push("--table", quoted(file.startsWith("-") ? `./${file}` : file));
  } else if (table !== undefined) {
    words.push("--table -", hereDocument(table));
  }
  if (more !== undefined) {
    words.push("--more /dev/fd/3", `3${hereDocument(more)}`);
  }
  // A terminal would act on a control character in pasted text, whatever quotes stand around it.
  return [words.join(" "), ...documents].join("\n").replace(/[^\P{Cc}\n\t]/gu, " ");
}

function quoted(text: string): string {
  return /^[\w.,/+][\w.,/+-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A word that the text does not contain. */
function endMarker(text: string): string {
  let number = 0;
  const marker = (): string => (number === 0 ? "END" : `END${number}`);
  while (text.includes(marker())) {
    number = 2 * number + 1;
  }
  return marker();
}
