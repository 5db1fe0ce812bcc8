import type { ReactNode } from 'react';
import { figure } from '../format';
import { Downloads } from '../ui/downloads';
import { Verdict } from '../ui/marks';
import { Panel } from '../ui/page';
import { Convergence } from './convergence';
import './runs.css';
import { Stage } from './stage';
import type { Run } from './use-run';

function Metrics({ run }: { run: Run }): ReactNode {
  const { solution, history, objective } = run;
  const metrics: readonly { id: string; value: number; unit?: string | null }[] =
    solution?.metrics ?? history.findLast((event) => event.metrics.length > 0)?.metrics ?? [];
  const isTerm = (id: string): boolean => objective.terms.some(({ costModel }) => costModel === id);
  const verdict = solution ? (
    <Verdict legal={solution.legal} />
  ) : (
    <span className="muted small">{metrics.length > 0 ? 'So far' : 'None yet'}</span>
  );
  return (
    <Panel title="Metrics" tools={verdict}>
      <dl className="metrics">
        {metrics.map(({ id, value, unit }) => (
          <div key={id}>
            <dt className="muted small clipped" title={id}>
              {id}
            </dt>
            <dd className="clipped" title={String(value)}>
              <span className={isTerm(id) ? 'bold' : undefined}>{figure(value)}</span>
              {unit && <span className="muted small"> {unit}</span>}
            </dd>
          </div>
        ))}
      </dl>
    </Panel>
  );
}

export function Overview({ run }: { run: Run }): ReactNode {
  const { solution, status, snapshot, history } = run;
  // A search that reports costs but no layout gives its room to the plot.
  const isBlind =
    status === 'RUNNING' && !snapshot?.width && history.some(({ metrics }) => metrics.length > 0);
  const plot = <Convergence runs={[run]} />;
  return (
    <div className="split">
      {isBlind ? (
        plot
      ) : (
        <section className="panel" aria-label="Layout">
          <Stage run={run} />
        </section>
      )}
      <div className="stack scrolls">
        <Metrics run={run} />
        {solution && solution.violations.length > 0 && (
          <Panel title="Violations">
            <ul className="violations">
              {solution.violations.map((violation, at) => (
                <li key={at}>{violation}</li>
              ))}
            </ul>
          </Panel>
        )}
        {!isBlind && plot}
        {solution && (
          <Panel title="Downloads">
            <Downloads files={solution.files} />
          </Panel>
        )}
      </div>
    </div>
  );
}
