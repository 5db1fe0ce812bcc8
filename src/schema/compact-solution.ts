import { ObjectType } from 'type-graphql';
import { Solution } from './solution.js';

@ObjectType({ implements: Solution, description: 'A place for each block of a routed floorplan.' })
export class CompactSolution extends Solution {}
