import { generateTiming } from '../../algorithms/floorplan/generate-timing.js';
import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError, refusal } from '../../domain/errors.js';
import {
  leastBlockArea,
  type Block,
  type BlockDesign,
  type Size,
} from '../../domain/floorplan/design.js';
import { whyInfeasible } from '../../domain/floorplan/feasibility.js';
import type { FloorplanInstance, Margin } from '../../domain/floorplan/instance.js';
import { boundsOf, ORIENTATIONS, SIDEWAYS, type Point } from '../../domain/place/geometry.js';
import type { FloorplanOptions } from './options.js';

/** Several steps of the engines take time that is quadratic in the number of blocks. */
const MAX_BLOCKS = 5000;
/** The tolerance on lengths, as a share of the side of a square that holds the blocks' area. */
const TOLERANCE = 1e-6;

export function floorplanInstance(circuit: Circuit, options: FloorplanOptions): FloorplanInstance {
  const design = circuit.blockDesign;
  if (!design) throw new NetkilnError('UNSUPPORTED', 'the circuit has no blocks');
  if (design.blocks.length > MAX_BLOCKS) {
    const reason = `${design.blocks.length} blocks: a floorplan may have ${MAX_BLOCKS}`;
    throw new NetkilnError('LIMIT_EXCEEDED', reason);
  }
  const { minAspect = 0, maxAspect = Infinity, spacing } = options;
  if (minAspect > maxAspect) throw refusal(`minAspect ${minAspect} exceeds maxAspect ${maxAspect}`);
  const outline = outlineOf(design, options, circuit.blockOutline);
  const [haloX = 0, haloY = haloX] = options.halo ?? [];
  const side = Math.sqrt(leastBlockArea(design));
  const tracks = options.tracks ?? Math.max(1, design.netCount) / side;
  const usualAspect = outline ? outline.height / outline.width : 1;
  const halos = design.blocks.map(({ halo }): Point => halo ?? [haloX, haloY]);

  const instance: FloorplanInstance = {
    design,
    outline,
    minAspect,
    maxAspect,
    targetAspect: options.aspect ?? Math.min(maxAspect, Math.max(minAspect, usualAspect)),
    spacing,
    halos,
    margins: design.blocks.map((block, index) => marginOf(block, halos[index], outline)),
    orientations: design.blocks.map((block) => orientationsOf(block, options)),
    padShares: options.pads === 'outline' ? padSharesOf(design) : undefined,
    exactPins: options.pins,
    timing: circuit.blockTiming ?? generateTiming(design, options.timingSeed),
    lattice: { size: options.lattice, tracks, tracksOverBlocks: tracks * options.overBlocks },
    tolerance: TOLERANCE * side,
  };
  const reason = whyInfeasible(instance);
  if (reason === undefined) return instance;
  throw new NetkilnError('INFEASIBLE', `no legal floorplan exists: ${reason}`);
}

/** Any bound in the options takes the place of the design's own outline. */
function outlineOf(
  design: BlockDesign,
  options: FloorplanOptions,
  own: Size | undefined,
): Size | undefined {
  const { outline, whitespace, aspect = 1 } = options;
  const bounds = [outline, whitespace, options.minAspect ?? options.maxAspect];
  const given = bounds.filter((bound) => bound !== undefined).length;
  if (given > 1) throw refusal('give only one of outline, whitespace and bounds on aspect ratio');
  if (given === 0) return own;
  if (whitespace !== undefined) {
    const width = Math.sqrt((leastBlockArea(design) * (1 + whitespace / 100)) / aspect);
    return { width, height: width * aspect };
  }
  if (outline === undefined) return undefined;
  const [width, height] = outline.split(/[x×]/i).map(Number);
  if (width > 0 && height > 0) return { width, height };
  throw refusal(`both sides of the outline ${outline} must be above 0`);
}

function marginOf({ fixed }: Block, halo: Point, outline: Size | undefined): Margin {
  if (!fixed) return { low: halo, high: halo };
  const { width = Infinity, height = Infinity } = outline ?? {};
  const within = (...room: Point): Point => [
    Math.max(0, Math.min(halo[0], room[0])),
    Math.max(0, Math.min(halo[1], room[1])),
  ];
  return {
    low: within(fixed.x, fixed.y),
    high: within(width - fixed.x - fixed.width, height - fixed.y - fixed.height),
  };
}

function orientationsOf(block: Block, options: FloorplanOptions): number[] {
  if (block.fixed) return [block.fixed.orientation];
  const { rotate = options.rotate, reflect = options.reflect } = block;
  return [...ORIENTATIONS.keys()].filter((orientation) => {
    if (reflect) return rotate || (orientation & SIDEWAYS) === 0;
    return rotate ? !ORIENTATIONS[orientation].startsWith('F') : orientation === 0;
  });
}

/** Scales the pads' frame to the unit square, and moves each pad to the edge that is nearest. */
function padSharesOf({ pads }: BlockDesign): Point[] {
  const { left, bottom, right, top } = boundsOf(pads.map(({ x, y }) => [x, y]));
  return pads.map(({ x, y }) => {
    const across = right > left ? (x - left) / (right - left) : 0.5;
    const up = top > bottom ? (y - bottom) / (top - bottom) : 0.5;
    const isAtSide = Math.abs(across - 0.5) > Math.abs(up - 0.5);
    return isAtSide ? [Math.round(across), up] : [across, Math.round(up)];
  });
}
