/** The rows of a source of parts, each with what it was read as and the control that changes that. */

import type { JSX } from "preact";

import { withRowAs } from "../form/choices";
import type { Choices, RowKind, Table } from "../protocol";
import { Pager } from "./pager";

const KINDS: RowKind[] = ["header", "part", "left out"];

interface Props {
  table: Table;
  choices: Choices;
  choose: (choices: Choices) => void;
  showFrom: (row: number) => void;
}

export function FileRows({ table, choices, choose, showFrom }: Props): JSX.Element {
  const { rows, rowCount, rowsBefore } = table;
  const first = rows[0]?.number ?? 0;
  return (
    <>
      {rows.length > 0 && (
        <div key={first} class="file-rows" role="region" aria-label="Rows of the list" tabIndex={0}>
          <table>
            <tbody>
              {rows.map(({ number, kind, cells }) => (
                <tr key={number} data-kind={kind}>
                  <th scope="row">{number}</th>
                  <td>
                    <select
                      aria-label={`Read row ${number} as`}
                      value={kind}
                      disabled={table.outdated !== undefined}
                      onChange={({ currentTarget: { value } }) =>
                        choose(withRowAs(choices, number, value as RowKind))
                      }
                    >
                      {KINDS.map((kind) => (
                        <option value={kind}>{kind}</option>
                      ))}
                    </select>
                  </td>
                  {cells.map((cell) => (
                    <td>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {rowCount > rows.length && (
        <Pager
          label="Rows to show"
          first={first}
          last={rows.at(-1)?.number ?? 0}
          count={rowCount}
          pageSize={table.pageSize}
          hasEarlier={rowsBefore > 0}
          hasLater={rowsBefore + rows.length < rowCount}
          showFrom={showFrom}
        />
      )}
      {Object.keys(choices.rows).length > 0 && (
        <button type="button" onClick={() => choose({ ...choices, rows: {} })}>
          Reset the rows
        </button>
      )}
    </>
  );
}
