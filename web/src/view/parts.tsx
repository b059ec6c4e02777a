/** The parts: pasted, in files or typed. All of them count. */

import type { JSX } from "preact";

import { hasContent, isBlank } from "../form/form";
import { hasItems } from "../form/json-source";
import { textOf, withText } from "../form/pasted";
import type { Source, Survey, Upload } from "../protocol";
import { Chips } from "./chips";
import { type Editor, FileButton, Refusal } from "./controls";
import { Reading } from "./reading";
import { Rows } from "./rows";

/** A text box slows the page beyond this many characters, so a longer paste is held as a file. */
const MAX_PASTED = 100_000;

interface Props {
  editor: Editor;
  survey: Survey | null;
  take: (files: File[]) => void;
  open: (file: Upload) => void;
  showFrom: (name: string, row: number) => void;
}

export function Parts({ editor, survey, take, open, showFrom }: Props): JSX.Element {
  const { form, edit } = editor;
  const text = textOf(form);
  const hasOtherParts = form.parts.sources.length + form.parts.rows.length > 0;
  const paste = (event: ClipboardEvent & { currentTarget: HTMLTextAreaElement }): void => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (pasted.length <= MAX_PASTED) return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = event.currentTarget;
    const whole = text.slice(0, selectionStart) + pasted + text.slice(selectionEnd);
    edit((form) => withText(form, ""));
    take([new File([whole], "long list")]);
  };
  const jobs = form.parts.sources.filter(({ name }) =>
    survey?.parts.some((table) => table.name === name && table.isJob),
  );
  // Opening a file replaces the form, so that is offered only where no parts would be lost.
  const isOnlyList =
    form.parts.sources.filter(hasContent).length === 1 && form.parts.rows.every(isBlank);
  const openSource = ({ name, content }: Source): void =>
    open({
      name,
      bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
    });

  return (
    <section aria-labelledby="parts-title">
      <h2 id="parts-title">Parts</h2>
      <textarea
        aria-label="Parts list"
        rows={text === "" && hasOtherParts ? 1 : 7}
        wrap="off"
        spellcheck={false}
        placeholder={
          hasOtherParts
            ? "Paste more parts here"
            : "Paste cells from a spreadsheet, or type:\nlength, quantity, label\n1250, 4, rail"
        }
        value={text}
        onPaste={paste}
        onInput={({ currentTarget: { value, selectionEnd } }) =>
          edit((form) => withText(form, value, selectionEnd))
        }
      />
      <HiddenText editor={editor} />
      <Chips editor={editor} list="parts" />
      {jobs.map((file) => (
        <p class="notice">
          {file.name} brings its own stock and rules. Rows under Stock add to its stock, and a value
          under Saw overrides its own.
          {isOnlyList && hasItems(file) && (
            <button type="button" onClick={() => openSource(file)}>
              Open it as the job
            </button>
          )}
        </p>
      ))}
      <Rows editor={editor} list="parts">
        <FileButton label="Parts file" multiple take={take} />
        <small>or drop CSV, xlsx, ods, DSTV or JSON files</small>
      </Rows>
      <Refusal faults={editor.faults} section="parts" />
      {survey && <Reading editor={editor} survey={survey} showFrom={showFrom} />}
    </section>
  );
}

function HiddenText({ editor }: { editor: Editor }): JSX.Element | null {
  const { hiddenText } = editor.form;
  if (hiddenText === undefined) return null;
  const settle = (isWanted: boolean): void =>
    editor.edit((form) => {
      const text = [textOf(form), hiddenText].join("\n").replace(/^\n/, "");
      return { ...(isWanted ? withText(form, text) : form), hiddenText: undefined };
    });
  return (
    <p class="notice">
      A file took the place of a pasted list, which does not count.
      <button type="button" onClick={() => settle(true)}>
        Add that list
      </button>
      <button type="button" onClick={() => settle(false)}>
        Discard it
      </button>
    </p>
  );
}
