import type { Design } from '../../domain/design/design.js';
import { USUAL_DELIMITERS, withDivider, type Delimiters } from '../../domain/design/wording.js';
import { spelling } from './names.js';

/**
 * How a DEF of a design spells its names: as the DEF that it came from did, and else so that they
 * read back the same. Route guides must spell nets so too.
 */
export class Spellings {
  readonly delimiters: Delimiters;
  private readonly instances: readonly string[];
  private readonly nets: readonly string[];
  private readonly ports: readonly string[];
  private readonly pins = new Map<string, string>();

  constructor(design: Design) {
    const wording = design.physical?.wording;
    const { instanceNames, netNames, netDetails, ports } = design;
    this.delimiters = wording?.delimiters ?? USUAL_DELIMITERS;
    // An instance of an array is named like a bit, but is none.
    this.instances = this.spell(
      instanceNames,
      (id) => wording?.instanceSpellings[id],
      () => false,
    );
    const bits = new Set(
      ports.filter(({ bus, name, net }) => bus && netNames[net] === name).map(({ net }) => net),
    );
    this.nets = this.spell(
      netNames,
      (id) => wording?.netSpellings[id],
      (id) => bits.has(id) || netDetails.get(id)?.bus !== undefined,
    );
    this.ports = this.spell(
      ports.map(({ name }) => name),
      (id) => wording?.ports.get(id)?.spelling,
      (id) => ports[id].bus !== undefined,
    );
  }

  instance(instance: number): string {
    return this.instances[instance];
  }

  net(net: number): string {
    return this.nets[net];
  }

  port(port: number): string {
    return this.ports[port];
  }

  /** Of a macro's pin. */
  pin(name: string): string {
    const spelt = this.pins.get(name) ?? spelling(name, true, this.delimiters);
    this.pins.set(name, spelt);
    return spelt;
  }

  /** Of anything else. */
  plain(name: string): string {
    return spelling(name, false, this.delimiters);
  }

  /**
   * The levels of a new name are parted by the DEF's own divider, as its groups expect. Names that
   * would be spelt alike, as only odd ones can be, are told apart by underscores.
   */
  private spell(
    names: readonly string[],
    given: (id: number) => string | undefined,
    isBit: (id: number) => boolean,
  ): string[] {
    const spellings = names.map((_, id) => given(id));
    if (spellings.every((spelt) => spelt !== undefined)) return spellings;
    const taken = new Set(spellings);
    return spellings.map((known, id) => {
      if (known !== undefined) return known;
      const name = withDivider(names[id], this.delimiters);
      let spelt = spelling(name, isBit(id), this.delimiters);
      while (taken.has(spelt)) spelt += '_';
      taken.add(spelt);
      return spelt;
    });
  }
}
