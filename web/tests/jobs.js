// Random jobs, each with its options by their keys in the table, and how each front end is told one.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { BLANK_FORM, NO_CHOICES } from "./engine.js";
import { ROOT, scratch } from "./support.js";

export const TABLE = JSON.parse(readFileSync(join(ROOT, "web/src/generated/options.json"), "utf8"));

const WORKBOOK = readFileSync(join(ROOT, "onecut-cli/tests/files/sheets.xlsx"));
const MATERIALS = ["Oak", "Ash"];

const spec = (key) => TABLE.find((option) => option.key === key);
const lacks = (frontEnd, key) => spec(key).lacking.includes(frontEnd);
const bytes = (text, encoding = "utf8") => new Uint8Array(Buffer.from(text, encoding));

/** Values that suit the jobs below. Any other option of the whole job gets the table's example. */
const VALUES = {
  kerf: ["3", "2.5"],
  max_pieces: ["2", "3"],
  forbidden_leftover: ["20..400"],
  splice: ["150"],
  min_segment: ["2500"],
  round: ["50"],
  gap: ["0.00001", "0.001%"],
  time_limit: ["50", "inf"],
  setup_cost: ["2,50", "40"],
  threads: ["2"],
  // The other method refuses some rules, and the page lacks it.
  method: ["branch-and-price"],
};

/** The options that depend on a job's files, and are set together with those. */
const OF_FILES = [
  ...["stock", "stock_file", "item", "material", "skip_material", "doubts"],
  ...["decimal", "encoding", "column", "header_row", "skip_rows", "keep_rows"],
  ...["parts_unit", "sheet", "input_format", "stock_column", "stock_skip_rows", "stock_sheet"],
];

/** `next(low, high)` gives random numbers. Each option has a list of values. */
export function randomJob(next) {
  const sometimes = () => next(0, 3) === 0;
  const pick = (values) => values[next(0, values.length)];
  const options = {};
  // The workbook names no materials.
  const isWorkbook = next(0, 8) === 0;
  for (const { key, scope, example } of TABLE.filter(({ key }) => !OF_FILES.includes(key))) {
    // Strict jobs are rare, since most doubts should reach a plan and be compared.
    if (!sometimes() || (key === "strict" && !sometimes())) continue;
    const value = () => pick(VALUES[key] ?? [example]);
    options[key] = [value()];
    if (scope === "Material" && !isWorkbook && sometimes()) options[key].push(`Oak=${value()}`);
  }
  if (isWorkbook) {
    const parts = { name: "sheets.xlsx", content: WORKBOOK };
    Object.assign(options, { sheet: ["Fence"], stock_sheet: ["Stock"] });
    return { parts, stock: parts, options };
  }
  return { parts: partsFile(next, options), stock: stockFile(next, options), options };
}

function partsFile(next, options) {
  const set = (key, value) => next(0, 3) === 0 && (options[key] = [value]);
  const isInCm = set("parts_unit", "cm");
  // The rules are plain numbers in millimetres.
  if (isInCm) options.unit = ["mm"];
  const hasComma = set("decimal", "comma");
  const isLatin = set("encoding", "windows-1252");
  const hasSets = next(0, 2) === 0;
  const length = (mm) => String(isInCm ? mm / 10 : mm).replace(".", hasComma ? "," : ".");
  const row = (label, material, mm, count) => {
    const angles = next(0, 2) === 0 ? [45, 45] : [90, 90];
    return [label, material, length(mm), count, ...angles, ...(hasSets ? [next(2, 4)] : [])];
  };
  const rows = Array.from({ length: 5 }, (_, at) =>
    row(`Stück ${at}`, MATERIALS[at % 2], next(400, 2900), next(1, 5)),
  );
  if (options.splice?.length > 0) rows.push(row("Beam", "Oak", 7400, 1));
  if (set("keep_rows", "3")) rows[0][0] = "Total";
  set("skip_rows", "5");
  set("header_row", "2");
  set("input_format", "csv");
  if (hasSets) set("column", "sets=G");
  if (!set("skip_material", "Ash")) set("material", "Oak");
  set("item", `Oak=${next(300, 900)}:2..3`);
  set("doubts", "the totals row counts 7 pieces");
  const header = ["Mark", "Material", isInCm ? "Length" : "Length (mm)", "Qty"];
  header.push("Angle 1", "Angle 2", ...(hasSets ? ["Units"] : []));
  const text = [["Shed"], header, ...rows].map((cells) => cells.join(";")).join("\n");
  return { name: "parts.csv", content: bytes(text, isLatin ? "latin1" : "utf8") };
}

