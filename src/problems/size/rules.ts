import { Breaches } from '../../algorithms/size/rules.js';
import { RULES, type SizeInstance, type Sizing } from '../../domain/size/instance.js';

/** By which rounding may pass a limit, in its unit. */
const ROUNDING = 1e-9;

const UNITS = { max_capacitance: ' pF', max_transition: ' ns', max_fanout: '', 'hold time': ' ns' };

interface Breach {
  readonly rule: (typeof RULES)[number];
  readonly text: string;
  readonly allowed: number;
}

function* breachesOf(instance: SizeInstance, sizing: Sizing, isNew: boolean): Generator<Breach> {
  const { allowance, netlist } = instance;
  if (!allowance) return;
  for (const [at, excess] of new Breaches(instance, sizing).all().entries()) {
    if (excess <= (isNew ? allowance[at] : 0) + ROUNDING) continue;
    const [part, rule] = [Math.floor(at / RULES.length), RULES[at % RULES.length]];
    const name = netlist.netNames[netlist.wireOf?.[part] ?? part];
    const amount = `${Number(excess.toPrecision(4))}${UNITS[rule]}`;
    const verb = rule === 'hold time' ? 'misses' : 'exceeds';
    yield { rule, text: `net ${name} ${verb} its ${rule} by ${amount}`, allowed: allowance[at] };
  }
}

/** The limits and hold times that a sizing breaks by more than it is allowed to. */
export function* ruleViolations(instance: SizeInstance, sizing: Sizing): Generator<string> {
  for (const { text, allowed } of breachesOf(instance, sizing, true))
    yield allowed > 0 ? `${text}, which is more than in the given netlist` : text;
}

/** For each rule that a legal sizing still breaks, one net that does and how many others. */
export function* ruleWarnings(instance: SizeInstance, sizing: Sizing): Generator<string> {
  const breaches = [...breachesOf(instance, sizing, false)].filter(({ allowed }) => allowed > 0);
  for (const rule of RULES) {
    const own = breaches.filter((breach) => breach.rule === rule);
    const others = own.length > 1 ? ` (and ${own.length - 1} more like it)` : '';
    if (own.length > 0)
      yield `${own[0].text}: the given netlist breaks that rule too, and sizing found no cure${others}`;
  }
}
