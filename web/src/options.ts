/** The table of options, and where on the page each of its controls stands. */

import TABLE from "./generated/options.json";

export interface Option {
  key: string;
  label: string;
  help: string;
  /** `Job`, `Material`, `Reading`, `PartsFile`, `StockFile` or `Search`. */
  scope: string;
  isSwitch: boolean;
  /** Empty if the value is typed. */
  choices: string[];
  default: string | null;
  /** The front ends that lack it on purpose. */
  lacking: string[];
}

/** These are set in the tables of rows and columns, or by lists. Any other gets a plain control. */
const IN_TABLES: string[] = [
  ...["stock", "stock_file", "item", "skip_material", "doubts"],
  ...["sheet", "column", "header_row", "skip_rows", "keep_rows", "stock_sheet", "stock_column"],
];
/** Nearly every job sets these, so they are never folded away. */
const AT_SAW: string[] = ["kerf", "min_offcut"];

function placeOf({ key, scope }: Option): string {
  if (AT_SAW.includes(key)) return "saw";
  if (scope === "PartsFile") return "parts";
  if (scope === "StockFile") return "stock";
  return scope === "Reading" || key === "unit" ? "reading" : "more";
}

/** `parts` and `stock` stand for the controls that each source of that list has. */
export function optionsAt(place: "saw" | "more" | "reading" | "parts" | "stock"): Option[] {
  const isPlain = ({ key, lacking }: Option): boolean =>
    !lacking.includes("Page") && !IN_TABLES.includes(key);
  return TABLE.filter((option) => isPlain(option) && placeOf(option) === place);
}

export function labelOf(key: string): string {
  return TABLE.find((option) => option.key === key)?.label ?? key;
}

export function defaultOf(key: string): string | null {
  return TABLE.find((option) => option.key === key)?.default ?? null;
}
