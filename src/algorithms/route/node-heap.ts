/** A binary heap of nodes by least key. A node may be in it more than once, each time with a cost. */
export class NodeHeap {
  size = 0;
  private keys = new Float32Array(1024);
  private costs = new Float32Array(1024);
  private nodes = new Int32Array(1024);

  get topNode(): number {
    return this.nodes[0];
  }

  get topCost(): number {
    return this.costs[0];
  }

  push(node: number, key: number, cost: number): void {
    if (this.size === this.nodes.length) this.grow();
    const { keys, costs, nodes } = this;
    let at = this.size++;
    while (at > 0 && keys[(at - 1) >> 1] > key) {
      const parent = (at - 1) >> 1;
      keys[at] = keys[parent];
      costs[at] = costs[parent];
      nodes[at] = nodes[parent];
      at = parent;
    }
    keys[at] = key;
    costs[at] = cost;
    nodes[at] = node;
  }

  pop(): void {
    const { keys, costs, nodes } = this;
    const last = --this.size;
    const key = keys[last];
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      costs[at] = costs[child];
      nodes[at] = nodes[child];
      at = child;
    }
    keys[at] = key;
    costs[at] = costs[last];
    nodes[at] = nodes[last];
  }

  private grow(): void {
    const { keys, costs, nodes, size } = this;
    (this.keys = new Float32Array(2 * size)).set(keys);
    (this.costs = new Float32Array(2 * size)).set(costs);
    (this.nodes = new Int32Array(2 * size)).set(nodes);
  }
}
