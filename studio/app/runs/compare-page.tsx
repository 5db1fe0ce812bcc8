import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { figure, NONE, percent } from '../format';
import { paths } from '../paths';
import { seriesToken } from '../shell/theme';
import { StatusMark, Swatch, Verdict } from '../ui/marks';
import { Page, Panel } from '../ui/page';
import { Loaded, Missing } from '../ui/states';
import { Table, text, type Column } from '../ui/table';
import { useSetting } from '../ui/use-setting';
import { Convergence } from './convergence';
import { RunList } from './run-list';
import { settingsOf } from './settings';
import { Stage } from './stage';
import { titleOf, useRun, type Run } from './use-run';

const LABELS = ['A', 'B'];

interface Pair<Value> {
  readonly name: string;
  readonly values: readonly (Value | undefined)[];
}

/** Every name that either run has, with the value of each. */
function paired<Value>(
  runs: readonly Run[],
  entriesOf: (run: Run) => (readonly [string, Value])[],
): Pair<Value>[] {
  const maps = runs.map((run) => new Map(entriesOf(run)));
  const names = new Set(maps.flatMap((map) => [...map.keys()]));
  return [...names].map((name) => ({ name, values: maps.map((map) => map.get(name)) }));
}

const sides = <Value,>(
  format: (value: Value | undefined) => string,
  look?: 'numeric',
): Column<Pair<Value>>[] =>
  LABELS.map((heading, side) => ({ heading, look, cell: ({ values }) => format(values[side]) }));

/** Every metric is a cost, so less is better. */
function Change({ values: [a, b] }: Pair<number>): ReactNode {
  if (a === undefined || b === undefined || a === b) return <span className="muted">{NONE}</span>;
  const size = a === 0 ? figure(Math.abs(b)) : percent(Math.abs((b - a) / a));
  return <span className={b < a ? 'good' : 'bad'}>{(b < a ? '−' : '+') + size}</span>;
}

function Side({ run, side }: { run: Run; side: number }): ReactNode {
  return (
    <section className="panel compared" aria-label={`Run ${LABELS[side]}`}>
      <header>
        <Swatch token={seriesToken(side)} />
        <h2>{LABELS[side]}</h2>
        <Link className="link grows clipped" href={paths.run(run.id)}>
          {titleOf(run)}
        </Link>
        {run.solution ? <Verdict legal={run.solution.legal} /> : <StatusMark status={run.status} />}
      </header>
      <Stage run={run} />
    </section>
  );
}

function Comparison({ runs }: { runs: readonly Run[] }): ReactNode {
  const metrics = paired(runs, ({ solution, history, seconds }) => [
    ...(solution?.metrics ?? history.at(-1)?.metrics ?? []).map(
      ({ id, value }) => [id, value] as const,
    ),
    ...(seconds === null ? [] : [['seconds', seconds] as const]),
  ]);
  const settings = paired(runs, (run) => Object.values(settingsOf(run)).flat());
  const differences = settings.filter(({ values: [a, b] }) => a !== b);
  return (
    <Page
      title="Compare two runs"
      subtitle={[...new Set(runs.map(({ circuit }) => circuit.name))].join(' and ')}
    >
      <div className="halves">
        {runs.map((run, side) => (
          <Side key={side} run={run} side={side} />
        ))}
        <Panel title="Metrics">
          <Table<Pair<number>>
            rows={metrics}
            columns={[
              text('Metric', ({ name }) => name),
              ...sides<number>(figure, 'numeric'),
              { heading: 'B against A', look: 'numeric', cell: Change },
            ]}
          />
        </Panel>
        <Convergence runs={runs} labels={LABELS} />
      </div>
      <Panel title="Settings that differ">
        {differences.length === 0 ? (
          <p className="muted padded">None.</p>
        ) : (
          <Table<Pair<string>>
            rows={differences}
            columns={[
              text('Setting', ({ name }) => name),
              ...sides<string>((value) => value ?? NONE),
            ]}
          />
        )}
      </Panel>
    </Page>
  );
}

function Both({ a, b }: { a: string; b: string }): ReactNode {
  const loads = [useRun(a), useRun(b)];
  return (
    <Loaded load={loads[0]}>
      {(first) => (
        <Loaded load={loads[1]}>
          {(second) =>
            first && second ? <Comparison runs={[first, second]} /> : <Missing what="run" />
          }
        </Loaded>
      )}
    </Loaded>
  );
}

export function ComparePage(): ReactNode {
  const [[a], [b]] = [useSetting('a'), useSetting('b')];
  if (a && b) return <Both key={a + b} a={a} b={b} />;
  return (
    <Page title="Compare two runs" subtitle="Tick the two that you want to see side by side.">
      <RunList title="Runs" ticked={a} />
    </Page>
  );
}
