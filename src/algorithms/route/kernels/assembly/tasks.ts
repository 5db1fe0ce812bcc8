// What any thread does with a share of the nets. A record is a net, its step count and its steps.
// The share's nets see each other's changes, but `room` is left as it was found.
import { occupyAll, setPenalty, take } from './board';
import { layers } from './host';
import { input, List, output } from './list';
import { farNodeOf, nodeOf, stepOf, tileOf, UP } from './mesh';
import * as tree from './net-tree';
import { drawPattern } from './patterns';
import { edges, tileAt } from './point-tree';
import { isStopped, poll } from './polling';
import { improve } from './rerouter';
import { buildSteinerTree } from './steiner-tree';

/** What a first route pays for each step that it overflows. */
const FIRST_PENALTY: f32 = 2;

const drawn = new List();
const replaced = new List();

/**
 * Gives a record for each net of `input`, on a projection: along its Steiner tree, with no detours.
 * After a stop the remaining nets still get routes, by the quickest means.
 */
export function routeFirst(exactPins: i32, windowPins: i32): void {
  output.length = 0;
  setPenalty(FIRST_PENALTY);
  poll();
  for (let record = 0; record < input.length; record += 2) {
    const net = input[record];
    const isHurried = isStopped();
    buildSteinerTree(net, isHurried ? 0 : exactPins, windowPins);
    tree.begin(net);
    drawn.length = 0;
    for (let at = 0; at < edges.length; at += 2)
      drawPattern(tileAt(edges[at]), tileAt(edges[at + 1]), !isHurried, drawn);
    // A via in every tile joins the two layers; those that lead nowhere are tidied away as stubs.
    for (let at = drawn.length - 1; layers > 1 && at >= 0; at--) {
      drawn.push(stepOf(tileOf(nodeOf(drawn[at])), UP));
      drawn.push(stepOf(tileOf(farNodeOf(drawn[at])), UP));
    }
    tree.drawTidied(drawn);
    const first = openRecord(net);
    tree.finish(output);
    output[first - 1] = output.length - first;
    occupyAll(output, first, output.length - first, 1);
  }
  occupyRecords(output, -1);
}

/** Tries the records of `input` under the attempt in force, and gives those that changed. */
export function reroute(): void {
  output.length = replaced.length = 0;
  poll();
  for (let record = 0; record < input.length && !isStopped(); record += 2 + input[record + 1]) {
    const first = openRecord(input[record]);
    if (improve(input[record], input, record + 2, input[record + 1], output)) {
      output[first - 1] = output.length - first;
      replaced.append(input, record, 2 + input[record + 1]);
    } else output.length = first - 2;
  }
  occupyRecords(output, -1);
  occupyRecords(replaced, 1);
}

/** Gives the steps of `input`, which join a net's pins, as a tree. */
export function tidy(net: i32): void {
  output.length = 0;
  tree.begin(net);
  tree.drawTidied(input);
  tree.finish(output);
}

function occupyRecords(records: List, times: i32): void {
  for (let record = 0; record < records.length; record += 2 + records[record + 1]) {
    take(records[record]);
    occupyAll(records, record + 2, records[record + 1], times);
  }
}

/** Returns where the steps will begin. */
function openRecord(net: i32): i32 {
  output.push(net);
  output.push(0);
  return output.length;
}
