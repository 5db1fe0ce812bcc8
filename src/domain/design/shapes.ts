import { centreOf, SIDEWAYS, strokeBox, type Box } from '../place/geometry.js';
import { turned, type Shape, type Via, type WireRule } from '../place/layers.js';
import { inUnits, shapeInUnits, type Technology } from '../place/technology.js';
import type { Design } from './design.js';
import type { LaidOut } from './laid-out.js';
import type { PhysicalDesign, Terminal } from './physical.js';
import type { Plan } from './plan.js';
import type { Wire } from './wires.js';

/** The shapes of a port's terminal on the die; none while it has no place. */
export function terminalShapes({ shapes, location }: Terminal): Shape[] {
  return location ? shapes.map((shape) => turned(shape, location.orientation, location.at)) : [];
}

/** A via of the design's or else of its technology's, in database units. */
export function viaNamed(name: string, plan: Plan, technology: Technology): Via | undefined {
  const given = technology.vias.get(name);
  if (plan.vias.has(name) || !given) return plan.vias.get(name);
  return { ...given, shapes: given.shapes.map((own) => shapeInUnits(own, plan.unitsPerMicron)) };
}

/** The same for a rule of wires. */
export function wireRuleNamed(
  name: string,
  { wireRules, unitsPerMicron }: Plan,
  technology: Technology,
): WireRule | undefined {
  const given = technology.wireRules.get(name);
  if (wireRules.has(name) || !given) return wireRules.get(name);
  const layers: [string, { width: number; spacing?: number }][] = [...given.layers].map(
    ([layer, { width, spacing }]) => [
      layer,
      {
        width: inUnits(width, unitsPerMicron),
        spacing: spacing === undefined ? undefined : inUnits(spacing, unitsPerMicron),
      },
    ],
  );
  return { ...given, layers: new Map(layers) };
}

/** Where a design's metal lies on the die, in database units. What has no place has no shapes. */
export class Shapes {
  private readonly vias = new Map<string, readonly Shape[]>();
  private readonly design: Design;
  private readonly physical: PhysicalDesign;
  private readonly technology: Technology;

  /** Of vias and instances, only the shapes on a layer that it `keeps` are given. */
  constructor(
    { design, physical, technology }: LaidOut,
    private readonly keeps = (_layer: string): boolean => true,
  ) {
    this.design = design;
    this.physical = physical;
    this.technology = technology;
  }

  boxOf(instance: number): Box | undefined {
    const location = this.physical.locationOf(instance);
    const { macro } = this.design.masterOf(instance);
    if (!location || !macro) return undefined;
    const size = [macro.width, macro.height].map((length) => this.scaled(length));
    if (location.orientation & SIDEWAYS) size.reverse();
    const [left, bottom] = location.at;
    return { left, bottom, right: left + size[0], top: bottom + size[1] };
  }

  /** The shapes of each of a pin's ports. */
  ofPin(pin: number): Shape[][] {
    const instance = this.design.instanceOf(pin);
    const { name } = this.design.masterPinOf(pin);
    const ports = this.design.masterOf(instance).macro?.pins.get(name)?.ports ?? [];
    return ports.map((shapes) => this.onDie(instance, shapes));
  }

  /** The shapes of each of a port's terminals. */
  ofPort(port: number): Shape[][] {
    return this.physical.terminals.get(port)?.map(terminalShapes) ?? [];
  }

  obstructionsOf(instance: number): Shape[] {
    return this.onDie(instance, this.design.masterOf(instance).macro?.obstructionShapes ?? []);
  }

  ruleOf(net: number): WireRule | undefined {
    const name = this.physical.netRules.get(net)?.rule;
    return name === undefined
      ? undefined
      : wireRuleNamed(name, this.physical.plan, this.technology);
  }

  /** The ordinary wires of a net, with their vias. */
  ofRoute(net: number): Shape[] {
    const rule = this.ruleOf(net);
    return (
      this.physical.routes.get(net)?.wires.flatMap((wire) => this.ofWire(wire, 0.5, rule)) ?? []
    );
  }

  ofSpecialNet(net: number): Shape[] {
    const wires = this.physical.specialNets.get(net)?.route.wires ?? [];
    return wires.flatMap((wire) => this.ofWire(wire, 0));
  }

  /** `reach` is a segment's usual one, as a share of its width. */
  private ofWire(wire: Wire, reach: number, rule?: WireRule): Shape[] {
    if (wire.kind === 'patch') {
      const { layer, left, bottom, right, top } = wire;
      return [{ layer, left, bottom, right, top }];
    }
    if (wire.kind === 'via') {
      const shapes =
        this.vias.get(wire.via) ??
        this.kept(viaNamed(wire.via, this.physical.plan, this.technology)?.shapes ?? []);
      this.vias.set(wire.via, shapes);
      return shapes.map((shape) => turned(shape, wire.orientation, wire.at));
    }
    const { layer, from, to } = wire;
    const width =
      wire.width ??
      rule?.layers.get(layer)?.width ??
      this.scaled(this.technology.stack.get(layer)?.width ?? 0);
    const ends = [wire.reach?.[0] ?? reach * width, wire.reach?.[1] ?? reach * width] as const;
    return width > 0 ? [{ layer, ...strokeBox(from, to, width, ends) }] : [];
  }

  private onDie(instance: number, shapes: readonly Shape[]): Shape[] {
    const box = this.boxOf(instance);
    const location = this.physical.locationOf(instance);
    if (!box || !location) return [];
    const { unitsPerMicron } = this.physical.plan;
    return this.kept(shapes).map((shape) =>
      turned(shapeInUnits(shape, unitsPerMicron), location.orientation, centreOf(box)),
    );
  }

  private kept(shapes: readonly Shape[]): Shape[] {
    return shapes.filter(({ layer }) => this.keeps(layer));
  }

  private scaled(microns: number): number {
    return inUnits(microns, this.physical.plan.unitsPerMicron);
  }
}
