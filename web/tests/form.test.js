// The form's changes as plain functions: edits of a pasted list, and the end of the example.

import assert from "node:assert/strict";
import { test } from "node:test";

import { load, seeded } from "./support.js";

const { BLANK_FORM, withOption, withRows } = await load("form/form");
const { withChoices, withRowAs } = await load("form/choices");
const { textOf, withText } = await load("form/pasted");
const { EXAMPLE, withField, withoutSpentExample } = await load("form/example");

function leftOut(text, number) {
  const form = withText({ ...BLANK_FORM }, text);
  const [{ name, choices }] = form.parts.sources;
  return withChoices(form, "parts", name, withRowAs(choices, number, "left out"));
}

const chosenRows = (form) => Object.keys(form.parts.sources[0].choices.rows).map(Number);

test("a choice follows its line through random edits of the others", () => {
  const next = seeded(7);
  for (let round = 0; round < 200; round++) {
    const lines = ["Part,Length", "a,1", "b,2", "marked,3", "c,4", "d,5", "e,6", "f,7"];
    let form = leftOut(lines.join("\n"), 4);
    for (let edit = 0; edit < 4; edit++) {
      const at = next(0, lines.length);
      const removed = lines[at] === "marked,3" ? [] : lines.splice(at, next(0, 2));
      const added = [[], [""], [`new ${edit},9`], removed][next(0, 4)];
      lines.splice(next(0, lines.length + 1), 0, ...added);
      form = withText(form, lines.join("\n"));
      assert.deepEqual(chosenRows(form), [lines.indexOf("marked,3") + 1], lines.join("|"));
    }
  }
});

test("a choice stays while its row is corrected, and goes when the row is replaced", () => {
  const form = leftOut("Part,Length\nRail,600\nStile,400\nPost,900", 3);
  const after = (line) => chosenRows(withText(form, textOf(form).replace("Stile,400", line)));
  assert.deepEqual(after("Stile,450"), [3]);
  assert.deepEqual(after("Stile,400,"), [3]);
  assert.deepEqual(after("Brace,700"), []);
  assert.deepEqual(after("B"), []);
  assert.deepEqual(after(""), []);
});

test("the caret tells which of two equal lines was removed", () => {
  const form = leftOut("Length\n600\n600\n900", 3);
  assert.deepEqual(chosenRows(withText(form, "Length\n600\n900", "Length\n".length)), [2]);
  assert.deepEqual(chosenRows(withText(form, "Length\n600\n900", "Length\n600\n".length)), []);
  assert.deepEqual(chosenRows(withText(form, "Length\n600\n900", "Length\n600".length)), []);
});

test("unticked materials go with the list that had them", () => {
  const form = {
    ...withText(BLANK_FORM, "Profile,Length\nOak,6\nAsh,4"),
    skippedMaterials: ["Oak"],
  };
  assert.deepEqual(withText(form, `${textOf(form)}\nElm,5`).skippedMaterials, ["Oak"]);
  assert.deepEqual(withText(form, "Profile,Length\nOak,9\nElm,5").skippedMaterials, []);
});

test("only what the user has set outlives the example, wherever its row has moved", () => {
  const [, second, third] = EXAMPLE.stock.rows;
  const rows = [{ length: "4000", price: "42.50" }, withField(third, "length", "6100"), second];
  const form = withOption(withRows(EXAMPLE, "stock", rows), "kerf", "3");
  const real = withoutSpentExample(withText(form, "length\n1000"));
  assert.deepEqual(real.stock.rows, [{ length: "4000", price: "42.50" }, { length: "6100" }]);
  assert.deepEqual(real.options, { kerf: "3" });
});
