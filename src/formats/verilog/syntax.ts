import type { Trigger } from '../../domain/netlist/generic-cells.js';
import type { Connective } from '../../domain/netlist/logic.js';
import type { ModulePort } from '../netlist/module.js';
import type { Place } from '../text/text-file.js';

/** Bit numbers as written, `[left:right]`; the right one is the least significant. */
export type Range = readonly [left: number, right: number];

export type Expression = { readonly place: Place } & (
  | { readonly kind: 'signal'; readonly name: string; readonly range?: Range }
  /** `digits` are binary, most significant first, and are cut or padded with zeros to `width`. */
  | { readonly kind: 'constant'; readonly width: number; readonly digits: string }
  | {
      readonly kind: 'concatenation';
      readonly times: number;
      readonly operands: readonly Expression[];
    }
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'bitwise'; readonly op: Connective; readonly operands: readonly Expression[] }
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
    }
);

export interface Declaration {
  readonly direction?: ModulePort['direction'];
  readonly range?: Range;
  readonly place: Place;
}

export interface Assignment {
  readonly target: Expression;
  readonly value: Expression;
}

interface Register extends Assignment {
  readonly trigger: Trigger;
  readonly clock: Expression;
}

export interface Connection {
  /** Absent when connected by position. */
  readonly pin?: string;
  /** Absent when left open. */
  readonly value?: Expression;
}

export interface InstanceSyntax {
  readonly type: string;
  readonly name?: string;
  readonly connections: readonly Connection[];
  readonly place: Place;
}

export interface ModuleSyntax {
  readonly name: string;
  readonly place: Place;
  readonly portNames: string[];
  readonly declarations: Map<string, Declaration>;
  readonly assignments: Assignment[];
  readonly registers: Register[];
  readonly initialValues: Assignment[];
  readonly instances: InstanceSyntax[];
}

export const MAX_BUS_WIDTH = 65_536;
