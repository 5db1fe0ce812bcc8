import type { ReactNode } from 'react';
import { seriesToken, type Token } from '../shell/theme';
import { Swatch } from '../ui/marks';
import type { Study } from './use-study';

/** A variant has one colour in every table and plot. */
export const colourOf = ({ variants }: Study, variant: { label: string }): Token =>
  seriesToken(variants.findIndex(({ label }) => label === variant.label));

export function Variant({
  study,
  variant,
}: {
  study: Study;
  variant: { label: string };
}): ReactNode {
  // Variants differ in their last setting more often than not, so that is the last to be cut.
  const [start, end] = variant.label.split(/(?= \S+$)/);
  return (
    <span className="row variant" title={variant.label}>
      <Swatch token={colourOf(study, variant)} />
      <span className="variant-label">
        <span className="clipped">{start}</span>
        <span className="clipped">{end}</span>
      </span>
    </span>
  );
}
