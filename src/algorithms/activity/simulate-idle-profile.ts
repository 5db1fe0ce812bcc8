import { idleProfileOf, type IdleInterval, type IdleProfile } from '../../domain/idle-profile.js';
import { clockNets, instanceCountOf, type Netlist } from '../../domain/netlist/netlist.js';
import { Random } from '../random.js';
import { Simulator } from './simulator.js';

export interface WorkloadOptions {
  readonly seed?: number;
  /** The length of the profile. */
  readonly cycles?: number;
  /** The mean length of a busy spell, and of a quiet one, in cycles. */
  readonly spellCycles?: number;
  /** Into how many runs of neighbours the inputs are divided; each run has its own spells. */
  readonly inputGroups?: number;
}

/**
 * When each vertex of the netlist's hypergraph is idle, in cycles, under a workload that comes in
 * bursts: a group of inputs is random while busy and holds still while quiet. A vertex is idle in
 * a cycle if none of its signals changes; clocks do not count.
 */
export function simulateIdleProfile(netlist: Netlist, options: WorkloadOptions = {}): IdleProfile {
  const { seed = 1, cycles = 256, spellCycles = 16, inputGroups = 4 } = options;
  const { cellStart, pinNet } = netlist;
  const cellCount = instanceCountOf(netlist);
  const inputs = netlist.inputs.nets;
  const random = new Random(seed);
  const simulator = new Simulator(netlist, random);
  const { words } = simulator;
  const isClock = clockNets(netlist);
  const previous = new Int32Array(netlist.netCount);
  const changed = (net: number): boolean =>
    !isClock[net] && ((words[net] ^ previous[net]) & 1) === 1;
  const isActive = (vertex: number): boolean => {
    if (vertex >= cellCount) return changed(inputs[vertex - cellCount]);
    for (let pin = cellStart[vertex]; pin < cellStart[vertex + 1]; pin++)
      if (changed(pinNet[pin])) return true;
    return false;
  };

  const vertexCount = cellCount + inputs.length;
  const idleSince = new Int32Array(vertexCount);
  const intervals: IdleInterval[] = [];
  const wake = (vertex: number, cycle: number): void => {
    if (cycle > idleSince[vertex]) intervals.push({ vertex, from: idleSince[vertex], to: cycle });
    idleSince[vertex] = cycle + 1;
  };
  let isBusy = Array.from({ length: inputGroups }, () => random.float() < 0.5);
  simulator.step();
  for (let cycle = 0; cycle < cycles; cycle++) {
    previous.set(words.subarray(0, netlist.netCount));
    isBusy = isBusy.map((busy) => busy !== random.float() < 1 / spellCycles);
    for (const [input, net] of inputs.entries()) {
      if (isBusy[Math.floor((input * inputGroups) / inputs.length)]) words[net] = random.bits();
    }
    simulator.step();
    for (let vertex = 0; vertex < vertexCount; vertex++) if (isActive(vertex)) wake(vertex, cycle);
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) wake(vertex, cycles);
  return idleProfileOf(vertexCount, intervals);
}
