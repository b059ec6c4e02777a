/** The small controls that the sections share. */

import type { JSX } from "preact";

import type { Fault, Form } from "../protocol";

/** What every section gets. */
export interface Editor {
  form: Form;
  faults: Fault[];
  edit: (change: (form: Form) => Form) => void;
}

export function invalid(faults: Fault[], control: string): object {
  const isAtFault = faults.some((fault) => fault.control === control);
  return isAtFault ? { "aria-invalid": true, "aria-describedby": "refusal" } : {};
}

/** For a button that goes away: the second click of a double click would hit the next one. */
export function once(action: () => void): (event: MouseEvent) => void {
  return (event) => {
    if (event.detail < 2) action();
  };
}

/** The whole refusal stands in the section of its first fault. */
export function Refusal(props: { faults: Fault[]; section: Fault["section"] }): JSX.Element | null {
  if (props.faults[0]?.section !== props.section) return null;
  return (
    <div id="refusal" role="alert" class="refusal">
      {props.faults.map((fault) => (
        <p>{fault.text}</p>
      ))}
    </div>
  );
}

interface FileButtonProps {
  label: string;
  multiple?: boolean;
  take: (files: File[]) => void;
}

/** A file input that looks like a button. */
export function FileButton({ label, multiple, take }: FileButtonProps): JSX.Element {
  const choose = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.length) take(Array.from(input.files));
    // So that choosing the same file again, once it is corrected, counts as a change.
    input.value = "";
  };
  return (
    <label class="button file">
      {label}
      <input type="file" multiple={multiple} onChange={choose} />
    </label>
  );
}

interface LinesProps {
  title: string;
  lines: string[];
  /** What stands after a line. */
  action?: (line: string) => JSX.Element | false;
}

export function Lines({ title, lines, action }: LinesProps): JSX.Element | null {
  if (lines.length === 0) return null;
  return (
    <div class="lines">
      <h3>{title}</h3>
      <ul>
        {lines.map((line) => (
          <li>
            {line}
            {action?.(line)}
          </li>
        ))}
      </ul>
    </div>
  );
}
