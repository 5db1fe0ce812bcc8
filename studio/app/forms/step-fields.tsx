import type { ReactNode } from 'react';
import { Select } from '../ui/choices';
import { Field } from '../ui/field';
import { idsOf, pick, type Algorithm, type FormProps } from './catalog';
import { blankStep, type StepDraft } from './drafts';
import { FoldedFields } from './folded-fields';
import { ObjectiveBuilder } from './objective-builder';

export interface StepProps extends FormProps {
  readonly step: StepDraft;
  readonly onChange: (step: StepDraft) => void;
}

/** The choice among `problems`, and the options of the chosen one. */
export function ProblemFields({
  catalog,
  problems,
  step,
  onChange,
}: StepProps & { problems: readonly string[] }): ReactNode {
  const problem = pick(catalog.problems, step.problem);
  return (
    <div className="stack">
      <Field label="Problem" hint={problem.summary}>
        {(control) => (
          <Select
            {...control}
            className="short"
            options={problems}
            value={step.problem}
            onChange={(id) => onChange(blankStep(pick(catalog.problems, id)))}
          />
        )}
      </Field>
      <FoldedFields
        key={problem.id}
        title="Options"
        declared={problem.options}
        texts={step.options}
        onChange={(options) => onChange({ ...step, options })}
      />
    </div>
  );
}

export function ObjectiveFields({ step, onChange, ...form }: StepProps): ReactNode {
  return (
    <ObjectiveBuilder
      {...form}
      problem={pick(form.catalog.problems, step.problem)}
      objective={step.objective}
      onChange={(objective) => onChange({ ...step, objective })}
    />
  );
}

const describe = ({ summary, optimises, reference }: Algorithm): ReactNode => (
  <>
    {summary} {optimises && `It minimises only ${optimises.join(' or ')}.`}
    {reference && <cite>{reference}</cite>}
  </>
);

function AlgorithmFields({ catalog, step, onChange }: StepProps): ReactNode {
  const { algorithms } = pick(catalog.problems, step.problem);
  const algorithm = pick(algorithms, step.algorithm);
  return (
    <div className="stack">
      <Field label="Algorithm" hint={describe(algorithm)}>
        {(control) => (
          <Select
            {...control}
            className="short"
            options={idsOf(algorithms)}
            value={algorithm.id}
            onChange={(id) => onChange({ ...step, algorithm: id, parameters: {} })}
          />
        )}
      </Field>
      <FoldedFields
        key={`${step.problem} ${algorithm.id}`}
        title="Parameters"
        declared={algorithm.parameters}
        texts={step.parameters}
        onChange={(parameters) => onChange({ ...step, parameters })}
      />
    </div>
  );
}

/** All that is particular to one run, or to one step of a flow. */
export function StepFields({
  problems,
  ...props
}: StepProps & { problems: readonly string[] }): ReactNode {
  return (
    <div className="sections">
      <ProblemFields {...props} problems={problems} />
      <AlgorithmFields {...props} />
      <ObjectiveFields {...props} />
    </div>
  );
}
