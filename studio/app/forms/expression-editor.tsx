import { Check } from 'lucide-react';
import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { capitalised } from '../format';
import { Input } from '../ui/field';
import type { Problem } from './catalog';
import { SaveCostModel } from './save-cost-model';

const PAUSE_MS = 150;
const FUNCTIONS = 'min max pow abs sqrt exp log log2 log10 floor ceil round';

const CHECK = graphql(`
  query CheckExpression($problem: ID!, $expression: String!) {
    checkExpression(problem: $problem, expression: $expression) {
      kind
      error {
        message
        column
      }
    }
  }
`);

type Verdict = ResultOf<typeof CHECK>['checkExpression'];

/** The server's verdict on the text, once typing has paused. */
function useVerdict(problem: string, text: string): Verdict | undefined {
  const [expression, setExpression] = useState(text);
  useEffect(() => {
    const pause = setTimeout(() => setExpression(text), PAUSE_MS);
    return () => clearTimeout(pause);
  }, [text]);
  const { data } = useLoad(CHECK, { problem, expression }, { pause: expression.trim() === '' });
  return text.trim() === '' ? undefined : data?.checkExpression;
}

function Mistake({
  text,
  error,
}: {
  text: string;
  error: NonNullable<Verdict['error']>;
}): ReactNode {
  const at = (error.column ?? 1) - 1;
  const token = /^(\w+|.)/.exec(text.slice(at))?.[0] ?? ' ';
  return (
    <>
      {error.column !== null && (
        <code className="mistake">
          {text.slice(0, at)}
          <mark>{token}</mark>
          {text.slice(at + token.length)}
        </code>
      )}
      <span className="bad">{capitalised(error.message.replace(/ of ".*?": /, ': '))}</span>
    </>
  );
}

function Variables(props: {
  title: string;
  variables: Problem['netVariables'];
  insert: (name: string) => void;
}): ReactNode {
  if (props.variables.length === 0) return null;
  return (
    <div>
      <h3 className="small">{props.title}</h3>
      <ul className="variables">
        {props.variables.map(({ name, summary }) => (
          <li key={name}>
            <button type="button" title={summary} onClick={() => props.insert(name)}>
              <code>{name}</code> <span className="muted clipped">{summary}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

interface Props {
  readonly problem: Problem;
  readonly text: string;
  readonly onChange: (text: string) => void;
  readonly onSaved: (id: string) => void;
}

export function ExpressionEditor({ problem, text, onChange, onSaved }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const verdictId = useId();
  const verdict = useVerdict(problem.id, text);
  const insert = (name: string): void => {
    const box = input.current;
    if (!box) return;
    box.setRangeText(
      name,
      box.selectionStart ?? text.length,
      box.selectionEnd ?? text.length,
      'end',
    );
    box.focus();
    onChange(box.value);
  };
  return (
    <div className="expression stack">
      <Input
        ref={input}
        className="code"
        aria-label="Expression"
        aria-describedby={verdictId}
        aria-invalid={verdict?.error != null}
        placeholder="An expression over the names below"
        required
        value={text}
        onChange={onChange}
      />
      <div id={verdictId} className="verdict row wraps small" aria-live="polite">
        {!verdict && (
          <span className="muted">Use + - * / ^, comparisons, a ? b : c, and {FUNCTIONS}.</span>
        )}
        {verdict?.error && <Mistake text={text} error={verdict.error} />}
        {verdict?.kind && (
          <>
            <span className="good row grows">
              <Check />{' '}
              {verdict.kind === 'PER_NET' ? 'Summed over all nets' : 'A total of other costs'}
            </span>
            <SaveCostModel problem={problem.id} kind={verdict.kind} text={text} onSaved={onSaved} />
          </>
        )}
      </div>
      <div className="halves">
        <Variables title="Of each net" variables={problem.netVariables} insert={insert} />
        <Variables
          title="Or of the whole solution"
          variables={problem.totalVariables}
          insert={insert}
        />
      </div>
    </div>
  );
}
