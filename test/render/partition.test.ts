import { blockLimits } from '../../src/domain/partition/block-limits.js';
import { renderPartition } from '../../src/render/partition.js';
import { read } from '../formats/reading.js';

/** A ring of two-pin nets, divided into arcs. */
function ring(size: number, parts: number, vertexNames?: string[]) {
  const nets = Array.from({ length: size }, (_, v) => `${v + 1} ${((v + 1) % size) + 1}`);
  const { hypergraph } = read({ 'a.hgr': `${size} ${size}\n${nets.join('\n')}` });
  const instance = {
    hypergraph: { ...hypergraph, vertexNames },
    parts,
    fixedBlock: new Int32Array(size).fill(-1),
    ...blockLimits(size, { shares: Array(parts).fill(1), imbalance: 2 }),
  };
  return [instance, Int32Array.from(nets, (_, v) => Math.floor((v * parts) / size))] as const;
}

test('a small picture names its vertices, as text', () => {
  const svg = renderPartition(...ring(4, 2, ['<b>', 'x&y', 'c', 'd\0']), '"><script>');
  expect(svg).toContain('cut 2');
  expect(svg).toContain('>x&#38;y<');
  expect(svg).not.toMatch(/<script|<b>|\0|NaN/);
});

test('a large picture stays small', () => {
  const svg = renderPartition(...ring(100_000, 500), 'ring');
  expect(svg).toContain('cut 500');
  expect(svg.length).toBeLessThan(1e6);
});

test('blocks outside their limits are counted', () => {
  const [instance] = ring(6, 3);
  expect(renderPartition(instance, new Int32Array(6), 't')).toContain('3 of 3 blocks');
});
