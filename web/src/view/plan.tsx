/** The plan as the engine wrote it, and the ways to take it away. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { download, print } from "../files";
import type { Bytes, ReportName } from "../protocol";
import { type Solve, writeReport } from "../session";
import { Lines } from "./controls";

/** Laying out a longer report would hold up the page. */
const MAX_SHOWN_BYTES = 400_000;

const DOWNLOADS: [ReportName, string, string][] = [
  ["xlsx", "xlsx", "plan.xlsx"],
  ["csv", "CSV", "plan.csv"],
  ["json", "JSON", "plan.json"],
  ["svg", "SVG", "plan.svg"],
  ["html", "HTML", "plan.html"],
  ["rack", "Rack after the job", "rack.csv"],
  ["certificate", "Certificate", "proof.json"],
];

export function PlanView(props: { solve: Solve | null; isStale: boolean }): JSX.Element | null {
  const { solve, isStale } = props;
  const [isWriting, setWriting] = useState(false);
  /** What the last report had to say, and the plan that it was about. */
  const [told, setTold] = useState<{ plan: Solve["plan"]; lines: string[] } | null>(null);
  if (!solve?.plan?.bytes.length) return null;
  const { html, plan } = solve;
  const button = (name: ReportName, caption: string, use: (bytes: Bytes) => void): JSX.Element => {
    const write = async (): Promise<void> => {
      setWriting(true);
      try {
        const { bytes, notes } = await writeReport(solve, name);
        use(bytes);
        setTold({ plan, lines: notes });
      } catch (error) {
        setTold({ plan, lines: [(error as Error).message] });
      }
      setWriting(false);
    };
    return (
      <button type="button" disabled={isStale || isWriting} onClick={() => void write()}>
        {caption}
      </button>
    );
  };
  return (
    <>
      <div class="actions takeaways">
        {button("html", "Print plan", print)}
        {button("labels", "Print labels", print)}
        <span class="actions" role="group" aria-label="Download">
          <small aria-hidden="true">Download</small>
          {DOWNLOADS.map(([name, caption, file]) =>
            button(name, caption, (bytes) => download(file, bytes)),
          )}
        </span>
      </div>
      {isWriting && <p class="notice">Writing…</p>}
      <div class="doubts">
        <Lines title="About that file" lines={told?.plan === plan ? told.lines : []} />
      </div>
      {html === null || html.length > MAX_SHOWN_BYTES ? (
        <p class="notice">This plan is too long to show here. Print it, or download it.</p>
      ) : (
        <Paper html={html} isStale={isStale} />
      )}
    </>
  );
}

/** A shadow root keeps the report's styles to itself, and lets it flow across printed pages. */
function Paper({ html, isStale }: { html: Uint8Array; isStale: boolean }): JSX.Element {
  const host = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: "open" });
    const report = new DOMParser().parseFromString(new TextDecoder().decode(html), "text/html");
    root?.replaceChildren(...report.querySelectorAll("head > style"), report.body);
  }, [html]);
  return <article ref={host} class={isStale ? "paper stale" : "paper"} aria-label="Plan" />;
}
