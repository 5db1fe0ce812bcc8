import { useId, type ComponentProps, type ReactNode } from 'react';

interface Control {
  readonly id: string;
  readonly 'aria-describedby': string;
}

export function Field(props: {
  label: string;
  hint?: ReactNode;
  children: (control: Control) => ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{props.label}</label>
      {props.children({ id, 'aria-describedby': `${id}-hint` })}
      {props.hint && <p id={`${id}-hint`}>{props.hint}</p>}
    </div>
  );
}

interface InputProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  readonly onChange: (text: string) => void;
}

export function Input({ onChange, ...rest }: InputProps): ReactNode {
  return (
    <input
      autoComplete="off"
      spellCheck={false}
      {...rest}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

export function InputField({
  label,
  hint,
  ...rest
}: InputProps & { label: string; hint?: string }): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(control) => <Input {...control} {...rest} />}
    </Field>
  );
}
