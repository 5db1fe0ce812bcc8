// What any thread does with a share of the nets. A record is a net, its step count and its steps.
// The share's nets see each other's changes, but `room` is left as it was found.
import { costOfAll, occupyAll, setPenalty, take } from './board';
import { seedChance } from './chance';
import { layers } from './host';
import { input, List, output } from './list';
import { farNodeOf, nodeOf, stepOf, tileOf, UP } from './mesh';
import * as tree from './net-tree';
import { drawPattern } from './patterns';
import { edges, tileAt } from './point-tree';
import { isStopped, poll } from './polling';
import { improve } from './rerouter';
import { buildSteinerTree } from './steiner-tree';

/** In percent: how far off the distances are from which a net's next tree is built. */
const NOISE = 60;

const drawn = new List();
const replaced = new List();

/**
 * Routes the nets of `input` on a projection, along new Steiner trees and with no detours. Gives those
 * that had no route, even after a stop, and those whose new one is cheaper.
 */
export function plant(exactPins: i32, windowPins: i32, penalty: f32, seed: u32): void {
  output.length = replaced.length = 0;
  setPenalty(penalty);
  seedChance(seed);
  poll();
  for (let record = 0; record < input.length; record += 2 + input[record + 1]) {
    const net = input[record];
    const count = input[record + 1];
    const isHurried = isStopped();
    if (count > 0 && isHurried) continue;
    buildSteinerTree(net, isHurried ? 0 : exactPins, windowPins, count > 0 ? NOISE : 0);
    tree.begin(net);
    occupyAll(input, record + 2, count, -1);
    drawAlongEdges(!isHurried);
    const first = openRecord(net);
    tree.finish(output);
    const length = output.length - first;
    const isBetter =
      count === 0 || costOfAll(output, first, length) < costOfAll(input, record + 2, count);
    if (isBetter) occupyAll(output, first, length, 1);
    else occupyAll(input, record + 2, count, 1);
    closeRecord(first, record, isBetter);
  }
  restoreRoom();
}

/** Tries the records of `input` under the attempt in force, and gives those that changed. */
export function reroute(): void {
  output.length = replaced.length = 0;
  poll();
  for (let record = 0; record < input.length && !isStopped(); record += 2 + input[record + 1]) {
    const first = openRecord(input[record]);
    closeRecord(
      first,
      record,
      improve(input[record], input, record + 2, input[record + 1], output),
    );
  }
  restoreRoom();
}

/** Gives the steps of `input`, which join a net's pins, as a tree. */
export function tidy(net: i32): void {
  output.length = 0;
  tree.begin(net);
  tree.drawTidied(input);
  tree.finish(output);
}

function drawAlongEdges(staircases: bool): void {
  drawn.length = 0;
  for (let at = 0; at < edges.length; at += 2)
    drawPattern(tileAt(edges[at]), tileAt(edges[at + 1]), staircases, drawn);
  // A via in every tile joins the two layers; those that lead nowhere are tidied away as stubs.
  for (let at = drawn.length - 1; layers > 1 && at >= 0; at--) {
    drawn.push(stepOf(tileOf(nodeOf(drawn[at])), UP));
    drawn.push(stepOf(tileOf(farNodeOf(drawn[at])), UP));
  }
  tree.drawTidied(drawn);
}

function restoreRoom(): void {
  occupyRecords(output, -1);
  occupyRecords(replaced, 1);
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

/** Ends the last record of `output` if it is to replace this one of `input`, and else drops it. */
function closeRecord(first: i32, record: i32, replaces: bool): void {
  if (replaces) {
    output[first - 1] = output.length - first;
    replaced.append(input, record, 2 + input[record + 1]);
  } else output.length = first - 2;
}
