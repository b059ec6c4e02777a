// The page in Firefox. Playwright drives only its own build of that, so this test uses Puppeteer.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { PAGE, program, ROOT } from "./support.js";

test("Firefox plans the example and a workbook, and writes a report", async () => {
  const executablePath = process.env.FIREFOX ?? program("firefox-esr") ?? program("firefox");
  assert(executablePath, "no firefox on PATH; install it, or name it in FIREFOX");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    const shows = (selector, text) =>
      page.waitForFunction(
        (selector, text) => document.querySelector(selector)?.textContent.includes(text),
        {},
        selector,
        text,
      );
    await page.goto(pathToFileURL(PAGE).href);
    await shows("[role=status]", "proven optimal");
    await (
      await page.$("form input[type=file]")
    ).uploadFile(join(ROOT, "examples/lists/pergola.xlsx"));
    await shows(".materials", "Cedar");
    await page.type(".row .length input", "4800");
    await page.click("button[type=submit]");
    await shows("[role=status]", "25 bars");
    await page.evaluate(() => {
      HTMLAnchorElement.prototype.click = function () {
        document.title = this.download;
      };
      [...document.querySelectorAll("button")].find((it) => it.textContent === "xlsx").click();
    });
    await shows("title", "plan.xlsx");
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
});
