import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { text } from '../ui/table';
import { figures, listing, texts } from './listing';

const PATH = graphql(`
  fragment Path on TimingPath {
    steps {
      net
      cell
      cellType
      edge
      load
      slew
      delay
      arrival
    }
  }
`);

export const PARTS = graphql(
  `
    query Parts($id: ID!, $first: Int = 200) {
      run(id: $id) {
        solution {
          __typename
          ... on PartitionSolution {
            parts: blocks {
              index
              vertexCount
              weight
              minWeight
              maxWeight
            }
            cutNets(first: $first) {
              totalCount
              nodes {
                name
                pins
                blocks
                weight
              }
            }
          }
          ... on FloorplanSolution {
            blocks(first: $first) {
              totalCount
              nodes {
                name
                x
                y
                width
                height
                orientation
              }
            }
          }
          ... on CompactSolution {
            layout {
              blocks(first: $first) {
                totalCount
                nodes {
                  name
                  x
                  y
                  width
                  height
                  orientation
                }
              }
            }
          }
          ... on PlaceSolution {
            cells(first: $first) {
              totalCount
              nodes {
                name
                x
                y
                width
                height
                orientation
              }
            }
          }
          ... on RouteSolution {
            bottlenecks {
              place
              nets
              demand
              capacity
            }
            routes(first: $first) {
              totalCount
              nodes {
                name
                length
                vias
              }
            }
          }
          ... on SizeSolution {
            after {
              criticalPath {
                ...Path
              }
            }
            resized: gates(first: $first, changed: true) {
              totalCount
              nodes {
                name
                cellTypeBefore
                cellTypeAfter
                arrival
                slack
              }
            }
          }
          ... on PipelineSolution {
            operations(first: $first) {
              totalCount
              nodes {
                name
                operation
                component
                stage
                start
                finish
                area
                registers
              }
            }
          }
          ... on GateMatrixSolution {
            columns(first: $first) {
              totalCount
              nodes {
                column
                gate
              }
            }
            wires(first: $first) {
              totalCount
              nodes {
                net
                track
                columns
              }
            }
          }
          ... on SynthesizeSolution {
            cellCounts {
              cellType
              count
              area
            }
            criticalPath {
              ...Path
            }
            gates(first: $first) {
              totalCount
              nodes {
                name
                cellType
                level
                area
                arrival
              }
            }
          }
          ... on MacroRouteSolution {
            channels(first: $first) {
              totalCount
              nodes {
                vertical
                position
                from
                to
                density
                width
              }
            }
            channelRoutes(first: $first) {
              totalCount
              nodes {
                name
                length
              }
            }
          }
        }
      }
    }
  `,
  [PATH],
);

type Parts = NonNullable<NonNullable<ResultOf<typeof PARTS>['run']>['solution']>;
const BOX = [...texts('name', 'orientation'), ...figures('x', 'y', 'width', 'height')];

const pathListing = (path: ResultOf<typeof PATH> | null): ReactNode =>
  listing('Critical path', path?.steps ?? [], [
    ...texts('net', 'cell', 'cellType', 'edge'),
    ...figures('load', 'slew', 'delay', 'arrival'),
  ]);

/** The tables that are particular to each problem. */
export function listingsOf(parts: Parts): ReactNode[] {
  switch (parts.__typename) {
    case 'PartitionSolution':
      return [
        listing('Blocks', parts.parts, [
          text('Block', ({ index }) => index),
          ...figures('vertexCount', 'weight', 'minWeight', 'maxWeight'),
        ]),
        listing('Cut nets', parts.cutNets, [
          ...texts('name'),
          ...figures('pins', 'blocks', 'weight'),
        ]),
      ];
    case 'FloorplanSolution':
      return [listing('Blocks', parts.blocks, BOX)];
    case 'CompactSolution':
      return [listing('Blocks', parts.layout.blocks, BOX)];
    case 'PlaceSolution':
      return [listing('Cells', parts.cells, BOX)];
    case 'RouteSolution':
      return [
        listing('Bottlenecks', parts.bottlenecks, [
          ...texts('place'),
          ...figures('nets', 'demand', 'capacity'),
        ]),
        listing('Nets', parts.routes, [...texts('name'), ...figures('length', 'vias')]),
      ];
    case 'MacroRouteSolution':
      return [
        listing('Channels', parts.channels, [
          text('Direction', ({ vertical }) => (vertical ? 'Vertical' : 'Horizontal')),
          ...figures('position', 'from', 'to', 'density', 'width'),
        ]),
        listing('Nets', parts.channelRoutes, [...texts('name'), ...figures('length')]),
      ];
    case 'SizeSolution':
      return [
        pathListing(parts.after.criticalPath),
        listing('Resized gates', parts.resized, [
          ...texts('name', 'cellTypeBefore', 'cellTypeAfter'),
          ...figures('arrival', 'slack'),
        ]),
      ];
    case 'PipelineSolution':
      return [
        listing('Operations', parts.operations, [
          ...texts('name', 'operation', 'component'),
          ...figures('stage', 'start', 'finish', 'area', 'registers'),
        ]),
      ];
    case 'GateMatrixSolution':
      return [
        listing('Wires', parts.wires, [
          ...texts('net', 'track'),
          text('Columns', ({ columns }) => columns.join(', ')),
        ]),
        listing('Order', parts.columns, texts('column', 'gate')),
      ];
    case 'SynthesizeSolution':
      return [
        listing('Cells', parts.cellCounts, [...texts('cellType'), ...figures('count', 'area')]),
        pathListing(parts.criticalPath),
        listing('Gates', parts.gates, [
          ...texts('name', 'cellType'),
          ...figures('level', 'area', 'arrival'),
        ]),
      ];
  }
}