function stockFile(next, options) {
  const rows = MATERIALS.flatMap((material) => [
    [material, 6000, options.partial ? next(1, 3) : "", next(40, 50), next(30, 40)],
    [material, next(3000, 5000), next(1, 3), next(20, 35), next(10, 20)],
  ]);
  if (next(0, 3) === 0) options.stock_column = ["cost=E"];
  if (next(0, 3) === 0) options.stock_skip_rows = ["3"];
  if (next(0, 3) === 0) options.stock = [`Oak=${next(2000, 4000)}:1@0`];
  const text = ["material,length (mm),available,price,offer", ...rows].join("\n");
  return { name: "stock.csv", content: bytes(text) };
}

const entries = ({ options }) =>
  Object.entries(options).flatMap(([key, values]) => values.map((value) => [key, value]));
const path = ({ name, content }) => scratch(name, content);

function flag([key, value]) {
  const name = `--${key.replaceAll("_", "-")}`;
  return spec(key).isSwitch ? [name] : [name, value];
}

function settingsFile(settings) {
  const json = { materials: [] };
  for (const [key, text] of settings) {
    const { scope, repeats, isSwitch } = spec(key);
    const [value, material] = scope === "Material" ? text.split("=").reverse() : [text];
    const [above, below] = value.split("..");
    const spelt = isSwitch ? true : below ? { above, below } : value;
    if (material) {
      json.materials[0] = { material, ...json.materials[0], [key]: spelt };
    } else {
      json[key] = repeats ? [...(json[key] ?? []), spelt] : spelt;
    }
  }
  return scratch("settings.json", JSON.stringify(json));
}

/**
 * The command's words for a job, with as many options as `frontEnd` has in its terms, and the rest
 * in those of the other. `used` gathers the keys that `frontEnd` was given.
 */
export function words(job, frontEnd, used) {
  // A format that is given as a flag holds for every file, and so would for the JSON file too.
  const hasJson = frontEnd === "Json" || "doubts" in job.options;
  const stated = entries(job).filter(([key]) => key !== "input_format" || !hasJson);
  const all = [...stated, ["stock_file", path(job.stock)]];
  const own = all.filter(([key]) => !lacks(frontEnd, key));
  const rest = all.filter(([key]) => lacks(frontEnd, key));
  own.forEach(([key]) => used.add(key));
  const [flags, settings] = frontEnd === "Command" ? [own, rest] : [rest, own];
  const json = settings.length > 0 ? [settingsFile(settings)] : [];
  return [...json, path(job.parts), ...flags.flatMap(flag)];
}

function typedRow(text) {
  const [material, length, count, price] = text.split(/[=:@]/);
  return { material, length, count, price };
}

/** The page's form for a job, as its controls would fill it. */
export function formOf(job, used) {
  const form = structuredClone(BLANK_FORM);
  const parts = structuredClone(NO_CHOICES);
  const stock = structuredClone(NO_CHOICES);
  form.parts.sources = [{ ...job.parts, choices: parts }];
  form.stock.sources = [{ ...job.stock, choices: stock }];
  const column = (choices) => (text) => {
    const [role, letter] = text.split("=");
    choices.columns[role] = [letter.charCodeAt(0) - "A".charCodeAt(0)];
  };
  const controls = {
    stock: (text) => form.stock.rows.push(typedRow(text)),
    item: (text) => form.parts.rows.push(typedRow(text)),
    material: (kept) => form.skippedMaterials.push(...MATERIALS.filter((name) => name !== kept)),
    skip_material: (name) => form.skippedMaterials.push(name),
    doubts: (text) => form.doubts.push(text),
    column: column(parts),
    stock_column: column(stock),
    sheet: (name) => (parts.sheet = name),
    stock_sheet: (name) => (stock.sheet = name),
    header_row: (row) => (parts.rows[row] = "header"),
    skip_rows: (row) => (parts.rows[row] = "left out"),
    keep_rows: (row) => (parts.rows[row] = "part"),
  };
  used.add("stock_file");
  for (const [key, values] of Object.entries(job.options)) {
    const { options } = { PartsFile: parts, StockFile: stock }[spec(key).scope] ?? form;
    if (key in controls) values.forEach(controls[key]);
    else if (!lacks("Page", key)) options[key] = values.join("; ");
    if (!lacks("Page", key)) used.add(key);
  }
  return form;
}
