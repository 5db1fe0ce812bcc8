/** A tree of points in the plane. The first `terminals` are given; the rest are Steiner points. */
export class PointTree {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** A Steiner point that has been given up has no neighbours. */
  readonly neighbours: number[][] = [];
  private readonly stack: number[] = [];
  terminals = 0;

  clear(): this {
    // Popping keeps an array's storage, which setting its length to 0 would give up.
    while (this.x.pop() !== undefined) {
      this.y.pop();
      const around = this.neighbours[this.x.length];
      while (around.length > 0) around.pop();
    }
    this.terminals = 0;
    return this;
  }

  /** Terminals come first, and no two are alike. */
  addTerminal(x: number, y: number): void {
    this.terminals = this.addPoint(x, y) + 1;
  }

  addPoint(x: number, y: number): number {
    if (this.neighbours.length === this.x.length) this.neighbours.push([]);
    this.y.push(y);
    return this.x.push(x) - 1;
  }

  join(a: number, b: number): void {
    this.neighbours[a].push(b);
    this.neighbours[b].push(a);
  }

  part(a: number, b: number): void {
    drop(this.neighbours[a], b);
    drop(this.neighbours[b], a);
  }

  distance(a: number, b: number): number {
    return Math.abs(this.x[a] - this.x[b]) + Math.abs(this.y[a] - this.y[b]);
  }

  /** Takes a Steiner point out if it no longer branches, which never lengthens the tree. */
  dissolve(point: number): void {
    const around = this.neighbours[point];
    if (point < this.terminals || around.length > 2) return;
    const second = around.pop();
    const first = around.pop();
    if (second === undefined) return;
    drop(this.neighbours[second], point);
    if (first === undefined) {
      this.dissolve(second);
      return;
    }
    drop(this.neighbours[first], point);
    this.join(first, second);
  }

  /** Visits each edge, the end nearer to `root` first, and after the edge that leads to that end. */
  walk(root: number, visit: (near: number, far: number) => void): void {
    const { stack } = this;
    stack.push(-1, root);
    for (let point = stack.pop(); point !== undefined; point = stack.pop()) {
      const parent = stack.pop() ?? -1;
      if (parent >= 0) visit(parent, point);
      const around = this.neighbours[point];
      for (let at = 0; at < around.length; at++)
        if (around[at] !== parent) stack.push(point, around[at]);
    }
  }

  get length(): number {
    let length = 0;
    if (this.terminals > 0) this.walk(0, (near, far) => (length += this.distance(near, far)));
    return length;
  }
}

function drop(points: number[], point: number): void {
  points[points.indexOf(point)] = points[points.length - 1];
  points.pop();
}
