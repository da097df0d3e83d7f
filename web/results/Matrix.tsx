/** Table 4 or 5, with one cell marked. */
import type { ComponentChildren, VNode } from "preact";
import type { Reference } from "../engine/contracts";

interface Props {
  caption: string;
  reference: Reference;
  row: number;
  column: number;
  /** What a cell holds; rows and columns count from 1. */
  cell: (row: number, column: number) => ComponentChildren;
}

/** A row or column by its first designator. 11K3F3E is printed with "or less". */
export const lineName = (designators: string[]): string =>
  `${designators[0] === "11K3F3E" ? "≤ " : ""}${designators[0]}`;

export const Matrix = ({ caption, reference, row, column, cell }: Props): VNode => (
  <table class="matrix">
    <caption>{caption}</caption>
    <thead>
      <tr>
        <th scope="col">25 kHz ↓</th>
        {reference.columns.map((names, c) => (
          <th
            key={names[0]}
            scope="col"
            title={names.join(", ")}
            class={c + 1 === column ? "on" : undefined}
          >
            {lineName(names)}
          </th>
        ))}
      </tr>
    </thead>
    <tbody>
      {reference.rows.map((names, r) => (
        <tr key={names[0]}>
          <th scope="row" title={names.join(", ")} class={r + 1 === row ? "on" : undefined}>
            {lineName(names)}
          </th>
          {reference.columns.map((others, c) => {
            const marked = r + 1 === row && c + 1 === column;
            return (
              <td
                key={others[0]}
                class={marked ? "marked" : undefined}
                aria-current={marked || undefined}
              >
                {cell(r + 1, c + 1)}
              </td>
            );
          })}
        </tr>
      ))}
    </tbody>
  </table>
);
