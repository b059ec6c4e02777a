/** How each file or pasted text was read, with the controls that correct it. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import { withChoices, withSheet } from "../form/choices";
import { hasContent } from "../form/form";
import { labelOf, optionsAt } from "../options";
import type { Choices, ListName, Source, Table } from "../protocol";
import { Columns } from "./columns";
import type { Editor } from "./controls";
import { FileRows } from "./file-rows";
import { OptionControl } from "./option";

/** With more sources than this, as with a folder of DSTV files, each starts folded. */
const MAX_UNFOLDED = 4;

interface Props {
  editor: Editor;
  list: ListName;
  tables: Table[];
  showFrom?: (name: string, row: number) => void;
}

export function SourceReadings(props: Props): JSX.Element {
  const sources = props.editor.form[props.list].sources.filter(hasContent);
  return (
    <div class={sources.length > MAX_UNFOLDED ? "sources many" : "sources"}>
      {sources.map((source, at) => (
        <Fold key={source.name} name={source.name} count={sources.length}>
          {() => <SourceReading {...props} source={source} id={`${props.list}-source-${at}`} />}
        </Fold>
      ))}
    </div>
  );
}

/** A source needs its name only among others. What is folded away is not rendered. */
function Fold(props: { name: string; count: number; children: () => JSX.Element }): JSX.Element {
  const { name, count, children } = props;
  const [wish, setWish] = useState<boolean | null>(null);
  const isOpen = wish ?? count <= MAX_UNFOLDED;
  if (count === 1) return children();
  return (
    <details
      open={isOpen}
      onToggle={({ currentTarget: { open } }) => setWish(open === isOpen ? wish : open)}
    >
      <summary>{name}</summary>
      {isOpen && children()}
    </details>
  );
}

function SourceReading(props: Props & { source: Source; id: string }): JSX.Element {
  const { editor, list, source, id } = props;
  const { name, choices } = source;
  const table = props.tables.find((table) => table.name === name);
  const choose = (choices: Choices): void =>
    editor.edit((form) => withChoices(form, list, name, choices));
  const hasSplit = list === "parts" && (choices.splitBy !== "" || !!table?.columns.length);
  return (
    <div class="source" role="group" aria-label={`Reading of ${name}`}>
      {table && table.sheets.length > 1 && (
        <div class="setting">
          <label for={`${id}-sheet`}>{labelOf(list === "stock" ? "stock_sheet" : "sheet")}</label>
          <select
            id={`${id}-sheet`}
            value={choices.sheet || (table.sheet ?? "")}
            onChange={({ currentTarget: { value } }) =>
              editor.edit((form) => withSheet(form, list, name, value))
            }
          >
            <option value="">automatic</option>
            {table.sheets.map((sheet) => (
              <option value={sheet}>{sheet}</option>
            ))}
          </select>
        </div>
      )}
      {table && list === "parts" && (
        <FileRows
          table={table}
          choices={choices}
          choose={choose}
          showFrom={(row) => props.showFrom?.(name, row)}
        />
      )}
      {table && <Columns list={list} table={table} choices={choices} choose={choose} />}
      <div class="settings">
        {hasSplit && (
          <div class="setting">
            <label for={`${id}-split`}>Split by</label>
            <select
              id={`${id}-split`}
              value={choices.splitBy}
              onChange={({ currentTarget: { value } }) => choose({ ...choices, splitBy: value })}
            >
              <option value="">automatic</option>
              <option value="headings">heading rows</option>
              <option value="none">nothing</option>
            </select>
          </div>
        )}
        {optionsAt(list).map((option) => (
          <OptionControl
            option={option}
            id={`${id}-${option.key}`}
            value={choices.options[option.key] ?? ""}
            set={(value) =>
              choose({ ...choices, options: { ...choices.options, [option.key]: value } })
            }
            faults={editor.faults}
            isCompact
          />
        ))}
      </div>
    </div>
  );
}
