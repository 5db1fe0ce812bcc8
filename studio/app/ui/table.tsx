import type { ReactNode } from 'react';
import { figure } from '../format';

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row, index: number) => ReactNode;
  /** A narrow column has no visible heading. A wide one takes what room is left. */
  readonly look?: 'numeric' | 'narrow' | 'wide';
}

export const text = <Row,>(heading: string, cell: Column<Row>['cell']): Column<Row> => ({
  heading,
  cell,
});

export const numeric = <Row,>(
  heading: string,
  value: (row: Row) => number | null | undefined,
  format = figure,
): Column<Row> => ({ heading, cell: (row) => format(value(row)), look: 'numeric' });

export function Table<Row>(props: {
  rows: readonly Row[];
  columns: readonly (Column<Row> | false)[];
  /** Needed where rows come and go, and hold something that can have the focus. */
  keyOf?: (row: Row) => string;
}): ReactNode {
  const columns = props.columns.filter((column) => column !== false);
  return (
    <div className="table">
      <table>
        <thead>
          <tr>
            {columns.map(({ heading, look }, at) => (
              <th key={at} className={look}>
                {look === 'narrow' ? <span className="unseen">{heading}</span> : heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {props.rows.map((row, index) => (
            <tr key={props.keyOf?.(row) ?? index}>
              {columns.map(({ cell, look }, at) => (
                <td key={at} className={look}>
                  {cell(row, index)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
