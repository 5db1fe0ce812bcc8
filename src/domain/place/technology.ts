import type { Box, Point } from './geometry.js';
import type { Antenna, Layer, Shape, Via, ViaRule, WireRule } from './layers.js';

export interface RoutingLayer {
  readonly name: string;
  readonly direction: 'horizontal' | 'vertical';
  /** From one track to the next. */
  readonly pitch: number;
  readonly width: number;
}

export interface LayerShape extends Box {
  /** An index into the routing layers. */
  readonly layer: number;
}

export const PIN_DIRECTIONS = ['input', 'output', 'inout', 'feedthru'] as const;
export const PIN_ROLES = ['signal', 'analog', 'clock', 'power', 'ground'] as const;

export interface MacroPin {
  /** `direction` and `role` in one word. */
  readonly use: 'input' | 'clock' | 'output' | 'supply';
  readonly direction: (typeof PIN_DIRECTIONS)[number];
  readonly isTristate: boolean;
  /** LEF's `USE`. */
  readonly role: (typeof PIN_ROLES)[number];
  /** The shapes of each port, from the macro's centre. A wire may end on any one of them. */
  readonly ports: readonly (readonly Shape[])[];
  readonly antenna: readonly Antenna[];
  /** The mean of the centres of its shapes, from the macro's centre. */
  readonly offset: Point;
  /** The lowest routing layer that it has a shape on. */
  readonly layer: number;
}

export interface Site {
  readonly width: number;
  readonly height: number;
}

/** The ways in which something may be turned: about the x axis, about the y axis, by a right angle. */
export type Symmetry = Readonly<Record<'x' | 'y' | 'r90', boolean>>;

/** What rows are made of. */
export interface RowSite extends Site {
  readonly name: string;
  /** Whether it is for a pad ring, rather than for the core. */
  readonly isPad: boolean;
  readonly symmetry: Symmetry;
}

export const MACRO_CLASSES = ['core', 'endcap', 'block', 'pad', 'ring', 'cover'] as const;

/** The supplies along a bottom and a top edge, where they are known. */
export type Rails = readonly [bottom?: 'power' | 'ground', top?: 'power' | 'ground'];

/** The outside of a library cell. */
export interface Macro extends Site {
  readonly name: string;
  readonly site: string | undefined;
  /** Whether it is a standard cell, rather than a block or a pad. */
  readonly isCore: boolean;
  readonly macroClass: (typeof MACRO_CLASSES)[number];
  /** In lower case, such as `welltap`, `spacer`, `antennacell` or `bump`. */
  readonly subclass: string | undefined;
  readonly mayMirror: boolean;
  readonly symmetry: Symmetry;
  /** A bit of a bus is named `bus[3]`, whatever the LEF's brackets. */
  readonly pins: ReadonlyMap<string, MacroPin>;
  /** Those on routing layers, from the macro's centre. */
  readonly obstructions: readonly LayerShape[];
  /** Those on every layer, from the macro's centre. */
  readonly obstructionShapes: readonly Shape[];
  /** What it covers, from its centre, if that is not its whole box. */
  readonly outline: readonly Box[] | undefined;
  readonly rails: Rails;
}

/** What LEF files say. Lengths are in microns. */
export interface Technology {
  readonly unitsPerMicron: number;
  readonly manufacturingGrid: number | undefined;
  /** The routing layers in brief, from the bottom up. */
  readonly layers: readonly RoutingLayer[];
  /** Those that a block may use, if a `process.json` says. */
  readonly usableLayers?: readonly string[];
  /** Every layer with its rules, from the bottom up. */
  readonly stack: ReadonlyMap<string, Layer>;
  readonly vias: ReadonlyMap<string, Via>;
  readonly viaRules: ReadonlyMap<string, ViaRule>;
  readonly wireRules: ReadonlyMap<string, WireRule>;
  readonly sites: ReadonlyMap<string, RowSite>;
  readonly macros: ReadonlyMap<string, Macro>;
}

/** Microns in database units, without the dust that multiplying decimals leaves. */
export function inUnits(microns: number, unitsPerMicron: number): number {
  return Math.round(microns * unitsPerMicron * 1e4) / 1e4;
}

export function boxInUnits<Own extends Box>(box: Own, unitsPerMicron: number): Own {
  return {
    ...box,
    left: inUnits(box.left, unitsPerMicron),
    bottom: inUnits(box.bottom, unitsPerMicron),
    right: inUnits(box.right, unitsPerMicron),
    top: inUnits(box.top, unitsPerMicron),
  };
}

export function shapeInUnits(shape: Shape, unitsPerMicron: number): Shape {
  const scaled = boxInUnits(shape, unitsPerMicron);
  if (shape.spacing === undefined) return scaled;
  return { ...scaled, spacing: inUnits(shape.spacing, unitsPerMicron) };
}

export function layersInUnits({ layers }: Technology, unitsPerMicron: number): RoutingLayer[] {
  return layers.map((layer) => ({
    ...layer,
    pitch: inUnits(layer.pitch, unitsPerMicron),
    width: inUnits(layer.width, unitsPerMicron),
  }));
}
