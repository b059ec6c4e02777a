/** The doubts that a job was saved with. The form holds them, or the job's file if it stayed one. */

import type { Form } from "../protocol";
import { valuesOf, withValues } from "./json-source";

export function savedDoubts(form: Form): string[] {
  const inFiles = form.parts.sources.flatMap((source) => valuesOf(source, "doubts"));
  return [...new Set([...form.doubts, ...inFiles])];
}

export function withoutDoubt(form: Form, doubt: string): Form {
  const others = (doubts: string[]): string[] => doubts.filter((other) => other !== doubt);
  const holders = form.parts.sources.filter((it) => valuesOf(it, "doubts").includes(doubt));
  return holders.reduce(
    (form, source) => withValues(form, source.name, "doubts", others(valuesOf(source, "doubts"))),
    { ...form, doubts: others(form.doubts) },
  );
}
