/** The numbers below a count, in sets that can be merged. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count);
    for (let item = 0; item < count; item++) this.parent[item] = item;
  }

  /** One member, the same for all of a set. */
  rootOf(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  /** Says whether the two were apart. */
  join(a: number, b: number): boolean {
    const first = this.rootOf(a);
    const second = this.rootOf(b);
    this.parent[first] = second;
    return first !== second;
  }
}
