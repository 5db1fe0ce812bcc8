import { writeFileSync } from 'node:fs';
import { lexicographicSortSchema, printSchema } from 'graphql';
import { buildSchema } from '../src/resolvers/build-schema.js';

writeFileSync(process.argv[2], `${printSchema(lexicographicSortSchema(buildSchema()))}\n`);
