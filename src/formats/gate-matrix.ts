import type { SourceFile } from '../domain/circuit.js';
import {
  gateMatrixOf,
  transposed,
  type GateMatrix,
  type GateOrder,
} from '../domain/gate-matrix/matrix.js';
import { checkLimit, type InputLimits } from '../domain/limits.js';
import { decodeFiles } from './text/decode.js';
import { LineScanner } from './text/line-scanner.js';
import type { TextFile } from './text/text-file.js';

/** Commas and semicolons, as a spreadsheet leaves them, separate fields as blanks do. */
const scannerOf = ({ name, text }: TextFile): LineScanner =>
  new LineScanner({ name, text: text.replace(/[,;]/g, ' ') });

/** Reads `gates nets`, then a row of 0s and 1s for each gate or, if only that fits, for each net. */
export function readGateMatrix(file: TextFile, limits: InputLimits): GateMatrix {
  const scanner = scannerOf(file);
  scanner.nextRecord();
  const gates = scanner.count(limits, 'vertices', 2);
  const nets = scanner.count(limits, 'nets', 2);
  if (gates === 0 || nets === 0) throw scanner.error('a matrix needs a gate and a net');
  scanner.endRecord();

  const rows: number[][] = [];
  let [rowCount, width, pins] = [gates, nets, 0];
  while (rows.length < rowCount) {
    scanner.requireRecord('rows', rows.length, rowCount);
    const row: number[] = [];
    let column = 0;
    for (; scanner.hasField(); column++)
      if (scanner.integer('0 or 1', 0, 1) === 1) row.push(column);
    if (rows.length === 0 && column === gates) [rowCount, width] = [nets, gates];
    if (column !== width) throw scanner.error(`this row has ${column} entries, not ${width}`);
    checkLimit(limits, 'pins', (pins += row.length), { file: file.name });
    rows.push(row);
  }
  scanner.endFile(`its ${rowCount} rows`);
  const matrix = gateMatrixOf(rows, width);
  return width === nets ? matrix : transposed(matrix);
}

export function writeGateMatrix({ netsOf, gatesOf }: GateMatrix): string {
  const rows = netsOf.map((nets) => gatesOf.map((_, net) => Number(nets.includes(net))).join(' '));
  return `${netsOf.length} ${gatesOf.length}\n${rows.join('\n')}\n`;
}

/** Gate numbers from 0, on one line or many. */
export function readGateOrder(
  { netsOf }: GateMatrix,
  source: SourceFile,
  limits: InputLimits,
): GateOrder {
  const scanner = scannerOf(decodeFiles([source], limits)[0]);
  const order = Int32Array.from(netsOf, (_, column) => {
    scanner.requireRecord('gates', column, netsOf.length);
    return scanner.integer('a gate', 0, netsOf.length - 1);
  });
  scanner.endFile(`the ${netsOf.length} gates`);
  return order;
}

export const writeGateOrder = (order: GateOrder): string => `${order.join('\n')}\n`;
