// Tests that drive the built page in Chromium, as a user does.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { after, test } from "node:test";

import { launch, ROOT, visit } from "./support.js";

/** The three files of the tutorial's job. */
export const [PARTS, STOCK, RACK] = ["parts", "stock", "rack"].map((name) =>
  join(ROOT, `examples/carport/${name}.csv`),
);

const browser = await launch();
after(() => browser.close());

/** Every test also shows that the page raised no error and made no request. */
export function scenario(name, steps, options) {
  test(name, async () => {
    const user = await visit(browser, options);
    try {
      await steps(user);
      assert.deepEqual(user.faults, []);
    } finally {
      await user.context.close();
    }
  });
}

export async function enter({ field }, text, stock, kerf = "") {
  await field("Parts list").fill(text);
  await field("Stock length").fill(stock);
  await field("Kerf").fill(kerf);
}

/** Drops the files at `paths` together on what `selector` finds. */
export async function drop({ page }, selector, paths) {
  const files = paths.map((path) => [basename(path), [...readFileSync(path)]]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, files);
  await page.dispatchEvent(selector, "drop", { dataTransfer });
  await page
    .locator(".chip", { hasText: basename(paths.at(-1)) })
    .first()
    .waitFor();
}

/** Waits until the form says that it has read so many pieces. */
export function reads({ page }, pieces) {
  return page.locator("form").getByText(`Read ${pieces} pieces`).waitFor();
}

/** The controls of one file among several. */
export function within({ page }, name) {
  const group = page.getByRole("group", { name: `Reading of ${name}` });
  return (label) => group.getByLabel(label, { exact: true });
}
