import { Random } from '../../src/algorithms/random.js';

/** A seeded design that mixes widths, signs, directives, hierarchy, arrays and registers. */
export function randomVerilog(seed: number) {
  const random = new Random(seed);
  const pick = (items) => items[random.int(items.length)];
  const maybe = (text: string) => pick([text, '']);
  const signal = (name: string) => {
    const [width, low] = [1 + random.int(4), random.int(3)];
    const [left, right] = pick([
      [low + width - 1, low],
      [low, low + width - 1],
    ]);
    return { name, width, left, right, type: `${maybe('signed ')}[${left}:${right}] ${name}` };
  };
  const bit = ({ name, left, right }) =>
    `${name}[${Math.min(left, right) + random.int(Math.abs(left - right) + 1)}]`;
  const constant = () => {
    const width = 1 + random.int(5);
    const [radix, base] = pick([
      ['b', 2],
      ['o', 8],
      ['d', 10],
      ['h', 16],
    ]);
    return `${width}'${maybe('s')}${radix}${random.int(2 ** width).toString(base)}`;
  };
  const expression = (known, depth = 3): string => {
    const inner = () => expression(known, depth - 1);
    const own = pick(known);
    const leaves = [
      () => own.name,
      () => own.name,
      () => bit(own),
      () => `${own.name}[${own.left}:${own.right}]`,
      constant,
    ];
    const operations = [
      () =>
        `(${inner()} ${pick(['&', '|', '^', '~^'])} ${inner()} ${pick(['&', '|', '^', '^~', '&&', '||'])} ${inner()})`,
      () => `(${inner()} ${pick(['&', '|', '^'])} ${inner()})`,
      () => `(${pick(['~', '~', '!', '&', '~|', '^', '~^'])}${inner()})`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `{${inner()}, {${1 + random.int(2)}{${inner()}}}}`,
      () => `${pick(['$signed', '$unsigned'])}(${inner()})`,
      () => `\`MIX(${expression(known, 0)}, ${expression(known, 0)})`,
      () =>
        `(\n\`${pick(['ifdef', 'ifndef'])} ${pick(['ON', 'OFF'])}\n${inner()}\n\`elsif ON\n${inner()}\n\`else\n${inner()}\n\`endif\n)`,
    ];
    return pick(depth > 0 && random.int(4) > 0 ? operations : leaves)();
  };

  const [p, q, r] = ['p', 'q', 'r'].map(signal);
  const inputs = ['a', 'b', 'c'].map(signal);
  const [w, u, state, ...outputs] = ['w', 'u', 'state', 'x', 'y', 'z'].map(signal);
  const known = [...inputs, w, state, u, { name: 'row', left: 2, right: 0 }];
  const [reset, test] = pick([
    ['negedge', '!'],
    ['posedge', ''],
  ]);
  return `\`define ON
\`define MIX(first, second) (first ^ ~ second)
module inner(input ${p.type}, input ${q.type}, output ${r.type});
  assign r = ${expression([p, q])};
endmodule
module single(y, a, b); input a, b; output y; ${pick(['nand', 'or', 'xnor'])} (y, a, b); endmodule
module top(input ck, input reset, ${inputs.map(({ type }) => `input ${type}`)}, ${outputs.map(({ type }) => `output ${type}`)});
  wire ${w.type} = ${expression(inputs)};
  wire ${u.type};
  wire [2:0] row, column = ${expression(inputs, 1)};
  reg ${state.type};
  inner one(.q(w), .p(${pick(inputs).name}), .r(u));
  single each [${pick(['2:0', '3:5'])}] (row, column, ${bit(w)});
  always @(${pick(['posedge', 'negedge'])} ck ${pick([',', 'or'])} ${reset} reset)
    if (${test}reset) state <= ${constant()};
    else if (${expression(known, 1)}) state <= ${expression(known, 2)};
    ${maybe(`else state <= ${expression(known, 1)};`)}
  ${outputs.map(({ name }) => `assign ${name} = ${expression(known)};`).join('\n  ')}
endmodule
`;
}
