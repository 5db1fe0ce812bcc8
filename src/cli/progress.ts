import type { ProgressReport } from '../engine/outcome.js';
import { formatMetrics, warn } from './text.js';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
/** Where there is no terminal, each line comes twice as late as the last, within these bounds. */
const FIRST_LINE_SECONDS = 1;
const MAX_GAP_SECONDS = 30;

/** Shows progress as a bar on a terminal, and as sparse lines elsewhere. */
export class ProgressDisplay {
  private nextLineAt = FIRST_LINE_SECONDS;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show({ phase, fraction, elapsedSeconds, metrics, notice }: ProgressReport): void {
    if (notice !== undefined) {
      this.clear();
      warn([notice]);
    }
    const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
    const line = [percent, `${elapsedSeconds.toFixed(1)} s`, phase, formatMetrics(metrics)]
      .join('  ')
      .trimEnd();
    if (this.stream.isTTY) {
      const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      this.stream.write(CLEAR_LINE + `${bar} ${line}`.slice(0, (this.stream.columns || 80) - 1));
    } else if (elapsedSeconds >= this.nextLineAt) {
      this.nextLineAt = elapsedSeconds + Math.min(elapsedSeconds, MAX_GAP_SECONDS);
      this.stream.write(`${line}\n`);
    }
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }
}
