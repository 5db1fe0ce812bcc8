import { useState, type ComponentProps, type ReactNode } from 'react';
import { words } from '../format';
import { ParameterFields } from './parameter-fields';

/** Parameters that stay folded away, unless one of them must still be given. */
export function FoldedFields({
  title,
  ...fields
}: ComponentProps<typeof ParameterFields> & { title: string }): ReactNode {
  const { declared, texts } = fields;
  const given = declared.filter(({ name }) => texts[name]);
  const [startsOpen] = useState(declared.some(({ name, required }) => required && !texts[name]));
  const listed = (given.length > 0 ? given : declared).map(({ name }) =>
    `${words(name).toLowerCase()} ${texts[name] ?? ''}`.trim(),
  );
  if (declared.length === 0) return null;
  return (
    <details
      className="fold"
      open={startsOpen}
      onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}
    >
      <summary>
        {title} <span className={given.length > 0 ? 'link' : 'muted'}>{listed.join(' · ')}</span>
      </summary>
      <ParameterFields {...fields} />
    </details>
  );
}
