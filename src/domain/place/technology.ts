import type { Box, Point } from './geometry.js';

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

export interface MacroPin {
  readonly use: 'input' | 'clock' | 'output' | 'supply';
  /** The mean of the centres of its shapes, from the macro's centre. */
  readonly offset: Point;
  /** The lowest routing layer that it has a shape on. */
  readonly layer: number;
}

export interface Site {
  readonly width: number;
  readonly height: number;
}

/** The outside of a library cell. */
export interface Macro extends Site {
  readonly name: string;
  readonly site: string | undefined;
  /** Whether it is a standard cell, rather than a block or a pad. */
  readonly isCore: boolean;
  readonly mayMirror: boolean;
  readonly pins: ReadonlyMap<string, MacroPin>;
  /** From the macro's centre. */
  readonly obstructions: readonly LayerShape[];
}

/** What LEF files say. Lengths are in microns. */
export interface Technology {
  readonly unitsPerMicron: number;
  /** From the bottom up. */
  readonly layers: readonly RoutingLayer[];
  readonly sites: ReadonlyMap<string, Site>;
  readonly macros: ReadonlyMap<string, Macro>;
}

/** Microns in database units, without the dust that multiplying decimals leaves. */
export function inUnits(microns: number, unitsPerMicron: number): number {
  return Math.round(microns * unitsPerMicron * 1e4) / 1e4;
}

export function layersInUnits({ layers }: Technology, unitsPerMicron: number): RoutingLayer[] {
  return layers.map((layer) => ({
    ...layer,
    pitch: inUnits(layer.pitch, unitsPerMicron),
    width: inUnits(layer.width, unitsPerMicron),
  }));
}
