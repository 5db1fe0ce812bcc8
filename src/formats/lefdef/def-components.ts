import type { InstanceRules, Location } from '../../domain/design/physical.js';
import { unescaped, type ComponentWording } from '../../domain/design/wording.js';
import type { DefScanner } from './def-scanner.js';
import type { Draft } from './scanner.js';

export interface DefComponent {
  readonly spelling: string;
  readonly master: string;
  readonly masterOffset: number;
  location: Location | undefined;
  rules: Draft<InstanceRules> | undefined;
  /** The clause that says where it is: empty, before the `;`, if there is none. */
  clauseStart: number;
  clauseEnd: number;
  wording: ComponentWording;
}

const HARMLESS = ['SOURCE', 'EEQMASTER', 'MASKSHIFT', 'PROPERTY', 'FOREIGN', 'GENERATE'];
const NO_WORDING: ComponentWording = { lead: '', before: '', after: '' };

/** Reads the entries of `COMPONENTS`. */
export class ComponentReader {
  private usual = NO_WORDING;

  constructor(private readonly scanner: DefScanner) {}

  read(start: number, dash: number): DefComponent {
    const { scanner } = this;
    const component: DefComponent = {
      spelling: scanner.word('a name'),
      masterOffset: scanner.offset,
      master: unescaped(scanner.word('a macro')),
      location: undefined,
      rules: undefined,
      clauseStart: -1,
      clauseEnd: -1,
      wording: NO_WORDING,
    };
    const named = scanner.end;
    scanner.clauses('a component', (keyword, at) => this.clause(component, keyword, at), HARMLESS);
    const hasClause = component.clauseStart >= 0;
    if (!hasClause) component.clauseStart = component.clauseEnd = scanner.end - 1;
    const lead = scanner.textFrom(start, dash);
    const before = scanner.textFrom(named, component.clauseStart);
    const after = hasClause ? scanner.textFrom(component.clauseEnd) : ' ;';
    const { usual } = this;
    if (lead !== usual.lead || before !== usual.before || after !== usual.after)
      this.usual = { lead, before, after };
    component.wording = this.usual;
    return component;
  }

  private clause(component: DefComponent, keyword: string, start: number): boolean {
    const { scanner } = this;
    const location = scanner.location(keyword);
    if (location ?? keyword === 'UNPLACED') {
      // Old writers give even an unplaced component a point.
      if (!location && scanner.token === '(') scanner.location('PLACED');
      component.location = location;
      component.clauseStart = start;
      component.clauseEnd = scanner.end;
      return true;
    }
    const distance = (): number => scanner.number('a distance', 0);
    if (keyword === 'HALO') {
      const isSoft = scanner.accept('SOFT');
      const halo = { left: distance(), bottom: distance(), right: distance(), top: distance() };
      (component.rules ??= {}).halo = { ...halo, isSoft };
    } else if (keyword === 'ROUTEHALO') {
      scanner.optionalClause(keyword, () => {
        (component.rules ??= {}).routeHalo = {
          distance: distance(),
          layers: [scanner.word('a layer'), scanner.word('a layer')],
        };
      });
    } else if (keyword === 'REGION' && scanner.token !== '(') {
      (component.rules ??= {}).region = unescaped(scanner.word('a region'));
    } else return false;
    return true;
  }
}
