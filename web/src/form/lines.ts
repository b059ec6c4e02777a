/** Follows the lines of a text through an edit. It compares texts, as a paste may replace them all. */

/** For each line that an edit kept, its index before the edit and after it. */
export type Moves = Map<number, number>;

const SEPARATOR = /[\t,;|]/;

/** How many entries from the start of both lists agree, up to `limit`. */
function sharedStart(a: ArrayLike<string>, b: ArrayLike<string>, limit: number): number {
  let count = 0;
  while (count < limit && a[count] === b[count]) count++;
  return count;
}

/** How many entries from the end of both lists agree, up to `limit`. */
function sharedEnd(a: ArrayLike<string>, b: ArrayLike<string>, limit: number): number {
  let count = 0;
  while (count < limit && a[a.length - 1 - count] === b[b.length - 1 - count]) count++;
  return count;
}

/** Whether `after` is still the line `before`: the change is one keystroke, or within one cell. */
function isRetyped(before: string, after: string): boolean {
  const shorter = Math.min(before.length, after.length);
  const start = sharedStart(before, after, shorter);
  const end = sharedEnd(before, after, shorter - start);
  const changed = before.slice(start, before.length - end) + after.slice(start, after.length - end);
  const isOneCell = SEPARATOR.test(before) && !SEPARATOR.test(changed);
  return start + end > 0 && (changed.length === 1 || isOneCell);
}

/** The indices from `start` to `end`, by the line that stands there. */
function places(lines: string[], start: number, end: number): Map<string, number[]> {
  const found = new Map<string, number[]>();
  lines.slice(start, end).forEach((line, at) => {
    const indices = found.get(line) ?? [];
    indices.push(start + at);
    found.set(line, indices);
  });
  return found;
}

/** `caret` is where the edit ended in the new text. It tells equal lines apart. */
export function follow(oldText: string, newText: string, caret: number): Moves {
  const before = oldText.split("\n");
  const after = newText.split("\n");
  const shorter = Math.min(before.length, after.length);
  const linesFromCaret = `\n${newText}`.slice(caret).split("\n").length - 1;
  const behindCaret = sharedEnd(before, after, Math.min(shorter, linesFromCaret));
  const start = sharedStart(before, after, shorter - behindCaret);
  const end = sharedEnd(before, after, shorter - start);

  const moves: Moves = new Map();
  for (let at = 0; at < start; at++) moves.set(at, at);
  for (let at = 1; at <= end; at++) moves.set(before.length - at, after.length - at);
  const isOneLine = before.length === after.length && start + end === shorter - 1;
  if (isOneLine && isRetyped(before[start] ?? "", after[start] ?? "")) moves.set(start, start);

  const newPlaces = places(after, start, after.length - end);
  for (const [line, from] of places(before, start, before.length - end)) {
    const to = newPlaces.get(line) ?? [];
    // If equal lines have come or gone, nothing shows which of them is which.
    if (to.length === from.length) from.forEach((at, nth) => moves.set(at, to[nth] ?? at));
  }
  return moves;
}

/** Whether most lines of the shorter text are in the other. Two lists may well share a header. */
export function isSameList(oldText: string, newText: string, moves: Moves): boolean {
  const isFilled = (line = ""): boolean => line.trim() !== "";
  const before = oldText.split("\n");
  const counts = [before, newText.split("\n")].map((lines) => lines.filter(isFilled).length);
  const kept = [...moves.keys()].filter((at) => isFilled(before[at]));
  return kept.length * 2 > Math.min(...counts);
}
