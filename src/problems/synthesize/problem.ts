import { mappingSpaceOf } from '../../algorithms/synthesize/resynthesis.js';
import { designOf } from '../../domain/design/design-builder.js';
import { designViews } from '../../domain/design/views.js';
import type { Netlist } from '../../domain/netlist/netlist.js';
import type { Problems } from '../../domain/problems.js';
import { synthesisViolations } from '../../domain/synthesize/check.js';
import { netlistOfMapping, type Mapping } from '../../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import { readMapping } from '../../formats/mapping.js';
import { writeBlif } from '../../formats/netlist/write-blif.js';
import { writeVerilog } from '../../formats/verilog/write-verilog.js';
import { renderSchematic } from '../../render/schematic.js';
import type { Problem } from '../problem.js';
import { acceptMapping } from './accept.js';
import { synthesisDetail } from './detail.js';
import { synthesisInstance } from './instance.js';
import { netVariables, synthesisNets } from './nets.js';
import { synthesisOptions } from './options.js';

const netlistOf = ({ specification, library }: SynthesisInstance, mapping: Mapping): Netlist =>
  netlistOfMapping(specification, library, mapping);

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
      write: (instance, mapping) => writeVerilog(designOf(netlistOf(instance, mapping))),
    },
    {
      name: 'netlist.blif',
      mediaType: 'text/plain',
      write: (instance, mapping) => writeBlif(netlistOf(instance, mapping)),
    },
    {
      name: 'schematic.svg',
      mediaType: 'image/svg+xml',
      write(instance, mapping, title) {
        const detail = synthesisDetail(instance, mapping);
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
  space: mappingSpaceOf,
  yields: {
    views: ['netlist', 'logic', 'hypergraph'],
    make(instance, mapping, { technology }) {
      // What was said of the old cells does not hold for the new.
      const stale = {
        fixedBlock: undefined,
        idleProfile: undefined,
        layoutDesign: undefined,
        layout: undefined,
        placed: undefined,
      };
      return { ...designViews(designOf(netlistOf(instance, mapping), technology)), ...stale };
    },
  },

  accept: acceptMapping,
  readSolution: readMapping,
  violations: synthesisViolations,
  detail: synthesisDetail,
};
