/** Files as they join the form's lists, and as they leave them. */

import type { Form, ListName, Source, Upload } from "../protocol";
import { hasContent, isFile, NO_CHOICES, sourceOf } from "./form";
import { keysOf } from "./json-source";

/** What messages call the text box. */
export const PASTED = "pasted list";

/** The files that go to each list. */
export type Delivery = Record<ListName, Upload[]>;

/** The words that show a file to be stock, when it is dropped together with parts. */
const STOCK_NAME = /(^|[^a-z])(stock|rack|offcuts?|remnants?|inventory)([^a-z]|$)/i;

/** A file of stock is read for these keys alone, so one with others would lose them there. */
const STOCK_KEYS: string[] = ["containers", "unit"];

/** Files that are all for one list. */
export function deliveryTo(list: ListName, files: Upload[]): Delivery {
  return { parts: [], stock: [], [list]: files };
}

/** Tells stock from parts by name. A file that comes alone is parts, as `rack.csv` may be those. */
export function sortedByName(files: Upload[]): Delivery {
  const isStock = ({ name, bytes }: Upload): boolean =>
    files.length > 1 &&
    STOCK_NAME.test(name) &&
    keysOf(bytes).every((key) => STOCK_KEYS.includes(key));
  return { parts: files.filter((file) => !isStock(file)), stock: files.filter(isStock) };
}

export function withSources(form: Form, list: ListName, sources: Source[]): Form {
  return { ...form, [list]: { ...form[list], sources } };
}

/** Materials are unticked in the lists that hold them, so those choices go with the last list. */
export function withoutSource(form: Form, list: ListName, name: string): Form {
  const others = form[list].sources.filter((source) => source.name !== name);
  const isLast = list === "parts" && others.length < form.parts.sources.length;
  const skippedMaterials = isLast && !others.some(hasContent) ? [] : form.skippedMaterials;
  return withSources({ ...form, skippedMaterials }, list, others);
}

/** Adds `source` beside the others. Messages name files, so it gets a name that none of them has. */
function withSource(form: Form, list: ListName, source: Source): Form {
  const taken = new Set([PASTED, ...form[list].sources.map(({ name }) => name)]);
  let name = source.name;
  for (let copy = 2; taken.has(name); copy++) {
    name = source.name.replace(/(\.[^.]*)?$/, ` (${copy})$1`);
  }
  return withSources(form, list, [...form[list].sources, { ...source, name }]);
}

export function withFiles(form: Form, delivery: Delivery): Form {
  const add = (form: Form, list: ListName): Form =>
    delivery[list].reduce((form, file) => withSource(form, list, sourceOf(file)), form);
  return add(add(form, "parts"), "stock");
}

/** The form's files that have the name of a delivered one, which is most often a newer version. */
export function namesakes(form: Form, delivery: Delivery): { list: ListName; name: string }[] {
  return (["parts", "stock"] as const).flatMap((list) =>
    form[list].sources
      .filter((source) => isFile(source) && delivery[list].some(({ name }) => name === source.name))
      .map(({ name }) => ({ list, name })),
  );
}

/** Moves a file to the other list. Its columns mean other things there, so its choices go. */
export function withSourceMoved(form: Form, from: ListName, source: Source): Form {
  const to = from === "parts" ? "stock" : "parts";
  return withSource(withoutSource(form, from, source.name), to, { ...source, choices: NO_CHOICES });
}
