// The page's engine and its form under Node, without a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { load, ROOT } from "./support.js";

const BUILT = join(ROOT, "target/wasm/wasm32-unknown-unknown/release");

export const compile = (path) => new WebAssembly.Module(readFileSync(join(BUILT, path)));
export const { BLANK_FORM, NO_CHOICES, formOfFile, formOfJob } = await load("form/form");

const engine = compile("onecut_web.wasm");
const { run } = await load("engine");

/** The last event of `kind` that answers a call. A refusal is thrown, as its text. */
export function answer(call, kind) {
  const events = [];
  run(engine, call, (event) => events.push(event));
  assert.equal(events.at(-1).failure, null);
  const found = events.findLast((event) => event.kind === kind);
  const refusal = events.find((event) => event.kind === "refusal");
  if (!found) throw new Error(refusal.faults.map(({ text }) => text).join("\n"));
  return found;
}

/** The JSON plan of a form. */
export function planOf(form) {
  const plans = answer({ task: { kind: "solve" }, form }, "plan").bytes;
  const report = answer({ task: { kind: "report", name: "json" }, form, plans }, "report");
  return JSON.parse(new TextDecoder().decode(report.bytes));
}

/** What Save job writes. */
export function saved(form) {
  return answer({ task: { kind: "read" }, form }, "job").bytes;
}

/** The form that Open job fills, or null if the job stays a file. */
export function opened(bytes) {
  const form = formOfFile({ name: "job.json", bytes });
  const { job } = answer({ task: { kind: "open" }, form }, "opened");
  return job && formOfJob(job);
}
