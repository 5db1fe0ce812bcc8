import {
  boundsOf,
  centreOf,
  cornersOf,
  grown,
  overlap,
  type Box,
  type Point,
} from '../place/geometry.js';
import { spacingOf, type Shape } from '../place/layers.js';
import { inUnits, type RoutingLayer } from '../place/technology.js';
import type { LaidOut } from './laid-out.js';
import type { Terminal } from './physical.js';
import { Shapes } from './shapes.js';

/** Pins lie this many tracks apart, if the edge is long enough. */
const PIN_TRACKS = 2;
/** More places than these would gain little, and slow the search for the best. */
const PLACES_A_PIN = 6;
const LEAST_PLACES = 600;

/** A straight part of the die's edge. */
interface Side {
  /** The axis along which it runs: 0 for x. */
  readonly along: 0 | 1;
  readonly from: number;
  readonly to: number;
  /** Its other coordinate, and the way from there into the die: 1 or -1. */
  readonly level: number;
  readonly inward: number;
}

/** Where on the die's edge the ports that have no position may go, and what they look like there. */
export class PadPlaces {
  private readonly sides: Side[];
  /** For the sides along each axis, the layer whose wires run into the die. */
  private readonly layers: (RoutingLayer | undefined)[];

  constructor(
    private readonly laid: LaidOut,
    die: Box,
  ) {
    const corners = laid.physical.plan.die?.corners ?? [];
    const { left, bottom, right, top } = die;
    const square: Point[] = [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ];
    this.sides = sidesOf(corners.length > 2 ? corners : square);
    const { layers, macros } = laid.technology;
    // The cells' rails, and all below them, may reach the edge.
    let rails = 0;
    for (const { isCore, pins } of macros.values())
      for (const { use, layer } of pins.values())
        if (isCore && use === 'supply') rails = Math.max(rails, layer);
    this.layers = ['vertical', 'horizontal'].map(
      (way) => layers.find(({ direction }, at) => direction === way && at > rails) ?? layers.at(-1),
    );
  }

  /** Places on tracks and clear of other metal, in order round the die. Nothing if there are too few. */
  find(ports: Int32Array): Point[] | undefined {
    const drawn = Array.from(ports, (port) => this.drawnShapes(port)).filter(
      (own) => own.length > 0,
    );
    const size = drawn
      .map((shapes) => boundsOf(shapes.flatMap(cornersOf)))
      .reduce((most, box) => Math.max(most, box.right - box.left, box.top - box.bottom), 0);
    const metal = this.metal();
    const wanted = Math.max(LEAST_PLACES, PLACES_A_PIN * ports.length);
    const perimeter = this.sides.reduce((sum, { from, to }) => sum + Math.abs(to - from), 0);
    for (const [tracks, gap] of [
      [PIN_TRACKS, perimeter / wanted],
      [1, perimeter / (8 * wanted)],
    ]) {
      const places = this.sides.flatMap((side) => this.placesOn(side, tracks, gap, size, metal));
      if (places.length >= ports.length) return places;
    }
    return undefined;
  }

  /** A port at a point: with its own shapes, or else with one on the layer of the nearest side. */
  terminalAt(port: number, at: Point): Terminal {
    const distance = ({ along, from, to, level }: Side): number =>
      Math.abs(at[1 - along] - level) +
      Math.max(0, Math.min(from, to) - at[along], at[along] - Math.max(from, to));
    const nearest = this.sides.toSorted((a, b) => distance(a) - distance(b)).at(0);
    const drawn = this.drawnShapes(port);
    const shapes = drawn.length > 0 ? drawn : [this.shapeFor(nearest?.along ?? 0) ?? []].flat();
    const [x, y] = shapes.length > 0 ? centreOf(boundsOf(shapes.flatMap(cornersOf))) : [0, 0];
    const origin: Point = [Math.round(at[0] - x), Math.round(at[1] - y)];
    return { shapes, location: { status: 'placed', at: origin, orientation: 0 } };
  }

  private drawnShapes(port: number): readonly Shape[] {
    return this.laid.physical.terminals.get(port)?.at(0)?.shapes ?? [];
  }

  private scaled(microns: number): number {
    return inUnits(microns, this.laid.physical.plan.unitsPerMicron);
  }

