import { NetkilnError } from '../errors.js';
import { IntList } from '../int-list.js';
import type { Origin, Wiring } from '../place/layout.js';
import { inUnits, type Macro } from '../place/technology.js';
import { WiringBuilder } from '../place/wiring-builder.js';
import { NONE, type Design } from './design.js';
import { portsByNet } from './laid-out.js';
import { isSupply } from './master.js';
import { placesOf } from './numbering.js';

export interface WiringStyle {
  /** Without it the cells have no macros, and their pins are at their centres. */
  readonly unitsPerMicron: number | undefined;
  /** In made-up rows drivers come first and supply pins are left out. A DEF's pins keep their order. */
  readonly isMadeUp: boolean;
  netName(net: number): string;
  /** Nothing for a port that is to be left off its net. */
  portPin(port: number): PortPin | undefined;
}

interface PortPin {
  readonly name: string;
  readonly layer: number;
  /** Its place among its net's pins. Without one it comes last. */
  readonly rank?: number;
}

interface PinFigures {
  readonly name: string;
  readonly dx: number;
  readonly dy: number;
  readonly layer: number;
  readonly isDriver: boolean;
}

export function macroOf(design: Design, instance: number): Macro {
  const { name, cell, macro } = design.masterOf(instance);
  if (macro) return macro;
  const what = cell.generic
    ? `a generic ${name} gate and no cell of the LEF files; map the netlist to their cells, or leave them out`
    : `a ${name}, which the LEF files have no macro for`;
  throw new NetkilnError('UNSUPPORTED', `${design.instanceNames[instance]} is ${what}`);
}

/** The nets of a layout whose cells and nets are those of `origin`. */
export function wiringOf(
  design: Design,
  { instances, ports, nets }: Origin,
  style: WiringStyle,
): Wiring & { pinLayer: Uint8Array; pinNames: string[] } {
  const cellOf = placesOf(instances, design.instanceNames.length);
  const padOf = placesOf(ports, design.ports.length);
  const portsOn = portsByNet(design, ports);
  const figuresOf = pinFigures(design, style);
  const wiring = new WiringBuilder();
  const layers = new IntList();
  const pinNames: string[] = [];

  let waiting: (PortPin & { cell: number })[] = [];
  function addPorts(upTo: number): void {
    for (
      let next = waiting.at(-1);
      next && (next.rank ?? Infinity) <= upTo++;
      next = waiting.at(-1)
    ) {
      wiring.addPin(next.cell, 0, 0);
      layers.push(next.layer);
      pinNames.push(next.name);
      waiting.pop();
    }
  }
  function addPins(net: number, first: number, isDriver: boolean | undefined): void {
    for (let pin = design.firstPinOn(net); pin !== NONE; pin = design.nextPinOnNet(pin)) {
      const cell = cellOf[design.instanceOf(pin)];
      const figures = cell === NONE ? undefined : figuresOf(pin);
      if (!figures || (isDriver !== undefined && figures.isDriver !== isDriver)) continue;
      if (waiting.length > 0) addPorts(wiring.pinCount - first);
      wiring.addPin(cell, figures.dx, figures.dy);
      layers.push(figures.layer);
      pinNames.push(figures.name);
    }
  }

  for (const net of nets) {
    const first = wiring.pinCount;
    const own = portsOn.get(net);
    wiring.openNet(style.netName(net));
    if (own) {
      waiting = own.flatMap((port) => {
        const pin = style.portPin(port);
        return pin ? { ...pin, cell: instances.length + padOf[port] } : [];
      });
      waiting.sort((a, b) => (a.rank ?? Infinity) - (b.rank ?? Infinity) || 0).reverse();
    }
    if (style.isMadeUp) addPins(net, first, true);
    addPins(net, first, style.isMadeUp ? false : undefined);
    if (own) addPorts(Infinity);
  }
  return { ...wiring.finish(), pinLayer: new Uint8Array(layers.toArray()), pinNames };
}

/** A supply pin that a library has and its macro does not draw, such as a well's, has no figures. */
function pinFigures(
  design: Design,
  { unitsPerMicron, isMadeUp }: WiringStyle,
): (pin: number) => PinFigures | undefined {
  const known: ((PinFigures | undefined)[] | undefined)[] = [];
  return (pin) => {
    const instance = design.instanceOf(pin);
    const own = (known[design.typeOf(instance)] ??= []);
    const at = pin - design.firstPin(instance);
    if (own[at]) return own[at];
    const { name, direction, use } = design.masterPinOf(pin);
    const plain = { name, dx: 0, dy: 0, layer: 0, isDriver: direction === 'output' };
    if (isMadeUp && isSupply(use)) return undefined;
    if (unitsPerMicron === undefined) return (own[at] = plain);
    const macro = macroOf(design, instance);
    const drawn = macro.pins.get(name);
    if (!drawn && isSupply(use)) return undefined;
    if (!drawn) throw new NetkilnError('UNSUPPORTED', `the macro ${macro.name} has no pin ${name}`);
    const [dx, dy] = drawn.offset.map((length) => inUnits(length, unitsPerMicron));
    return (own[at] = { ...plain, dx, dy, layer: drawn.layer });
  };
}
