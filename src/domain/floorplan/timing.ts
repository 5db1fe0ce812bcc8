/** What Elmore delays need. Resistances are in ohms, capacitances in fF and delays in ns. */
export interface BlockTiming {
  /** For each unit of length. */
  readonly wireResistance: number;
  readonly wireCapacitance: number;
  /** For each net: the pin that drives it, and the time that a signal takes to reach that pin. */
  readonly sourcePin: Int32Array;
  readonly driverResistance: Float64Array;
  readonly blockDelay: Float64Array;
  /** For each pin. A cell's load counts at its first pin on the net. */
  readonly sinkCapacitance: Float64Array;
  /** Each path as its sinks. The cell of each sink drives the net of the next. */
  readonly paths: readonly (readonly { readonly net: number; readonly pin: number }[])[];
}

/** A 0.8 µm CMOS process with lengths in µm, from section 4.1 of Esbensen and Kuh, 1995. */
export const TYPICAL_TIMING = {
  wireResistance: 0.03,
  wireCapacitance: 0.352,
  driverResistance: 100,
  blockDelay: 0.5,
  sinkCapacitance: 15.3,
} as const;
