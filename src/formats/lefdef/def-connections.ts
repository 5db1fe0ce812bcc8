import { NONE, type Design } from '../../domain/design/design.js';
import type { PhysicalDesign } from '../../domain/design/physical.js';
import { fitsPattern, isPattern, unescaped } from '../../domain/design/wording.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { invalidAt, quote, suggestion } from '../text/text-file.js';
import type { DefScanner } from './def-scanner.js';
import { SpellingIndex, nameSpelt } from './names.js';

/** A `( component pin )` as it is spelt. */
export interface End {
  readonly net: number;
  readonly owner: string;
  readonly pin: string;
  readonly offset: number;
  /** Its place among those of its net. */
  readonly rank: number;
  readonly isSpecial: boolean;
}

/** Joins the pins that a DEF's nets name, whatever the order of its sections. */
export class DefConnections {
  readonly components = new SpellingIndex();
  readonly pins = new SpellingIndex();
  /** For each of the `PINS` that a net lists, where it does. */
  readonly pinEnds = new Map<number, End>();
  private readonly waiting: End[] = [];
  /** For each master, the places of its pins by their spelling. */
  private readonly places: (Map<string, number> | undefined)[] = [];

  constructor(
    private readonly scanner: DefScanner,
    private readonly design: Design,
  ) {}

  add(end: End): void {
    const isPlain = !end.isSpecial && end.owner !== 'PIN' && end.owner !== '*';
    const instance = isPlain ? this.components.find(end.owner) : undefined;
    if (instance === undefined) this.waiting.push(end);
    else this.connect(instance, end);
  }

  /** A pin that a net names is on that net, whatever pattern it also fits. */
  finish({ wording }: PhysicalDesign): void {
    // The first edition knew neither special nets nor patterns.
    const isFirst = this.scanner.reading.edition === FIRST_EDITION;
    const ends = this.waiting.filter(
      ({ owner, isSpecial }) => !isFirst || !(isSpecial || owner === '*'),
    );
    const patterns = ends.filter((end) => !this.resolve(end));
    for (const end of patterns) {
      const pattern = unescaped(end.owner);
      wording.instanceOrder.forEach((instance) => {
        if (pattern !== '*' && !fitsPattern(this.design.instanceNames[instance], pattern)) return;
        const pin = this.pinOf(instance, end.pin);
        if (pin !== NONE && this.design.netOf(pin) === NONE) this.design.connect(pin, end.net);
      });
    }
  }

  /** False for a pattern. */
  private resolve(end: End): boolean {
    const { owner, pin } = end;
    const instance = owner === '*' ? undefined : this.components.find(owner);
    const isKeyword = owner === 'PIN' || (instance === undefined && owner.toUpperCase() === 'PIN');
    const port = isKeyword ? this.pins.find(pin) : undefined;
    if (port !== undefined) {
      if (!this.pinEnds.has(port)) this.pinEnds.set(port, end);
      else if (this.pinEnds.get(port)?.net !== end.net) this.warnOfSecondNet(end);
    } else if (instance !== undefined) this.connect(instance, end);
    else if (isPattern(owner)) return false;
    else if (isKeyword) this.fail(end, pin, 'among the PINS', this.pins.spellings);
    else if (owner.toUpperCase() !== 'VPIN')
      this.fail(end, owner, 'among the COMPONENTS', this.components.spellings);
    return true;
  }

  private connect(instance: number, end: End): void {
    const { design } = this;
    const pin = this.pinOf(instance, end.pin);
    if (pin === NONE) {
      const { name, macro } = design.masterOf(instance);
      this.fail(end, end.pin, `a pin of ${name}`, macro?.pins.keys() ?? []);
    } else if (design.netOf(pin) === NONE) design.connect(pin, end.net);
    else if (design.netOf(pin) !== end.net) this.warnOfSecondNet(end);
  }

  private pinOf(instance: number, spelt: string): number {
    const { design } = this;
    const places = (this.places[design.typeOf(instance)] ??= new Map<string, number>());
    let place = places.get(spelt);
    if (place === undefined) {
      const { pins, macro } = design.masterOf(instance);
      const bare = spelt.replaceAll('\\', '');
      const name = [spelt, bare, bare.replace(/<(\d+)>$/, '[$1]')]
        .map((own) => nameSpelt(own, this.scanner.delimiters))
        .find((own) => macro?.pins.has(own));
      places.set(spelt, (place = pins.findIndex((pin) => pin.name === name)));
    }
    return place < 0 ? NONE : design.firstPin(instance) + place;
  }

  private warnOfSecondNet({ owner, pin, offset }: End): void {
    const reason = `the pin ${quote(`${owner} ${pin}`)} is on two nets, and counts only on the first`;
    this.scanner.warn(reason, 'two nets', this.scanner.placeAt(offset));
  }

  /** A special net is of use even without its connections. */
  private fail(end: End, spelt: string, where: string, known: Iterable<string>): void {
    const place = this.scanner.placeAt(end.offset);
    const reason = `${quote(unescaped(spelt))} is not ${where}`;
    if (end.isSpecial) this.scanner.warn(reason, 'special connection', place);
    else throw invalidAt(place, `${reason}${suggestion(spelt, known)}`);
  }
}
