import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'wouter';
import { words } from '../format';

/** A value alone, or with the label to show for it. */
type Option = string | readonly [value: string, label: string];

const pairOf = (option: Option): readonly [string, string] =>
  typeof option === 'string' ? [option, option] : option;

interface SelectProps extends Omit<ComponentProps<'select'>, 'onChange'> {
  readonly options: readonly Option[];
  readonly onChange: (value: string) => void;
}

export function Select({ options, onChange, ...rest }: SelectProps): ReactNode {
  return (
    <select {...rest} onChange={(event) => onChange(event.target.value)}>
      {options.map(pairOf).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function Segments<Value extends string>(props: {
  label: string;
  options: readonly Value[];
  value: Value;
  onChange: (value: Value) => void;
}): ReactNode {
  return (
    <div className="segments" role="group" aria-label={props.label}>
      {props.options.map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === props.value}
          onClick={() => props.onChange(option)}
        >
          {words(option)}
        </button>
      ))}
    </div>
  );
}

/** Segments that are pages. */
export function Tabs(props: {
  label: string;
  tabs: readonly string[];
  current: string;
  hrefOf: (tab: string) => string;
}): ReactNode {
  return (
    <nav className="segments" aria-label={props.label}>
      {props.tabs.map((tab) => (
        <Link
          key={tab}
          href={props.hrefOf(tab)}
          aria-current={tab === props.current ? 'page' : undefined}
        >
          {words(tab)}
        </Link>
      ))}
    </nav>
  );
}

export const toggled = <Item,>(items: readonly Item[], item: Item): Item[] =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];

/** Any number of a few options. */
export function Chips(props: {
  label: string;
  options: readonly Option[];
  chosen: readonly string[];
  onChange: (chosen: string[]) => void;
}): ReactNode {
  return (
    <div className="row wraps" role="group" aria-label={props.label}>
      {props.options.map(pairOf).map(([value, label]) => (
        <button
          key={value}
          type="button"
          className="chip choice clipped"
          aria-pressed={props.chosen.includes(value)}
          onClick={() => props.onChange(toggled(props.chosen, value))}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