  /** As wide as a wire, and long enough for its layer's least area. */
  private shapeFor(along: number): Shape | undefined {
    const { stack, manufacturingGrid = 0 } = this.laid.technology;
    const layer = this.layers[along];
    if (!layer) return undefined;
    const grid = Math.max(1, Math.round(this.scaled(manufacturingGrid)));
    const half = (microns: number): number =>
      grid * Math.max(1, Math.ceil(this.scaled(microns) / 2 / grid));
    const length = Math.max(
      2 * layer.width,
      (stack.get(layer.name)?.minArea ?? 0) / layer.width || 0,
    );
    const [x, y] =
      along === 0 ? [half(layer.width), half(length)] : [half(length), half(layer.width)];
    return { layer: layer.name, left: -x, bottom: -y, right: x, top: y };
  }

  private metal(): Shape[] {
    const { design, physical } = this.laid;
    const shapes = new Shapes(this.laid);
    const blocks = design.instances().filter((id) => design.masterOf(id).macro?.isCore === false);
    return [
      ...design.ports.flatMap((_, port) => shapes.ofPort(port).flat()),
      ...[...physical.specialNets.keys()].flatMap((net) => shapes.ofSpecialNet(net)),
      ...Array.from(blocks, (block) => shapes.obstructionsOf(block)).flat(),
      ...physical.plan.blockages.flatMap(({ layer, limit, boxes }) =>
        layer === undefined || limit ? [] : boxes.map((box) => ({ ...box, layer })),
      ),
    ];
  }

  /** They are at least `tracks` tracks and `gap` apart, and have room for a shape of this `size`. */
  private placesOn(side: Side, tracks: number, gap: number, size: number, metal: Shape[]): Point[] {
    const { along, level, inward } = side;
    const [layer, shape] = [this.layers[along], this.shapeFor(along)];
    const rules = this.laid.technology.stack.get(layer?.name ?? '');
    const axis = along === 0 ? 'x' : 'y';
    const lines = this.laid.physical.plan.tracks.find(
      (own) => own.axis === axis && own.step > 0 && own.layers.includes(layer?.name ?? ''),
    );
    const pitch = lines?.step ?? Math.max(1, Math.round(this.scaled(layer?.pitch ?? 0)));
    const start =
      lines?.start ?? Math.round(rules?.offset ? this.scaled(rules.offset[along]) : pitch / 2);
    const step = pitch * Math.max(tracks, Math.ceil(Math.max(gap, size && size + pitch) / pitch));
    const depth = Math.ceil(Math.max(size / 2, shape?.right ?? 0, shape?.top ?? 0));
    const clearance =
      depth + Math.max(pitch / 2, this.scaled(rules ? spacingOf(rules, Infinity) : 0));
    const [low, high] = [side.from, side.to].sort((a, b) => a - b);
    const point = (at: number): Point =>
      along === 0 ? [at, level + inward * depth] : [level + inward * depth, at];
    const strip = grown(boundsOf([point(low), point(high)]), clearance);
    const near = metal.filter(
      (own) => (size > 0 || own.layer === layer?.name) && overlap(own, strip),
    );

    const places: Point[] = [];
    // The corners are left free, since two sides meet there.
    const margin = depth + clearance;
    const first = start + pitch * Math.ceil((low + margin - start) / pitch);
    for (let at = first; at <= high - margin; at += step) {
      const room = grown(boundsOf([point(at)]), clearance);
      if (!near.some((own) => overlap(own, room))) places.push(point(at));
    }
    return side.from < side.to ? places : places.reverse();
  }
}

/** Those of a polygon's sides that are level or upright. */
function sidesOf(corners: readonly Point[]): Side[] {
  const next = (at: number): Point => corners[(at + 1) % corners.length];
  const turn = Math.sign(
    corners.reduce((sum, [x, y], at) => sum + x * next(at)[1] - y * next(at)[0], 0),
  );
  return corners.flatMap((corner, at) => {
    const along = corner[1] === next(at)[1] ? 0 : 1;
    const [from, to, level] = [corner[along], next(at)[along], corner[1 - along]];
    if (from === to || level !== next(at)[1 - along]) return [];
    return { along, from, to, level, inward: turn * Math.sign(to - from) * (along === 0 ? 1 : -1) };
  });
}
