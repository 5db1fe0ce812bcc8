import { designSpaceOf } from '../../algorithms/synthesize/resynthesis.js';
import { hypergraphOf } from '../../domain/netlist/netlist-hypergraph.js';
import type { Netlist } from '../../domain/netlist/netlist.js';
import type { Problems } from '../../domain/problems.js';
import { synthesisViolations } from '../../domain/synthesize/check.js';
import { netlistOfDesign, type Design } from '../../domain/synthesize/design.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import { readDesign } from '../../formats/design.js';
import { writeBlif } from '../../formats/netlist/write-blif.js';
import { writeVerilog } from '../../formats/verilog/write-verilog.js';
import { renderSchematic } from '../../render/schematic.js';
import type { Problem } from '../problem.js';
import { acceptDesign } from './accept.js';
import { synthesisDetail } from './detail.js';
import { synthesisInstance } from './instance.js';
import { netVariables, synthesisNets } from './nets.js';
import { synthesisOptions } from './options.js';

const netlistOf = ({ specification, library }: SynthesisInstance, design: Design): Netlist =>
  netlistOfDesign(specification, library, design);

export const synthesizeProblem: Problem<Problems['synthesize'], typeof synthesisOptions> = {
  id: 'synthesize',
  summary: 'Build a logic function of up to 16 inputs from library cells.',
  needs: ['pla', 'logic'],
  options: synthesisOptions,
  defaultAlgorithm: 'resynthesis',
  metrics: ['area', 'delay', 'power', 'gates', 'levels'],
  normalises: true,
  netVariables,
  files: [
    {
      name: 'netlist.v',
      mediaType: 'text/plain',
      write: (instance, design) => writeVerilog(netlistOf(instance, design)),
    },
    {
      name: 'netlist.blif',
      mediaType: 'text/plain',
      write: (instance, design) => writeBlif(netlistOf(instance, design)),
    },
    {
      name: 'schematic.svg',
      mediaType: 'image/svg+xml',
      write(instance, design, title) {
        const detail = synthesisDetail(instance, design);
        return renderSchematic(
          detail,
          detail.criticalPath?.steps.map(({ net }) => net) ?? [],
          title,
        );
      },
    },
  ],

  defaultObjective: () => ({ terms: [{ costModel: 'area' }] }),
  instance: synthesisInstance,
  nets: synthesisNets,
  landmarks: ({ reference }) => [reference],
  space: designSpaceOf,
  yields: {
    views: ['netlist', 'logic', 'hypergraph'],
    make(instance, design) {
      const netlist = netlistOf(instance, design);
      // What was said of the old cells does not hold for the new.
      const stale = {
        fixedBlock: undefined,
        idleProfile: undefined,
        layout: undefined,
        placed: undefined,
      };
      return { netlist, logic: netlist, hypergraph: hypergraphOf(netlist), ...stale };
    },
  },

  accept: acceptDesign,
  readSolution: readDesign,
  violations: synthesisViolations,
  detail: synthesisDetail,
};
