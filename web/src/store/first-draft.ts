/** Reads the draft that earlier releases stored as `onecut.draft.1`. That form held one file a list. */

import { EXAMPLE } from "../form/example";
import { NO_CHOICES } from "../form/form";
import { PASTED } from "../form/sources";
import type { Bytes, Choices, Form, Options, Row, RowKind, Source } from "../protocol";

interface OldList {
  file: { name: string; bytes: Bytes } | null;
  sheet: string;
  columns: Record<string, number[]>;
  rows: Row[];
}

export interface FirstDraft {
  form: {
    text: string;
    parts: OldList;
    stock: OldList;
    skippedMaterials: string[];
    settings: Partial<Options>;
  };
  /** While the form grew out of the example, the controls that the user had set. */
  touched: string[] | null;
}

/** `minOffcut` was the name of the option `min_offcut`. */
function keyOf(setting: string): string {
  return setting.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** A plain gap was a percentage, and is now a share as it is everywhere else. */
function respelled(setting: string, value: string): string {
  if (value === "") return value;
  if (setting === "partial") return "true";
  return setting === "gap" && !value.endsWith("%") ? `${value}%` : value;
}

function rowsAs(kind: RowKind, numbers = ""): Choices["rows"] {
  const rows = numbers.split(",").filter((number) => number !== "");
  return Object.fromEntries(rows.map((number) => [number, kind]));
}

/** Marks the values that are the example's. Once a row was removed, `touched` named other rows. */
function marked(row: Row, at: number, touched: string[]): Row {
  const hasMoved = touched.includes("stock.rows");
  const fromExample = (["material", "length", "price"] as const).filter(
    (field) =>
      EXAMPLE.stock.rows.some((example) => example[field] === row[field]) &&
      (hasMoved || !touched.includes(`stock.${at}.${field}`)),
  );
  return { ...row, fromExample };
}

export function migrated({ form, touched }: FirstDraft): Form {
  const { text, parts, stock, skippedMaterials } = form;
  const { materials, headerRow, skipRows, keepRows, partsUnit, format, ...others } = form.settings;
  const choices: Choices = {
    sheet: parts.sheet,
    columns: parts.columns,
    splitBy: materials ?? "",
    rows: {
      ...rowsAs("part", keepRows),
      ...rowsAs("left out", skipRows),
      ...rowsAs("header", headerRow),
    },
    options: { parts_unit: partsUnit ?? "", input_format: format ?? "" },
  };
  const filed = ({ file }: OldList, choices: Choices): Source[] => {
    if (!file) return [];
    return [{ name: file.name === PASTED ? "long list" : file.name, content: file.bytes, choices }];
  };
  const pasted: Source[] = text === "" ? [] : [{ name: PASTED, content: text, choices }];
  const settings = Object.entries(others).map(([name, value = ""]) => [
    keyOf(name),
    respelled(name, value.trim()),
  ]);
  const isUntouched = (key: string): boolean => !touched?.map(keyOf).includes(key);
  return {
    parts: { sources: parts.file ? filed(parts, choices) : pasted, rows: parts.rows },
    stock: {
      sources: filed(stock, { ...NO_CHOICES, sheet: stock.sheet, columns: stock.columns }),
      rows: touched ? stock.rows.map((row, at) => marked(row, at, touched)) : stock.rows,
    },
    skippedMaterials,
    doubts: [],
    options: Object.fromEntries(settings) as Options,
    fromExample: touched && Object.keys(EXAMPLE.options).filter(isUntouched),
    hiddenText: parts.file && text.trim() !== "" ? text : undefined,
  };
}
