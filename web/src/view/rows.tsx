/** Typed rows of stock or of parts. */

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import { withField } from "../form/example";
import { withRows } from "../form/form";
import type { Field, ListName, Row } from "../protocol";
import { type Editor, invalid, once } from "./controls";
import { Pager } from "./pager";

/** An opened job may have thousands of rows, and so many inputs would hold up the page. */
const PAGE_SIZE = 25;

/** A field with its caption and its placeholder. */
type Input = [Field, string, string];

const FIELDS: Record<ListName, Input[]> = {
  stock: [
    ["material", "Material", "any"],
    ["length", "Length", ""],
    ["count", "Bars", "no limit"],
    ["price", "Price", "length"],
    ["label", "Label", ""],
  ],
  parts: [
    ["material", "Material", ""],
    ["length", "Length", ""],
    ["count", "Pieces", "1"],
    ["price", "Value", "length"],
    ["label", "Label", ""],
  ],
};

/** Each of these is shown once a row of the list has it, as after a job was opened. */
const FURTHER: Input[] = [
  ["firstAngle", "Angle 1", ""],
  ["secondAngle", "Angle 2", ""],
  ["weight", "Weight", ""],
  ["square", "Square end", ""],
  ["firstMitre", "Mitre 1", "name=saving"],
  ["secondMitre", "Mitre 2", "name=saving"],
];

interface Props {
  editor: Editor;
  list: ListName;
  /** The section's other buttons, which stand beside the one that adds a row. */
  children: ComponentChildren;
}

export function Rows({ editor, list, children }: Props): JSX.Element {
  const { rows } = editor.form[list];
  const [wanted, setStart] = useState(0);
  const start = wanted < rows.length && rows.length > PAGE_SIZE ? wanted : 0;
  const shown = rows.slice(start, start + PAGE_SIZE);
  const further = FURTHER.filter(([field]) => rows.some((row) => row[field] !== undefined));
  const noun = list === "stock" ? "Stock" : "Part";
  const change = (to: (rows: Row[]) => Row[]): void =>
    editor.edit((form) => withRows(form, list, to(form[list].rows)));

  const faulty = editor.faults.find(({ control }) => control.startsWith(`${list}.`))?.control;
  useEffect(() => {
    const at = Number(faulty?.split(".")[1]);
    if (at < start || at >= start + PAGE_SIZE) setStart(at);
  }, [faulty]);

  const add = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    const section = currentTarget.closest("section");
    change((rows) => [...rows, {}]);
    setStart(Math.max(0, rows.length + 1 - PAGE_SIZE));
    requestAnimationFrame(() => {
      section?.querySelector<HTMLElement>(".row:last-child input")?.focus();
    });
  };
  const input = (row: Row, at: number, [field, caption, placeholder]: Input): JSX.Element => (
    <div class={field}>
      <span aria-hidden="true">{caption}</span>
      <input
        aria-label={
          at === 0
            ? `${noun} ${caption.toLowerCase()}`
            : `${caption} of ${noun.toLowerCase()} ${at + 1}`
        }
        value={row[field] ?? ""}
        placeholder={placeholder}
        list={field === "material" ? "material-names" : undefined}
        autocomplete="off"
        onInput={({ currentTarget: { value } }) =>
          change((rows) => rows.with(at, withField(row, field, value)))
        }
        {...invalid(editor.faults, `${list}.${at}.${field}`)}
      />
    </div>
  );
  const line = (row: Row, at: number): JSX.Element => (
    <div class="row">
      {FIELDS[list].map((field) => input(row, at, field))}
      {further.length > 0 && (
        <div class="further">{further.map((field) => input(row, at, field))}</div>
      )}
      <button
        type="button"
        aria-label={`Remove ${noun.toLowerCase()} row ${at + 1}`}
        onClick={once(() => change((rows) => rows.toSpliced(at, 1)))}
      >
        ×
      </button>
    </div>
  );

  return (
    <>
      {rows.length > 0 && <div class="rows">{shown.map((row, at) => line(row, start + at))}</div>}
      {rows.length > PAGE_SIZE && (
        <Pager
          label={`${noun} rows`}
          first={start + 1}
          last={start + shown.length}
          count={rows.length}
          pageSize={PAGE_SIZE}
          hasEarlier={start > 0}
          hasLater={start + PAGE_SIZE < rows.length}
          showFrom={(row) => setStart(Math.min(row, rows.length) - 1)}
        />
      )}
      <div class="actions">
        <button type="button" onClick={add}>
          {list === "stock" ? "Add stock" : "Add a part"}
        </button>
        {children}
      </div>
    </>
  );
}
