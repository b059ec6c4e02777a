/** The worked example that a new visitor sees, and how it gives way to a real job. */

import type { Field, Form, Row } from "../protocol";
import { BLANK_FORM, isBlank, isFile, withRows } from "./form";
import { textOf, withText } from "./pasted";

const HEADER = "Mark\tProfile\tLength (mm)\tQty";
const PARTS: string[] = [
  "Leg\tSHS 50x50x3\t860\t12",
  "Long rail\tSHS 50x50x3\t1900\t6",
  "Short rail\tSHS 50x50x3\t650\t9",
  "Bearer\tAngle 40x40x4\t1795\t6",
  "Slat\tAngle 40x40x4\t645\t10",
];

function stock(material: string, length: string, price: string): Row {
  return { material, length, price, fromExample: ["material", "length", "price"] };
}

export const EXAMPLE: Form = {
  ...withText(BLANK_FORM, [HEADER, ...PARTS].join("\n")),
  stock: {
    sources: [],
    rows: [
      stock("SHS 50x50x3", "6000", "42.50"),
      stock("SHS 50x50x3", "7500", "51.90"),
      stock("Angle 40x40x4", "6000", "23.80"),
    ],
  },
  options: { kerf: "3", min_offcut: "500" },
  fromExample: ["kerf", "min_offcut"],
};

/** Each row remembers its own made-up values, so that they are known wherever the row moves. */
export function withField(row: Row, field: Field, value: string): Row {
  const fromExample = row.fromExample?.filter((other) => other !== field);
  return { ...row, [field]: value, fromExample };
}

function without<T extends object>(values: T, keys: string[]): T {
  return Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key))) as T;
}

/**
 * Once a file of parts has come, or none of the example's parts is left, the rest of the example
 * goes too, but for what the user has set: made-up prices must not reach a real order.
 */
export function withoutSpentExample(form: Form): Form {
  if (form.fromExample === null) return form;
  const lines = textOf(form).split("\n");
  const ownLines = lines.filter((line) => !PARTS.includes(line));
  const hasExampleParts = ownLines.length < lines.length;
  if (hasExampleParts && !form.parts.sources.some(isFile)) return form;

  const isOnlyHeader = ownLines.every((line) => line === HEADER || line.trim() === "");
  const text = hasExampleParts && isOnlyHeader ? "" : ownLines.join("\n");
  const rows = form.stock.rows
    .map(({ fromExample = [], ...row }) => without(row, fromExample))
    .filter((row) => !isBlank(row));
  return {
    ...withRows(withText(form, text), "stock", rows),
    options: without(form.options, form.fromExample),
    fromExample: null,
  };
}
