import { query } from '../../api/client';
import { graphql } from '../../api/graphql';
import { frame, packed, sceneOf, type BoxLayer, type Scene } from '../scene';
import { solutionOf, type SolutionKey } from './solution-key';

/** In the order of `PackedCells.kinds`. */
const KINDS: readonly Omit<BoxLayer, 'boxes'>[] = [
  { label: 'Cells', colour: 'series-0', look: 'tinted' },
  { label: 'Macros', colour: 'series-1', look: 'tinted' },
  { label: 'Fixed', colour: 'faint', look: 'tinted' },
  { label: 'Pads', colour: 'muted', look: 'solid', leastPixels: 4 },
];
const BOX_BYTES = 16;

const CHIP = graphql(`
  query Chip($id: ID!, $member: Int) {
    run(id: $id) {
      solution(member: $member) {
        __typename
        ... on PlaceSolution {
          die {
            x
            y
            width
            height
          }
          core {
            x
            y
            width
            height
          }
          blockages {
            x
            y
            width
            height
          }
          density {
            columns
            values
          }
        }
      }
    }
  }
`);

const CELLS = graphql(`
  query Cells($id: ID!, $member: Int, $offset: Int!) {
    run(id: $id) {
      solution(member: $member) {
        __typename
        ... on PlaceSolution {
          packedCells(offset: $offset) {
            boxes
            kinds
            names
            totalCount
          }
        }
      }
    }
  }
`);

function bytesOf(base64: string): DataView {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new DataView(bytes.buffer);
}

async function cellLayers(key: SolutionKey): Promise<BoxLayer[]> {
  const groups = KINDS.map(() => ({ boxes: [] as number[], names: [] as string[] }));
  for (let offset = 0, total = 1; offset < total;) {
    const { packedCells } = solutionOf(await query(CELLS, { ...key, offset }), 'PlaceSolution');
    const [boxes, kinds] = [bytesOf(packedCells.boxes), bytesOf(packedCells.kinds)];
    packedCells.names.forEach((name, cell) => {
      const group = groups[kinds.getUint8(cell)];
      group.names.push(name);
      for (let byte = 0; byte < BOX_BYTES; byte += 4)
        group.boxes.push(boxes.getFloat32(BOX_BYTES * cell + byte, true));
    });
    offset += packedCells.names.length;
    total = packedCells.totalCount;
  }
  return groups.map(({ boxes, names }, kind) => ({
    ...KINDS[kind],
    boxes,
    nameOf: (at) => names[at],
  }));
}

export async function placementScene(key: SolutionKey): Promise<Scene> {
  const [chip, cells] = await Promise.all([query(CHIP, key), cellLayers(key)]);
  const { die, core, blockages, density } = solutionOf(chip, 'PlaceSolution');
  return sceneOf(die, [
    frame(core),
    { label: 'Blockages', colour: 'bad', look: 'tinted', boxes: packed(blockages) },
    ...cells,
    { ...density, label: 'Density', area: core, measure: 'density', startsHidden: true },
  ]);
}
