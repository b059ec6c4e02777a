/** The form as a value: how one starts, and the plain changes to it. */

import type { Choices, Form, ListName, Opened, Row, Source, Upload } from "../protocol";

export const NO_CHOICES: Choices = { sheet: "", columns: {}, splitBy: "", rows: {}, options: {} };

export const BLANK_FORM: Form = {
  parts: { sources: [], rows: [] },
  stock: { sources: [], rows: [{}] },
  skippedMaterials: [],
  doubts: [],
  options: {},
  fromExample: null,
};

export function sourceOf({ name, bytes }: Upload): Source {
  return { name, content: bytes, choices: NO_CHOICES };
}

export function formOfFile(file: Upload): Form {
  return { ...BLANK_FORM, parts: { sources: [sourceOf(file)], rows: [] } };
}

export function formOfJob({ parts, stock, options, doubts }: NonNullable<Opened["job"]>): Form {
  const form = { ...BLANK_FORM, parts: { sources: [], rows: parts }, options, doubts };
  return withRows(form, "stock", stock);
}

export function isBlank(row: Row): boolean {
  return Object.values(row).every((value) => typeof value !== "string" || value.trim() === "");
}

export function isFile({ content }: Source): boolean {
  return typeof content !== "string";
}

/** An empty file counts, so that the reader can say that it is empty. */
export function hasContent({ content }: Source): boolean {
  return typeof content !== "string" || content.trim() !== "";
}

function hasEntries(form: Form, list: ListName): boolean {
  return form[list].sources.some(hasContent) || !form[list].rows.every(isBlank);
}

export function hasParts(form: Form): boolean {
  return hasEntries(form, "parts");
}

export function isEmpty(form: Form): boolean {
  const hasOptions = Object.values(form.options).some((value) => value.trim() !== "");
  return !hasParts(form) && !hasEntries(form, "stock") && !hasOptions;
}

export function withOption(form: Form, key: string, value: string): Form {
  const fromExample = form.fromExample?.filter((other) => other !== key) ?? null;
  return { ...form, options: { ...form.options, [key]: value }, fromExample };
}

/** The stock always keeps a row to type in. */
export function withRows(form: Form, list: ListName, rows: Row[]): Form {
  const needsRow = list === "stock" && rows.length === 0;
  return { ...form, [list]: { ...form[list], rows: needsRow ? [{}] : rows } };
}

/** A row of stock for each of `materials` that has none. Rows without one stay, unless blank. */
export function withStockFor(form: Form, materials: string[]): Form {
  const { rows } = form.stock;
  const missing = materials.filter((name) => !rows.some((row) => row.material === name));
  const kept = rows.filter((row) => !isBlank(row));
  return withRows(form, "stock", [...kept, ...missing.map((material) => ({ material }))]);
}
