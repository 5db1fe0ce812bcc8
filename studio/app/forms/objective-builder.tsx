import { Plus, SquareFunction, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { words } from '../format';
import { IconButton } from '../ui/buttons';
import { Select } from '../ui/choices';
import { Field, Input } from '../ui/field';
import { idsOf, type FormProps, type Problem } from './catalog';
import { blankTerm, type ObjectiveDraft, type TermDraft } from './drafts';
import { ExpressionEditor } from './expression-editor';
import { ParameterFields } from './parameter-fields';

const AIMS = ['weight', 'goal', 'limit'] as const;

interface TermProps {
  readonly problem: Problem;
  readonly term: TermDraft;
  readonly refresh: () => void;
  /** Without a term, to remove it. */
  readonly onChange: (term?: TermDraft) => void;
}

function Term({ problem, term, refresh, onChange }: TermProps): ReactNode {
  const choose = (costModel: string): void =>
    onChange({ ...term, costModel, isExpression: costModel === '' });
  const summary = problem.costModels.find(({ id }) => id === term.costModel)?.summary;
  return (
    <li className="term-row">
      <Select
        aria-label="Cost"
        options={[...idsOf(problem.costModels), ['', 'An expression…']]}
        value={term.isExpression ? '' : term.costModel}
        onChange={choose}
      />
      <span className="muted small clipped" title={summary}>
        {summary}
      </span>
      {AIMS.map((aim) => (
        <Input
          key={aim}
          type="number"
          step="any"
          aria-label={words(aim)}
          placeholder={aim === 'weight' ? '1' : 'none'}
          value={term[aim]}
          onChange={(text) => onChange({ ...term, [aim]: text })}
        />
      ))}
      <IconButton icon={X} label="Remove this term" onClick={() => onChange()} />
      {term.isExpression && (
        <ExpressionEditor
          problem={problem}
          text={term.costModel}
          onChange={(costModel) => onChange({ ...term, costModel })}
          onSaved={(id) => {
            refresh();
            choose(id);
          }}
        />
      )}
    </li>
  );
}

interface Props extends FormProps {
  readonly problem: Problem;
  readonly objective: ObjectiveDraft;
  readonly onChange: (objective: ObjectiveDraft) => void;
}

export function ObjectiveBuilder({
  catalog,
  refresh,
  problem,
  objective,
  onChange,
}: Props): ReactNode {
  const { terms } = objective;
  const setTerms = (next: readonly TermDraft[]): void => onChange({ ...objective, terms: next });
  const unused = problem.costModels.find(
    ({ id }) => !terms.some(({ costModel }) => costModel === id),
  );
  const aggregator = catalog.aggregators.find(({ id }) => id === objective.aggregator);
  return (
    <div className="stack" role="group" aria-label="Objective">
      <div className="row wraps">
        <h3>Objective</h3>
        <span className="muted grows">
          {terms.length === 0 && 'The usual costs of the problem and the algorithm'}
        </span>
        <button
          type="button"
          className="button"
          onClick={() => setTerms([...terms, blankTerm(unused?.id ?? '')])}
        >
          <Plus /> Add a cost
        </button>
        <button
          type="button"
          className="button"
          onClick={() => setTerms([...terms, blankTerm('')])}
        >
          <SquareFunction /> Add an expression
        </button>
      </div>
      {terms.length > 0 && (
        <ol className="terms">
          <li className="term-row muted small" aria-hidden>
            {['Minimise', '', ...AIMS.map(words)].map((heading) => (
              <span key={heading}>{heading}</span>
            ))}
          </li>
          {terms.map((term, at) => (
            <Term
              key={at}
              {...{ problem, term, refresh }}
              onChange={(next) => setTerms(next ? terms.with(at, next) : terms.toSpliced(at, 1))}
            />
          ))}
        </ol>
      )}
      {(terms.length > 1 || aggregator) && (
        <>
          <Field label="Aggregator" hint={aggregator?.summary}>
            {(control) => (
              <Select
                {...control}
                className="short"
                options={[['', 'the usual way'], ...idsOf(catalog.aggregators)]}
                value={objective.aggregator}
                onChange={(id) => onChange({ terms, aggregator: id, parameters: {} })}
              />
            )}
          </Field>
          <ParameterFields
            declared={aggregator?.parameters ?? []}
            texts={objective.parameters}
            onChange={(parameters) => onChange({ ...objective, parameters })}
          />
        </>
      )}
    </div>
  );
}
