// The page's end of the worker.

import type { View } from "./view.js";
import type { News, Reply, Request } from "./worker.js";

/** A request ends with this if it was stopped, or replaced by a later one. */
export class Stopped extends Error {}

/** It is kept between requests, for the sake of the engine's caches. */
let worker: Worker | undefined;
/** Ends the request that is running. */
let reject: ((error: Error) => void) | undefined;

/** Ends the request that is running, if one is. The engine does not yield, so its worker goes too. */
export function stop(error: Error = new Stopped()): void {
  if (reject !== undefined) {
    worker?.terminate();
    reject(error);
    worker = reject = undefined;
  }
}

function ask(request: Request, hear: (news: News) => void = () => {}): Promise<string> {
  stop();
  worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  const own = worker;
  return new Promise((resolve, rejectThis) => {
    reject = rejectThis;
    own.onerror = () => stop(new Error("The engine could not be loaded."));
    own.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if (own !== worker) {
        return;
      }
      if (reply.kind === "done") {
        reject = undefined;
        resolve(reply.text);
      } else if (reply.kind === "failed") {
        // After a trap the engine's memory is in no known state.
        stop(new Error(reply.message));
      } else {
        hear(reply);
      }
    };
    own.postMessage(request);
  });
}

export async function view(job: string, hear: (news: News) => void): Promise<View> {
  return JSON.parse(await ask({ kind: "view", job }, hear));
}

/** The labels of the forms in a file. */
export async function labels(table: string): Promise<string[]> {
  return JSON.parse(await ask({ kind: "labels", table }));
}

/** The text of a file, in any encoding that the command line reads. */
export function decode(bytes: Uint8Array): Promise<string> {
  return ask({ kind: "decode", bytes });
}
