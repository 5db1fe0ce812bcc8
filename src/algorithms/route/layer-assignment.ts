import { IntList } from '../../domain/int-list.js';
import {
  directionOf,
  farNodeOf,
  nodeOf,
  stepFrom,
  tileOf,
  UP,
  type Mesh,
} from '../../domain/route/grid.js';
import { emptyRoutes, setRoute, stepsOf, type Routes } from '../../domain/route/routes.js';
import type { Control } from '../control.js';
import { Board, type BoardState } from './board.js';
import { NetTree } from './net-tree.js';

/** Dearer than any stack of vias, so a full layer is taken only if all are full. */
const OVERFLOW_COST = 1000;
const NETS_BETWEEN_POLLS = 256;

/**
 * Lifts the routes of a projection onto the real layers. The nets with least wire for each pin go
 * first, since they lose most by climbing. Each gets the fewest vias that the room left allows.
 */
export function assignLayers(
  state: BoardState,
  flat: Mesh,
  flatRoutes: Routes,
  control: Pick<Control, 'shouldStop'>,
): Routes {
  const { mesh, costs } = state;
  const urgency = Float32Array.from(
    flatRoutes.count,
    (length, net) =>
      (costs.via[net] * (mesh.netStart[net + 1] - mesh.netStart[net])) / (1 + length),
  );
  const order = flatRoutes.count
    .map((_, net) => net)
    .sort((a, b) => urgency[b] - urgency[a] || a - b);
  const assigner = new LayerAssigner(state, flat);
  const routes = emptyRoutes(mesh.netCount);
  for (const [index, net] of order.entries()) {
    // Nothing here can be left out after a stop, but the run wants its sign of life.
    if (index % NETS_BETWEEN_POLLS === 0) control.shouldStop();
    if (flatRoutes.count[net] === 0) continue;
    const steps = assigner.assign(net, stepsOf(flatRoutes, net));
    setRoute(routes, net, steps.items, steps.length);
  }
  return routes;
}

/**
 * Dynamic programming over a route's tree. A site is a tile that the route passes, and one stack of
 * vias there spans the layers of its pins and wires. Sites are numbered parents first.
 */
class LayerAssigner {
  private readonly board: Board;
  private readonly tree: NetTree;
  private readonly layers: number;
  private readonly tiles: number;
  /** By node of the projection, its site in the net in hand, or -1. */
  private readonly siteOf: Int32Array;
  /** By tile, the lowest and highest layer of the net's pins, or an empty span. */
  private readonly lowestPin: Int8Array;
  private readonly highestPin: Int8Array;
  private readonly siteTile = new IntList();
  /** The step to a site's parent, on the lowest layer. */
  private readonly siteStep = new IntList();
  private readonly firstChild = new IntList();
  private readonly nextSibling = new IntList();
  private readonly chosenLayer = new IntList();
  private readonly steps = new IntList();
  /** At `site * layers + layer`, if the wire to its parent lies there: the cost below, that wire included. */
  private least = new Float32Array(0);
  /** Likewise, the best stack, as `lowest * layers + highest`. */
  private stack = new Int16Array(0);

  constructor(
    state: BoardState,
    private readonly flat: Mesh,
  ) {
    this.board = new Board(state);
    this.board.penalty = OVERFLOW_COST;
    this.tree = new NetTree(this.board);
    this.layers = state.mesh.layers;
    this.tiles = flat.columns * flat.rows;
    this.siteOf = new Int32Array(this.tiles * flat.layers).fill(-1);
    this.lowestPin = new Int8Array(this.tiles).fill(this.layers);
    this.highestPin = new Int8Array(this.tiles).fill(-1);
  }

