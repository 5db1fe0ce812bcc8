import type { Table } from '../../domain/netlist/library.js';

/** The segment of an axis to interpolate in: the one that holds `x`, or else the nearest. */
function segment(axis: Float64Array, x: number): number {
  let at = 0;
  while (at < axis.length - 2 && x > axis[at + 1]) at++;
  return at;
}

/** Bilinear interpolation, which beyond the table's ends extrapolates. No table reads as 0. */
export function lookUp(table: Table | undefined, slew: number, load: number): number {
  if (table === undefined) return 0;
  const { slews, loads, values } = table;
  const i = segment(slews, slew);
  const j = segment(loads, load);
  const row = loads.length;
  const at = i * row + j;
  const right = row > 1 ? 1 : 0;
  const along = row > 1 ? (load - loads[j]) / (loads[j + 1] - loads[j]) : 0;
  const lower = values[at] + along * (values[at + right] - values[at]);
  if (slews.length === 1) return lower;
  const upper = values[at + row] + along * (values[at + row + right] - values[at + row]);
  return lower + ((slew - slews[i]) / (slews[i + 1] - slews[i])) * (upper - lower);
}
