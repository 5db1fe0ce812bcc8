import type { Circuit } from '../domain/circuit.js';
import { needsSynthesis, type NetkilnError } from '../domain/errors.js';
import { DEFAULT_LIMITS } from '../domain/limits.js';
import { loadCircuit, type CircuitInput } from '../engine/load-circuit.js';
import { onTerminal } from './terminal.js';

/**
 * Does work that begins by reading the circuit. If that turns out to be RTL, it is synthesised and
 * the work is begun again, so a netlist pays nothing for the chance.
 */
export async function withSynthesis<Result>(
  circuit: CircuitInput,
  work: (circuit: CircuitInput) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work(circuit);
  } catch (thrown) {
    if (!needsSynthesis(thrown)) throw thrown;
    return work(await synthesised(circuit, thrown));
  }
}

async function synthesised(circuit: CircuitInput, need: NetkilnError): Promise<CircuitInput> {
  const { planSynthesis } = await import('../engine/rtl/plan.js');
  const { synthesise } = await import('../engine/rtl/synthesise.js');
  const plan = planSynthesis(circuit);
  const mapped = await onTerminal((cancel, onProgress) => {
    onProgress({ phase: 'synthesising', fraction: 0, elapsedSeconds: 0, metrics: [] });
    return synthesise(plan, { limits: DEFAULT_LIMITS, cancel }, need);
  });
  return { ...circuit, files: [...circuit.files, mapped] };
}

/** The circuit read, with the input that reads so without Yosys. */
export function loadSynthesised(
  circuit: CircuitInput,
): Promise<{ input: CircuitInput; loaded: Circuit }> {
  return withSynthesis(circuit, (input) => ({ input, loaded: loadCircuit(input) }));
}
