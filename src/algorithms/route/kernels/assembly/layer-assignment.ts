// Dynamic programming over a route's tree. A site is a tile that the route passes, and one stack of
// vias there spans the layers of its pins and wires. Sites are numbered parents first.
import { costOf, occupyAll, open, setPenalty, viaCost, viaSurcharge } from './board';
import { hasClosedVias, layers } from './host';
import { input, List } from './list';
import {
  directionOf,
  farNodeOf,
  layerOf,
  netStart,
  nodeOf,
  pinNode,
  stepOf,
  tileOf,
  tiles,
  UP,
} from './mesh';
import * as tree from './net-tree';
import { isStopped } from './polling';
import { setRoute } from './routes';

/** Dearer than any stack of vias, so a full layer is taken only if all are full. */
const OVERFLOW_COST: f32 = 1000;
const NO_SITE = -1;

/** By node of the projection, its site in the net in hand. */
const siteOf = new StaticArray<i32>(2 * tiles).fill(NO_SITE);
/** By tile, a bit for each layer on which the net has a pin. */
const pinLayers = new StaticArray<u32>(tiles);
const siteTile = new List();
/** The step to a site's parent, on the lowest layer. */
const siteStep = new List();
const firstChild = new List();
const nextSibling = new List();
const chosenLayer = new List();
/** At `site * layers + layer`, if the wire to its parent lies there: the bits of the least cost below. */
const least = new List();
/** Likewise, the best stack, as `lowest * layers + highest`. */
const stack = new List();
const drawn = new List();

/**
 * Lays a net with the fewest vias that the room left allows. Its steps on a projection are in
 * `input`, in the order of a walk from the node `root`.
 */
export function liftNet(net: i32, root: i32, first: i32, count: i32): void {
  // Nothing here can be left out after a stop, but the run wants its sign of life.
  isStopped();
  setPenalty(OVERFLOW_COST);
  tree.begin(net);
  for (let pin = netStart[net]; pin < netStart[net + 1]; pin++)
    pinLayers[tileOf(pinNode[pin])] |= u32(1) << u32(layerOf[pinNode[pin]]);
  findSites(root, first, count);
  const sites = siteTile.length;
  least.resize(sites * layers);
  stack.resize(sites * layers);
  chosenLayer.resize(sites);
  for (let site = sites - 1; site >= 0; site--) solve(site);
  drawn.length = 0;
  chosenLayer[0] = layerOf[pinNode[netStart[net]]];
  for (let site = 0; site < sites; site++) draw(site);
  for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) pinLayers[tileOf(pinNode[pin])] = 0;

  tree.drawTidied(drawn);
  drawn.length = 0;
  tree.finish(drawn);
  occupyAll(drawn, 0, drawn.length, 1);
  setRoute(net, drawn, 0, drawn.length);
}

function findSites(root: i32, first: i32, count: i32): void {
  siteTile.length = siteStep.length = firstChild.length = nextSibling.length = 0;
  addSite(root, -1, NO_SITE);
  for (let at = first; at < first + count; at++) {
    const low = nodeOf(input[at]);
    const high = farNodeOf(input[at]);
    const direction = directionOf(input[at]);
    const parent = max(siteOf[low], siteOf[high]);
    const child = siteOf[low] === NO_SITE ? low : high;
    if (direction === UP) siteOf[child] = parent;
    else addSite(child, stepOf(tileOf(low), direction), parent);
  }
  for (let at = first; at < first + count; at++) {
    siteOf[nodeOf(input[at])] = NO_SITE;
    siteOf[farNodeOf(input[at])] = NO_SITE;
  }
}

function addSite(node: i32, step: i32, parent: i32): void {
  siteOf[node] = siteTile.length;
  nextSibling.push(parent === NO_SITE ? NO_SITE : firstChild[parent]);
  if (parent !== NO_SITE) firstChild[parent] = siteTile.length;
  firstChild.push(NO_SITE);
  siteStep.push(step);
  siteTile.push(tileOf(node));
}

function leastAt(site: i32, layer: i32): f32 {
  return reinterpret<f32>(least[site * layers + layer]);
}

function setLeast(site: i32, layer: i32, cost: f32): void {
  least[site * layers + layer] = reinterpret<i32>(cost);
}

function solve(site: i32): void {
  const pins = pinLayers[siteTile[site]];
  for (let layer = 0; layer < layers; layer++) setLeast(site, layer, Infinity);
  for (let low = min(layers - 1, i32(ctz(pins))); low >= 0; low--) {
    for (let high = max(low, 31 - i32(clz(pins))); high < layers; high++) {
      let cost = f32(high - low) * viaCost;
      for (let via = low; hasClosedVias && via < high; via++)
        cost += viaSurcharge(via * tiles + siteTile[site]);
      for (let child = firstChild[site]; child !== NO_SITE; child = nextSibling[child])
        cost += leastAt(child, cheapestLayer(child, low, high));
      for (let layer = low; layer <= high; layer++) {
        if (cost >= leastAt(site, layer)) continue;
        setLeast(site, layer, cost);
        stack[site * layers + layer] = low * layers + high;
      }
    }
  }
  const step = siteStep[site];
  for (let layer = 0; layer < layers && site > 0; layer++) {
    const isOpen = (open[layer] & (1 << directionOf(step))) !== 0;
    const wire = isOpen ? costOf(step + 4 * layer * tiles) : f32(Infinity);
    setLeast(site, layer, leastAt(site, layer) + wire);
  }
}

function cheapestLayer(site: i32, low: i32, high: i32): i32 {
  let best = low;
  for (let layer = low + 1; layer <= high; layer++)
    if (leastAt(site, layer) < leastAt(site, best)) best = layer;
  return best;
}

function draw(site: i32): void {
  const layer = chosenLayer[site];
  const low = stack[site * layers + layer] / layers;
  const high = stack[site * layers + layer] % layers;
  if (site > 0) drawn.push(siteStep[site] + 4 * layer * tiles);
  for (let via = low; via < high; via++) drawn.push(stepOf(via * tiles + siteTile[site], UP));
  for (let child = firstChild[site]; child !== NO_SITE; child = nextSibling[child])
    chosenLayer[child] = cheapestLayer(child, low, high);
}
