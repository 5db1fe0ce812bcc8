/** The work that a search may still do. It is counted and not timed, so a seed fixes where it ends. */
export class Allowance {
  constructor(
    private left: number,
    private readonly whole?: Allowance,
  ) {}

  get isSpent(): boolean {
    return this.left <= 0;
  }

  spend(work: number): void {
    this.left -= work;
    this.whole?.spend(work);
  }

  /** A share of what is left, which is spent from this one too. */
  part(share: number): Allowance {
    return new Allowance(share * this.left, this);
  }
}
