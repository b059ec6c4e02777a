/** Solve and Stop, the verdict, and the plan or the model under them. */

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";

import { hasParts } from "../form/form";
import type { Fault, Form } from "../protocol";
import type { Reading, Solve } from "../session";
import { Lines } from "./controls";
import { ModelView } from "./model";
import { PlanView } from "./plan";

interface Props {
  form: Form;
  faults: Fault[];
  job: Reading["job"];
  solve: Solve | null;
  stop: () => void;
}

/** The verdict, and the class that colours it. */
function verdict({ form, faults, solve }: Props): [string, string] {
  if (solve?.form === form && solve.plan) {
    const prefix = { running: "Searching. ", stopped: "Stopped. ", ended: "" }[solve.phase];
    const tone =
      solve.plan.isDoubted && solve.plan.reasons.length === 0 ? "doubted" : solve.plan.status;
    const isUnproven = solve.plan.status === "feasible";
    return [(isUnproven ? prefix : "") + solve.plan.verdict, tone];
  }
  if (faults.length > 0) return ["No plan yet: see the message beside the input.", ""];
  if (!hasParts(form)) return ["Enter the parts and the stock, then press Solve.", ""];
  if (solve?.form !== form) return ["The job has changed. Press Solve.", ""];
  return [solve.phase === "running" ? "Searching…" : "Stopped before there was a plan.", ""];
}

export function Result(props: Props): JSX.Element {
  const { form, job, solve } = props;
  const [view, setView] = useState("Plan");
  const solveButton = useRef<HTMLButtonElement>(null);
  const [text, tone] = verdict(props);
  const isRunning = solve?.phase === "running";
  const isStale = solve?.form !== form;
  const stop = (): void => {
    props.stop();
    solveButton.current?.focus();
  };
  return (
    <div class="result">
      <div class="bar">
        <button ref={solveButton} type="submit" form="job" class="primary">
          Solve
        </button>
        <button type="button" disabled={!isRunning} onClick={stop}>
          Stop
        </button>
        <p role="status" class={tone} aria-busy={isRunning}>
          {text}
        </p>
        <div class="views" role="group" aria-label="View">
          {["Plan", "Model"].map((name) => (
            <button type="button" aria-pressed={view === name} onClick={() => setView(name)}>
              {name}
            </button>
          ))}
        </div>
      </div>
      {view === "Plan" && (isStale || !solve.plan) && (
        <p class="on-paper">There is no plan for the job as it stands. Press Solve, then print.</p>
      )}
      {view === "Model" ? (
        <ModelView form={form} materials={job?.materials} />
      ) : (
        <>
          <Lines title="Why" lines={isStale ? [] : (solve.plan?.reasons ?? [])} />
          <PlanView solve={solve} isStale={isStale} />
        </>
      )}
    </div>
  );
}
