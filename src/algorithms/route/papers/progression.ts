/** An arithmetic progression: its first term, last term and difference. */
export type Terms = readonly number[];

/** A parameter that steps through an arithmetic progression. */
export class Progression {
  value: number;
  private readonly first: number;
  readonly last: number;
  private readonly difference: number;

  constructor([first, last, difference]: Terms) {
    this.value = this.first = first;
    this.last = Math.max(first, last);
    this.difference = difference;
  }

  /** Goes to the next term, and from the last to the first. */
  cycle(): void {
    this.value =
      this.value >= this.last ? this.first : Math.min(this.last, this.value + this.difference);
  }

  /** Goes to the next term, and stays at the last. */
  climb(): void {
    this.value = Math.min(this.last, this.value + this.difference);
  }
}
