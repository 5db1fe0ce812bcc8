import { blockViolations, collisions, figure } from './check.js';
import { emptyFloorplan, setPose } from './floorplan.js';
import { fittingForms, formsOf, type Form } from './forms.js';
import { paddingOf, type FloorplanInstance } from './instance.js';

/** Why no floorplan can be legal, if that is plain from the numbers. */
export function whyInfeasible(instance: FloorplanInstance): string | undefined {
  return misplacedBlock(instance) ?? lackOfRoom(instance);
}

function misplacedBlock(instance: FloorplanInstance): string | undefined {
  const { blocks } = instance.design;
  const floorplan = emptyFloorplan(blocks.length);
  const preplaced: number[] = [];
  for (const [block, { name, fixed }] of blocks.entries()) {
    if (!fixed) continue;
    setPose(floorplan, block, fixed);
    preplaced.push(block);
    for (const violation of blockViolations(instance, floorplan, block)) {
      return `pre-placed ${violation}`;
    }
    if (fixed.x < 0 || fixed.y < 0) {
      return `pre-placed block ${name} reaches left of or below the origin`;
    }
  }
  for (const violation of collisions(instance, floorplan, preplaced)) {
    return `pre-placed ${violation}`;
  }
  return undefined;
}

function lackOfRoom(instance: FloorplanInstance): string | undefined {
  const { design, outline, halos, spacing } = instance;
  if (!outline) return undefined;
  const room = `the ${figure(outline.width)} x ${figure(outline.height)} outline`;
  let needed = 0;
  for (const block of design.blocks.keys()) {
    const [marginX, marginY] = paddingOf(instance.margins[block]).map((pad) => pad + spacing);
    const padded = (form: Form): number => leastPaddedArea(form, marginX, marginY);
    needed += Math.min(...formsOf(instance, block).map(padded));
  }
  const available = (outline.width + spacing) * (outline.height + spacing);
  if (needed > available * (1 + 1e-9)) {
    const margins = spacing > 0 || halos.flat().some(Boolean) ? ' with halos and spacing' : '';
    const percent = Number(((100 * needed) / available).toFixed(2));
    return `the blocks${margins} have a total area of ${figure(needed)}, ${percent}% of the ${figure(available)} in ${room}`;
  }
  const long = design.blocks.findIndex((_, block) => fittingForms(instance, block).length === 0);
  if (long < 0) return undefined;
  const [{ area, minWidth, maxWidth }] = formsOf(instance, long);
  const width = Math.min(maxWidth, Math.max(minWidth, Math.sqrt(area)));
  const halo = halos[long].some(Boolean) ? ' and a halo' : '';
  return `block ${design.blocks[long].name}, with sides ${figure(width)} x ${figure(area / width)}${halo}, is too long for ${room}`;
}

/** (w + mx)(A / w + my) is least at w = sqrt(A mx / my). */
function leastPaddedArea({ area, minWidth, maxWidth }: Form, mx: number, my: number): number {
  const width = Math.min(maxWidth, Math.max(minWidth, Math.sqrt((area * mx) / my) || 0));
  return (width + mx) * (area / width + my);
}
