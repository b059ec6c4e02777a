/** Stores the form whenever it changes, and follows what other tabs do to the storage. */

import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { formOfFile, isEmpty } from "../form/form";
import type { Bytes, Form } from "../protocol";
import { type Draft, forget, isStored, otherDrafts, storeDraft, storeJob } from "./storage";

export interface Keeping {
  /** Whether the job would be there after a reload. */
  isKept: boolean;
  /** The jobs of other tabs and of earlier visits. */
  others: Draft[];
  forget: (draft: Draft) => void;
}

/** `isChanged` is false while the form is the one that the page started with, which needs no copy. */
export function useKeeping(form: Form, json: Bytes | null, isChanged: boolean): Keeping {
  const [isKept, setKept] = useState(true);
  const [others, setOthers] = useState<Draft[]>([]);

  useLayoutEffect(() => {
    if (!isChanged) return;
    // A large workbook may hold a short list, and then the job's JSON finds room in its place.
    const storeAsJson = (bytes: Bytes): boolean =>
      storeDraft(formOfFile({ name: "job.json", bytes }));
    setKept(storeDraft(form) || (json !== null && storeAsJson(json)));
    if (json !== null) storeJob(json);
  }, [form, json, isChanged]);

  const list = (): void => setOthers(otherDrafts().filter((draft) => !isEmpty(draft.form)));
  useEffect(() => {
    const hear = (): void => {
      list();
      if (isChanged) setKept(isStored());
    };
    list();
    addEventListener("storage", hear);
    return (): void => removeEventListener("storage", hear);
  }, [isChanged]);

  const drop = ({ key }: Draft): void => {
    forget(key);
    list();
  };
  return { isKept, others, forget: drop };
}
