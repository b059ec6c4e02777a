/** The keys of a JSON file that no control holds, and the few changes that the page makes to them. */

import type { Bytes, Form, Source } from "../protocol";

/** A key, with its value as it is written. Parsing the value would round its long numbers. */
type Member = [key: string, raw: string];

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]:,]/g;

/** The form is rendered on each keystroke, and a file may be large. */
const membersByContent = new WeakMap<Bytes, Member[]>();

function split(text: string): Member[] {
  if (!text.trimStart().startsWith("{")) return [];
  try {
    JSON.parse(text);
  } catch {
    // The reader tells what is wrong with the file.
    return [];
  }
  const members: Member[] = [];
  let depth = 0;
  let key: string | null = null;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (depth === 1 && key === null && token.startsWith('"')) {
      key = JSON.parse(token) as string;
    } else if (depth === 1 && token === ":") {
      start = index + 1;
    } else if (depth === 1 && key !== null && (token === "," || token === "}")) {
      members.push([key, text.slice(start, index).trim()]);
      key = null;
    }
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth--;
  }
  return members;
}

/** There are none unless `content` is a JSON object. */
function membersOf(content: Source["content"]): Member[] {
  if (typeof content === "string") return split(content);
  const members = membersByContent.get(content) ?? split(new TextDecoder().decode(content));
  membersByContent.set(content, members);
  return members;
}

/** The keys that say anything. */
export function keysOf(content: Source["content"]): string[] {
  const filled = membersOf(content).filter(([, raw]) => !/^(null|\[\s*\])$/.test(raw));
  return filled.map(([key]) => key);
}

/** Whether it has a list of parts. A file without one is a shop's, and speaks for the other lists. */
export function hasItems({ content }: Source): boolean {
  return membersOf(content).some(([key]) => key === "items");
}

/** The value of `key` as a list, since a key that repeats may also have a single value. */
export function valuesOf({ content }: Source, key: string): string[] {
  const raws = membersOf(content).flatMap(([other, raw]) => (other === key ? [raw] : []));
  const values = raws.flatMap((raw): unknown => JSON.parse(raw));
  return values.filter((it) => typeof it === "string" || typeof it === "number").map(String);
}

/** Changes the page's copy of a file of parts. With no `values`, the key goes. */
export function withValues(form: Form, name: string, key: string, values: string[]): Form {
  const changed = (source: Source): Source => {
    const members = membersOf(source.content).filter(([other]) => other !== key);
    if (values.length > 0) members.push([key, JSON.stringify(values)]);
    const lines = members.map(([key, raw]) => `  ${JSON.stringify(key)}: ${raw}`);
    const text = `{\n${lines.join(",\n")}\n}\n`;
    const content = typeof source.content === "string" ? text : new TextEncoder().encode(text);
    return { ...source, content };
  };
  const sources = form.parts.sources.map((it) => (it.name === name ? changed(it) : it));
  return { ...form, parts: { ...form.parts, sources } };
}
