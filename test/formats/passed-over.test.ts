import { readWarned } from './warned.js';

const GRAPH = { 'g.dot': 'digraph { a [op=mul] }' };
const TABLE = 'operation,name,area,delay\nmul,m,9,2\nregister,r,1,\n';
const HYPERGRAPH = { 'h.hgr': '1 2\n1 2' };
const PLA = '.i 2\n.o 1\n11 1\n';
const BLOCKS = { 'b.block': 'p 1 1\nt terminal 3 4' };
const yal = (more, inner = '') => ({
  'c.yal': `MODULE p; TYPE GENERAL; DIMENSIONS 0 0 0 1 1 1 1 0; ${inner} ENDMODULE;
    MODULE top; TYPE PARENT; NETWORK; i p; ENDNETWORK; ${more} ENDMODULE;`,
});

test.each([
  [{ ...GRAPH, 'c.csv': `Library of May,2020\n${TABLE}` }],
  [
    {
      'g.dot':
        'digraph { rankdir=LR; node [shape=box]; a [op=mul, color=red]; a -> b [name=1, operand=0] }',
    },
  ],
  [{ ...HYPERGRAPH, 'i.csv': ',vertex,start,end\n0,1,0,2\n' }],
  [{ 'f.pla': `Two inputs, 1 output\nsecond draft\n${PLA}.e\n# done` }],
  [{ 'no-extension': `Conjunction\n${PLA}` }],
  [{ ...BLOCKS, 'b.pl': 't 3 4' }],
  [yal('')],
])('%j has nothing to warn of', (files) => {
  expect(readWarned(files).warnings).toEqual([]);
});

test.each([
  [
    { ...GRAPH, 'c.csv': TABLE.replace('delay\n', 'delay,') },
    /c\.csv:1: these columns are not used: "mul", "m"/,
  ],
  [{ ...GRAPH, 'c.csv': TABLE.replace('9', '1,200') }, /c\.csv:2: .*more cells.*"2" is left out/],
  [{ ...GRAPH, 'c.csv': `add,a,3,1\n${TABLE}` }, /c\.csv:1: this row is taken for a title/],
  [{ ...GRAPH, 'c.csv': TABLE.replace('1,\n', '1,0.3') }, /register's delay is not used/],
  [{ ...GRAPH, 'c.csv': TABLE.replace('delay', 'delay in cycles') }, /not as cycles/],
  [
    {
      ...GRAPH,
      'c.json': '{"components": [{"operation": "reg", "name": "r", "area": 1, "power": 2}]}',
    },
    /"power" is not used/,
  ],
  [
    { 'g.dot': 'digraph {\n a -> b [distance=1] }' },
    /g\.dot:2:10: the attribute "distance" is not used/,
  ],
  [{ 'g.dot': 'digraph { edge [dir=back]; a -> b }' }, /dir only turns the arrow/],
  [
    { ...HYPERGRAPH, 'i.csv': 'vertex,start,end,power\n1,0,2,7\n' },
    /i\.csv:1: these columns are not used: "power"/,
  ],
  [{ ...HYPERGRAPH, 'i.csv': '1,0,2\n2,0,2,5\n' }, /i\.csv:2: .*more cells/],
  [{ ...HYPERGRAPH, 'i.csv': '1,0,2\n#REF!,0,2\n' }, /i\.csv:2:1: the row that begins with #REF!/],
  [{ 'n.net': '0\n2\n1\n2\n1\na0 s 4\na1 l' }, /n\.net:6:6: the 4 is not used/],
  [{ 'f.pla': `${PLA}.phase 0` }, /f\.pla:4:1: \.phase is not used/],
  [{ 'f.pla': `${PLA}.e\n00 1` }, /f\.pla:5:1: what follows \.e is left out/],
  [{ 'f.pla': `.p 3\n${PLA}.e` }, /3 cubes are declared, and 1 listed/],
  [{ ...BLOCKS, 'b.pl': 't 5 5' }, /pad "t" stays where "b\.block" puts it/],
  [{ ...BLOCKS, 'b.wts': 'p 5' }, /weight of "p" is not used: only nets have weights/],
  [{ ...BLOCKS, 'b.scl': 'UCLA scl 1.0' }, /b\.scl: a design of blocks has no use/],
  [yal('PLACEMENT; i 0 0; ENDPLACEMENT;'), /under PLACEMENT is not used/],
  [yal('CRITICALNETS; n 5; ENDCRITICALNETS;'), /under CRITICALNETS is not used/],
  [yal('', 'NETWORK; j q; ENDNETWORK;'), /NETWORK of "p" is not used/],
])('what is passed over in %j is named', (files, warning) => {
  expect(readWarned(files).warnings).toEqual([expect.stringMatching(warning)]);
});

test('a cube above the header of a PLA is no title', () => {
  expect(() => readWarned({ 'f.pla': `00 1\n${PLA}` })).toThrow(
    'f.pla:1:1: expected .i and .o before the first cube',
  );
});
