import { RISE } from '../../domain/netlist/library.js';
import { foldLogic, type Connective, type Logic } from '../../domain/netlist/logic.js';
import { firstOutputPin, inputNets, NO_PIN, typeOf } from '../../domain/netlist/netlist.js';
import { FALSE, SatGates, TRUE } from '../sat/gates.js';
import { newSatSolver } from '../sat/solver.js';
import { TIME_TOLERANCE } from './alpha-critical.js';
import type { Path, Prefix } from './path-walk.js';
import type { TableTimer } from './table-timer.js';

/** What the solver may spend on one path. */
const MAX_CONFLICTS = 2000;
/** A search asks the same questions again and again, so this many answers are kept. */
const MAX_VERDICTS = 50_000;

/** A term of a cell's function, as literals over the circuit's final values. */
interface Term {
  readonly value: number;
  /** The inputs that surely settle before the path's event already fix the value. */
  readonly isSettled: number;
  /** The path's event can be the one that fixes it. */
  readonly isReached: number;
}

interface Driver {
  readonly logic: Logic;
  readonly inputs: Int32Array;
  /** Its formula does not tell how a change passes from one of its outputs to another. */
  readonly hasExtraArcs: boolean;
}

/** A false path names the step by which it has become so. */
export type Verdict = { readonly falseBy: number } | 'true' | 'undecided';

/**
 * Asks by SAT whether any input vector can make a path the last to settle, whatever the nets held
 * before (floating mode). At each gate, after Du, Yen and Ghanta (1989), a side input must not end
 * at the controlling value if it surely settles first, or if the path's own input does not. Both
 * conditions are necessary, so the path that sets the true delay is never called false. A complex
 * cell counts as the gates of its formula, and a stored bit as a free input.
 */
export class Sensitiser {
  private readonly solver = newSatSolver();
  private readonly gates = new SatGates(this.solver);
  /** The final value of each net, or 0 until it is needed. */
  private readonly literal: Int32Array;
  private readonly conditions = new Map<string, number>();
  private readonly verdicts = new Map<string, Verdict>();

  /** The timer's cells may go on changing, for others of the same function. */
  constructor(readonly timer: TableTimer) {
    this.literal = new Int32Array(timer.netlist.netCount);
  }

  judge({ steps }: Path): Verdict {
    const conditions = steps.map((step) => this.conditionOf(step));
    const key = conditions.join();
    const verdict = this.verdicts.get(key) ?? this.decide(conditions);
    if (this.verdicts.size === MAX_VERDICTS) this.verdicts.clear();
    this.verdicts.set(key, verdict);
    return verdict;
  }

  dispose(): void {
    this.solver.dispose();
  }

  private decide(conditions: readonly number[]): Verdict {
    const answer = this.solver.solve(conditions, MAX_CONFLICTS);
    if (answer === 'undecided') return answer;
    if (answer === 'satisfiable') return 'true';
    return { falseBy: Math.max(0, ...answer.map((literal) => conditions.indexOf(literal))) };
  }

  /** True where the step's net ends as the step says, and the step before can be what settles it. */
  private conditionOf({ net, edge, arrival, previous }: Prefix): number {
    const ending = edge === RISE ? this.valueOf(net) : -this.valueOf(net);
    const driver = this.driverOf(net);
    if (!driver || !previous || driver.hasExtraArcs) return ending;
    const latest = this.latestEffects(net, driver.inputs.length);
    const isEarly = latest.map((time) => time < arrival - TIME_TOLERANCE);
    const key = `${ending} ${net} ${previous.net} ${isEarly.map(Number).join('')}`;
    const condition =
      this.conditions.get(key) ??
      this.gates.and([ending, this.passes(driver, previous.net, isEarly)]);
    this.conditions.set(key, condition);
    return condition;
  }

  private passes(driver: Driver, onPath: number, isEarly: readonly boolean[]): number {
    return foldLogic<Term>(driver.logic, {
      variable: (pin) => {
        const value = this.literal[driver.inputs[pin]];
        if (driver.inputs[pin] === onPath) return { value, isSettled: FALSE, isReached: TRUE };
        const earlyValues = [value, -value].filter((_, edge) => isEarly[2 * pin + edge]);
        return { value, isSettled: this.gates.or(earlyValues), isReached: FALSE };
      },
      not: (term) => ({ ...term, value: -term.value }),
      combine: (op, terms) => this.combined(op, terms),
    }).isReached;
  }

  private combined(op: Connective, terms: readonly Term[]): Term {
    const { gates } = this;
    const value = gates.combine(
      op,
      terms.map((term) => term.value),
    );
    const allSettled = gates.and(terms.map((term) => term.isSettled));
    if (op === 'xor')
      return {
        value,
        isSettled: allSettled,
        isReached: gates.or(terms.map((term) => term.isReached)),
      };
    const controls = (literal: number): number => (op === 'and' ? -literal : literal);
    const blocks = terms.map((term) => gates.and([term.isSettled, controls(term.value)]));
    const isSettled = gates.or([allSettled, ...blocks]);
    const decides = terms.map((term) =>
      gates.and([term.isReached, gates.or([controls(term.value), -controls(value)])]),
    );
    return { value, isSettled, isReached: gates.and([-isSettled, gates.or(decides)]) };
  }

  /** At `2 * pin + edge`, the latest that this edge of an input of its driver can reach a net. */
  private latestEffects(net: number, pins: number): number[] {
    const { timer } = this;
    const latest = new Array<number>(2 * pins).fill(NaN);
    for (const transition of timer.transitionsTo(net)) {
      const { input, inputEdge } = transition;
      const start = timer.edgeArrival(timer.sourceOf(net, transition), inputEdge);
      const time = start + timer.delayOf(net, transition);
      // An edge with no arc stays NaN, which is never early.
      if (!(latest[2 * input + inputEdge] >= time)) latest[2 * input + inputEdge] = time;
    }
    return latest;
  }

  /** Encodes the cone of a net, with a stack of its own since cones can be very deep. */
  private valueOf(root: number): number {
    const { literal, gates } = this;
    const stack = [root];
    while (literal[root] === 0) {
      const net = stack[stack.length - 1];
      const driver = this.driverOf(net);
      const missing = driver?.inputs.find((input) => literal[input] === 0);
      if (missing !== undefined) {
        stack.push(missing);
        continue;
      }
      stack.pop();
      literal[net] = driver
        ? foldLogic<number>(driver.logic, {
            variable: (pin) => literal[driver.inputs[pin]],
            not: (operand) => -operand,
            combine: (op, operands) => gates.combine(op, operands),
          })
        : gates.free();
    }
    return literal[root];
  }

  /** Absent unless the net is a known function of its driver's inputs. */
  private driverOf(net: number): Driver | undefined {
    const { netlist } = this.timer;
    const pin = netlist.netDriver[net];
    if (pin === NO_PIN) return undefined;
    const cell = netlist.pinCell[pin];
    const { storage, restriction, generic, outputs, extraArcs } = typeOf(netlist, cell);
    const { logic } = outputs[pin - firstOutputPin(netlist, cell)];
    if (!logic || storage || restriction === 'three-state' || generic === 'wire') return undefined;
    return { logic, inputs: inputNets(netlist, cell), hasExtraArcs: !!extraArcs };
  }
}
