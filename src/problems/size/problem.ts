import { SizingSpace } from '../../algorithms/size/space.js';
import type { Circuit } from '../../domain/circuit.js';
import { designOf } from '../../domain/design/design-builder.js';
import { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { Problems } from '../../domain/problems.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { sizeViolations } from '../../domain/size/check.js';
import {
  demandOf,
  leastBy,
  sizedNetlist,
  type SizeInstance,
  type Sizing,
} from '../../domain/size/instance.js';
import { resize } from '../../domain/size/resize.js';
import { readSizing } from '../../formats/sizing.js';
import { writeVerilog } from '../../formats/verilog/write-verilog.js';
import { renderCriticalPath } from '../../render/critical-path.js';
import type { Problem } from '../problem.js';
import { acceptSizing } from './accept.js';
import { withBoundDesign } from './bound-design.js';
import { figuresOf, sizeDetail, sizeFindings } from './detail.js';
import { admitSize, sizeInstance, sizeWarnings } from './instance.js';
import { netVariables, sizeNets } from './nets.js';
import { sizeOptions } from './options.js';
import { ruleViolations } from './rules.js';

export const sizeProblem: Problem<Problems['size'], typeof sizeOptions> = {
  id: 'size',
  summary: 'Choose an implementation for each gate, to cut delay within a budget.',
  needs: ['logic'],
  options: sizeOptions,
  defaultAlgorithm: 'tabu',
  metrics: ['delay', 'capacitance', 'area', 'power'],
  normalises: true,
  netVariables,
  files: [
    {
      name: 'sized.v',
      mediaType: 'text/plain',
      write: (instance, sizing, _, circuit) => sizedVerilog(instance, sizing, circuit),
    },
    { name: 'critical-path.svg', mediaType: 'image/svg+xml', write: picture },
  ],

  defaultObjective: ({ falsePaths }) => ({
    terms: [{ costModel: falsePaths ? 'true-delay' : 'delay' }],
  }),
  instance: sizeInstance,
  unusedOptions: ({ falsePaths }, _, usesCost) => ({
    falsePaths: falsePaths && !usesCost('true-delay') && 'under an objective without true-delay',
  }),
  admit: admitSize,
  nets: sizeNets,
  landmarks: (instance) => [
    instance.netlist.cellType,
    ...[1, -1].map((sign) => leastBy(instance, (type) => sign * demandOf(type, 'capacitance'))),
  ],
  space: (instance, run) => new SizingSpace(instance, run),

  accept: acceptSizing,
  readSolution: (instance, file, limits, circuit) =>
    withBoundDesign(circuit, instance.binding, (design) => {
      const catalogue = new CellCatalogue(circuit.library, circuit.technology);
      return readSizing(instance, file, limits, { design, catalogue });
    }),
  violations: (instance, sizing) => [
    ...sizeViolations(instance, sizing),
    ...ruleViolations(instance, sizing),
  ],
  warningsOf: sizeWarnings,
  findings: sizeFindings,
  detail: sizeDetail,
};

/** The first edition's files hold the signals alone. */
function sizedVerilog(instance: SizeInstance, sizing: Sizing, circuit: Circuit): string {
  if (instance.binding.edition === FIRST_EDITION)
    return writeVerilog(designOf(sizedNetlist(instance, sizing)));
  return withBoundDesign(circuit, instance.binding, (design) => {
    resize(design, instance, sizing);
    return writeVerilog(design, instance.netlist.origin?.instances);
  });
}

function picture(instance: SizeInstance, sizing: Sizing, title: string): string {
  const { cellNames, cellType, library } = instance.netlist;
  const former = new Map<string, string>();
  for (const [cell, type] of cellType.entries())
    if (type !== sizing[cell]) former.set(cellNames[cell], library.cells[type].name);
  const [before, after] = [cellType, sizing].map(
    (own) => figuresOf(instance, own).criticalPath?.steps ?? [],
  );
  return renderCriticalPath(before, after, former, title);
}
