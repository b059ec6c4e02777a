/** The kerf, and the other rules one step away. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import { optionsAt } from "../options";
import { type Editor, Refusal } from "./controls";
import { JobOption } from "./option";

const MORE = optionsAt("more");

export function Rules({ editor }: { editor: Editor }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const inUse = MORE.filter(({ key }) => editor.form.options[key]?.trim());
  const hasFault = MORE.some(({ key }) => editor.faults.some(({ control }) => control === key));
  return (
    <section aria-labelledby="rules-title">
      <h2 id="rules-title">Saw</h2>
      <div class="settings">
        {optionsAt("saw").map((option) => (
          <JobOption editor={editor} option={option} />
        ))}
      </div>
      <small>To give one material a rule of its own, write it like 3; Alu=1.</small>
      <details
        open={isOpen || hasFault}
        onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      >
        <summary>More rules{inUse.length > 0 && ` (${inUse.length} in use)`}</summary>
        <div class="settings">
          {MORE.map((option) => (
            <JobOption editor={editor} option={option} />
          ))}
        </div>
      </details>
      <Refusal faults={editor.faults} section="options" />
    </section>
  );
}
