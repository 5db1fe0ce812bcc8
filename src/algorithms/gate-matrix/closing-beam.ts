import type { GateMatrix, GateOrder } from '../../domain/gate-matrix/matrix.js';
import { countOnes } from '../bits.js';
import type { Control } from '../control.js';

/** Nets finished one after another, each by laying all its gates that are not yet laid. */
interface Prefix {
  /** The nets that have begun, as bits. It decides which can be finished at no cost. */
  readonly opened: Int32Array;
  /** The net that was finished last, and what came before. */
  readonly net: number;
  readonly parent?: Prefix;
}

interface Extension {
  readonly parent: Prefix;
  readonly net: number;
}

/**
 * Beam search over the order in which nets are finished, which always holds an optimal gate order
 * (Yanasse, 1997). To finish a net is to open its neighbours, the nets that share a gate with it.
 * A net whose neighbours are all open is finished at once (Chu and Stuckey, 2009), so a prefix is
 * known by its opened nets alone. Prefixes with equally many opened compete on their promise.
 */
export class ClosingBeam {
  private readonly words: number;
  /** The neighbours of net `n`, itself included, as bits from `n * words`. */
  private readonly neighbours: Int32Array;
  private readonly nets: readonly number[];
  private readonly scratch: Int32Array;

  constructor(
    private readonly matrix: GateMatrix,
    /** The most nets that are tried after one prefix: those that open fewest. */
    private readonly branches = Infinity,
  ) {
    const { gatesOf, netsOf } = matrix;
    const words = (this.words = Math.ceil(gatesOf.length / 32));
    this.nets = [...gatesOf.keys()].filter((net) => gatesOf[net].length > 0);
    this.neighbours = new Int32Array(gatesOf.length * words);
    this.scratch = new Int32Array(words);
    for (const nets of netsOf) {
      this.scratch.fill(0);
      for (const net of nets) this.scratch[net >> 5] |= 1 << net;
      for (const net of nets) {
        for (let word = 0; word < words; word++)
          this.neighbours[net * words + word] |= this.scratch[word];
      }
    }
  }

  /** An order on at most `tracks` tracks, if a beam of this width finds one before the run stops. */
  search(tracks: number, width: number, control: Control): GateOrder | undefined {
    const total = this.nets.length;
    const waiting = Array.from({ length: total + 1 }, (): Extension[] => []);
    const missing = new Int32Array(this.matrix.gatesOf.length);
    let layer: Prefix[] = [{ opened: new Int32Array(this.words), net: -1 }];
    for (let count = 0; count < total; count++) {
      const ranked = layer
        .map((prefix) => ({ prefix, ...this.assess(prefix, missing), luck: control.random.bits() }))
        .sort((a, b) => b.promise - a.promise || a.luck - b.luck);
      for (const { prefix, closed } of ranked.slice(0, width)) {
        if (control.shouldStop()) return undefined;
        this.assess(prefix, missing);
        const fitting = this.nets.filter(
          (net) => missing[net] > 0 && count + missing[net] - closed <= tracks,
        );
        if (fitting.length > this.branches)
          fitting.sort((a, b) => missing[a] - missing[b]).length = this.branches;
        for (const net of fitting) waiting[count + missing[net]].push({ parent: prefix, net });
      }
      layer = this.distinct(waiting[count + 1].splice(0));
    }
    return layer.length > 0 ? this.orderOf(layer[0]) : undefined;
  }

  /**
   * Fills in how many neighbours each net lacks. The promise of a prefix counts its finished nets,
   * and the others in part, by how near they are.
   */
  private assess({ opened }: Prefix, missing: Int32Array): { closed: number; promise: number } {
    const { words, neighbours } = this;
    let closed = 0;
    let promise = 0;
    for (const net of this.nets) {
      let lacking = 0;
      for (let word = 0; word < words; word++)
        lacking += countOnes(neighbours[net * words + word] & ~opened[word]);
      missing[net] = lacking;
      if (lacking === 0) closed++;
      promise += 1 / (1 + lacking);
    }
    return { closed, promise };
  }

  /** The different prefixes that extensions give. A rare clash of hashes only narrows the beam. */
  private distinct(extensions: readonly Extension[]): Prefix[] {
    const { words, neighbours, scratch } = this;
    const seen = new Set<number>();
    const prefixes: Prefix[] = [];
    for (const { parent, net } of extensions) {
      let hash = 0;
      for (let word = 0; word < words; word++) {
        scratch[word] = parent.opened[word] | neighbours[net * words + word];
        hash = Math.imul(hash ^ scratch[word], 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      if (seen.has(hash)) continue;
      seen.add(hash);
      prefixes.push({ opened: scratch.slice(), net, parent });
    }
    return prefixes;
  }

  private orderOf(last: Prefix): GateOrder {
    const { gatesOf, netsOf } = this.matrix;
    const steps: Prefix[] = [];
    for (let prefix = last; prefix.parent; prefix = prefix.parent) steps.unshift(prefix);
    const missing = new Int32Array(gatesOf.length);
    const order = steps.flatMap((prefix) => {
      this.assess(prefix, missing);
      return [prefix.net, ...this.nets.filter((net) => missing[net] === 0)].flatMap((net) => [
        ...gatesOf[net],
      ]);
    });
    return Int32Array.from(new Set([...order, ...netsOf.keys()]));
  }
}
