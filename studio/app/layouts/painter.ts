import type { Palette } from '../shell/theme';
import { heatImage } from './heat';
import { isHeat, type BoxLayer, type HeatLayer, type Scene } from './scene';
import type { Camera } from './use-camera';

/** With more boxes than this in sight, a frame cannot draw them one by one in time. */
const MAX_QUICK_BOXES = 3000;
const OVERVIEW_PIXELS = 2048;
/** A box smaller than this has no room for an edge. */
const EDGED_PIXELS = 4;
const FONT_PIXELS = 11;
/** The width of a letter, generously. */
const LETTER_PIXELS = 7;

type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
type Visit = (index: number, left: number, top: number, width: number, height: number) => void;

/** Draws a scene. A crowded one can also be sketched from an image of the whole, made once. */
export class Painter {
  private readonly images = new Map<HeatLayer, OffscreenCanvas>();
  private whole: ImageBitmap | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly palette: Palette,
  ) {}

  isCrowded(camera: Camera): boolean {
    let count = 0;
    for (const layer of this.scene.layers)
      if (!isHeat(layer)) this.visit(layer, camera, () => count++);
    return count > MAX_QUICK_BOXES;
  }

  paint(pen: Pen, camera: Camera): void {
    pen.clearRect(0, 0, camera.width, camera.height);
    for (const layer of this.scene.layers) {
      if (isHeat(layer)) this.paintHeat(pen, camera, layer);
      else this.paintBoxes(pen, camera, layer);
    }
  }

  /** The image for `sketch`. Asking for it early spares the first drag the wait. */
  overview(): ImageBitmap {
    if (this.whole) return this.whole;
    const { width, height } = this.scene.bounds;
    const scale = OVERVIEW_PIXELS / Math.max(width, height);
    const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
    const canvas = new OffscreenCanvas(size.width, size.height);
    const pen = canvas.getContext('2d');
    if (pen) this.paint(pen, { ...size, x: 0, y: 0, scale });
    return (this.whole = canvas.transferToImageBitmap());
  }

  sketch(pen: Pen, camera: Camera): void {
    const { width, height } = this.scene.bounds;
    pen.clearRect(0, 0, camera.width, camera.height);
    pen.drawImage(this.overview(), camera.x, camera.y, width * camera.scale, height * camera.scale);
  }

  /** Where the design's own origin is shown. */
  private origin({ x, y, scale }: Camera): [number, number] {
    const { bounds } = this.scene;
    return [x - bounds.x * scale, y + (bounds.y + bounds.height) * scale];
  }

  /** Visits each box that is in sight, in pixels. */
  private visit({ boxes, leastPixels = 0 }: BoxLayer, camera: Camera, visit: Visit): void {
    const { scale } = camera;
    const [originX, originY] = this.origin(camera);
    for (let at = 0; at < boxes.length; at += 4) {
      const width = Math.max(leastPixels, boxes[at + 2] * scale);
      const left = originX + (boxes[at] + boxes[at + 2] / 2) * scale - width / 2;
      if (left > camera.width || left + width < 0) continue;
      const height = Math.max(leastPixels, boxes[at + 3] * scale);
      const top = originY - (boxes[at + 1] + boxes[at + 3] / 2) * scale - height / 2;
      if (top <= camera.height && top + height >= 0) visit(at / 4, left, top, width, height);
    }
  }

  private paintBoxes(pen: Pen, camera: Camera, layer: BoxLayer): void {
    const { colour, look, nameOf } = layer;
    const isEdged = (width: number, height: number): boolean =>
      look === 'outline' || (look === 'tinted' && Math.min(width, height) >= EDGED_PIXELS);

    pen.fillStyle = this.palette.colour(colour, look === 'solid' ? 0.9 : 0.6);
    this.visit(layer, camera, (_, left, top, width, height) => {
      if (!isEdged(width, height)) pen.fillRect(left, top, width, height);
    });
    pen.fillStyle = this.palette.colour(colour, 0.24);
    pen.strokeStyle = this.palette.colour(colour, 0.85);
    this.visit(layer, camera, (_, left, top, width, height) => {
      if (!isEdged(width, height)) return;
      if (look === 'tinted') pen.fillRect(left, top, width, height);
      pen.strokeRect(left + 0.5, top + 0.5, width - 1, height - 1);
    });
    if (!nameOf || look !== 'tinted') return;

    pen.fillStyle = this.palette.colour('ink');
    pen.font = `${FONT_PIXELS}px "Inter Variable", sans-serif`;
    pen.textAlign = 'center';
    pen.textBaseline = 'middle';
    this.visit(layer, camera, (index, left, top, width, height) => {
      if (height < FONT_PIXELS + EDGED_PIXELS) return;
      const name = nameOf(index);
      if (name.length * LETTER_PIXELS + EDGED_PIXELS < width)
        pen.fillText(name, left + width / 2, top + height / 2);
    });
  }

  private paintHeat(pen: Pen, camera: Camera, layer: HeatLayer): void {
    const image = this.images.get(layer) ?? heatImage(layer, this.palette);
    this.images.set(layer, image);
    const { x, y, width, height } = layer.area;
    const { scale } = camera;
    const [originX, originY] = this.origin(camera);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(
      image,
      originX + x * scale,
      originY - (y + height) * scale,
      width * scale,
      height * scale,
    );
    pen.imageSmoothingEnabled = true;
  }
}
