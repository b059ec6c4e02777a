/** The form on the page, with the jobs that Undo brings back and what its last change has to say. */

import type { Form } from "../protocol";
import { EXAMPLE, withoutSpentExample } from "./example";
import { isEmpty } from "./form";
import { type Delivery, namesakes, withFiles, withoutSource } from "./sources";

export interface Workspace {
  form: Form;
  /** What New job, Open job or Example replaced since the last edit, the latest last. */
  replaced: Form[];
  /** The files that newer ones have just replaced, and the form that has both instead. */
  superseded: { names: string[]; both: Form } | null;
  /** The files that have just been taken for stock because of their names. */
  guessedStock: string[];
}

export function workspaceOf(form: Form): Workspace {
  return { form, replaced: [], superseded: null, guessedStock: [] };
}

export function edited(form: Form): Workspace {
  return workspaceOf(withoutSpentExample(form));
}

/** A form that holds no work is not kept, so that a second click cannot bury the job for Undo. */
export function replacedBy({ form, replaced }: Workspace, other: Form): Workspace {
  const holdsWork = !isEmpty(form) && (form !== EXAMPLE || replaced.length === 0);
  const isKept = holdsWork && form !== other;
  return { ...workspaceOf(other), replaced: isKept ? [...replaced, form] : replaced };
}

export function undone(workspace: Workspace): Workspace {
  const form = workspace.replaced.at(-1);
  return form ? { ...workspaceOf(form), replaced: workspace.replaced.slice(0, -1) } : workspace;
}

/** A file replaces one of the same name, since a corrected list must not count twice. */
export function delivered(form: Form, delivery: Delivery): Workspace {
  const older = namesakes(form, delivery);
  const rest = older.reduce((form, { list, name }) => withoutSource(form, list, name), form);
  const superseded = { names: older.map(({ name }) => name), both: withFiles(form, delivery) };
  return { ...edited(withFiles(rest, delivery)), superseded: older.length > 0 ? superseded : null };
}
