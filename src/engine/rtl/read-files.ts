import type { Circuit, SourceFile } from '../../domain/circuit.js';
import { NeedsSynthesis, needsSynthesis, NetkilnError } from '../../domain/errors.js';
import type { Reading } from '../../domain/reading.js';
import { readCircuit } from '../../formats/read-circuit.js';
import { withoutSources } from './mapped-netlist.js';
import { isHardware, rtlOf } from './sources.js';

/** Reads a circuit, through its mapped netlist if it has one. RTL without one `NeedsSynthesis`. */
export function readFiles(files: readonly SourceFile[], reading: Reading): Circuit {
  const read = withoutSources(files, reading);
  try {
    return readCircuit(read, reading);
  } catch (thrown) {
    if (
      !(thrown instanceof NetkilnError) ||
      thrown.code !== 'INVALID_FILE' ||
      needsSynthesis(thrown)
    )
      throw thrown;
    // The contents of a memory are of no format, and fail before the Verilog that names them is read.
    const data = rtlOf(read, reading.limits).sources.find((source) => !isHardware(source));
    throw data ? new NeedsSynthesis('the Verilog loads this file', { file: data.name }) : thrown;
  }
}
