import { Hypergraph } from '../hypergraph';
import { blank, filled, Floats, Ints } from '../memory';

/** Of a larger net only a run of this many pins is rated, which keeps the work linear. */
const RATED_PINS = 16;
/** Ties are added up when so many have been listed. */
const BATCH = 1024;

/**
 * How strongly one vertex at a time is tied to each label among its neighbours: a net of weight w
 * and p pins gives w / (p - 1) for each other pin (the heavy-edge rating of hMETIS).
 *
 * Neither the size of a net nor whether a label is new can be predicted, so nothing branches on
 * them: pins are copied to a list eight at a time, and one loop adds up that list.
 */
export class Ratings {
  size: i32 = 0;
  readonly labels: Ints;
  /** 0 for a label that is not listed. The last entry, never 0, takes a vertex's ties to itself. */
  private readonly rating: Floats;
  private readonly tiedVertex: Ints = blank<i32>(BATCH + RATED_PINS);
  private readonly tieShare: Floats = blank<f32>(BATCH + RATED_PINS);

  constructor(
    private readonly graph: Hypergraph,
    private readonly label: Ints,
  ) {
    const rating = filled<f32>(graph.vertexCount + 1, 0);
    rating[graph.vertexCount] = 1;
    this.rating = rating;
    this.labels = blank<i32>(graph.vertexCount + 1);
  }

  /** Lists the labels around a vertex. Take the rating of each before the next call. */
  rate(vertex: i32): void {
    const graph = this.graph;
    const own = this.label[vertex];
    const end = graph.vertexStart[vertex + 1];
    this.label[vertex] = graph.vertexCount;
    this.size = 0;
    let ties = 0;
    for (let slot = graph.vertexStart[vertex]; slot < end; slot++) {
      const net = graph.incidentNet[slot];
      const weight = f32(graph.netWeight[net]);
      if (weight === 0) continue;
      let first = graph.netStart[net];
      const pins = graph.netStart[net + 1] - first;
      const share = weight / f32(pins - 1);
      if (pins > RATED_PINS) first += vertex % (pins - RATED_PINS + 1);
      this.listEight(first, share, ties);
      if (pins > 8) this.listEight(first + 8, share, ties + 8);
      ties += min(pins, RATED_PINS);
      if (ties < BATCH) continue;
      this.addUp(ties);
      ties = 0;
    }
    this.addUp(ties);
    this.label[vertex] = own;
  }

  @inline take(label: i32): f64 {
    const rating = this.rating[label];
    this.rating[label] = 0;
    return rating;
  }

  /** What lies beyond the net's last pin is overwritten or never read. */
  @inline private listEight(pin: i32, share: f32, at: i32): void {
    const pins = changetype<usize>(this.graph.pinVertex) + (pin << 2);
    const vertices = changetype<usize>(this.tiedVertex) + (at << 2);
    const shares = changetype<usize>(this.tieShare) + (at << 2);
    v128.store(vertices, v128.load(pins));
    v128.store(vertices, v128.load(pins, 16), 16);
    v128.store(shares, f32x4.splat(share));
    v128.store(shares, f32x4.splat(share), 16);
  }

  private addUp(ties: i32): void {
    const tiedVertex = this.tiedVertex;
    const tieShare = this.tieShare;
    const label = this.label;
    const labels = this.labels;
    const rating = this.rating;
    let size = this.size;
    for (let tie = 0; tie < ties; tie++) {
      const neighbour = label[tiedVertex[tie]];
      const before = rating[neighbour];
      labels[size] = neighbour;
      size += i32(reinterpret<i32>(before) === 0);
      rating[neighbour] = before + tieShare[tie];
    }
    this.size = size;
  }
}
