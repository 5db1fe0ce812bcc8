import type { Circuit } from '../../domain/circuit.js';
import type { InputLimits } from '../../domain/limits.js';
import { isUsable, type LibraryCell } from '../../domain/netlist/library.js';
import { formatOf, readCircuit } from '../../formats/read-circuit.js';
import type { TextFile } from '../../formats/text/text-file.js';
import { inDefiningOrder } from '../../formats/verilog/file-order.js';
import type { CircuitInput } from '../load-circuit.js';
import { gatesOf } from './gates.js';
import { digestOf } from './mapped-netlist.js';
import { modulesOf, type Modules } from './modules.js';
import { registersOf } from './registers.js';
import { withoutSimulation } from './simulation.js';
import { isYosysJson, rtlOf, type Source } from './sources.js';

/** What Yosys writes in its folder. */
export const OUTPUTS = {
  netlist: 'netlist.v',
  blackBoxes: 'black-boxes.v',
  /** The registers whose initial values a library's cells cannot hold, and the cells that it lacks. */
  initialised: 'initialised.txt',
  unmapped: 'unmapped.txt',
} as const;

/** The formats that tell of the cells. */
const LIBRARY_FORMATS = ['lib', 'lef', 'json'];
const BUILT_IN_GATES = 'AND,NAND,OR,NOR,XOR,XNOR';

/** All that Yosys is given, as plain data. */
export interface SynthesisPlan {
  /** The contents of its folder, by name. */
  readonly files: Readonly<Record<string, string>>;
  /** To be tried in turn, while the sources do not parse. */
  readonly scripts: readonly string[];
  readonly sources: readonly (TextFile & { readonly digest: string })[];
  readonly names: readonly string[];
  readonly roots: readonly string[];
  /** What has been left out of the sources. */
  readonly warnings: readonly string[];
}

export function planSynthesis({ files, limits }: CircuitInput): SynthesisPlan {
  const { sources: given, others, names } = rtlOf(files, limits);
  const { texts, warnings } = withoutSimulation(given.map(({ content }) => content));
  const sources = given.map((source, at) => ({ ...source, content: texts[at] }));
  const libraries = librariesOf(others, limits);
  const modules = modulesOf(sources, libraries);
  const { library, technology } = libraries;
  const described = library?.cells.filter(({ isAbstract }) => !isAbstract) ?? [];
  // A cell that has no layout could not be placed.
  const laidOut = described.filter(({ name }) => technology?.macros.has(name));
  const cells = laidOut.length > 0 ? laidOut : described;
  const usable = cells.filter(isUsable);
  const registers = registersOf(usable, cells.filter(isPlainDriver));
  const gates = described.length > 0 ? gatesOf(usable) : undefined;

  const mapping = [
    `dfflegalize ${registers.types.map((type) => `-cell ${type} 01`).join(' ')}`,
    'rename -wire t:$_DFF* t:$_DLATCH*',
    ...(gates ? libraryMapping(gates.tieFlags) : [`abc -g ${BUILT_IN_GATES}`]),
  ];
  // Many a .v file is SystemVerilog, and some use its keywords as names.
  const dialects = new Set(
    [() => true, ({ alias }: Source) => alias.endsWith('.sv')].map((isModern) =>
      reading(sources, isModern).join('\n'),
    ),
  );
  return {
    files: {
      ...Object.fromEntries(sources.map(({ alias, content }) => [alias, content])),
      'stubs.v': modules.stubs,
      'registers.v': registers.rules,
      'gates.v': gates?.rules ?? '',
      'gates.genlib': gates?.genlib ?? '',
    },
    scripts: [...dialects].map((read) =>
      [read, ...synthesis(modules), ...mapping, ...WRITING, ''].join('\n'),
    ),
    sources: sources.map((source) => ({
      name: source.name,
      text: source.text,
      digest: digestOf(source),
    })),
    names,
    roots: modules.roots,
    warnings,
  };
}

const isPlainDriver = ({ restriction, isDontUse, purpose }: LibraryCell): boolean =>
  restriction === 'three-state' && !isDontUse && !purpose;

/** Libraries are read as part of a circuit, so they get a design that asks nothing of them. */
function librariesOf(files: readonly TextFile[], limits: InputLimits): Circuit {
  const design = { name: 'wire.v', text: 'module m(input a, output y); assign y = a; endmodule' };
  const libraries = files.filter((file) => LIBRARY_FORMATS.includes(formatOf(file).extensions[0]));
  return readCircuit(
    [design, ...libraries].map(({ name, text }) => ({ name, bytes: Buffer.from(text) })),
    { limits: { ...limits, uploadBytes: limits.textBytes } },
  );
}

function reading(sources: readonly Source[], isModern: (source: Source) => boolean): string[] {
  const reader = (source: Source): string =>
    isYosysJson(source) ? 'read_json' : `read_verilog -icells${isModern(source) ? ' -sv' : ''}`;
  return inDefiningOrder(sources.filter(({ isNamed }) => !isNamed)).map(
    (source) => `${reader(source)} ${source.alias}`,
  );
}

/** State machines keep the user's encoding, and so their flip-flops. */
const synthesis = ({ roots, models }: Modules): string[] => [
  ...(models.length > 0 ? [`blackbox ${models.join(' ')}`] : []),
  'read_verilog -lib -nooverwrite stubs.v',
  `hierarchy -check -purge_lib ${roots.length === 1 ? `-top ${roots[0]}` : '-auto-top'}`,
  'proc',
  'chformal -remove',
  'delete t:$print t:$check',
  'tribuf',
  'setattr -unset keep_hierarchy',
  'setattr -mod -unset keep_hierarchy',
  'synth -flatten -nofsm -noabc -run coarse:check',
];

/** The inverters that fit registers to the library's polarities are mapped with the rest. */
const libraryMapping = (tieFlags: string): string[] => [
  `tee -q -o ${OUTPUTS.initialised} select -list a:init`,
  'setattr -unset init',
  'techmap -map registers.v',
  'simplemap t:$not',
  'abc -genlib gates.genlib',
  'techmap -map gates.v',
  'opt_clean -purge',
  ...(tieFlags ? [`hilomap ${tieFlags}`, 'techmap -map gates.v'] : []),
  `tee -q -o ${OUTPUTS.unmapped} dump t:$_*`,
];

const WRITING = [
  'splitnets',
  'opt_clean -purge',
  'setattr -unset src -unset hdlname -unset unused_bits -unset module_not_derived',
  'setattr -mod -unset src',
  `write_verilog -noexpr ${OUTPUTS.netlist}`,
  `write_verilog -noattr -blackboxes ${OUTPUTS.blackBoxes}`,
];
