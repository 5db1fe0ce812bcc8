import type { Layout, Wiring } from '../../../domain/place/layout.js';
import type { Placement } from '../../../domain/place/placement.js';
import type { Arrangement } from '../rows/arrangement.js';
import type { Seats, Workshop } from '../rows/shares.js';
import { zOrderOf } from '../z-order.js';

/** Entry `i` of the result is entry `order[i]` of `values`. */
function gathered<Values extends Int32Array | Uint8Array | Float64Array>(
  values: Values,
  order: Int32Array,
): Values {
  const result = values.slice() as Values;
  for (let at = 0; at < order.length; at++) result[at] = values[order[at]];
  return result;
}

/**
 * An arrangement's cells and nets, numbered by where they lie. In the order of a user's file,
 * neighbours on the chip may be far apart in memory, and a large design then waits for it.
 */
export class Renumbering {
  private readonly oldCell: Int32Array;
  private readonly newCell: Int32Array;

  constructor(private readonly arrangement: Arrangement) {
    const cells = arrangement.site.map((_, cell) => cell);
    this.oldCell = zOrderOf(cells, arrangement.placement);
    this.newCell = cells;
    this.oldCell.forEach((old, cell) => (this.newCell[old] = cell));
  }

  /** It has only what moves need: no names, and nothing of a LEF. */
  workshop(): Workshop {
    const { oldCell, newCell } = this;
    const { instance, placement, span, site, netWeight } = this.arrangement;
    const { layout } = instance;
    const oldNet = this.netOrder();
    const renumbered: Layout = {
      ...layout,
      ...this.wiringOf(oldNet),
      cellNames: [],
      physical: undefined,
      width: gathered(layout.width, oldCell),
      height: gathered(layout.height, oldCell),
      kind: gathered(layout.kind, oldCell),
      netWeight: gathered(layout.netWeight, oldNet),
      given: this.placementOf(layout.given),
      cellRules:
        layout.cellRules &&
        new Map(Array.from(layout.cellRules, ([cell, own]) => [newCell[cell], own])),
      origin: undefined,
      loosePads: layout.loosePads?.map((pad) => newCell[pad]),
    };
    const mayMirror = gathered(instance.mayMirror, oldCell);
    return {
      seating: {
        instance: { ...instance, layout: renumbered, mayMirror, signalNet: new Int32Array() },
        placement: this.placementOf(placement),
        span: gathered(span, oldCell),
        site: gathered(site, oldCell),
      },
      netWeight: gathered(netWeight, oldNet),
    };
  }

  toNew({ site, orientation }: Seats): Seats {
    return { site: gathered(site, this.oldCell), orientation: gathered(orientation, this.oldCell) };
  }

  toOld({ site, orientation }: Seats): Seats {
    return { site: gathered(site, this.newCell), orientation: gathered(orientation, this.newCell) };
  }

  private placementOf({ x, y, orientation }: Placement): Placement {
    const { oldCell } = this;
    return {
      x: gathered(x, oldCell),
      y: gathered(y, oldCell),
      orientation: gathered(orientation, oldCell),
    };
  }

  /** Each net follows the first of its cells. Those without pins come last. */
  private netOrder(): Int32Array {
    const { cellStart, cellPin, pinNet, length } = this.arrangement.wires;
    const order = new Int32Array(length.length);
    const isListed = new Uint8Array(length.length);
    let count = 0;
    const list = (net: number): void => {
      if (isListed[net] === 0) order[count++] = net;
      isListed[net] = 1;
    };
    for (const cell of this.oldCell) {
      for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++) list(pinNet[cellPin[at]]);
    }
    for (let net = 0; net < order.length; net++) list(net);
    return order;
  }

  private wiringOf(oldNet: Int32Array): Wiring {
    const { layout } = this.arrangement.instance;
    const netStart = new Int32Array(layout.netCount + 1);
    const oldPin = new Int32Array(layout.pinCell.length);
    let count = 0;
    oldNet.forEach((old, net) => {
      for (let pin = layout.netStart[old]; pin < layout.netStart[old + 1]; pin++)
        oldPin[count++] = pin;
      netStart[net + 1] = count;
    });
    return {
      netCount: layout.netCount,
      netNames: [],
      netStart,
      pinCell: oldPin.map((pin) => this.newCell[layout.pinCell[pin]]),
      pinDx: gathered(layout.pinDx, oldPin),
      pinDy: gathered(layout.pinDy, oldPin),
    };
  }
}
