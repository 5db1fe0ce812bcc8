/** A wire length, and the seconds that it took on its author's or our reference machine. */
type Result = readonly [wirelength: number, seconds: number];

export interface RouteCase {
  readonly name: string;
  readonly file: string;
  /** The shortest wire among the published and the measured peers. */
  readonly best: number;
  readonly nctu: Result;
  readonly fastRoute: Result;
  /** As published by Sait and Siddiqi (2016), who give no time for the second. */
  readonly stoce?: Result;
  readonly gameTheory?: number;
}

function planar(
  name: string,
  best: number,
  nctu: Result,
  fastRoute: Result,
  stoce: Result,
  gameTheory: number,
): RouteCase {
  return { name, file: `${name}.modified.txt.gz`, best, nctu, fastRoute, stoce, gameTheory };
}

function layered(name: string, best: number, nctu: Result, fastRoute: Result): RouteCase {
  return { name, file: `${name}.gr.gz`, best, nctu, fastRoute };
}

export const PLANAR: readonly RouteCase[] = [
  planar('ibm01', 62094, [62094, 1.1], [64119, 0.4], [64327, 5.5], 66953),
  planar('ibm02', 168918, [168978, 1.8], [171747, 0.6], [171784, 5.7], 175164),
  planar('ibm04', 166478, [166478, 2.1], [168916, 1.0], [169986, 30.3], 174419),
  planar('ibm05', 409739, [412610, 2.3], [411611, 0.9], [409764, 10.9], 417756),
  planar('ibm07', 365790, [366765, 3.1], [370487, 1.4], [368520, 13.9], 373977),
  planar('ibm08', 404714, [406278, 3.7], [407613, 1.3], [405830, 19.4], 414076),
  planar('ibm10', 578795, [579701, 5.3], [586038, 2.3], [583426, 26.6], 593544),
];

export const LAYERED: readonly RouteCase[] = [
  layered('ibm01.2layer', 85765, [85765, 1.1], [86704, 0.4]),
  layered('ibm04.2layer', 214795, [215174, 2.1], [216540, 1.0]),
  layered('ibm10.2layer', 736816, [739440, 5.3], [736816, 2.3]),
  layered('ibm01.6layer', 134421, [134421, 0.9], [135200, 0.5]),
];
