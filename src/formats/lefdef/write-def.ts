import { NetkilnError } from '../../domain/errors.js';
import { ORIENTATIONS } from '../../domain/place/geometry.js';
import { MOVABLE, type Layout, type Physical } from '../../domain/place/layout.js';
import type { Placement } from '../../domain/place/placement.js';

/** The DEF that the layout came from with only the movable components changed, or else a new one. */
export function writeDef(layout: Layout, placement: Placement): string {
  const { physical } = layout;
  if (!physical) throw new NetkilnError('UNSUPPORTED', 'a DEF needs a circuit with LEF files');
  if (!physical.source) return newDef(layout, physical, placement);
  const { text, clauses } = physical.source;
  const parts: string[] = [];
  let copied = 0;
  physical.macros.forEach((_, cell) => {
    if (layout.kind[cell] !== MOVABLE) return;
    const [start, end] = [clauses[2 * cell], clauses[2 * cell + 1]];
    const before = /\s/.test(text[start - 1]) ? '' : ' ';
    const after = /(?:\s|#.*\n)+$/.exec(text.slice(start, end))?.[0] ?? ' ';
    parts.push(text.slice(copied, start), before, placedAt(placement, cell), after);
    copied = end;
  });
  return `${parts.join('')}${text.slice(copied)}\n`;
}

function placedAt({ x, y, orientation }: Placement, cell: number): string {
  if (Number.isNaN(x[cell])) return '+ UNPLACED';
  return `+ PLACED ( ${x[cell]} ${y[cell]} ) ${ORIENTATIONS[orientation[cell]]}`;
}

function section(name: string, entries: readonly string[]): string[] {
  return [
    `\n${name} ${entries.length} ;`,
    ...entries.map((entry) => `- ${entry} ;`),
    `END ${name}`,
  ];
}

function newDef(layout: Layout, physical: Physical, placement: Placement): string {
  const { cellNames, netNames, netStart, pinCell, die } = layout;
  const { macros, layers, pinNames, pinLayer, made } = physical;
  const rows = layout.rows.map(({ left, right, bottom, step, facing }, row) => {
    const sites = `DO ${Math.round((right - left) / step)} BY 1 STEP ${step} 0`;
    return `ROW ROW_${row} ${made?.siteName ?? ''} ${left} ${bottom} ${facing === 'down' ? 'FS' : 'N'} ${sites} ;`;
  });
  const tracks = layers
    .filter(({ pitch }) => pitch > 0)
    .map(({ name, direction, pitch }) => {
      const [axis, extent] = direction === 'vertical' ? ['X', die.right] : ['Y', die.top];
      return `TRACKS ${axis} ${Math.round(pitch / 2)} DO ${Math.floor(extent / pitch)} STEP ${pitch} LAYER ${name} ;`;
    });

  const pads = new Array<string>(layout.cellCount - macros.length);
  const nets = netNames.flatMap((name, net) => {
    const ends = Array.from(pinCell.subarray(netStart[net], netStart[net + 1]), (cell, at) => {
      const pin = netStart[net] + at;
      if (cell < macros.length) return `( ${cellNames[cell]} ${pinNames[pin]} )`;
      const pad = cell - macros.length;
      const layer = layers.at(pinLayer[pin]);
      const half = Math.ceil((layer?.width ?? 0) / 2);
      const shape = layer ? `+ LAYER ${layer.name} ( ${-half} ${-half} ) ( ${half} ${half} ) ` : '';
      const direction = pad < (made?.inputs ?? 0) ? 'INPUT' : 'OUTPUT';
      pads[pad] =
        `${cellNames[cell]} + NET ${name} + DIRECTION ${direction} ${shape}${placedAt(placement, cell)}`;
      return `( PIN ${cellNames[cell]} )`;
    });
    return ends.length > 0 ? [[name, ...ends].join('\n  ')] : [];
  });

  return [
    'VERSION 5.6 ;\nDIVIDERCHAR "/" ;\nBUSBITCHARS "[]" ;',
    `DESIGN ${layout.name.replace(/[\s#;]/g, '_')} ;`,
    `UNITS DISTANCE MICRONS ${physical.unitsPerMicron} ;`,
    `\nDIEAREA ( ${die.left} ${die.bottom} ) ( ${die.right} ${die.top} ) ;\n`,
    ...rows,
    ...tracks,
    ...section(
      'COMPONENTS',
      macros.map(({ name }, cell) => `${cellNames[cell]} ${name} ${placedAt(placement, cell)}`),
    ),
    ...section('PINS', pads),
    ...section('NETS', nets),
    '\nEND DESIGN\n',
  ].join('\n');
}
