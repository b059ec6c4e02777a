/** The page: it holds the form, and passes it to the sections, the engine and the store. */

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

import { download, upload } from "../files";
import { carriedOver } from "../form/choices";
import { EXAMPLE } from "../form/example";
import { BLANK_FORM, formOfFile, hasParts } from "../form/form";
import { deliveryTo, sortedByName } from "../form/sources";
import { delivered, edited, replacedBy, undone, workspaceOf } from "../form/workspace";
import type { Workspace } from "../form/workspace";
import type { Fault, Form, ListName, Upload } from "../protocol";
import { openJob, useSession } from "../session";
import { useKeeping } from "../store/keeping";
import { restore, storedJob } from "../store/storage";
import { type Editor, FileButton, once } from "./controls";
import { OtherJobs } from "./other-jobs";
import { Parts } from "./parts";
import { Result } from "./result";
import { Rules } from "./rules";
import { Stock } from "./stock";

/** The page starts with a draft, or else with the stored job, or else with the example. */
function begin(): { form: Form; job: Upload | null } {
  const draft = restore();
  const job = draft ? null : storedJob();
  return { form: draft ?? (job ? formOfFile(job) : EXAMPLE), job };
}

export function App(): JSX.Element {
  const [first] = useState(begin);
  const [workspace, setWorkspace] = useState<Workspace>(() => workspaceOf(first.form));
  /** What became of a file that never reached the form. */
  const [fileFault, setFileFault] = useState<Fault | null>(null);
  const { form, superseded, guessedStock } = workspace;
  const { reading, solve, start, stop, showFrom } = useSession(form);
  const job = reading.form === form ? reading.job : null;
  const survey =
    reading.survey && reading.form && reading.form !== form
      ? carriedOver(reading.survey, reading.form, form)
      : reading.survey;
  const isDue = (fault: Fault): boolean => fault.isDue || solve?.form === form;
  const readFaults = reading.form === form ? reading.faults.filter(isDue) : [];
  const faults = fileFault ? [fileFault] : readFaults;
  const isChanged = useRef(false);
  isChanged.current ||= form !== first.form;
  const keeping = useKeeping(form, job?.json ?? null, isChanged.current);

  // Files arrive later than they are chosen, so each change starts from the latest workspace.
  const latest = useRef(workspace);
  const change = (to: (workspace: Workspace) => Workspace): void => {
    latest.current = to(latest.current);
    setWorkspace(latest.current);
    setFileFault(null);
  };
  const edit: Editor["edit"] = (to) => change(({ form }) => edited(to(form)));
  const switchJob = (to: (workspace: Workspace) => Workspace): void => {
    change(to);
    if (hasParts(latest.current.form)) start(latest.current.form);
  };
  const replace = (other: Form): void => switchJob((workspace) => replacedBy(workspace, other));

  const refuse = (section: ListName, error: unknown): void =>
    setFileFault({ section, control: "", text: (error as Error).message, isDue: true });
  /** Files that were dropped outside the stock come with no list. */
  const take = (list: ListName | null, files: File[]): void => {
    const deliver = (uploads: Upload[]): void => {
      const delivery = list ? deliveryTo(list, uploads) : sortedByName(uploads);
      const guessedStock = list ? [] : delivery.stock.map(({ name }) => name);
      change(({ form }) => ({ ...delivered(form, delivery), guessedStock }));
    };
    Promise.all(files.map(upload)).then(deliver, (error: unknown) =>
      refuse(list ?? "parts", error),
    );
  };
  const open = (file: Promise<Upload>): void => {
    file.then(openJob).then(replace, (error: unknown) => refuse("parts", error));
  };

  useEffect(() => {
    if (first.job === null) {
      if (hasParts(form)) start(form);
      return;
    }
    const show = (opened: Form): void => {
      if (latest.current.form === first.form) switchJob(() => workspaceOf(opened));
    };
    openJob(first.job).then(show, () => show(first.form));
  }, []);
  useEffect(() => {
    // Only the browser's usual answer to a file is replaced; dragged text still lands in its box.
    const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes("Files");
    document.ondragover = (event): boolean => !hasFiles(event);
    document.ondrop = (event): boolean => {
      const files = Array.from(event.dataTransfer?.files ?? []);
      const isOnStock = (event.target as Element).closest("[data-drop=stock]") !== null;
      if (files.length > 0) take(isOnStock ? "stock" : null, files);
      return files.length === 0;
    };
  }, []);
  useEffect(() => {
    if (solve?.form !== form && fileFault === null) return;
    document.getElementById("refusal")?.scrollIntoView({ block: "nearest" });
  }, [solve, reading.faults, fileFault]);

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    setFileFault(null);
    start(form);
  };
  const editor: Editor = { form, faults, edit };
  return (
    <>
      <header>
        <h1>onecut</h1>
        <p>The cheapest way to cut your list, with proof. Nothing leaves this device.</p>
        <nav class="actions" aria-label="Job">
          <button
            type="button"
            disabled={workspace.replaced.length === 0}
            onClick={once(() => switchJob(undone))}
          >
            Undo
          </button>
          <button type="button" onClick={() => replace(BLANK_FORM)}>
            New job
          </button>
          <FileButton label="Open job" take={([file]) => file && open(upload(file))} />
          <button
            type="button"
            disabled={!job}
            onClick={() => job && download("job.json", job.json)}
          >
            Save job
          </button>
          <button type="button" onClick={() => replace(EXAMPLE)}>
            Example
          </button>
        </nav>
      </header>
      <main>
        <form id="job" onSubmit={submit} noValidate>
          {form.fromExample && (
            <p class="notice">
              This example has made-up prices. Paste your own list over it, or choose a file.
            </p>
          )}
          {!keeping.isKept && reading.form === form && (
            <p class="notice">This browser cannot keep the job. Use Save job before you leave.</p>
          )}
          {guessedStock.length > 0 && (
            <p class="notice">Going by the name, this is stock: {guessedStock.join(", ")}.</p>
          )}
          {superseded && (
            <p class="notice">
              The new {superseded.names.join(", ")} replaced the one that was here.
              <button type="button" onClick={() => edit(() => superseded.both)}>
                Keep both
              </button>
            </p>
          )}
          <Parts
            editor={editor}
            survey={survey}
            take={(files) => take("parts", files)}
            open={(file) => open(Promise.resolve(file))}
            showFrom={showFrom}
          />
          <Stock editor={editor} survey={survey} take={(files) => take("stock", files)} />
          <Rules editor={editor} />
          <OtherJobs keeping={keeping} open={replace} />
        </form>
        <Result form={form} faults={faults} job={job} solve={solve} stop={stop} />
      </main>
    </>
  );
}
