import { benchLeftOut, SIMULATOR_TASK } from '../../formats/verilog/simulation.js';

/** Comments, strings and escaped names, in which any word is only text. */
const TEXT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|\\\S+|"(?:\\.|[^"\\\n]){0,4096}"/g;
/** A module's head with its attributes, or its end. */
const MODULE =
  /(?:\(\*[^*]{1,999}\*\)\s*){0,9}\b(?:macro)?module\s+([\w$]+)\s*(\(\s*\)\s*)?(;)?|\bendmodule\b(\s*:\s*\w+)?/g;
/** Outside an `always`, such a call checks parameters, and Yosys carries it out. */
const REPORT = /\$(?:error|fatal|warning|info)\b/;
/** The `else` of an assertion goes with its report. */
const LANDMARK = new RegExp(
  `(?<![\\w$])(?:(?<task>${SIMULATOR_TASK.source}|(?<report>(?:else(?<=\\)\\s*else)\\s+)?${REPORT.source}))(?:\\s*\\()?|always\\w*|generate|endmodule)|[()]`,
  'g',
);

type Span = readonly [start: number, end: number];

/** Lines stay where they are, and so do the backslashes that go on with a macro. */
const blank = (text: string): string => text.replace(/\\\n|[^\n]/g, (own) => (own[1] ? own : ' '));

/**
 * Some texts of one design without what only a simulator reads, at which Yosys would stop: the calls
 * of tasks such as `$finish`, and test benches, which are modules without ports that nothing names.
 */
export function withoutSimulation(texts: readonly string[]): {
  texts: string[];
  warnings: string[];
} {
  const codes = texts.map((text) =>
    text.replace(TEXT, (own) => (own[0] === '\\' ? '_' : ' ').repeat(own.length)),
  );
  const modules = codes.map(modulesIn);
  const mentions = new Set(
    codes.flatMap((code, file) => {
      const portless = modules[file].flatMap(({ hasPorts, span }) => (hasPorts ? [] : [span]));
      return without(code, portless).match(/[\w$]+/g) ?? [];
    }),
  );
  const hasDesign = modules.flat().some(({ hasPorts }) => hasPorts);
  const benches = modules.map((own) => own.filter(({ name }) => hasDesign && !mentions.has(name)));
  return {
    texts: texts.map((text, file) => {
      const spans = benches[file].map(({ span }) => span);
      return without(without(text, spans), callsIn(codes[file]));
    }),
    warnings: benches.flat().map(({ name }) => benchLeftOut(name)),
  };
}

function modulesIn(code: string): { name: string; hasPorts: boolean; span: Span }[] {
  const marks = [...code.matchAll(MODULE)];
  return marks.flatMap((start, at) => {
    const end = marks.at(at + 1);
    if (!start[1] || !end || end[1]) return [];
    const span = [start.index, end.index + end[0].length] as const;
    return { name: start[1], hasPorts: !start[3], span };
  });
}

/** Each leaves its semicolon, which is an empty statement. */
function callsIn(code: string): Span[] {
  const calls: Span[] = [];
  let [start, open, isInAlways] = [0, 0, false];
  for (const { 0: mark, index, groups = {} } of code.matchAll(LANDMARK)) {
    if (open > 0) open += mark === ')' ? -1 : Number(mark.endsWith('('));
    else if (groups.task && (isInAlways || !groups.report))
      [start, open] = [index, Number(mark.endsWith('('))];
    else {
      if (/^(always|generate|endmodule)/.test(mark)) isInAlways = mark.startsWith('always');
      continue;
    }
    if (open === 0) calls.push([start, index + mark.length]);
  }
  return calls;
}

function without(text: string, spans: readonly Span[]): string {
  let [kept, reached] = ['', 0];
  for (const [start, end] of spans) {
    kept += text.slice(reached, start) + blank(text.slice(start, end));
    reached = end;
  }
  return kept + text.slice(reached);
}
