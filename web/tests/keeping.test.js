// The job survives a reload, a slip of the hand, a second tab and a new release.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { enter, reads, scenario } from "./scenario.js";
import { command, openTab, scratch } from "./support.js";

const LIST = "profile,length,quantity\nL40x4,1700,5\nL50x5,900,7";
const OTHER_LIST = "length,quantity\n2500,3";

/** Visits with nothing in storage but one of the samples in `released`. */
async function comeBackWith(user, key, name) {
  const text = readFileSync(join(import.meta.dirname, "released", name), "utf8");
  await user.page.evaluate(
    ([key, text]) => {
      localStorage.clear();
      localStorage.setItem(key, text);
    },
    [key, text],
  );
  await user.reload();
}

scenario("the job is still there after a reload, and is stored as problem JSON", async (user) => {
  const { page, field, solve, plan, reload } = user;
  await enter(user, LIST, "6000", "2.5");
  await solve();
  const before = await plan();
  await reload();
  assert.equal(await field("Parts list").inputValue(), LIST);
  assert.deepEqual(await plan(), before);

  const stored = await page.evaluate(() => localStorage.getItem("onecut.job"));
  assert.deepEqual(command(scratch("stored.json", stored)).patterns, before.patterns);
  await page.evaluate(() => {
    for (const key of Object.keys(localStorage)) if (key !== "onecut.job") localStorage[key] = "{";
  });
  await reload();
  assert.equal(await field("Kerf").inputValue(), "2.5");
  assert.deepEqual((await plan()).patterns, before.patterns);
});

for (const width of [1280, 360]) {
  const steps = async (user) => {
    const { field, button } = user;
    await enter(user, LIST, "6000");
    for (const clicks of [["New job"], ["Example"], ["New job", "Example", "New job"]]) {
      for (const name of clicks) await button(name).dblclick();
      assert.notEqual(await field("Parts list").inputValue(), LIST);
      await button("Undo").dblclick();
      assert.equal(await field("Parts list").inputValue(), LIST);
    }
  };
  scenario(`Undo outlasts double clicks at ${width} pixels`, steps, {
    viewport: { width, height: 740 },
  });
}

scenario("two tabs keep a job each, also after both are closed", async (first) => {
  await enter(first, LIST, "6000");
  const second = await openTab(first.context);
  await second.button("New job").click();
  await enter(second, OTHER_LIST, "5000");
  await first.reload();
  await second.reload();
  assert.equal(await first.field("Parts list").inputValue(), LIST);
  assert.equal(await second.field("Parts list").inputValue(), OTHER_LIST);

  await first.page.close();
  await second.page.close();
  const third = await openTab(first.context);
  assert.equal(await third.field("Parts list").inputValue(), OTHER_LIST);
  await third.page.getByText("Jobs from other tabs").click();
  await third.page.locator(".chip", { hasText: "L40x4" }).getByText("Open").click();
  assert.equal(await third.field("Parts list").inputValue(), LIST);
  assert.deepEqual([...second.faults, ...third.faults], []);
});

scenario("a tab is told when another has taken its job's room", async (first) => {
  const list = (length) => `length,label\n${length},a\n${"\n".repeat(2_500_000)}`;
  await first.choose(scratch("first.csv", list(1000)));
  await first.field("Stock length").fill("6000");
  const second = await openTab(first.context);
  await second.field("Kerf").fill("3");
  await first.page.getByText("cannot keep the job").waitFor();
  await second.reload();
  assert.equal(await second.field("Kerf").inputValue(), "3");
});

scenario("the draft and the job that the second release stored open unchanged", async (user) => {
  for (const [key, name] of [
    ["onecut.draft.1", "draft.json"],
    ["onecut.job", "job.json"],
  ]) {
    await comeBackWith(user, key, name);
    const { cost, kerf, materials } = await user.plan();
    assert.deepEqual([cost, kerf, materials.length], [120, 2.5, 2]);
    assert.equal(await user.field("Shortest offcut").inputValue(), "500");
  }
});

scenario("the third release's draft opens with its files, choices and rules", async (user) => {
  const { field, button } = user;
  await comeBackWith(user, "onecut.draft.1", "v3/draft.json");
  // The second visit reads the draft in its new shape.
  await user.reload();
  const { cost, totals } = await user.plan();
  assert.deepEqual([cost, totals.pieces, totals.nested], [595.5, 57880, 240]);
  const shown = {
    "Read column F as": "sets",
    "Read stock column D as": "cost",
    "Read row 7 as": "left out",
    "List is in": "cm",
    "Decimal mark": "point",
    Kerf: "3; RHS*=2",
    "Partial plan": "true",
    "Set-up cost": "2.50",
    Tidying: "thorough",
    Gap: "0%",
    "Time limit": "30",
  };
  for (const [label, value] of Object.entries(shown)) {
    assert.equal(await field(label).inputValue(), value, label);
  }
  await button("Add that list").click();
  assert.equal(await field("Parts list").inputValue(), "length,quantity\n999,9");
});

scenario("the third release's job fills the form", async (user) => {
  await comeBackWith(user, "onecut.job", "v3/job.json");
  const { cost, totals } = await user.plan();
  assert.deepEqual([cost, totals.nested], [595.5, 240]);
  assert.equal(await user.field("Angle 2 of part 3").inputValue(), "45");
  await reads(user, 27);
});

scenario("the third release's pasted list keeps its choices", async (user) => {
  await comeBackWith(user, "onecut.draft.1", "v3/draft-pasted.json");
  const { materials, totals } = await user.plan();
  assert.deepEqual([materials.length, totals.pieces], [2, 3200]);
});

scenario("the third release's edited example still gives way", async (user) => {
  const { field } = user;
  await comeBackWith(user, "onecut.draft.1", "v3/draft-example.json");
  assert.equal((await user.plan()).cost, 307.7);
  await field("Parts list").fill(LIST);
  assert.equal(await field("Stock price").inputValue(), "");
  assert.equal(await field("Shortest offcut").inputValue(), "");
  assert.equal(await field("Kerf").inputValue(), "2");
});
