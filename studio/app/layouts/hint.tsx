import type { ReactNode } from 'react';
import type { Box } from './scene';
import type { Camera } from './use-camera';

const OFFSET_PIXELS = 12;

/** What something in a drawing is. Its box is in the content's units, from the top left. */
export interface Hint {
  readonly name: string;
  readonly detail?: string;
  readonly box: Box;
}

/** Outlines the thing, and names it beside `at`, on the side that has more room. */
export function HintMark(props: {
  hint: Hint;
  at?: Pick<Box, 'x' | 'y'>;
  camera: Camera;
}): ReactNode {
  const { hint, camera } = props;
  const { box } = hint;
  const at = props.at ?? { x: box.x + box.width / 2, y: box.y };
  const [x, y] = [camera.x + at.x * camera.scale, camera.y + at.y * camera.scale];
  const place = {
    ...(x > camera.width / 2
      ? { right: camera.width - x + OFFSET_PIXELS }
      : { left: x + OFFSET_PIXELS }),
    ...(y > camera.height / 3
      ? { bottom: camera.height - y + OFFSET_PIXELS }
      : { top: y + OFFSET_PIXELS }),
  };
  const outline = {
    left: camera.x + box.x * camera.scale,
    top: camera.y + box.y * camera.scale,
    width: box.width * camera.scale,
    height: box.height * camera.scale,
  };
  return (
    <>
      <div className="hint-outline" style={outline} />
      <div className="hint" role="tooltip" aria-live="polite" style={place}>
        <div className="strong">{hint.name}</div>
        <div className="muted">{hint.detail}</div>
      </div>
    </>
  );
}
