/** The columns of a table, each with its role and the control that changes that. */

import type { JSX } from "preact";

import { withRole } from "../form/choices";
import type { Choices, ListName, Table } from "../protocol";

interface Props {
  list: ListName;
  table: Table;
  choices: Choices;
  choose: (choices: Choices) => void;
}

export function Columns({ list, table, choices, choose }: Props): JSX.Element {
  const prefix = list === "stock" ? "stock " : "";
  return (
    <>
      {table.columns.length > 0 && (
        <table class="columns">
          <thead>
            <tr>
              <th>Column</th>
              <th>First value</th>
              <th>Read as</th>
            </tr>
          </thead>
          <tbody>
            {table.columns.map((column) => (
              <tr key={column.index}>
                <th scope="row">
                  <b>{column.letter}</b> {column.header}
                </th>
                <td>{column.example}</td>
                <td>
                  <select
                    aria-label={`Read ${prefix}column ${column.letter} as`}
                    value={column.role}
                    disabled={table.outdated === "all"}
                    onChange={({ currentTarget: { value } }) =>
                      choose(withRole(choices, table, column, value))
                    }
                  >
                    <option value="">not used</option>
                    {table.roles.map(({ name }) => (
                      <option value={name}>{name.replace("_", " ")}</option>
                    ))}
                  </select>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {Object.keys(choices.columns).length > 0 && (
        <button type="button" onClick={() => choose({ ...choices, columns: {} })}>
          Reset the {prefix}columns
        </button>
      )}
    </>
  );
}
