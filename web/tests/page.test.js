// The built page, as a user drives it.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { enter, scenario } from "./scenario.js";
import { check, command, PAGE, ROOT, scratch, triples } from "./support.js";

const LISTS = join(ROOT, "examples/lists");
const HARD = scratch("hard.csv", triples(400, 100000));

test("the policy allows no request", () => {
  const policy = /Content-Security-Policy" content="(.*?)"/.exec(readFileSync(PAGE, "utf8"))[1];
  assert.match(policy, /^default-src 'none'; script-src 'sha256-\S+' 'wasm-unsafe-eval';/);
  assert.doesNotMatch(policy, /http|\*|'self'/);
});

scenario("the example is planned at once", async ({ page, plan }) => {
  const { status, materials } = await plan();
  assert.deepEqual([status, materials.length], ["optimal", 2]);
  assert.match(await page.locator(".paper body").innerText(), /Long rail/);
});

scenario(
  "pasted cells replace the example, and its prices",
  async ({ page, field, solve, plan }) => {
    const cells =
      "Teil\tLänge (mm)\tStück\r\nRahmen\t1.850,5\t6\r\nSprosse\t415\t14\r\nSumme\t\t20\r\n";
    await page.evaluate((text) => navigator.clipboard.writeText(text), cells);
    await field("Parts list").press("Control+a");
    await field("Parts list").press("Control+v");
    await page.getByText(/Summe/).last().waitFor();
    assert.equal(await field("Stock price").inputValue(), "");
    await field("Stock length").fill("6000");
    await solve();
    const { cost, totals, notes } = await plan();
    assert.deepEqual([cost, totals.pieces], [18000, 16913]);
    assert.match(notes.join(), /Summe/);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

scenario("typed rows and a rule are planned by keyboard", async (user) => {
  const { page, button, field, ended, plan } = user;
  const type = async (...cells) => {
    for (const cell of cells) {
      await page.keyboard.type(cell);
      await page.keyboard.press("Tab");
    }
  };
  await button("New job").press("Enter");
  await button("Add a part").press("Enter");
  await page.locator("[aria-label='Part material']:focus").waitFor();
  await type("Oak", "800", "5");
  await page.getByText("More rules").press("Enter");
  await field("Partial plan").selectOption("yes");
  await field("Stock length").focus();
  await type("2400", "1", "12.50");
  await page.keyboard.press("Enter");
  await ended();
  const { cost, uncut, materials } = await plan();
  assert.deepEqual([cost, uncut[0].count, materials[0].material], [12.5, 2, "Oak"]);
});

for (const name of readdirSync(LISTS).filter((name) => !name.startsWith("."))) {
  scenario(`${name} costs what it does with the command`, async (user) => {
    const [stock, kerf] = name === "bookcase.xlsx" ? ["12ft", "1/8"] : ["12000", "3"];
    await user.choose(join(LISTS, name));
    await user.field("Stock length").fill(stock);
    await user.field("Kerf").fill(kerf);
    await user.solve();
    const ours = await user.plan();
    const theirs = command(join(LISTS, name), "--stock", stock, "--kerf", kerf);
    assert.equal(ours.status, "optimal");
    assert.deepEqual([ours.cost, ours.patterns], [theirs.cost, theirs.patterns]);
  });
}

scenario("a workbook's materials each get their own stock", async (user) => {
  const { page, button, choose, solve, plan } = user;
  const file = join(LISTS, "pergola.xlsx");
  await choose(file);
  await button("A row for each material").click();
  const stock = [];
  for (const [at, row] of (await page.locator(".row").all()).entries()) {
    await row.locator(".length input").fill("12000");
    await row.locator(".price input").fill(`${10 + at}`);
    stock.push("--stock", `${await row.locator(".material input").inputValue()}=12000@${10 + at}`);
  }
  await solve();
  const { materials } = await plan();
  assert(materials.length > 1);
  assert.deepEqual(materials, command(file, ...stock).materials);

  await page.getByRole("checkbox").first().uncheck();
  await solve();
  assert.deepEqual((await plan()).materials, materials.slice(1));
});

scenario("a column is corrected with its control", async (user) => {
  const { field, button, status, solve, plan } = user;
  await enter(user, "label,length,quantity,sawn\nrail,1000,4,1600", "3000");
  await field("Read column D as").selectOption("label");
  await field("Read column D as").selectOption("length");
  await solve();
  assert.equal((await plan()).totals.pieces, 6400);
  assert.equal(await field("Read column B as").inputValue(), "");

  await button("Reset the columns").click();
  assert.match(await status.innerText(), /has changed/);
  assert(await button("Print plan").isDisabled());
  await solve();
  assert.equal((await plan()).totals.pieces, 4000);
});

scenario("heading rows become materials, or nothing does, by a control", async (user) => {
  const { page, field, solve, plan } = user;
  const names = async (source) => {
    await field("Split by").selectOption(source);
    await solve();
    return (await plan()).materials.map(({ material }) => material);
  };
  await enter(user, "part,length,qty\nZorvex,,\nrail,900,2\nQuillon,,\nstile,700,2", "6000");
  await page.getByText("to change that, use heading rows for “Split by”").waitFor();
  assert.deepEqual(await names("headings"), ["Zorvex", "Quillon"]);
  await enter(user, "profile,length\nL40x4,1700\nL50x5,900", "6000");
  assert.deepEqual(await names("none"), [null]);
});

scenario("a doubt colours the verdict, and a row is corrected with its control", async (user) => {
  const { page, field, status, solve, plan } = user;
  await enter(user, "Part,Length,Qty\nRail,600,2\nStile,400,2\n,1000,4\nPost,900,4", "6000");
  await solve();
  assert.equal(await status.getAttribute("class"), "doubted");
  assert.match(await page.locator(".paper body").innerText(), /1 doubt[^]*row 4/);
  assert.equal(await field("Read row 4 as").inputValue(), "left out");
  await field("Read row 4 as").selectOption("part");
  await field("Read row 2 as").selectOption("left out");
  await solve();
  assert.equal(await status.getAttribute("class"), "optimal");
  assert.equal((await plan()).totals.pieces, 8400);
});

scenario("rules by material, splices and mitres reach a plan and its certificate", async (user) => {
  const { page, field, solve, plan, download } = user;
  const text =
    "Profile,Length (mm),Qty,Angle 1,Angle 2\nSHS 60x60x4,1540,8,45,45\nIPE 200,7000,1,,";
  await enter(user, text, "6000", "3; IPE*=2");
  await page.getByText("More rules").click();
  await field("Nest mitres").fill("SHS*=60");
  await field("Splice lap").fill("100");
  await field("Weight").fill("10kg/m");
  await solve();
  const { materials, weight } = await plan();
  assert.deepEqual(
    materials.map((it) => [it.kerf, it.container_count]),
    [
      [4.3, 2],
      [2, 2],
    ],
  );
  assert.equal(weight, 240);
  assert.deepEqual(command(await download("Save job")).materials, materials);
  assert.match(check(await download("Certificate")), /valid and optimal/);
});

scenario("Stop keeps the best plan of a hard job", async (user) => {
  const { field, button, status, choose, plan } = user;
  await choose(HARD);
  await field("Stock length").fill("100000");
  await button("Solve").click();
  await status.filter({ hasText: /Searching\..*gap/ }).waitFor();
  await button("Stop").click();
  await status.filter({ hasText: /Stopped\..*gap/ }).waitFor();
  const kept = await plan();
  assert.deepEqual([kept.status, kept.totals.pieces], ["feasible", 400 * 100000]);
  assert.match(await status.innerText(), new RegExp(`\\b${kept.container_count} bars`));
});

scenario("the command reads the saved job and the rack back", async (user) => {
  const { field, button, download, choose, solve, plan } = user;
  await enter(user, "length,quantity\n2000,2", "6000");
  await field("Stock bars").fill("3");
  await field("Shortest offcut").fill("500");
  await solve();
  const job = await download("Save job");
  assert.deepEqual(command(job).patterns, (await plan()).patterns);
  const rack = await download("Rack after the job");
  const next = command("--stock-file", rack, "--item", "6000:2", "--item", "2000");
  assert.deepEqual([next.container_count, next.totals.scrap], [3, 0]);
  assert.equal(readFileSync(await download("xlsx"), "latin1").slice(0, 2), "PK");
  assert.match(readFileSync(await download("SVG"), "utf8"), /<svg/);
  assert.match(readFileSync(await download("CSV"), "utf8"), /^record,/);

  await button("New job").click();
  await field("Parts list").fill("length,quantity\n1900,1");
  await choose(rack, "Stock file");
  await solve();
  assert.equal((await plan()).containers[0].length, 2000);
});

scenario("labels and materials that are markup stay text", async (user) => {
  const { page, button, solve } = user;
  const [label, material] = ["<img src=x onerror=alert(1)>", "</style><b id=bold>Oak"];
  await enter(user, `label\tmaterial\tlength\n${label}\t${material}\t2800`, "3000");
  await solve();
  const shown = await page.locator(".paper body").innerText();
  assert(shown.includes(label) && shown.includes(material), shown);
  await button("Print labels").click();
  await page.frameLocator(".printer").getByText(label).waitFor({ state: "attached" });
  await button("Model").click();
  await page.getByText(`"${label}" 2800: 1`).waitFor();
  assert.equal(await page.locator("img, #bold").count(), 0);
});

scenario("a refusal names its place, and loses nothing that was typed", async (user) => {
  const { page, field, button, solve, choose, plan } = user;
  const alert = page.getByRole("alert");
  const text = "length,quantity\n1200,4\n800,2";
  await enter(user, `${text}\n12oo,2`, "6000");
  await alert.filter({ hasText: /row 4.*12oo/ }).waitFor();

  await enter(user, text, "6000", "wide");
  await solve();
  assert.match(await alert.innerText(), /Kerf.*wide/);
  assert.equal(await field("Kerf").getAttribute("aria-invalid"), "true");
  await field("Kerf").fill("3");

  const huge = scratch("huge.csv", "");
  truncateSync(huge, 2 ** 30);
  await field("Parts file").setInputFiles(huge);
  await alert.filter({ hasText: /huge\.csv.*too large/ }).waitFor();
  await choose(scratch("broken.xlsx", "PK\x03\x04 and no more"));
  await alert.filter({ hasText: /broken\.xlsx/ }).waitFor();
  await button("Remove broken.xlsx").click();
  assert.equal(await field("Parts list").inputValue(), text);
  await solve();
  assert.equal((await plan()).cost, 12000);
});

scenario("too little stock is explained", async (user) => {
  await enter(user, "length,quantity\n2000,4", "6000");
  await user.field("Stock bars").fill("1");
  await user.solve();
  assert.match(await user.page.locator(".result").innerText(), /too short[^]*Partial plan/);
});

scenario("the Model view shows a model, and declines a huge one", async (user) => {
  const { page, field, button, choose, download } = user;
  await choose(join(ROOT, "examples/reference.json"));
  await button("Model").click();
  await page.getByText("12 rows").waitFor();
  const call = await page.getByRole("region", { name: "The onecut! call" }).innerText();
  assert.match(call, /containers: <\s+11: inf @ 11,[^]*items: <\s+2: 13,\s+4: 9,\s+5: 5,\s+>/);
  await field("Syntax").selectOption("MPS");
  await page.getByText("ENDATA").waitFor();
  assert.match(readFileSync(await download("Download"), "utf8"), /ENDATA\n$/);

  await button("Remove reference.json").click();
  await choose(HARD);
  await field("Stock length").fill("100000");
  await page.getByText("too large to show").waitFor();
});
