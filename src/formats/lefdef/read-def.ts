import { Design } from '../../domain/design/design.js';
import type { LaidOut } from '../../domain/design/laid-out.js';
import { PhysicalDesign } from '../../domain/design/physical.js';
import { emptyPlan, type Plan } from '../../domain/design/plan.js';
import { viaNamed, wireRuleNamed } from '../../domain/design/shapes.js';
import { unescaped, type Statement, type Worded } from '../../domain/design/wording.js';
import { IntList } from '../../domain/int-list.js';
import { checkLimit } from '../../domain/limits.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { DefSource } from '../../domain/place/layout.js';
import { inUnits, type Technology } from '../../domain/place/technology.js';
import type { Reading } from '../../domain/reading.js';
import { stringPool } from '../text/string-pool.js';
import { invalidAt, quote, stemOf, suggestion, type TextFile } from '../text/text-file.js';
import { ComponentReader } from './def-components.js';
import { DefConnections } from './def-connections.js';
import { NetReader } from './def-nets.js';
import { readPin, type DefPin } from './def-pins.js';
import * as plans from './def-plan.js';
import { addPorts, type DefParts } from './def-ports.js';
import { DefScanner } from './def-scanner.js';
import { passStatement, readUnits } from './def-statements.js';
import type { WireContext } from './def-wires.js';
import { marksIn, type SpellingIndex } from './names.js';

export interface Def extends LaidOut {
  readonly source: DefSource;
}

/** A plan whose lists still grow. */
type OpenPlan = {
  -readonly [Key in keyof Plan]: Plan[Key] extends readonly (infer Item)[]
    ? Item[]
    : Plan[Key] extends ReadonlyMap<string, infer Value>
      ? Map<string, Value>
      : Plan[Key];
};

/** Reads a DEF as a design of the catalogue's masters, which must all have a macro. */
export function readDef(
  file: TextFile,
  catalogue: CellCatalogue,
  technology: Technology,
  reading: Reading,
): Def {
  return new DefReader(new DefScanner(file, reading), catalogue, technology).read();
}

class DefReader implements DefParts {
  readonly design: Design;
  readonly physical: PhysicalDesign;
  readonly connections: DefConnections;
  readonly nets: NetReader;
  private readonly plan = emptyPlan(0) as OpenPlan;
  private readonly statements: Statement[] = [];
  private readonly pins: DefPin[] = [];
  private readonly clauses = new IntList();
  private readonly components: ComponentReader;

  constructor(
    readonly scanner: DefScanner,
    catalogue: CellCatalogue,
    private readonly technology: Technology,
  ) {
    this.design = new Design(stemOf(scanner.source.name), catalogue);
    this.physical = new PhysicalDesign(this.plan, this.design.journal);
    this.components = new ComponentReader(scanner);
    this.connections = new DefConnections(scanner, this.design);
    const context = wireContext(this.plan, technology);
    this.nets = new NetReader(scanner, this.design, this.physical, this.connections, context);
  }

  read(): Def {
    const { scanner, design, physical, plan, technology } = this;
    const file = scanner.source;
    while (!scanner.at('END')) this.statement();
    const { end } = scanner;
    scanner.take();
    if (plan.unitsPerMicron === 0) throw scanner.error('the design has no UNITS DISTANCE MICRONS');
    scanner.expect('DESIGN');
    this.statements.push({ keyword: 'END', isModelled: false, text: `${file.text.slice(end)}\n` });
    if (!plan.die && plan.rows.length === 0)
      throw invalidAt({ file, offset: 0 }, 'the design has neither a DIEAREA nor a ROW');

    this.connections.finish(physical);
    addPorts(this, this.pins);
    physical.wording.statements = this.statements;
    physical.wording.delimiters = scanner.delimiters;
    design.layOut(physical);
    const hasFences = plan.regions.some(({ type }) => type === 'fence');
    const source = { text: file.text, clauses: this.clauses.toArray(), hasFences };
    return { design, physical, technology, source };
  }

  private statement(): void {
    const { scanner, statements } = this;
    const { end: start, offset } = scanner;
    const keyword = scanner.token === ';' ? scanner.take() : scanner.word('"END"').toUpperCase();
    const entry = this.entryReader(keyword);
    const closing = entry && scanner.section(keyword, entry);
    const isModelled = entry !== undefined || this.readModelled(keyword, start);
    if (!isModelled) this.pass(keyword);
    if (isModelled && statements.some((known) => known.isModelled && known.keyword === keyword))
      return;
    statements.push({
      keyword,
      isModelled,
      text: scanner.textFrom(start, isModelled ? offset : scanner.end),
      closing,
    });
  }

