import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { frame, sceneOf, type Layer } from './scene';
import { SceneView } from './scene-view';

const GLIDE_MS = 200;
const NO_BOXES: readonly number[] = [];

/** A layout in the making, as an event of a run has it. */
export interface Sketch {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly number[] | null;
  readonly heat?: { readonly columns: number; readonly values: readonly number[] } | null;
}

/** Moves each number from where it is shown to its target, so that the eye can follow a cell. */
function useGlide(target: readonly number[]): readonly number[] {
  const [shown, setShown] = useState(target);
  const latest = useRef(target);
  useEffect(() => {
    const from = latest.current;
    const glides = from.length === target.length && !matchMedia('(prefers-reduced-motion)').matches;
    const began = performance.now();
    let request = requestAnimationFrame(function step() {
      const share = glides ? (performance.now() - began) / GLIDE_MS : 1;
      latest.current =
        share >= 1 ? target : target.map((to, at) => from[at] + (to - from[at]) * share);
      setShown(latest.current);
      if (share < 1) request = requestAnimationFrame(step);
    });
    return () => cancelAnimationFrame(request);
  }, [target]);
  return shown;
}

export function SketchView({ sketch }: { sketch: Sketch }): ReactNode {
  const scene = useMemo(() => {
    const boxes = sketch.boxes ?? NO_BOXES;
    const area = { x: 0, y: 0, width: sketch.width, height: sketch.height };
    const { heat } = sketch;
    const [measure, label] = sketch.boxes
      ? (['density', 'Density'] as const)
      : (['congestion', 'Congestion'] as const);
    const layers: Layer[] = heat ? [{ ...heat, area, measure, label }] : [];
    return sceneOf(area, [
      ...layers,
      frame(area),
      { colour: 'series-0', look: 'tinted', leastPixels: 2, boxes },
    ]);
  }, [sketch]);
  return <SceneView scene={scene} anonymous />;
}

/** One sketch after another of the same layout. */
export function SnapshotView({ sketch }: { sketch: Sketch }): ReactNode {
  const boxes = useGlide(sketch.boxes ?? NO_BOXES);
  const between = useMemo(() => ({ ...sketch, boxes: sketch.boxes && boxes }), [sketch, boxes]);
  return <SketchView sketch={between} />;
}
