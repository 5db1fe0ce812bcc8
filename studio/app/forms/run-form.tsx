import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { startRun } from '../api/starting';
import { paths } from '../paths';
import type { RunSpec } from '../runs/use-run';
import { Notice } from '../ui/states';
import { useSetting } from '../ui/use-setting';
import { circuitsOf, idsOf, pick } from './catalog';
import { blankStep, settingsInput, stepInput, stepLike, type StepDraft } from './drafts';
import { CircuitField, FormFrame, type PageFormProps } from './form-frame';
import { StepFields } from './step-fields';

/** An earlier run whose settings fill the form. */
export interface Model {
  readonly run: RunSpec;
  /** The solution to start from, if any, and the problems that can. */
  readonly start?: {
    readonly runId: string;
    readonly member?: number;
    readonly problems: readonly string[];
  };
}

function Origin({
  runId,
  member,
  circuit,
}: NonNullable<Model['start']> & { circuit: string }): ReactNode {
  return (
    <Notice>
      This run starts from {member ? `member ${member + 1} of the front` : 'the solution'} of{' '}
      <Link className="link" href={paths.run(runId)}>
        an earlier run
      </Link>
      .{' '}
      <Link className="link" href={paths.start('run', { circuit })}>
        Start afresh
      </Link>
    </Notice>
  );
}

export function RunForm({
  model,
  settings,
  onSettings,
  ...form
}: PageFormProps & { model?: Model }): ReactNode {
  const { catalog } = form;
  const circuits = circuitsOf(catalog);
  const [circuitId, setCircuitId] = useSetting('circuit');
  const [askedProblem] = useSetting('problem');
  const circuit = pick(circuits, circuitId || model?.run.circuit.id);
  const start = model?.start;
  const problems = start?.problems ?? idsOf(circuit.problems);

  const [draft, setDraft] = useState<StepDraft | undefined>(model && stepLike(model.run, catalog));
  const usual = problems.includes(askedProblem) ? askedProblem : problems[0];
  const step =
    draft && problems.includes(draft.problem) ? draft : blankStep(pick(catalog.problems, usual));
  const submit = (): Promise<void> =>
    startRun({
      circuitId: start ? model.run.circuit.id : circuit.id,
      ...stepInput(step, catalog),
      ...settingsInput(settings),
      startFromRunId: start?.runId,
      startFromMember: start?.member,
    });
  return (
    <FormFrame {...{ settings, onSettings, submit }} submitLabel="Start run">
      {start && <Origin {...start} circuit={model.run.circuit.id} />}
      <div className="panel sections">
        {!start && <CircuitField circuits={circuits} value={circuit.id} onChange={setCircuitId} />}
        <StepFields {...form} problems={problems} step={step} onChange={setDraft} />
      </div>
    </FormFrame>
  );
}
