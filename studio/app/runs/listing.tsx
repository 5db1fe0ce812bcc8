import type { ReactNode } from 'react';
import { figure, words } from '../format';
import { Panel } from '../ui/page';
import { numeric, Table, text, type Column } from '../ui/table';

type Listed<Row> = readonly Row[] | { readonly nodes: readonly Row[]; readonly totalCount: number };

/** A titled table of a list, or of its first page. An empty list shows nothing. */
export function listing<Row>(
  title: string,
  list: Listed<Row>,
  columns: Column<NoInfer<Row>>[],
): ReactNode {
  const { nodes, totalCount } = 'nodes' in list ? list : { nodes: list, totalCount: list.length };
  if (totalCount === 0) return null;
  const rest =
    nodes.length < totalCount &&
    `The first ${nodes.length} of ${figure(totalCount)}. The downloads have them all.`;
  return (
    <Panel key={title} title={title} footer={rest}>
      <Table rows={nodes} columns={columns} />
    </Panel>
  );
}

/** A column for each of these fields, headed by its name. */
export const figures = <Key extends string>(...keys: Key[]): Column<Record<Key, number | null>>[] =>
  keys.map((key) => numeric(words(key), (row) => row[key]));

/** Likewise, for fields that are text. */
export const texts = <Key extends string>(
  ...keys: Key[]
): Column<Record<Key, string | number | null>>[] =>
  keys.map((key) => text(words(key), (row) => row[key]));
