import { countBelow, EPSILON, overlap } from './geometry.js';
import { MOVABLE, type Layout, type Row } from './layout.js';

/** Rows of one site, height and pitch. */
export interface RowKind {
  readonly site: string | undefined;
  readonly height: number;
  readonly step: number;
  /** From the bottom up, and from left to right. */
  readonly rows: Row[];
}

/** The kind of a cell that stands in no one row, and is placed as a macro. */
export const NO_KIND = -1;

export interface RowKinds {
  /** Those that have standard cells, the least high first. None lies over another, and there is one at least. */
  readonly kinds: readonly RowKind[];
  /** For each cell, an index into `kinds`, or `NO_KIND`. */
  readonly kindOf: Int32Array;
  /** The rows of `kinds`, and those of any other kind that lies over none of them. */
  readonly ground: readonly Row[];
}

/**
 * Sorts a layout's rows and cells by kind. A cell goes on rows of its site, or else on those of its
 * height, or else on the least high. Cells for rows that lie over less high ones count as macros.
 */
export function rowKindsOf(layout: Layout): RowKinds {
  const all = kindsAmong(layout.rows);
  const { height, kind, cellRules } = layout;
  const wished = new Int32Array(layout.cellCount);
  const isWanted = all.map(() => false);
  for (let cell = 0; cell < wished.length; cell++) {
    const rules = cellRules?.get(cell);
    let own = 0;
    if (all.length > 1) {
      const fits = (other: RowKind): boolean =>
        rules?.site === undefined
          ? Math.abs(other.height - height[cell]) <= EPSILON
          : other.site === rules.site;
      own = Math.max(0, all.findIndex(fits));
    }
    wished[cell] = height[cell] > all[own].height + EPSILON || rules?.halo ? NO_KIND : own;
    if (kind[cell] === MOVABLE && wished[cell] !== NO_KIND) isWanted[own] = true;
  }

  const ground: RowKind[] = [];
  for (const own of [
    ...all.filter((_, at) => isWanted[at]),
    ...all.filter((_, at) => !isWanted[at]),
  ])
    if (!ground.some((other) => liesOver(own, other))) ground.push(own);
  const kinds = all.filter(
    (own, at) => ground.includes(own) && (isWanted[at] || own === ground[0]),
  );
  const places = all.map((own) => kinds.indexOf(own));
  const kindOf = wished.map((own) => (own === NO_KIND ? NO_KIND : places[own]));
  return { kinds, kindOf, ground: ground.flatMap(({ rows }) => rows) };
}

/** More kinds than this are no design's, and the rows of the rest are not used. */
const MAX_KINDS = 64;

function kindsAmong(rows: readonly Row[]): RowKind[] {
  const kinds: RowKind[] = [];
  const heightOf = ({ bottom, top }: Row): number => top - bottom;
  const least = rows.reduce((own, row) => Math.min(own, heightOf(row)), Infinity);
  const rank = (row: Row): number => (heightOf(row) <= least + EPSILON ? least : heightOf(row));
  for (const row of rows.toSorted((a, b) => rank(a) - rank(b))) {
    const [{ site, step }, height] = [row, rank(row)];
    const known = kinds.find(
      (kind) =>
        kind.site === site && kind.step === step && Math.abs(kind.height - height) <= EPSILON,
    );
    if (known) known.rows.push(row);
    else if (kinds.length < MAX_KINDS) kinds.push({ site, height, step, rows: [row] });
  }
  for (const kind of kinds) kind.rows.sort((a, b) => a.bottom - b.bottom || a.left - b.left);
  return kinds;
}

function liesOver({ rows }: RowKind, other: RowKind): boolean {
  const bottoms = other.rows.map(({ bottom }) => bottom);
  return rows.some((row) => {
    for (let at = countBelow(bottoms, row.bottom - other.height); bottoms[at] < row.top; at++)
      if (overlap(row, other.rows[at])) return true;
    return false;
  });
}
