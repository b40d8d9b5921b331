// What the engine says of a job. src/view.rs writes it.

/** Plain text, or a formula in TeX. */
export type Span = { text: string } | { formula: string };

export type Block =
  | { kind: "paragraph"; heading: string; spans: Span[] }
  | { kind: "table"; rows: Span[][][]; numeric: boolean[] }
  | { kind: "picture"; svg: string }
  | { kind: "code"; lines: [system: string, code: string][] }
  | { kind: "verbatim"; text: string };

/** A prime whose value is asked for. */
export interface Need {
  /** What a row of a table calls it. */
  name: string;
  /** Its generators, except over Q. */
  generators: Span[] | null;
}

export interface View {
  /** The result as `--json` prints it. */
  json: string;
  blocks: Block[];
  needs: Need[];
  latex: string | null;
  gp: string | null;
  plan: string | null;
}

/** A stretch of an input. Lines and columns count from 1, in Unicode scalar values. */
export interface Place {
  line: number;
  column: number;
  width: number;
  before: string;
  marked: string;
  after: string;
}

/** The keys of docs/json.md that the page reads. None is an integer that parsing could round. */
export type Result = Answer | Failure;

export interface Answer {
  status: "ok" | "undetermined";
  assumes?: string[];
  verdict?: "isomorphic" | "different";
  expected?: unknown[];
  graph?: { exact: boolean };
  curve?: string[];
  form?: string | null;
  matches?: Result[];
}

export interface Failure {
  status: "error";
  error: string;
  /** The key of the job that holds the fault. */
  input?: string;
  place?: Place;
}
