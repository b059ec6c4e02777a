/** The one-cut model of one material. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import { download } from "../files";
import type { Event, Form, Model, ModelChoice } from "../protocol";
import { Runner } from "../runner";
import { describeFailure } from "../session";

/** Of a longer text, only the start is shown. */
const MAX_SHOWN = 60_000;

const modeller = new Runner();

type Outcome = string | (Model & Event);

interface Props {
  form: Form;
  /** Absent while the form is no job. */
  materials: (string | null)[] | undefined;
}

export function ModelView({ form, materials }: Props): JSX.Element {
  const [choice, setChoice] = useState<ModelChoice>({ material: 0, reduced: false, format: "lp" });
  const [outcome, setOutcome] = useState<Outcome>("");
  const material = choice.material < (materials?.length ?? 0) ? choice.material : 0;
  const isJob = materials !== undefined;

  useEffect(() => {
    setOutcome(isJob ? "Building the model…" : "The model needs parts and stock that can be read.");
    if (!isJob) return;
    modeller.start({ task: { kind: "model", ...choice, material }, form }, (event) => {
      if (event.kind === "model") setOutcome(event);
      if (event.kind === "noModel") setOutcome(event.reason);
      if (event.kind === "end" && event.failure) setOutcome(describeFailure(event.failure));
    });
    return (): void => modeller.stop();
  }, [form, isJob, choice, material]);

  const select = (
    label: string,
    captions: string[],
    chosen: number,
    choose: (at: number) => Partial<ModelChoice>,
  ): JSX.Element => (
    <div class="setting">
      <label for={label}>{label}</label>
      <select
        id={label}
        value={chosen}
        onChange={({ currentTarget }) =>
          setChoice({ ...choice, ...choose(currentTarget.selectedIndex) })
        }
      >
        {captions.map((caption, at) => (
          <option value={at}>{caption}</option>
        ))}
      </select>
    </div>
  );
  const formats = ["lp", "cplex", "mps"] as const;
  const names = (materials ?? []).map((name) => name ?? "no material");
  return (
    <div class="model">
      <div class="settings">
        {names.length > 1 && select("Material", names, material, (at) => ({ material: at }))}
        {select("Form", ["textbook", "reduced"], Number(choice.reduced), (at) => ({
          reduced: at === 1,
        }))}
        {select("Syntax", ["LP", "CPLEX", "MPS"], formats.indexOf(choice.format), (at) => ({
          format: formats[at],
        }))}
      </div>
      {typeof outcome === "string" ? (
        <p class="notice">{outcome}</p>
      ) : (
        <Parts model={outcome} file={choice.format === "mps" ? "model.mps" : "model.lp"} />
      )}
    </div>
  );
}

function Parts({ model, file }: { model: Model & Event; file: string }): JSX.Element {
  const some = (shown: string[], count: number, separator: string): string =>
    [...shown, ...(count > shown.length ? [`… and ${count - shown.length} more`] : [])].join(
      separator,
    );
  return (
    <>
      <p>
        Dyckhoff&apos;s one-cut model: {model.variableCount} variables and {model.rowCount} rows.
        Sizes count in units of {model.unit}, with one kerf added.
      </p>
      <Listing title="The onecut! call" text={model.call} />
      <Listing title="Residuals" text={some(model.residuals, model.residualCount, ", ")} />
      <Listing title="Rows" text={some(model.rows, model.rowCount, "\n")} />
      <Listing
        title="File"
        text={new TextDecoder().decode(model.bytes)}
        save={() => download(file, model.bytes)}
      />
    </>
  );
}

function Listing(props: { title: string; text: string; save?: () => void }): JSX.Element {
  const { title, text, save } = props;
  const [copied, setCopied] = useState<[string, string] | null>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied([text, "Copied"]);
    } catch {
      setCopied([text, "Not allowed: select the text"]);
    }
  };
  return (
    <section aria-label={title}>
      <div class="actions">
        <h3>{title}</h3>
        <button type="button" onClick={() => void copy()}>
          {copied?.[0] === text ? copied[1] : "Copy"}
        </button>
        {save && (
          <button type="button" onClick={save}>
            Download
          </button>
        )}
        {text.length > MAX_SHOWN && <small>Only the start is shown.</small>}
      </div>
      <pre tabIndex={0}>{text.slice(0, MAX_SHOWN)}</pre>
    </section>
  );
}
