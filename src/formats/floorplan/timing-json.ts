import { z } from 'zod';
import { cellName, cellsOf, pinOn, type BlockDesign } from '../../domain/floorplan/design.js';
import { TYPICAL_TIMING, type BlockTiming } from '../../domain/floorplan/timing.js';
import { quote, suggestion } from '../text/text-file.js';

const amount = z.number().min(0).max(1e12);

export const timingSchema = z.strictObject({
  wireResistance: amount.default(TYPICAL_TIMING.wireResistance),
  wireCapacitance: amount.default(TYPICAL_TIMING.wireCapacitance),
  nets: z
    .record(
      z.string(),
      z.strictObject({
        source: z.string().optional(),
        driverResistance: amount.optional(),
        blockDelay: amount.optional(),
        sinkCapacitance: z.record(z.string(), amount).optional(),
      }),
    )
    .default({}),
  paths: z.array(z.array(z.strictObject({ net: z.string(), sink: z.string() })).min(1)),
});

type TimingJson = z.output<typeof timingSchema>;

/** Resolves names. What the file leaves out is typical, and a net's first pin is its source. */
export function timingOf(
  design: BlockDesign,
  { wireResistance, wireCapacitance, nets, paths }: TimingJson,
  refusal: (reason: string) => Error,
): BlockTiming {
  const { netCount, netStart, netNames, pinCell } = design;
  const netIndex = new Map(netNames.map((name, net) => [name, net]));
  const netOf = (name: string): number => {
    const net = netIndex.get(name);
    if (net !== undefined) return net;
    throw refusal(`timing: ${quote(name)} is no net${suggestion(name, netNames)}`);
  };
  const pinOf = (net: number, name: string): number => {
    const cell = cellsOf(design, net).find((own) => cellName(design, own) === name);
    if (cell !== undefined) return pinOn(design, net, cell);
    throw refusal(`timing: ${quote(name)} is not on net ${quote(netNames[net])}`);
  };

  const sourcePin = netStart.slice(0, netCount);
  const driverResistance = new Float64Array(netCount).fill(TYPICAL_TIMING.driverResistance);
  const blockDelay = new Float64Array(netCount).fill(TYPICAL_TIMING.blockDelay);
  const sinkCapacitance = new Float64Array(pinCell.length);
  for (let net = 0; net < netCount; net++) {
    for (const cell of cellsOf(design, net)) {
      sinkCapacitance[pinOn(design, net, cell)] = TYPICAL_TIMING.sinkCapacitance;
    }
  }
  for (const [name, given] of Object.entries(nets)) {
    const net = netOf(name);
    if (given.source !== undefined) sourcePin[net] = pinOf(net, given.source);
    driverResistance[net] = given.driverResistance ?? driverResistance[net];
    blockDelay[net] = given.blockDelay ?? blockDelay[net];
    for (const [sink, load] of Object.entries(given.sinkCapacitance ?? {})) {
      sinkCapacitance[pinOf(net, sink)] = load;
    }
  }
  for (const [net, pin] of sourcePin.entries())
    if (pin < netStart[net + 1]) sinkCapacitance[pin] = 0;

  const resolved = paths.map((path, index) =>
    path.map(({ net: name, sink }, step) => {
      const net = netOf(name);
      const pin = pinOf(net, sink);
      const driver = cellName(design, pinCell[sourcePin[net]]);
      const where = `timing.paths[${index}][${step}]: net ${quote(name)} is driven by ${quote(driver)}`;
      if (driver === sink) throw refusal(`${where}, which is therefore not its sink`);
      if (step > 0 && driver !== path[step - 1].sink) {
        throw refusal(`${where}, but the path has reached ${quote(path[step - 1].sink)}`);
      }
      return { net, pin };
    }),
  );
  const drivers = { sourcePin, driverResistance, blockDelay };
  return { wireResistance, wireCapacitance, ...drivers, sinkCapacitance, paths: resolved };
}

/** A net or a path a line. */
export function writeTiming(design: BlockDesign, timing: BlockTiming): string {
  const nameAt = (pin: number): string => cellName(design, design.pinCell[pin]);
  const nets = design.netNames.flatMap((name, net) => {
    const pins = cellsOf(design, net).map((cell) => pinOn(design, net, cell));
    if (pins.length === 0) return [];
    const sinks = pins.filter((pin) => pin !== timing.sourcePin[net]);
    const entry: TimingJson['nets'][string] = {
      source: nameAt(timing.sourcePin[net]),
      driverResistance: timing.driverResistance[net],
      blockDelay: timing.blockDelay[net],
      sinkCapacitance: Object.fromEntries(
        sinks.map((pin) => [nameAt(pin), timing.sinkCapacitance[pin]]),
      ),
    };
    return `${JSON.stringify(name)}:${JSON.stringify(entry)}`;
  });
  const paths = timing.paths.map((path) =>
    JSON.stringify(path.map(({ net, pin }) => ({ net: design.netNames[net], sink: nameAt(pin) }))),
  );
  const wire = `"wireResistance":${timing.wireResistance},"wireCapacitance":${timing.wireCapacitance}`;
  return `{"timing":{${wire},"nets":{\n${nets.join(',\n')}\n},"paths":[\n${paths.join(',\n')}\n]}}\n`;
}
