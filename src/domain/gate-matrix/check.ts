import type { GateMatrix, GateOrder } from './matrix.js';

export function* orderViolations({ netsOf }: GateMatrix, order: GateOrder): Generator<string> {
  const uses = new Int32Array(netsOf.length);
  for (const gate of order) uses[gate]++;
  for (const [gate, count] of uses.entries()) {
    if (count === 0) yield `gate ${gate} is not in the order`;
    if (count > 1) yield `gate ${gate} is in the order ${count} times`;
  }
}
