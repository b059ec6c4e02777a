/** The form as a value, and the changes that take more than setting a field. */

import type {
  Column,
  Form,
  List,
  ListName,
  Row,
  RowKind,
  Settings,
  Survey,
  Table,
} from "./protocol";

export const BLANK_ROW: Row = { material: "", length: "", count: "", price: "", label: "" };

const DEFAULTS: Settings = {
  kerf: "",
  trim: "",
  endTrim: "",
  maxPieces: "",
  minOffcut: "",
  forbiddenLeftover: "",
  partial: "",
  setupCost: "",
  tidy: "",
  gap: "",
  timeLimit: "",
  materials: "",
  unit: "",
  decimal: "",
  encoding: "",
  format: "",
  weight: "",
  splice: "",
  minSegment: "",
  nestMitres: "",
  square: "",
  round: "",
  headerRow: "",
  skipRows: "",
  keepRows: "",
  partsUnit: "",
};

export const NO_ROW_CHOICES: Partial<Settings> = { headerRow: "", skipRows: "", keepRows: "" };

export const BLANK_FORM: Form = {
  text: "",
  parts: { file: null, sheet: "", columns: {}, rows: [] },
  stock: { file: null, sheet: "", columns: {}, rows: [BLANK_ROW] },
  skippedMaterials: [],
  settings: DEFAULTS,
};

export function isBlank(row: Row): boolean {
  return Object.values(row).join("").trim() === "";
}

export function hasParts({ text, parts }: Form): boolean {
  return parts.file !== null || text.trim() !== "" || !parts.rows.every(isBlank);
}

/** Another file has other sheets and columns, so the corrections to the last one go. */
export function withFile(list: List, file: List["file"]): List {
  return { ...list, file, sheet: "", columns: {} };
}

/** The form for another list of parts, without what was said about reading the last one. */
export function withParts(form: Form, text: string, file: List["file"]): Form {
  return {
    ...form,
    text,
    parts: withFile(form.parts, file),
    skippedMaterials: [],
    settings: {
      ...form.settings,
      ...NO_ROW_CHOICES,
      materials: "",
      decimal: "",
      encoding: "",
      format: "",
      partsUnit: "",
    },
  };
}

/** Corrections to a pasted list's columns hold for as long as its first line stays. */
export function isSameList(text: string, other: string): boolean {
  return text.split("\n", 1)[0] === other.split("\n", 1)[0];
}

/** The form after an edit to the same list. Once lines come or go, choices of rows would hit others. */
export function withText(form: Form, text: string): Form {
  const hasSameRows = text.split("\n").length === form.text.split("\n").length;
  return { ...form, text, settings: { ...form.settings, ...(hasSameRows ? {} : NO_ROW_CHOICES) } };
}

/** The survey of `before`, as far as it holds for `form`. Controls act on it until `form` is read. */
export function carriedOver(survey: Survey, before: Form, form: Form): Survey {
  const carried = (name: ListName, isSame: boolean): Table => {
    const { file, sheet, columns: chosen } = form[name];
    const role = ({ index, role }: Column): string =>
      Object.keys(chosen).find((name) => chosen[name]?.includes(index)) ??
      (role in chosen ? "" : role);
    return {
      ...survey[name],
      columns: survey[name].columns.map((column) => ({ ...column, role: role(column) })),
      isReplaced: !isSame || file !== before[name].file || sheet !== before[name].sheet,
    };
  };
  return {
    ...survey,
    parts: carried("parts", isSameList(before.text, form.text)),
    stock: carried("stock", true),
  };
}

/** Gives `column` another role, or none if `role` is empty. */
export function withRole(list: List, table: Table, column: Column, role: string): List {
  const others = (role: string): number[] =>
    table.columns
      .filter((other) => other.role === role && other.index !== column.index)
      .map((other) => other.index);
  const columns = { ...list.columns };
  if (column.role !== "") columns[column.role] = others(column.role);
  const chosen = table.roles.find(({ name }) => name === role);
  if (chosen) columns[role] = [...(chosen.isShared ? others(role) : []), column.index];
  return { ...list, columns };
}

/** A row for each of `materials` that has none. Rows without a material stay, unless blank. */
export function withRowsFor(list: List, materials: string[]): List {
  const missing = materials.filter((name) => !list.rows.some((row) => row.material === name));
  const kept = list.rows.filter((row) => !isBlank(row));
  return { ...list, rows: [...kept, ...missing.map((material) => ({ ...BLANK_ROW, material }))] };
}

/** The settings that have the row of this number read as `kind`. */
export function withRowAs(settings: Settings, number: number, kind: RowKind): Settings {
  const row = String(number);
  const listed = (rows: string, isListed: boolean): string =>
    [
      ...rows.split(",").filter((other) => other !== "" && other !== row),
      ...(isListed ? [row] : []),
    ].join();
  const otherHeader = settings.headerRow === row ? "" : settings.headerRow;
  return {
    ...settings,
    headerRow: kind === "header" ? row : otherHeader,
    skipRows: listed(settings.skipRows, kind === "left out"),
    keepRows: listed(settings.keepRows, kind === "part"),
  };
}
