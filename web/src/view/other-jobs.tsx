/** The jobs that this browser keeps from other tabs and earlier visits. */

import type { JSX } from "preact";

import { isFile } from "../form/form";
import { textOf } from "../form/pasted";
import type { Form } from "../protocol";
import type { Keeping } from "../store/keeping";
import { once } from "./controls";

const MAX_TITLE = 60;

/** A job has no name, so it is known by its files, or else by its first parts. */
function titleOf(form: Form): string {
  const files = form.parts.sources.filter(isFile).map(({ name }) => name);
  const rows = form.parts.rows.slice(0, 5).map((row) => `${row.label ?? ""} ${row.length ?? ""}`);
  const words = [...files, textOf(form).slice(0, MAX_TITLE), ...rows];
  const title = words.filter((word) => word.trim() !== "").join(", ");
  return title === "" ? "No parts" : title.slice(0, MAX_TITLE);
}

export function OtherJobs(props: {
  keeping: Keeping;
  open: (form: Form) => void;
}): JSX.Element | null {
  const { others, forget } = props.keeping;
  if (others.length === 0) return null;
  return (
    <section aria-label="Other jobs">
      <details>
        <summary>Jobs from other tabs and earlier visits ({others.length})</summary>
        {others.map((draft) => (
          <p key={draft.key} class="chip">
            <span>
              {titleOf(draft.form)} <small>{new Date(draft.time).toLocaleString()}</small>
            </span>
            <button type="button" onClick={once(() => props.open(draft.form))}>
              Open
            </button>
            <button type="button" onClick={once(() => forget(draft))}>
              Forget
            </button>
          </p>
        ))}
      </details>
    </section>
  );
}
