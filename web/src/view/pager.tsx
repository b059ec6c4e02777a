/** Moves through rows that are too many to show at once. */

import type { JSX } from "preact";

interface Props {
  /** What the rows are, for a screen reader. */
  label: string;
  /** The numbers of the first and the last row that are shown. */
  first: number;
  last: number;
  count: number;
  pageSize: number;
  hasEarlier: boolean;
  hasLater: boolean;
  showFrom: (row: number) => void;
}

export function Pager(props: Props): JSX.Element {
  const { first, last, showFrom } = props;
  const jump = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const row = Number(currentTarget.value);
    if (Number.isInteger(row) && row >= 1 && row < 2 ** 31) showFrom(row);
  };
  return (
    <div class="actions pager" role="group" aria-label={props.label}>
      <button
        type="button"
        disabled={!props.hasEarlier}
        onClick={() => showFrom(Math.max(1, first - props.pageSize))}
      >
        Earlier rows
      </button>
      <button type="button" disabled={!props.hasLater} onClick={() => showFrom(last + 1)}>
        Later rows
      </button>
      <input aria-label="Go to row" placeholder="go to" inputMode="numeric" onInput={jump} />
      <small>
        {first} to {last}, of {props.count} rows
      </small>
    </div>
  );
}
