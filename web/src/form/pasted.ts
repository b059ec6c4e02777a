/** The text box as a source of parts, whose choices follow their rows through each edit. */

import type { Choices, Form, Source } from "../protocol";
import { isFile, NO_CHOICES } from "./form";
import { follow, isSameList, type Moves } from "./lines";
import { PASTED, withoutSource, withSources } from "./sources";

function pasted(form: Form): Source | undefined {
  return form.parts.sources.find((source) => !isFile(source));
}

export function textOf(form: Form): string {
  const content = pasted(form)?.content;
  return typeof content === "string" ? content : "";
}

/** The reader numbers the rows of a text by their lines, from 1. */
function moved(choices: Choices, moves: Moves): Choices {
  const rows: Choices["rows"] = {};
  for (const [number, kind] of Object.entries(choices.rows)) {
    const to = moves.get(Number(number) - 1);
    if (to !== undefined) rows[to + 1] = kind;
  }
  return { ...choices, rows };
}

/** `caret` is where the edit ended in `text`. Another list starts without choices. */
export function withText(form: Form, text: string, caret = text.length): Form {
  const before = textOf(form);
  const moves = follow(before, text, caret);
  const isSame = isSameList(before, text, moves);
  const choices = isSame ? moved(pasted(form)?.choices ?? NO_CHOICES, moves) : NO_CHOICES;
  const own: Source[] = text === "" ? [] : [{ name: PASTED, content: text, choices }];
  const rest = isSame ? form : withoutSource(form, "parts", PASTED);
  return withSources(rest, "parts", [...own, ...form.parts.sources.filter(isFile)]);
}
