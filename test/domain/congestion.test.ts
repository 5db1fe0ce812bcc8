import { congestionInParts } from '../../src/domain/route/congestion.js';
import { nodeAt, NORTH, stepFrom, uniformCapacity } from '../../src/domain/route/grid.js';
import { finishInTurns } from '../../src/resolvers/paging.js';

test('a large congestion map lets other work in, and keeps the worst of each cell', async () => {
  const extent = { columns: 301, rows: 200, layers: 2 };
  const capacity = uniformCapacity(extent, () => 4);
  const room = capacity.slice();
  room[stepFrom(nodeAt(extent, 300, 198, 1), NORTH)] = -2;
  room[stepFrom(nodeAt(extent, 101, 100, 0), NORTH)] = 0;
  let hadTurn = false;
  setImmediate(() => (hadTurn = true));
  const map = await finishInTurns(congestionInParts({ ...extent, capacity, room }, 3));
  expect(hadTurn).toBe(true);
  expect([...map.values]).toEqual([0, 0.5, 0, 0, 0, 1.5]);
});
