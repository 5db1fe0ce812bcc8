export * from './memory';
export { gradeNets } from './wire-length';
export { advance, gradeObjects } from './descent';
export { analyseColumns, solveRows, synthesiseColumns } from './poisson';
