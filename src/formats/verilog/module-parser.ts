import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import { invalidAt, quote, warnAt, type Place } from '../text/text-file.js';
import { parseAlways, parseAssignment, parseInitial } from './parse-always.js';
import { parseExpression, parseRange } from './parse-expression.js';
import { isIdentifier, type VerilogScanner } from './scanner.js';
import type { Connection, Declaration, InstanceSyntax, ModuleSyntax, Signal } from './syntax.js';

const DIRECTIONS = ['input', 'output', 'inout'] as const;
/** These, like the directions, may be in any case. */
const NET_TYPES = new Set(['wire', 'reg', 'tri', 'logic', 'signed', 'supply0', 'supply1']);
const PLAIN_WIRES = new Set(['uwire', 'vectored', 'scalared', 'unsigned']);
const OF_NO_CONSEQUENCE = new Set(['specparam', 'timeunit', 'timeprecision']);

const BEHAVIOURAL =
  /^(always_comb|begin|case|else|for|function|generate|genvar|if|integer|real|task|time|triand|trior|wand|wor)$/;
const PULLED_WIRES = /^tri(0|1|reg)$/;
const STRENGTH = /^(supply|strong|pull|weak|highz)[01]$/;

interface DeclarationHead extends Omit<Declaration, 'place'> {
  readonly netType?: string;
}

/** Fills in one module, from just after its name up to its `endmodule`. */
export class ModuleParser {
  constructor(
    private readonly scanner: VerilogScanner,
    private readonly module: ModuleSyntax,
    private readonly reading: Reading,
  ) {}

  parseHeader(): void {
    const { scanner, module } = this;
    this.noteParameters(scanner.parameters());
    if (scanner.accept('(') && !scanner.accept(')')) {
      let head: DeclarationHead | undefined;
      scanner.list(() => {
        head = this.parseDeclarationHead() ?? head;
        const { pin, value } = head ? { value: this.declare(head) } : this.parseConnection();
        const isWhole = value?.kind === 'signal' && !value.range;
        module.ports.push({ pin: pin ?? (isWhole ? value.name : undefined), value });
      });
      scanner.expect(')');
    }
    scanner.expect(';');
  }

  parseBody(): void {
    const { scanner, module } = this;
    for (let { token } = scanner; token.toLowerCase() !== 'endmodule'; { token } = scanner) {
      if (token === '' || token === 'module')
        throw scanner.error('expected "endmodule" before this');
      if (OF_NO_CONSEQUENCE.has(token)) scanner.skipPast(';');
      else if (token === 'specify') scanner.skipPast('endspecify');
      else if (token === 'parameter' || token === 'localparam')
        this.noteParameters(scanner.textUntil(';'));
      else if (scanner.accept('defparam')) scanner.list(() => this.parseOverride());
      else if (/^always(_ff|_latch)?$/i.test(token)) {
        for (const register of parseAlways(scanner, scanner.take() === 'always_latch'))
          module.registers.push(register);
      } else if (scanner.acceptKeyword('initial')) {
        for (const assignment of parseInitial(scanner)) module.initialValues.push(assignment);
      } else if (!scanner.accept(';')) this.parseStatement();
    }
  }

  /** Parameters count only where they are used, and that takes synthesis. */
  private noteParameters(text = ''): void {
    for (const [, name] of text.matchAll(/\b([a-z_][\w$]*) ?=(?!=)/gi))
      this.module.parameterNames.add(name);
  }

  private parseOverride(): void {
    const { scanner, module } = this;
    const place = scanner.place();
    const text = scanner.textUntil(',', ';');
    const [, instance, name, value] = /^\\?(\S+?) *\. ?(\w+) ?= ?(.*)/.exec(text) ?? [];
    if (!name) warnAt(this.reading, place, 'this defparam names no instance, and is left out');
    else
      module.overrides.set(instance, [
        ...(module.overrides.get(instance) ?? []),
        `.${name}(${value})`,
      ]);
  }

  private parseStatement(): void {
    const { scanner, module } = this;
    const head = this.parseDeclarationHead();
    if (head) scanner.list(() => this.declare(head));
    else if (scanner.acceptKeyword('assign')) {
      this.skipStrength();
      scanner.parameters();
      scanner.list(() => module.assignments.push(parseAssignment(scanner)));
    } else this.parseInstances();
    scanner.expect(';');
  }

  private parseDeclarationHead(): DeclarationHead | undefined {
    const { scanner } = this;
    const word = scanner.token.toLowerCase();
    const direction = DIRECTIONS.find((keyword) => keyword === word);
    if (!direction && !NET_TYPES.has(word) && !PLAIN_WIRES.has(scanner.token)) return undefined;
    const attributes = scanner.attributes();
    if (direction) scanner.take();
    const types: string[] = [];
    while (NET_TYPES.has(scanner.token.toLowerCase()) || PLAIN_WIRES.has(scanner.token))
      types.push(scanner.take().toLowerCase());
    this.refuseBehaviour();
    this.skipStrength();
    const range = parseRange(scanner);
    scanner.parameters();
    return {
      direction,
      netType: types.at(0),
      isSigned: types.includes('signed'),
      range,
      attributes,
    };
  }

