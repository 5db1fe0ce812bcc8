import { IntList } from '../int-list.js';
import { NONE, type Design } from './design.js';
import { isSupply } from './master.js';

/** How a view numbers a design: its cell `c` is `instances[c]`, and its net `n` is `nets[n]`. */
export interface Numbering {
  readonly instances: Int32Array;
  readonly nets: Int32Array;
}

/** Every instance, and every net that has a port or a pin other than a supply's. */
export function numberingOf(design: Design): Numbering {
  const hasPort = new Uint8Array(design.netNames.length);
  for (const { net } of design.ports) hasPort[net] = 1;
  const nets = new IntList();
  for (let net = 0; net < hasPort.length; net++) {
    let pin = design.firstPinOn(net);
    while (pin !== NONE && isSupply(design.masterPinOf(pin).use)) pin = design.nextPinOnNet(pin);
    if (hasPort[net] || pin !== NONE) nets.push(net);
  }
  return { instances: design.instances(), nets: nets.toArray() };
}

/** The way back: for each of `count` ids, its place among `ids`, or `NONE`. */
export function placesOf(ids: Int32Array, count: number): Int32Array {
  const places = new Int32Array(count).fill(NONE);
  for (let place = 0; place < ids.length; place++) places[ids[place]] = place;
  return places;
}
