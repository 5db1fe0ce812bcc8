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
  return (
    <span className="row" title={variant.label}>
      <Swatch token={colourOf(study, variant)} />
      <span className="clipped">{variant.label}</span>
    </span>
  );
}
