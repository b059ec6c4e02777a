// The solver as WebAssembly under Node, against the native command.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { compile, formOfFile, planOf } from "./engine.js";
import { command, ROOT, scratch } from "./support.js";

const CASES = join(ROOT, "onecut-runtime/tests/cases");

function solve(name, bytes, options = {}) {
  return planOf({ ...formOfFile({ name, bytes }), options });
}

for (const name of readdirSync(CASES).filter((name) => name.endsWith(".json"))) {
  test(`${name} has the native plan`, () => {
    const ours = solve(name, readFileSync(join(CASES, name)));
    assert.equal(ours.status, "optimal");
    assert.deepEqual({ ...ours, notes: [] }, { ...command(join(CASES, name)), notes: [] });
  });
}

test("thorough tidying and a leftover limit give the native plan", () => {
  const path = join(CASES, "paper-rolls.json");
  const ours = solve("rolls.json", readFileSync(path), {
    tidy: "thorough",
    forbidden_leftover: "60..500",
  });
  const theirs = command(path, "--tidy", "thorough", "--forbid-leftover", "60..500");
  assert.deepEqual(ours.patterns, theirs.patterns);
});

test("lengths, counts and costs beyond 32 bits give the native plan", () => {
  const text = JSON.stringify({
    containers: [
      { length: 12000.000001, cost: 7e9 },
      { length: 9000, available: 5e9, cost: 5e9 },
    ],
    items: [4300.000007, 3100.5, 2222.000003, 1790].map((length, at) => ({
      length,
      quantity: 2 ** 32 + at * 1e9,
    })),
  });
  const ours = solve("job.json", new TextEncoder().encode(text));
  assert.equal(ours.status, "optimal");
  assert.deepEqual(ours.patterns, command(scratch("wide.json", text)).patterns);
});

test("the host's clock ends a search", () => {
  const text = JSON.stringify({
    containers: [{ length: 100 }],
    items: [51, 50, 27, 26, 23].map((length) => ({ length, quantity: 50 })),
  });
  const bytes = new TextEncoder().encode(text);
  assert.equal(solve("job.json", bytes, { time_limit: "0" }).status, "feasible");
  assert.equal(solve("job.json", bytes).status, "optimal");
});

test("solve() needs no clock and no import", () => {
  const { exports } = new WebAssembly.Instance(compile("examples/no_clock.wasm"), {});
  assert.equal(exports.reference_cost(), 87);
});
