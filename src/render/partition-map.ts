import { netName, vertexName } from '../domain/hypergraph.js';
import { FREE, type Partition, type PartitionInstance } from '../domain/partition/instance.js';
import {
  categoryColour,
  clipped,
  element,
  INK,
  label,
  MUTED,
  rounded,
  tooltip,
  type Markup,
} from './svg.js';

const MAX_VERTICES = 3000;
const MAX_NETS = 300;
const MAX_PINS_OF_NET = 12;
/** Up to this many vertices, each is named and every net is drawn. */
const MAX_NAMED = 48;
const MAX_LABELLED_BLOCKS = 64;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Point `index` of `count` spread evenly over a disc, from the centre outwards (Vogel's spiral). */
function onDisc(centre: Point, radius: number, index: number, count: number): Point {
  const distance = count === 1 ? 0 : radius * Math.sqrt((index + 0.5) / count);
  const angle = index * GOLDEN_ANGLE;
  return { x: centre.x + distance * Math.cos(angle), y: centre.y + distance * Math.sin(angle) };
}

/** Equal discs in a square: a few on a ring, many on a spiral. */
function blockDiscs(count: number, size: number): { centres: Point[]; radius: number } {
  const half = size / 2;
  const onRing = count <= 12;
  const sine = count === 1 ? 1e6 : Math.sin(Math.PI / count);
  const radius = onRing ? (0.86 * half * sine) / (1 + sine) : (0.68 * half) / Math.sqrt(count);
  const centres = Array.from({ length: count }, (_, block) => {
    if (!onRing) return onDisc({ x: half, y: half }, half - radius, block, count);
    const angle = Math.PI + (2 * Math.PI * block) / count;
    const reach = half / (1 + sine);
    return { x: half + reach * Math.cos(angle), y: half + reach * Math.sin(angle) };
  });
  return { centres, radius };
}

function evenSample<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.floor((at * items.length) / most)]);
}

function centroid(points: readonly Point[]): Point {
  const mean = (axis: keyof Point): number =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y') };
}

/**
 * Blocks as discs of vertices, with cut nets as stars between them. A large circuit is sampled.
 * Within a disc, the vertices of cut nets take the seats nearest to the rest of their net.
 */
export function partitionMap(
  instance: PartitionInstance,
  partition: Partition,
  cutNets: readonly number[],
  size: number,
): { picture: Markup[]; caption: string } {
  const { hypergraph: graph, parts, fixedBlock } = instance;
  const named = graph.vertexCount <= MAX_NAMED;
  const { centres, radius } = blockDiscs(Math.min(parts, MAX_VERTICES), size);
  const centreOf = (vertex: number): Point => centres[partition[vertex] % centres.length];
  const pinsOf = (net: number): readonly number[] => {
    const pins = [...graph.pinVertex.subarray(graph.netStart[net], graph.netStart[net + 1])];
    return evenSample(pins, named ? MAX_NAMED : MAX_PINS_OF_NET);
  };

  const shownNets = evenSample(cutNets, MAX_NETS);
  const pull = new Map<number, Point | undefined>();
  for (const pins of shownNets.map(pinsOf)) {
    const middle = centroid(pins.map(centreOf));
    for (const vertex of pins) pull.set(vertex, middle);
  }
  const stride = Math.ceil(graph.vertexCount / MAX_VERTICES);
  for (let vertex = 0; vertex < graph.vertexCount; vertex += stride) {
    if (!pull.has(vertex)) pull.set(vertex, undefined);
  }

  const members = centres.map((): number[] => []);
  for (const vertex of pull.keys()) members[partition[vertex] % centres.length].push(vertex);
  const position = new Map<number, Point>();
  for (const [block, vertices] of members.entries()) {
    const seats = vertices.map((_, seat) =>
      onDisc(centres[block], radius * (named ? 0.8 : 0.95), seat, vertices.length),
    );
    for (const vertex of vertices) {
      const goal = pull.get(vertex);
      const seat = goal ? nearest(seats, goal) : seats.length - 1;
      position.set(vertex, seats.splice(seat, 1)[0]);
    }
  }

  const star = (net: number, isCut: boolean): Markup => {
    const ends = pinsOf(net).flatMap((vertex) => position.get(vertex) ?? []);
    const hub = centroid(ends);
    const from = `M${rounded(hub.x)} ${rounded(hub.y)}L`;
    const d = ends.map(({ x, y }) => `${from}${rounded(x)} ${rounded(y)}`).join('');
    const opacity = named
      ? isCut
        ? 0.85
        : 0.2
      : Math.max(0.12, 2 / Math.sqrt(shownNets.length + 9));
    const style = { stroke: INK, opacity, 'stroke-width': named && isCut ? 1.5 : 0.7 };
    const name = netName(graph, net);
    return element(
      'g',
      {},
      element('path', { d, ...style }, tooltip(`net ${name}`)),
      named && isCut ? label(hub.x, hub.y - 5, clipped(name, 12), NET_LABEL) : [],
    );
  };
  const isCut = new Set(named ? cutNets : []);
  const innerNets = named ? [...graph.netWeight.keys()].filter((net) => !isCut.has(net)) : [];

  const fullest = Math.max(...members.map((vertices) => vertices.length));
  const dot = Math.min(7, Math.max(0.6, (0.55 * radius) / Math.sqrt(fullest)));
  const dots = [...position].map(([vertex, { x, y }]) => {
    const fill = categoryColour(partition[vertex]);
    const stroke = fixedBlock[vertex] === FREE ? undefined : INK;
    const circle = element(
      'circle',
      { cx: x, cy: y, r: dot, fill, stroke },
      tooltip(`${vertexName(graph, vertex)}: in block ${partition[vertex]}`),
    );
    if (!named) return circle;
    const name = clipped(vertexName(graph, vertex), 12);
    return element('g', {}, circle, label(x, y + dot + 12, name, { 'text-anchor': 'middle' }));
  });
  const discs = centres.map(({ x, y }, block) => {
    const fill = categoryColour(block);
    const heading = {
      fill,
      'text-anchor': 'middle',
      'font-weight': 'bold',
      'font-size': parts > 12 ? 9 : 13,
    };
    return element(
      'g',
      {},
      element(
        'circle',
        { cx: x, cy: y, r: radius, fill, opacity: 0.12 },
        tooltip(`block ${block}`),
      ),
      parts <= MAX_LABELLED_BLOCKS ? label(x, y - radius - 3, String(block), heading) : [],
    );
  });
  const picture = [
    ...discs,
    ...evenSample(innerNets, MAX_NETS).map((net) => star(net, false)),
    ...shownNets.map((net) => star(net, true)),
    ...dots,
  ];
  const share = (shown: number, all: number): string => (shown < all ? `${shown} of the` : 'all');
  const caption =
    `Showing ${share(position.size, graph.vertexCount)} vertices and ` +
    `${share(shownNets.length, cutNets.length)} cut nets.` +
    (fixedBlock.some((block) => block !== FREE) ? ' Fixed vertices are outlined.' : '');
  return { picture, caption };
}

const NET_LABEL = { fill: MUTED, 'text-anchor': 'middle', 'font-style': 'italic', 'font-size': 11 };

function nearest(points: readonly Point[], goal: Point): number {
  const distances = points.map(({ x, y }) => (x - goal.x) ** 2 + (y - goal.y) ** 2);
  return distances.indexOf(Math.min(...distances));
}
