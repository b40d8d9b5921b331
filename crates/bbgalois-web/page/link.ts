// A link that restores the input. All of it stands after the `#`, which a browser sends to no server.

import { type Input, isTask } from "./input.js";

/** Longer input is compressed. */
const READABLE_LENGTH = 1500;
/** No link is made or read for more input than this, in characters once it is encoded. */
const LONGEST = 1_000_000;

export async function linkTo({ task, values }: Input): Promise<string> {
  const query = new URLSearchParams({ task, ...values }).toString();
  if (query.length > LONGEST) {
    throw new Error("The input is too long for a link.");
  }
  const link = new URL(location.href);
  link.hash = query.length > READABLE_LENGTH ? `z=${await compressed(query)}` : query;
  return link.href;
}

/** The input in the part of a link from its `#` on. */
export async function inputOf(hash: string): Promise<Input> {
  const query = hash.startsWith("#z=") ? await expanded(hash.slice(3)) : hash.slice(1);
  const { task, ...values } = Object.fromEntries(new URLSearchParams(query));
  if (!isTask(task)) {
    throw new Error("it names no task of this page");
  }
  return { task, values };
}

async function compressed(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The format has a checksum, so a link that was cut short fails here. */
async function expanded(code: string): Promise<string> {
  const binary = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
    if (text.length > LONGEST) {
      throw new Error("it holds too much");
    }
  }
  return text;
}
