import { costOfAll, occupyAll, setPenalty, take } from './board';
import { wake } from './choice';
import { input } from './list';
import { count, first, setRoute, steps } from './routes';

/**
 * Lays the records of `input` on the board, and returns how many it took. They were found without
 * sight of the other shares, so each must still be cheaper than the route that it replaces.
 */
export function adopt(penalty: f32): i32 {
  setPenalty(penalty);
  let adopted = 0;
  for (let record = 0; record < input.length; record += 2 + input[record + 1]) {
    const net = input[record];
    const length = input[record + 1];
    take(net);
    wake(net);
    occupyAll(steps, first[net], count[net], -1);
    if (
      count[net] === 0 ||
      costOfAll(input, record + 2, length) < costOfAll(steps, first[net], count[net])
    ) {
      setRoute(net, input, record + 2, length);
      adopted++;
    }
    occupyAll(steps, first[net], count[net], 1);
  }
  return adopted;
}
