import { componentsOf, listedPortsOf, type LaidOut } from '../../domain/design/laid-out.js';
import { isSupply } from '../../domain/design/master.js';
import type { InstanceRules } from '../../domain/design/physical.js';
import type { Statement } from '../../domain/design/wording.js';
import { Spellings } from './def-spellings.js';
import { STATEMENTS } from './def-statements.js';
import { NetWriter } from './write-nets.js';
import { locationClause, planTexts, terminalClauses } from './write-plan.js';

/** Statements that stand by themselves, each with its own keyword. The rest are in sections. */
const UNCOUNTED = ['DIEAREA', 'ROW', 'TRACKS', 'GCELLGRID'];

/** Writes a design. Whatever it still has as a DEF gave it keeps that DEF's words, order and comments. */
export function writeDef(laid: LaidOut): string {
  const { design, physical } = laid;
  const spellings = new Spellings(design);
  const nets = new NetWriter(laid, spellings);
  const texts = new Map(
    Object.entries({
      ...planTexts(physical.plan, spellings),
      COMPONENTS: components(laid, spellings),
      PINS: pins(laid, spellings),
      SPECIALNETS: nets.specialEntries(),
      NETS: nets.ordinaryEntries(),
    }),
  );
  const statements = statementsOf(
    laid,
    [...texts.keys()].filter((key) => texts.get(key)?.length),
  );
  const parts = statements.map(({ keyword, isModelled, text, closing = '\n' }) => {
    const entries = texts.get(keyword) ?? [];
    if (!isModelled) return text;
    if (keyword === 'DESIGN') return `${text}DESIGN ${spellings.plain(design.name)} ;`;
    if (UNCOUNTED.includes(keyword)) return entries.join('');
    return `${text}${keyword} ${entries.length} ;${entries.join('')}${closing}END ${keyword}`;
  });
  return parts.join('');
}

/** The DEF's own statements, and in their usual places those of `needed` that it lacks. */
function statementsOf({ physical }: LaidOut, needed: readonly string[]): Statement[] {
  const statements = [...physical.wording.statements];
  if (statements.length === 0) {
    statements.push(
      {
        keyword: 'VERSION',
        isModelled: false,
        text: 'VERSION 5.8 ;\nDIVIDERCHAR "/" ;\nBUSBITCHARS "[]" ;',
      },
      {
        keyword: 'UNITS',
        isModelled: false,
        text: `\nUNITS DISTANCE MICRONS ${physical.plan.unitsPerMicron} ;`,
      },
      { keyword: 'END', isModelled: false, text: '\n\nEND DESIGN\n' },
    );
  }
  for (const keyword of ['DESIGN', ...needed]) {
    if (statements.some((known) => known.isModelled && known.keyword === keyword)) continue;
    const earlier = STATEMENTS.slice(0, STATEMENTS.indexOf(keyword));
    const before = statements.findLastIndex((known) => earlier.includes(known.keyword));
    statements.splice(before + 1, 0, {
      keyword,
      isModelled: true,
      text: keyword === 'DESIGN' ? '\n' : '\n\n',
    });
  }
  return statements;
}

function components(laid: LaidOut, spellings: Spellings): string[] {
  const { design, physical } = laid;
  const masters: (string | undefined)[] = [];
  return Array.from(componentsOf(laid), (instance) => {
    const { lead, before, after } = physical.wording.components[instance] ?? {
      lead: '\n',
      before: ' ',
      after: `${ruleClauses(physical.instanceRules.get(instance) ?? {}, spellings)} ;`,
    };
    const master = (masters[design.typeOf(instance)] ??= spellings.plain(
      design.masterOf(instance).name,
    ));
    const gap = /\s$/.test(before) ? '' : ' ';
    const place = locationClause(physical.locationOf(instance));
    return `${lead}- ${spellings.instance(instance)} ${master}${before}${gap}${place}${after}`;
  });
}

function ruleClauses({ halo, routeHalo, region }: InstanceRules, spellings: Spellings): string {
  const sides = halo && `${halo.left} ${halo.bottom} ${halo.right} ${halo.top}`;
  return [
    halo ? ` + HALO ${halo.isSoft ? 'SOFT ' : ''}${sides ?? ''}` : '',
    routeHalo ? ` + ROUTEHALO ${routeHalo.distance} ${routeHalo.layers.join(' ')}` : '',
    region === undefined ? '' : ` + REGION ${spellings.plain(region)}`,
  ].join('');
}

function pins(laid: LaidOut, spellings: Spellings): string[] {
  const { design, physical } = laid;
  return Array.from(listedPortsOf(laid), (port) => {
    const { net, use } = design.ports[port];
    const wording = physical.wording.ports.get(port);
    if (wording?.text !== undefined) return wording.text;
    const direction = wording?.direction ?? design.ports[port].direction;
    const clauses =
      wording?.clauses ?? `${isSupply(use) ? ' + SPECIAL' : ''} + USE ${use.toUpperCase()}`;
    const shapes = terminalClauses(physical.terminals.get(port) ?? []);
    return `\n- ${spellings.port(port)} + NET ${spellings.net(net)} + DIRECTION ${direction.toUpperCase()}${clauses}${shapes} ;`;
  });
}
