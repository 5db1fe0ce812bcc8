import { query } from '../../api/client';
import { graphql } from '../../api/graphql';
import { frame, namedBoxes, sceneOf, type Scene } from '../scene';
import { solutionOf, type SolutionKey } from './solution-key';

const PAD_PIXELS = 4;

const FLOORPLAN = graphql(`
  query Floorplan($id: ID!, $member: Int) {
    run(id: $id) {
      solution(member: $member) {
        __typename
        ... on FloorplanSolution {
          chip {
            x
            y
            width
            height
          }
          blocks(first: 10000) {
            nodes {
              name
              x
              y
              width
              height
              soft
              fixed
            }
          }
          pads(first: 10000) {
            nodes {
              name
              x
              y
            }
          }
        }
      }
    }
  }
`);

const COMPACTION = graphql(`
  query Compaction($id: ID!, $member: Int) {
    run(id: $id) {
      solution(member: $member) {
        __typename
        ... on CompactSolution {
          layout {
            x
            y
            width
            height
            blocks(first: 10000) {
              nodes {
                name
                x
                y
                width
                height
              }
            }
          }
        }
      }
    }
  }
`);

export async function floorplanScene(key: SolutionKey): Promise<Scene> {
  const { chip, blocks, pads } = solutionOf(await query(FLOORPLAN, key), 'FloorplanSolution');
  const movable = blocks.nodes.filter(({ fixed }) => !fixed);
  const dots = pads.nodes.map((pad) => ({ ...pad, width: 0, height: 0 }));
  return sceneOf(chip, [
    frame(chip),
    namedBoxes(
      'Hard',
      'series-0',
      movable.filter(({ soft }) => !soft),
    ),
    namedBoxes(
      'Soft',
      'series-2',
      movable.filter(({ soft }) => soft),
    ),
    namedBoxes(
      'Fixed',
      'faint',
      blocks.nodes.filter(({ fixed }) => fixed),
    ),
    { ...namedBoxes('Pads', 'muted', dots), look: 'solid', leastPixels: PAD_PIXELS },
  ]);
}

export async function compactionScene(key: SolutionKey): Promise<Scene> {
  const { layout } = solutionOf(await query(COMPACTION, key), 'CompactSolution');
  const { blocks, ...chip } = layout;
  return sceneOf(chip, [frame(chip), namedBoxes('Blocks', 'series-0', blocks.nodes)]);
}
