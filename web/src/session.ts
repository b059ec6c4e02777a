/** What the engine has said about the form: how it reads, and its plan. */

import { useEffect, useRef, useState } from "preact/hooks";

import { formOfFile, formOfJob, hasParts } from "./form/form";
import type {
  Bytes,
  Event,
  Fault,
  Form,
  Plan,
  Report,
  ReportName,
  Survey,
  Upload,
} from "./protocol";
import { Runner } from "./runner";

/** Milliseconds from the last keystroke to reading the form. */
const TYPING_PAUSE = 250;
/** Milliseconds that Stop waits for a first plan. */
const FIRST_PLAN_WAIT = 2000;

export interface Reading {
  /** Of the last form that was read, so that the controls stay in place while typing. */
  survey: Survey | null;
  /** The form that the rest is about. */
  form: Form | null;
  faults: Fault[];
  job: { materials: (string | null)[]; json: Bytes } | null;
}

export interface Solve {
  form: Form;
  phase: "running" | "stopped" | "ended";
  plan: (Plan & { bytes: Bytes }) | null;
  /** The plan as a page, unless it is far too long to show. */
  html: Bytes | null;
}

export interface Session {
  reading: Reading;
  solve: Solve | null;
  start: (form: Form) => void;
  stop: () => void;
  /** By the name of a source of parts, the first row to show. It is no part of the job. */
  firstRows: Record<string, number>;
  showFrom: (name: string, row: number) => void;
}

/** What the latest solve's events and Stop must know of each other. */
interface Run {
  form: Form | null;
  firstRows?: Session["firstRows"];
  hasPlan: boolean;
  mustStop: boolean;
}

const reader = new Runner();
const solver = new Runner();
const writer = new Runner();
const opener = new Runner();

export function describeFailure(failure: string): string {
  return `onecut broke off, most likely for lack of memory. The command may manage this job. (${failure})`;
}

/** Has one report of a solve's plan written. It rejects with a message for the user. */
export function writeReport(
  { form, plan }: Solve,
  name: ReportName,
): Promise<Report & { bytes: Bytes }> {
  return new Promise((resolve, reject) => {
    writer.start(
      { task: { kind: "report", name }, form, ...(plan && { plans: plan.bytes }) },
      (event) => {
        if (event.kind === "report") resolve(event);
        if (event.kind === "refusal") reject(new Error(event.faults[0]?.text));
        if (event.kind === "end") reject(new Error(describeFailure(event.failure ?? "")));
      },
    );
  });
}

/** The form that holds a saved job. It rejects with a message for the user. */
export function openJob(file: Upload): Promise<Form> {
  const form = formOfFile(file);
  // The remedies for a list name controls that it gets only once it is among the parts.
  const advice = /\.json$/i.test(file.name)
    ? ""
    : ". Open job is for what Save job wrote. Add a list with Parts file.";
  return new Promise((resolve, reject) => {
    opener.start({ task: { kind: "open" }, form }, (event) => {
      if (event.kind === "opened") resolve(event.job ? formOfJob(event.job) : form);
      if (event.kind === "refusal") reject(new Error(`${event.faults[0]?.text ?? ""}${advice}`));
      if (event.kind === "end") reject(new Error(describeFailure(event.failure ?? "")));
    });
  });
}

function heard(reading: Reading, form: Form, event: Event): Reading {
  const now = reading.form === form ? reading : { ...reading, form, faults: [], job: null };
  if (event.kind === "survey") return { ...now, survey: event };
  if (event.kind === "refusal") return { ...now, faults: event.faults };
  if (event.kind === "job") {
    return { ...now, job: { materials: event.materials, json: event.bytes } };
  }
  if (event.kind === "end" && event.failure !== null) {
    const text = describeFailure(event.failure);
    return { ...now, faults: [{ section: "parts", control: "", text, isDue: true }] };
  }
  return reading;
}

export function useSession(form: Form): Session {
  const [reading, setReading] = useState<Reading>({
    survey: null,
    form: null,
    faults: [],
    job: null,
  });
  const [solve, setSolve] = useState<Solve | null>(null);
  const [firstRows, setFirstRows] = useState<Session["firstRows"]>({});
  const latest = useRef(form);
  const run = useRef<Run>({ form: null, hasPlan: false, mustStop: false });
  latest.current = form;

  const hear = (form: Form, event: Event): void => {
    if (form === latest.current) setReading((reading) => heard(reading, form, event));
  };

  useEffect(() => {
    const timer = setTimeout(() => {
      // A solve reads the form too.
      if (run.current.form === form && run.current.firstRows === firstRows) return;
      reader.start({ task: { kind: "read" }, form, firstRows }, (event) => {
        if (event.kind !== "refusal" || hasParts(form)) hear(form, event);
      });
    }, TYPING_PAUSE);
    return (): void => clearTimeout(timer);
  }, [form, firstRows]);

  const update = (change: Partial<Solve>): void =>
    setSolve((solve) => (solve?.phase === "running" ? { ...solve, ...change } : solve));

  const halt = (): void => {
    solver.stop();
    update({ phase: "stopped" });
  };

  const start = (form: Form): void => {
    const state: Run = { form, firstRows, hasPlan: false, mustStop: false };
    run.current = state;
    let html: Bytes | null = null;
    reader.stop();
    setSolve({ form, phase: "running", plan: null, html });
    solver.start({ task: { kind: "solve" }, form, firstRows }, (event) => {
      hear(form, event);
      if (event.kind === "report") {
        html = event.bytes;
      } else if (event.kind === "plan") {
        update({ plan: event, html });
        state.hasPlan = true;
        if (state.mustStop) halt();
      } else if (event.kind === "end") {
        update({ phase: event.failure === null ? "ended" : "stopped" });
      }
    });
  };

  const stop = (): void => {
    const state = run.current;
    state.mustStop = true;
    if (state.hasPlan) {
      halt();
    } else {
      setTimeout(() => {
        if (run.current === state) halt();
      }, FIRST_PLAN_WAIT);
    }
  };

  const showFrom = (name: string, row: number): void => setFirstRows({ ...firstRows, [name]: row });

  return { reading, solve, start, stop, firstRows, showFrom };
}
