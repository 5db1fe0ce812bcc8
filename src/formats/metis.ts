import type { Hypergraph } from '../domain/hypergraph.js';
import { IntList } from '../domain/int-list.js';
import { checkLimit } from '../domain/limits.js';
import type { Reading } from '../domain/reading.js';
import { LineScanner } from './text/line-scanner.js';
import { invalidAt, locate, warnAt, type TextFile } from './text/text-file.js';
import { weightReader } from './weights.js';

const MAX_CONSTRAINTS = 1024;

interface Header {
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly hasSizes: boolean;
  /** How many weights each vertex has. */
  readonly constraints: number;
  readonly hasEdgeWeights: boolean;
}

export interface MetisRules {
  /** Takes only what METIS itself would, so that success tells the format. */
  readonly isStrict?: boolean;
  /** An empty line is then not a vertex without neighbours. */
  readonly skipsEmptyLines?: boolean;
}

/** Reads a METIS graph: a line for each vertex, with its neighbours. Each edge becomes a net. */
export function readMetis(file: TextFile, reading: Reading, rules: MetisRules = {}): Hypergraph {
  const scanner = new LineScanner(file);
  const header = readHeader(scanner, reading);
  const { vertexCount, edgeCount, hasSizes, constraints, hasEdgeWeights } = header;
  const headerPlace = scanner.place();
  const tolerate = (reason: string, place = scanner.place(), kind = reason): void => {
    if (rules.isStrict) throw invalidAt(place, reason);
    warnAt(reading, place, reason, kind);
  };

  const edges = new Edges(vertexCount);
  const vertexWeight = new Float64Array(vertexCount).fill(1);
  const readVertexWeight = weightReader(scanner, 'a vertex weight');
  const readEdgeWeight = weightReader(scanner, 'an edge weight');
  // Empty lines at the end of a file do not survive, so the last vertices may have none.
  let listed = 0;
  for (; listed < vertexCount; listed++) {
    const mayBeEmpty = !hasSizes && constraints === 0 && !rules.skipsEmptyLines;
    if (!(mayBeEmpty ? scanner.nextLine() : scanner.nextRecord())) break;
    if (hasSizes) scanner.integer('a vertex size');
    if (constraints > 0) vertexWeight[listed] = readVertexWeight();
    for (let other = 1; other < constraints; other++) scanner.integer('a vertex weight');
    while (scanner.hasField()) {
      const neighbour = scanner.integer('a neighbour', 1, vertexCount) - 1;
      const place = scanner.place();
      const weight = hasEdgeWeights ? readEdgeWeight() : 1;
      if (neighbour === listed) tolerate('an edge from a vertex to itself is left out', place);
      else if (neighbour > listed) edges.open(neighbour, weight);
      else if (!edges.close(neighbour, listed, weight))
        throw invalidAt(place, oneSided(listed, neighbour, hasEdgeWeights));
    }
    edges.endVertex(listed);
    if (edges.count > reading.limits.nets)
      checkLimit(reading.limits, 'nets', edges.count, locate(scanner.place()));
  }
  scanner.endFile(`the ${vertexCount} vertices that the header declares`);

  const isShort =
    listed < vertexCount && (hasSizes || constraints > 0 || edges.count !== edgeCount);
  if (isShort) throw scanner.error(`the file ends after ${listed} of ${vertexCount} vertices`);
  const open = edges.firstOpen(listed);
  if (open) throw invalidAt(headerPlace, oneSided(...open, hasEdgeWeights));
  if (edges.count !== edgeCount)
    tolerate(`${edgeCount} edges are declared, and ${edges.count} listed`, headerPlace);
  checkLimit(reading.limits, 'pins', 2 * edges.count, { file: file.name });
  return { vertexCount, vertexWeight, ...edges.asNets(listed) };
}

const oneSided = (vertex: number, neighbour: number, isWeighted: boolean): string =>
  `vertex ${vertex + 1} lists ${neighbour + 1}, which does not list it${isWeighted ? ' with the same weight' : ''}: an edge stands on the lines of both its ends`;

