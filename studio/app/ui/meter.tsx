import type { ReactNode } from 'react';

/** A progress bar between what is being done and how far that has got. */
export function Meter(props: { doing: string; fraction: number; children: ReactNode }): ReactNode {
  return (
    <div className="meter">
      <span className="clipped">{props.doing}</span>
      <progress aria-label="Progress" value={props.fraction} />
      <span className="muted">{props.children}</span>
    </div>
  );
}
