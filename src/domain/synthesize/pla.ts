export const PLA_TYPES = ['f', 'fd', 'fr', 'fdr', 'r', 'dr'] as const;

/** A two-level description of a function, as in Espresso's files. */
export interface Pla {
  readonly name: string;
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
  /** Which sets the cubes give: ON (f), don't-care (d) and OFF (r). */
  readonly type: (typeof PLA_TYPES)[number];
  /** Each has one of `01-` for each input, and then one of `01-~` for each output. */
  readonly cubes: readonly string[];
}
