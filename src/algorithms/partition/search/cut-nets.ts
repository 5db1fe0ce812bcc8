import type { Random } from '../../random.js';

const ABSENT = -1;

/** The nets that are cut, as a set from which one can be drawn at random. */
export class CutNets {
  size = 0;
  private readonly nets: Int32Array;
  private readonly position: Int32Array;

  constructor(netCount: number) {
    this.nets = new Int32Array(netCount);
    this.position = new Int32Array(netCount).fill(ABSENT);
  }

  set(net: number, isCut: boolean): void {
    const { nets, position } = this;
    if (isCut === (position[net] !== ABSENT)) return;
    if (isCut) {
      position[net] = this.size;
      nets[this.size++] = net;
    } else {
      const last = nets[--this.size];
      nets[position[net]] = last;
      position[last] = position[net];
      position[net] = ABSENT;
    }
  }

  draw(random: Random): number {
    return this.nets[random.int(this.size)];
  }
}
