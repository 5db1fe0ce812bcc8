import { IntList } from '../../../domain/int-list.js';

/** Vertices that change blocks together: one for a relocation, two for a swap, or a few more. */
export class Move {
  length = 0;
  /** Vertex, source and target of each step in turn. */
  private readonly steps = new IntList();

  vertex(step: number): number {
    return this.steps.items[3 * step];
  }

  from(step: number): number {
    return this.steps.items[3 * step + 1];
  }

  to(step: number): number {
    return this.steps.items[3 * step + 2];
  }

  clear(): void {
    this.length = this.steps.length = 0;
  }

  add(vertex: number, from: number, to: number): void {
    this.steps.push(vertex);
    this.steps.push(from);
    this.steps.push(to);
    this.length++;
  }

  has(vertex: number): boolean {
    for (let step = 0; step < this.length; step++) if (this.vertex(step) === vertex) return true;
    return false;
  }

  copyFrom(other: Move): void {
    this.clear();
    for (let step = 0; step < other.length; step++) {
      this.add(other.vertex(step), other.from(step), other.to(step));
    }
  }
}
