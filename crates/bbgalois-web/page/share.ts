// Handing text to the user: as a file, or on the clipboard.

import { byId } from "./dom.js";

const TOAST_MILLISECONDS = 2500;
/** The browser has this long to start reading a download. */
const DOWNLOAD_MILLISECONDS = 60_000;

const toast = byId("toast", HTMLElement);
let toastTimer: number | undefined;

/** Shows a short message for a moment. */
export function say(message: string): void {
  toast.textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.replaceChildren(), TOAST_MILLISECONDS);
}

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
}

/** Copies the text, which a message calls `what`. Only a page on https or localhost may do so. */
export async function copy(what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say(`The ${what} is copied.`);
  } catch {
    download(`${what}.txt`, text);
    say(`The clipboard is not available, so the ${what} was downloaded.`);
  }
}
