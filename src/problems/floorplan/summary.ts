import type { Circuit } from '../../domain/circuit.js';
import { leastBlockArea } from '../../domain/floorplan/design.js';

export interface BlockDesignSummary {
  readonly blocks: number;
  readonly softBlocks: number;
  readonly fixedBlocks: number;
  readonly pads: number;
  readonly nets: number;
  readonly pins: number;
  readonly area: number;
  readonly paths?: number;
}

export function summariseBlocks({
  blockDesign,
  blockTiming,
}: Circuit): BlockDesignSummary | undefined {
  if (!blockDesign) return undefined;
  const { blocks, pads, netCount, pinCell } = blockDesign;
  return {
    blocks: blocks.length,
    softBlocks: blocks.filter(({ implementations }) => implementations.some((own) => own.aspect))
      .length,
    fixedBlocks: blocks.filter(({ fixed }) => fixed).length,
    pads: pads.length,
    nets: netCount,
    pins: pinCell.length,
    area: leastBlockArea(blockDesign),
    paths: blockTiming?.paths.length,
  };
}
