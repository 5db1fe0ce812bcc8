/** Records how to take edits back. It records nothing until a `mark` asks for that. */
export class Journal {
  private steps: (() => void)[] | undefined;

  /** An edit need not make its undoing while this is false. */
  get isRecording(): boolean {
    return this.steps !== undefined;
  }

  record(undo: () => void): void {
    this.steps?.push(undo);
  }

  /** A point to come back to. */
  mark(): number {
    return (this.steps ??= []).length;
  }

  /** Takes back every edit since `mark`, the latest first. */
  undo(mark: number): void {
    const { steps = [] } = this;
    this.steps = undefined;
    for (const step of steps.splice(mark).reverse()) step();
    this.steps = steps;
  }

  /** Keeps every edit so far, and stops recording. */
  commit(): void {
    this.steps = undefined;
  }

  /** The result of `work`, whose edits are then taken back. */
  trial<Result>(work: () => Result): Result {
    const { isRecording } = this;
    const mark = this.mark();
    try {
      return work();
    } finally {
      this.undo(mark);
      if (!isRecording) this.commit();
    }
  }
}