  private declare(head: DeclarationHead): Signal {
    const { scanner, module } = this;
    const { netType } = head;
    const place = scanner.place();
    const name = scanner.identifier('a signal name');
    if (head.isSigned || (head.direction ?? head.range ?? head.attributes))
      this.describe(name, head, place);
    else module.plainWires.push(name);
    const target: Signal = { kind: 'signal', name, place };
    if (netType?.startsWith('supply')) {
      const digits = netType.slice(-1);
      module.assignments.push({
        target,
        value: { kind: 'constant', width: 1, digits, place },
        level: this.reading.edition > FIRST_EDITION ? (Number(digits) as 0 | 1) : undefined,
      });
    } else if (scanner.accept('=')) {
      const list = netType === 'reg' ? module.initialValues : module.assignments;
      list.push({ target, value: parseExpression(scanner) });
    }
    return target;
  }

  /** A port may be declared again as a wire or a `reg`. */
  private describe(name: string, head: DeclarationHead, place: Place): void {
    const { direction, isSigned, range, attributes } = head;
    const { declarations } = this.module;
    const earlier = declarations.get(name);
    if (earlier?.range && range && JSON.stringify(earlier.range) !== JSON.stringify(range))
      throw invalidAt(place, `${quote(name)} was declared before with other bits`);
    if (earlier?.direction && direction && earlier.direction !== direction) {
      const reason = `${quote(name)} is declared ${earlier.direction} and then ${direction}, which counts`;
      warnAt(this.reading, place, reason, 'two directions');
    }
    declarations.set(name, {
      direction: direction ?? earlier?.direction,
      range: range ?? earlier?.range,
      isSigned: isSigned === true || earlier?.isSigned,
      attributes: attributes ?? earlier?.attributes,
      place: earlier?.place ?? place,
    });
  }

  private parseInstances(): void {
    const { scanner } = this;
    this.refuseBehaviour();
    const [place, attributes] = [scanner.place(), scanner.attributes()];
    const type = scanner.commonIdentifier('a declaration, an instance or "endmodule"');
    const parameters = scanner.parameters();
    scanner.list(() => {
      let { name, range } = this.openInstance();
      if (STRENGTH.test(scanner.token)) {
        this.finishStrength();
        scanner.parameters();
        ({ name, range } = this.openInstance());
      }
      const connections = scanner.token === ')' ? [] : scanner.list(() => this.parseConnection());
      // Generators leave a comma after the last named connection.
      const last = connections.at(-1);
      if (connections.at(0)?.pin !== undefined && last?.pin === undefined && !last?.value)
        connections.pop();
      scanner.expect(')');
      this.module.instances.push({ type, name, range, connections, parameters, attributes, place });
    });
  }

  /** Up to and including the bracket before its connections. */
  private openInstance(): Pick<InstanceSyntax, 'name' | 'range'> {
    const { scanner } = this;
    const name = isIdentifier(scanner.token) ? scanner.identifier('a name') : undefined;
    const range = parseRange(scanner);
    scanner.expect('(');
    return { name, range };
  }

  private parseConnection(): Connection {
    const { scanner } = this;
    const plain = scanner.plainConnection();
    if (plain) return plain;
    if (!scanner.accept('.')) return { value: this.parseValue() };
    const place = scanner.place();
    const pin = scanner.commonIdentifier('a pin name');
    if (!scanner.accept('(')) return { pin, value: { kind: 'signal', name: pin, place } };
    const connection = { pin, value: this.parseValue() };
    scanner.expect(')');
    return connection;
  }

  private parseValue(): Connection['value'] {
    const { scanner } = this;
    return scanner.token === ')' || scanner.token === ',' ? undefined : parseExpression(scanner);
  }

  private refuseBehaviour(): void {
    const { scanner } = this;
    if (BEHAVIOURAL.test(scanner.token)) throw scanner.beyondNetlists();
    if (PULLED_WIRES.test(scanner.token))
      throw scanner.error(`no cell stands for a ${quote(scanner.token)} net; use a library cell`);
  }

  private skipStrength(): void {
    if (!this.scanner.accept('(')) return;
    if (!STRENGTH.test(this.scanner.token)) throw this.scanner.unexpected('a drive strength');
    this.finishStrength();
  }

  private finishStrength(): void {
    warnAt(this.reading, this.scanner.place(), 'a drive strength is left out');
    this.scanner.skipPast(')');
  }
}
