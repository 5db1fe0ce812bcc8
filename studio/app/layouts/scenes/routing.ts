import { query } from '../../api/client';
import { graphql } from '../../api/graphql';
import { counted } from '../../format';
import { seriesToken } from '../../shell/theme';
import { frame, packed, sceneOf, type Box, type BoxLayer, type Scene } from '../scene';
import { solutionOf, type SolutionKey } from './solution-key';

/** The wires of more nets than this are a blur, so only their congestion is shown. */
const MAX_WIRED_NETS = 2000;
/** Those of more than this would hide it, so they start switched off. */
const MAX_SHOWN_NETS = 100;
const GOLDEN_RATIO = 0.618;

const CONGESTION = graphql(`
  query Congestion($id: ID!, $member: Int) {
    run(id: $id) {
      solution(member: $member) {
        __typename
        ... on RouteSolution {
          grid {
            columns
            rows
            nets
            layerNames
          }
          congestion(maxSide: 256) {
            columns
            rows
            tilesPerCell
            values
          }
          overflowingEdges(first: 1000) {
            nodes {
              from {
                x
                y
                layer
              }
              to {
                x
                y
              }
              overflow
              nets
            }
          }
        }
      }
    }
  }
`);

const WIRES = graphql(`
  query Wires($id: ID!, $member: Int, $first: Int!) {
    run(id: $id) {
      solution(member: $member) {
        __typename
        ... on RouteSolution {
          routes(first: $first) {
            nodes {
              name
              length
              vias
              segments {
                from {
                  x
                  y
                  layer
                }
                to {
                  x
                  y
                  layer
                }
              }
            }
          }
        }
      }
    }
  }
`);

type Tile = Pick<Box, 'x' | 'y'>;

/** The line from one tile to another, at `offset` within them. */
const between = (from: Tile, to: Tile, offset: number): Box => ({
  x: from.x + offset,
  y: from.y + offset,
  width: to.x - from.x,
  height: to.y - from.y,
});

async function wireLayers(key: SolutionKey, layerNames: readonly string[]): Promise<BoxLayer[]> {
  const { routes } = solutionOf(
    await query(WIRES, { ...key, first: MAX_WIRED_NETS }),
    'RouteSolution',
  );
  // Each net has an offset of its own, so that neighbours can be told apart.
  const all = routes.nodes.flatMap((net, index) =>
    net.segments
      .filter(({ from, to }) => from.layer === to.layer)
      .map(({ from, to }) => ({
        ...between(from, to, 0.1 + 0.8 * ((index * GOLDEN_RATIO) % 1)),
        layer: from.layer,
        net,
      })),
  );
  return layerNames.map((label, layer) => {
    const wires = all.filter((wire) => wire.layer === layer);
    return {
      label,
      colour: seriesToken(layer),
      look: 'solid',
      leastPixels: 1,
      startsHidden: routes.nodes.length > MAX_SHOWN_NETS,
      boxes: packed(wires),
      nameOf: (at) => wires[at].net.name,
      detailOf: (at) =>
        `on ${label}; length ${wires[at].net.length}, ${counted(wires[at].net.vias, 'via')}`,
    };
  });
}

/** In tiles. */
export async function routingScene(key: SolutionKey): Promise<Scene> {
  const { grid, congestion, overflowingEdges } = solutionOf(
    await query(CONGESTION, key),
    'RouteSolution',
  );
  const { columns, rows, tilesPerCell, values } = congestion;
  const area = { x: 0, y: 0, width: columns * tilesPerCell, height: rows * tilesPerCell };
  const edges = overflowingEdges.nodes;
  return sceneOf(area, [
    { label: 'Congestion', measure: 'congestion', area, columns, values },
    frame({ ...area, width: grid.columns, height: grid.rows }),
    ...(grid.nets <= MAX_WIRED_NETS ? await wireLayers(key, grid.layerNames) : []),
    {
      label: 'Overflow',
      colour: 'ink',
      look: 'solid',
      leastPixels: 3,
      boxes: packed(edges.map(({ from, to }) => between(from, to, 0.5))),
      nameOf: (at) => `Overflow ${edges[at].overflow} on ${grid.layerNames[edges[at].from.layer]}`,
      detailOf: (at) => edges[at].nets.join(', '),
    },
  ]);
}
