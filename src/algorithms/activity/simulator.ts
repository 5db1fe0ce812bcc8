import { IntList } from '../../domain/int-list.js';
import { bankOf } from '../../domain/netlist/library.js';
import { foldLogic, not, type Connective, type Logic } from '../../domain/netlist/logic.js';
import {
  inputNets,
  NO_PIN,
  outputNets,
  typeOf,
  type Netlist,
} from '../../domain/netlist/netlist.js';
import type { Random } from '../random.js';

/** Each word holds one signal in this many independent runs of the circuit. */
export const LANES = 32;

const OPCODES: Record<Connective, number> = { and: 0, or: 1, xor: 2 };
/** An instruction is an opcode, two operand words and a result word. */
const INSTRUCTION_LENGTH = 4;

/** Zero-delay, cycle-by-cycle simulation of a netlist, compiled to two-input word operations. */
export class Simulator {
  /** The word of each net, followed by the simulator's own. Set the inputs' words before `step`. */
  readonly words: Int32Array;
  private readonly program: Int32Array;
  /** For each stored bit, the word of its state and the word that becomes its next state. */
  private readonly stateWords: Int32Array;
  private readonly nextWords: Int32Array;
  private readonly nextState: Int32Array;
  /** Signals whose function the library does not give, which are drawn at random. */
  private readonly unknownWords: Int32Array;

  constructor(
    netlist: Netlist,
    private readonly random: Random,
  ) {
    const program = new IntList();
    const [zero, ones] = [netlist.netCount, netlist.netCount + 1];
    let wordCount = netlist.netCount + 2;
    const emit = (op: Connective, a: number, b: number, result = wordCount++): number => {
      program.push(OPCODES[op]);
      program.push(a);
      program.push(b);
      program.push(result);
      return result;
    };
    const unknown: number[] = [];
    const drawn = (): number => unknown[unknown.push(wordCount++) - 1];
    /** A formula's variables are the cell's inputs, and then the words from `state` on. */
    const compile = (logic: Logic | undefined, inputs: Int32Array, state: number): number => {
      if (!logic) return drawn();
      return foldLogic<number>(logic, {
        variable: (index) =>
          index < inputs.length ? inputs[index] : state + index - inputs.length,
        not: (word) => emit('xor', word, ones),
        combine: (op, operands) => {
          if (operands.length === 0) return op === 'and' ? ones : zero;
          return operands.reduce((a, b) => emit(op, a, b));
        },
      });
    };
    /** For each net whose driver can let go of it, the word that is 1 while it does not. */
    const enables = new Map<number, number>();
    /** What the nets' drivers put on a wire; while none does, it keeps its value or takes its port's. */
    const resolve = (
      wire: number,
      drivers: Iterable<readonly [net: number, word: number]>,
    ): number => {
      let [high, driven] = [zero, zero];
      for (const [net, word] of drivers) {
        high = emit('or', high, emit('and', word, enables.get(net) ?? ones));
        driven = emit('or', driven, enables.get(net) ?? ones);
      }
      const idle = netlist.bidirectional?.has(wire) ? drawn() : wire;
      return emit('or', high, emit('and', idle, emit('xor', driven, ones)));
    };

    for (const [net, isHigh] of netlist.supplies ?? []) emit('or', isHigh ? ones : zero, zero, net);
    const banks = netlist.library.cells.map(bankOf);
    const stateOf = new Map<number, number>();
    for (const cell of netlist.order) {
      const { generic, outputs } = typeOf(netlist, cell);
      const { bits, functions } = banks[netlist.cellType[cell]];
      const [inputs, state] = [inputNets(netlist, cell), wordCount];
      if (bits.length > 0) stateOf.set(cell, state);
      wordCount += bits.length;
      for (const [at, net] of outputNets(netlist, cell).entries()) {
        const { threeState } = outputs[at];
        if (threeState) enables.set(net, compile(not(threeState), inputs, state));
        const before = program.length;
        let word =
          generic === 'wire'
            ? resolve(
                net,
                Array.from(inputs, (part) => [part, part]),
              )
            : compile(functions[at], inputs, state);
        if (threeState) word = resolve(net, [[net, word]]);
        // The last operation of a function can write the net itself.
        if (program.length > before) program.items[program.length - 1] = net;
        else emit('or', word, zero, net);
      }
    }
    const stored = [...stateOf].flatMap(([cell, state]) =>
      banks[netlist.cellType[cell]].bits.map(({ next }, bit) => ({
        word: state + bit,
        next: compile(next, inputNets(netlist, cell), state),
        initial: netlist.initialState[cell] === 1 ? -1 : 0,
      })),
    );
    // Where a loop is cut, the signal comes round in the next cycle.
    const inputNet = new Set(netlist.inputs.nets);
    netlist.wireOf?.forEach((whole, part) => {
      if (whole !== part && netlist.netDriver[part] === NO_PIN && !inputNet.has(part))
        stored.push({ word: part, next: whole, initial: 0 });
    });
    this.stateWords = Int32Array.from(stored, ({ word }) => word);
    this.nextWords = Int32Array.from(stored, ({ next }) => next);
    this.nextState = Int32Array.from(stored, ({ initial }) => initial);
    this.unknownWords = Int32Array.from(unknown);
    this.program = program.toArray();
    this.words = new Int32Array(wordCount);
    this.words[ones] = -1;
  }

  /** One clock cycle: storage cells take their next state, and every net settles. */
  step(): void {
    const { words, program, stateWords, nextWords, nextState } = this;
    for (let at = 0; at < stateWords.length; at++) words[stateWords[at]] = nextState[at];
    for (const word of this.unknownWords) words[word] = this.random.bits();
    for (let at = 0; at < program.length; at += INSTRUCTION_LENGTH) {
      const opcode = program[at];
      const a = words[program[at + 1]];
      const b = words[program[at + 2]];
      words[program[at + 3]] =
        opcode === OPCODES.and ? a & b : opcode === OPCODES.or ? a | b : a ^ b;
    }
    for (let at = 0; at < nextWords.length; at++) nextState[at] = words[nextWords[at]];
  }
}
