import fc from 'fast-check';
import { FIRST_EDITION } from '../../src/domain/reading.js';
import { readWarned } from './warned.js';

function graphIn(name, text, edition = undefined) {
  const { hypergraph: graph, warnings } = readWarned({ [name]: text }, edition);
  const nets = [...graph.netWeight].map((weight, net) => [
    ...graph.pinVertex.subarray(graph.netStart[net], graph.netStart[net + 1]),
    weight,
  ]);
  return { weights: [...graph.vertexWeight], nets, warnings };
}

const PATH = {
  weights: [1, 1, 1],
  nets: [
    [0, 1, 1],
    [1, 2, 1],
  ],
  warnings: [],
};

test('any graph reads back, in each format and with its lone vertices', () => {
  const pair = fc
    .tuple(fc.nat(7), fc.nat(7), fc.integer({ min: 1, max: 9 }))
    .filter(([a, b]) => a < b);
  const edges = fc.uniqueArray(pair, { selector: ([a, b]) => 8 * a + b, minLength: 1 });
  const weights = fc.array(fc.nat(9), { minLength: 8, maxLength: 11 });
  fc.assert(
    fc.property(
      edges,
      weights,
      fc.nat(7),
      fc.constantFrom('a.graph', 'a.txt'),
      (all, own, format, name) => {
        const [sized, weighed, edgeWeighed] = [4, 2, 1].map((bit) => (format & bit) !== 0);
        const lines = own.map((weight, vertex) => [
          ...(sized ? [5] : []),
          ...(weighed ? [weight] : []),
          ...all.flatMap(([a, b, w]) =>
            [a, b].includes(vertex) ? [a + b - vertex + 1, ...(edgeWeighed ? [w] : [])] : [],
          ),
        ]);
        const text = `% title\n${own.length} ${all.length} ${format.toString(2)}\n${lines.map((line) => line.join(' ')).join('\n% between\n')}`;
        expect(graphIn(name, text)).toEqual({
          weights: own.map((weight) => (weighed ? weight : 1)),
          nets: all
            .map(([a, b, w]) => [a, b, edgeWeighed ? w : 1])
            .sort((x, y) => x[0] - y[0] || x[1] - y[1]),
          warnings: sized ? [expect.stringContaining('sizes are not used')] : [],
        });
      },
    ),
  );
});

test.each([
  ['lines set apart', '3 2\n\n2\n\n1 3\n\n2\n', []],
  ['several weights', '3 2 10 2\n1 7 2\n1 7 1 3\n1 7 2', [/only the first is balanced/]],
  ['a loop', '3 2\n1 2\n1 3\n2', [/2:1: an edge from a vertex to itself/]],
  ['edges counted twice', '3 4\n2\n1 3\n2', [/4 edges are declared, and 2 listed/]],
])('a graph with %s is read', (_, text, warnings) => {
  expect(graphIn('a.graph', text)).toEqual({
    ...PATH,
    warnings: warnings.map((one) => expect.stringMatching(one)),
  });
});

test.each([
  ['4 2\n2 4\n1\n\n3', /a\.graph:5:1: vertex 4 lists 3, which does not list it/],
  ['3 1 1\n2 5\n1 6\n', /a\.graph:3:1: .* with the same weight/],
  ['4 3\n2\n1 3\n', /ends after 2 of 4 vertices/],
  ['3 2 2\n2\n1 3\n2', /format code/],
])('%j is refused', (text, message) => {
  expect(() => graphIn('a.graph', text)).toThrow(message);
});

describe('between METIS and hMETIS', () => {
  const CLIQUE = '4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3';

  test('a name that the content fits decides, with a warning where both do', () => {
    expect(graphIn('a.graph', CLIQUE).nets).toHaveLength(6);
    expect(graphIn('a.hgr', CLIQUE)).toMatchObject({
      nets: { length: 4 },
      warnings: [expect.stringContaining('name it .graph')],
    });
  });

  test('content that only one of them fits overrules the name', () => {
    expect(graphIn('a.hgr', '3 2\n2\n1 3\n2')).toEqual(PATH);
    expect(graphIn('a.graph', '2 3\n1 2\n2 3')).toEqual({
      ...PATH,
      warnings: [expect.stringContaining('read as an hMETIS')],
    });
  });

  test('the first edition knew only hMETIS', () => {
    expect(graphIn('a.graph', CLIQUE, FIRST_EDITION).weights).toHaveLength(6);
  });
});
