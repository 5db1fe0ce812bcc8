import { inputNets, NO_PIN, outputNets, type Netlist } from './netlist.js';
import { noteLoop, type Notify } from './notices.js';

const [WAITING, ON_PATH, DONE] = [0, 1, 2];

/** A cell on the path of the search, the pin by which it was entered, and the pins that it feeds. */
interface Step {
  readonly cell: number;
  readonly entry: number;
  readonly loads: Iterator<number, undefined>;
}

/**
 * Input pins without which the cells that `netlist.order` lacks form no loop. They are the back edges
 * of a depth-first search that starts where signals enter, so that a loop is timed once round.
 */
export function cutLoops(netlist: Netlist, notify: Notify): number[] {
  const { pinCell, netDriver } = netlist;
  const state = new Uint8Array(netlist.cellCount);
  for (const cell of netlist.order) state[cell] = DONE;
  const waiting = [...state.keys()].filter((cell) => state[cell] === WAITING);
  const isSettled = (net: number): boolean =>
    netDriver[net] === NO_PIN || state[pinCell[netDriver[net]]] === DONE;
  const entered = waiting.filter((cell) => inputNets(netlist, cell).some(isSettled));

  const cuts: number[] = [];
  const path: Step[] = [];
  const depthOf = new Int32Array(netlist.cellCount);
  const enter = (cell: number, entry: number): void => {
    state[cell] = ON_PATH;
    depthOf[cell] = path.push({ cell, entry, loads: loadsOf(netlist, cell) });
  };
  for (const start of [...entered, ...waiting]) {
    if (state[start] === WAITING) enter(start, NO_PIN);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const pin = step.loads.next().value;
      if (pin === undefined) {
        state[step.cell] = DONE;
        path.pop();
      } else if (state[pinCell[pin]] === WAITING) enter(pinCell[pin], pin);
      else if (state[pinCell[pin]] === ON_PATH) {
        cuts.push(pin);
        const from = depthOf[pinCell[pin]];
        const pinAt = (at: number): number => path.at(from + at)?.entry ?? pin;
        noteLoop(netlist, pinAt, path.length - from + 1, notify);
      }
    }
  }
  return cuts;
}

function* loadsOf(netlist: Netlist, cell: number): Generator<number, undefined> {
  const { loadStart, loadPin } = netlist;
  for (const net of outputNets(netlist, cell))
    yield* loadPin.subarray(loadStart[net], loadStart[net + 1]);
}
