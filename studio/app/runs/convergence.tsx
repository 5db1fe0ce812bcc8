import { useState, type ReactNode } from 'react';
import { TimePlot } from '../charts/time-plot';
import { seriesToken } from '../shell/theme';
import { Select } from '../ui/choices';
import { Panel } from '../ui/page';
import type { Run, RunEvent } from './use-run';

/** A run that was begun again after a crash counts its time from 0 again, and only that part is kept. */
function pointsOf(
  history: readonly RunEvent[],
  metric: string,
): { seconds: number[]; values: number[] } {
  let points = { seconds: [] as number[], values: [] as number[] };
  for (const { elapsedSeconds, metrics } of history) {
    const value = metrics.find(({ id }) => id === metric)?.value;
    if (value === undefined) continue;
    if (elapsedSeconds < (points.seconds.at(-1) ?? 0)) points = { seconds: [], values: [] };
    points.seconds.push(elapsedSeconds);
    points.values.push(value);
  }
  return points;
}

/** The metrics that a run reported on its way, or else those of its end. */
function reportedBy({ history }: Run): string[] {
  const events = history.filter(({ metrics }) => metrics.length > 0);
  const early = events.filter(({ status }) => status === 'RUNNING');
  return (early.length > 0 ? early : events).flatMap(({ metrics }) => metrics.map(({ id }) => id));
}

/** First those that all the runs report, and among equals the objective's. */
function metricsOf(runs: readonly Run[]): string[] {
  const reported = runs.map((run) => new Set(reportedBy(run)));
  const rank = (id: string): number =>
    2 * reported.filter((ids) => ids.has(id)).length +
    Number(runs[0].objective.terms.some(({ costModel }) => costModel === id));
  return [...new Set(reported.flatMap((ids) => [...ids]))].sort((a, b) => rank(b) - rank(a));
}

export function Convergence({
  runs,
  labels,
}: {
  runs: readonly Run[];
  labels?: readonly string[];
}): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const metrics = metricsOf(runs);
  const metric = chosen ?? metrics.at(0);
  const choice = metrics.length > 1 && (
    <Select aria-label="Plotted metric" options={metrics} value={metric} onChange={setChosen} />
  );
  return (
    <Panel title="Convergence" className="convergence" tools={choice}>
      {metric === undefined ? (
        <p className="state">No costs have been reported.</p>
      ) : (
        <TimePlot
          label={`${metric} over time`}
          curves={runs.map(({ history }, at) => ({
            label: labels?.[at] ?? metric,
            colour: seriesToken(at),
            ...pointsOf(history, metric),
          }))}
        />
      )}
    </Panel>
  );
}
