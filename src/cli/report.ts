import type { Report } from '../engine/outcome.js';
import { formatNumber, table } from './text.js';

function metricsById({ metrics }: Report): Record<string, number> {
  return Object.fromEntries(metrics.map(({ id, value }) => [id, value]));
}

/** A report as `--json` gives it. */
export function reportJson(report: Report): object {
  const { legal, violations, terms, membership } = report;
  return { legal, violations, metrics: metricsById(report), terms, membership };
}

export function reportText(
  { metrics, terms, membership, violations }: Report,
  findings: object = {},
): string {
  const rows = metrics.map(({ id, value, unit = '' }) => {
    const term = terms.length > 1 ? terms.find(({ costModel }) => costModel === id) : undefined;
    const degree = term ? `membership ${term.membership.toFixed(3)}` : '';
    return [id, `${formatNumber(value)} ${unit}`, degree];
  });
  if (membership !== undefined) rows.push(['membership', membership.toFixed(4)]);
  for (const [name, value] of Object.entries(findings)) {
    if (typeof value === 'number') rows.push([name, formatNumber(value)]);
  }
  return [table(rows), ...violations.map((violation) => `  violation: ${violation}`)].join('\n');
}

/** The members of a front, numbered as their files are. */
export function frontText(reports: readonly Report[], hypervolume: number): string {
  const heading = ['member', ...reports[0].terms.map(({ costModel }) => costModel)];
  const rows = reports.map(({ terms }, member) =>
    [member, ...terms.map(({ value }) => value)].map(formatNumber),
  );
  return `front of ${reports.length}, hypervolume ${hypervolume.toFixed(4)}\n${table([heading, ...rows])}`;
}
