// What the tests and the measurement share: the page in a real Chromium, and the command beside it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

import { buildSync } from "esbuild";
import { chromium } from "playwright-core";

export const ROOT = join(import.meta.dirname, "../..");
export const PAGE = join(ROOT, "target/web/onecut.html");
const COMMAND = process.env.ONECUT ?? join(ROOT, "target/debug/onecut");

const folder = mkdtempSync(join(tmpdir(), "onecut-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export function scratch(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** One of the page's own modules. */
export function load(name) {
  const entryPoints = [join(ROOT, `web/src/${name}.ts`)];
  const built = buildSync({ entryPoints, bundle: true, format: "esm", write: false });
  return import(scratch(`${name.replace("/", "-")}.mjs`, built.outputFiles[0].text));
}

/** The command's JSON plan. */
export function command(...words) {
  const options = { stdio: ["ignore", "pipe", "pipe"], maxBuffer: 2 ** 28 };
  return JSON.parse(execFileSync(COMMAND, ["solve", ...words, "--format", "json"], options));
}

export function program(name) {
  const found = process.env.PATH.split(delimiter).map((path) => join(path, name));
  return found.find(existsSync);
}

/** What `onecut check` says of a certificate. */
export function check(path) {
  return execFileSync(COMMAND, ["check", path], { encoding: "utf8" });
}

export function launch() {
  const executablePath = process.env.CHROMIUM ?? program("chromium");
  assert(executablePath, "no chromium on PATH; install it, or name it in CHROMIUM");
  return chromium.launch({ executablePath });
}

/** A source of whole numbers from `low` to below `high`, which are the same on every run. */
export function seeded(seed) {
  let state = seed;
  return (low, high) => low + ((state = (state * 48271) % 2147483647) % (high - low));
}

/** A list whose pieces fill `bars` exactly, three to a bar. Finding them is hard for hundreds of bars. */
export function triples(bars, capacity) {
  const next = seeded(1);
  const lengths = Array.from({ length: bars }).flatMap(() => {
    const first = next(0.38 * capacity, 0.49 * capacity);
    const second = next(capacity / 4, (capacity - first) >> 1);
    return [first, second, capacity - first - second];
  });
  return ["length", ...lengths].join("\n");
}

/** A visitor with a fresh profile. `faults` gathers errors, dialogs and requests. */
export async function visit(browser, options = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  return openTab(context);
}

/** One more tab of the same visitor. It is ready once the job that it starts with is planned. */
export async function openTab(context) {
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  const url = pathToFileURL(PAGE).href;
  context.on("request", (request) => {
    if (request.url() !== url && !request.url().startsWith("blob:")) faults.push(request.url());
  });
  await page.goto(url);

  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const status = page.getByRole("status");
  const ended = () => page.locator("[role=status][aria-busy=false]").waitFor();
  const download = async (name) => {
    const [file] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
    return scratch(file.suggestedFilename(), readFileSync(await file.path()));
  };
  const plan = async () => JSON.parse(readFileSync(await download("JSON"), "utf8"));
  const solve = async () => {
    await button("Solve").click();
    await ended();
  };
  const choose = async (path, input = "Parts file") => {
    await field(input).setInputFiles(path);
    await page.locator(".chip", { hasText: path.split("/").at(-1) }).waitFor();
  };
  const planned = () => status.filter({ hasText: /optimal/i }).waitFor();
  const reload = async () => {
    await page.reload();
    await planned();
  };
  await planned();
  const controls = { button, field, status };
  const steps = { ended, planned, download, plan, solve, choose, reload };
  return { context, page, faults, ...controls, ...steps };
}
