export { formArea, formStart, margin, maxWidth, minWidth } from './forms';
export { corner, indexBoxes, reweigh, size } from './overlaps';
export { area, movable, sweep } from './walk';
export {
  centre,
  linkCell,
  linkStart,
  linkWeight,
  pinCell,
  tieEnd,
  tieFirst,
  tieStart,
  tieWeight,
} from './wires';
