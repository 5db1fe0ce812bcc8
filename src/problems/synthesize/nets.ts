import { MAX_OUTPUTS } from '../../algorithms/synthesize/families.js';
import { Measures } from '../../algorithms/synthesize/measures.js';
import { FALL, RISE } from '../../domain/netlist/library.js';
import type { Problems } from '../../domain/problems.js';
import { levelsOf, MAX_GATES, type Mapping } from '../../domain/synthesize/mapping.js';
import type { SynthesisInstance, SynthesisNet } from '../../domain/synthesize/instance.js';
import type { Nets, NetVariable } from '../problem.js';

type Types = Problems['synthesize'];

export const netVariables: readonly NetVariable<Types>[] = [
  { name: 'load', summary: 'The capacitance on the net, in pF.', read: (net) => net.load },
  { name: 'fanOut', summary: 'How many pins and outputs it feeds.', read: (net) => net.fanOut },
  { name: 'level', summary: 'The most gates on a path to it.', read: (net) => net.level },
  {
    name: 'activity',
    summary: 'Its transitions in a cycle, under random inputs.',
    read: (net) => net.activity,
  },
];

/** The signals of one mapping. Each variable is worked out only if it is read. */
class NetCursor implements SynthesisNet {
  index = 0;
  private loads: number[] | undefined;
  private fanOuts: Int32Array | undefined;
  private levels: number[] | undefined;
  private activities: number[] | undefined;

  constructor(
    private readonly instance: SynthesisInstance,
    private readonly measures: Measures,
    private readonly mapping: Mapping,
  ) {}

  get load(): number {
    const loads = (this.loads ??= this.measures.loads(this.mapping));
    return (loads[2 * this.index + RISE] + loads[2 * this.index + FALL]) / 2;
  }

  get fanOut(): number {
    if (!this.fanOuts) {
      const { gates, outputs } = this.mapping;
      this.fanOuts = new Int32Array(this.measures.signalCount(this.mapping));
      for (const signal of [...outputs, ...gates.flatMap(({ inputs }) => inputs)])
        this.fanOuts[signal]++;
    }
    return this.fanOuts[this.index];
  }

  get level(): number {
    const { library, specification } = this.instance;
    return (this.levels ??= levelsOf(library, specification.inputNames.length, this.mapping))[
      this.index
    ];
  }

  get activity(): number {
    return (this.activities ??= this.measures.activities(this.mapping))[this.index];
  }
}

export function synthesisNets(instance: SynthesisInstance): Nets<Types> {
  const measures = new Measures(instance);
  const { inputNames } = instance.specification;
  return {
    // Each mapping has nets of its own, and this is room for any.
    count: inputNames.length + MAX_OUTPUTS * MAX_GATES,
    name: (index) => inputNames.at(index) ?? `n${index - inputNames.length + 1}`,
    cursor: () => new NetCursor(instance, measures, instance.reference),
    visit(mapping, visitor) {
      const net = new NetCursor(instance, measures, mapping);
      for (const count = measures.signalCount(mapping); net.index < count; net.index++)
        visitor(net);
    },
    lowerBound: () => 0,
  };
}
