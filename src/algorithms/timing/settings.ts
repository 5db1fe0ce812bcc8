import type { NetOrder } from '../../domain/netlist/net-order.js';
import {
  firstOutputPin,
  inputNets,
  outputNets,
  typeOf,
  type Netlist,
} from '../../domain/netlist/netlist.js';
import { constantOf, type Constants } from '../../domain/netlist/responses.js';

/** What the place of a cell in its netlist does to its arcs, whatever its type. */
export interface Setting {
  /** Of its inputs. Empty if none is tied. */
  readonly constants: Constants;
  /** The arcs that would close a loop, by the places of their two pins. */
  readonly broken: readonly (readonly [from: number, to: number])[];
}

export const PLAIN_SETTING: Setting = { constants: [], broken: [] };

/** Few cells have any but the plain setting, which is the first, and many share theirs. */
export interface Settings {
  readonly settings: readonly Setting[];
  readonly settingOf: Int32Array;
}

/** The nets that tie cells hold still, directly or through gates, with their values. */
function tiedNets(netlist: Netlist): Map<number, boolean> {
  const { cellStart, pinNet } = netlist;
  const tied = new Map<number, boolean>();
  const isTied = new Uint8Array(netlist.netCount);
  for (const cell of netlist.order) {
    const { inputs, outputs, storage, generic } = typeOf(netlist, cell);
    let tiedInputs = 0;
    for (let at = 0; at < inputs.length; at++) tiedInputs += isTied[pinNet[cellStart[cell] + at]];
    if ((inputs.length > 0 && tiedInputs === 0) || storage || generic === 'wire') continue;
    const constants = Array.from(inputNets(netlist, cell), (net) => tied.get(net));
    for (const [at, net] of outputNets(netlist, cell).entries()) {
      const { logic, threeState } = outputs[at];
      const value = logic && !threeState ? constantOf(logic, constants) : undefined;
      if (value === undefined) continue;
      tied.set(net, value);
      isTied[net] = 1;
    }
  }
  return tied;
}

export function settingsOf(netlist: Netlist, { broken }: NetOrder): Settings {
  const { pinCell, netDriver, loadStart, loadPin, cellStart, pinNet } = netlist;
  const tied = tiedNets(netlist);
  const cells = new Set(Array.from(broken.keys(), (net) => pinCell[netDriver[net]]));
  for (const net of tied.keys())
    for (let at = loadStart[net]; at < loadStart[net + 1]; at++) cells.add(pinCell[loadPin[at]]);

  const settings = [PLAIN_SETTING];
  const settingOf = new Int32Array(netlist.cellCount);
  const numbers = new Map<string, number>();
  for (const cell of cells) {
    // The function of a wire says nothing of which of its drivers is heard.
    if (typeOf(netlist, cell).generic === 'wire') continue;
    const first = cellStart[cell];
    const arcs: [number, number][] = [];
    for (let to = firstOutputPin(netlist, cell); to < cellStart[cell + 1]; to++)
      for (const from of broken.get(pinNet[to]) ?? []) arcs.push([from - first, to - first]);
    const constants = Array.from(inputNets(netlist, cell), (net) => tied.get(net));
    const setting = { constants, broken: arcs };
    const key = JSON.stringify(setting);
    settingOf[cell] = numbers.get(key) ?? settings.push(setting) - 1;
    numbers.set(key, settingOf[cell]);
  }
  return { settings, settingOf };
}
