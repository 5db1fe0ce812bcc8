import type { ReactNode } from 'react';
import { useSize, type Size } from '../ui/use-size';

/** An SVG that fills the room it is given, or is as high as it is told. */
export function Chart(props: {
  label: string;
  height?: number;
  children: (size: Size) => ReactNode;
}): ReactNode {
  const [holder, size] = useSize();
  return (
    <div ref={holder} className="chart" style={{ minHeight: props.height }}>
      <svg {...size} role="group" aria-label={props.label}>
        {size.width > 0 && props.children(size)}
      </svg>
    </div>
  );
}
