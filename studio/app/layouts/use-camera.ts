import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent, type ZoomBehavior } from 'd3-zoom';
import { useEffect, useMemo, useState, type RefObject } from 'react';
import type { Size } from '../ui/use-size';
import type { Box } from './scene';

const MARGIN = 16;
const ZOOM_RANGE: [number, number] = [0.5, 5000];
/** Something that is looked for fills this share of the view, unless that takes more zoom than this. */
const FOCUS_SHARE = 0.15;
const MAX_FOCUS_ZOOM = 40;

/** A point (u, v) of the content, from its top left, is shown at (x + u scale, y + v scale). */
export interface Camera extends Size {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

export interface CameraControls {
  readonly zoomBy: (factor: number) => void;
  readonly panBy: (x: number, y: number) => void;
  readonly fit: () => void;
  readonly focus: (box: Box) => void;
}

/** Pans and zooms by drag, wheel and pinch, from a view in which the content just fits. */
export function useCamera(
  surface: RefObject<HTMLDivElement | null>,
  size: Size,
  content: Size,
): [Camera, CameraControls] {
  const [transform, setTransform] = useState(zoomIdentity);
  const [behaviour] = useState(() =>
    zoom<HTMLDivElement, unknown>()
      .scaleExtent(ZOOM_RANGE)
      .on('zoom', (event: D3ZoomEvent<HTMLDivElement, unknown>) => setTransform(event.transform)),
  );
  useEffect(() => {
    if (surface.current) select(surface.current).call(behaviour);
  }, [surface, behaviour]);

  const room = (side: keyof Size): number => Math.max(1, size[side] - 2 * MARGIN) / content[side];
  const fitted = Math.min(room('width'), room('height'));
  const left = (size.width - fitted * content.width) / 2;
  const top = (size.height - fitted * content.height) / 2;
  const camera = useMemo(
    () => ({
      ...size,
      x: transform.applyX(left),
      y: transform.applyY(top),
      scale: transform.k * fitted,
    }),
    [size, transform, left, top, fitted],
  );

  const move = (
    change: (target: Parameters<ZoomBehavior<HTMLDivElement, unknown>>[0]) => void,
  ): void => {
    if (surface.current) change(select(surface.current));
  };
  const focus = ({ x, y, width, height }: Box): void => {
    const wanted = (FOCUS_SHARE / fitted) * Math.min(size.width / width, size.height / height);
    const view = zoomIdentity
      .translate(size.width / 2, size.height / 2)
      .scale(Math.max(1, Math.min(MAX_FOCUS_ZOOM, wanted)))
      .translate(-left - (x + width / 2) * fitted, -top - (y + height / 2) * fitted);
    move((target) => behaviour.transform(target, view));
  };
  return [
    camera,
    {
      zoomBy: (factor) => move((target) => behaviour.scaleBy(target, factor)),
      panBy: (x, y) =>
        move((target) => behaviour.translateBy(target, x / transform.k, y / transform.k)),
      fit: () => move((target) => behaviour.transform(target, zoomIdentity)),
      focus,
    },
  ];
}
