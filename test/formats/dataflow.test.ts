import { readdirSync, readFileSync } from 'node:fs';
import { FIRST_EDITION, newReading } from '../../src/domain/reading.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { pipelineInstance } from '../../src/problems/pipeline/instance.js';
import { describeWith, shared } from '../support/requirements.js';
import { readWarned } from './warned.js';

const read = (files) =>
  readCircuit(Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) })));
const GRAPH = { 'g.dot': 'digraph { a [label=MUL]; b [label=add]; a -> b }' };

test('DOT at large: comments, quotes, chains, subgraphs, ports and scoped defaults', () => {
  const { dataflow } = read({
    'g.txt': `# made by hand
      strict DiGraph "two words" { rankdir=LR; node [label=add, color="1,2"]
        "late \\"one\\"" [label=<<b>sub</b>>]
        subgraph cluster_a { node [label="m" + "ul"]; 1; 01 /* not 1 */ }
        1:out:s -> {x y} -> "late \\"one\\"" [label=ignored]; 1 -> x // again
      }`,
  });
  expect(dataflow.nodeNames).toEqual(['1', 'x', 'y', 'late "one"', '01']);
  expect(dataflow.labels).toEqual(['mul', 'add', 'add', 'sub', 'mul']);
  expect(dataflow.users.map((users) => [...users])).toEqual([[1, 2], [3], [3], [], []]);
});

describe('what only shapes a drawing', () => {
  const DRAWN = {
    'g.dot': `digraph { a [opcode=mul, label="x * y"]; b [label="&lt;"]; gap [style=invis]
      b -> a [style="dashed,invis"]; { edge [style=invis]; b -> gap; b -> c [style=solid] }
      subgraph late { c } a -> subgraph late { d } }`,
  };
  const edgesOf = ({ nodeNames, users }) =>
    users.flatMap((own, node) => [...own].map((user) => nodeNames[node] + nodeNames[user])).sort();

  test('is no dependency, no node and no operation', () => {
    const { dataflow } = readWarned(DRAWN);
    expect([dataflow.labels, edgesOf(dataflow)]).toEqual([
      ['mul', '<', 'c', 'd'],
      ['ac', 'ad', 'bc'],
    ]);
  });

  test('is still all that for a run of the first edition', () => {
    const { dataflow } = readWarned(DRAWN, FIRST_EDITION);
    expect([dataflow.labels[1], edgesOf(dataflow)]).toEqual(['x * y', ['ad', 'ba', 'bc', 'bgap']]);
  });
});

test('a constant costs nothing, and a component that no node can take is named', () => {
  const table =
    'type,name,area,delay (PS)\nmul,m,9,2000\nmlu,typo,1,1\n*,star,1,1\ndiv,spare,1,1\nreg,r,1,';
  const reading = newReading();
  const circuit = read({
    'g.dot': 'digraph { k [label=const]; a [label=mul]; k -> a }',
    'c.csv': table,
  });
  const { choices, components } = pipelineInstance(circuit, {}, reading);
  expect(choices.map(([own]) => components[own])).toMatchObject([
    { area: 0, delay: 0 },
    { area: 9, delay: 2 },
  ]);
  expect(reading.warnings.list()).toEqual([
    expect.stringContaining('"typo"'),
    expect.stringContaining('"star"'),
  ]);
});

test.each([
  [
    'digraph {\n a -> b -> c\n c -> a }',
    'g.dot:2:2: the graph has a cycle: "a" -> "b" -> "c" -> "a"',
  ],
  ['graph { a -- b }', 'g.dot:1:1: expected "digraph"'],
  ['digraph { a -> b [name=1 }', 'g.dot:1:26: expected an attribute or "]"'],
  [`digraph ${'{'.repeat(9999)}`, 'nested more than 200 deep'],
  ['digraph {}', 'no nodes'],
])('%.30s is refused', (text, message) => {
  expect(() => read({ 'g.dot': text })).toThrow(message);
});

test('an operation that the library lacks is named with its place', () => {
  const circuit = read({ 'g.dot': 'digraph {\n a [label=sqrt] }' });
  expect(() => pipelineInstance(circuit, {}, newReading())).toThrow(
    'g.dot:2:11: no component does "sqrt"',
  );
});

test.each([
  ['l.csv', 'mul,M,200,2.5\nadd,A,70,1\nregister,R,50,'],
  [
    'l.csv',
    'My library\nComponent Name;Component Type;Delay (ps);Area\nM;mul;2500;200\nA;add;1000;70,0\nR;Register;;50\n',
  ],
  [
    'l.json',
    JSON.stringify({
      components: [
        ['mul', 'M', 200, 2.5],
        ['add', 'A', 70, 1],
        ['reg', 'R', 50],
      ].map(([operation, name, area, delay]) => ({ operation, name, area, delay })),
    }),
  ],
])('a library reads from %s', (name, text) => {
  expect(read({ ...GRAPH, [name]: text }).componentLibrary).toEqual({
    registerArea: 50,
    components: [
      { operation: 'mul', name: 'M', area: 200, delay: 2.5 },
      { operation: 'add', name: 'A', area: 70, delay: 1 },
    ],
  });
});

test.each([
  ['*,M,200,2\n+,A,70,1', 'l.csv: the library has no register'],
  ['*,M,200,2\n*,M,70,1', 'l.csv:2: "M" is listed twice'],
  ['*,M,200,2\n+,A,70,fast', 'l.csv:2: expected a delay, found "fast"'],
])('the library %j is refused', (text, message) => {
  expect(() => read({ ...GRAPH, 'l.csv': text })).toThrow(message);
});

describeWith(['shared'], 'the public graphs', () => {
  test('have their published sizes, and a built-in component for every operation', () => {
    const names = readdirSync(shared('benchmarks/dataflow')).filter((name) =>
      name.endsWith('.dot'),
    );
    const sizes = names.map((name) => {
      const { graph } = pipelineInstance(
        read({ [name]: readFileSync(shared('benchmarks/dataflow', name)) }),
        {},
        newReading(),
      );
      return `${graph.users.length}/${graph.users.reduce((sum, { length }) => sum + length, 0)}`;
    });
    expect(sizes.join(' ')).toBe(
      '28/30 66/76 82/91 500/1330 34/47 44/43 40/39 11/8 114/164 333/354',
    );
  });
});
