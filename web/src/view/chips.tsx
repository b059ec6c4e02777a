/** The files of one list, by name. */

import type { JSX } from "preact";

import { isFile } from "../form/form";
import { withoutSource, withSourceMoved } from "../form/sources";
import type { ListName } from "../protocol";
import { type Editor, once } from "./controls";

export function Chips({ editor, list }: { editor: Editor; list: ListName }): JSX.Element | null {
  const files = editor.form[list].sources.filter(isFile);
  const other = list === "parts" ? "stock" : "parts";
  if (files.length === 0) return null;
  return (
    <div class="chips">
      {files.map((file) => (
        <p key={file.name} class="chip">
          <span>{file.name}</span>
          <button
            type="button"
            aria-label={`Move ${file.name} to ${other}`}
            onClick={once(() => editor.edit((form) => withSourceMoved(form, list, file)))}
          >
            Move to {other}
          </button>
          <button
            type="button"
            aria-label={`Remove ${file.name}`}
            onClick={once(() => editor.edit((form) => withoutSource(form, list, file.name)))}
          >
            Remove
          </button>
        </p>
      ))}
    </div>
  );
}
