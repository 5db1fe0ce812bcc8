import {
  hardImplementation,
  softImplementation,
  type Block,
  type BlockDesign,
  type Pad,
} from '../../domain/floorplan/design.js';
import type { Point } from '../../domain/place/geometry.js';
import { WiringBuilder } from '../../domain/place/wiring-builder.js';
import { Random } from '../random.js';

const NETS_PER_BLOCK = 4;
const SHORTEST_SIDE = 200;
const SIDE_RANGE = 5;

/** Random blocks with pins on their edges, nets that are mostly local, and a ring of pads. */
export function generateBlocks(
  name: string,
  count: number,
  softShare: number,
  seed = 1,
): BlockDesign {
  const random = new Random(seed);
  const side = (): number => 10 * Math.round((SHORTEST_SIDE * SIDE_RANGE ** random.float()) / 10);
  const blocks = Array.from({ length: count }, (_, index): Block => {
    const hard = hardImplementation(side(), side());
    const own = random.float() < softShare ? softImplementation(hard.area, [0.5, 2]) : hard;
    return { name: `m${index}`, implementations: [own] };
  });
  const onEdge = (): Point => {
    const [along, edge] = [random.int(9) / 8 - 0.5, random.int(2) - 0.5];
    return random.int(2) === 0 ? [along, edge] : [edge, along];
  };
  const chip = Math.sqrt(1.2 * blocks.reduce((sum, b) => sum + b.implementations[0].area, 0));
  const pads = blocks.map((_, index): Pad => {
    const [x, y] = onEdge().map((share) => Math.round((share + 0.5) * chip));
    return { name: `p${index}`, x, y };
  });

  const wiring = new WiringBuilder();
  for (let net = 0; net < NETS_PER_BLOCK * count; net++) {
    wiring.openNet(`n${net}`);
    const first = net % count;
    wiring.addPin(first, ...onEdge());
    if (net < count) wiring.addPin(count + net, 0, 0);
    for (
      let sinks = net < count ? 0 : 1 + Math.floor(3 * random.float() ** 3);
      sinks > 0;
      sinks--
    ) {
      wiring.addPin((first + Math.floor(count ** (random.float() ** 2))) % count, ...onEdge());
    }
  }
  return { ...wiring.finish(), name, blocks, pads };
}