  /** `flatSteps` are in the order of `NetTree.finish`. The result lies on the board. */
  assign(net: number, flatSteps: Int32Array): IntList {
    const { board, tree, steps, layers, lowestPin, highestPin } = this;
    const pins = board.mesh.pinNode.subarray(
      board.mesh.netStart[net],
      board.mesh.netStart[net + 1],
    );
    tree.begin(net);
    for (const pin of pins) {
      const tile = pin % this.tiles;
      lowestPin[tile] = Math.min(lowestPin[tile], board.layer[pin]);
      highestPin[tile] = Math.max(highestPin[tile], board.layer[pin]);
    }
    const sites = this.findSites(net, flatSteps);
    if (this.least.length < sites * layers) {
      this.least = new Float32Array(2 * sites * layers);
      this.stack = new Int16Array(this.least.length);
    }
    for (let site = sites - 1; site >= 0; site--) this.solve(site);
    steps.length = 0;
    this.chosenLayer.items[0] = board.layer[pins[0]];
    for (let site = 0; site < sites; site++) this.draw(site);
    for (const pin of pins) {
      lowestPin[pin % this.tiles] = layers;
      highestPin[pin % this.tiles] = -1;
    }
    tree.drawTidied(steps.items, steps.length);
    tree.finish(steps);
    for (let at = 0; at < steps.length; at++) board.occupy(steps.items[at], 1);
    return steps;
  }

  private findSites(net: number, flatSteps: Int32Array): number {
    const { flat, siteOf, siteTile, siteStep, firstChild, nextSibling, chosenLayer } = this;
    siteTile.length =
      siteStep.length =
      firstChild.length =
      nextSibling.length =
      chosenLayer.length =
        0;
    const addSite = (node: number, step: number, parent: number): void => {
      siteOf[node] = siteTile.length;
      nextSibling.push(parent < 0 ? -1 : firstChild.items[parent]);
      if (parent >= 0) firstChild.items[parent] = siteTile.length;
      firstChild.push(-1);
      chosenLayer.push(0);
      siteStep.push(step);
      siteTile.push(tileOf(flat, node));
    };
    addSite(flat.pinNode[flat.netStart[net]], -1, -1);
    for (const step of flatSteps) {
      const low = nodeOf(step);
      const high = farNodeOf(flat, step);
      const parent = Math.max(siteOf[low], siteOf[high]);
      const child = siteOf[low] < 0 ? low : high;
      if (directionOf(step) === UP) siteOf[child] = parent;
      else addSite(child, stepFrom(tileOf(flat, low), directionOf(step)), parent);
    }
    for (const step of flatSteps) siteOf[nodeOf(step)] = siteOf[farNodeOf(flat, step)] = -1;
    return siteTile.length;
  }

  private solve(site: number): void {
    const { board, layers, least, stack } = this;
    const base = site * layers;
    const tile = this.siteTile.items[site];
    least.fill(Infinity, base, base + layers);
    for (let low = Math.min(layers - 1, this.lowestPin[tile]); low >= 0; low--) {
      for (let high = Math.max(low, this.highestPin[tile]); high < layers; high++) {
        let cost = (high - low) * board.viaCost;
        for (
          let child = this.firstChild.items[site];
          child >= 0;
          child = this.nextSibling.items[child]
        ) {
          cost += least[child * layers + this.cheapestLayer(child, low, high)];
        }
        for (let layer = low; layer <= high; layer++) {
          if (cost >= least[base + layer]) continue;
          least[base + layer] = cost;
          stack[base + layer] = low * layers + high;
        }
      }
    }
    const step = this.siteStep.items[site];
    for (let layer = 0; layer < layers && site > 0; layer++) {
      const isOpen = board.open[layer] & (1 << directionOf(step));
      least[base + layer] += isOpen ? board.costOf(step + 4 * layer * this.tiles) : Infinity;
    }
  }

  private cheapestLayer(site: number, low: number, high: number): number {
    const base = site * this.layers;
    let best = low;
    for (let layer = low + 1; layer <= high; layer++) {
      if (this.least[base + layer] < this.least[base + best]) best = layer;
    }
    return best;
  }

  private draw(site: number): void {
    const { layers, tiles, steps, chosenLayer } = this;
    const layer = chosenLayer.items[site];
    const stack = this.stack[site * layers + layer];
    const low = (stack / layers) | 0;
    const high = stack % layers;
    if (site > 0) steps.push(this.siteStep.items[site] + 4 * layer * tiles);
    for (let via = low; via < high; via++)
      steps.push(stepFrom(via * tiles + this.siteTile.items[site], UP));
    for (
      let child = this.firstChild.items[site];
      child >= 0;
      child = this.nextSibling.items[child]
    ) {
      chosenLayer.items[child] = this.cheapestLayer(child, low, high);
    }
  }
}
