import type { Random } from '../random.js';
import { OPEN, type Sketch } from './sketch.js';

/** In `rank`, a node inside an arithmetic block, which random logic leaves alone. */
export const SEALED = -1;

/** Draws made at one level of the hierarchy before the search widens. */
const TRIES_PER_LEVEL = 8;
const TRIES_AT_TOP = 64;
/** How often a pin joins the net of the node that it meets; this gives fan-out its long tail. */
const SHARING = 0.5;
/** Blocks smaller than this are wired freely: Rent's rule says nothing about them. */
const LEAF_SIZE = 4;

/**
 * Wires every open pin, and gives the nodes that still feed nothing. Nodes lie on a line, which is
 * halved again and again into a hierarchy. A wire leaves its block of n nodes with probability
 * n^(p - 1), so the block has about n^p terminals: Rent's rule. A gate reads only nodes of lower
 * rank, so the logic has no loop; inputs and flip-flops have rank 0.
 */
export function wireByRent(
  sketch: Sketch,
  rank: Int32Array,
  exponent: number,
  random: Random,
): number[] {
  const { size, kinds } = sketch;
  const pinStart = sketch.pinStart.items;
  const source = sketch.source.items;
  // Nodes are spread over 2^(top + 1) positions, so that every block splits into equal halves.
  const top = Math.max(Math.ceil(Math.log2(size)) - 1, 0);
  const spacing = size / 2 ** (top + 1);
  const isLoaded = new Uint8Array(size);
  for (const signal of sketch.source.toArray()) if (signal !== OPEN) isLoaded[signal] = 1;

  /** The first pin of `sink` that holds `signal`, or -1. */
  const pinWith = (sink: number, signal: number): number => {
    for (let pin = pinStart[sink]; pin < pinStart[sink + 1]; pin++)
      if (source[pin] === signal) return pin;
    return -1;
  };
  const tryWire = (driver: number, sink: number): boolean => {
    if (driver === sink || rank[driver] === SEALED) return false;
    if (kinds[sink] !== 'flip-flop' && rank[driver] >= rank[sink]) return false;
    const pin = pinWith(sink, OPEN);
    if (pin < 0 || pinWith(sink, driver) >= 0) return false;
    source[pin] = driver;
    isLoaded[driver] = 1;
    return true;
  };
  /** Offers nodes near `node` until one is accepted. */
  const search = (node: number, accept: (other: number) => boolean): boolean => {
    const reach = (LEAF_SIZE / 2) * (1 - random.float()) ** (1 / (exponent - 1));
    const position = Math.floor((node + 0.5) / spacing);
    for (let level = Math.min(Math.floor(Math.log2(reach)), top); level <= top; level++) {
      const sibling = ((position >> level) ^ 1) << level;
      const allowed = level === top ? TRIES_AT_TOP : TRIES_PER_LEVEL;
      for (let tries = Math.min(allowed, 1 << level); tries > 0; tries--) {
        if (accept(Math.floor((sibling + random.float() * (1 << level)) * spacing))) return true;
      }
    }
    return false;
  };

  // The deepest gates have the fewest possible readers, so they choose first.
  const deepestFirst = Int32Array.from(rank.keys()).sort((a, b) => rank[b] - rank[a] || a - b);
  for (const node of deepestFirst) {
    if (!isLoaded[node] && rank[node] !== SEALED) search(node, (sink) => tryWire(node, sink));
  }
  for (let sink = 0; sink < size; sink++) {
    const accept = (other: number): boolean => {
      const pins = pinStart[other + 1] - pinStart[other];
      const shared =
        pins > 0 && random.float() < SHARING ? source[pinStart[other] + random.int(pins)] : OPEN;
      return (shared !== OPEN && tryWire(shared, sink)) || tryWire(other, sink);
    };
    while (pinWith(sink, OPEN) >= 0) {
      if (search(sink, accept)) continue;
      let driver = random.int(size);
      while (!tryWire(driver, sink)) driver = (driver + 1) % size;
    }
  }
  return [...isLoaded.keys()].filter((node) => !isLoaded[node] && kinds[node] !== 'input');
}
