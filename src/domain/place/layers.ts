import { turnedBox, type Box, type Point } from './geometry.js';

/** A rectangle on any layer. */
export interface Shape extends Box {
  readonly layer: string;
  /** Of an obstruction: how far wires keep from it, if that is not as its layer says. */
  readonly spacing?: number;
}

/** The gap that is needed beside metal of this `width` or more, along `runLength` or more. */
export interface Spacing {
  readonly spacing: number;
  readonly width: number;
  readonly runLength: number;
}

/** How far the metal reaches beyond a cut: `overhang[0]` on two opposite sides, and `[1]` on the others. */
export interface Enclosure {
  readonly side: 'above' | 'below' | 'both';
  readonly overhang: Point;
  /** It is for metal of this width or more. */
  readonly width: number;
}

/** One of LEF's `ANTENNA...` statements, of a layer or of a pin. */
export interface Antenna {
  /** The rest of its keyword, such as `DIFFSIDEAREARATIO` or `GATEAREA`. */
  readonly name: string;
  /** The number of its gate oxide, from 1. */
  readonly oxide: number;
  /** One number, or points that give it by the area of diffusion. Absent if the keyword says all. */
  readonly value?: number | readonly Point[];
  readonly layer?: string;
  readonly isForDiffusionOnly?: boolean;
}

export const LAYER_TYPES = ['routing', 'cut', 'masterslice', 'overlap', 'implant'] as const;

/** A layer with its rules, in microns, ohms and pF. */
export interface Layer {
  readonly name: string;
  readonly type: (typeof LAYER_TYPES)[number];
  readonly direction?: 'horizontal' | 'vertical' | 'diagonal';
  /** Of the tracks, in x and in y. */
  readonly pitch?: Point;
  readonly offset?: Point;
  /** Of a wire, or of a cut. */
  readonly width?: number;
  readonly minWidth?: number;
  readonly maxWidth?: number;
  readonly wireExtension?: number;
  readonly spacings: readonly Spacing[];
  readonly minArea?: number;
  readonly minEnclosedArea?: number;
  readonly enclosures: readonly Enclosure[];
  readonly thickness?: number;
  readonly height?: number;
  /** Of a square of wire, or of one cut. */
  readonly resistance?: number;
  /** For a square micron, and for a micron of edge. */
  readonly capacitance?: number;
  readonly edgeCapacitance?: number;
  readonly antenna: readonly Antenna[];
  /** The statements that only a detailed router or a metal filler needs, as the LEF words them. */
  readonly otherRules: readonly string[];
}

/** Its shapes lie round its origin. */
export interface Via {
  readonly name: string;
  readonly isDefault: boolean;
  readonly shapes: readonly Shape[];
  readonly resistance?: number;
}

/** What a via rule says of one of its layers. */
export interface ViaRuleLayer {
  readonly name: string;
  readonly enclosure?: Point;
  /** The least and the greatest width of wire that it is for. */
  readonly widths?: Point;
  readonly cut?: Box;
  /** From the centre of one cut to that of the next. */
  readonly cutPitch?: Point;
  readonly resistance?: number;
}

/** How to join wide wires: by an array of cuts that is made to fit, or else by one of `vias`. */
export interface ViaRule {
  readonly name: string;
  readonly isGenerated: boolean;
  readonly isDefault: boolean;
  readonly layers: readonly ViaRuleLayer[];
  readonly vias: readonly string[];
}

/** LEF's and DEF's `NONDEFAULTRULE`. A layer that it leaves out keeps its own width and spacing. */
export interface WireRule {
  readonly name: string;
  readonly layers: ReadonlyMap<string, { readonly width: number; readonly spacing?: number }>;
  /** The vias and via rules that its nets may use. */
  readonly vias: readonly string[];
}

/** A shape turned about the origin, and then moved by `shift`. */
export function turned(shape: Shape, orientation: number, shift: Point): Shape {
  const { left, bottom, right, top } = turnedBox(shape, orientation, shift);
  return { layer: shape.layer, left, bottom, right, top, spacing: shape.spacing };
}

/** The gap beside metal of this width, however far it runs beside its neighbour. */
export function spacingOf({ spacings }: Layer, width: number): number {
  return spacings.reduce(
    (most, rule) => (rule.width <= width ? Math.max(most, rule.spacing) : most),
    0,
  );
}
