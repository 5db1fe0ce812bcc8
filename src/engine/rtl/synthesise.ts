import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { SourceFile } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { checkLimit } from '../../domain/limits.js';
import { mappedNetlist } from './mapped-netlist.js';
import { errorIn, warningsIn } from './messages.js';
import { OUTPUTS, type SynthesisPlan } from './plan.js';
import { runYosys, YosysMissing, type Yosys } from './yosys.js';

const SCRIPT = 'script.ys';
const TOP_MODULE = /\(\* top = .*\n(?:\(\*.*\n)*module \\?(\S+?) ?\((\))?/;
const SHOWN_NAMES = 5;
/** Of the netlist, enough to name the top module. */
const HEAD_BYTES = 4096;

/** What Yosys' cells are in a user's words. */
const KINDS = [
  [/cell \$_DFF_._ /, 'flip-flop'],
  [/cell \$_DFF(SR)?_..._ /, 'flip-flop with an asynchronous reset'],
  [/cell \$_DLATCH/, 'latch'],
  [/cell \$_TBUF/, 'three-state buffer'],
  [/cell \$_NOT/, 'inverter'],
  [/cell \$_NAND/, 'gate of two inputs'],
] as const;

/** Says why a circuit needs Yosys, and why it cannot have it. `need` is what its reader threw. */
export function unsynthesised(need: NetkilnError, obstacle: NetkilnError): NetkilnError {
  const message = `${need.message}. RTL is synthesised by Yosys, but ${obstacle.message}`;
  return NetkilnError.from({ ...need.location, code: obstacle.code, message });
}

/** The mapped netlist, which goes among the circuit's files. It depends on nothing but those and Yosys. */
export async function synthesise(
  plan: SynthesisPlan,
  yosys: Yosys,
  need: NetkilnError,
): Promise<SourceFile> {
  const folder = await mkdtemp(path.join(tmpdir(), 'netkiln-yosys-'));
  const output = async (name: string): Promise<Buffer> => {
    const size = await stat(path.join(folder, name)).then(
      (found) => found.size,
      () => 0,
    );
    checkLimit(yosys.limits, 'textBytes', size);
    return size > 0 ? readFile(path.join(folder, name)) : Buffer.alloc(0);
  };
  try {
    for (const [name, text] of Object.entries(plan.files))
      await writeFile(path.join(folder, name), text);
    const log = await logOfSuccess(plan, yosys, folder);
    const netlist = await output(OUTPUTS.netlist);
    if (netlist.length === 0) throw failure(plan, 'it wrote no netlist');
    const [, top = 'top', noPorts] = TOP_MODULE.exec(netlist.toString('utf8', 0, HEAD_BYTES)) ?? [];
    if (noPorts) throw failure(plan, `the top module ${top} has no ports`);
    const warnings = [
      ...plan.warnings,
      ...unusedRoots(plan, top),
      ...warningsIn(log, plan),
      ...shortcomings(
        String(await output(OUTPUTS.initialised)),
        String(await output(OUTPUTS.unmapped)),
      ),
    ];
    return mappedNetlist(top, plan.sources, warnings, [netlist, await output(OUTPUTS.blackBoxes)]);
  } catch (thrown) {
    throw thrown instanceof YosysMissing ? unsynthesised(need, thrown) : thrown;
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

const failure = ({ sources }: SynthesisPlan, reason: string): NetkilnError =>
  new NetkilnError('INVALID_FILE', `Yosys failed: ${reason}`, { file: sources[0].name });

/** If every dialect has a syntax error, the right dialect is the one that got furthest. */
async function logOfSuccess(plan: SynthesisPlan, yosys: Yosys, folder: string): Promise<string> {
  const errors: NetkilnError[] = [];
  for (const script of plan.scripts) {
    await writeFile(path.join(folder, SCRIPT), script);
    const { succeeded, log } = await runYosys(yosys, folder, SCRIPT);
    if (succeeded) return log;
    const error =
      errorIn(log, plan) ??
      failure(plan, log.trim().split('\n').at(-1)?.slice(0, 200) || 'it gave no reason');
    if (!error.message.includes('syntax error')) throw error;
    errors.push(error);
  }
  const order = plan.sources.map(({ name }) => name);
  const fileOf = ({ location }: NetkilnError): number => order.indexOf(location.file ?? '');
  throw errors.sort(
    (a, b) => fileOf(b) - fileOf(a) || (b.location.line ?? 0) - (a.location.line ?? 0),
  )[0];
}

function listed(names: readonly string[]): string {
  const more = names.length - SHOWN_NAMES;
  return names.slice(0, SHOWN_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function unusedRoots({ roots }: SynthesisPlan, top: string): string[] {
  const others = roots.filter((name) => name !== top);
  return others.length > 0
    ? [`the top module is taken to be ${top}, which leaves out ${listed(others)}`]
    : [];
}

function shortcomings(initialised: string, unmapped: string): string[] {
  const registers = Array.from(initialised.matchAll(/^[^/\n]*\/(.*)/gm), ([, name]) => name);
  return [
    ...(registers.length > 0
      ? [
          `a library's flip-flops have no initial value, so those of ${listed(registers)} are dropped: use a reset`,
        ]
      : []),
    ...KINDS.filter(([type]) => type.test(unmapped)).map(
      ([, kind]) => `the library has no usable ${kind}, so the netlist has built-in ones`,
    ),
  ];
}
