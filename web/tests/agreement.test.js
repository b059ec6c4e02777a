// The same jobs through the command's flags, through JSON and through the page's engine.

import assert from "node:assert/strict";
import { test } from "node:test";

import { opened, planOf, saved } from "./engine.js";
import { formOf, randomJob, TABLE, words } from "./jobs.js";
import { command, scratch, seeded } from "./support.js";

const ROUNDS = Number(process.env.ONECUT_TEST_ROUNDS ?? 1) * 60;
/** A new option changes every job, so the test goes on for a while if chance has left one out. */
const MAX_ROUNDS = 200;

/** A doubt without its place and its remedies, which each front end words for itself. */
function cause(doubt) {
  return doubt.replace(/^.*?: /, "").replace(/; to settle it, .*|; the job was saved with.*/, "");
}

/** What must agree. A job that is refused or has no plan gives null. */
function outcome(solve) {
  let plan;
  try {
    plan = solve();
  } catch (error) {
    // Exit statuses 1 and 2 are the command's own refusals, and the engine's are plain errors.
    if (error.status > 2 || error.signal || error.name !== "Error") throw error;
    return null;
  }
  if (plan.cost === null) return null;
  const { cost, status, totals, doubts } = plan;
  const uncut = plan.uncut?.map(({ label, length, count }) => [label, length, count]);
  return { cost, status, pieces: totals.pieces, uncut, doubts: doubts.map(cause) };
}

/** Each option that a front end has, but was not given. `used` has the keys by front end. */
function unused(used) {
  return Object.entries(used).flatMap(([name, keys]) =>
    TABLE.filter(({ key, lacking }) => !lacking.includes(name) && !keys.has(key)).map(
      ({ key }) => `${name}: ${key}`,
    ),
  );
}

test("flags, JSON and the page agree on random jobs, and use every option", () => {
  const next = seeded(23);
  const used = { Command: new Set(), Json: new Set(), Page: new Set() };
  let doubted = 0;
  let planned = 0;
  for (let round = 0; round < ROUNDS || (round < MAX_ROUNDS && unused(used).length > 0); round++) {
    const job = randomJob(next);
    const told = `job ${round}: ${JSON.stringify(job.options)}`;
    const keys = { Command: new Set(), Json: new Set(), Page: new Set() };
    const byFlags = outcome(() => command(...words(job, "Command", keys.Command)));
    const byJson = outcome(() => command(...words(job, "Json", keys.Json)));
    const form = formOf(job, keys.Page);
    const byPage = outcome(() => planOf(form));
    assert.deepEqual(byJson, byFlags, told);
    // The page has no strict mode, so it plans a doubted job that the command refuses.
    const isRefused = job.options.strict && byPage?.doubts.length > 0;
    assert.deepEqual(isRefused ? null : byPage, byFlags, told);
    if (byFlags === null) continue;

    const json = saved(form);
    const reopened = opened(json);
    assert.notEqual(reopened, null, told);
    assert.deepEqual(
      outcome(() => planOf(reopened)),
      byPage,
      told,
    );
    assert.deepEqual(
      outcome(() => command(scratch("saved.json", json))),
      byPage,
      told,
    );
    const text = (bytes) => new TextDecoder().decode(bytes);
    assert.equal(text(saved(reopened)), text(json), told);

    // Only a job that has a plan shows that its options were taken.
    for (const name of Object.keys(used)) keys[name].forEach((key) => used[name].add(key));
    doubted += Math.sign(byPage.doubts.length);
    planned++;
  }
  assert.deepEqual(unused(used), []);
  assert(planned > ROUNDS * 0.75 && doubted > 5, `${planned} planned, ${doubted} doubted`);
});

test("the rare keys of an item come back from the form", () => {
  const mitre = { name: "a=b", saving: 30 };
  const job = {
    containers: [{ length: 2000, weight: "4kg/m" }],
    items: [
      { length: 1010, quantity: 2, mitres: [mitre, null], material: "Oak", value: 7 },
      { length: 900, angles: [0, 45], square: 0, material: "Ash", weight: "4 kg/m" },
      { length: 800, angles: [90, 60], square: 90, material: "Ash" },
    ],
    unit: "mm",
  };
  const form = opened(new TextEncoder().encode(JSON.stringify(job)));
  const again = JSON.parse(new TextDecoder().decode(saved(form)));
  job.items.forEach((item, at) => {
    assert.deepEqual(again.items[at], { label: null, quantity: 1, ...item });
  });
  assert.equal(planOf(form).cost, 4000);
});

test("a job that no control can hold stays a file", () => {
  const base = { containers: [{ length: 6000 }], items: [{ length: 1.125, material: "L" }] };
  const open = (keys) => opened(new TextEncoder().encode(JSON.stringify({ ...base, ...keys })));
  assert.equal(open({}).parts.rows[0].length, "1.125");
  assert.equal(open({ decimal: "comma" }), null);
  assert.equal(open({ parts_unit: "m" }), null);
  assert.equal(open({ materials: [{ material: "L", kerf: 2 }] }), null);
  assert.equal(open({ items: undefined, kerf: 2 }).options.kerf, "2");
});
