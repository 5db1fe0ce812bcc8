import type { Attributes } from '../../domain/design/design.js';
import type { Direction } from '../../domain/design/ports.js';
import type { NetkilnError } from '../../domain/errors.js';
import type { Level, Trigger } from '../../domain/netlist/generic-cells.js';
import type { Connective } from '../../domain/netlist/logic.js';
import type { Place } from '../text/text-file.js';

/** Bit numbers as written, `[left:right]`; the right one is the least significant. */
export interface Range {
  readonly left: number;
  readonly right: number;
}

export interface Signal {
  readonly kind: 'signal';
  readonly name: string;
  readonly range?: Range;
  readonly place: Place;
}

export interface Constant {
  readonly kind: 'constant';
  readonly width: number;
  /** Each 0, 1, x or z, the most significant first. They are cut or padded to `width`. */
  readonly digits: string;
  readonly isSigned?: boolean;
  /** Set if its text gives no width, so that its context does. */
  readonly isUnsized?: boolean;
  /** The digit above those that are written, if it is not 0. */
  readonly fill?: string;
  readonly place: Place;
}

export type Expression =
  | Signal
  | Constant
  | ({ readonly place: Place } & (
      | {
          readonly kind: 'concatenation';
          readonly times: number;
          readonly operands: readonly Expression[];
        }
      | { readonly kind: 'not'; readonly operand: Expression }
      | { readonly kind: 'cast'; readonly isSigned: boolean; readonly operand: Expression }
      | {
          readonly kind: 'bitwise';
          readonly op: Connective;
          readonly operands: readonly Expression[];
        }
      | {
          readonly kind: 'reduction';
          readonly op: Connective;
          readonly inverts: boolean;
          readonly operand: Expression;
        }
      | {
          readonly kind: 'choice';
          readonly condition: Expression;
          readonly operands: readonly [Expression, Expression];
          /** Set for an `if`, each of whose branches is extended by its own sign. */
          readonly isBranch?: boolean;
        }
    ));

export interface Declaration {
  readonly direction?: Direction;
  readonly range?: Range;
  readonly isSigned?: boolean;
  readonly attributes?: Attributes;
  readonly place: Place;
}

export interface Assignment {
  readonly target: Expression;
  readonly value: Expression;
  /** Set if it stands for the declaration of a `supply0` or a `supply1`. */
  readonly level?: 0 | 1;
}

/** A signal, and the level at which it acts. */
export interface Condition {
  readonly signal: Expression;
  readonly level: Level;
}

export interface Register extends Assignment {
  readonly trigger: Trigger;
  readonly clock: Expression;
  /** What it takes without waiting for the clock. The first that applies wins. */
  readonly overrides: readonly (Condition & { readonly value: Expression })[];
}

/** In a module's header or in an instance. */
export interface Connection {
  /** Absent when connected by position. */
  readonly pin?: string;
  /** Absent when left open. */
  readonly value?: Expression;
}

export interface InstanceSyntax {
  readonly type: string;
  readonly name?: string;
  /** Set on an array of instances. */
  readonly range?: Range;
  readonly connections: readonly Connection[];
  /** The text between the brackets of `#(...)`. */
  readonly parameters?: string;
  readonly attributes?: Attributes;
  readonly place: Place;
}

export interface ModuleSyntax {
  readonly name: string;
  readonly place: Place;
  readonly attributes?: Attributes;
  readonly ports: Connection[];
  /** Of ports, buses and whatever else is more than a name. */
  readonly declarations: Map<string, Declaration>;
  readonly plainWires: string[];
  readonly parameterNames: Set<string>;
  /** By instance, each `defparam` as `.NAME(value)`. */
  readonly overrides: Map<string, string[]>;
  readonly assignments: Assignment[];
  readonly registers: Register[];
  readonly initialValues: Assignment[];
  readonly instances: InstanceSyntax[];
  /** Set if it stands under `celldefine`. */
  isCellModel?: boolean;
  isHeaderRead?: boolean;
  /** The first thing in it that is wrong, or that only synthesis can read. Nothing after that has been read. */
  obstacle?: NetkilnError;
}

export function isSet({ attributes }: ModuleSyntax, attribute: string): boolean {
  return !/^(\d*'[bodh])?0+$/.test(attributes?.get(attribute) ?? '0');
}

export const MAX_BUS_WIDTH = 65_536;

function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'choice') return [expression.condition, ...expression.operands];
  if ('operands' in expression) return expression.operands;
  return 'operand' in expression ? [expression.operand] : [];
}

export function signalsIn(expression: Expression): Signal[] {
  return expression.kind === 'signal' ? [expression] : operandsOf(expression).flatMap(signalsIn);
}

/** Bit `bit` of a constant, counted from the least significant, in a context of any width. */
export function digitOf(constant: Constant, bit: number, isSigned: boolean): string {
  const { digits, width, isUnsized, fill } = constant;
  if (bit < width || (isUnsized && fill)) return digits.at(-1 - bit) ?? fill ?? '0';
  return isSigned ? digitOf(constant, width - 1, false) : '0';
}
