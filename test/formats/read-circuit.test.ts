import { gzipSync } from 'node:zlib';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { readPartition, writeHgr, writePartition } from '../../src/formats/partition.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { describeWith, shared } from '../support/requirements.js';
import { fromDisk, read, source } from './reading.js';

const HGR = '2 3 11\n5 1 2\n7 2 3\n1\n0\n4\n';
const NET = '0\n4\n2\n3\n1\na0 s O\na1 l I\na1 s O\np1 l I\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each(
  Object.entries({
    plain: HGR,
    gzip: gzipSync(HGR),
    'gzip twice': gzipSync(gzipSync(HGR)),
    BOM: `\ufeff${HGR}`,
    'UTF-16 LE': utf16(`\ufeff${HGR}`),
    'UTF-16 BE': utf16(`\ufeff${HGR}`).swap16(),
    'UTF-16 LE without BOM': utf16(HGR),
    'UTF-16 BE without BOM': utf16(HGR).swap16(),
    'Latin-1': Buffer.from(`% caf\xe9\n${HGR.replaceAll(' ', '\xa0')}`, 'latin1'),
    CRLF: HGR.replaceAll('\n', ' \r\n\r\n'),
    CR: HGR.replaceAll('\n', '\r'),
    'tabs and Ctrl-Z': `${HGR.replaceAll(' ', '\t ')}\x1a`,
    'a repeated pin': HGR.replace('5 1 2', '5 1 2 1 % twice'),
  }),
)('a file saved as %s reads like a clean one, whatever its name', (_, content) => {
  for (const name of ['A.HGR', 'upload', 'a.net']) {
    expect(writeHgr(read({ [name]: content }).hypergraph)).toBe(HGR);
  }
});

test.each(['0 4\n', '1 2\n1 2\n', '1 2 1\n0 2\n', '1 2 10\n1 2\n3\n0\n'])(
  '%j survives a round trip',
  (text) => expect(writeHgr(read({ 'a.hgr': text }).hypergraph)).toBe(text),
);

test('companions come in any order and under any name', () => {
  const { hypergraph, fixedBlock } = read({ x: '0\n-1\n1\n', y: 'a0 2\np1 0\na1 3\n', z: NET });
  expect(writeHgr(hypergraph)).toBe('2 3 10\n1 2\n2 3\n2\n3\n0\n');
  expect(hypergraph.vertexNames).toEqual(['a0', 'a1', 'p1']);
  expect([...fixedBlock]).toEqual([0, -1, 1]);
});

test.each([
  [
    { 'a.hgr': '1 2\n1  3\n' },
    'a.hgr:2:4: expected a vertex (a whole number, from 1 to 2), found "3"',
  ],
  [{ 'a.hgr': '2 2\n1 2\n' }, 'ends after 1 of 2 nets'],
  [{ 'a.hgr': '1 2\n1 2\n1 2' }, 'a.hgr:3:1: expected the end of the file'],
  [{ 'a.hgr': '1 2 7\n1 2\n' }, 'format code'],
  [{ 'a.hgr': '1 99999999999\n1\n' }, 'the limit "vertices"'],
  [{ 'a.hgr': '9000000 2\n1\n' }, 'too short'],
  [{ 'a.hgr': ' \n' }, 'empty'],
  [{ 'a.hgr': Buffer.from([1, 2, 3, 200, 7, 99]) }, 'binary'],
  [{ 'a.hgr': gzipSync(HGR).subarray(0, 20) }, 'truncated'],
  [{ 'a.doc': 'Dear all' }, 'unknown format'],
  [{ 'a.hgr': HGR, 'b.net': NET }, 'one design'],
  [{ 'a.fix': '-1\n' }, 'needs its design'],
  [{ 'a.net': NET.replace('p1', 'p2') }, 'a.net:9:1: expected a cell a0 to a1 or a pad p1 to p1'],
  [{ 'a.net': NET, 'a.are': 'a0 1\na1 1' }, 'no area for "p1"'],
])('broken input %# is named', (files, message) => expect(() => read(files)).toThrow(message));

test('decompression stops at the limit', () => {
  const limits = { ...DEFAULT_LIMITS, textBytes: 1000 };
  expect(() => read({ 'a.gz': gzipSync(' '.repeat(1e6)) }, limits)).toThrow('"textBytes" is 1000');
});

test('a partition survives a round trip, and has no free vertex', () => {
  const text = writePartition(Int32Array.of(0, 12, 1));
  expect([...readPartition(source('p', text), 3)]).toEqual([0, 12, 1]);
  expect(() => readPartition(source('p', '0\n-1\n'), 2)).toThrow('p:2:1');
});

describeWith(['shared'], 'real hypergraphs', () => {
  const load = (...names: string[]) =>
    readCircuit(names.map((name) => fromDisk(shared('benchmarks/partition', name)))).hypergraph;

  test('ibm01.netD with its areas is ibm01.weight.hgr', () => {
    expect(writeHgr(load('ibm01.are', 'ibm01.netD.gz'))).toBe(
      writeHgr(load('ibm01.weight.hgr.gz')),
    );
  });

  test('p1.net has its published size', () => {
    const { vertexCount, netCount, pinVertex } = load('p1.net');
    expect([vertexCount, netCount, pinVertex.length]).toEqual([833, 902, 2908]);
  });
});
