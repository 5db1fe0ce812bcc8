import type { Level } from '../../domain/netlist/generic-cells.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { parseExpression, parsePrimary } from './parse-expression.js';
import { beyondNetlists, type VerilogScanner } from './scanner.js';
import { SIMULATOR_TASK } from './simulation.js';
import {
  signalsIn,
  type Assignment,
  type Condition,
  type Expression,
  type Register,
} from './syntax.js';

/** What may start a statement, other than an assignment or an `if`. */
const BEHAVIOURAL = /^(case[xz]?|for(ever)?|while|repeat|else|unique|priority|assert|@|#|;)$/;

/** An assignment, or the `if` and `else` by which synthesis writes a reset or an enable. */
type Update =
  | (Assignment & { readonly isBlocking: boolean })
  | { readonly condition: Expression; readonly then: Update; readonly otherwise?: Update };

export function parseAssignment(scanner: VerilogScanner): Assignment & { isBlocking: boolean } {
  const target = parsePrimary(scanner);
  const isBlocking = !scanner.accept('<=');
  if (isBlocking) scanner.expect('=');
  scanner.parameters();
  return { target, value: parseExpression(scanner), isBlocking };
}

/** What follows `initial`. */
export function parseInitial(scanner: VerilogScanner): Assignment[] {
  if (!SIMULATOR_TASK.test(scanner.token)) return parseBlock(scanner).map(flattened);
  scanner.textUntil(';');
  return [];
}

/**
 * What follows `always`, if it is plain storage: `@(posedge c) q <= d;` with any asynchronous
 * controls, or `@* if (g) q <= d;`. With `isLatch` the `@*` is implied.
 */
export function parseAlways(scanner: VerilogScanner, isLatch: boolean): Register[] {
  if (isLatch) return parseLatch(scanner);
  scanner.expect('@');
  const bracketed = scanner.accept('(');
  if (scanner.accept('*')) {
    if (bracketed) scanner.expect(')');
    return parseLatch(scanner);
  }
  const edges: Condition[] = [];
  do {
    const level = scanner.acceptKeyword('negedge') ? 'low' : 'high';
    if (level === 'high' && !scanner.acceptKeyword('posedge'))
      throw scanner.unexpected('"posedge" or "negedge"');
    edges.push({ signal: parsePrimary(scanner), level });
  } while (scanner.accept(',') || scanner.acceptKeyword('or'));
  scanner.expect(')');
  return parseBlock(scanner).map((update) => flipFlop(update, edges));
}

/** The edges that the first branches test are asynchronous, and the one that is left is the clock. */
function flipFlop(whole: Update, edges: readonly Condition[]): Register {
  const overrides: Register['overrides'][number][] = [];
  const { target } = flattened(whole);
  let rest: Update | undefined = whole;
  while (edges.length > 1) {
    const tested = rest && 'condition' in rest ? conditionOf(rest.condition) : undefined;
    const edge = edges.find(
      ({ signal, level }) => tested?.level === level && isSame(tested.signal, signal),
    );
    if (!edge || !rest || !('condition' in rest) || 'condition' in rest.then)
      throw beyondNetlists(target.place, 'this use of several edges');
    overrides.push({ ...edge, value: rest.then.value });
    edges = edges.filter((other) => other !== edge);
    rest = rest.otherwise;
  }
  const [{ signal: clock, level }] = edges;
  const trigger = level === 'high' ? 'rising' : 'falling';
  return { target, value: rest ? flattened(rest).value : target, trigger, clock, overrides };
}

/** Branches that come before the last load at once. The last has no `else`, and is the gate. */
function parseLatch(scanner: VerilogScanner): Register[] {
  const overrides: Register['overrides'][number][] = [];
  for (let target: Expression | undefined; ;) {
    scanner.expect('if');
    const { signal, level } = conditionOf(parsePrimary(scanner));
    const updates = parseBlock(scanner).map(flattened);
    const [first] = updates;
    const goesOn = scanner.accept('else');
    if ((goesOn || target) && (updates.length > 1 || !isSame(target ?? first.target, first.target)))
      throw beyondNetlists(first.target.place, 'an "else" that assigns to another signal');
    if (!goesOn)
      return updates.map((update) => ({ ...update, trigger: level, clock: signal, overrides }));
    overrides.push({ signal, level, value: first.value });
    ({ target } = first);
  }
}

function conditionOf(tested: Expression): Condition {
  const isNegated =
    tested.kind === 'not' || (tested.kind === 'reduction' && tested.op === 'or' && tested.inverts);
  const level: Level = isNegated ? 'low' : 'high';
  return { signal: isNegated ? tested.operand : tested, level };
}

/** One statement, or several between `begin` and `end`. */
function parseBlock(scanner: VerilogScanner): Update[] {
  if (!scanner.acceptKeyword('begin')) return [parseUpdate(scanner)];
  if (scanner.accept(':')) scanner.identifier('a name');
  const updates: Update[] = [];
  const blocked = new Set<string>();
  do {
    const update = parseUpdate(scanner);
    const { target, value } = flattened(update);
    const reread = signalsIn(value).find(({ name }) => blocked.has(name));
    if (reread && scanner.edition > FIRST_EDITION)
      throw beyondNetlists(reread.place, 'reading what "=" has just assigned');
    if (blocks(update)) for (const { name } of signalsIn(target)) blocked.add(name);
    updates.push(update);
  } while (!scanner.acceptKeyword('end'));
  return updates;
}

function parseUpdate(scanner: VerilogScanner): Update {
  if (BEHAVIOURAL.test(scanner.token)) throw scanner.beyondNetlists();
  if (!scanner.accept('if')) {
    const assignment = parseAssignment(scanner);
    scanner.expect(';');
    return assignment;
  }
  const branch = (): Update => {
    const updates = scanner.nested(() => parseBlock(scanner));
    if (updates.length === 1) return updates[0];
    throw beyondNetlists(flattened(updates[1]).target.place, 'a branch of several statements');
  };
  const condition = parsePrimary(scanner);
  return { condition, then: branch(), otherwise: scanner.accept('else') ? branch() : undefined };
}

function blocks(update: Update | undefined): boolean {
  if (!update) return false;
  return 'condition' in update
    ? blocks(update.then) || blocks(update.otherwise)
    : update.isBlocking;
}

/** The branches as one choice, in which a missing `else` keeps the value. */
function flattened(update: Update): Assignment {
  if (!('condition' in update)) return update;
  const { condition, then, otherwise } = update;
  const { target, value } = flattened(then);
  const other = otherwise ? flattened(otherwise) : { target, value: target };
  if (!isSame(target, other.target))
    throw beyondNetlists(other.target.place, 'an "else" that assigns to another signal');
  const operands = [value, other.value] as const;
  return {
    target,
    value: { kind: 'choice', condition, operands, isBranch: true, place: condition.place },
  };
}

function isSame(a: Expression, b: Expression): boolean {
  if (a.kind !== 'signal' || b.kind !== 'signal') return false;
  return a.name === b.name && a.range?.left === b.range?.left && a.range?.right === b.range?.right;
}
