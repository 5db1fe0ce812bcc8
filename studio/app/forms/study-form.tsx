import { useState, type ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { counted } from '../format';
import { paths } from '../paths';
import { Chips } from '../ui/choices';
import { Field, InputField } from '../ui/field';
import { useSetting } from '../ui/use-setting';
import { circuitsOf, idsOf, pick, supports, type Algorithm } from './catalog';
import { blankStep, settingsInput, stepInput, type StepDraft } from './drafts';
import { FoldedFields } from './folded-fields';
import { FormFrame, USUAL_SEED_COUNT, type PageFormProps } from './form-frame';
import { separatorOf } from './parameter-fields';
import { ObjectiveFields, ProblemFields } from './step-fields';
import { itemsOf, valueOf, type Texts } from './values';

const START = graphql(`
  mutation StartStudy($input: StartStudyInput!) {
    startStudy(input: $input) {
      id
    }
  }
`);

interface Entrant {
  readonly id: string;
  readonly vary: { parameter: string; values: unknown[] }[];
}

function entrantOf({ id, parameters }: Algorithm, texts: Texts = {}): Entrant {
  const vary = parameters.map((parameter) => ({
    parameter: parameter.name,
    values: itemsOf(texts[parameter.name] ?? '', separatorOf(parameter)).map((item) =>
      valueOf(parameter, item),
    ),
  }));
  return { id, vary: vary.filter(({ values }) => values.length > 0) };
}

const variantsOf = ({ vary }: Entrant): number =>
  vary.reduce((product, { values }) => product * values.length, 1);

export function StudyForm({ settings, onSettings, ...form }: PageFormProps): ReactNode {
  const { catalog } = form;
  const all = circuitsOf(catalog);
  const first = pick(all, useSetting('circuit')[0]);
  const [name, setName] = useState('');
  const [ticked, setTicked] = useState([first.id]);
  const [step, setStep] = useState(() =>
    blankStep(pick(catalog.problems, first.problems.at(0)?.id)),
  );
  const [chosen, setChosen] = useState([step.algorithm]);
  const [tries, setTries] = useState<Partial<Record<string, Texts>>>({});

  const { algorithms } = pick(catalog.problems, step.problem);
  const problems = idsOf(catalog.problems).filter((id) =>
    all.some((circuit) => supports(circuit, id)),
  );
  const circuits = all.filter((circuit) => supports(circuit, step.problem));
  const circuitIds = idsOf(circuits).filter((id) => ticked.includes(id));
  const entrants = chosen.map((id) => entrantOf(pick(algorithms, id), tries[id]));
  const { seed, ...each } = settingsInput(settings);
  const seedCount = seed ?? USUAL_SEED_COUNT;
  const runs =
    circuitIds.length * seedCount * entrants.reduce((sum, entrant) => sum + variantsOf(entrant), 0);

  const change = (next: StepDraft): void => {
    setStep(next);
    if (next.problem === step.problem) return;
    setChosen([next.algorithm]);
    setTries({});
  };
  const submit = async (): Promise<void> => {
    const { problem, options, objective } = stepInput(step, catalog);
    const input = {
      name: name.trim() || null,
      circuitIds,
      algorithms: entrants,
      seedCount,
      problem,
      options,
      objective,
      ...each,
    };
    navigate(paths.study((await mutate(START, { input })).startStudy.id));
  };
  return (
    <FormFrame
      {...{ settings, onSettings, submit }}
      manySeeds
      submitLabel={`Start study of ${counted(runs, 'run')}`}
    >
      <div className="panel sections">
        <ProblemFields {...form} problems={problems} step={step} onChange={change} />
        <Field label="Circuits">
          {() => (
            <Chips
              label="Circuits"
              options={circuits.map((own) => [own.id, own.name] as const)}
              chosen={ticked}
              onChange={setTicked}
            />
          )}
        </Field>
        <div className="stack">
          <Field
            label="Algorithms"
            hint="Give a parameter several values, such as 5, 10, 20, to try each. Semicolons part lists and texts."
          >
            {() => (
              <Chips
                label="Algorithms"
                options={idsOf(algorithms)}
                chosen={chosen}
                onChange={setChosen}
              />
            )}
          </Field>
          {chosen.map((id) => (
            <FoldedFields
              key={`${step.problem} ${id}`}
              many
              title={id}
              declared={pick(algorithms, id).parameters}
              texts={tries[id] ?? {}}
              onChange={(texts) => setTries({ ...tries, [id]: texts })}
            />
          ))}
        </div>
        <ObjectiveFields {...form} step={step} onChange={change} />
        <InputField
          label="Name"
          className="short"
          placeholder="The problem and the algorithms"
          value={name}
          onChange={setName}
        />
      </div>
    </FormFrame>
  );
}