  /** False for a statement that is not written from the design, or that cannot be read. */
  private readModelled(keyword: string, start: number): boolean {
    const { scanner, plan } = this;
    const worded = <Value>(value: Value): Value & Worded => ({
      ...value,
      text: scanner.textFrom(start),
    });
    if (keyword === 'ROW') plan.rows.push(worded(plans.readRow(scanner, this.technology)));
    else if (keyword === 'TRACKS')
      return scanner.attempt('this TRACKS', () =>
        plan.tracks.push(worded(plans.readTracks(scanner))),
      );
    else if (keyword === 'GCELLGRID')
      return scanner.attempt('this GCELLGRID', () =>
        plan.gcells.push(worded(plans.readGcells(scanner))),
      );
    else if (keyword === 'DESIGN') {
      this.design.name = unescaped(scanner.word('a name'));
      scanner.skipPast(';');
    } else if (keyword === 'DIEAREA') {
      const corners = scanner.points();
      scanner.skipPast(';');
      plan.die = worded({ corners });
    } else return false;
    return true;
  }

  /** Reads a statement that is written back as it is. */
  private pass(keyword: string): void {
    const { scanner } = this;
    if (keyword === 'UNITS') this.plan.unitsPerMicron = readUnits(scanner);
    const isBrackets = keyword === 'BUSBITCHARS';
    if (isBrackets || keyword === 'DIVIDERCHAR') {
      const marks = marksIn(scanner.token, isBrackets ? 2 : 1);
      if (marks === undefined) scanner.warnUnused(`this ${keyword}`);
      else
        scanner.delimiters = {
          ...scanner.delimiters,
          [isBrackets ? 'brackets' : 'divider']: marks,
        };
    }
    passStatement(scanner, keyword);
  }

  private entryReader(keyword: string): ((start: number, dash: number) => void) | undefined {
    const { scanner, plan, technology, nets } = this;
    const listed =
      <Value>(read: (own: DefScanner) => Value, keep: (value: Value & Worded) => unknown) =>
      (start: number): unknown =>
        keep({ ...read(scanner), text: scanner.textFrom(start) });
    switch (keyword) {
      case 'COMPONENTS':
        return (start, dash) => this.addComponent(start, dash);
      case 'PINS':
        return (start) => this.addPin(start);
      case 'NETS':
        return (start) => nets.readOrdinary(start);
      case 'SPECIALNETS':
        return (start) => nets.readSpecial(start);
      case 'VIAS':
        return listed(plans.readVia, (via) => plan.vias.set(via.name, via));
      case 'NONDEFAULTRULES':
        return listed(plans.readWireRule, (rule) => plan.wireRules.set(rule.name, rule));
      case 'REGIONS':
        return listed(plans.readRegion, (region) => plan.regions.push(region));
      case 'GROUPS':
        return listed(plans.readGroup, (group) => plan.groups.push(group));
      case 'BLOCKAGES':
        return listed(
          () => plans.readBlockage(scanner, technology, plan.unitsPerMicron || 1),
          (blockage) => plan.blockages.push(blockage),
        );
      default:
        return undefined;
    }
  }

  /** Enters the name that comes next, which must be new. */
  private enter(index: SpellingIndex, id: number): void {
    const { scanner, design, pins } = this;
    if (index.add(scanner.token, id) !== id)
      throw scanner.error(`${quote(scanner.token)} is listed twice`);
    const count = design.instanceNames.length + pins.length + 1;
    if (count > scanner.reading.limits.vertices)
      checkLimit(scanner.reading.limits, 'vertices', count, { file: scanner.source.name });
  }

  private addComponent(start: number, dash: number): void {
    const { scanner, design, physical, technology, connections } = this;
    this.enter(connections.components, design.instanceNames.length);
    const component = this.components.read(start, dash);
    const { spelling, master, rules } = component;
    const type = technology.macros.has(master) ? design.catalogue.namedOrMacro(master) : undefined;
    if (type === undefined) {
      const hint = suggestion(master, technology.macros.keys());
      const reason = `${quote(master)} is not a macro of the LEF files${hint}`;
      throw invalidAt(scanner.placeAt(component.masterOffset), reason);
    }
    const instance = design.addInstance(unescaped(spelling), type);
    physical.setLocation(instance, component.location);
    if (rules) physical.instanceRules.set(instance, rules);
    physical.wording.instanceOrder.push(instance);
    physical.wording.instanceSpellings.push(spelling);
    physical.wording.components.push(component.wording);
    this.clauses.push(component.clauseStart);
    this.clauses.push(component.clauseEnd);
  }

  private addPin(start: number): void {
    const { scanner, connections, pins } = this;
    this.enter(connections.pins, pins.length);
    pins.push(readPin(scanner, start, (name) => viaNamed(name, this.plan, this.technology)));
  }
}

function wireContext(plan: Plan, technology: Technology): WireContext {
  const viaLayers = new Map<string, string[] | undefined>();
  return {
    shared: stringPool(),
    layersOf(name) {
      if (viaLayers.has(name)) return viaLayers.get(name);
      const layers = viaNamed(name, plan, technology)?.shapes.map(({ layer }) => layer);
      const metals =
        layers && [...new Set(layers)].filter((own) => technology.stack.get(own)?.type !== 'cut');
      viaLayers.set(name, metals);
      return metals;
    },
    widthOn: (layer, rule = '') =>
      wireRuleNamed(rule, plan, technology)?.layers.get(layer)?.width ??
      inUnits(technology.stack.get(layer)?.width ?? 0, plan.unitsPerMicron),
  };
}
