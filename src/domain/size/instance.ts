import { inputCapacitance, pinCapacitance, type LibraryCell } from '../netlist/library.js';
import type { Netlist } from '../netlist/netlist.js';

/** For each cell of the netlist, its type: an index into `netlist.library.cells`. */
export type Sizing = Int32Array;

export const RESOURCES = ['capacitance', 'area'] as const;
export type Resource = (typeof RESOURCES)[number];

/** What a library asks of each net. */
export const RULES = ['max_capacitance', 'max_transition', 'max_fanout', 'hold time'] as const;

/** What decides which library cells stand for the built-in ones. */
export interface Binding {
  readonly dontUse: readonly string[];
  readonly edition: number;
}

export interface SizeInstance {
  /** With the cells that it was given. */
  readonly netlist: Netlist;
  /** For each cell, the types that it may have, the given one first. */
  readonly choices: readonly (readonly number[])[];
  readonly conditions: {
    readonly inputSlew: number;
    readonly outputLoad: number;
    /** For each net, in pF. */
    readonly wireCapacitance: Float64Array;
  };
  /** For each net, what is on it besides pins: its wire and any outputs, in pF. */
  readonly fixedLoad: Float64Array;
  /** For each net, the standard deviation of its wire, in pF. */
  readonly wireDeviation: Float64Array;
  /** The most that a legal sizing may use; Infinity where there is no budget. */
  readonly budget: Readonly<Record<Resource, number>>;
  /** The given types, but for those that had to change to keep the library's rules or `dontUse`. */
  readonly start: Sizing;
  /**
   * If the library has rules: at `net * RULES.length + rule`, by how much a legal sizing may break
   * one. That is 0, except where `start` still breaks it.
   */
  readonly allowance?: Float64Array;
  readonly binding: Binding;
}

/** A net as a per-net cost sees it. */
export interface SizeNet {
  index: number;
  /** In pF. */
  load: number;
  readonly fanOut: number;
  readonly activity: number;
  readonly criticality: number;
}

/** One cell has changed its type. */
export interface Resizing {
  cell: number;
  from: number;
  to: number;
}

/** What one cell takes of a resource. */
export function demandOf(type: LibraryCell, resource: Resource): number {
  return resource === 'area' ? type.area : inputCapacitance(type);
}

type Loaded = Pick<SizeInstance, 'netlist' | 'fixedLoad'>;

/** What the whole circuit takes. Its capacitance is the sum of all nets' loads. */
export function usageOf(
  { netlist, fixedLoad }: Loaded,
  sizing: Sizing,
  resource: Resource,
): number {
  const fixed = resource === 'area' ? 0 : fixedLoad.reduce((sum, load) => sum + load, 0);
  const demands = netlist.library.cells.map((type) => demandOf(type, resource));
  return sizing.reduce((sum, type) => sum + demands[type], fixed);
}

export function loadOf({ netlist, fixedLoad }: Loaded, sizing: Sizing, net: number): number {
  const { library, loadStart, loadPin, pinCell, cellStart } = netlist;
  let load = fixedLoad[net];
  for (let at = loadStart[net]; at < loadStart[net + 1]; at++) {
    const cell = pinCell[loadPin[at]];
    load += pinCapacitance(library.cells[sizing[cell]].inputs[loadPin[at] - cellStart[cell]]);
  }
  return load;
}

/** Each cell with the choice that scores least; of equals, the given one. */
export function leastBy(
  { netlist, choices }: SizeInstance,
  score: (type: LibraryCell) => number,
): Sizing {
  const scores = netlist.library.cells.map(score);
  return Int32Array.from(choices, (own) => own.reduce((a, b) => (scores[b] < scores[a] ? b : a)));
}

export function sizedNetlist({ netlist }: Pick<SizeInstance, 'netlist'>, sizing: Sizing): Netlist {
  return { ...netlist, cellType: sizing };
}
