import type { ReactNode } from 'react';
import { valueText, words } from '../format';
import { Chips, Select } from '../ui/choices';
import { Field, Input } from '../ui/field';
import type { Parameter } from './catalog';
import { itemsOf, type Texts } from './values';

interface ControlProps {
  readonly id: string;
  readonly parameter: Parameter;
  readonly text: string;
  readonly onChange: (text: string) => void;
}

const choicesOf = ({ type, choices, list }: Parameter): readonly string[] | null => {
  if (list) return null;
  return type === 'BOOLEAN' ? ['true', 'false'] : choices;
};

/** What parts the values that a study is to try. A list, a text or an object may hold commas itself. */
export const separatorOf = ({ list, type }: Parameter): string =>
  list || type === 'OBJECT' || type === 'STRING' ? ';' : ',';

function OneValue({ parameter, text, ...control }: ControlProps): ReactNode {
  const { type, list, required, minimum, maximum } = parameter;
  const usual = valueText(parameter.default);
  const choices = choicesOf(parameter);
  if (choices) {
    const options = [
      ['', usual ? `${usual} (default)` : 'not set'] as const,
      ...choices.filter((choice) => choice !== usual),
    ];
    return <Select {...control} options={options} required={required} value={text} />;
  }
  const range = !list &&
    (type === 'INTEGER' || type === 'NUMBER') && {
      type: 'number',
      min: minimum ?? undefined,
      max: maximum ?? undefined,
      step: type === 'INTEGER' ? 1 : 'any',
    };
  return <Input {...control} {...range} required={required} placeholder={usual} value={text} />;
}

function ManyValues({ parameter, text, ...control }: ControlProps): ReactNode {
  const choices = choicesOf(parameter);
  if (!choices)
    return (
      <Input
        {...control}
        required={parameter.required}
        placeholder={valueText(parameter.default)}
        value={text}
      />
    );
  return (
    <Chips
      label={words(parameter.name)}
      options={choices}
      chosen={itemsOf(text, ',')}
      onChange={(chosen) => control.onChange(chosen.join())}
    />
  );
}

/** A field for each declared parameter. With `many`, each takes several values to try. */
export function ParameterFields(props: {
  declared: readonly Parameter[];
  texts: Texts;
  many?: boolean;
  onChange: (texts: Texts) => void;
}): ReactNode {
  const { declared, texts, onChange } = props;
  const Control = props.many ? ManyValues : OneValue;
  if (declared.length === 0) return null;
  return (
    <div className="fields">
      {declared.map((parameter) => (
        <Field key={parameter.name} label={words(parameter.name)} hint={parameter.summary}>
          {(control) => (
            <Control
              {...control}
              parameter={parameter}
              text={texts[parameter.name] ?? ''}
              onChange={(text) => onChange({ ...texts, [parameter.name]: text })}
            />
          )}
        </Field>
      ))}
    </div>
  );
}
