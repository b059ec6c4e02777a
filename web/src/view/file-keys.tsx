/** The keys of JSON files that no control can override, each with a button that drops it. */

import type { JSX } from "preact";

import { hasItems, valuesOf, withValues } from "../form/json-source";
import { defaultOf } from "../options";
import { type Editor, once } from "./controls";

interface Key {
  key: string;
  /** What a file with this key does. Its values follow. */
  effect: string;
  undo: string;
}

/** A file with parts keeps to itself what it says about rows, so only a shop's has these. */
const OF_SHOP: Key[] = [
  {
    key: "skip_rows",
    effect: "leaves out these rows, whatever is chosen below",
    undo: "Read those rows",
  },
];
const OF_ANY_FILE: Key[] = [
  { key: "material", effect: "plans only these materials", undo: "Plan the others too" },
  { key: "skip_material", effect: "leaves out these materials", undo: "Plan those too" },
  { key: "method", effect: "asks for a method that the page lacks", undo: "Use the usual method" },
];

export function FileKeys({ editor }: { editor: Editor }): JSX.Element {
  const notices = editor.form.parts.sources.flatMap((source) =>
    [...(hasItems(source) ? [] : OF_SHOP), ...OF_ANY_FILE].map(({ key, effect, undo }) => {
      const values = valuesOf(source, key).filter((value) => value !== defaultOf(key));
      const drop = (): void => editor.edit((form) => withValues(form, source.name, key, []));
      if (values.length === 0) return null;
      return (
        <p key={`${source.name} ${key}`} class="notice">
          {source.name} {effect}: {values.join(", ")}.
          <button type="button" onClick={once(drop)}>
            {undo}
          </button>
        </p>
      );
    }),
  );
  return <>{notices}</>;
}
