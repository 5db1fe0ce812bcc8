import { clockNets, type Netlist } from '../../domain/netlist/netlist.js';
import { countOnes } from '../bits.js';
import { Random } from '../random.js';
import { LANES, Simulator } from './simulator.js';

export interface ActivityOptions {
  readonly seed?: number;
  /** Clock cycles to count, in each of 32 parallel runs. */
  readonly cycles?: number;
  /** The chance that an input is 1 in a cycle, independently of all else. */
  readonly inputProbability?: number;
}

export interface ActivityReport {
  /** For each net, the share of cycles in which it is 1. */
  readonly probability: Float64Array;
  /** For each net, its changes per cycle: from 0 to 1, or 2 on a clock. */
  readonly activity: Float64Array;
  /** The cycles counted, over all runs. */
  readonly samples: number;
}

const DEFAULT_CYCLES = 2048;
/** Cycles before counting starts, as a share of those counted, to forget the initial state. */
const WARM_UP_SHARE = 1 / 8;
/** Binary digits kept of the input probability. */
const PROBABILITY_BITS = 16;

/** Bits that are 1 with the given chance: each binary digit of it ORs or ANDs in a fair word. */
function biasedWord(random: Random, probability: number): number {
  const digits = Math.round(probability * 2 ** PROBABILITY_BITS);
  if (digits >= 2 ** PROBABILITY_BITS) return -1;
  let word = 0;
  for (let digit = digits & -digits; digit > 0 && digit < 2 ** PROBABILITY_BITS; digit *= 2) {
    word = digits & digit ? word | random.bits() : word & random.bits();
  }
  return word;
}

/** Signal probability and switching activity under zero delay, by simulating random inputs. */
export function analyseActivity(netlist: Netlist, options: ActivityOptions = {}): ActivityReport {
  const { seed = 1, cycles = DEFAULT_CYCLES, inputProbability = 0.5 } = options;
  const { netCount } = netlist;
  const random = new Random(seed);
  const simulator = new Simulator(netlist, random);
  const { words } = simulator;
  const step = (): void => {
    for (const net of netlist.inputs.nets) words[net] = biasedWord(random, inputProbability);
    simulator.step();
  };
  for (let cycle = 0; cycle <= cycles * WARM_UP_SHARE; cycle++) step();

  const previous = words.slice(0, netCount);
  const ones = new Float64Array(netCount);
  const changes = new Float64Array(netCount);
  const count = (): void => {
    for (let net = 0; net < netCount; net++) {
      ones[net] += countOnes(words[net]);
      changes[net] += countOnes(words[net] ^ previous[net]);
      previous[net] = words[net];
    }
  };
  for (let cycle = 0; cycle < cycles; cycle++) {
    step();
    count();
  }

  const samples = cycles * LANES;
  const isClock = clockNets(netlist);
  const shares = (totals: Float64Array, ofClock: number): Float64Array =>
    totals.map((_, part) => {
      const net = netlist.wireOf?.[part] ?? part;
      return isClock[net] ? ofClock : totals[net] / samples;
    });
  return {
    probability: shares(ones, 0.5),
    activity: shares(changes, 2),
    samples,
  };
}
