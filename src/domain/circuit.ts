import type { Design } from './design/design.js';
import type { BlockDesign, Size } from './floorplan/design.js';
import type { PlannedBlocks } from './floorplan/floorplan.js';
import type { BlockTiming } from './floorplan/timing.js';
import type { GateMatrix } from './gate-matrix/matrix.js';
import type { Hypergraph } from './hypergraph.js';
import type { IdleProfile } from './idle-profile.js';
import type { RoutedBlocks } from './macro-route/instance.js';
import type { Library } from './netlist/library.js';
import type { Netlist } from './netlist/netlist.js';
import type { ComponentLibrary, Dataflow } from './pipeline/dataflow.js';
import type { Layout, PlacedLayout } from './place/layout.js';
import type { Technology } from './place/technology.js';
import type { RouteGrid } from './route/grid.js';
import type { Pla } from './synthesize/pla.js';

/** A file as the user gave it, perhaps gzipped. Its name is a label, never a path to open. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Whichever views of a design its files give. */
export interface Circuit {
  /** From a netlist, a DEF or both. The hypergraph, the netlist and the layout are derived from it. */
  readonly design?: Design;
  /** The design of a DEF that cannot be made one with its netlist. The layout is then derived from this. */
  readonly layoutDesign?: Design;
  readonly hypergraph?: Hypergraph;
  /** For each vertex of the hypergraph, the block that it must lie in, or -1 if it is free. */
  readonly fixedBlock?: Int32Array;
  /** A netlist also gives the hypergraph, numbered as `hypergraphViewOf` describes. */
  readonly netlist?: Netlist;
  /** The netlist again, if its cells have a function and timing, which LEF macros alone do not give. */
  readonly logic?: Netlist;
  /** From a BLIF's `.exdc`: each of its outputs is 1 where the netlist's of that name is free. */
  readonly dontCares?: Netlist;
  /** A logic function as cubes. */
  readonly pla?: Pla;
  /** The cells of the Liberty files, if any were given. `netlist.library` adds the built-in ones. */
  readonly library?: Library;
  /** For each vertex of the hypergraph, when it is idle. */
  readonly idleProfile?: IdleProfile;
  /** Blocks, pads and their nets, from Bookshelf `.blocks`, the `.block` form, YAL, or a run of `partition`. */
  readonly blockDesign?: BlockDesign;
  /** The outline that the block design itself sets, as the `.block` form does. */
  readonly blockOutline?: Size;
  readonly blockTiming?: BlockTiming;
  /** From a run of `floorplan`. */
  readonly floorplan?: PlannedBlocks;
  /** From a run of `macro-route`. */
  readonly routedBlocks?: RoutedBlocks;
  /** The layers, sites and macros of the LEF files. */
  readonly technology?: Technology;
  /** Cells and rows, from Bookshelf or DEF. */
  readonly layout?: Layout;
  /** From a DEF that places every component, a legal Bookshelf `.pl`, or a run of `place`. */
  readonly placed?: PlacedLayout;
  /** Tiles, capacities and nets, from a global routing file. */
  readonly routingGrid?: RouteGrid;
  /** Operations and the values between them, from DOT. */
  readonly dataflow?: Dataflow;
  readonly componentLibrary?: ComponentLibrary;
  readonly gateMatrix?: GateMatrix;
}
