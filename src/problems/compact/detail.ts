import type { CompactInstance, Positions } from '../../domain/compact/instance.js';
import { floorplanAt, measuresOf, spreadOf } from '../../domain/compact/measures.js';
import { isBounded } from '../../domain/macro-route/bounds.js';
import { laidBlocks, type BlockLayout } from '../../domain/macro-route/layout.js';

export function compactDetail(instance: CompactInstance, positions: Positions): BlockLayout {
  const { design } = instance.routed.instance.planned.instance;
  const { width, height } = measuresOf(instance, positions);
  const corner = isBounded(instance.routed.instance)
    ? spreadOf(instance, positions).box.low
    : undefined;
  return { corner, width, height, blocks: laidBlocks(design, floorplanAt(instance, positions)) };
}

export function compactFindings(instance: CompactInstance): Record<string, number> {
  const { width, height, polygonArea } = measuresOf(instance, instance.initial);
  return { startArea: width * height, startPolygonArea: polygonArea };
}
