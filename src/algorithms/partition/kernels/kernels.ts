import type { Partition } from '../../../domain/partition/instance.js';
import { outOfMemory, startKernels } from '../../kernel-instance.js';
import type { CostedInstance, Search } from '../instance.js';

type Address = number;

/** What `assembly/index.ts` exports. It says what each stage does. */
interface Exports {
  begin(seed: number): void;
  newInts(length: number): Address;
  newDoubles(length: number): Address;
  newHypergraph(...arrays: Address[]): Address;
  newInstance(graph: Address, ...rest: [...arrays: Address[], countsBlocks: boolean]): Address;
  start(instance: Address, partition: Address, attempts: number, flows: boolean): number;
  recombine(instance: Address, partition: Address, other: Address, flows: boolean): number;
  fullPasses(instance: Address, partition: Address): number;
  polish(instance: Address, partition: Address, flows: boolean): number;
  minimumCut(instance: Address, partition: Address, bound: number): number;
  shed(instance: Address, partition: Address): void;
}

/** Stages share nothing, so a thread needs one machine, and only while it is partitioning. */
let latest: WeakRef<Machine> | undefined;

/** The compiled kernels with a memory of their own. */
class Machine {
  readonly exports: Exports;
  search?: Search;
  private readonly memory: WebAssembly.Memory;

  constructor() {
    const host = { shouldStop: () => this.search?.shouldStop(), outOfMemory };
    const { exports, memory } = startKernels(new URL('kernels.wasm', import.meta.url), host);
    this.exports = exports as unknown as Exports;
    this.memory = memory;
  }

  ints(values: Int32Array): Address {
    const address = this.exports.newInts(values.length);
    this.intsAt(address, values.length).set(values);
    return address;
  }

  doubles(values: Float64Array): Address {
    const address = this.exports.newDoubles(values.length);
    new Float64Array(this.memory.buffer, address >>> 0, values.length).set(values);
    return address;
  }

  intsAt(address: Address, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address >>> 0, length);
  }

  load(instance: CostedInstance): Address {
    const { netStart, pinVertex, netWeight, vertexWeight } = instance.hypergraph;
    const graph = this.exports.newHypergraph(
      this.ints(netStart),
      this.ints(pinVertex),
      this.doubles(netWeight),
      this.doubles(vertexWeight),
    );
    return this.exports.newInstance(
      graph,
      this.ints(instance.fixedBlock),
      this.doubles(instance.targetWeight),
      this.doubles(instance.minWeight),
      this.doubles(instance.maxWeight),
      instance.metric === 'km1',
    );
  }
}

/** The stages of partitioning that are compiled. Each changes a partition in place. */
export class Kernels {
  private readonly machine = latest?.deref() ?? new Machine();

  constructor(
    private readonly instance: CostedInstance,
    private readonly search: Search,
  ) {
    latest = new WeakRef(this.machine);
  }

  /** One cycle from nothing. Returns the cost, which is infinite if a stop came too soon. */
  start(partition: Partition, attempts: number, flows: boolean): number {
    return this.run(partition, (stages, ...at) => stages.start(...at, attempts, flows));
  }

  /** One cycle on levels that keep the cuts of both partitions. Returns the cost. */
  recombine(partition: Partition, other: Partition, flows: boolean): number {
    return this.run(partition, (stages, ...at) =>
      stages.recombine(...at, this.machine.ints(other), flows),
    );
  }

  /** FM passes over all the vertices. Returns the cost. */
  fullPasses(partition: Partition): number {
    return this.run(partition, (stages, ...at) => stages.fullPasses(...at));
  }

  /** FM passes from the boundary, and then perhaps flows. Returns the cost. */
  polish(partition: Partition, flows: boolean): number {
    return this.run(partition, (stages, ...at) => stages.polish(...at, flows));
  }

  /** FlowCutter alone, between vertices 0 and 1. Returns the cost, or `bound` if it finds no less. */
  minimumCut(partition: Partition, bound: number): number {
    return this.run(partition, (stages, ...at) => stages.minimumCut(...at, bound));
  }

  /** The moves of highest gain that bring blocks towards their limits. */
  shed(partition: Partition): void {
    this.run(partition, (stages, ...at) => stages.shed(...at));
  }

  private run<Result>(
    partition: Partition,
    stage: (stages: Exports, instance: Address, partition: Address) => Result,
  ): Result {
    const { machine } = this;
    machine.search = this.search;
    machine.exports.begin(this.search.random.bits());
    const address = machine.ints(partition);
    const result = stage(machine.exports, machine.load(this.instance), address);
    partition.set(machine.intsAt(address, partition.length));
    return result;
  }
}
