/** The parts, and how they were read. */

import type { JSX } from "preact";

import { isSameList, withFile, withParts, withText } from "../form";
import type { Survey } from "../protocol";
import { type Editor, FileButton, FileChip, Lines, Refusal, Setting } from "./controls";
import { FileRows } from "./file-rows";
import { AddRow, Rows } from "./rows";
import { TableView } from "./table";

/** A text box slows the page beyond this many characters, so a longer paste is held as a file. */
const MOST_PASTED = 100_000;

const named = (values: string[]): [string, string][] => [
  ["", "automatic"],
  ...values.map((value): [string, string] => [value, value]),
];

interface Props {
  editor: Editor;
  survey: Survey | null;
  take: (file: File) => void;
}

export function Parts({ editor, survey, take }: Props): JSX.Element {
  const { form, edit } = editor;
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= MOST_PASTED) return;
    event.preventDefault();
    take(new File([text], "pasted list"));
  };
  const type = (text: string): void =>
    edit(
      (form) => (isSameList(text, form.text) ? withText(form, text) : withParts(form, text, null)),
      "",
    );
  const removeFile = (): void =>
    edit((form) => ({ ...form, parts: withFile(form.parts, null) }), "");

  return (
    <section aria-labelledby="parts-title">
      <h2 id="parts-title">Parts</h2>
      {form.parts.file ? (
        <FileChip file={form.parts.file} remove={removeFile} />
      ) : (
        <textarea
          aria-label="Parts list"
          rows={7}
          wrap="off"
          spellcheck={false}
          placeholder={
            "Paste cells from a spreadsheet, or type:\nlength, quantity, label\n1250, 4, rail"
          }
          value={form.text}
          onPaste={paste}
          onInput={({ currentTarget }) => type(currentTarget.value)}
        />
      )}
      <Rows editor={editor} list="parts" />
      <div class="actions">
        <FileButton label="Parts file" take={take} />
        <AddRow editor={editor} list="parts" />
        <small>or drop a CSV, xlsx, ods, DSTV or JSON file</small>
      </div>
      <Refusal faults={editor.faults} section="parts" />
      {survey && <Reading editor={editor} survey={survey} />}
    </section>
  );
}

function Reading({ editor, survey }: { editor: Editor; survey: Survey }): JSX.Element {
  const skipped = editor.form.skippedMaterials;
  const toggle = (name: string): void => {
    const others = skipped.filter((other) => other !== name);
    const skippedMaterials = others.length < skipped.length ? others : [...skipped, name];
    editor.edit((form) => ({ ...form, skippedMaterials }), "");
  };
  const found = survey.materials.map(({ name }) => name);
  const gone = skipped.filter((name) => !found.includes(name)).map((name) => ({ name, pieces: 0 }));
  const materials = [...survey.materials, ...gone];
  const unit = editor.form.settings.unit === "" && survey.unit ? survey.unit : null;
  return (
    <details open class="reading">
      <summary>How it was read</summary>
      {survey.intake && <p>{survey.intake}</p>}
      <div class="doubts">
        <Lines title="Doubts" lines={survey.doubts} />
      </div>
      <FileRows editor={editor} survey={survey} />
      <TableView editor={editor} list="parts" table={survey.parts} />
      {materials.some(({ name }) => name !== null) && (
        <fieldset class="materials" disabled={survey.parts.isReplaced}>
          <legend>Materials</legend>
          {materials.map(({ name, pieces }) => (
            <label>
              <input
                type="checkbox"
                checked={name === null || !skipped.includes(name)}
                disabled={name === null}
                onChange={() => toggle(name ?? "")}
              />
              <span>{name ?? "no material"}</span>
              <small>{pieces === 1 ? "1 piece" : `${pieces} pieces`}</small>
            </label>
          ))}
        </fieldset>
      )}
      <div class="settings">
        <Setting
          editor={editor}
          name="materials"
          label="Split by"
          options={[
            ["", "automatic"],
            ["headings", "heading rows"],
            ["none", "nothing"],
          ]}
        />
        <Setting
          editor={editor}
          name="unit"
          label="Unit"
          options={named(["mm", "cm", "m", "in", "ft", "yd"]).with(0, [
            "",
            unit ? `auto (${unit})` : "automatic",
          ])}
        />
        <Setting
          editor={editor}
          name="partsUnit"
          label="List is in"
          options={named(["mm", "cm", "m", "in", "ft", "yd"])}
        />
        <Setting
          editor={editor}
          name="decimal"
          label="Decimal mark"
          options={named(["point", "comma"])}
        />
        {(editor.form.parts.file ?? editor.form.stock.file) && (
          <Setting editor={editor} name="encoding" label="Encoding" placeholder="automatic" />
        )}
        <Setting
          editor={editor}
          name="format"
          label="Text format"
          options={named(["csv", "json", "bpplib", "vbp", "mvp", "dstv"])}
        />
      </div>
      <Lines title="Skipped rows" lines={survey.skipped} />
      <Lines title="Notes" lines={survey.notes} />
    </details>
  );
}
