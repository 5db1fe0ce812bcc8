import type { BlockDesign } from '../floorplan/design.js';
import type { Floorplan } from '../floorplan/floorplan.js';
import { ORIENTATIONS, type Point } from '../place/geometry.js';
import { channelDensities } from './density.js';
import { lengthOf, type ChannelRoutes, type MacroRouteInstance, type Span } from './instance.js';
import { floorplanFrom, PolarGraphs } from './polar-graphs.js';

export interface LaidBlock {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly orientation: string;
}

/** Blocks with wiring space round them. */
export interface BlockLayout {
  /** Its lower left corner, where that is not the origin. */
  readonly corner?: Point;
  readonly width: number;
  readonly height: number;
  readonly blocks: readonly LaidBlock[];
}

/** All that follows from a routing, with the floorplan as it is once spread. Plain JSON. */
export interface ChannelLayout extends BlockLayout {
  readonly pitch: number;
  /** These two are in the coordinates of the floorplan as it was given. */
  readonly channels: readonly {
    readonly vertical: boolean;
    readonly position: number;
    readonly from: number;
    readonly to: number;
    readonly density: number;
    readonly width: number;
  }[];
  readonly nets: readonly {
    readonly name: string;
    readonly length: number;
    readonly spans: readonly Span[];
  }[];
}

export function laidBlocks(
  { blocks }: BlockDesign,
  { x, y, width, height, orientation }: Floorplan,
): LaidBlock[] {
  return blocks.map(({ name }, b) => ({
    name,
    x: x[b],
    y: y[b],
    width: width[b],
    height: height[b],
    orientation: ORIENTATIONS[orientation[b]],
  }));
}

export function channelLayoutOf(
  instance: MacroRouteInstance,
  routes: ChannelRoutes,
): ChannelLayout {
  const { design } = instance.planned.instance;
  const densities = channelDensities(instance, routes);
  const polar = new PolarGraphs(instance);
  const { starts, box } = polar.spread(densities);
  const [width, height] = polar.sides(densities);
  return {
    pitch: instance.pitch,
    corner: instance.anchors.length > 0 ? box.low : undefined,
    width,
    height,
    blocks: laidBlocks(design, floorplanFrom(instance, starts)),
    channels: instance.channels.map(({ axis, position, from, to }, channel) => ({
      vertical: axis === 0,
      position,
      from,
      to,
      density: densities[channel],
      width: polar.widthOf(channel, densities),
    })),
    nets: routes.map((spans, net) => ({
      name: design.netNames[net],
      length: lengthOf(spans),
      spans,
    })),
  };
}
