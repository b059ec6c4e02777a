/** The kerf, and the other rules one step away. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { Settings } from "../protocol";
import { type Editor, Refusal, Setting } from "./controls";

interface Rule {
  name: keyof Settings;
  label: string;
  hint: string;
  placeholder?: string;
  options?: [string, string][];
}

const MORE: Rule[] = [
  { name: "trim", label: "Trim", hint: "Taken off the start of each bar" },
  { name: "endTrim", label: "End trim", hint: "Lost at the far end, in the clamp" },
  { name: "maxPieces", label: "Most pieces", hint: "In one bar" },
  {
    name: "forbiddenLeftover",
    label: "Forbidden leftover",
    hint: "A range such as 50..500, or 50..",
  },
  { name: "weight", label: "Weight", hint: "Such as 22.4kg/m or 15lb/ft" },
  { name: "splice", label: "Splice lap", hint: "Joins parts that fit no bar; 0 is a butt joint" },
  { name: "minSegment", label: "Shortest segment", hint: "Of a spliced part" },
  {
    name: "nestMitres",
    label: "Nest mitres",
    hint: "The depth of a section that can be turned over",
  },
  { name: "square", label: "Square end", hint: "Its angle in the list: 0 or 90" },
  { name: "round", label: "Round to", hint: "Parts go up to this step, and stock down" },
  {
    name: "partial",
    label: "If stock runs out",
    hint: "A partial plan lists what stays uncut",
    options: [
      ["", "no plan"],
      ["yes", "partial plan"],
    ],
  },
  { name: "setupCost", label: "Set-up cost", hint: "The price of each distinct pattern" },
  {
    name: "tidy",
    label: "Tidying",
    hint: "The effort on fewer patterns",
    options: [
      ["", "quick"],
      ["thorough", "thorough"],
    ],
  },
  { name: "gap", label: "Gap (%)", hint: "End once the plan is proven this close" },
  { name: "timeLimit", label: "Time limit (s)", hint: "Or inf, for none", placeholder: "60" },
];

export function Rules({ editor }: { editor: Editor }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const inUse = MORE.filter(({ name }) => editor.form.settings[name].trim() !== "");
  const hasFault = MORE.some(({ name }) => editor.faults.some(({ control }) => control === name));
  return (
    <section aria-labelledby="rules-title">
      <h2 id="rules-title">Saw</h2>
      <div class="settings">
        <Setting
          editor={editor}
          name="kerf"
          label="Kerf"
          hint="The width of a cut. By material: 3; Alu=1"
        />
        <Setting
          editor={editor}
          name="minOffcut"
          label="Shortest offcut"
          hint="Anything shorter is scrap"
        />
      </div>
      <details
        open={isOpen || hasFault}
        onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      >
        <summary>More rules{inUse.length > 0 && ` (${inUse.length} in use)`}</summary>
        <div class="settings">
          {MORE.map((rule) => (
            <Setting editor={editor} {...rule} />
          ))}
        </div>
      </details>
      <Refusal faults={editor.faults} section="settings" />
    </section>
  );
}
