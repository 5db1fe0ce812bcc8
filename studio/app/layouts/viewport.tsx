import { Maximize, Minus, Plus } from 'lucide-react';
import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { IconButton } from '../ui/buttons';
import { useSize, type Size } from '../ui/use-size';
import { Finder } from './finder';
import { HintMark, type Hint } from './hint';
import './layouts.css';
import type { Box } from './scene';
import { useCamera, type Camera } from './use-camera';

const ZOOM_STEP = 1.5;
const PAN_PIXELS = 60;

export interface Pointing {
  /** In the content's units, from its top left. */
  readonly x: number;
  readonly y: number;
  /** The length of a pixel in those units. */
  readonly pixel: number;
  readonly target: Element;
}

interface Props {
  readonly content: Size;
  readonly hintAt: (pointing: Pointing) => Hint | undefined;
  readonly find?: (name: string) => Hint | undefined;
  readonly legend?: ReactNode;
  readonly children: (camera: Camera) => ReactNode;
}

/** Shows a drawing that pans and zooms, by pointer or keys, and names what is pointed at. */
export function Viewport({ content, hintAt, find, legend, children }: Props): ReactNode {
  const [surface, size] = useSize();
  const [camera, { zoomBy, panBy, fit, focus }] = useCamera(surface, size, content);
  const [hint, setHint] = useState<Hint & { at?: Pick<Box, 'x' | 'y'> }>();

  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => panBy(PAN_PIXELS, 0),
    ArrowRight: () => panBy(-PAN_PIXELS, 0),
    ArrowUp: () => panBy(0, PAN_PIXELS),
    ArrowDown: () => panBy(0, -PAN_PIXELS),
    '+': () => zoomBy(ZOOM_STEP),
    '=': () => zoomBy(ZOOM_STEP),
    '-': () => zoomBy(1 / ZOOM_STEP),
    '0': fit,
  };
  const press = (event: KeyboardEvent): void => {
    const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
    if (act) event.preventDefault();
    act?.();
  };
  const point = ({ buttons, clientX, clientY, currentTarget, target }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const pixel = 1 / camera.scale;
    const at = { x: (clientX - left - camera.x) * pixel, y: (clientY - top - camera.y) * pixel };
    const found = buttons === 0 ? hintAt({ ...at, pixel, target: target as Element }) : undefined;
    setHint(found && { ...found, at });
  };
  const seek = (name: string): boolean => {
    const found = find?.(name);
    setHint(found);
    if (found) focus(found.box);
    return found !== undefined;
  };

  return (
    <div className="viewport">
      <div
        ref={surface}
        className="surface"
        role="application"
        aria-label="Layout. Arrow keys pan, plus and minus zoom, and 0 fits it."
        tabIndex={0}
        onKeyDown={press}
        onPointerMove={point}
        onPointerLeave={() => setHint(undefined)}
      >
        {size.width > 0 && size.height > 0 && children(camera)}
        {hint && <HintMark hint={hint} at={hint.at} camera={camera} />}
      </div>
      <div className="viewport-tools">
        <div className="legend">{legend}</div>
        {find && <Finder seek={seek} />}
        <IconButton icon={Minus} label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon={Plus} label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon={Maximize} label="Fit" onClick={fit} />
      </div>
    </div>
  );
}
