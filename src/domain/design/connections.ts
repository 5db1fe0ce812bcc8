import { IntList } from '../int-list.js';
import type { Journal } from './journal.js';

/** No pin, or no net: that of a pin which is left open. */
export const NONE = -1;

/** Which pin is on which net. The pins of a net are a linked list, in the order of connection. */
export class Connections {
  private readonly pinNet = new IntList();
  private readonly next = new IntList();
  private readonly previous = new IntList();
  private readonly first = new IntList();
  private readonly last = new IntList();

  constructor(private readonly journal: Journal) {}

  /** Makes room for pins and nets up to these counts. New pins are open, and new nets empty. */
  resize(pinCount: number, netCount: number): void {
    this.pinNet.resize(pinCount, NONE);
    this.next.resize(pinCount, NONE);
    this.previous.resize(pinCount, NONE);
    this.first.resize(netCount, NONE);
    this.last.resize(netCount, NONE);
  }

  netOf(pin: number): number {
    return this.pinNet.items[pin];
  }

  firstPin(net: number): number {
    return this.first.items[net];
  }

  /** The pin after this one on its net. */
  nextPin(pin: number): number {
    return this.next.items[pin];
  }

  connect(pin: number, net: number): void {
    const former = this.netOf(pin);
    const after = this.previous.items[pin];
    if (former === net) return;
    this.relink(pin, net, net === NONE ? NONE : this.last.items[net]);
    if (this.journal.isRecording) this.journal.record(() => this.relink(pin, former, after));
  }

  /** Takes a pin out of its list, and puts it in that of `net` behind the pin `after`. */
  private relink(pin: number, net: number, after: number): void {
    const former = this.netOf(pin);
    if (former !== NONE) this.link(former, this.previous.items[pin], this.next.items[pin]);
    this.pinNet.items[pin] = net;
    if (net === NONE) return;
    this.link(net, pin, after === NONE ? this.first.items[net] : this.next.items[after]);
    this.link(net, after, pin);
  }

  private link(net: number, from: number, to: number): void {
    if (from === NONE) this.first.items[net] = to;
    else this.next.items[from] = to;
    if (to === NONE) this.last.items[net] = from;
    else this.previous.items[to] = from;
  }
}
