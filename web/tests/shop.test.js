// JSON files that stay files: a shop's stock and rules, and jobs that the form cannot hold.

import assert from "node:assert/strict";
import { test } from "node:test";

import { drop, reads, scenario, within } from "./scenario.js";
import { load, scratch } from "./support.js";

const LIST = scratch(
  "list.csv",
  "material,length,qty\nOak,3000,2\nOak,2000,4\nAsh,1000,8\nElm,900,16",
);
const containers = [{ length: 6000, cost: 30 }];

function json(name, keys) {
  return scratch(name, JSON.stringify({ containers, ...keys }));
}

scenario("rows that a shop's file leaves out are named, and can be read", async (user) => {
  await user.field("Parts file").setInputFiles([json("shop.json", { skip_rows: "3" }), LIST]);
  await reads(user, 26);
  await user.page.getByText(/shop\.json leaves out these rows.*: 3\./).waitFor();
  await user.button("Read those rows").click();
  await reads(user, 30);
  await within(user, "list.csv")("Read row 2 as").selectOption("left out");
  await reads(user, 28);
});

for (const [keys, undo] of [
  [{ material: ["Oak", "Elm"] }, "Plan the others too"],
  [{ skip_material: "Ash" }, "Plan those too"],
]) {
  scenario(`a material that a shop's file leaves out is unticked: ${undo}`, async (user) => {
    await user.field("Parts file").setInputFiles([json("shop.json", keys), LIST]);
    await reads(user, 22);
    const ash = user.page.getByRole("checkbox", { name: "Ash" });
    assert.deepEqual([await ash.isChecked(), await ash.isDisabled()], [false, true]);
    await user.button(undo).click();
    await reads(user, 30);
    assert.deepEqual([await ash.isChecked(), await ash.isDisabled()], [true, false]);
  });
}

scenario("a file is not offered as the job while other parts would go", async (user) => {
  for (const keys of [{ kerf: 3 }, { items: [{ length: 500, material: "Oak" }] }]) {
    await user.button("New job").click();
    await user.field("Parts file").setInputFiles([json("shop.json", keys), LIST]);
    await reads(user, keys.items ? 31 : 30);
    await user.page.getByText("shop.json brings its own stock").waitFor();
    assert.equal(await user.button("Open it as the job").count(), 0);
  }
});

for (const keys of [{ method: "one-cut", strict: true }, { parts_unit: "mm" }]) {
  scenario(`the doubts of a job with ${Object.keys(keys)} can be checked`, async (user) => {
    const job = { items: [{ length: 3000 }], doubts: ["first thing", "second thing"], ...keys };
    await user.field("Open job").setInputFiles(json("job.json", job));
    for (const doubt of job.doubts) {
      const line = user.page.locator("form li", { hasText: doubt });
      await line.getByRole("button", { name: "I have checked this" }).click();
      await line.waitFor({ state: "detached" });
    }
    if (keys.method) {
      await user.button("Use the usual method").click();
    }
    await user.solve();
    assert.equal(await user.status.getAttribute("class"), "optimal");
    assert.equal((await user.plan()).cost, 30);
  });
}

scenario("a dropped file keeps its rules, whatever its name", async (user) => {
  const parts = scratch("parts.csv", "length,qty\n3000,2");
  const rack = json("rack.json", { containers: [{ length: 100 }], unit: "mm" });
  await drop(user, "header", [parts, rack, json("stock.json", { kerf: 5, trim: 10 })]);
  await user.page.getByText("this is stock: rack.json.").waitFor();
  await user.solve();
  const { kerf, trim, cost } = await user.plan();
  assert.deepEqual([kerf, trim, cost], [5, 10, 60]);
});

scenario("a missing length and an empty choice of materials have remedies", async (user) => {
  await user.field("Parts list").fill("material,length,qty\nOak,1000,2");
  await user.field("Stock price").fill("30");
  await user.button("Solve").click();
  await user.page.getByText(/stock row 1: the length is missing.*remove the row/).waitFor();
  await user.field("Stock length").fill("6000");
  await user.page.getByRole("checkbox", { name: "Oak" }).uncheck();
  await user.page.getByText("Tick at least one material").waitFor();
});

test("dropping a key leaves the other values as they were written", async () => {
  const { withValues } = await load("form/json-source");
  const items = String.raw`[{"length": 0.12345678901234567891, "label": "a\"}, \\", "doubts": 1}]`;
  const content = `{"doubts": ["x"], "items": ${items}, "unit": "m"}`;
  const form = withValues({ parts: { sources: [{ name: "a", content }] } }, "a", "doubts", []);
  assert.equal(form.parts.sources[0].content, `{\n  "items": ${items},\n  "unit": "m"\n}\n`);
});
