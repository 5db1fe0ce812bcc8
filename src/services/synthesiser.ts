import pLimit from 'p-limit';
import { inject, injectable } from 'tsyringe';
import type { SourceFile } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import type { CircuitInput } from '../engine/load-circuit.js';
import { synthesise, unsynthesised } from '../engine/rtl/synthesise.js';
import { TaskThreads } from '../engine/tasks/task-threads.js';
import { SETTINGS, type Settings } from './settings.js';
import { Viewer } from './viewer.js';

const AT_ONCE = 2;

/** Maps RTL for those who import it. One serves a whole process. */
@injectable()
export class Synthesiser {
  private readonly inTurn = pLimit(AT_ONCE);
  private readonly closing = new AbortController();
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    private readonly threads: TaskThreads,
    @inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** `need` is what the circuit's reader threw. */
  async map(input: CircuitInput, need: NetkilnError, viewer: Viewer): Promise<SourceFile> {
    const { yosys: command, publicUrl, limits } = this.settings;
    // Yosys reads any file that its input tells it to, so only this machine's own user may have it as it is.
    if (command === undefined && (viewer !== Viewer.LOCAL || publicUrl !== undefined)) {
      const reason =
        'this server was not started with --yosys COMMAND. "netkiln run --server" synthesises before it uploads';
      throw unsynthesised(need, new NetkilnError('UNSUPPORTED', reason));
    }
    const work = this.inTurn(async () => {
      const plan = await this.threads.perform('planSynthesis', input);
      return synthesise(plan, { command, limits, cancel: this.closing.signal }, need);
    });
    this.underWay.add(work);
    return work.finally(() => this.underWay.delete(work));
  }

  /** Ends every Yosys, and returns once their folders are gone. */
  async close(): Promise<void> {
    this.closing.abort();
    await Promise.allSettled(this.underWay);
  }
}
