/** How the parts were read: their sum, the doubts, each source, the materials and the notes. */

import type { JSX } from "preact";

import { savedDoubts, withoutDoubt } from "../form/doubts";
import { optionsAt } from "../options";
import type { Survey } from "../protocol";
import { type Editor, Lines, once } from "./controls";
import { FileKeys } from "./file-keys";
import { JobOption } from "./option";
import { SourceReadings } from "./source";

interface Props {
  editor: Editor;
  survey: Survey;
  showFrom: (name: string, row: number) => void;
}

export function Reading({ editor, survey, showFrom }: Props): JSX.Element {
  // The saved doubts stand by themselves, each with its button.
  const saved = savedDoubts(editor.form);
  const doubts = survey.doubts.filter((line) => !saved.some((doubt) => line.startsWith(doubt)));
  return (
    <details open class="reading">
      <summary>How it was read</summary>
      {survey.intake && <p>{survey.intake}</p>}
      <div class="doubts">
        <Lines title="Doubts" lines={doubts} />
      </div>
      <SavedDoubts editor={editor} />
      <FileKeys editor={editor} />
      <SourceReadings editor={editor} list="parts" tables={survey.parts} showFrom={showFrom} />
      <Materials editor={editor} survey={survey} />
      <div class="settings">
        {optionsAt("reading").map((option) => (
          <JobOption
            editor={editor}
            option={option}
            found={option.key === "unit" && !editor.form.options.unit ? survey.unit : null}
            isCompact
          />
        ))}
      </div>
      <Lines title="Skipped rows" lines={survey.skipped} />
      <Lines title="Notes" lines={survey.notes} />
    </details>
  );
}

/** The list that raised them is gone, so only the user can say that one is settled. */
function SavedDoubts({ editor }: { editor: Editor }): JSX.Element {
  const dismiss = (doubt: string): void => editor.edit((form) => withoutDoubt(form, doubt));
  return (
    <div class="doubts">
      <Lines
        title="Doubts that the job was saved with"
        lines={savedDoubts(editor.form)}
        action={(doubt) => (
          <button type="button" onClick={once(() => dismiss(doubt))}>
            I have checked this
          </button>
        )}
      />
    </div>
  );
}

function Materials({ editor, survey }: { editor: Editor; survey: Survey }): JSX.Element | null {
  const skipped = editor.form.skippedMaterials;
  const toggle = (name: string): void => {
    const others = skipped.filter((other) => other !== name);
    const skippedMaterials = others.length < skipped.length ? others : [...skipped, name];
    editor.edit((form) => ({ ...form, skippedMaterials }));
  };
  const found = survey.materials.map(({ name }) => name);
  const gone = skipped
    .filter((name) => !found.includes(name))
    .map((name) => ({ name, pieces: 0, isLeftOutByFile: false }));
  const materials = [...survey.materials, ...gone];
  if (materials.every(({ name }) => name === null)) return null;
  return (
    <fieldset class="materials" disabled={survey.hasOtherParts}>
      <legend>Materials</legend>
      {materials.map(({ name, pieces, isLeftOutByFile }) => (
        <label>
          <input
            type="checkbox"
            checked={!isLeftOutByFile && (name === null || !skipped.includes(name))}
            disabled={name === null || isLeftOutByFile}
            onChange={() => toggle(name ?? "")}
          />
          <span>{name ?? "no material"}</span>
          <small>{pieces === 1 ? "1 piece" : `${pieces} pieces`}</small>
        </label>
      ))}
      {found.length > 0 && found.every((name) => name !== null && skipped.includes(name)) && (
        <p class="notice">Tick at least one material.</p>
      )}
    </fieldset>
  );
}
