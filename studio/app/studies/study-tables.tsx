import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { duration, figure, NONE, percent } from '../format';
import { paths } from '../paths';
import { Panel } from '../ui/page';
import { numeric, Table, text, type Column } from '../ui/table';
import type { Cell, Study } from './use-study';
import { Variant } from './variant';

const LEAST_P_VALUE = 0.001;

const variantColumn = (study: Study): Column<Pick<Cell, 'variant'>> => ({
  heading: 'Variant',
  look: 'wide',
  cell: ({ variant }) => <Variant study={study} variant={variant} />,
});

/** The best value, as a link to the run that found it. */
function Best({ value, samples }: Cell): ReactNode {
  const sample = samples.find((own) => own.legal && own.value === value?.best);
  if (!sample) return NONE;
  return (
    <Link className="link" href={paths.run(sample.runId)}>
      {figure(sample.value)}
    </Link>
  );
}

/** The share of legal runs, as a link to one that is not. */
function Legal({ legalShare, samples }: Cell): ReactNode {
  const failed = samples.find(({ legal }) => !legal);
  if (!failed) return percent(legalShare);
  return (
    <Link className="bad" href={paths.run(failed.runId)} title={failed.error ?? undefined}>
      {percent(legalShare)}
    </Link>
  );
}

export function CellTable({ study, cells }: { study: Study; cells: readonly Cell[] }): ReactNode {
  const { higherIsBetter, metric } = study.results;
  const medians = cells.flatMap(({ value }) => value?.median ?? []);
  const leading = higherIsBetter ? Math.max(...medians) : Math.min(...medians);
  const target = cells.find(({ timeToTarget }) => timeToTarget)?.timeToTarget?.target;
  return (
    <Table<Cell>
      rows={cells}
      columns={[
        variantColumn(study),
        numeric('Runs', ({ samples }) => samples.length),
        { heading: 'Legal', look: 'numeric', cell: Legal },
        { heading: 'Best', look: 'numeric', cell: Best },
        numeric('Q1', ({ value }) => value?.lowerQuartile),
        {
          heading: 'Median',
          look: 'numeric',
          cell: ({ value }) => (
            <span className={value?.median === leading ? 'bold' : undefined}>
              {figure(value?.median)}
            </span>
          ),
        },
        numeric('Q3', ({ value }) => value?.upperQuartile),
        numeric('Worst', ({ value }) => value?.worst),
        metric !== 'hypervolume' &&
          cells.some(({ hypervolume }) => hypervolume) &&
          numeric('Hypervolume', ({ hypervolume }) => hypervolume?.median),
        numeric('Time', ({ seconds }) => seconds?.median, duration),
        numeric(
          `Reached ${target === undefined ? 'target' : figure(target)}`,
          ({ timeToTarget }) => timeToTarget?.reachedShare,
          percent,
        ),
        numeric('Time to it', ({ timeToTarget }) => timeToTarget?.medianSeconds, duration),
      ]}
    />
  );
}

/** Where every run of one variant beats every run of the other, only more seeds can lower p. */
const whyUndecided = (effectSize: number): string =>
  effectSize === 0 || effectSize === 1 ? 'Too few seeds to tell' : 'No clear difference';

export function Comparisons({ study, circuitId }: { study: Study; circuitId: string }): ReactNode {
  const { comparisons, significance } = study.results;
  const rows = comparisons.filter((comparison) => comparison.circuitId === circuitId);
  if (rows.length === 0) return null;
  const method = `Mann-Whitney tests with Holm’s correction, at the level ${significance}. The effect is the chance that a run of the first beats one of the second.`;
  return (
    <Panel title="Pairwise tests" footer={method}>
      <Table<(typeof rows)[number]>
        rows={rows}
        columns={[
          text('First', ({ first }) => <Variant study={study} variant={first} />),
          text('Second', ({ second }) => <Variant study={study} variant={second} />),
          text('Better', ({ winner, effectSize }) =>
            winner ? (
              <Variant study={study} variant={winner} />
            ) : (
              <span className="muted">{whyUndecided(effectSize)}</span>
            ),
          ),
          numeric('Effect', ({ effectSize }) => effectSize, percent),
          {
            heading: 'Adjusted p',
            look: 'numeric',
            cell: ({ adjustedPValue: p }) =>
              p < LEAST_P_VALUE ? `< ${LEAST_P_VALUE}` : p.toFixed(3),
          },
        ]}
      />
    </Panel>
  );
}

export function Standings({ study }: { study: Study }): ReactNode {
  if (study.results.standings.length === 0) return null;
  return (
    <Panel title="Over all circuits">
      <Table<Study['results']['standings'][number]>
        rows={study.results.standings}
        columns={[
          variantColumn(study),
          numeric('Rank', ({ meanRank }) => meanRank),
          numeric('Won', ({ wins }) => wins),
          numeric('Lost', ({ losses }) => losses),
        ]}
      />
    </Panel>
  );
}
