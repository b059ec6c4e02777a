// Save job and Open job.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { enter, PARTS, reads, scenario, STOCK } from "./scenario.js";
import { command, scratch } from "./support.js";

async function open(user, path) {
  await user.button("New job").click();
  await user.field("Open job").setInputFiles(path);
  await user.planned();
}

scenario("a saved job keeps its set-up cost and its doubt, until that is checked", async (user) => {
  const { page, field, button, status } = user;
  await user.choose(PARTS);
  await user.choose(STOCK, "Stock file");
  await page.getByText("More rules").click();
  await field("Set-up cost").fill("2,50");
  await field("Tidying").selectOption("thorough");
  await user.solve();
  const before = await user.plan();
  const job = await user.download("Save job");
  assert.equal(command(job).doubts.length, 1);

  await open(user, job);
  assert.equal(await field("Set-up cost").inputValue(), "2.5");
  assert.equal(await field("Tidying").inputValue(), "thorough");
  assert.equal(await status.getAttribute("class"), "doubted");
  assert.deepEqual((await user.plan()).patterns, before.patterns);
  assert.equal(await page.locator("form").getByText("column F (Units)").count(), 1);
  assert.equal(command(await user.download("Save job")).doubts.length, 1);

  await button("I have checked this").click();
  await user.solve();
  assert.equal(await status.getAttribute("class"), "optimal");
});

scenario("an opened job fills the form, and can be edited", async (user) => {
  const { page, field } = user;
  const job = {
    containers: [{ length: 6000, cost: "1.1/kg", label: "new", weight: "5kg/m" }],
    items: [
      { length: 1250.5, quantity: 4, max_quantity: 5, material: "Oak", angles: [45, 90] },
      { length: 800, value: 12, label: "stile", material: "Ash" },
    ],
    kerf: 3,
    forbidden_leftover: { above: 5, below: 20 },
    unit: "mm",
    materials: [{ material: "Ash", kerf: 1 }],
  };
  const path = scratch("bench.json", JSON.stringify(job));
  await open(user, path);
  const shown = {
    "Stock price": "1.1/kg",
    "Stock weight": "5kg/m",
    "Part length": "1250.5",
    "Part pieces": "4..5",
    "Part angle 1": "45",
    "Value of part 2": "12",
    Kerf: "3; Ash=1",
    "Forbidden leftover": "5..20",
    Unit: "mm",
  };
  for (const [label, value] of Object.entries(shown)) {
    assert.equal(await field(label).inputValue(), value, label);
  }
  assert.equal(await page.locator(".chip").count(), 0);
  await field("Pieces of part 2").fill("3");
  await reads(user, 7);
});

scenario("a job of many parts is edited a page at a time", async (user) => {
  const { field } = user;
  const items = Array.from({ length: 300 }, (_, at) => ({ length: 1000, label: `P${at}` }));
  await open(user, scratch("many.json", JSON.stringify({ containers: [{ length: 6000 }], items })));
  await field("Go to row").fill("290");
  await field("Pieces of part 300").fill("11");
  await reads(user, 310);
  await field("Length of part 300").fill("long");
  await field("Go to row").fill("1");
  await user.page.getByRole("alert").getByText("part row 300").waitFor();
  assert.equal(await field("Length of part 300").getAttribute("aria-invalid"), "true");
});

scenario("a job that was added as a file can be opened", async (user) => {
  await enter(user, "length,qty\n2000,4", "6000", "3");
  await user.solve();
  const job = await user.download("Save job");
  await user.button("New job").click();
  await user.choose(job);
  await user.button("Open it as the job").click();
  assert.equal(await user.field("Part length").inputValue(), "2000");
});

scenario("what is no job is named, and the job stays", async (user) => {
  const { page, field } = user;
  const text = "length,qty\n2000,4";
  await enter(user, text, "6000");
  await user.solve();
  const job = readFileSync(await user.download("Save job"), "utf8");
  const refusals = [
    [await user.download("JSON"), /plan\.json: .*a plan/],
    [await user.download("Certificate"), /proof\.json: .*a certificate/],
    [await user.download("CSV"), /plan\.csv.*a plan/],
    [await user.download("xlsx"), /plan\.xlsx.*is for what Save job wrote/],
    [await user.download("HTML"), /plan\.html/],
    [scratch("cut.json", job.slice(0, 90)), /cut\.json.*not valid JSON/],
  ];
  for (const [path, message] of refusals) {
    await field("Open job").setInputFiles(path);
    await page.getByRole("alert").filter({ hasText: message }).waitFor();
    assert.equal(await field("Parts list").inputValue(), text);
  }
  assert.equal((await user.plan()).cost, 12000);
});
