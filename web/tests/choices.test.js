// A choice belongs to the list and the row that it was made on.

import assert from "node:assert/strict";
import { join } from "node:path";

import { reads, scenario, within } from "./scenario.js";
import { ROOT, scratch } from "./support.js";

// The quantities are powers of two, so the count of pieces shows which rows were read.
const LIST = "Part,Length,Qty\nRail,600,2\nStile,400,4\nPost,900,8";

async function leaveOutStile(user) {
  await user.field("Parts list").fill(LIST);
  await reads(user, 14);
  await user.field("Read row 3 as").selectOption("left out");
  await reads(user, 10);
}

scenario("a row stays left out while lines come and go around it", async (user) => {
  const { page, field } = user;
  await leaveOutStile(user);
  await field("Parts list").press("Control+End");
  await page.keyboard.type("\nBrace,700,16");
  await reads(user, 26);
  await field("Parts list").fill(LIST.replace("Rail", "Sill,800,32\nRail"));
  await reads(user, 42);
  assert.equal(await field("Read row 4 as").inputValue(), "left out");
});

scenario("a new pasted list has no choices, even under the same header", async (user) => {
  await leaveOutStile(user);
  await user.field("Parts list").fill("Part,Length,Qty\nLeg,700,16\nTop,1200,32\nBar,500,64");
  await reads(user, 112);
});

scenario("a file's choices go with it", async (user) => {
  await leaveOutStile(user);
  await user.choose(scratch("more.csv", "Part,Length,Qty\nLeg,700,16\nTop,1200,32"));
  await reads(user, 58);
  await within(user, "more.csv")("Read row 2 as").selectOption("left out");
  await reads(user, 42);
  await user.button("Remove more.csv").click();
  await reads(user, 10);
  await user.choose(scratch("more.csv", "Part,Length,Qty\nLeg,700,16\nTop,1200,32"));
  await reads(user, 58);
});

scenario("another sheet starts without the last one's choices", async (user) => {
  const { field, button, page } = user;
  await user.choose(join(ROOT, "onecut-cli/tests/files/sheets.xlsx"));
  await field("Sheet").selectOption("Fence");
  await field("Read row 2 as").selectOption("left out");
  await field("List is in").selectOption("cm");
  await page.getByText("skipped the unwanted row").waitFor();
  await field("Sheet").selectOption("Gate");
  await page.getByText("skipped the unwanted row").waitFor({ state: "detached" });
  assert.equal(await field("Read row 2 as").inputValue(), "part");
  assert.equal(await field("List is in").inputValue(), "");
  assert.equal(await button("Reset the rows").count(), 0);
});

scenario("editing the title keeps the columns", async (user) => {
  const { page, field } = user;
  await field("Parts list").fill("Shed\nPart,Length,Qty,Units\nRail,600,2,3\nPost,900,4,2");
  await field("Read column D as").selectOption("sets");
  await reads(user, 14);
  await field("Parts list").press("Control+Home");
  await page.keyboard.type("Garden ");
  await page.getByRole("cell", { name: "Garden Shed" }).waitFor();
  assert.equal(await field("Read column D as").inputValue(), "sets");
  await reads(user, 14);
});

scenario("a row far down a long list is corrected", async (user) => {
  const { field, button } = user;
  const rows = Array.from({ length: 700 }, (_, at) => `P${at},${500 + at},2`);
  await user.choose(scratch("long.csv", ["Part,Length,Qty", ...rows].join("\n")));
  await reads(user, 1400);
  await button("Later rows").click();
  await field("Read row 250 as").selectOption("left out");
  await reads(user, 1398);
  await field("Go to row").fill("690");
  await field("Read row 701 as").selectOption("left out");
  await reads(user, 1396);
  assert(await button("Later rows").isDisabled());
});

scenario("a chosen column is not mistaken for one whose header is its letter", async (user) => {
  await user.field("Parts list").fill("Length,Qty,E,5,Raw\n600,2,11,12,650\n900,4,13,14,950");
  await user.field("Read column E as").selectOption("length");
  await user.page.locator("form").getByText("Read 6 pieces, 5100 in all").waitFor();
});
