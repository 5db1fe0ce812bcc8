import type { Trigger } from '../../domain/netlist/generic-cells.js';
import { invalidAt, quote, type TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';
import {
  isIdentifier,
  parseExpression,
  parseIdentifier,
  parsePrimary,
  parseRange,
} from './parse-expression.js';
import type { Assignment, Connection, Declaration, Expression, ModuleSyntax } from './syntax.js';

const LEXICON: Lexicon = {
  token:
    /[a-z_][\w$\u00c0-\uffff]*|\\\S+|(\d[\d_]* ?)?'s?[bodh] ?[\w?]+|\d[\d_.]*|"[^"\n]*"|<=|~[&|^]|\^~|&&|\|\|/iy,
  comments: [
    ['//', '\n'],
    ['/*', '*/'],
    ['(*', '*)'],
    ['`', '\n'],
  ],
};

const DIRECTIONS = ['input', 'output', 'inout'] as const;
const NET_TYPES = new Set(['wire', 'reg', 'tri', 'logic', 'signed', 'supply0', 'supply1']);
const IGNORED = new Set([
  'parameter',
  'localparam',
  'defparam',
  'specparam',
  'timeunit',
  'timeprecision',
]);
const BEHAVIOURAL = new Set([
  'begin',
  'function',
  'task',
  'generate',
  'genvar',
  'integer',
  'for',
  'if',
  'case',
  'else',
]);

/** The modules of a file. Of those that `isLeaf` picks by their header, the body is passed over. */
export function parseModules(
  file: TextFile,
  isLeaf: (header: ModuleSyntax) => boolean,
): ModuleSyntax[] {
  const scanner = new TokenScanner(file, LEXICON);
  const modules: ModuleSyntax[] = [];
  do {
    if (!scanner.acceptKeyword('module')) throw scanner.unexpected('"module"');
    const parser = new ModuleParser(scanner);
    const skips = isLeaf(parser.module);
    while (!scanner.acceptKeyword('endmodule')) {
      if (scanner.token === '' || scanner.token === 'module')
        throw scanner.unexpected('"endmodule"');
      if (skips) scanner.take();
      else parser.parseItem();
    }
    modules.push(parser.module);
  } while (scanner.token !== '');
  return modules;
}

class ModuleParser {
  readonly module: ModuleSyntax;

  /** Reads the header, up to its semicolon. */
  constructor(private readonly scanner: TokenScanner) {
    this.module = {
      place: scanner.place(),
      name: parseIdentifier(scanner, 'a module name'),
      portNames: [],
      declarations: new Map(),
      assignments: [],
      registers: [],
      initialValues: [],
      instances: [],
    };
    this.skipParameters();
    if (scanner.accept('(') && !scanner.accept(')')) {
      let head: DeclarationHead | undefined;
      scanner.list(() => {
        head = this.parseDeclarationHead() ?? head;
        this.module.portNames.push(head ? this.declare(head) : parseIdentifier(scanner, 'a port'));
      });
      scanner.expect(')');
    }
    scanner.expect(';');
  }

  parseItem(): void {
    const { scanner, module } = this;
    if (IGNORED.has(scanner.token)) scanner.skipPast(';');
    else if (scanner.accept('specify')) scanner.skipPast('endspecify');
    else if (scanner.acceptKeyword('always')) this.parseAlways();
    else if (scanner.acceptKeyword('initial')) {
      this.parseBlock(() => module.initialValues.push(this.parseUpdate()));
    } else if (!scanner.accept(';')) this.parseStatement();
  }

  private parseStatement(): void {
    const { scanner, module } = this;
    const head = this.parseDeclarationHead();
    if (head) scanner.list(() => this.declare(head));
    else if (scanner.acceptKeyword('assign')) {
      this.skipParameters();
      scanner.list(() => module.assignments.push(this.parseAssignment()));
    } else this.parseInstances();
    scanner.expect(';');
  }

  private parseDeclarationHead(): DeclarationHead | undefined {
    const { scanner } = this;
    const direction = DIRECTIONS.find((keyword) => scanner.acceptKeyword(keyword));
    const types: string[] = [];
    while (NET_TYPES.has(scanner.token.toLowerCase())) types.push(scanner.take().toLowerCase());
    if (!direction && types.length === 0) return undefined;
    return { direction, netType: types.at(0), range: parseRange(scanner) };
  }

  private declare({ direction, netType, range }: DeclarationHead): string {
    const { scanner, module } = this;
    const place = scanner.place();
    const name = parseIdentifier(scanner, 'a signal name');
    const earlier = module.declarations.get(name);
    if (earlier?.range && range && earlier.range.join() !== range.join()) {
      throw scanner.error(`${quote(name)} was declared before with other bits`);
    }
    module.declarations.set(name, {
      direction: direction ?? earlier?.direction,
      range: range ?? earlier?.range,
      place: earlier?.place ?? place,
    });
    const target: Expression = { kind: 'signal', name, place };
    if (netType?.startsWith('supply')) {
      module.assignments.push({
        target,
        value: { kind: 'constant', width: 1, digits: netType.slice(-1), place },
      });
    } else if (scanner.accept('=')) {
      const list = netType === 'reg' ? module.initialValues : module.assignments;
      list.push({ target, value: parseExpression(scanner) });
    }
    return name;
  }

  private parseAssignment(): Assignment {
    const target = parsePrimary(this.scanner);
    if (!this.scanner.accept('<=')) this.scanner.expect('=');
    this.skipParameters();
    return { target, value: parseExpression(this.scanner) };
  }

  /** One statement, or several between `begin` and `end`. */
  private parseBlock(statement: () => void): void {
    const isGroup = this.scanner.acceptKeyword('begin');
    do statement();
    while (isGroup && !this.scanner.acceptKeyword('end'));
  }

  /** Only plain storage: `always @(posedge c) q <= d;` and `always @* if (g) q <= d;`. */
  private parseAlways(): void {
    const { scanner } = this;
    scanner.expect('@');
    const bracketed = scanner.accept('(');
    let trigger: Trigger;
    let clock: Expression;
    if (scanner.accept('*')) {
      if (bracketed) scanner.expect(')');
      scanner.expect('if');
      scanner.expect('(');
      trigger = scanner.accept('!') || scanner.accept('~') ? 'low' : 'high';
      clock = parsePrimary(scanner);
    } else {
      if (scanner.acceptKeyword('posedge')) trigger = 'rising';
      else if (scanner.acceptKeyword('negedge')) trigger = 'falling';
      else
        throw scanner.unexpected(
          '"posedge" or "negedge" (other behaviour must be synthesised first)',
        );
      clock = parsePrimary(scanner);
    }
    if (!scanner.accept(')'))
      throw scanner.unexpected('")" (other behaviour must be synthesised first)');
    this.parseBlock(() => this.module.registers.push({ ...this.parseUpdate(), trigger, clock }));
  }

  /** `q <= d;`, or the `if` and `else` by which synthesis writes a reset or an enable of one `q`. */
  private parseUpdate(): Assignment {
    const { scanner } = this;
    if (!scanner.accept('if')) {
      this.refuseBehaviour();
      const assignment = this.parseAssignment();
      scanner.expect(';');
      return assignment;
    }
    const condition = parsePrimary(scanner);
    const { target, value } = scanner.nested(() => this.parseUpdate());
    const other = scanner.accept('else')
      ? scanner.nested(() => this.parseUpdate())
      : { target, value: target };
    const [mine, theirs] = [target, other.target].map(
      (part) => part.kind === 'signal' && [part.name, part.range].join(),
    );
    if (!mine || mine !== theirs)
      throw invalidAt(other.target.place, 'both branches must assign to one signal');
    return {
      target,
      value: { kind: 'choice', condition, operands: [value, other.value], place: condition.place },
    };
  }

  private parseInstances(): void {
    const { scanner } = this;
    this.refuseBehaviour();
    const place = scanner.place();
    const type = parseIdentifier(scanner, 'a declaration, an instance or "endmodule"');
    this.skipParameters();
    scanner.list(() => {
      const name = isIdentifier(scanner.token) ? parseIdentifier(scanner, 'a name') : undefined;
      scanner.expect('(');
      const connections = scanner.token === ')' ? [] : scanner.list(() => this.parseConnection());
      scanner.expect(')');
      this.module.instances.push({ type, name, connections, place });
    });
  }

  private parseConnection(): Connection {
    const { scanner } = this;
    const value = (): Expression | undefined =>
      scanner.token === ')' || scanner.token === ',' ? undefined : parseExpression(scanner);
    if (!scanner.accept('.')) return { value: value() };
    const pin = parseIdentifier(scanner, 'a pin name');
    scanner.expect('(');
    const connection = { pin, value: value() };
    scanner.expect(')');
    return connection;
  }

  private refuseBehaviour(): void {
    if (!BEHAVIOURAL.has(this.scanner.token)) return;
    throw this.scanner.error(
      `${quote(this.scanner.token)} is not structural Verilog; synthesise the design first`,
    );
  }

  /** Passes a delay or a parameter list: `#2`, `#(...)`. */
  private skipParameters(): void {
    const { scanner } = this;
    if (!scanner.accept('#')) return;
    let open = 0;
    do {
      const token = scanner.take();
      if (token === '') throw scanner.unexpected('")"');
      open += Number(token === '(') - Number(token === ')');
    } while (open > 0);
  }
}

interface DeclarationHead extends Omit<Declaration, 'place'> {
  readonly netType?: string;
}
