import { useState, type ComponentProps, type ReactNode } from 'react';
import { words } from '../format';
import { ParameterFields } from './parameter-fields';

/** Parameters that stay folded away, unless one of them must be given or has been. */
export function FoldedFields({
  title,
  ...fields
}: ComponentProps<typeof ParameterFields> & { title: string }): ReactNode {
  const { declared, texts } = fields;
  const given = declared.filter(({ name }) => texts[name]).length;
  const [startsOpen] = useState(given > 0 || declared.some(({ required }) => required));
  if (declared.length === 0) return null;
  return (
    <details
      className="fold"
      open={startsOpen}
      onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}
    >
      <summary>
        {title}{' '}
        <span className="muted">
          {given > 0
            ? `${given} of ${declared.length} set`
            : declared.map(({ name }) => words(name).toLowerCase()).join(', ')}
        </span>
      </summary>
      <ParameterFields {...fields} />
    </details>
  );
}
