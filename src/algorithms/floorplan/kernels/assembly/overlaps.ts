import type { Size } from '../../../domain/floorplan/design.js';
import type { Boxes } from '../../../domain/floorplan/floorplan.js';

/** The room is cut into this many strips along each axis. */
const STRIPS = 128;
/** In a design with more pairs of blocks than this, some pairs share a weight. */
const MAX_PAIRS = 2 ** 18;
const MAX_WEIGHT = 1e4;
/** Added to the depth of every overlap, or a stubborn sliver would never get dear enough. */
const LEAST_DEPTH = 0.2;

/**
 * The weighted area that boxes share. For each edge of a box and each strip there is a bit set of
 * the boxes whose edge lies on the near side of the strip, so the AND of four sets leaves only the
 * boxes that can meet a given one.
 */
export class Overlaps {
  /** For each box, the weighted area that it shares with others. */
  readonly load: Float64Array;
  private readonly weight: Float32Array;
  private readonly words: number;
  /** Set `(edge * STRIPS + s)` holds the boxes whose `strip[4 * box + edge]` is at most s. */
  private readonly sets: Int32Array;
  /** Left, bottom, right and top. The last two count strips from the far side. */
  private readonly strip: Int32Array;
  private readonly scaleX: number;
  private readonly scaleY: number;
  /** What the last `scan` met: each box, and the area shared with it. */
  private readonly met: Int32Array;
  private readonly shared: Float64Array;

  constructor(
    private readonly boxes: Boxes,
    room: Size,
  ) {
    const count = boxes.x.length;
    this.load = new Float64Array(count);
    const pairs = Math.min(MAX_PAIRS, 2 ** Math.ceil(Math.log2(count * count)));
    this.weight = new Float32Array(pairs).fill(1);
    this.words = (count + 31) >> 5;
    this.sets = new Int32Array(4 * STRIPS * this.words);
    this.strip = new Int32Array(4 * count).fill(STRIPS);
    this.scaleX = (STRIPS - 0.5) / room.width;
    this.scaleY = (STRIPS - 0.5) / room.height;
    this.met = new Int32Array(count);
    this.shared = new Float64Array(count);
    for (let box = 0; box < count; box++) this.index(box);
    this.reweigh(0, 1);
  }

  /** The load that `box` would have in the given place, leaving out the box `ignored`. */
  loadAt(
    box: number,
    x: number,
    y: number,
    width: number,
    height: number,
    ignored: number,
  ): number {
    let load = 0;
    for (let index = this.scan(box, x, y, width, height) - 1; index >= 0; index--) {
      const other = this.met[index];
      if (other !== ignored) load += this.shared[index] * this.weightOf(box, other);
    }
    return load;
  }

  weightOf(a: number, b: number): number {
    return this.weight[this.pair(a, b)];
  }

  move(box: number, x: number, y: number, width: number, height: number): void {
    const { boxes, load } = this;
    if (load[box] > 0) this.account(box, -1);
    boxes.x[box] = x;
    boxes.y[box] = y;
    boxes.width[box] = width;
    boxes.height[box] = height;
    this.index(box);
    load[box] = 0;
    this.account(box, 1);
  }

  /**
   * Raises the weight of each overlapping pair, by the share `growth` times the overlap's
   * depth, and scales what every weight has above 1 by `memory`. Returns the area shared in all.
   */
  reweigh(growth: number, memory: number): number {
    const { weight, load, met, shared } = this;
    const { x, y, width, height } = this.boxes;
    for (let pair = 0; pair < weight.length && memory < 1; pair++) {
      weight[pair] = 1 + (weight[pair] - 1) * memory;
    }
    load.fill(0);
    let total = 0;
    for (let box = 0; box < load.length; box++) {
      for (let i = this.scan(box, x[box], y[box], width[box], height[box]) - 1; i >= 0; i--) {
        const other = met[i];
        if (other < box) continue;
        const smaller = Math.min(width[box] * height[box], width[other] * height[other]);
        const pair = this.pair(box, other);
        weight[pair] = Math.min(
          MAX_WEIGHT,
          weight[pair] * (1 + growth * (LEAST_DEPTH + Math.sqrt(shared[i] / smaller))),
        );
        load[box] += shared[i] * weight[pair];
        load[other] += shared[i] * weight[pair];
        total += shared[i];
      }
    }
    return total;
  }

  private pair(a: number, b: number): number {
    const count = this.load.length;
    return (a < b ? a * count + b : b * count + a) & (this.weight.length - 1);
  }

  private account(box: number, sign: number): void {
    const { boxes, load, met, shared } = this;
    const count = this.scan(box, boxes.x[box], boxes.y[box], boxes.width[box], boxes.height[box]);
    for (let index = 0; index < count; index++) {
      const change = sign * shared[index] * this.weightOf(box, met[index]);
      load[met[index]] += change;
      load[box] += change;
    }
  }

  /** Fills `met` and `shared` for a box inside the room, and returns their length. */
  private scan(box: number, left: number, bottom: number, width: number, height: number): number {
    const { sets, words, boxes, scaleX, scaleY } = this;
    const right = left + width;
    const top = bottom + height;
    const beforeRight = ((right * scaleX) | 0) * words;
    const belowTop = (STRIPS + ((top * scaleY) | 0)) * words;
    const afterLeft = (3 * STRIPS - 1 - ((left * scaleX) | 0)) * words;
    const aboveBottom = (4 * STRIPS - 1 - ((bottom * scaleY) | 0)) * words;
    let count = 0;
    for (let word = 0; word < words; word++) {
      let bits = sets[beforeRight + word] & sets[belowTop + word];
      for (
        bits &= sets[afterLeft + word] & sets[aboveBottom + word];
        bits !== 0;
        bits &= bits - 1
      ) {
        const other = 32 * word + 31 - Math.clz32(bits & -bits);
        if (other === box) continue;
        const across = common(left, width, boxes.x[other], boxes.width[other]);
        const up = common(bottom, height, boxes.y[other], boxes.height[other]);
        if (across <= 0 || up <= 0) continue;
        this.met[count] = other;
        this.shared[count++] = across * up;
      }
    }
    return count;
  }

  private index(box: number): void {
    const { x, y, width, height } = this.boxes;
    this.file(box, 0, (x[box] * this.scaleX) | 0);
    this.file(box, 1, (y[box] * this.scaleY) | 0);
    this.file(box, 2, STRIPS - 1 - (((x[box] + width[box]) * this.scaleX) | 0));
    this.file(box, 3, STRIPS - 1 - (((y[box] + height[box]) * this.scaleY) | 0));
  }

  private file(box: number, edge: number, to: number): void {
    const from = this.strip[4 * box + edge];
    this.strip[4 * box + edge] = to;
    for (let strip = Math.min(from, to); strip < Math.max(from, to); strip++) {
      this.sets[(edge * STRIPS + strip) * this.words + (box >> 5)] ^= 1 << box;
    }
  }
}

/** The length that two intervals share; negative if they are apart. Written without branches. */
export function common(start: number, length: number, other: number, otherLength: number): number {
  const offset = start - other;
  return (length + otherLength - Math.abs(offset) - Math.abs(offset + length - otherLength)) / 2;
}
