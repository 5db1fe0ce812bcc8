import { useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { cssOf, palette } from '../shell/theme';
import { useStore } from '../store';
import { toggled } from '../ui/choices';
import { Swatch } from '../ui/marks';
import { OVERFLOW, RAMPS } from './heat';
import { Painter } from './painter';
import { findIn, hintAt } from './picking';
import { isHeat, type HeatLayer, type Layer, type Scene } from './scene';
import type { Camera } from './use-camera';
import { Viewport } from './viewport';

/** A crowded scene is drawn in full once the camera has rested this long. */
const REST_MS = 200;

function Canvas({ painter, camera }: { painter: Painter; camera: Camera }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const drawn = useRef<Painter>(null);
  const ratio = devicePixelRatio;
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return undefined;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    const isMoving = drawn.current === painter;
    drawn.current = painter;
    const isCrowded = painter.isCrowded(camera);
    if (isMoving && isCrowded) painter.sketch(pen, camera);
    else painter.paint(pen, camera);
    if (!isCrowded) return undefined;
    const rest = setTimeout(
      () => (isMoving ? painter.paint(pen, camera) : painter.overview()),
      REST_MS,
    );
    return () => clearTimeout(rest);
  }, [painter, camera, ratio]);
  const { width, height } = camera;
  return (
    <canvas ref={canvas} width={width * ratio} height={height * ratio} style={{ width, height }} />
  );
}

function Ramp({ measure }: Pick<HeatLayer, 'measure'>): ReactNode {
  const stops = RAMPS[measure].map(([load, token]) => `${cssOf(token)} ${85 * load}%`);
  const background = `linear-gradient(to right, ${stops.join()}, ${cssOf(OVERFLOW[measure])} 85%)`;
  return (
    <i
      aria-hidden
      className="swatch ramp"
      style={{ background }}
      title="From empty to full, and over"
    />
  );
}

/** `anonymous` says that the boxes have no names worth searching. */
export function SceneView({ scene, anonymous }: { scene: Scene; anonymous?: boolean }): ReactNode {
  const [switched, setSwitched] = useState<readonly (string | undefined)[]>([]);
  const colours = useStore(palette);
  const visible = useMemo(() => {
    const isShown = ({ label, startsHidden = false }: Layer): boolean =>
      switched.includes(label) === startsHidden;
    return { ...scene, layers: scene.layers.filter(isShown) };
  }, [scene, switched]);
  const painter = useMemo(() => new Painter(visible, colours), [visible, colours]);

  const legend = scene.layers
    .filter(({ label }) => label !== undefined)
    .map((layer) => (
      <button
        key={layer.label}
        aria-pressed={visible.layers.includes(layer)}
        onClick={() => setSwitched(toggled(switched, layer.label))}
      >
        {isHeat(layer) ? <Ramp measure={layer.measure} /> : <Swatch token={layer.colour} />}
        {layer.label}
      </button>
    ));
  return (
    <Viewport
      content={scene.bounds}
      hintAt={(pointing) => hintAt(visible, pointing)}
      find={anonymous ? undefined : (name) => findIn(scene, name)}
      legend={legend}
    >
      {(camera) => <Canvas painter={painter} camera={camera} />}
    </Viewport>
  );
}
