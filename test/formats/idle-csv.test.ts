import { read } from './reading.js';

const DESIGN = 'INPUT(a)\nOUTPUT(y)\ny = NOT(a)';
const profile = (csv: string) => read({ 'a.bench': DESIGN, 'idle.csv': csv }).idleProfile;

test.each([
  'y,1.5,4\na,0,2\n',
  'vertex,start,end\na, 0, 1\n"y", "1.5",3\n\n,,\ny,2,4\na,1,2\na,9,9',
  '\ufeffsep=;\r\nIdle times, run 3;;\r\nModule;Start (ns);End (ns)\r\ny;1,5;4\r\na;0;2,0\r\n',
  'Report\nend_time\tcell\tstart_time\tnote\n4\ty\t1.5\t\n2\ta\t0\tok',
  ',Knoten,Anfang,Ende\n,y,"1,5",4\n,a,0,2',
  'Run,3\nvertex,,start,end\n,,ns,ns\ny,,1.5,4\na,,0,2',
  '1\t1.5\t4\n2\t0\t2',
  'y   1.5 4\n# comment\na 0 2',
])('%j gives sorted, merged intervals', (csv) => {
  const { intervalStart, from, to } = profile(csv);
  expect([[...intervalStart], [...from], [...to]]).toEqual([
    [0, 1, 2],
    [1.5, 0],
    [4, 2],
  ]);
});

test.each(['y;0,5;1.200', 'y,0.5,"1,200"', 'y;0;1.200,0'])(
  '%j has its thousands grouped',
  (csv) => {
    expect([...profile(csv).to]).toEqual([1200]);
  },
);

test('numbers name the vertices of a hypergraph', () => {
  const { idleProfile } = read({ 'a.hgr': '1 2\n1 2', 'a.tsv': '2\t3\t4' });
  expect([...idleProfile.intervalStart]).toEqual([0, 0, 1]);
});

test.each([
  ['y,1,2\nz,1,2', 'idle.csv:2: the design has no vertex "z"'],
  ['y,1,soon\na,1,2', 'idle.csv:1: expected a time, found "soon"'],
  ['y,3,2', 'before its start'],
  ['y,0,"1,200"', 'ambiguous'],
  ['y,1,2\n"a,1,2', 'quotation mark'],
  ['vertex,start,end', 'expected rows'],
])('%j is refused', (csv, message) => expect(() => profile(csv)).toThrow(message));
