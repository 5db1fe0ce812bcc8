import fc from 'fast-check';
import {
  adder,
  generateArithmetic,
  multiplier,
} from '../../../src/algorithms/generate/arithmetic.js';
import { generateCircuit } from '../../../src/algorithms/generate/generate-circuit.js';
import { designOf } from '../../../src/domain/design/design-builder.js';
import { designViews } from '../../../src/domain/design/views.js';
import { evaluateNetlist } from '../evaluate-netlist.js';

const hypergraphOf = (netlist) => designViews(designOf(netlist)).hypergraph;

test.each([1, 2, 4])('%i-bit adders and multipliers compute', (width) => {
  const [sum, product] = [adder, multiplier].map((operator) => generateArithmetic(operator, width));
  for (let inputs = 0; inputs < 4 ** width; inputs++) {
    const [a, b] = [inputs % 2 ** width, inputs >> width];
    expect(evaluateNetlist(sum, inputs).outputs).toBe(a + b);
    expect(evaluateNetlist(product, inputs).outputs).toBe(a * b);
  }
});

test('a circuit has the size asked for and follows from its seed', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 600 }), fc.nat(), (size, seed) => {
      const netlist = generateCircuit({ size, seed });
      expect(hypergraphOf(netlist).vertexCount).toBe(size);
      expect(generateCircuit({ size, seed }).pinNet.join()).toBe(netlist.pinNet.join());
    }),
  );
});

test.each([0.5, 0.6, 0.75])("blocks obey Rent's rule with exponent %f", (rentExponent) => {
  const graph = hypergraphOf(generateCircuit({ size: 2 ** 15, rentExponent, arithmeticShare: 0 }));
  const place = graph.vertexNames.map((name) => Number(name.replace(/\D+/, '')));
  const terminalsPerBlock = (level: number) => {
    let terminals = 0;
    for (let net = 0; net < graph.netCount; net++) {
      const pins = graph.pinVertex.subarray(graph.netStart[net], graph.netStart[net + 1]);
      const blocks = new Set(pins.map((vertex) => place[vertex] >> level)).size;
      if (blocks > 1) terminals += blocks;
    }
    return terminals / 2 ** (15 - level);
  };
  const measured = Math.log2(terminalsPerBlock(10) / terminalsPerBlock(5)) / 5;
  expect(Math.abs(measured - rentExponent)).toBeLessThan(0.07);
});
