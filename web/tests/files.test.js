// Several files of parts and of stock.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { drop, PARTS, RACK, reads, scenario, STOCK, within } from "./scenario.js";
import { scratch } from "./support.js";

/** What the tutorial's job costs, once its doubt is settled and its kerf is set. */
async function carportCost(user) {
  await user.field("Read column F as").selectOption("sets");
  await user.field("Kerf").fill("3");
  await user.solve();
  return (await user.plan()).cost;
}

scenario("a second stock file joins the first", async (user) => {
  await user.choose(PARTS);
  await user.choose(STOCK, "Stock file");
  await user.choose(RACK, "Stock file");
  assert.equal(await carportCost(user), 633);
  await user.button("Remove rack.csv").click();
  await user.solve();
  assert.equal((await user.plan()).cost, 674.4);
});

scenario("stock files are chosen together, or dropped together", async (user) => {
  await user.choose(PARTS);
  await user.field("Stock file").setInputFiles([RACK, STOCK]);
  assert.equal(await carportCost(user), 633);

  await user.button("New job").click();
  await drop(user, "#stock-title", [STOCK, RACK]);
  await drop(user, "#parts-title", [PARTS]);
  assert.equal(await carportCost(user), 633);
});

scenario("parts and stock that are dropped together are told apart", async (user) => {
  await drop(user, "textarea", [RACK, PARTS, STOCK]);
  await user.page.getByText("this is stock: rack.csv, stock.csv").waitFor();
  assert.equal(await carportCost(user), 633);
});

scenario("a file that landed in the wrong list is moved", async (user) => {
  await drop(user, "header", [PARTS, scratch("supplier.csv", readFileSync(STOCK))]);
  await user.button("Move supplier.csv to stock").click();
  assert.equal(await carportCost(user), 674.4);
});

scenario("each list of parts counts, with its own choices", async (user) => {
  const north = scratch("north.csv", "label,length (mm),qty\nA,1000,1\nB,1100,2");
  const south = scratch("south.csv", "label,length (mm),qty,raw\nC,1200,4,1250\nD,1300,8,1350");
  await user.field("Parts file").setInputFiles([north, south]);
  await reads(user, 15);
  await user.field("Parts list").fill("label,length (mm),qty\nE,500,16\nF,600,32");
  await reads(user, 63);
  await within(user, "north.csv")("Read row 2 as").selectOption("left out");
  await within(user, "south.csv")("Read column D as").selectOption("length");
  await user.field("Stock length").fill("6000");
  await user.solve();
  assert.equal((await user.plan()).totals.pieces, 2200 + 5000 + 10800 + 8000 + 19200);
});

scenario("each stock file has its own columns", async (user) => {
  await user.field("Parts list").fill("length,qty\n5000,1\n2000,1");
  await user
    .field("Stock file")
    .setInputFiles([
      scratch("long.csv", "length,available,price,offer\n5000,1,50,45"),
      scratch("short.csv", "length,available,price,offer\n2000,1,20,1"),
    ]);
  await within(user, "long.csv")("Read stock column D as").selectOption("cost");
  await user.solve();
  assert.equal((await user.plan()).cost, 65);
});

scenario("a file replaces its namesake with a word, and both can be kept", async (user) => {
  await user.choose(scratch("order.csv", "length,qty\n1000,2"));
  await reads(user, 2);
  await user.choose(scratch("order.csv", "length,qty\n1000,3"));
  await reads(user, 3);
  await user.page.getByText("order.csv replaced").waitFor();
  await user.button("Keep both").click();
  await reads(user, 5);
  await user.button("Remove order.csv").dblclick();
  await reads(user, 3);
});

scenario("a fault in one file leaves the others to be seen", async (user) => {
  await user
    .field("Parts file")
    .setInputFiles([
      scratch("good.csv", "length,qty\n1000,2"),
      scratch("bad.csv", "length,qty\n900,1\n12oo,2"),
    ]);
  await user.page
    .getByRole("alert")
    .getByText(/bad\.csv, row 3/)
    .waitFor();
  assert.equal(await within(user, "good.csv")("Read row 2 as").inputValue(), "part");
  await within(user, "bad.csv")("Read row 3 as").selectOption("left out");
  await reads(user, 3);
});

scenario("a stock file's fault is shown at once, and its remedy works", async (user) => {
  await user.field("Parts list").fill("length,qty\n5000,1");
  await user.choose(scratch("offers.csv", "length,price,offer\n5000,50,45"), "Stock file");
  await user.page.getByRole("alert").getByText("use “ignore” for a stock column").waitFor();
  await user.field("Read stock column C as").selectOption("ignore");
  await user.solve();
  assert.equal((await user.plan()).cost, 50);
});
