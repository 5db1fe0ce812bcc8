const KINDS = ['AND', 'NAND', 'OR', 'NOR', 'XOR', 'NOT'];

/** A `.bench` file of gates that read earlier signals, mostly recent ones. The last two are outputs. */
export function randomBench(random, inputs: number, gates: number) {
  const lines = Array.from({ length: inputs }, (_, at) => `INPUT(n${at})`);
  for (let net = inputs; net < inputs + gates; net++) {
    const kind = KINDS[random.int(KINDS.length)];
    const sources = [net - 1 - random.int(2), random.int(net), random.int(net)];
    const used = sources.slice(0, kind === 'NOT' ? 1 : 2 + random.int(2));
    lines.push(`n${net} = ${kind}(${used.map((source) => `n${source}`).join(', ')})`);
  }
  return [...lines, ...[1, 2].map((back) => `OUTPUT(n${inputs + gates - back})`)].join('\n');
}

const chain = (from: string, to: string) =>
  [1, 2, 3, 4, 5, 6]
    .map((at) => `${to}${at} = BUFF(${at === 1 ? from : to + (at - 1)})`)
    .join('\n');

/** Two multiplexers with one select: the way through both slow chains, p and q, is false. */
export const TWO_MUXES = `INPUT(a)\nINPUT(b)\nINPUT(c)\nINPUT(s)\nOUTPUT(y)\nt = NOT(s)
${chain('a', 'p')}\nu = AND(p6, s)\nv = AND(b, t)\nm = OR(u, v)
${chain('m', 'q')}\nw = AND(q6, t)\nx = AND(c, s)\ny = OR(w, x)\n`;
