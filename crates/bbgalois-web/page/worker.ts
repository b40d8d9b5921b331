// The worker in which the engine runs. It answers one request at a time.

import init, { decode, Engine, labels } from "./engine.js";

export type Request =
  | { kind: "view"; job: string }
  | { kind: "labels"; table: string }
  | { kind: "decode"; bytes: Uint8Array };

/** Word of a request that is still running. */
export type News =
  | { kind: "progress"; stage: string; done: number; total: number }
  | { kind: "notice"; text: string };

export type Reply = News | { kind: "done"; text: string } | { kind: "failed"; message: string };

const PROGRESS_MILLISECONDS = 100;

const OUT_OF_MEMORY =
  "The computation ran out of memory. A page has 1 GB at most, and the command line has no such limit.";

let engine: Engine | undefined;
let panicMessage: string | undefined;
let lastProgress = 0;

function reply(message: Reply): void {
  postMessage(message);
}

async function start(): Promise<Engine> {
  const address = new URL("engine_bg.wasm", import.meta.url);
  await init({ module_or_path: address }).catch((error: unknown) => {
    throw new Error(`The engine could not be loaded (${error}).`);
  });
  return new Engine({
    progress(stage: string, done: number, total: number): void {
      if (performance.now() - lastProgress >= PROGRESS_MILLISECONDS) {
        lastProgress = performance.now();
        reply({ kind: "progress", stage, done, total });
      }
    },
    notice: (text: string): void => reply({ kind: "notice", text }),
    panic(message: string): void {
      panicMessage = message;
    },
  });
}

function answer(request: Request, engine: Engine): string {
  switch (request.kind) {
    case "view":
      return engine.view(request.job);
    case "labels":
      return JSON.stringify(labels(request.table));
    case "decode":
      return decode(request.bytes);
  }
}

function explanation(error: unknown): string {
  if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) {
    return error instanceof Error ? error.message : String(error);
  }
  // Rust traps without a panic when it cannot allocate, and panics when a size passes 32 bits.
  if (panicMessage === undefined || panicMessage.includes("capacity overflow")) {
    return OUT_OF_MEMORY;
  }
  return `Internal error, please report it with the input: ${panicMessage}`;
}

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  try {
    engine ??= await start();
    reply({ kind: "done", text: answer(request, engine) });
  } catch (error) {
    reply({ kind: "failed", message: explanation(error) });
  }
});
