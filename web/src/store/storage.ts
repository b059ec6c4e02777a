/**
 * Keeps jobs in this browser. Each tab stores its form as typed under a key of its own, so that no
 * tab writes over another's job. The last job that could be read is also stored as problem JSON,
 * which every release opens.
 */

import type { Bytes, Form, Upload } from "../protocol";
import { type FirstDraft, migrated } from "./first-draft";

const JOB = "onecut.job";
const FIRST_DRAFT = "onecut.draft.1";
/** Any change to `Draft` but a new option needs another prefix, and a migration. */
const DRAFTS = "onecut.draft.2.";
/** Session storage, which is the tab's own, holds the `Seat` under this key. */
const SEAT = "onecut.seat";
const MAX_DRAFTS = 10;
/** Browsers hold about five million characters for a page. */
const MAX_CHARACTERS = 5_000_000;

export interface Draft {
  key: string;
  /** Milliseconds since 1970. */
  time: number;
  form: Form;
}

/** The draft that a tab shows. It writes only to one that it has made itself. */
interface Seat {
  key: string;
  isOwn: boolean;
}

let seat: Seat | null = null;

/** Storage may be forbidden, full or damaged, and none of that may stop the page. */
function attempt<T>(action: () => T): T | null {
  try {
    return action();
  } catch {
    return null;
  }
}

function pack(_: string, value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  return { base64: btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join("")) };
}

function unpack(key: string, value: unknown): unknown {
  // The first drafts held a file's base64 directly under `bytes`.
  const base64 = key === "bytes" ? value : (value as { base64?: unknown } | null)?.base64;
  return typeof base64 === "string" ? Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)) : value;
}

function read(key: string): Draft | null {
  return attempt(() => {
    const { time, form } = JSON.parse(localStorage.getItem(key) ?? "", unpack) as Draft;
    return Array.isArray(form.parts.sources) ? { key, time, form } : null;
  });
}

function draftKeys(): string[] {
  return attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(DRAFTS))) ?? [];
}

/** The drafts of other tabs and of earlier visits, the latest first. */
export function otherDrafts(): Draft[] {
  const keys = draftKeys().filter((key) => key !== seat?.key || !seat.isOwn);
  return keys.flatMap((key) => read(key) ?? []).sort((a, b) => b.time - a.time);
}

export function forget(key: string): void {
  attempt(() => localStorage.removeItem(key));
}

function put(key: string, text: string): boolean {
  return attempt(() => localStorage.setItem(key, text)) !== null;
}

function newKey(): string {
  return DRAFTS + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

function sit(key: string, isOwn: boolean): Seat {
  seat = { key, isOwn };
  attempt(() => sessionStorage.setItem(SEAT, JSON.stringify(seat)));
  return seat;
}

/** Whether the draft that this tab shows is in storage. Another tab may have needed its room. */
export function isStored(): boolean {
  return seat !== null && draftKeys().includes(seat.key);
}

/** Whether it was stored. If not, nothing older is left to be taken for it. */
export function storeDraft(form: Form): boolean {
  const isFirst = !seat?.isOwn;
  const { key } = seat?.isOwn ? seat : sit(newKey(), true);
  if (isFirst) for (const old of otherDrafts().slice(MAX_DRAFTS - 1)) forget(old.key);

  const sources = [...form.parts.sources, ...form.stock.sources];
  const size = sources.reduce((sum, { content }) => sum + content.length, 0);
  const text = size < MAX_CHARACTERS ? JSON.stringify({ time: Date.now(), form }, pack) : null;
  if (text !== null && text.length < MAX_CHARACTERS) {
    if (put(key, text)) return true;
    // The job's JSON only repeats a draft, so it is the first to make room.
    for (const old of [
      JOB,
      ...otherDrafts()
        .reverse()
        .map((draft) => draft.key),
    ]) {
      forget(old);
      if (put(key, text)) return true;
    }
  }
  forget(key);
  return false;
}

export function storeJob(json: Bytes): void {
  const isPut = json.length < MAX_CHARACTERS && put(JOB, new TextDecoder().decode(json));
  if (!isPut) forget(JOB);
}

export function storedJob(): Upload | null {
  const text = attempt(() => localStorage.getItem(JOB));
  return text === null ? null : { name: "job.json", bytes: new TextEncoder().encode(text) };
}

/** Moves an earlier release's draft among the others. It stays where it is if they have no room. */
function adoptFirstDraft(): Form | null {
  const form = attempt(() =>
    migrated(JSON.parse(localStorage.getItem(FIRST_DRAFT) ?? "", unpack) as FirstDraft),
  );
  if (form === null) return null;
  if (put(newKey(), JSON.stringify({ time: Date.now(), form }, pack))) forget(FIRST_DRAFT);
  return form;
}

/** The form that this tab held before a reload, or else the latest of any tab. */
export function restore(): Form | null {
  const adopted = adoptFirstDraft();
  const last = attempt(() => JSON.parse(sessionStorage.getItem(SEAT) ?? "") as Seat);
  const draft = (last && read(last.key)) ?? otherDrafts()[0];
  if (!draft) return adopted;
  // A duplicated tab inherits the session storage, so only a reload may go on with the same key.
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  sit(draft.key, last?.key === draft.key && last.isOwn && visit?.type === "reload");
  return draft.form;
}
