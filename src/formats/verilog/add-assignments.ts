import { NONE } from '../../domain/design/design.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { addRegister } from '../netlist/registers.js';
import type { GateMaker } from './gate-maker.js';
import { parseConstant } from './parse-expression.js';
import { beyondNetlists } from './scanner.js';
import { digitOf, signalsIn, type Assignment, type Condition, type Register } from './syntax.js';

/** Adds a module's `assign`, `initial` and `always` statements. */
export function addAssignments(maker: GateMaker): void {
  const { module, scope } = maker;
  const { assignments, initialValues, registers } = scope.syntax;
  const storedNames = new Set(
    registers.flatMap(({ target }) => signalsIn(target).map(({ name }) => name)),
  );
  const initials = [...initialValues, ...initAttributes(maker)];
  for (const assignment of assignments) {
    const { target, value, level } = assignment;
    // SystemVerilog's `logic q = 0;` reads like a wire's assignment.
    const isStored = target.kind === 'signal' && !target.range && storedNames.has(target.name);
    if (isStored && value.kind === 'constant') initials.push(assignment);
    else if (level !== undefined) {
      for (const net of maker.target(target))
        module.rails.push({ net, constant: module.constant(level === 1, value.place), level });
    } else {
      const nets = maker.target(target);
      maker
        .drive(value, nets.length)
        .forEach((net, bit) => net !== NONE && module.joins.push([nets[bit], net]));
    }
  }
  for (const assignment of initials) addInitial(maker, assignment);

  const stored = new Set<number>();
  for (const register of registers) addStorage(maker, register, stored);
  if (module.reading.edition === FIRST_EDITION) return;
  // A variable that nothing else assigns to keeps its first value for ever.
  const assigned = new Set(module.joins.map(([net]) => net));
  for (const { target } of initialValues) {
    for (const net of maker.target(target)) {
      const state = module.initialStates.get(net);
      if (state !== undefined && !stored.has(net) && !assigned.has(net))
        module.joins.push([net, module.constant(state === 1, target.place)]);
    }
  }
}

/** Yosys notes a flip-flop's first value on the wire that it drives. */
function initAttributes({ scope }: GateMaker): Assignment[] {
  return [...scope.syntax.declarations].flatMap(([name, { attributes, place }]) => {
    const text = attributes?.get('init');
    return text && /^\d+('[bh][\da-fxz]+)?$/.test(text)
      ? [{ target: { kind: 'signal', name, place }, value: parseConstant(text, place) }]
      : [];
  });
}

function addInitial(maker: GateMaker, { target, value }: Assignment): void {
  if (value.kind !== 'constant') throw beyondNetlists(value.place, 'a computed initial value');
  const { initialStates, reading } = maker.module;
  maker.target(target).forEach((net, bit) => {
    const digit = digitOf(value, bit, maker.scope.isSigned(value));
    if (digit === '1') initialStates.set(net, 1);
    else if (digit === '0' || reading.edition === FIRST_EDITION) initialStates.set(net, 0);
  });
}

function addStorage(maker: GateMaker, register: Register, stored: Set<number>): void {
  const { module, scope } = maker;
  const { target, value, trigger } = register;
  const { place } = target;
  const oneBit = ({ signal }: Pick<Condition, 'signal'>): number => {
    if (scope.widthOf(signal) > 1 && module.reading.edition > FIRST_EDITION)
      throw beyondNetlists(signal.place, 'a clock or reset of several bits');
    return maker.bits(signal, 1)[0];
  };
  // The first edition numbers this type before those of the gates that feed it.
  if (register.overrides.length === 0) module.catalogue.storage(trigger);
  const outputs = maker.target(target);
  const clock = oneBit({ signal: register.clock });
  const overrides = register.overrides.map(({ value: own, ...condition }) => {
    const isPlain = own.kind === 'constant';
    const values = isPlain
      ? outputs.map((_, bit) => digitOf(own, bit, scope.isSigned(own)) === '1')
      : maker.bits(own, outputs.length);
    return { net: oneBit(condition), level: condition.level, values };
  });
  for (const [bit, data] of maker.bits(value, outputs.length).entries()) {
    const output = outputs[bit];
    if (stored.has(output)) throw beyondNetlists(place, 'a second assignment to a register');
    stored.add(output);
    const own = overrides.map(({ net, level, values }) => ({ net, level, value: values[bit] }));
    addRegister(module, { trigger, clock, data, output, overrides: own, place });
  }
}
