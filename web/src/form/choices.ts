/** Corrections to how one source is read. */

import type { Choices, Column, Form, ListName, RowKind, Survey, Table } from "../protocol";
import { NO_CHOICES } from "./form";
import { follow, isSameList } from "./lines";
import { withSources } from "./sources";

export function withChoices(form: Form, list: ListName, name: string, choices: Choices): Form {
  const sources = form[list].sources.map((it) => (it.name === name ? { ...it, choices } : it));
  return withSources(form, list, sources);
}

/** Another sheet is another list, so all that was said about the last one goes. */
export function withSheet(form: Form, list: ListName, name: string, sheet: string): Form {
  const isOnlyList = list === "parts" && form.parts.sources.length === 1;
  const rest = isOnlyList ? { ...form, skippedMaterials: [] } : form;
  return withChoices(rest, list, name, { ...NO_CHOICES, sheet });
}

/** Gives `column` another role, or none if `role` is empty. */
export function withRole(choices: Choices, table: Table, column: Column, role: string): Choices {
  const others = (role: string): number[] =>
    table.columns
      .filter((other) => other.role === role && other.index !== column.index)
      .map((other) => other.index);
  const columns = { ...choices.columns };
  if (column.role !== "") columns[column.role] = others(column.role);
  const chosen = table.roles.find(({ name }) => name === role);
  if (chosen) columns[role] = [...(chosen.isShared ? others(role) : []), column.index];
  return { ...choices, columns };
}

/** Has the row of this number read as `kind`. Only one row can be the header. */
export function withRowAs(choices: Choices, number: number, kind: RowKind): Choices {
  const kept = Object.entries(choices.rows).filter(([, it]) => it !== "header" || kind !== it);
  return { ...choices, rows: { ...Object.fromEntries(kept), [number]: kind } };
}

/** The survey of `before`, as far as it holds for `form`. Controls act on it until `form` is read. */
export function carriedOver(survey: Survey, before: Form, form: Form): Survey {
  const carried = (list: ListName, table: Table): Table[] => {
    const [old, now] = [before, form].map((it) =>
      it[list].sources.find(({ name }) => name === table.name),
    );
    if (!old || !now) return [];
    const chosen = now.choices.columns;
    const role = ({ index, role }: Column): string =>
      Object.keys(chosen).find((name) => chosen[name]?.includes(index)) ??
      (role in chosen ? "" : role);
    const columns = table.columns.map((column) => ({ ...column, role: role(column) }));
    if (old.choices.sheet !== now.choices.sheet) return [{ ...table, outdated: "all" }];
    if (old.content === now.content) return [{ ...table, columns }];
    const isEdited =
      typeof old.content === "string" &&
      typeof now.content === "string" &&
      isSameList(old.content, now.content, follow(old.content, now.content, 0));
    return [{ ...table, columns, outdated: isEdited ? "rows" : "all" }];
  };
  const parts = survey.parts.flatMap((table) => carried("parts", table));
  return {
    ...survey,
    parts,
    hasOtherParts: parts.filter(({ outdated }) => outdated !== "all").length < survey.parts.length,
    stock: survey.stock.flatMap((table) => carried("stock", table)),
  };
}
