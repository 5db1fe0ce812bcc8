// The route of the net in hand, drawn so that it can be walked and edited. It has no loops.
import { take } from './board';
import { List } from './list';
import {
  BACK,
  directionOf,
  farNodeOf,
  HEADINGS,
  netStart,
  nodeOf,
  nodes,
  pinNode,
  reverse,
  stepOf,
  stride,
} from './mesh';
import { spend } from './polling';

const LINKS = (1 << HEADINGS) - 1;
const PIN = 1 << HEADINGS;
const REACHED = PIN << 1;

/** By node, a bit for each heading in which the route leaves it, and one if it is a pin. */
const marks = new StaticArray<u8>(nodes);
/** The nodes that a walk has met, and the heading that leads back from each. */
const met = new List();
const way = new List();
let firstPin = 0;
let endPin = 0;

/** Takes a net in hand, with no route yet. `finish` or `wipe` must follow. */
export function begin(net: i32): void {
  take(net);
  firstPin = netStart[net];
  endPin = netStart[net + 1];
  for (let pin = firstPin; pin < endPin; pin++) marks[pinNode[pin]] = u8(PIN);
}

/**
 * Appends the steps of the route, which must be in one piece, and rubs it out. The order is depth
 * first from the first pin, going straight on where that is possible.
 */
export function finish(steps: List): void {
  met.length = 0;
  if (firstPin < endPin) met.push(pinNode[firstPin]);
  while (met.length > 0) {
    let node = met.pop();
    for (let heading = 0, links = linksOf(node); links > 0; links = linksOf(node)) {
      if ((links & (1 << heading)) === 0) heading = ctz(links);
      if (links !== 1 << heading) met.push(node);
      toggle(stepOf(node, heading));
      steps.push(stepOf(node, heading));
      node += stride[heading];
    }
  }
  wipe(steps, 0, 0);
}

/** Rubs out a route whose steps are known. */
export function wipe(steps: List, first: i32, count: i32): void {
  for (let at = first; at < first + count; at++) {
    marks[nodeOf(steps[at])] = 0;
    marks[farNodeOf(steps[at])] = 0;
  }
  for (let pin = firstPin; pin < endPin; pin++) marks[pinNode[pin]] = 0;
}

export function linksOf(node: i32): i32 {
  return i32(marks[node]) & LINKS;
}

export function isPin(node: i32): bool {
  return i32(marks[node]) >= PIN;
}

export function has(step: i32): bool {
  return (i32(marks[nodeOf(step)]) & (1 << directionOf(step))) !== 0;
}

/** Draws a step that is absent, or rubs out one that is there. It takes no capacity by itself. */
export function toggle(step: i32): void {
  const bit = 1 << directionOf(step);
  marks[nodeOf(step)] ^= u8(bit);
  marks[farNodeOf(step)] ^= u8(bit << BACK);
}

export function toggleAll(steps: List, first: i32, count: i32): void {
  for (let at = first; at < first + count; at++) toggle(steps[at]);
}

/** Rubs out the stub that ends at a node, or `most` steps of it, and lists them. Returns its root. */
export function prune(node: i32, removed: List, most: i32 = i32.MAX_VALUE): i32 {
  for (; most > 0 && !isPin(node) && popcnt(linksOf(node)) === 1; most--) {
    const heading = ctz(linksOf(node));
    toggle(stepOf(node, heading));
    removed.push(stepOf(node, heading));
    node += stride[heading];
  }
  return node;
}

/** Appends the nodes of the piece that holds `start`. */
export function collect(start: i32, into: List): void {
  const before = into.length;
  met.length = way.length = 0;
  met.push(start);
  way.push(HEADINGS);
  while (met.length > 0) {
    let node = met.pop();
    into.push(node);
    for (let links = linksOf(node) & ~(1 << way.pop()); links > 0;) {
      for (let others = links & (links - 1); others > 0; others &= others - 1) {
        met.push(node + stride[ctz(others)]);
        way.push(reverse(ctz(others)));
      }
      node += stride[ctz(links)];
      into.push(node);
      links = linksOf(node) & ~(1 << reverse(ctz(links)));
    }
  }
  spend(into.length - before);
}

/** Draws any steps that join the pins in one piece, less their repeats, loops and stubs. */
export function drawTidied(steps: List): void {
  if (firstPin === endPin) return;
  for (let at = 0; at < steps.length; at++) if (!has(steps[at])) toggle(steps[at]);

  // A walk that rubs out whatever leads to a node that it has reached already.
  met.length = way.length = 0;
  met.push(pinNode[firstPin]);
  way.push(HEADINGS);
  marks[met[0]] |= u8(REACHED);
  for (let at = 0; at < met.length; at++) {
    const node = met[at];
    for (let links = linksOf(node) & ~(1 << way[at]); links > 0; links &= links - 1) {
      const next = node + stride[ctz(links)];
      if (i32(marks[next]) & REACHED) {
        toggle(stepOf(node, ctz(links)));
        continue;
      }
      marks[next] |= u8(REACHED);
      met.push(next);
      way.push(reverse(ctz(links)));
    }
  }
  for (let at = 0; at < met.length; at++) marks[met[at]] ^= u8(REACHED);
  for (let at = 0; at < met.length; at++) prune(met[at], way);
  spend(met.length);
}
