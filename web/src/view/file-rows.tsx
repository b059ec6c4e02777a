/** The rows of the parts file, each with what it was read as and the control that changes that. */

import type { JSX } from "preact";
import { NO_ROW_CHOICES, withRowAs } from "../form";
import type { RowKind, Settings, Survey } from "../protocol";
import type { Editor } from "./controls";

const KINDS: RowKind[] = ["header", "part", "left out"];

export function FileRows({ editor, survey }: { editor: Editor; survey: Survey }): JSX.Element {
  const { rows, rowCount } = survey;
  const { headerRow, skipRows, keepRows } = editor.form.settings;
  const change = (to: (settings: Settings) => Settings): void =>
    editor.edit((form) => ({ ...form, settings: to(form.settings) }), "");
  return (
    <>
      {rows.length > 0 && (
        <div class="file-rows" role="region" aria-label="Rows of the list" tabIndex={0}>
          <table>
            <tbody>
              {rows.map(({ number, kind, cells }) => (
                <tr key={number} data-kind={kind}>
                  <th scope="row">{number}</th>
                  <td>
                    <select
                      aria-label={`Read row ${number} as`}
                      value={kind}
                      disabled={survey.parts.isReplaced}
                      onChange={({ currentTarget: { value } }) =>
                        change((settings) => withRowAs(settings, number, value as RowKind))
                      }
                    >
                      {KINDS.map((kind) => (
                        <option value={kind}>{kind}</option>
                      ))}
                    </select>
                  </td>
                  {cells.map((cell) => (
                    <td>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {rowCount > rows.length && (
        <small>
          These are {rows.length} of {rowCount} rows.
        </small>
      )}
      {headerRow + skipRows + keepRows !== "" && (
        <button
          type="button"
          onClick={() => change((settings) => ({ ...settings, ...NO_ROW_CHOICES }))}
        >
          Reset the rows
        </button>
      )}
    </>
  );
}
