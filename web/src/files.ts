/** Files into the page, and out of it: to the disk or to the printer. */

import type { Upload } from "./protocol";

/** The readers' own limit. Checking it here keeps a huge file out of memory. */
const MAX_MEBIBYTES = 64;

/** Rejects with a message for the user. */
export async function upload(file: File): Promise<Upload> {
  if (file.size > MAX_MEBIBYTES * 2 ** 20) {
    throw new Error(`${file.name}: the file is too large; the most is ${MAX_MEBIBYTES} MiB`);
  }
  const buffer = await file.arrayBuffer().catch((): never => {
    throw new Error(`${file.name}: it cannot be read; it may be a folder, or have been moved`);
  });
  return { name: file.name, bytes: new Uint8Array(buffer) };
}

export function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Prints a report as the document that it is, with its own page size and margins. */
export function print(html: Uint8Array): void {
  document.querySelector("iframe.printer")?.remove();
  const frame = document.createElement("iframe");
  frame.className = "printer";
  frame.tabIndex = -1;
  frame.ariaHidden = "true";
  frame.sandbox.add("allow-same-origin", "allow-modals");
  frame.srcdoc = new TextDecoder().decode(html);
  frame.onload = (): void => frame.contentWindow?.print();
  document.body.append(frame);
}
