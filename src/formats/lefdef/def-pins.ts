import type { Location, Terminal } from '../../domain/design/physical.js';
import type { Direction, Use } from '../../domain/design/ports.js';
import { boxesOf } from '../../domain/place/geometry.js';
import { turned, type Shape, type Via } from '../../domain/place/layers.js';
import { quote } from '../text/text-file.js';
import type { DefScanner } from './def-scanner.js';
import type { Draft } from './scanner.js';

export interface DefPin {
  readonly spelling: string;
  readonly offset: number;
  net: string | undefined;
  direction: Direction;
  use: Use;
  readonly terminals: Terminal[];
  /** Its clauses but for its net, direction, shapes and place. */
  clauses: string;
  text: string;
}

const USES = ['signal', 'clock', 'power', 'ground'] as const;
const OTHER_USES = ['tieoff', 'analog', 'scan', 'reset'] as const;
const HARMLESS = /^(SPECIAL|NETEXPR|(SUPPLY|GROUND)SENSITIVITY|ANTENNA\w+|PROPERTY)$/;

/** What follows `USE`. The kinds that placement and timing do not tell apart are signals. */
export function readUse(scanner: DefScanner): Use {
  return scanner.choice(OTHER_USES) ? 'signal' : scanner.oneOf(USES);
}

/** Reads an entry of `PINS`. */
export function readPin(
  scanner: DefScanner,
  start: number,
  viaNamed: (name: string) => Via | undefined,
): DefPin {
  const pin: DefPin = {
    offset: scanner.offset,
    spelling: scanner.word('a name'),
    net: undefined,
    direction: 'inout',
    use: 'signal',
    terminals: [],
    clauses: '',
    text: '',
  };
  let terminal: { shapes: Shape[]; location: Location | undefined } | undefined;
  const open = (): NonNullable<typeof terminal> => {
    if (!terminal) pin.terminals.push((terminal = { shapes: [], location: undefined }));
    return terminal;
  };
  const add = (shapes: readonly Shape[]): void => {
    for (const shape of shapes) open().shapes.push(shape);
  };
  function readVia(): void {
    const via = viaNamed(scanner.token);
    if (!via) throw scanner.unexpected('a via');
    while (scanner.token !== '(') scanner.word('a point');
    const at = scanner.point();
    if (scanner.mayRepeat(via.shapes.length)) add(via.shapes.map((own) => turned(own, 0, at)));
  }
  function readDirection(): void {
    const direction = scanner.oneOf(['input', 'output', 'inout', 'feedthru']);
    pin.direction = direction === 'feedthru' ? 'inout' : direction;
  }

  scanner.clauses('a pin', (keyword, clauseStart) => {
    const location = scanner.location(keyword);
    if (location) open().location = location;
    else if (keyword === 'NET') pin.net = scanner.word('a net');
    else if (keyword === 'DIRECTION') scanner.optionalClause(keyword, readDirection);
    else if (keyword === 'PORT') terminal = undefined;
    else if (keyword === 'LAYER' || keyword === 'POLYGON') add(readShapes(scanner));
    else if (keyword === 'VIA') scanner.optionalClause(keyword, readVia);
    else if (keyword === 'UNPLACED') scanner.skipClause();
    else {
      if (keyword === 'USE') scanner.optionalClause(keyword, () => (pin.use = readUse(scanner)));
      else if (!HARMLESS.test(keyword)) scanner.warnUnused(`${quote(keyword)} of a pin`);
      scanner.skipClause();
      pin.clauses += ` ${scanner.textFrom(clauseStart)}`;
    }
    return true;
  });
  pin.text = scanner.textFrom(start);
  return pin;
}

function readShapes(scanner: DefScanner): Shape[] {
  const shape: Draft<Pick<Shape, 'layer' | 'spacing'>> = { layer: scanner.word('a layer') };
  while (scanner.token !== '(') {
    if (scanner.accept('SPACING')) shape.spacing = scanner.number('a spacing', 0);
    else scanner.word('a point');
  }
  return boxesOf(scanner.points()).map((box) => ({ ...shape, ...box }));
}
