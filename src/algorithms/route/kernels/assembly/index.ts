export { adopt } from './adoption';
export {
  findOpenDirections,
  occupy,
  price,
  room,
  take,
  totalOverflow,
  updatePrices,
  via,
  wire,
} from './board';
export {
  chooseByPins,
  chooseImprovable,
  chooseOverflowing,
  chooseUnrouted,
  shortest,
  wakeAll,
} from './choice';
export { deal, shareEnds } from './dealing';
export { growTree, routeTreeEdges } from './framing';
export { liftNet } from './layer-assignment';
export { input, itemsOf, lengthOf, output, resize } from './list';
export {
  capacity,
  closedVias,
  layerSpacing,
  layerWidth,
  netStart,
  netWidth,
  pinNode,
} from './mesh';
export { setAttempt } from './rerouter';
export { count, first, keep, loadRoutes, restore, steps, totalCost, totalSteps } from './routes';
export { buildSteinerTree } from './steiner-tree';
export { plant, reroute, tidy } from './tasks';