function readHeader(scanner: LineScanner, reading: Reading): Header {
  scanner.nextRecord();
  const vertexCount = scanner.count(reading.limits, 'vertices', 1);
  if (vertexCount === 0) throw scanner.error('a graph needs at least one vertex');
  const edgeCount = scanner.integer('the number of edges');
  const code = String(scanner.hasField() ? scanner.integer('the format code') : 0).padStart(3, '0');
  if (!/^[01]{3}$/.test(code))
    throw scanner.unexpected('a format code of up to three digits 0 or 1');
  const [hasSizes, hasWeights, hasEdgeWeights] = Array.from(code, (digit) => digit === '1');
  if (hasSizes)
    warnAt(
      reading,
      scanner.place(),
      "the vertices' sizes are not used: they are for METIS' communication volume",
    );
  const stated = scanner.hasField()
    ? scanner.integer('the number of weights', 0, MAX_CONSTRAINTS)
    : 0;
  if (stated > 1 && !hasWeights)
    throw scanner.error(`the format code ${code} gives vertices no weights`);
  if (stated > 1)
    warnAt(
      reading,
      scanner.place(),
      `of each vertex's ${stated} weights, only the first is balanced`,
    );
  scanner.endRecord();
  return {
    vertexCount,
    edgeCount,
    hasSizes,
    constraints: hasWeights ? stated || 1 : 0,
    hasEdgeWeights,
  };
}

/** Edges in the order of their lower and then their higher end, which must confirm each in turn. */
class Edges {
  private readonly higher = new IntList();
  private readonly weights: number[] = [];
  /** Those of vertex v end at `end[v]`, and `next[v]` is the first that has not been confirmed. */
  private readonly end: Int32Array;
  private readonly next: Int32Array;
  private pending: [higher: number, weight: number][] = [];
  private skipped: [number, number] | undefined;

  constructor(vertexCount: number) {
    this.end = new Int32Array(vertexCount);
    this.next = new Int32Array(vertexCount);
  }

  get count(): number {
    return this.higher.length;
  }

  open(higher: number, weight: number): void {
    this.pending.push([higher, weight]);
  }

  endVertex(vertex: number): void {
    this.next[vertex] = this.count;
    for (const [higher, weight] of this.pending.sort((a, b) => a[0] - b[0])) {
      this.higher.push(higher);
      this.weights.push(weight);
    }
    this.end[vertex] = this.count;
    this.pending = [];
  }

  /** An edge that is passed over stays open. */
  close(lower: number, higher: number, weight: number): boolean {
    const { end, next, weights } = this;
    const { items } = this.higher;
    let edge = next[lower];
    if (edge < end[lower] && items[edge] < higher) this.skipped ??= [lower, items[edge]];
    while (edge < end[lower] && items[edge] < higher) edge++;
    next[lower] = edge + 1;
    return edge < end[lower] && items[edge] === higher && weights[edge] === weight;
  }

  /** An edge that only its lower end lists. */
  firstOpen(listed: number): [number, number] | undefined {
    const lower = this.next
      .subarray(0, listed)
      .findIndex((edge, vertex) => edge < this.end[vertex]);
    return this.skipped ?? (lower < 0 ? undefined : [lower, this.higher.items[this.next[lower]]]);
  }

  asNets(listed: number): Pick<Hypergraph, 'netCount' | 'netStart' | 'pinVertex' | 'netWeight'> {
    const pinVertex = new Int32Array(2 * this.count);
    for (let lower = 0, edge = 0; lower < listed; lower++) {
      for (; edge < this.end[lower]; edge++) {
        pinVertex[2 * edge] = lower;
        pinVertex[2 * edge + 1] = this.higher.items[edge];
      }
    }
    const netStart = new Int32Array(this.count + 1).map((_, net) => 2 * net);
    return {
      netCount: this.count,
      netStart,
      pinVertex,
      netWeight: Float64Array.from(this.weights),
    };
  }
}
