import { SizingSpace } from '../../algorithms/size/space.js';
import { NetkilnError } from '../../domain/errors.js';
import type { LibraryCell } from '../../domain/netlist/library.js';
import { sizeViolations } from '../../domain/size/check.js';
import {
  demandOf,
  leastBy,
  sizedNetlist,
  type SizeInstance,
  type Sizing,
} from '../../domain/size/instance.js';
import { readSizing } from '../../formats/sizing.js';
import { writeVerilog } from '../../formats/verilog/write-verilog.js';
import { renderCriticalPath } from '../../render/critical-path.js';
import type { Problems } from '../../sdk/problems.js';
import type { Problem } from '../problem.js';
import { figuresOf, sizeDetail, sizeFindings } from './detail.js';
import { admitSize, sizeInstance } from './instance.js';
import { netVariables, sizeNets } from './nets.js';
import { sizeOptions } from './options.js';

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
      write: (instance, sizing) => writeVerilog(sizedNetlist(instance, sizing)),
    },
    { name: 'critical-path.svg', mediaType: 'image/svg+xml', write: picture },
  ],

  defaultObjective: ({ falsePaths }) => ({
    terms: [{ costModel: falsePaths ? 'true-delay' : 'delay' }],
  }),
  instance: sizeInstance,
  admit: admitSize,
  nets: sizeNets,
  landmarks: (instance) => [
    instance.netlist.cellType,
    ...[1, -1].map((sign) => leastBy(instance, (type) => sign * demandOf(type, 'capacitance'))),
  ],
  space: (instance, run) => new SizingSpace(instance, run),

  accept,
  readSolution: readSizing,
  violations: sizeViolations,
  findings: sizeFindings,
  detail: sizeDetail,
};

const shapeOf = ({ inputs, outputs, storage }: LibraryCell): string =>
  [inputs.length, outputs.length, storage?.kind].join();

/** Takes a type for each cell, in an array or any typed array. Its pins must fit the cell's nets. */
function accept({ netlist }: SizeInstance, value: unknown): Sizing {
  const malformed = (reason: string): Error => new NetkilnError('MALFORMED_SOLUTION', reason);
  const types = (
    Array.isArray(value) || ArrayBuffer.isView(value) ? value : {}
  ) as ArrayLike<unknown>;
  if (types.length !== netlist.cellCount)
    throw malformed(`expected an array with the type of each of ${netlist.cellCount} cells`);
  const shapes: readonly (string | undefined)[] = netlist.library.cells.map(shapeOf);
  return netlist.cellType.map((given, cell) => {
    const type = types[cell];
    if (typeof type === 'number' && shapes[type] === shapes[given]) return type;
    throw malformed(
      `cell ${netlist.cellNames[cell]} has type ${String(type)}, which lacks its pins`,
    );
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
