/** The stock and its prices. */

import type { JSX } from "preact";

import { withStockFor } from "../form/form";
import type { Survey } from "../protocol";
import { Chips } from "./chips";
import { type Editor, FileButton, Refusal } from "./controls";
import { Rows } from "./rows";
import { SourceReadings } from "./source";

interface Props {
  editor: Editor;
  survey: Survey | null;
  take: (files: File[]) => void;
}

export function Stock({ editor, survey, take }: Props): JSX.Element {
  const { stock, skippedMaterials } = editor.form;
  const materials = (survey?.materials ?? []).flatMap(({ name }) =>
    name === null || skippedMaterials.includes(name) ? [] : [name],
  );
  const lacksRow = (name: string): boolean => !stock.rows.some((row) => row.material === name);
  return (
    <section aria-labelledby="stock-title" data-drop="stock">
      <h2 id="stock-title">Stock</h2>
      <Chips editor={editor} list="stock" />
      <Rows editor={editor} list="stock">
        {materials.length > 1 && materials.some(lacksRow) && (
          <button
            type="button"
            disabled={survey?.hasOtherParts}
            onClick={() => editor.edit((form) => withStockFor(form, materials))}
          >
            A row for each material
          </button>
        )}
        <FileButton label="Stock file" multiple take={take} />
        <small>Price bars that you own at 0.</small>
      </Rows>
      <datalist id="material-names">
        {materials.map((name) => (
          <option value={name} />
        ))}
      </datalist>
      <Refusal faults={editor.faults} section="stock" />
      {stock.sources.length > 0 && (
        <details open class="reading">
          <summary>How the stock was read</summary>
          <SourceReadings editor={editor} list="stock" tables={survey?.stock ?? []} />
        </details>
      )}
    </section>
  );
}
