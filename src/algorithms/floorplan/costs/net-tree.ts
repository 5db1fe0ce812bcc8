import type { Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import { PinMap } from '../../../domain/floorplan/pins.js';

/** Ohms times femtofarads, in nanoseconds. */
const NS_PER_OHM_FF = 1e-6;
/** SERT-C takes cubic time at worst, so larger nets, which are mostly supplies, get spanning trees. */
const MAX_STEINER_PINS = 24;

/**
 * The wiring of one net at a time, as a tree of rectilinear edges rooted at its source. Node i is
 * the net's pin i, and Steiner points follow the pins.
 */
export class NetTree {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** -1 at the source. */
  readonly parent: Int32Array;
  size = 0;
  private firstPin = 0;
  private readonly pins: PinMap;
  private criticalSink: Int32Array | undefined;
  /** The pins outside the tree, and for each the best way in so far: its cost, and by which node. */
  private readonly outside: Int32Array;
  private readonly cost: Float64Array;
  private readonly via: Int32Array;
  /** For SERT-C: the length of wire that a node's path shares with that of the critical sink. */
  private readonly shared: Float64Array;
  private readonly load: Float64Array;
  private readonly children: Int32Array;
  private readonly order: Int32Array;
  private readonly delay: Float64Array;

  constructor(private readonly instance: FloorplanInstance) {
    const { netStart } = instance.design;
    const nodes =
      2 * netStart.reduce((most, start, i) => Math.max(most, start - (netStart[i - 1] || 0)), 1);
    const reals = (): Float64Array => new Float64Array(nodes);
    const indices = (): Int32Array => new Int32Array(nodes);
    [this.x, this.y, this.cost] = [reals(), reals(), reals()];
    [this.shared, this.load, this.delay] = [reals(), reals(), reals()];
    [this.parent, this.outside, this.via] = [indices(), indices(), indices()];
    [this.children, this.order] = [indices(), indices()];
    this.pins = new PinMap(instance, true);
  }

  follow(floorplan: Floorplan): void {
    this.pins.locate(floorplan);
    this.criticalSink = floorplan.criticalSink;
  }

  /** Builds a net's SERT-C tree if the floorplan names critical sinks, and else its spanning tree. */
  build(net: number): void {
    const { design, timing } = this.instance;
    const first = (this.firstPin = design.netStart[net]);
    const source = timing.sourcePin[net] - first;
    this.size = design.netStart[net + 1] - first;
    let waiting = 0;
    for (let node = 0; node < this.size; node++) {
      this.x[node] = this.pins.x[first + node];
      this.y[node] = this.pins.y[first + node];
      this.parent[node] = node === source ? -1 : source;
      this.cost[node] = Infinity;
      if (node !== source) this.outside[waiting++] = node;
    }
    if (this.size <= 2) return;
    const critical = this.criticalSink?.[net];
    if (critical === undefined || this.size > MAX_STEINER_PINS)
      this.growSpanningTree(source, waiting);
    else this.growSteinerTree(net, source, critical === source ? this.outside[0] : critical);
  }

  /** The Elmore delay from the driver to each node of the net just built, in a reused array. */
  delays(net: number): Float64Array {
    const { size, parent, load, children, order, delay } = this;
    const { design, timing } = this.instance;
    const { wireResistance, wireCapacitance } = timing;
    const first = design.netStart[net];
    if (size === 2) {
      // Most nets are one wire, which needs no traversal.
      const sink = parent[0] < 0 ? 1 : 0;
      const length = this.distance(0, 1);
      const [wire, pin] = [wireCapacitance * length, timing.sinkCapacitance[first + sink]];
      delay[1 - sink] = NS_PER_OHM_FF * timing.driverResistance[net] * (wire + pin);
      delay[sink] = delay[1 - sink] + NS_PER_OHM_FF * wireResistance * length * (wire / 2 + pin);
      return delay;
    }
    for (let node = 0; node < size; node++) {
      const isSink = first + node < design.netStart[net + 1] && parent[node] >= 0;
      load[node] = isSink ? timing.sinkCapacitance[first + node] : 0;
      children[node] = 0;
    }
    for (let node = 0; node < size; node++) if (parent[node] >= 0) children[parent[node]]++;
    let queued = 0;
    for (let node = 0; node < size; node++) if (children[node] === 0) order[queued++] = node;
    for (let place = 0; place < size - 1; place++) {
      const node = order[place];
      load[parent[node]] += load[node] + wireCapacitance * this.distance(node, parent[node]);
      if (--children[parent[node]] === 0) order[queued++] = parent[node];
    }
    const source = order[size - 1];
    delay[source] = NS_PER_OHM_FF * timing.driverResistance[net] * load[source];
    for (let place = size - 2; place >= 0; place--) {
      const node = order[place];
      const length = this.distance(node, parent[node]);
      const downstream = (wireCapacitance * length) / 2 + load[node];
      delay[node] = delay[parent[node]] + NS_PER_OHM_FF * wireResistance * length * downstream;
    }
    return delay;
  }

  private distance(a: number, b: number): number {
    return Math.abs(this.x[a] - this.x[b]) + Math.abs(this.y[a] - this.y[b]);
  }

  /** Prim's algorithm. */
  private growSpanningTree(source: number, waiting: number): void {
    const { outside, cost, parent } = this;
    for (let newest = source; waiting > 0;) {
      let nearest = 0;
      for (let place = 0; place < waiting; place++) {
        const pin = outside[place];
        const distance = this.distance(pin, newest);
        if (distance < cost[pin]) {
          cost[pin] = distance;
          parent[pin] = newest;
        }
        if (cost[pin] < cost[outside[nearest]]) nearest = place;
      }
      newest = outside[nearest];
      outside[nearest] = outside[--waiting];
    }
  }

  /**
   * SERT-C (Boese, Kahng and Robins, 1993). From the edge between source and critical sink, it adds
   * the pin and connection that delay that sink least. A connection goes to the source, or to the
   * nearest point in the box of an edge, which is named by its lower node.
   */
  private growSteinerTree(net: number, source: number, critical: number): void {
    const { outside, cost, via, parent, shared, x, y } = this;
    let waiting = this.size - 1;
    outside[outside.indexOf(critical)] = outside[--waiting];
    const { order: edges } = this;
    let edgeCount = 2;
    [edges[0], edges[1]] = [source, critical];
    [shared[source], shared[critical]] = [0, this.distance(source, critical)];
    // Where `via` is -1, the best edge has been split and `cost` is only a lower bound.
    const offer = (pin: number, edge: number): void => {
      const harm = this.harm(net, pin, edge);
      if (harm > cost[pin]) return;
      cost[pin] = harm;
      via[pin] = edge;
    };
    for (let known = 0, split = -1; waiting > 0;) {
      let cheapest = 0;
      for (let place = 0; place < waiting; place++) {
        const pin = outside[place];
        if (split >= 0 && via[pin] === split) {
          via[pin] = -1;
          offer(pin, split);
        }
        for (let edge = known; edge < edgeCount; edge++) offer(pin, edges[edge]);
        if (cost[pin] < cost[outside[cheapest]]) cheapest = place;
      }
      const pin = outside[cheapest];
      known = edgeCount;
      split = -1;
      if (via[pin] < 0) {
        cost[pin] = Infinity;
        for (let edge = 0; edge < edgeCount; edge++) offer(pin, edges[edge]);
        continue;
      }
      outside[cheapest] = outside[--waiting];
      split = via[pin] === source ? -1 : via[pin];
      if (split >= 0) {
        const joint = (edges[edgeCount++] = this.size++);
        const above = (parent[joint] = parent[split]);
        x[joint] = median(x[pin], x[split], x[above]);
        y[joint] = median(y[pin], y[split], y[above]);
        shared[joint] = Math.min(shared[split], shared[above] + this.distance(above, joint));
        parent[split] = parent[pin] = joint;
      }
      shared[pin] = shared[parent[pin]];
      edges[edgeCount++] = pin;
    }
  }

  /** The capacitance that a connection adds, times the resistance that the critical sink shares. */
  private harm(net: number, pin: number, node: number): number {
    const { x, y, shared } = this;
    const { timing } = this.instance;
    const above = this.parent[node] < 0 ? node : this.parent[node];
    const jointX = median(x[pin], x[node], x[above]);
    const jointY = median(y[pin], y[node], y[above]);
    const length = Math.abs(x[pin] - jointX) + Math.abs(y[pin] - jointY);
    const along = shared[above] + Math.abs(x[above] - jointX) + Math.abs(y[above] - jointY);
    return (
      (timing.wireCapacitance * length + timing.sinkCapacitance[this.firstPin + pin]) *
      (timing.driverResistance[net] + timing.wireResistance * Math.min(shared[node], along))
    );
  }
}

/** The point between `b` and `c` that is nearest to `a`. */
function median(a: number, b: number, c: number): number {
  return (b + c + (b < c ? 1 : -1) * (Math.abs(a - b) - Math.abs(a - c))) / 2;
}
