import fc from 'fast-check';
import { blockLimits } from '../../src/domain/partition/block-limits.js';
import { partitionViolations } from '../../src/domain/partition/check.js';
import { whyInfeasible } from '../../src/domain/partition/feasibility.js';

test('block limits are exactly the whole weights within P percent of a share', () => {
  fc.assert(
    fc.property(
      fc.nat(2000),
      fc.integer({ min: 1, max: 10 }),
      fc.nat(300),
      (total, parts, tenths) => {
        const { minWeight, maxWeight } = blockLimits(total, {
          shares: Array(parts).fill(1),
          imbalance: tenths / 10,
        });
        for (const weight of [
          minWeight[0] - 1,
          minWeight[0],
          maxWeight[0],
          maxWeight[0] + 1,
        ].filter((w) => w >= 0)) {
          const allowed = 1000 * Math.abs(weight * parts - total) <= tenths * total * parts;
          expect(weight >= minWeight[0] && weight <= maxWeight[0]).toBe(allowed);
        }
      },
    ),
    { numRuns: 1000 },
  );
});

test('an instance is refused only if no partition of it is legal', () => {
  const vertex = fc.record({ weight: fc.nat(6), fixed: fc.constantFrom(-1, -1, -1, 0, 1) });
  let refused = 0;
  fc.assert(
    fc.property(
      fc.array(vertex, { maxLength: 5 }),
      fc.constantFrom(2, 3),
      fc.nat(30),
      (vertices, parts, imbalance) => {
        const vertexWeight = Float64Array.from(vertices, ({ weight }) => weight);
        const instance = {
          hypergraph: { vertexCount: vertices.length, vertexWeight },
          parts,
          fixedBlock: Int32Array.from(vertices, ({ fixed }) => fixed),
          ...blockLimits(
            vertexWeight.reduce((a, b) => a + b, 0),
            { shares: Array(parts).fill(1), imbalance },
          ),
        };
        if (whyInfeasible(instance) === undefined) return;
        refused++;
        for (let code = 0; code < parts ** vertices.length; code++) {
          const partition = Int32Array.from(
            vertices,
            (_, v) => Math.floor(code / parts ** v) % parts,
          );
          expect([...partitionViolations(instance, partition)]).not.toEqual([]);
        }
      },
    ),
  );
  expect(refused).toBeGreaterThan(10);
});
