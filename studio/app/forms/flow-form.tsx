import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { startFlow } from '../api/starting';
import { IconButton } from '../ui/buttons';
import { Select } from '../ui/choices';
import { Field } from '../ui/field';
import { Panel } from '../ui/page';
import { useSetting } from '../ui/use-setting';
import {
  circuitsOf,
  idsOf,
  pick,
  supports,
  type Catalog,
  type FormProps,
  type Parameter,
} from './catalog';
import { blankStep, settingsInput, stepInput, type StepDraft } from './drafts';
import { FoldedFields } from './folded-fields';
import { CircuitField, FormFrame, type PageFormProps } from './form-frame';
import { StepFields } from './step-fields';
import { valuesOf, type Texts } from './values';

const OWN = 'own steps';

/** A problem's options, with those that a built-in flow states as their defaults. */
function optionsAt(
  catalog: Catalog,
  step: Catalog['builtInFlows'][number]['steps'][number],
): Parameter[] {
  const stated = (step.options ?? {}) as Record<string, unknown>;
  return pick(catalog.problems, step.problem).options.map((option) => ({
    ...option,
    default: stated[option.name] ?? option.default,
  }));
}

function OwnSteps(
  props: FormProps & { steps: readonly StepDraft[]; onChange: (steps: StepDraft[]) => void },
): ReactNode {
  const { steps, onChange, ...form } = props;
  const { problems } = form.catalog;
  const add = (): void => onChange([...steps, blankStep(pick(problems, steps.at(-1)?.problem))]);
  return (
    <>
      {steps.map((step, at) => (
        <Panel
          key={at}
          title={`Step ${at + 1}`}
          tools={
            <IconButton
              icon={X}
              label="Remove this step"
              disabled={steps.length === 1}
              onClick={() => onChange(steps.toSpliced(at, 1))}
            />
          }
        >
          <StepFields
            {...form}
            problems={idsOf(problems)}
            step={step}
            onChange={(next) => onChange(steps.with(at, next))}
          />
        </Panel>
      ))}
      <button type="button" className="button" onClick={add}>
        <Plus /> Add a step
      </button>
    </>
  );
}

export function FlowForm({ settings, onSettings, ...form }: PageFormProps): ReactNode {
  const { catalog } = form;
  const [circuitId, setCircuitId] = useSetting('circuit');
  const [recipe, setRecipe] = useSetting('flow');
  const [options, setOptions] = useState<Partial<Record<string, Texts>>>({});
  const [drafts, setDrafts] = useState<readonly StepDraft[]>();

  const circuit = pick(circuitsOf(catalog), circuitId);
  const fitting = catalog.builtInFlows.filter((flow) => supports(circuit, flow.steps[0].problem));
  const builtIn = recipe === OWN || fitting.length === 0 ? undefined : pick(fitting, recipe);
  const steps = drafts ?? [blankStep(pick(catalog.problems, circuit.problems.at(0)?.id))];

  const submit = (): Promise<void> => {
    const shared = { circuitId: circuit.id, ...settingsInput(settings) };
    if (!builtIn)
      return startFlow({ ...shared, steps: steps.map((step) => stepInput(step, catalog)) });
    const given = builtIn.steps.map(
      (step) => [step.problem, valuesOf(optionsAt(catalog, step), options[step.problem])] as const,
    );
    return startFlow({ ...shared, flow: builtIn.id, options: Object.fromEntries(given) });
  };
  return (
    <FormFrame {...{ settings, onSettings, submit }} submitLabel="Start flow">
      <div className="panel sections">
        <CircuitField circuits={circuitsOf(catalog)} value={circuit.id} onChange={setCircuitId} />
        <Field
          label="Recipe"
          hint={builtIn?.summary ?? 'Each step improves the solution before it, or builds on it.'}
        >
          {(control) => (
            <Select
              {...control}
              className="short"
              options={[...idsOf(fitting), OWN]}
              value={builtIn?.id ?? OWN}
              onChange={setRecipe}
            />
          )}
        </Field>
        {builtIn?.steps.map((step, at) => (
          <div key={`${builtIn.id} ${at}`} className="stack">
            <FoldedFields
              title={`${at + 1}. ${step.problem}`}
              declared={optionsAt(catalog, step)}
              texts={options[step.problem] ?? {}}
              onChange={(texts) => setOptions({ ...options, [step.problem]: texts })}
            />
          </div>
        ))}
      </div>
      {!builtIn && <OwnSteps {...form} steps={steps} onChange={setDrafts} />}
    </FormFrame>
  );
}
