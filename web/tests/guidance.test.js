// What the page shows and says, so that nobody orders from a wrong plan.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { enter, PARTS, reads, scenario } from "./scenario.js";
import { ROOT } from "./support.js";

const OPTIONS = JSON.parse(readFileSync(join(ROOT, "web/src/generated/options.json"), "utf8"));

scenario("the example's prices go, also after one of its rows was removed", async (user) => {
  const { page, field, button } = user;
  await button("Remove stock row 2").click();
  await field("Parts list").fill("Profile,Length,Qty\nSHS 50x50x3,1000,4");
  assert.equal(await page.locator("[data-drop=stock] .row").count(), 1);
  assert.equal(await field("Stock price").inputValue(), "");
  await user.solve();
  assert.match(await page.getByRole("alert").innerText(), /no stock/);
});

scenario("the browser's Print gives the plan alone, and never a stale one", async (user) => {
  const { page, field } = user;
  await page.emulateMedia({ media: "print" });
  assert(await page.locator(".paper").isVisible());
  assert(await page.locator("form").isHidden());

  await page.emulateMedia({ media: "screen" });
  await field("Kerf").fill("4");
  await page.emulateMedia({ media: "print" });
  assert(await page.locator(".paper").isHidden());
  assert.match(await page.locator("#app").innerText(), /^There is no plan for the job.*print\.$/);
});

for (const width of [1280, 800, 360]) {
  const steps = async (user) => {
    const { page, button } = user;
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    assert.equal(await overflow(), 0);
    await user.choose(PARTS);
    await user.solve();
    await page.getByText("More rules").click();
    assert.equal(await overflow(), 0);
    for (const top of [0, 600, 9000]) {
      await page.evaluate((top) => scrollTo(0, top), top);
      const { y, height } = await button("Solve").boundingBox();
      assert(y >= 0 && y + height <= 640, `Solve is at ${y} after scrolling to ${top}`);
    }
  };
  scenario(`Solve stays in sight without a plan, and all fits in ${width} pixels`, steps, {
    viewport: { width, height: 640 },
  });
}

scenario("the pieces and the doubts are told before there is stock", async (user) => {
  await user.choose(PARTS);
  await reads(user, 12);
  await user.page.getByText("to settle it, use column F as “sets”").waitFor();
  await user.field("Read column F as").selectOption("sets");
  await reads(user, 29);
  // A rule that is still being typed, or stock for one material only, hides nothing either.
  await user.field("Stock material").fill("SHS 80x80x4");
  await user.field("Gap").evaluate((input) => input.closest("details").toggleAttribute("open"));
  await user.field("Gap").fill("x");
  await user.field("Read row 3 as").selectOption("left out");
  await reads(user, 23);
});

scenario("the rack says that it leaves out new leftovers", async (user) => {
  const { page, field } = user;
  await enter(user, "length,quantity\n2000,2", "6000");
  await user.solve();
  await user.download("Rack after the job");
  await page.locator(".result .lines", { hasText: "Shortest offcut" }).waitFor();
  await field("Shortest offcut").fill("500");
  await user.solve();
  assert.match(readFileSync(await user.download("Rack after the job"), "utf8"), /^2000,1,/m);
  assert.equal(await page.locator(".result .lines").count(), 0);
});

scenario("two values for one material are refused, in any rule", async (user) => {
  const { page, field } = user;
  await enter(user, "length,quantity\n2000,2", "6000");
  await page.getByText("More rules").click();
  for (const [label, value] of [
    ["Kerf", "3;4"],
    ["Trim", "Oak=3; oak=4"],
    ["Set-up cost", "3;4"],
  ]) {
    await field(label).fill(value);
    await user.solve();
    assert.match(await page.getByRole("alert").innerText(), new RegExp(`^${label}: .*3.*4`));
    assert.equal(await field(label).getAttribute("aria-invalid"), "true");
    await field(label).fill("");
  }
});

scenario("each rule and option of the search has the table's label and help", async (user) => {
  const isPlain = ({ scope, lacking }) =>
    ["Material", "Search"].includes(scope) && !lacking.includes("Page");
  const plain = OPTIONS.filter(isPlain);
  assert(plain.length > 12);
  for (const { label, help } of plain) {
    const hint = await user.field(label).getAttribute("aria-describedby");
    assert.equal(await user.page.locator(`#${hint}`).textContent(), help);
  }
});
