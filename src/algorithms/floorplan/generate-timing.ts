import { cellsOf, pinOn, type BlockDesign } from '../../domain/floorplan/design.js';
import { TYPICAL_TIMING, type BlockTiming } from '../../domain/floorplan/timing.js';
import { Random } from '../random.js';

/** The paper's circuits have from 115 to 204 paths. */
const PATHS = 150;
/** Standard deviations, from the same section as the means. */
const DEVIATION = { driverResistance: 20, blockDelay: 0.2, sinkCapacitance: 3 } as const;

/**
 * Random timing data after section 4.1 of Esbensen and Kuh, 1995: normally distributed drivers,
 * block delays and loads, and paths that are random walks along nets through distinct blocks.
 */
export function generateTiming(design: BlockDesign, seed: number): BlockTiming {
  const random = new Random(seed);
  const { netCount, blocks, pinCell } = design;
  const draw = (quantity: keyof typeof DEVIATION): number => {
    const value = TYPICAL_TIMING[quantity] + DEVIATION[quantity] * random.gaussian();
    return Number(Math.max(0, value).toFixed(3));
  };
  const sourcePin = new Int32Array(netCount);
  const sinkCapacitance = new Float64Array(pinCell.length);
  const stepsFrom = blocks.map((): { net: number; pin: number }[] => []);
  for (let net = 0; net < netCount; net++) {
    const pins = cellsOf(design, net).map((cell) => pinOn(design, net, cell));
    sourcePin[net] = pins.at(random.int(pins.length)) ?? design.netStart[net];
    for (const pin of pins.filter((own) => own !== sourcePin[net])) {
      sinkCapacitance[pin] = draw('sinkCapacitance');
      if (pinCell[pin] < blocks.length) stepsFrom.at(pinCell[sourcePin[net]])?.push({ net, pin });
    }
  }

  const drivers = [...blocks.keys()].filter((block) => stepsFrom[block].length > 0);
  const paths = Array.from({ length: drivers.length > 0 ? PATHS : 0 }, () => {
    const path: { net: number; pin: number }[] = [];
    let block = drivers[random.int(drivers.length)];
    const visited = new Set([block]);
    for (let length = 1 + random.int(blocks.length - 1); length > 0; length--) {
      const steps = stepsFrom[block].filter(({ pin }) => !visited.has(pinCell[pin]));
      if (steps.length === 0) break;
      const step = steps[random.int(steps.length)];
      path.push(step);
      visited.add((block = pinCell[step.pin]));
    }
    return path;
  });
  return {
    wireResistance: TYPICAL_TIMING.wireResistance,
    wireCapacitance: TYPICAL_TIMING.wireCapacitance,
    sourcePin,
    driverResistance: Float64Array.from(sourcePin, () => draw('driverResistance')),
    blockDelay: Float64Array.from(sourcePin, () => draw('blockDelay')),
    sinkCapacitance,
    paths,
  };
}
