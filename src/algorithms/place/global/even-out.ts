import type { Spreading } from './kernel-nets.js';

/**
 * Spreads cells evenly over the core in one step, keeping their order: into bands by y, and along
 * each band by x. It is for a run that is stopped while its cells still lie in a heap, which would
 * take long to legalise.
 */
export function evenOut({
  instance,
  floor,
  cells,
  placement,
}: Pick<Spreading, 'instance' | 'floor' | 'cells' | 'placement'>): void {
  const { width, height } = instance.layout;
  const { x, y } = placement;
  const { core, rowHeight } = floor;
  const areaOf = (cell: number): number =>
    Math.max(width[cell], floor.step) * Math.max(height[cell], rowHeight);
  const totalOf = (group: Int32Array): number => group.reduce((sum, cell) => sum + areaOf(cell), 0);

  function stretch(
    group: Int32Array,
    axis: Float64Array,
    size: Float64Array,
    from: number,
    to: number,
  ): void {
    const centre = (cell: number): number => axis[cell] + size[cell] / 2;
    group.sort((a, b) => centre(a) - centre(b));
    const scale = (to - from) / totalOf(group);
    let passed = 0;
    for (const cell of group) {
      axis[cell] = from + (passed + areaOf(cell) / 2) * scale - size[cell] / 2;
      passed += areaOf(cell);
    }
  }

  const order = cells.slice();
  stretch(order, y, height, core.bottom, core.top);
  const band = Math.ceil(order.length / Math.ceil(Math.sqrt(floor.levels.length)));
  for (let first = 0; first < order.length; first += band) {
    stretch(order.subarray(first, first + band), x, width, core.left, core.right);
  }
}
