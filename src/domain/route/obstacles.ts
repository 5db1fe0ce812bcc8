import type { LaidOut } from '../design/laid-out.js';
import { isSupply } from '../design/master.js';
import { Shapes } from '../design/shapes.js';
import { boxesBeside, boxesOf, grown, type Box } from '../place/geometry.js';
import { spacingOf, type Shape } from '../place/layers.js';
import { inUnits, type LayerShape, type Macro } from '../place/technology.js';

/** A wire may pass at exactly its spacing, so an obstacle keeps it off by a little less. */
const SLACK = 0.5;

/** An area that the middle of no wire of the usual width may enter. */
export interface Obstacle extends LayerShape {
  /** Set on the wire of an ordinary net, which takes tracks but does not shut that net in. */
  readonly isWire?: boolean;
}

/**
 * What a design's wires must keep off, on its lowest `layerCount` routing layers: what is not its die,
 * blockages, special nets, fixed wires, supply pins and obstructions. The standard cells' own metal
 * counts from the layer `cellsFrom` up.
 */
export function* obstaclesOf(
  laid: LaidOut,
  die: Box,
  layerCount: number,
  cellsFrom: number,
): Generator<Obstacle> {
  const { design, physical, technology } = laid;
  const { blockages, unitsPerMicron: units } = physical.plan;
  const layers = new Map(
    technology.layers.slice(0, layerCount).map(({ name }, layer) => [name, layer]),
  );
  const shapes = new Shapes(laid, (layer) => layers.has(layer));
  function* around(metal: readonly Shape[], from = 0, isWire?: boolean): Generator<Obstacle> {
    for (const shape of metal) {
      const layer = layers.get(shape.layer) ?? -1;
      const rules = layer < from ? undefined : technology.stack.get(shape.layer);
      if (!rules) continue;
      const width = Math.min(shape.right - shape.left, shape.top - shape.bottom);
      const spacing = shape.spacing ?? inUnits(spacingOf(rules, width / units), units);
      const reach = spacing + inUnits(rules.width ?? 0, units) / 2;
      const { left, bottom, right, top } = grown(shape, Math.max(0, reach - SLACK));
      yield { left, bottom, right, top, layer, isWire };
    }
  }

  const corners = physical.plan.die?.corners;
  for (const box of corners ? boxesBeside(boxesOf(corners), die) : [])
    for (const layer of layers.values()) yield { ...box, layer };
  for (const { layer, limit, spacing, boxes } of blockages) {
    if (layer !== undefined && !limit)
      yield* around(boxes.map((box) => ({ ...box, layer, spacing })));
  }
  for (const net of physical.specialNets.keys())
    yield* around(
      shapes.ofSpecialNet(net),
      0,
      physical.wording.netClauses[net] !== undefined && !isSupply(design.useOf(net)),
    );
  for (const [net, { wires }] of physical.routes) {
    if (wires.some(({ status }) => status !== 'routed'))
      yield* around(shapes.ofRoute(net), 0, true);
  }
  for (const [port, { use }] of design.ports.entries())
    if (isSupply(use)) yield* around(shapes.ofPort(port).flat());

  const highest = new Map<Macro, number>();
  for (const instance of design.instances()) {
    const { macro, pins } = design.masterOf(instance);
    if (!macro) continue;
    const from = macro.isCore ? cellsFrom : 0;
    if (!highest.has(macro)) highest.set(macro, highestLayerOf(macro, layers));
    if ((highest.get(macro) ?? 0) < from) continue;
    yield* around(shapes.obstructionsOf(instance), from);
    for (let first = design.firstPin(instance), pin = first; pin < design.endPin(instance); pin++) {
      const isSignal =
        macro.pins.get(pins[pin - first].name)?.use !== 'supply' || isOnSignalNet(laid, pin);
      if (!isSignal) yield* around(shapes.ofPin(pin).flat(), from);
    }
  }
}

function isOnSignalNet({ design }: LaidOut, pin: number): boolean {
  const net = design.netOf(pin);
  return net >= 0 && !isSupply(design.useOf(net));
}

/** Of its obstructions and supply pins; -1 if it has none. */
function highestLayerOf(
  { obstructionShapes, pins }: Macro,
  layers: ReadonlyMap<string, number>,
): number {
  const supplies = [...pins.values()].flatMap(({ use, ports }) =>
    use === 'supply' ? ports.flat() : [],
  );
  return [...obstructionShapes, ...supplies].reduce(
    (most, { layer }) => Math.max(most, layers.get(layer) ?? -1),
    -1,
  );
}
