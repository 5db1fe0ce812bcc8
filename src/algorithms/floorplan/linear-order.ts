import { cellsOf, type BlockDesign } from '../../domain/floorplan/design.js';

/** For each block, the nets that it is on. */
export function netsOfBlocks(design: BlockDesign): number[][] {
  const nets = design.blocks.map((): number[] => []);
  for (let net = 0; net < design.netCount; net++) {
    for (const cell of cellsOf(design, net)) nets.at(cell)?.push(net);
  }
  return nets;
}

/**
 * Orders the blocks so that few nets cross between any two neighbours (Kang, 1983). The next block
 * is the one that terminates most nets less those that it starts; ties go to most terminated, then
 * most continuing, then fewest nets. Nets that join fewer than two blocks do not count.
 */
export function linearOrder(design: BlockDesign, seed: number): number[] {
  const count = design.blocks.length;
  const members = design.netNames.map((_, net) => cellsOf(design, net).filter((c) => c < count));
  const nets = netsOfBlocks(design).map((own) => own.filter((net) => members[net].length > 1));
  const waiting = members.map(({ length }) => length);
  const terminated = new Int32Array(count);
  const started = Int32Array.from(nets, ({ length }) => length);
  const continuing = (block: number): number =>
    nets[block].length - started[block] - terminated[block];
  const advantage = (a: number, b: number): number =>
    terminated[a] - started[a] - (terminated[b] - started[b]) ||
    terminated[a] - terminated[b] ||
    continuing(a) - continuing(b) ||
    nets[b].length - nets[a].length;

  const order: number[] = [];
  const rest = new Set(nets.keys());
  for (let next = seed; next >= 0;) {
    order.push(next);
    rest.delete(next);
    for (const net of nets[next]) {
      if (waiting[net]-- === members[net].length)
        for (const block of members[net]) started[block]--;
      if (waiting[net] === 1) for (const block of members[net]) terminated[block]++;
    }
    next = -1;
    for (const block of rest) if (next < 0 || advantage(block, next) > 0) next = block;
  }
  return order;
}
