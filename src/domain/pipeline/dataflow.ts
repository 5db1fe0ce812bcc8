import type { SourceLocation } from '../errors.js';

/** An acyclic graph of operations. Nodes are numbered so that every edge leads to a later one. */
export interface Dataflow {
  readonly name: string;
  readonly nodeNames: readonly string[];
  /** Each node's operation, as its file spells it. */
  readonly labels: readonly string[];
  /** Where each spelling first stands, for an error about it. */
  readonly labelPlaces: ReadonlyMap<string, SourceLocation>;
  /** The nodes whose results each node uses, and those that use its own, without repeats. */
  readonly operands: readonly Int32Array[];
  readonly users: readonly Int32Array[];
}

/** One way to build an operation. Areas are in any one unit, and delays in ns. */
export interface Component {
  readonly name: string;
  /** As `operationOf` gives it. */
  readonly operation: string;
  readonly area: number;
  readonly delay: number;
}

export interface ComponentLibrary {
  readonly components: readonly Component[];
  /** Of a register that holds one value. */
  readonly registerArea: number;
}

export const REGISTER = 'register';

const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  add: ['+', 'adder', 'plus'],
  sub: ['-', 'subtract', 'subtractor', 'minus'],
  neg: ['negate'],
  mul: ['*', '×', 'mpy', 'mult', 'multiply', 'multiplier'],
  div: ['/', '÷', 'divide', 'divider', 'sdiv', 'udiv'],
  cmp: [
    '<',
    '>',
    '<=',
    '>=',
    '==',
    '!=',
    'les',
    'lt',
    'bge',
    'bne',
    'compare',
    'comparator',
    'icmp',
  ],
  shift: ['<<', '>>', 'lsl', 'lsr', 'asr', 'shl', 'shr', 'shra', 'shrl', 'ashr', 'lshr', 'shifter'],
  logic: ['&', '|', '^', 'and', 'or', 'xor', 'not'],
  load: ['lod', 'memr'],
  store: ['str', 'memw'],
  port: ['imp', 'exp', 'in', 'out', 'input', 'output', 'const', 'constant'],
  [REGISTER]: ['reg'],
};

const FAMILIES = new Map(
  Object.entries(SPELLINGS).flatMap(([family, spellings]) =>
    spellings.map((one) => [one, family] as const),
  ),
);

export const operationOf = (spelling: string): string => spelling.trim().toLowerCase();

/** The usual name for a spelling of an operation, such as `mul` for `*`. Any other is its own. */
export const familyOf = (operation: string): string => FAMILIES.get(operation) ?? operation;

export const isKnownFamily = (family: string): boolean => Object.hasOwn(SPELLINGS, family);
