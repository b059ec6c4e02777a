/**
 * Keeps the job in this browser. The last job that could be read is stored as problem JSON, which
 * every release opens. The form is stored beside it as typed, so that unfinished input survives too.
 */

import type { Draft } from "./example";
import { BLANK_FORM, withParts } from "./form";
import type { Form } from "./protocol";

const JOB = "onecut.job";
/** Any change to `Draft` but a new setting needs another key. The job is then opened from its JSON. */
const DRAFT = "onecut.draft.1";
/** Browsers hold about five million characters for a page. */
const MOST_CHARACTERS = 5_000_000;

/** Whether it was stored. If not, nothing older is left to be taken for it. */
function store(key: string, size: number, text: () => string): boolean {
  try {
    localStorage.removeItem(key);
    if (size > MOST_CHARACTERS) return false;
    localStorage.setItem(key, text());
    return true;
  } catch {
    return false;
  }
}

export function storeJob(json: Uint8Array): boolean {
  return store(JOB, json.length, () => new TextDecoder().decode(json));
}

export function storeDraft(draft: Draft): boolean {
  const { text, parts, stock } = draft.form;
  const size = text.length + (parts.file?.bytes.length ?? 0) + (stock.file?.bytes.length ?? 0);
  const pack = (_: string, value: unknown): unknown =>
    value instanceof Uint8Array
      ? btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join(""))
      : value;
  // The job's JSON is often four times the size of its list, and must find room too.
  return store(DRAFT, size * 6, () => JSON.stringify(draft, pack));
}

export function formOfJob(name: string, bytes: Uint8Array<ArrayBuffer>): Form {
  return withParts(BLANK_FORM, "", { name, bytes });
}

export function restore(): Draft | null {
  const unpack = (key: string, value: unknown): unknown =>
    key === "bytes" ? Uint8Array.from(atob(String(value)), (c) => c.charCodeAt(0)) : value;
  const read = (key: string, parse: (text: string) => Draft): Draft | null => {
    try {
      const text = localStorage.getItem(key);
      return text === null ? null : parse(text);
    } catch {
      return null;
    }
  };
  return (
    read(DRAFT, (text) => {
      const { form, touched } = JSON.parse(text, unpack) as Draft;
      return { form: { ...form, settings: { ...BLANK_FORM.settings, ...form.settings } }, touched };
    }) ??
    read(JOB, (text) => ({
      form: formOfJob("job.json", new TextEncoder().encode(text)),
      touched: null,
    }))
  );
}
