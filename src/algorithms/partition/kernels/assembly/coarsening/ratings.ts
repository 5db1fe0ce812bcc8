import { Hypergraph } from '../hypergraph';
import { blank, filled, Floats, Ints } from '../memory';

/** Of a larger net only a run of this many pins is rated, which keeps the work linear. */
const RATED_PINS: i32 = 16;

/**
 * How strongly one vertex at a time is tied to each label among its neighbours: a net of weight w
 * and p pins gives w / (p - 1) for each other pin (the heavy-edge rating of hMETIS).
 */
export class Ratings {
  size: i32 = 0;
  readonly labels: Ints;
  /** 0 for a label that is not listed. The last entry, never 0, takes a vertex's ties to itself. */
  private readonly rating: Floats;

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
    const pinVertex = graph.pinVertex;
    const label = this.label;
    const labels = this.labels;
    const rating = this.rating;
    const own = label[vertex];
    label[vertex] = graph.vertexCount;
    let size = 0;
    for (
      let slot = graph.vertexStart[vertex], last = graph.vertexStart[vertex + 1];
      slot < last;
      slot++
    ) {
      const net = graph.incidentNet[slot];
      let pin = graph.netStart[net];
      let end = graph.netStart[net + 1];
      const weight = f32(graph.netWeight[net]);
      if (weight === 0) continue;
      const share = weight / f32(end - pin - 1);
      if (end - pin > RATED_PINS) {
        pin += vertex % (end - pin - RATED_PINS + 1);
        end = pin + RATED_PINS;
      }
      // Whether a label is new cannot be predicted, so this loop does not branch on it.
      for (; pin < end; pin++) {
        const neighbour = label[pinVertex[pin]];
        const before = rating[neighbour];
        labels[size] = neighbour;
        size += i32(reinterpret<i32>(before) === 0);
        rating[neighbour] = before + share;
      }
    }
    label[vertex] = own;
    this.size = size;
  }

  @inline take(label: i32): f64 {
    const rating = this.rating[label];
    this.rating[label] = 0;
    return rating;
  }
}
