/** @type {import('jest').Config} */
export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2023' } }],
    '/build/src/algorithms/.*\\.js$': '<rootDir>/test/support/transformer.cjs',
  },
  testEnvironment: '<rootDir>/test/support/environment.cjs',
  resolver: '<rootDir>/test/support/resolver.cjs',
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.ts'],
  maxWorkers: '100%',
  testTimeout: 60_000,
};
