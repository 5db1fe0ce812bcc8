import type { ReactNode } from 'react';
import { TimePlot, type Curve } from '../charts/time-plot';
import { percent } from '../format';
import { Select } from '../ui/choices';
import { Panel } from '../ui/page';
import { useSetting } from '../ui/use-setting';
import { BoxPlots } from './box-plots';
import './studies.css';
import { CellTable, Comparisons, Standings } from './study-tables';
import { USUAL_GAP, type Cell, type Study } from './use-study';
import { colourOf } from './variant';

const GAPS = ['0', '0.01', '0.02', USUAL_GAP, '0.1', '0.25'];

/** A band goes on at its last value until the slowest has ended, so that all can be compared there. */
function curvesOf(study: Study, all: readonly Cell[]): Curve[] {
  const cells = all.filter(({ band }) => band.length > 0);
  const end = Math.max(...cells.map(({ band }) => band[band.length - 1].seconds));
  return cells.map(({ variant, band }) => {
    const last = band[band.length - 1];
    const points = last.seconds < end ? [...band, { ...last, seconds: end }] : band;
    const column = (key: keyof typeof last): number[] => points.map((point) => point[key]);
    return {
      label: variant.label,
      colour: colourOf(study, variant),
      seconds: column('seconds'),
      values: column('median'),
      band: { low: column('lowerQuartile'), high: column('upperQuartile') },
    };
  });
}

/** What the ended runs show about one metric on one circuit. */
export function Results({ study }: { study: Study }): ReactNode {
  const [, setMetric] = useSetting('metric');
  const [gap, setGap] = useSetting('gap');
  const { circuits, metrics, results } = study;
  const [chosen, choose] = useSetting('circuit');
  const circuit = circuits.find(({ id }) => id === chosen) ?? circuits[0];
  const cells = results.cells.filter(({ circuitId }) => circuitId === circuit.id);
  const curves = curvesOf(study, cells);
  const choices = (
    <>
      <Select
        aria-label="Target"
        options={GAPS.map((own) => [own, `target ${percent(Number(own))} off the best`] as const)}
        value={gap || USUAL_GAP}
        onChange={setGap}
      />
      <Select aria-label="Metric" options={metrics} value={results.metric} onChange={setMetric} />
      <span className="muted small">on</span>
      <Select
        aria-label="Circuit"
        options={circuits.map(({ id, name }) => [id, name] as const)}
        value={circuit.id}
        onChange={choose}
      />
    </>
  );
  const note = (text: string): ReactNode => <span className="muted small">{text}</span>;
  return (
    <>
      <Panel title="Results" className="study-cells" tools={choices}>
        <CellTable study={study} cells={cells} />
      </Panel>
      <div className="halves study-plots">
        <Panel
          title="Spread"
          tools={note(`${results.higherIsBetter ? 'Higher' : 'Lower'} is better`)}
        >
          {cells.some(({ value }) => value) ? (
            <BoxPlots study={study} cells={cells} />
          ) : (
            <p className="state">No legal run has ended.</p>
          )}
        </Panel>
        <Panel title="Convergence" tools={note('Median and quartiles of the best so far')}>
          {curves.length > 0 ? (
            <TimePlot label="Convergence bands" curves={curves} />
          ) : (
            <p className="state">No run has reported this on its way.</p>
          )}
        </Panel>
      </div>
      {results.comparisons.length > 0 && (
        <div className="split study-tests">
          <div>
            <Comparisons study={study} circuitId={circuit.id} />
          </div>
          <Standings study={study} />
        </div>
      )}
    </>
  );
}
