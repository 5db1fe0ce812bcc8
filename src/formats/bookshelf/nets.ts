import { checkLimit, type InputLimits } from '../../domain/limits.js';
import type { Wiring } from '../../domain/place/layout.js';
import { plainNames } from '../../domain/place/plain-names.js';
import { WiringBuilder } from '../../domain/place/wiring-builder.js';
import type { TextFile } from '../text/text-file.js';
import { BookshelfScanner } from './scanner.js';

/** The nodes that a `.nets` file may name. Sizes serve offsets given as `%50`, as for floorplans. */
export interface Nodes {
  readonly index: ReadonlyMap<string, number>;
  readonly width: ArrayLike<number>;
  readonly height: ArrayLike<number>;
}

/** Reads a `.nets` file. A net without a name is called `n` and its index. */
export function readNets(file: TextFile, nodes: Nodes, limits: InputLimits): Wiring {
  const scanner = new BookshelfScanner(file);
  const wiring = new WiringBuilder();
  const offset = (word: string, extent: number): number =>
    word.startsWith('%')
      ? (scanner.parse(word.slice(1), 'a percentage') * extent) / 100
      : scanner.parse(word, 'a pin offset');

  function readPin(): void {
    const name = scanner.word('a node');
    if (/^NetDegree$/i.test(name) && !nodes.index.has(name))
      throw scanner.error('the net before has fewer pins than it declares');
    const node = scanner.indexOf(name, nodes.index);
    let word = scanner.hasField() ? scanner.word('a direction') : '';
    if (/^[a-z]/i.test(word)) word = scanner.hasField() ? scanner.word('a pin offset') : '';
    const dx = word ? offset(word, nodes.width[node]) : 0;
    const dy = word ? offset(scanner.word('a pin offset'), nodes.height[node]) : 0;
    wiring.addPin(node, dx, dy);
    scanner.skipRecord();
  }

  let declared = 0;
  while (scanner.nextRecord()) {
    const keyword = scanner.word('a keyword').toLowerCase();
    if (keyword === 'numnets') declared = scanner.count(limits, 'nets', 0);
    else if (keyword === 'numpins') scanner.count(limits, 'pins', 0);
    else if (keyword !== 'netdegree') throw scanner.unexpected('"NetDegree"');
    else {
      const degree = scanner.integer('the number of pins');
      wiring.openNet(scanner.hasField() ? scanner.word('a name') : `n${wiring.netCount}`);
      scanner.endRecord();
      for (let pin = 0; pin < degree; pin++) {
        scanner.requireRecord('pins of its last net', pin, degree);
        readPin();
      }
    }
  }
  scanner.requireAll('nets', wiring.netCount, declared);
  checkLimit(limits, 'nets', wiring.netCount, { file: file.name });
  checkLimit(limits, 'pins', wiring.pinCount, { file: file.name });
  return wiring.finish();
}

export function writeNets(wiring: Wiring, nodeNames: readonly string[]): string {
  const { netCount, netStart, pinCell, pinDx, pinDy } = wiring;
  const netNames = plainNames(wiring.netNames);
  const lines = ['UCLA nets 1.0', '', `NumNets : ${netCount}`, `NumPins : ${pinCell.length}`];
  for (let net = 0; net < netCount; net++) {
    lines.push(`NetDegree : ${netStart[net + 1] - netStart[net]} ${netNames[net]}`);
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      lines.push(`  ${nodeNames[pinCell[pin]]} B : ${pinDx[pin]} ${pinDy[pin]}`);
    }
  }
  return `${lines.join('\n')}\n`;
}
