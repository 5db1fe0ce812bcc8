import { floorplanViolations } from '../../src/domain/floorplan/check.js';
import type { Floorplan, FloorplanInstance } from '../../src/sdk/index.js';

/** For an algorithm that takes up only a legal start. */
export function unlessLegal(
  { start }: { start: Floorplan | undefined },
  instance: FloorplanInstance,
): { start?: string } {
  const [violation] = start ? floorplanViolations(instance, start) : [];
  return violation ? { start: `because it is not legal: ${violation}` } : {};
}
